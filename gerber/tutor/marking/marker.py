"""Judging a sheet's answers together, so that a slip is charged once, where it was made."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

from gerber.analysis.actions import Name
from gerber.analysis.coordinates import Coordinate
from gerber.tutor.closeness import Closeness, Floats
from gerber.tutor.marking.diagnosis import Diagnosis, Fit, Given
from gerber.tutor.marking.main_unknowns import MainUnknowns
from gerber.tutor.questions import Exercise, Question, Value
from gerber.tutor.reworking.reworking import Result, Reworking, Written, slot_of
from gerber.tutor.reworking.slips_in_sums import Mistake
from gerber.tutor.reworking.steps import Steps

_MOST_RIDDLES = 3  # after so many answers that no slip explains, one that fits a blank step would do so by chance
_MOST_SEARCHES = 5  # among the steps left blank
_MOST_CARRIED = 8  # slips that are tried again on later answers
_MOST_FORGIVEN = 3
_CLASSIC = ("sign_reversed", "hinge_force_left_out", "hinge_as_support", "couple_on_wrong_side", "clamp_as_pin")
_FAR_FETCHED = ("arm_left_out", "couple_as_force", "digits_swapped", "decimal_point", "wrong_span", "reaction_reversed")
# A wrong resultant goes into both equations of a body, so it would have been found in the first.
_IN_BOTH_STEPS = ("resultant_without_length", "triangle_as_rectangle")
_ALIKE_AT_A_CUT = (("stretch_left_out", "load_left_out"), ("wrong_lever_arm",))


class Reading(NamedTuple):
    """An answer in our signs and x. It has several `values` if it can be read in several ways, the likeliest first."""

    question: Question
    values: Sequence[Value]
    written_in: Coordinate | None = None


class Unearned(NamedTuple):
    """The sheet's `wrong` answers, against those that are right or rightly `worked` from the loads."""

    wrong: int
    worked: int
    is_a_zero: bool


@dataclass
class Verdict:
    """A wrong answer that no slip explains has a step to `redo`: its own, or one left blank before it.

    `unearned` marks one that agrees with earlier wrong values on a sheet that shows no work on this beam.
    """

    question: Question
    verdict: Literal["right", "follows", "wrong"]
    mistakes: list[Mistake] = field(default_factory=list)
    redo: Name | None = None
    is_redo_certain: bool = False
    unearned: Unearned | None = None


# Σ coefficient·force + constant = 0, as a student wrote it.
Linear = tuple[Mapping[Name, float], float]


class Marker:
    """Of one exercise, for any number of sheets."""

    def __init__(self, exercise: Exercise, tolerance: Fraction) -> None:
        self.exercise, self.close = exercise, Closeness(exercise, tolerance)
        self.steps = Steps(exercise, self.close.number)
        self.diagnosis = Diagnosis(self.steps, self.close)

    @cached_property
    def main_unknowns(self) -> MainUnknowns:
        """Those that weigh most in the grade."""
        return MainUnknowns(self.exercise, self.close.number)

    def is_right(self, reading: Reading) -> bool:
        return any(self.close.is_right(reading.question, value, reading.written_in) for value in reading.values)

    def mark(self, readings: Sequence[Reading], wrong_equations: Sequence[Linear] = ()) -> list[Verdict]:
        """The readings come in the order of work.

        A right answer that the sheet does not ask for must cost nothing, yet it may point to a way of working that the
        student did not take. So the sheet is also marked without such answers, and the better marking stands.
        """
        best = _Marking(self, readings, wrong_equations).verdicts()
        extra = [own for own in best if own.verdict == "right" and not own.question.on_sheet]
        of_members = [own for own in extra if own.question.kind == "member"]
        for left_out in [extra] if of_members == extra else [of_members, extra]:
            if left_out and _wrong_count(best):
                found = {own.question.key: own for own in left_out}
                rest = [own for own in readings if own.question.key not in found]
                found |= {own.question.key: own for own in _Marking(self, rest, wrong_equations).verdicts()}
                best = min(best, [found[own.question.key] for own in readings], key=_wrong_count)
        return best

    def usual_slips(self, question: Question, earlier: Sequence[Question]) -> list[Fit]:
        """What each slip in its step would give, when the `earlier` answers are right."""
        written = {slot_of(own): self.close.floats(own.truth) for own in earlier if own.kind != "place"}
        return list(self.diagnosis.in_this_step(question, Reworking(self.steps, written)))


def _wrong_count(verdicts: Sequence[Verdict]) -> int:
    return sum(own.verdict == "wrong" for own in verdicts)


class _Marking:
    def __init__(self, marker: Marker, readings: Sequence[Reading], wrong_equations: Sequence[Linear]) -> None:
        self.steps, self.close, self.diagnosis = marker.steps, marker.close, marker.diagnosis
        self.readings, self.wrong_equations = readings, wrong_equations
        self.found: dict[str, Verdict] = {}
        # A student goes on with the values they wrote down, or with those still in their calculator.
        self.typed: dict[Hashable, Floats] = {}
        self.unrounded: dict[Hashable, Floats] = {}
        self.right: list[Given] = []
        self.nearly_right: list[Given] = []
        self.waiting: list[Given] = []
        self.carried: list[tuple[Mistake, Verdict]] = []
        self.confirmed: dict[str, set[Mistake]] = {}  # by the answer that they were found in
        self.evidence = self.riddles = self.searches = 0
        self.zeros: list[Verdict] = []

        for reading in readings:
            question = reading.question
            right = [v for v in reading.values if self.close.is_right(question, v, reading.written_in)]
            given = Given(question, self.close.floats((right or reading.values)[0]))
            if not right:
                self.waiting.append(given)
                continue
            exact = given.value if question.kind == "place" else self.close.floats(question.truth)
            self.evidence += any(given.value)
            self.found[question.key] = Verdict(question, "right")
            if self.close.is_rounding(given.value, exact):
                self._settle(given, self.found[question.key], exact)
                self.right.append(given)
            else:
                self.nearly_right.append(given)

    def verdicts(self) -> list[Verdict]:
        rounded = Reworking(self.steps, self.typed)
        for given in list(self.waiting) if self.typed != self.unrounded else ():
            if self._result(given, rounded):  # it carries only the rounding of right answers
                self.waiting.remove(given)
                self.found[given.question.key] = Verdict(given.question, "right")
        for given in self.nearly_right:
            self._settle(given, self.found[given.question.key], given.value)
        while self.waiting:
            given = self.waiting.pop(0)
            if not self._follows(given):
                self._charge(given)

        for verdict in self.found.values():
            confirmed = self.confirmed.get(verdict.question.key)
            verdict.mistakes = [mistake for mistake in verdict.mistakes if not confirmed or mistake in confirmed]
        self._withhold_unearned()
        return [self.found[reading.question.key] for reading in self.readings]

    def _settle(self, given: Given, verdict: Verdict, unrounded: Floats) -> None:
        self.found[given.question.key] = verdict
        self.typed[slot_of(given.question)] = given.value or (0.0,)
        self.unrounded[slot_of(given.question)] = unrounded or (0.0,)

    @property
    def _starts(self) -> list[Written]:
        return [self.unrounded] if self.typed == self.unrounded else [self.unrounded, self.typed]

    def _result(self, given: Given, reworking: Reworking) -> Result | None:
        results = reworking.results(given.question)
        return next((own for own in results if self.close.fits(given.question, given.value, own.value)), None)

    def _follows(self, given: Given) -> bool:
        has_errors = self.wrong_equations or any(verdict.verdict == "wrong" for verdict in self.found.values())
        result = next(self._from_earlier(given), None) if has_errors else None
        if result is None:
            return False
        self._settle(given, verdict := Verdict(given.question, "follows"), result.value)
        self.evidence += result.uses_loads and any(given.value)
        if not any(given.value):
            self.zeros.append(verdict)
        return True

    def _from_earlier(self, given: Given) -> Iterator[Result]:
        """From the values written before it, from the student's own equation, or by a slip that was already charged."""
        for written in self._starts:
            if result := self._result(given, reworking := Reworking(self.steps, written)):
                yield result
            yield from self._by_own_equation(given, reworking)

        fitting = [(slip, origin, self._repeated(given, slip)) for slip, origin in self.carried[-_MOST_CARRIED:]]
        for slip, origin, value in fitting:
            if value is not None:
                self.confirmed.setdefault(origin.question.key, set()).add(slip)
        yield from (Result(value, uses_loads=True) for _, _, value in fitting if value is not None)

    def _by_own_equation(self, given: Given, reworking: Reworking) -> Iterator[Result]:
        name = given.question.name
        for coefficients, constant in self.wrong_equations:
            if name and coefficients.get(name):
                rest = constant + sum(c * reworking.value(other) for other, c in coefficients.items() if other != name)
                if self.close.fits(given.question, given.value, value := (-rest / coefficients[name],)):
                    yield Result(value)

    def _repeated(self, given: Given, slip: Mistake) -> Floats | None:
        """The slip as it was made, made here again, or made throughout."""
        question = given.question
        if slip.kind == "reactions_swapped" and slip.target == question.name:
            other = next(origin.question for own, origin in self.carried if own == slip)
            return given.value if self.close.fits(question, given.value, self.close.floats(other.truth)) else None
        if (
            slip.where is None
            and slip.target is None
            and slip.kind in ("sign_reversed", "digits_swapped", "decimal_point")
        ):
            return None
        here = slip._replace(where=question.name or (question.gap, question.letter))
        ways = dict.fromkeys([(slip,), (slip, here), (slip._replace(where=None),)] if slip.where else [(slip,)])
        values = (self.diagnosis.gives(given, written, way) for written in self._starts for way in ways)
        found = next((value for value in values if value is not None), None)
        return self._at_the_cut(given, slip) if found is None and question.kind == "function" else found

    def _at_the_cut(self, given: Given, slip: Mistake) -> Floats | None:
        """A slip about a distributed load takes another form where the cut goes through that load."""
        kinds = next((kinds for kinds in _ALIKE_AT_A_CUT if slip.kind in kinds), ())
        fits = self._fits_here(given) if kinds else []
        return next(
            (fit.value for fit in fits if fit.mistake.kind in kinds and fit.mistake.target == slip.target), None
        )

    def _fits_here(self, given: Given) -> list[Fit]:
        for written in self._starts:
            candidates = self.diagnosis.in_this_step(given.question, Reworking(self.steps, written))
            if fits := self.diagnosis.fitting(given, candidates, self.evidence > 0):
                return fits
        return []

    def _fits_earlier(self, given: Given) -> list[Fit]:
        if self.riddles >= _MOST_RIDDLES or self.searches >= _MOST_SEARCHES or given.question.gaps:
            return []
        self.searches += 1
        fits = self.diagnosis.fitting(given, self.diagnosis.in_earlier_steps(given.question, self.unrounded))
        refuted = {
            mistake: self.diagnosis.is_refuted(self.right, self.unrounded, self.unrounded, [mistake])
            for mistake in dict.fromkeys(fit.mistake for fit in fits)
        }
        return [fit for fit in fits if not refuted[fit.mistake]]

    def _charge(self, given: Given) -> None:
        fits = self._fits_here(given)
        if not fits and self._after_a_sibling(given):
            return
        if not any(fit.mistake.kind == "sign_reversed" for fit in fits):
            fits += self._fits_earlier(given)
        self._wrong(given, fits)
        if not fits:
            self._point_at_a_blank(given)

    def _wrong(self, given: Given, fits: Sequence[Fit]) -> None:
        fits = sorted(fits, key=lambda fit: (fit.mistake.kind not in _CLASSIC, fit.mistake.kind in _FAR_FETCHED))
        verdict = Verdict(given.question, "wrong", list(dict.fromkeys(fit.mistake for fit in fits)))
        self._settle(given, verdict, fits[0].value if fits else given.value)
        self.carried += [(mistake, verdict) for mistake in reversed(verdict.mistakes)]

    def _after_a_sibling(self, given: Given) -> bool:
        """The student may have taken two steps the other way round, and slipped in the one that we take second."""
        for other in [other for other in self.waiting if self._are_siblings(given.question, other.question)][:6]:
            with_it = {**self.unrounded, slot_of(other.question): other.value or (0.0,)}
            fits = self._fits_here(other) if self._result(given, Reworking(self.steps, with_it)) else []
            if fits := [
                fit for fit in fits if other.question.kind == "function" or fit.mistake.kind not in _IN_BOTH_STEPS
            ]:
                self.waiting.remove(other)
                self._wrong(other, fits)
                if not self._follows(given):
                    self.waiting.insert(0, given)
                return True
        return False

    def _are_siblings(self, question: Question, other: Question) -> bool:
        exercise = self.steps.exercise
        if question.name and other.name:
            is_one_step = exercise.sources.get(question.name) is exercise.sources.get(other.name)
            return is_one_step or exercise.course.statics == "whole"
        return question.kind == other.kind == "function" and question.gap == other.gap

    def _point_at_a_blank(self, given: Given) -> None:
        """At the step whose result, if it was wrong, explains most of what is given and is refuted by nothing."""
        self.riddles += 1
        if self.riddles > _MOST_RIDDLES or given.question.gaps:
            return
        verdict, slot = self.found[given.question.key], slot_of(given.question)
        before = {other: value for other, value in self.unrounded.items() if other != slot}
        best: tuple[int, Name, Floats] | None = None
        for name, value in self.diagnosis.blank_values(given, before):
            after = {**before, name: value}
            if not self.diagnosis.is_refuted(self.right, before, after, ()):
                reworking = Reworking(self.steps, after)
                explained = sum(not own.question.gaps and bool(self._result(own, reworking)) for own in self.waiting)
                best = (explained, name, value) if best is None or explained > best[0] else best
        if best:
            verdict.redo, verdict.is_redo_certain = best[1], best[0] > 0
        if best and best[0]:
            self.typed[best[1]] = self.unrounded[best[1]] = best[2]

    def _withhold_unearned(self) -> None:
        """Guesses agree with each other by chance, and a copied sheet by design. Neither shows work on this beam."""
        is_plain = self.steps.exercise.is_a_plain_factor  # a slip there says nothing about the work on the loads
        wrong = [own for own in self.found.values() if own.verdict == "wrong" and not is_plain(own.question)]
        all_are_slips = len(wrong) <= _MOST_FORGIVEN and all(verdict.mistakes for verdict in wrong)
        shows_work = len(wrong) <= max(self.evidence, 1) or all_are_slips
        following = [verdict for verdict in self.found.values() if verdict.verdict == "follows"]
        for verdict in following if not shows_work else self.zeros if not self.evidence else ():
            verdict.verdict, verdict.unearned = "wrong", Unearned(len(wrong), self.evidence, is_a_zero=shows_work)
