"""The steps of a deflection as a course writes them: times EI, with its sign, and in its x."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, difference
from gerber.algebra.polynomial import Terms
from gerber.analysis.coordinates import Coordinate
from gerber.analysis.deflection import Condition, FittedShape, Integration
from gerber.analysis.stages import Forces


class WrittenGap(NamedTuple):
    """All is in its own x, and a slope is the derivative in that x. `left` and `right` are the x of its ends.

    The constants belong to the x of the stretch's first gap, which is `ahead` + `way`·x here.
    """

    gap: int
    coordinate: Coordinate
    left: Number
    right: Number
    ahead: Number
    way: int
    moment: Terms
    integration: Integration


class WrittenFixing(NamedTuple):
    """A condition at `x` of a gap, or at `along` in the x of the constants. The integral alone gives `integral`."""

    condition: Condition
    on: WrittenGap
    x: Number
    along: Number
    integral: Number

    @property
    def value(self) -> Number:
        """What the function of that gap must be there."""
        return self.condition.value if self.condition.kind == "w" else self.condition.value * self.on.coordinate.way


class WrittenStretch(NamedTuple):
    gaps: Sequence[WrittenGap]
    fixings: Sequence[WrittenFixing]
    turn: Number
    lift: Number


def as_written(
    stretch: FittedShape,
    forces: Forces[object],
    offsets: Sequence[Number],
    coordinate_of: Callable[[int], Coordinate],
    sense: int = 1,
) -> WrittenStretch:
    """`offsets` are the x of the part's points. `sense` is −1 where a deflection counts upward."""
    factor, first = forces.structure.reference_EI() * sense, coordinate_of(stretch.first)
    x = dict(enumerate(offsets, stretch.bar.first))

    gaps = []
    for gap, (curvature, slope, bent, w) in enumerate(stretch.integrations, stretch.first):
        own = coordinate_of(gap)
        from_its_start = Coordinate(difference(own.origin, x[gap]), own.way)
        scaled = (poly.scale(terms, factor) for terms in (curvature, poly.scale(slope, own.way), bent, w))
        gaps.append(
            WrittenGap(
                gap,
                own,
                left=own.place(x[gap]),
                right=own.place(x[gap + 1]),
                ahead=first.place(own.origin),
                way=first.way * own.way,
                moment=from_its_start.terms(forces.M[gap]),
                integration=Integration(*map(from_its_start.terms, scaled)),
            )
        )

    fixings = []
    for condition, _, integral in stretch.fixings:
        on, at = gaps[max(condition.point - 1 - stretch.first, 0)], x[condition.point]
        way = 1 if condition.kind == "w" else on.coordinate.way
        scaled_condition = condition._replace(value=condition.value * factor)
        fixings.append(
            WrittenFixing(scaled_condition, on, on.coordinate.place(at), first.place(at), integral * factor * way)
        )

    lift = difference(stretch.lift, stretch.turn * first.place(x[stretch.first]) * first.way)
    return WrittenStretch(gaps, fixings, stretch.turn * factor * first.way, lift * factor)
