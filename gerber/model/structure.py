"""A valid beam in numbers. Points are indexed from left to right, and gap i lies between points i and i + 1."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, count, pairwise
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import ONE, ZERO, Number, as_fraction, as_letters, as_plain, difference, is_plain
from gerber.algebra.piecewise import Piece
from gerber.algebra.polynomial import Terms
from gerber.messages import Message
from gerber.model.loads import Heat, Load, PointLoad, SpreadLoad, factor_of, scaled
from gerber.model.supports import Restraint
from gerber.model.symbols import in_latin
from gerber.model.train import MovingLoad

if TYPE_CHECKING:
    from gerber.algebra.letters import Alphabet

Release: TypeAlias = Literal["hinge", "slider"]

_DEFLECTION_UNITS = {"m": ("mm", 1000), "cm": ("mm", 10), "dm": ("mm", 100), "ft": ("in", 12), "yd": ("in", 36)}


class Units(NamedTuple):
    force: str = "kN"
    length: str = "m"

    @property
    def moment(self) -> str:
        """Such as kN·m."""
        return f"{self.force}·{self.length}"

    @property
    def intensity(self) -> str:
        """Of a distributed load, such as kN/m."""
        return f"{self.force}/{self.length}"

    @property
    def stiffness(self) -> str:
        """Of EI, such as kN·m²."""
        return f"{self.moment}²"

    @property
    def deflection(self) -> tuple[str, int]:
        """The small unit that deflections are told in, and how many make one unit of length."""
        return _DEFLECTION_UNITS.get(self.length, (self.length, 1))


class OwnEI(NamedTuple):
    """The stiffness that the user counts in, such as the EI of "1.5EI". Its `value` is 1 if it was given none."""

    name: str
    value: Number


@dataclass(frozen=True)
class Structure:
    names: tuple[str, ...]
    x: tuple[Number, ...]
    supports: Mapping[int, Restraint]
    releases: Mapping[int, Release]
    loads: tuple[Load, ...]
    stiffness: tuple[Number, ...] | None  # EI of each gap
    title: str
    units: Units
    combinations: Mapping[str, Mapping[str, Number]]
    patterned: tuple[str, ...]
    train: MovingLoad | None
    notes: tuple[Message, ...] = field(compare=False)
    warnings: tuple[Message, ...] = field(compare=False)  # about input that is probably not what was meant
    alphabet: Alphabet | None = field(compare=False)
    exact_x: tuple[Number, ...] | None = None  # kept when x is in floats
    rigid: frozenset[int] = frozenset()  # the gaps that do not bend; their `stiffness` is only a unit to count in
    omissions: tuple[Message, ...] = field(default=(), compare=False)  # what the file has, and this result has not
    own_EI: OwnEI | None = None
    multiples: tuple[Number, ...] | None = None  # of `own_EI` on each gap, where that has no value

    @property
    def remarks(self) -> list[str]:
        """What every result says about how the beam was read."""
        return list(dict.fromkeys(map(str, (*self.warnings, *self.notes, *self.omissions))))

    @property
    def zero(self) -> Number:
        """In the kind of number that the beam is solved in: a fraction or a float."""
        return 0.0 if self.exact_x else ZERO

    @property
    def one(self) -> Number:
        """In the kind of number that the beam is solved in: a fraction or a float."""
        return 1.0 if self.exact_x else ONE

    @property
    def last(self) -> int:
        """The index of the right end, which is also the number of gaps."""
        return len(self.x) - 1

    @cached_property
    def gaps(self) -> tuple[Number, ...]:
        """The length of each, from one point to the next."""
        if not self.exact_x:
            return tuple([b - a for a, b in pairwise(self.x)])
        # Subtracting before rounding keeps a short gap accurate far from the origin.
        ratios = [as_fraction(x).as_integer_ratio() for x in self.exact_x]
        return tuple([(c * b - a * d) / (b * d) for (a, b), (c, d) in pairwise(ratios)])

    @cached_property
    def index(self) -> dict[str, int]:
        """Of each point, by its name."""
        return {name: index for index, name in enumerate(self.names)}

    @cached_property
    def point_loads(self) -> dict[int, list[PointLoad]]:
        """The forces and couples, by the point that they stand on."""
        by_point: dict[int, list[PointLoad]] = {}
        for load in self.loads:
            if type(load) is PointLoad:
                by_point.setdefault(load.at, []).append(load)
        return by_point

    @cached_property
    def spread_loads(self) -> list[list[SpreadLoad]]:
        """For each gap, the distributed loads on it."""
        by_gap: list[list[SpreadLoad]] = [[] for _ in self.gaps]
        for load in self.loads:
            if type(load) is SpreadLoad:
                for loads in by_gap[load.first : load.last]:
                    loads.append(load)
        return by_gap

    @cached_property
    def curvatures(self) -> dict[int, Number]:
        """For each heated gap, the curvature that temperature gives it."""
        steps: dict[int, list[Number]] = {}
        for load in self.loads:
            if type(load) is Heat:
                steps.setdefault(load.first, []).append(load.curvature)
                steps.setdefault(load.last, []).append(-load.curvature)
        by_gap: dict[int, Number] = {}
        curvature = self.zero
        for first, last in pairwise(sorted(steps)):
            for step in steps[first]:
                curvature = difference(curvature, -step)
            if curvature:
                by_gap |= dict.fromkeys(range(first, last), curvature)
        return by_gap

    def terms_from(self, load: SpreadLoad, point: int, axial: bool = False) -> Terms:
        """The load's intensity in powers of the distance from that point."""
        terms = load.right if axial else load.down
        return terms if len(terms) < 2 else poly.shift(terms, self.x[point] - self.x[load.first])

    def end_values(self, load: SpreadLoad, first: int, last: int, axial: bool = False) -> tuple[Number, Number]:
        """The load's intensity at those two points."""
        terms = self.terms_from(load, first, axial)
        return poly.evaluate(terms, self.zero), poly.evaluate(terms, self.x[last] - self.x[first])

    def total_of(self, load: SpreadLoad, axial: bool = False) -> Number:
        """The load's resultant, downward or if `axial` to the right."""
        return poly.area(load.right if axial else load.down, self.x[load.last] - self.x[load.first])

    def intensity(self, gap: int, axial: bool = False) -> Terms:
        """Of all the distributed loads on the gap, in powers of the distance from its start."""
        loads = self.spread_loads[gap]
        if len(loads) == 1:
            return self.terms_from(loads[0], gap, axial)
        return poly.add(*(self.terms_from(load, gap, axial) for load in loads)) if loads else ()

    @cached_property
    def upward(self) -> list[Terms]:
        """For each gap, the transverse intensity taken upward."""
        result: list[Terms] = []
        before = None
        for gap, loads in enumerate(self.spread_loads):
            goes_on = loads == before and len(loads) < 2 and len(result[-1]) < 2
            result.append(result[-1] if goes_on else poly.scale(self.intensity(gap), -1))
            before = loads
        return result

    def EI(self, gap: int) -> Number:
        """Where EI has no value it counts as 1, so that deflections come out as EI·w."""
        by_gap = self.stiffness or self.multiples
        return by_gap[gap] if by_gap else self.one

    def reference_EI(self, gap: int = 0) -> Number:
        """What the equations are multiplied by: the user's own EI, or else the stiffness of that gap."""
        return self.own_EI.value if self.own_EI else self.EI(gap)

    @property
    def EI_name(self) -> str | None:
        """What the user calls their own EI."""
        return self.own_EI.name if self.own_EI else None

    def with_EI(self, value: Number) -> Structure:
        """The same beam with this value for the EI that has none."""
        stiffness = tuple([self.EI(gap) * value for gap in range(self.last)])
        own_EI = self.own_EI and self.own_EI._replace(value=self.one * value)
        return replace(self, stiffness=stiffness, own_EI=own_EI, multiples=None)

    def ratio(self, gap: int, EI: Number) -> Number:
        """That EI over the gap's own, which weights its bending: 0 where it is rigid."""
        return self.zero if gap in self.rigid else EI / self.EI(gap)

    def typed_EI(self, gap: int) -> Number | Literal["rigid"]:
        """As the beam file has it: a value, or "rigid"."""
        return "rigid" if gap in self.rigid else self.EI(gap)

    @property
    def cases(self) -> list[str]:
        """Of the loads and the train."""
        named = [load.case for load in self.loads] + ([self.train.case] if self.train else [])
        return [case for case in dict.fromkeys(named) if case is not None]

    @cached_property
    def has_movements(self) -> bool:
        """Whether anything but bending moves the beam: settlement, springs or temperature."""
        return bool(self.curvatures) or any(support.moves for support in self.supports.values())

    @cached_property
    def leaning(self) -> list[int]:
        """The points whose supports are inclined."""
        return [point for point, support in self.supports.items() if support.lean]

    @property
    def sways(self) -> bool:
        """Whether inclined supports alone hold the beam sideways."""
        return bool(self.leaning) and not any(support.holds_H for support in self.supports.values())

    @property
    def has_steps(self) -> bool:
        """Whether EI changes along the beam."""
        return bool(self.rigid) or len(set(self.stiffness or self.multiples or ())) > 1

    @cached_property
    def is_weighted(self) -> bool:
        """Whether the stiffness is anywhere another than the one that the equations are multiplied by."""
        return self.has_steps or self.EI(0) != self.reference_EI()

    @cached_property
    def has_letters_besides_EI(self) -> bool:
        """A beam whose only letter is its stiffness has lengths and loads in numbers, with their units."""
        if not self.alphabet:
            return False
        if not self.own_EI or is_plain(self.own_EI.value):
            return True
        if set(self.alphabet.names) != as_letters(self.own_EI.value).letters:
            return True
        data = list(self.x)
        for load in self.loads:
            if isinstance(load, PointLoad):
                data += [load.down, load.right, load.ccw]
            elif isinstance(load, SpreadLoad):
                data += [*load.down, *load.right]
        return not all(map(is_plain, data))

    @property
    def is_rigid(self) -> bool:
        """Whether no gap bends at all."""
        return len(self.rigid) == self.last

    def point_at(self, x: Number) -> int:
        """The index of the point at that exact x."""
        return (self.exact_x or self.x).index(x)

    def passed_at(self, release: int) -> str:
        """The letter of the transverse action that a release passes."""
        return "V" if self.releases[release] == "hinge" else "M"

    def piece(self, gap: int, terms: Terms) -> Piece:
        """A polynomial on that gap, in the global x."""
        return Piece(self.x[gap], self.x[gap + 1], self.gaps[gap], terms)

    def segment_name(self, gap: int) -> str:
        """Of one gap, from the points at its ends."""
        return self.stretch_name(gap, gap + 1)

    def stretch_name(self, first: int, last: int) -> str:
        """Such as "AB", or with a dash between the names where they could be misread."""
        left, right = self.names[first], self.names[last]
        if self._names_run_together and (right[0].isupper() or (len(left + right) == 2 and right.isalpha())):
            return left + right
        return f"{left}-{right}"

    @cached_property
    def _names_run_together(self) -> bool:
        """False where "AB" + "C" could be taken for "A" + "BC"."""
        longer = [name for name in self.names if len(name) > 1 and not name[1:].isdigit()]
        return not any(letter.isupper() for name in longer for letter in name[1:])

    def in_floats(self) -> Structure:
        """The same beam, for solving in floats. `exact_x` keeps its places as they were."""
        return replace(
            self,
            x=tuple(map(_to_float, self.x)),
            exact_x=self.x,
            supports={i: s.in_floats() if s.moves or s.lean else s for i, s in self.supports.items()},
            loads=tuple([load.mapped(_to_float) for load in self.loads]),
            stiffness=self.stiffness and tuple(map(_to_float, self.stiffness)),
            own_EI=self.own_EI and self.own_EI._replace(value=_to_float(self.own_EI.value)),
            multiples=self.multiples and tuple(map(_to_float, self.multiples)),
        )

    def unmoved(self) -> Structure:
        """The same beam on rigid supports that stay in place, at one temperature."""
        return replace(
            self,
            supports={index: support.at_rest() for index, support in self.supports.items()},
            loads=tuple(load for load in self.loads if not isinstance(load, Heat)),
        )

    def combined(self, factors: Mapping[str, Number]) -> Structure:
        """The loads of one combination. A load with no case acts in every combination, at factor 1."""
        loads = (scaled(load, factor_of(load.case, factors)) for load in self.loads)
        factor = factor_of(self.train.case, factors) if self.train else 0
        train = self.train.mapped(lambda value: value * factor) if self.train and factor else None
        return replace(self, loads=tuple(load for load in loads if load), train=train)

    def with_points(self, places: Iterable[Number]) -> Structure:
        """The same beam with a point at each of these x."""
        x = sorted({*self.x, *places})
        position = {value: index for index, value in enumerate(x)}
        moved = [position[old] for old in self.x]
        named, spare = dict(zip(moved, self.names)), spare_names(self.names)
        owners = [gap for gap, (a, b) in enumerate(pairwise(moved)) for _ in range(a, b)]
        return replace(
            self,
            x=tuple(x),
            names=tuple(named.get(index) or next(spare) for index in range(len(x))),
            supports={moved[index]: support for index, support in self.supports.items()},
            releases={moved[index]: release for index, release in self.releases.items()},
            stiffness=self.stiffness and tuple(self.stiffness[gap] for gap in owners),
            multiples=self.multiples and tuple(self.multiples[gap] for gap in owners),
            rigid=frozenset(gap for gap, owner in enumerate(owners) if owner in self.rigid),
            loads=tuple(
                load._replace(at=moved[load.at])
                if isinstance(load, PointLoad)
                else load._replace(first=moved[load.first], last=moved[load.last])
                for load in self.loads
            ),
        )


def _to_float(value: Number) -> float:
    numerator, denominator = as_plain(value).as_integer_ratio()  # faster than float() on a Fraction
    return float(numerator / denominator)


def spare_names(points: Iterable[str], letters: Iterable[str] = ()) -> Iterator[str]:
    """Names for places that have none. None names a force, or differs from a point's only in case or alphabet."""
    used = set(letters)
    used.update(in_latin(name.upper()) for name in points)
    candidates = chain("ABCDEFGJKRSTUWYZ", (f"P{number}" for number in count(1)))
    return (name for name in candidates if name not in used)
