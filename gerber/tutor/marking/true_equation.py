"""The true equation beside a student's: which term is missing, surplus, or has the wrong sign or arm."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Literal, NamedTuple

from gerber.analysis.actions import Name
from gerber.tutor.marking.marker import Marker
from gerber.tutor.reworking.floats import Lever, target_of
from gerber.tutor.reworking.free_body import FreeBody
from gerber.tutor.reworking.reworking import Reworking, Written
from gerber.tutor.reworking.slips.table import Mistake
from gerber.tutor.reworking.sums_of_terms import Contribution

_MOST_COMBINED = 14  # terms


class Fault(NamedTuple):
    """A surplus term that belongs to no load or force has its `text`. One of the kind "slip" has its `mistake`."""

    kind: Literal["missing", "surplus", "sign", "arm", "size", "slip"]
    target: int | Name | None = None
    text: str = ""
    mistake: Mistake | None = None


class Constant(NamedTuple):
    """A student's term that holds no unknown."""

    text: str
    value: float


class _Expected(NamedTuple):
    """A load's term, or that of a force whose value is put in, with what each slip adds to it."""

    target: int | Name
    value: float
    slips: Mapping[Mistake, float]


class TrueEquation:
    """The sum of moments about the point `pivot` for that body, or with None the sum of forces."""

    def __init__(self, marker: Marker, body: FreeBody, pivot: int | None) -> None:
        self._steps = marker.steps
        self._tolerance = marker.close.tolerance
        self._is_of_moments = pivot is not None
        self._arms: dict[Name, float] = {}
        self._loads: dict[int | Name, _Expected] = {}
        self._strays: dict[Mistake, float] = {}  # the terms of the neighbours' loads

        first, last = body.ends
        for term in body.terms(_lever(marker, body, pivot), body.actions, body.beyond):
            if term.action is None:
                self._strays |= {mistake: sum(effect) for mistake, effect in term.variants()}
            elif term.name is None:
                self._add_load(target_of(term.action), term)
            elif first < term.name.point < last:  # the two shares of a support under a hinge are one reaction
                self._arms[term.name._replace(mark="")] = sum(term.effect)
            else:
                self._arms[term.name] = sum(term.effect)

    def _add_load(self, target: int | Name, term: Contribution) -> None:
        """The shapes of one load are one term."""
        before = self._loads.get(target, _Expected(target, 0.0, {}))
        value = sum(term.effect)
        slips = dict(before.slips)
        for mistake, wrong in term.variants():
            slips[mistake] = before.slips.get(mistake, 0.0) + sum(wrong) - value
        self._loads[target] = _Expected(target, before.value + value, slips)

    @property
    def term_count(self) -> int:
        """Without those that vanish."""
        sizes = [*self._arms.values(), *(load.value for load in self._loads.values())]
        return sum(not _vanishes(size) for size in sizes)

    def faults(self, named: Mapping[Name, float], constants: Sequence[Constant], written: Written) -> list[Fault]:
        """The equation may be multiplied by anything. The factor that leaves the fewest faults is taken.

        A force that it does not name is expected as a number, with the value that follows from those `written`.
        """
        reworking = Reworking(self._steps, written)
        expected = [load for load in self._loads.values() if load.slips or not _vanishes(load.value)]
        for name, arm in self._arms.items():
            if name not in named:
                expected.append(_Expected(name, arm * reworking.value(name), {}))

        options = []
        for factor in self._likely_factors(named):
            divided = [Constant(text, value / factor) for text, value in constants]
            options.append(self._in_the_unknowns(named, factor) + self._in_the_constants(expected, divided))
        return min(options, key=_badness)

    def _likely_factors(self, named: Mapping[Name, float]) -> list[float]:
        ratios = []
        for name, coefficient in named.items():
            if coefficient and not _vanishes(self._arms.get(name, 0.0)):
                ratios.append(coefficient / self._arms[name])
        return list(dict.fromkeys([1.0, -1.0, *ratios, *(-ratio for ratio in ratios)]))

    def _is_near(self, first: float, second: float, size: float = 0.0) -> bool:
        return abs(first - second) <= self._tolerance / 2 * max(abs(second), size) + 1e-9

    def _in_the_unknowns(self, named: Mapping[Name, float], factor: float) -> list[Fault]:
        faults = []
        for name, coefficient in named.items():
            arm = self._arms.get(name, 0.0)
            if name in self._arms and self._is_near(coefficient / factor, arm):
                continue
            if _vanishes(arm):
                faults.append(Fault("surplus", name))
            elif self._is_near(coefficient / factor, -arm):
                faults.append(Fault("sign", name))
            elif self._is_of_moments and name.letter != "M":
                faults.append(Fault("arm", name))
            else:
                faults.append(Fault("size", name))
        return faults

    def _in_the_constants(self, expected: Sequence[_Expected], constants: Sequence[Constant]) -> list[Fault]:
        """Pair the terms off. Then seek the one change that makes up the miss, or else tell what is left."""
        miss = sum(constant.value for constant in constants) - sum(term.value for term in expected)
        size = max((abs(term.value) for term in expected), default=0.0)
        if self._is_near(miss, 0.0, size):
            return []

        spare = list(constants)
        vanishing = [term for term in expected if _vanishes(term.value)]
        unpaired = []
        for term in expected:
            if not _vanishes(term.value) and not self._take_out(spare, term.value):
                unpaired.append(term)
        if spare or len(unpaired) == 1:
            for fault, change in self._single_changes(unpaired + vanishing, has_spare=bool(spare)):
                if self._is_near(miss, change, size / 5):
                    return [fault]
        return self._one_by_one(unpaired, spare)

    def _one_by_one(self, unpaired: Sequence[_Expected], spare: list[Constant]) -> list[Fault]:
        faults = []
        still_unpaired = []
        for term in unpaired:
            if self._take_out(spare, -term.value):
                faults.append(Fault("sign", term.target))
            else:
                still_unpaired.append(term)
        for position, term in enumerate(still_unpaired):
            if position >= len(spare):
                faults.append(Fault("missing", term.target))
            elif self._is_of_moments:
                faults.append(Fault("arm", term.target))
            else:
                faults.append(Fault("size", term.target))
        return faults + [Fault("surplus", text=text) for text, _ in spare[len(still_unpaired) :]]

    def _take_out(self, spare: list[Constant], value: float) -> bool:
        """Removes the terms that add up to the value, and says whether there were any. A load may come in pieces."""
        most_pieces = 3 if len(spare) <= _MOST_COMBINED else 1
        for count in range(1, most_pieces + 1):
            for chosen in combinations(range(len(spare)), count):
                if self._is_near(sum(spare[place].value for place in chosen), value):
                    for place in reversed(chosen):
                        del spare[place]
                    return True
        return False

    def _single_changes(self, suspects: Sequence[_Expected], has_spare: bool) -> Iterator[tuple[Fault, float]]:
        """Each fault that one term may have, with what it adds to the sum."""
        for term in suspects:
            yield Fault("missing", term.target), -term.value
            yield Fault("sign", term.target), -2 * term.value
        if has_spare:
            for term in suspects:
                for mistake, change in term.slips.items():
                    yield Fault("slip", term.target, mistake=mistake), change
        for mistake, change in self._strays.items():
            yield Fault("surplus", mistake.target), change


def _lever(marker: Marker, body: FreeBody, pivot: int | None) -> Lever:
    if pivot is None:
        return Lever(fixed=1.0)
    centre = marker.close.number(marker.exercise.structure.x[pivot])
    unknowns_at = [float(action.x) for action in body.named.values()]
    farthest = max(unknowns_at, key=lambda x: abs(x - centre), default=centre)
    return Lever(fixed=-centre, arm=1.0, turn=1.0, span=(centre, farthest))


def _vanishes(value: float) -> bool:
    return abs(value) <= 1e-12


def _badness(faults: Sequence[Fault]) -> tuple[int, int]:
    """Of two equally long lists, the one with fewer vague faults is the better."""
    return len(faults), sum(fault.kind in ("arm", "size") for fault in faults)
