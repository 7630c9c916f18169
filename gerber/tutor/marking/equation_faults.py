"""A student's equation beside the true one: which term is missing, surplus, or has the wrong sign or arm."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from gerber.analysis.actions import Name
from gerber.analysis.statics import Body
from gerber.tutor.marking.conventions import Convention
from gerber.tutor.marking.marker import Linear, Marker
from gerber.tutor.reworking.reworking import Reworking, Written
from gerber.tutor.reworking.slips_in_sums import Lever, Mistake, target_of
from gerber.tutor.reworking.sums_of_terms import FreeBody
from gerber.tutor.sheets.own_equations import OwnEquation

_MOST_COMBINED = 14  # terms


class Fault(NamedTuple):
    """`kind` is "missing", "surplus", "sign", "arm", "size" or "slip". A surplus term has its `text`."""

    kind: str
    target: int | Name | None = None
    text: str = ""
    slip: Mistake | None = None


class Judged(NamedTuple):
    """`follows` says that it holds only with the student's own wrong values put in."""

    faults: Sequence[Fault]
    follows: bool
    linear: Linear
    terms: int = 0  # how many the true equation has

    @property
    def is_mostly_right(self) -> bool:
        """Whether a slip was made in it. One that has few of the true terms may have been invented."""
        if len(self.faults) == 1 and self.faults[0].kind in ("sign", "slip"):
            return True
        return 2 * len(self.faults) < self.terms


class _Expected(NamedTuple):
    """A load's term, or that of a force whose value is put in, with what slips make of it."""

    target: int | Name
    value: float
    slips: Mapping[Mistake, float]


def judge_equation(marker: Marker, equation: OwnEquation, convention: Convention, written: Written) -> Judged:
    """One that holds the bending moment at a support is that of a span beside it."""
    exercise, (first, last) = marker.exercise, equation.ends
    points = {term.name.point for term in equation.terms if term.name and term.name.letter == "M"}
    spans = [
        span
        for span in exercise.analysis.forces.bodies
        if exercise.parts_by_gap[span.first].method != "statics" and not equation.axial
        if (span.first, span.last) == (first, last) or (first <= span.first < last and points & {span.first, span.last})
    ]
    options = [_judged(marker, _on_a_span(equation, span), convention, written, span) for span in spans]
    if {first, last} <= set(exercise.decomposition.ends):
        options.insert(0, _judged(marker, equation, convention, written, None))
    return min(
        options or [Judged([Fault("surplus", text=equation.text)], False, ({}, 0.0))], key=lambda own: len(own.faults)
    )


def _on_a_span(equation: OwnEquation, span: Body) -> OwnEquation:
    """V_B stands for this span's share of it, and M_B for the support moment."""
    own = {(a.source.letter, a.point): a.source for a in span.actions if isinstance(a.source, Name)}
    return equation._replace(
        terms=[term._replace(name=term.name and own.get(term.name[:2], term.name)) for term in equation.terms]
    )


def _judged(
    marker: Marker, equation: OwnEquation, convention: Convention, written: Written, span: Body | None
) -> Judged:
    named: dict[Name, float] = {}
    constants = []
    for text, name, value in equation.terms:
        size = marker.close.number(value)
        if name is None:
            constants.append((text, size))
            continue
        size *= convention.hinge_signs.get(name, 1)
        named[name] = named.get(name, 0.0) + size
        if shift := convention.hinge_shifts.get(name):
            constants.append((text, -size * marker.close.number(shift)))

    linear = named, sum(value for _, value in constants)
    with_the_truth = _Comparison(marker, equation, {}, span)
    by_truth = with_the_truth.faults(named, constants)
    by_own = _Comparison(marker, equation, written, span).faults(named, constants)
    if not by_truth or len(by_truth) <= len(by_own):
        return Judged(by_truth, False, linear, with_the_truth.term_count)
    return Judged(by_own, not by_own, linear, with_the_truth.term_count)


class _Comparison:
    def __init__(self, marker: Marker, equation: OwnEquation, written: Written, span: Body | None) -> None:
        self.tolerance, self.is_moment = marker.close.tolerance, equation.pivot is not None
        self.value = Reworking(marker.steps, written).value
        steps, lever, x = marker.steps, Lever(1.0), marker.exercise.structure.x
        if span:
            body = FreeBody(
                steps.decomposition, span.first, span.offsets, span.actions, steps.number, shift=x[span.first]
            )
        else:
            body = steps.between(*equation.ends, equation.axial)
        if equation.pivot is not None:
            centre = marker.close.number(x[equation.pivot])
            far = max((float(own.x) for own in body.named.values()), key=lambda x: abs(x - centre), default=centre)
            lever = Lever(-centre, 1.0, turn=1.0, span=(centre, far))

        self.arms: dict[Name, float] = {}
        self.loads: dict[int | Name, _Expected] = {}
        self.strays: dict[Mistake, float] = {}
        for term in body.terms(lever, body.actions, body.beyond):
            if term.action is None:
                self.strays |= {mistake: sum(effect) for mistake, effect in term.variants()}
            elif term.name:  # the two shares of a support under a hinge are one reaction
                inner = body.ends[0] < term.name.point < body.ends[1]
                self.arms[term.name._replace(mark="") if inner else term.name] = sum(term.effect)
            else:
                self._add_load(target_of(term.action), sum(term.effect), {m: sum(e) for m, e in term.variants()})

    def _add_load(self, target: int | Name, value: float, variants: Mapping[Mistake, float]) -> None:
        """The shapes of one load are one term. A slip is kept as what it adds."""
        before = self.loads.get(target, _Expected(target, 0.0, {}))
        slips = {slip: before.slips.get(slip, 0.0) + wrong - value for slip, wrong in variants.items()}
        self.loads[target] = _Expected(target, before.value + value, {**before.slips, **slips})

    @property
    def term_count(self) -> int:
        """Of the true equation, without those that vanish."""
        sizes = [*self.arms.values(), *(load.value for load in self.loads.values())]
        return sum(abs(size) > 1e-12 for size in sizes)

    def _is_near(self, first: float, second: float, size: float = 0.0) -> bool:
        return abs(first - second) <= self.tolerance / 2 * max(abs(second), size) + 1e-9

    def faults(self, named: Mapping[Name, float], constants: Sequence[tuple[str, float]]) -> list[Fault]:
        """The equation may be multiplied by anything. The factor that leaves the fewest faults is taken."""
        ratios = [own / self.arms[name] for name, own in named.items() if own and abs(self.arms.get(name, 0)) > 1e-12]
        options = [
            list(self._at({name: own / factor for name, own in named.items()}, [(t, v / factor) for t, v in constants]))
            for factor in dict.fromkeys([1.0, -1.0, *ratios, *(-ratio for ratio in ratios)])
        ]
        return min(options, key=lambda faults: (len(faults), sum(fault.kind in ("arm", "size") for fault in faults)))

    def _at(self, named: Mapping[Name, float], constants: Sequence[tuple[str, float]]) -> Iterator[Fault]:
        for name, own in named.items():
            arm = self.arms.get(name, 0.0)
            if name not in self.arms or not self._is_near(own, arm):
                kind = (
                    "sign" if self._is_near(own, -arm) else "arm" if self.is_moment and name.letter != "M" else "size"
                )
                yield Fault(kind if abs(arm) > 1e-12 else "surplus", name)

        expected = [load for load in self.loads.values() if abs(load.value) > 1e-12 or load.slips]
        expected += [
            _Expected(name, arm * self.value(name), {}) for name, arm in self.arms.items() if name not in named
        ]
        miss = sum(value for _, value in constants) - sum(term.value for term in expected)
        size = max((abs(term.value) for term in expected), default=0.0)
        if not self._is_near(miss, 0.0, size):
            yield from self._by_terms(expected, constants, miss, size)

    def _by_terms(
        self, expected: Sequence[_Expected], constants: Sequence[tuple[str, float]], miss: float, size: float
    ) -> list[Fault]:
        """Pair the terms off. If what is left does not say enough, seek the one change that makes up the miss."""
        unpaired, spare, faults = [], list(constants), []
        for term in (term for term in expected if abs(term.value) > 1e-12):
            if (pieces := self._adding_up_to(spare, term.value)) is None:
                unpaired.append(term)
            spare = [piece for place, piece in enumerate(spare) if place not in (pieces or ())]

        suspects = [*unpaired, *(term for term in expected if abs(term.value) <= 1e-12)]
        if len(spare) != 0 or len(unpaired) == 1:
            for fault, change in self._single_changes(suspects, has_spare=bool(spare)):
                if self._is_near(miss, change, size / 5):
                    return [fault]

        for term in list(unpaired):
            if (pieces := self._adding_up_to(spare, -term.value)) is not None:
                faults.append(Fault("sign", term.target))
                unpaired.remove(term)
                spare = [piece for place, piece in enumerate(spare) if place not in pieces]
        for term in unpaired:
            text = spare.pop(0)[0] if spare else None
            faults.append(Fault("missing" if text is None else "arm" if self.is_moment else "size", term.target))
        return faults + [Fault("surplus", text=text) for text, _ in spare]

    def _adding_up_to(self, pieces: Sequence[tuple[str, float]], value: float) -> tuple[int, ...] | None:
        """A load may be written in two or three pieces."""
        for count in (1, 2, 3) if len(pieces) <= _MOST_COMBINED else (1,):
            for chosen in combinations(range(len(pieces)), count):
                if self._is_near(sum(pieces[place][1] for place in chosen), value):
                    return chosen
        return None

    def _single_changes(self, suspects: Sequence[_Expected], has_spare: bool) -> Iterator[tuple[Fault, float]]:
        for term in suspects:
            yield Fault("missing", term.target), -term.value
            yield Fault("sign", term.target), -2 * term.value
        for term in suspects if has_spare else ():
            yield from ((Fault("slip", term.target, slip=slip), change) for slip, change in term.slips.items())
        yield from ((Fault("surplus", slip.target), change) for slip, change in self.strays.items())
