"""The forces and couples on a stretch of beam, each with where it came from."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import ClassVar, NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, known_sign
from gerber.algebra.polynomial import Terms
from gerber.model.loads import PointLoad, SpreadLoad
from gerber.model.structure import Structure

LEFT, RIGHT = "′", "″"  # mark the share of a reaction that goes to the beam on that side


class Name(NamedTuple):
    """An unknown: a reaction, a force at a release, a share of one, a numbered support moment, or an end moment."""

    letter: str
    point: int
    mark: str = ""
    number: int = 0
    toward: int = -1  # of an end moment: the point at the far end of its member

    @property
    def is_end_moment(self) -> bool:
        """Whether it acts on the end of a member, as in slope-deflection."""
        return self.toward >= 0


class Shape(NamedTuple):
    """A rectangle, triangle or higher power of load, which reaches `peak` at its right end unless `falling`."""

    load: SpreadLoad
    first: int
    last: int
    start: Number
    length: Number
    peak: Number
    power: int = 0
    falling: bool = False

    @property
    def key(self) -> tuple[int, int, int, int, bool]:
        """The same on whichever body it is found."""
        return self.load.number, self.first, self.last, self.power, self.falling

    @property
    def terms(self) -> Terms:
        """The intensity in powers of the distance from its start."""
        if self.falling:
            return self.peak, -self.peak / self.length
        return (self.peak - self.peak,) * self.power + (self.peak / self.length**self.power,)


@dataclass(slots=True)
class Action:
    """A Force or a Couple at `x`. A distributed load acts as the resultant of each of its shapes.

    If the source is a Name, the value is `sign` times that unknown's.
    """

    is_couple: ClassVar[bool]

    point: int
    x: Number
    value: Number
    source: PointLoad | Shape | Name
    sign: int = 1

    def with_value(self, value: Number) -> "Action":
        """The same kind of action, at the same place and from the same source."""
        return type(self)(point=self.point, x=self.x, value=value, source=self.source, sign=self.sign)


class Force(Action):
    """Upward, or along the beam to the right."""

    __slots__ = ()
    is_couple = False


class Couple(Action):
    """Counter-clockwise."""

    __slots__ = ()
    is_couple = True


@dataclass(slots=True)
class Unknown:
    """An action whose value is still to be found. It is `sign` times the force of that name."""

    name: Name
    x: Number
    sign: int = 1

    @property
    def is_couple(self) -> bool:
        """True of a moment, and false of a force."""
        return self.name.letter == "M"

    def acting(self, value: Number) -> Action:
        """The action, once the force of its name has that value."""
        name, sign = self.name, self.sign
        kind = Couple if name.letter == "M" else Force
        return kind(name.point, self.x, value if sign > 0 else -value, name, sign)


def offsets_of(structure: Structure, first: int, last: int) -> list[Number]:
    """The distance of each point from the first."""
    return [structure.zero, *accumulate(structure.gaps[first:last])]


def actions_at(structure: Structure, point: int, x: Number, axial: bool = False) -> list[Action]:
    loads = structure.point_loads.get(point, ())
    if axial:
        return [Force(point=point, x=x, value=load.right, source=load) for load in loads if load.right]
    return [transverse_action(load, x) for load in loads if load.down or load.ccw]


def transverse_action(load: PointLoad, x: Number) -> Action:
    if load.down:
        return Force(load.at, x, -load.down, load)
    return Couple(load.at, x, load.ccw, load)


def loads_between(structure: Structure, first: int, offsets: Sequence[Number], axial: bool = False) -> list[Action]:
    """The loads on a stretch, without those that stand on its two ends."""
    actions: list[Action] = []
    last = first + len(offsets) - 1
    for gap in range(first, last):
        if gap > first and gap in structure.point_loads:
            actions += actions_at(structure, gap, offsets[gap - first], axial)
        for load in structure.spread_loads[gap]:
            if gap in (first, load.first) and (terms := structure.terms_from(load, gap, axial)):
                start, end = offsets[gap - first], load.last if load.last < last else last
                length = offsets[end - first] - start if gap > first else offsets[end - first]
                for peak, power, falling in _outlines(terms, length):
                    actions.append(resultant(Shape(load, gap, end, start, length, peak, power, falling), axial))
    return actions


def resultant(shape: Shape, axial: bool = False) -> Action:
    size, length, power = shape.peak * shape.length, shape.length, shape.power
    if power:
        size, centroid = size / (power + 1), length * (1 if shape.falling else power + 1) / (power + 2)
    else:
        centroid = length / 2
    x = shape.start + centroid if shape.start else centroid
    return Force(shape.first, x, size if axial else -size, shape)


def _outlines(terms: Terms, length: Number) -> list[tuple[Number, int, bool]]:
    """Split a load as one does by hand: a trapezium into a rectangle and a triangle.

    Each outline is the peak, power and falling of a Shape.
    """
    if len(terms) == 1:
        return [(terms[0], 0, False)]
    if len(terms) > 2:
        return [(c * length**power, power, False) for power, c in enumerate(terms) if c]
    start, end = terms[0], poly.evaluate(terms, length)
    start_sign, end_sign, slope_sign = known_sign(start), known_sign(end), known_sign(terms[1])
    if None in (start_sign, end_sign, slope_sign) or start_sign != end_sign:
        return [(peak, 1, falling) for peak, falling in ((start, True), (end, False)) if peak]
    if slope_sign == start_sign:
        return [(start, 0, False), (end - start, 1, False)]
    return [(end, 0, False), (start - end, 1, True)]
