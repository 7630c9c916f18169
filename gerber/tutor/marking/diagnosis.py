"""Seeking the slip behind one wrong answer."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from gerber.analysis.actions import Name
from gerber.analysis.record import Analysis
from gerber.tutor.closeness import Closeness, Floats, value_of
from gerber.tutor.questions import Question
from gerber.tutor.reworking.other_beams import answer_on, other_beams
from gerber.tutor.reworking.reworking import Reworking, Written, slot_of
from gerber.tutor.reworking.slips_in_answers import plain_slips
from gerber.tutor.reworking.slips_in_sums import Mistake
from gerber.tutor.reworking.steps import Steps
from gerber.tutor.reworking.sums_of_terms import Route, added

# On a sheet that shows no work, a zero is a guess unless one of these gives it.
_MAY_GIVE_ZERO = (
    "clamp_as_pin",
    "hinge_force_left_out",
    "hinge_as_support",
    "extreme_at_a_point",
    "spans_as_simple",
    "factor_of_a_clamp",
)
_MOST_SUSPECTS = 600


class Fit(NamedTuple):
    """A slip, and the unrounded value that it gives."""

    mistake: Mistake
    value: Floats


class Given(NamedTuple):
    question: Question
    value: Floats


class Diagnosis:
    def __init__(self, steps: Steps, close: Closeness) -> None:
        self.steps, self.close = steps, close
        # What each mistake makes of the blank steps holds until another force is written.
        self._forces: Written = {}
        self._mistaken: dict[Mistake, Reworking] = {}

    @cached_property
    def other_beams(self) -> dict[Mistake, Analysis]:
        return other_beams(self.steps.exercise.structure)

    def in_this_step(self, question: Question, reworking: Reworking) -> Iterator[Fit]:
        """Every usual slip of the step itself, with what it would give."""
        rights = [
            self.close.floats(truth) for truth in (question.truth if question.kind == "place" else [question.truth])
        ]
        if question.kind != "place":
            rights += [result.value for result in reworking.results(question)][:1]
        for right in dict.fromkeys(rights):
            yield from (Fit(*slip) for slip in plain_slips(question, right, reworking))

        for route in reworking.routes(question):
            if route.usual:
                result = reworking.along(route)
                for mistake in route.changes:
                    wrong = reworking.read_off(question, reworking.changed(result, route, mistake))
                    yield Fit(mistake._replace(where=route.step), wrong)
        if question.name and (system := self.steps.system(question.name)):
            for mistake in system.mistakes():
                mistaken = Reworking(self.steps, reworking.written, [mistake])
                yield from (Fit(mistake, value) for value in mistaken.by_system(question))

    def in_earlier_steps(self, question: Question, written: Written) -> Iterator[Fit]:
        """Every usual slip of the steps that were left blank, and about the beam itself."""
        for mistake, other in self.other_beams.items():
            if (value := answer_on(other, question, self.close.number)) is not None:
                yield Fit(mistake, value)
        forces: Written = {name: value for name, value in written.items() if isinstance(name, Name)}
        if forces != self._forces:
            self._forces, self._mistaken = forces, {}
        for mistake in self._suspects(question, written)[-_MOST_SUSPECTS:]:
            if mistake not in self._mistaken:
                self._mistaken[mistake] = Reworking(self.steps, self._forces, [mistake])
            yield from (Fit(mistake, value) for value in self._mistaken[mistake].usual_results(question))

    def blanks_before(self, question: Question, written: Written) -> Reworking:
        reworking = Reworking(self.steps, written)
        for _ in reworking.usual_results(question):
            pass
        return reworking

    def _suspects(self, question: Question, written: Written) -> list[Mistake]:
        suspects: list[Mistake] = []
        for way in {id(way): way for way in self.blanks_before(question, written).blanks.values()}.values():
            if not isinstance(way, Route):
                suspects += way.mistakes()
                continue
            for mistake in way.changes:
                suspects += [mistake._replace(where=way.step), mistake._replace(where=way.body)]
                if not isinstance(mistake.target, Name):
                    suspects.append(mistake)
        return list(dict.fromkeys(suspects))

    def fitting(self, given: Given, candidates: Iterator[Fit], shows_work: bool = False) -> list[Fit]:
        is_zero = not (any(given.value) or shows_work)
        return [
            fit
            for fit in candidates
            if self.close.gives(given.question, given.value, fit.value)
            and (not is_zero or fit.mistake.kind in _MAY_GIVE_ZERO)
        ]

    def gives(self, given: Given, written: Written, mistakes: Sequence[Mistake]) -> Floats | None:
        """The unrounded value, if those mistakes lead to the given one."""
        question = given.question
        if mistakes and mistakes[0] in self.other_beams:
            value = answer_on(self.other_beams[mistakes[0]], question, self.close.number)
            return value if value is not None and self.close.fits(question, given.value, value) else None
        without_it = {slot: value for slot, value in written.items() if slot != slot_of(question)}
        results = Reworking(self.steps, without_it, mistakes).results(question)
        return next((own.value for own in results if self.close.fits(question, given.value, own.value)), None)

    def is_refuted(self, right: Sequence[Given], before: Written, after: Written, mistakes: Sequence[Mistake]) -> bool:
        """Whether an answer that is right could not be so, with those mistakes and the values `after`."""
        return any(
            not given.question.gaps and not self._is_usual(given, after, mistakes) and self._is_usual(given, before, ())
            for given in right
        )

    def _is_usual(self, given: Given, written: Written, mistakes: Sequence[Mistake]) -> bool:
        if mistakes and mistakes[0] in self.other_beams:
            value = answer_on(self.other_beams[mistakes[0]], given.question, self.close.number)
            return value is None or self.close.fits(given.question, given.value, value)
        without_it = {slot: value for slot, value in written.items() if slot != slot_of(given.question)}
        first = next(Reworking(self.steps, without_it, mistakes).usual_results(given.question), given.value)
        return self.close.fits(given.question, given.value, first)

    def blank_values(self, given: Given, written: Written) -> Iterator[tuple[Name, Floats]]:
        """Each blank force, in the order of work, with the value of it that would give the answer."""
        question, places = given.question, self.close.places(given.question)
        reworking = self.blanks_before(question, written)
        results = list(reworking.usual_results(question))
        for name in [name for name in reworking.blanks if name.letter in "HVM" and name in self.steps.exercise.sources]:
            value = reworking.value(name)
            moved = Reworking(self.steps, {**written, name: (value + 1,)}).usual_results(question)
            for result, other in zip(results, moved):
                slopes = [value_of(added(other, result, -1), x) for x in places]
                if (weight := sum(slope**2 for slope in slopes)) < 1e-18:
                    continue
                misses = added(given.value, result, -1)
                step = sum(slope * value_of(misses, x) for slope, x in zip(slopes, places)) / weight
                if self.close.fits(question, given.value, added(result, added(other, result, -1), step)):
                    yield name, (value + step,)
                    break
