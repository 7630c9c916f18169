"""Where a stretch is cut into simple spans, and what is unknown there.

Deflections w and slopes θ stand multiplied by EI₀, so that the equations need no value for a uniform EI.
"""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Side
from gerber.analysis.actions import LEFT, RIGHT, Action, Name, actions_at
from gerber.analysis.decomposition import Decomposition, Stage
from gerber.analysis.methods.spans import sliders
from gerber.model.structure import Structure
from gerber.model.supports import Restraint


class Stretch(NamedTuple):
    """From point `first` to `last`. It is cut at `points`: its supports, and the releases inside it."""

    decomposition: Decomposition
    structure: Structure
    first: int
    last: int
    points: Sequence[int]
    EI: Number  # EI₀, that of the first span

    def takes_its_forces(self, point: int) -> bool:
        """Whether a force at this point goes straight into an inner support."""
        support = self.structure.supports.get(point)
        is_inner = self.first < point < self.last and point not in self.structure.releases
        return is_inner and support is not None and support.holds_V

    def outer_side(self, point: int) -> Side | None:
        """The side of a node on which no span follows."""
        if point == self.points[0]:
            return "left"
        return "right" if point == self.points[-1] else None

    def has_overhang(self, point: int) -> bool:
        """Whether the stretch goes on beyond this node, with no further span."""
        return self.outer_side(point) is not None and point not in (self.first, self.last)


def stretch_of(decomposition: Decomposition, stage: Stage) -> Stretch:
    structure, first, last = decomposition.structure, stage.bars[0].first, stage.bars[-1].last
    points = [
        point
        for point in range(first, last + 1)
        if (point in structure.supports and structure.supports[point].transverse_reactions)
        or (point in structure.releases and first < point < last)
    ]
    return Stretch(decomposition, structure, first, last, points, structure.reference_EI(points[0]))


@dataclass(slots=True)
class Node:
    """A support or release. The names on its two sides are equal where the quantity is continuous."""

    point: int
    support: Restraint | None
    moment_left: Name | None
    moment_right: Name | None
    w_left: Name | None = None  # None where a rigid support fixes it
    w_right: Name | None = None
    theta: Name | None = None  # only at a rotational spring
    carried: Sequence[Name] = ()  # known shares that the same support carries
    forces: Sequence[Action] = ()  # those that stand on it, and belong to neither span

    @property
    def settlement(self) -> Number:
        """Of its support, downward. 0 if it has none."""
        return self.support.settlement if self.support else 0

    @property
    def rotation(self) -> Number:
        """That imposed on its support, counter-clockwise. 0 if it has none."""
        return self.support.rotation if self.support else 0

    @property
    def sinks(self) -> bool:
        """Whether it can move up or down, by an unknown deflection or by a settlement."""
        return bool(self.w_left or (self.support and self.support.settlement))

    @property
    def last_number(self) -> int:
        """The higher of its support moments' numbers, which the next node counts on from."""
        return max(name.number for name in (self.moment_left, self.moment_right) if name)


def make_nodes(stretch: Stretch, overhangs: Container[Side], first_number: int) -> list[Node]:
    numbers = count(first_number)
    return [_node(stretch, point, overhangs, numbers) for point in stretch.points]


def _node(stretch: Stretch, point: int, overhangs: Container[Side], numbers: Iterator[int]) -> Node:
    support, outer = stretch.structure.supports.get(point), stretch.outer_side(point)
    left: Name | None
    right: Name | None
    if support and support.holds_M:  # M jumps, so each side that has any beam gets a moment of its own
        marks = (LEFT, RIGHT) if 0 < point < stretch.structure.last else ("", "")
        left, right = (
            Name("M", point, mark, next(numbers)) if side != outer or side in overhangs else None
            for side, mark in zip(("left", "right"), marks)
        )
    else:
        left = right = Name("M", point, "", next(numbers))
    if support and support.holds_V and not support.k:
        w_left = w_right = None
    elif stretch.structure.releases.get(point) == "slider":
        w_left, w_right = sliders.deflections(point, outer)
    else:
        w_left = w_right = Name("w", point)
    theta = Name("θ", point) if support and support.k_rot else None
    carried = _carried(stretch, point, support, outer) if support and outer else ()
    node = Node(point, support, left, right, w_left, w_right, theta, carried)
    if point in stretch.structure.point_loads and stretch.takes_its_forces(point):
        node.forces = [load for load in actions_at(stretch.structure, point, x=0) if not load.is_couple]
    return node


def _carried(stretch: Stretch, point: int, support: Restraint, outer: Side) -> list[Name]:
    """An outer support also carries an overhang, or if it is a spring the part beyond a release."""
    mark = LEFT if outer == "left" else RIGHT
    if stretch.has_overhang(point):
        return [Name("V", point, mark)]
    if point in stretch.structure.releases and support.is_elastic:
        return [Name(stretch.structure.passed_at(point), point, mark)]
    return []
