"""Macaulay's method: the curvature of the whole beam as one sum of brackets, integrated twice.

A bracket ⟨x − a⟩ⁿ is (x − a)ⁿ right of a, and nothing left of it.
"""

from collections.abc import Iterator, Sequence
from math import factorial
from typing import Literal, NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.linear_forms import Linear, zeros_of
from gerber.algebra.numbers import Number, total
from gerber.algebra.piecewise import Side
from gerber.analysis.actions import Name, Shape, actions_at
from gerber.errors import TooManyBrackets
from gerber.messages import sentence
from gerber.model.loads import Load
from gerber.studies.displacements.bending import Bending, Held, Movement

_MOST_POINTS = 200  # every condition lists every bracket before it


class Start(NamedTuple):
    """Something that begins at a point, and adds size·weight·⟨x − a⟩ⁿ/n! to EI₀ times the curvature."""

    cause: Literal["reaction", "load", "load ends", "step", "temperature"]
    source: Name | Load | None
    point: int
    power: int
    size: Number
    weight: Number


class Bracket(NamedTuple):
    """size·⟨x − a⟩ⁿ/n!"""

    point: int
    power: int
    size: Number

    def acts_at(self, point: int, side: Side) -> bool:
        """Whether it counts on that side of the point. At its own point only a step does, on the right."""
        return self.point < point or (self.point == point and side == "right" and not self.power)


class Constant(NamedTuple):
    """An unknown times ⟨x − a⟩ⁿ in EI₀·w: a kink for n = 1 and a step for n = 0. With no point it is times xⁿ."""

    point: int | None
    power: int


class Condition(NamedTuple):
    held: Held
    form: Linear[Constant]  # the movement there


class Macaulay(NamedTuple):
    starts: Sequence[Start]
    curvature: Sequence[Bracket]
    conditions: Sequence[Condition]
    constants: dict[Constant, Number]
    form: Linear[Constant]  # of what is wanted

    @property
    def value(self) -> Number:
        """The wanted movement times EI₀, with the constants put in."""
        return self.form.at(self.constants)


def by_macaulay(bending: Bending) -> Macaulay:
    structure = bending.structure
    if structure.last >= _MOST_POINTS:
        raise TooManyBrackets(
            sentence(
                "with more than {count} points the bracket expression is too long to use. Use --method unit-load",
                count=_MOST_POINTS,
            )
        )
    starts = [
        start for point in range(structure.last) for start in _starts_at(bending, point) if start.size and start.weight
    ]
    gathered: dict[tuple[int, int], list[Number]] = {}
    for start in starts:
        gathered.setdefault((start.point, start.power), []).append(start.size * start.weight)
    curvature = [Bracket(*key, size) for key, sizes in gathered.items() if (size := total(sizes))]

    unknowns = [Constant(None, 1), Constant(None, 0)]
    unknowns += [Constant(point, 1 if kind == "hinge" else 0) for point, kind in structure.releases.items()]
    conditions = [
        Condition(held, _movement(bending, curvature, unknowns, held.kind, point, "right"))
        for point in bending.base.supports
        for held in bending.held(point)
    ]
    constants = zeros_of(unknowns, [form - held.value for held, form in conditions])

    letter, point, side = bending.wanted
    if letter == "kink":
        return Macaulay(
            starts, curvature, conditions, constants, Linear({Constant(point, 1): structure.one}, structure.zero)
        )
    return Macaulay(
        starts, curvature, conditions, constants, _movement(bending, curvature, unknowns, letter, point, side)
    )


def integrated(bending: Bending, curvature: Sequence[Bracket], kind: Movement) -> list[Bracket]:
    """The brackets of EI₀·w, or of EI₀ times the slope."""
    return [
        Bracket(point, power + (2 if kind == "w" else 1), -size * bending.sense) for point, power, size in curvature
    ]


def of_constant(constant: Constant, kind: Movement) -> Constant | None:
    """What its term becomes in that movement."""
    if kind == "w":
        return constant
    return constant._replace(power=0) if constant.power else None


def _movement(
    bending: Bending, curvature: Sequence[Bracket], unknowns: Sequence[Constant], kind: Movement, point: int, side: Side
) -> Linear[Constant]:
    x, one = bending.structure.x, bending.structure.one
    known = [
        bracket.size * (x[point] - x[bracket.point]) ** bracket.power / factorial(bracket.power)
        for bracket in integrated(bending, curvature, kind)
        if bracket.acts_at(point, side)
    ]
    coefficients = {}
    for unknown in unknowns:
        term = of_constant(unknown, kind)
        if term and (term.point is None or Bracket(term.point, term.power, one).acts_at(point, side)):
            distance = x[point] if term.point is None else x[point] - x[term.point]
            coefficients[unknown] = distance if term.power else one
    return Linear({key: value for key, value in coefficients.items() if value}, total(known, bending.structure.zero))


def _starts_at(bending: Bending, point: int) -> Iterator[Start]:
    structure = bending.structure
    heat = structure.curvatures.get(point, 0) - structure.curvatures.get(point - 1, 0)
    yield Start("temperature", None, point, 0, heat, bending.EI)
    if not any(bending.M):
        return

    # At a step in EI, all that began before goes on with another weight.
    weight = structure.ratio(point, bending.EI)
    if point:
        before = poly.shift(bending.M[point - 1], structure.gaps[point - 1])
        change = weight - structure.ratio(point - 1, bending.EI)
        yield from (Start("step", None, point, n, c * factorial(n), change) for n, c in enumerate(before))

    yield from _starts_of_forces(bending, point, weight)
    yield from _starts_of_spread_loads(bending, point, weight)


def _starts_of_forces(bending: Bending, point: int, weight: Number) -> Iterator[Start]:
    """Of the reactions and loads at the point. A force has the power 1, and a couple the power 0."""
    structure = bending.structure
    if point in structure.supports:
        for letter in structure.supports[point].transverse:
            name = Name(letter, point)
            if letter == "V":
                yield Start("reaction", name, point, 1, bending.reactions[name], weight)
            else:
                yield Start("reaction", name, point, 0, -bending.reactions[name], weight)
    for action in actions_at(structure, point, structure.zero):
        assert not isinstance(action.source, Shape)
        if action.is_couple:
            yield Start("load", action.source, point, 0, -action.value, weight)
        else:
            yield Start("load", action.source, point, 1, action.value, weight)


def _starts_of_spread_loads(bending: Bending, point: int, weight: Number) -> Iterator[Start]:
    """A bracket never ends, so a load that ends at the point is cancelled by its opposite from there on."""
    structure = bending.structure
    if point:
        for load in structure.spread_loads[point - 1]:
            if load.last == point:
                for n, c in enumerate(structure.terms_from(load, point)):
                    yield Start("load ends", load, point, n + 2, c * factorial(n), weight)
    for load in structure.spread_loads[point]:
        if load.first == point:
            for n, c in enumerate(load.down):
                yield Start("load", load, point, n + 2, -c * factorial(n), weight)
