"""The vehicle at any place on its way over the beam, and the diagrams that go with it."""

from dataclasses import replace
from fractions import Fraction
from itertools import accumulate

from gerber.algebra.numbers import ZERO, Number
from gerber.algebra.piecewise import Piece
from gerber.analysis.rounding import is_delicate
from gerber.model.loads import Load, PointLoad, SpreadLoad
from gerber.model.structure import Structure
from gerber.model.train import Heading, MovingLoad, forward
from gerber.studies.loadings import solved
from gerber.studies.moving.placement import Axle, Placement

_FINEST = 10**6  # the denominator of a place


def length_of(train: MovingLoad, spacings: tuple[Number, ...]) -> Number:
    return sum(spacings) + (train.patch.gap + train.patch.length if train.patch else 0)


def spacings_in(train: MovingLoad, placement: Placement) -> tuple[Number, ...]:
    return placement.spacings or tuple(spacing.least for spacing in train.spacings)


def driven(structure: Structure, train: MovingLoad, placement: Placement, front: Number, heading: Heading) -> Placement:
    """The vehicle with its front at that x. The lane load stays where it is, and no ordinate is looked up."""
    start, end = structure.x[0], structure.x[-1]
    back = -forward(heading)
    behind = list(accumulate(spacings_in(train, placement), initial=ZERO))
    axles = [Axle(_simple(front + back * distance), load, ZERO) for distance, load in zip(behind, train.axles)]
    patch = None
    if train.patch:
        edges = (front + back * (behind[-1] + train.patch.gap + length) for length in (0, train.patch.length))
        left, right = sorted(min(max(_simple(edge), start), end) for edge in edges)
        patch = (left, right) if left < right else None
    return placement._replace(
        front=front,
        heading=heading,
        axles=[axle for axle in axles if start <= axle.x <= end],
        patch=patch,
        lane=[(max(_simple(left), start), min(_simple(right), end)) for left, right in placement.lane],
    )


def _simple(x: Number) -> Number:
    return Fraction(x).limit_denominator(_FINEST) if isinstance(x, float) else x


def diagrams_under(structure: Structure, train: MovingLoad, placement: Placement) -> dict[str, list[Piece]]:
    """Q and M under the beam's loads and the train. The structure is in fractions."""
    bands = [(stretch, train.lane) for stretch in placement.lane]
    if train.patch and placement.patch:
        bands.append((placement.patch, train.patch.down))
    places = [*(axle.x for axle in placement.axles), *(x for stretch, _ in bands for x in stretch)]
    structure = structure.with_points(places)
    at = structure.point_at
    moving: list[Load] = [PointLoad(0, at(axle.x), down=axle.load) for axle in placement.axles]
    moving += [SpreadLoad(0, at(left), at(right), (down,)) for (left, right), down in bands if left < right]
    loaded = replace(structure, loads=(*structure.loads, *moving))
    if not is_delicate(loaded, rigid_supports_are_safe=True):
        loaded = loaded.in_floats()
    return {
        letter: [loaded.piece(gap, terms) for gap, terms in enumerate(diagram)]
        for letter, diagram in solved(loaded).diagrams.items()
    }
