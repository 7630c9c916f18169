"""Judging answers one after another, so that a slip is reported once, where it was made."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number
from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.statics import Body, Sum
from gerber.tutor.closeness import Closeness
from gerber.tutor.mistakes import Mistake, described, possible
from gerber.tutor.questions import Course, Question
from gerber.tutor.reworking import Reworking


class Verdict(NamedTuple):
    """`causes` pairs the kind of each mistake that fits with its description."""

    question: Question
    value: Number
    unrounded: Number
    verdict: Literal["right", "follows", "wrong"]
    causes: Sequence[tuple[str, str]] = ()
    slips: Sequence[Mistake] = ()


class Marker:
    def __init__(self, course: Course, tolerance: Fraction) -> None:
        self.course, self.close = course, Closeness(course, tolerance)

    def mark(self, answers: Mapping[str, Sequence[Number]]) -> list[Verdict]:
        """Each answer comes as its possible readings, the likeliest first."""
        waiting = [question for question in self.course.questions if question.key in answers]
        done: list[Verdict] = []
        while waiting:
            question = waiting.pop(0)
            verdict = self.judge(question, answers[question.key], done)
            if verdict.verdict == "wrong" and not verdict.causes:
                # The student may have taken two steps the other way round, and slipped in the second.
                by_statics = question.name and isinstance(self.course.sources.get(question.name), Body)
                for other in (other for other in waiting if self._are_siblings(question, other)):
                    first = self.judge(other, answers[other.key], done)
                    # A slip about a force would show in both equations of a body, and was not found.
                    in_one_step = "sign_reversed" in dict(first.causes) or not by_statics
                    if not (first.causes and in_one_step):
                        continue
                    second = self.judge(question, answers[question.key], [*done, first])
                    if second.verdict == "follows":
                        waiting.remove(other)
                        done.append(first)
                        verdict = second
                        break
            done.append(verdict)
        order = {question.key: position for position, question in enumerate(self.course.questions)}
        return sorted(done, key=lambda verdict: order[verdict.question.key])

    def _are_siblings(self, question: Question, other: Question) -> bool:
        if question.name and other.name:
            sources = self.course.sources
            return question.name in sources and sources[question.name] is sources.get(other.name)
        return question.kind == other.kind == "function" and question.gap == other.gap

    def judge(self, question: Question, readings: Sequence[Number], done: Sequence[Verdict]) -> Verdict:
        for value in readings:
            if self._is_true(question, value):
                return Verdict(question, value, value if question.kind == "place" else question.truth, "right")
        value = readings[0]
        sound = {verdict.question.key: verdict.value for verdict in done if verdict.verdict == "right"}
        if sound and self._match(question, value, [Reworking(self.course, sound)]) is not None:
            return Verdict(question, value, value, "right")  # it carries their rounding, and no error
        # A student goes on with the values they wrote down, or with those still in their calculator.
        as_given = Reworking(self.course, {verdict.question.key: verdict.value for verdict in done})
        unrounded = Reworking(self.course, {verdict.question.key: verdict.unrounded for verdict in done})
        starts = [as_given] if as_given.answers == unrounded.answers else [unrounded, as_given]
        if (match := self._match(question, value, starts)) is not None:
            return Verdict(question, value, match, "follows" if len(sound) < len(done) else "right")
        for slip in dict.fromkeys(slip for verdict in done for slip in verdict.slips):
            if (match := self._match(question, value, self._with(slip, starts))) is not None:
                return Verdict(question, value, match, "follows")
        matches = {slip: self._match(question, value, self._with(slip, starts)) for slip in self._suspects(as_given)}
        fitting = [slip for slip, match in matches.items() if match is not None]
        causes = dict(self._plain_slips(question, value, as_given))
        local = {slip[:2] for slip in fitting if slip.body}
        told = [slip for slip in fitting if slip.body or slip[:2] not in local]
        texts = {slip[:2]: (slip.kind, described(slip, self.course.cut)) for slip in reversed(told)}
        slips = [*fitting, *(slip._replace(body=None) for slip in fitting)]
        meant = matches[fitting[0]] if fitting else value
        if "sign_reversed" in causes and question.kind == "force" and self.close(question, value, -question.truth):
            meant = -question.truth
        return Verdict(question, value, meant, "wrong", [*causes.items(), *reversed(texts.values())], slips)

    def _is_true(self, question: Question, value: Number) -> bool:
        if question.kind != "place":
            return self.close(question, value, question.truth)
        assert question.part
        level = [
            (p.start, p.end)
            for p in question.part.M.pieces
            if len(p.terms) < 2 and {p.start, p.end} <= set(question.truth)
        ]
        inside = any(float(start) <= float(value) <= float(end) for start, end in level)
        return inside or any(self.close(question, value, x) for x in question.truth)

    def _match(self, question: Question, value: Number, reworkings: Iterable[Reworking]) -> Number | None:
        """The result of the first route that gives the student's value."""
        candidates = (candidate for reworking in reworkings for candidate in reworking.routes(question))
        return next((candidate for candidate in candidates if self.close(question, value, candidate)), None)

    def _with(self, slip: Mistake, starts: Iterable[Reworking]) -> Iterator[Reworking]:
        """The slip made in this step, in the steps left blank before it, or in both."""
        for start in starts:
            yield (throughout := Reworking(self.course, start.answers, slip))
            if start.has_blanks:
                yield Reworking(self.course, start.answers, slip, blanks=start)
                yield Reworking(self.course, start.answers, blanks=throughout)

    def _suspects(self, reworking: Reworking) -> list[Mistake]:
        """Every usual mistake in the steps that this answer was worked from."""
        suspects = []
        for (first, last, axial), body in reworking.visited.items():
            for mistake in possible(self.course.cut, body, axial):
                suspects += [mistake._replace(body=(first, last))] * (mistake.kind != "couple_on_wrong_side") + [
                    mistake
                ]
        for work in reworking.systems_visited:
            suspects += [Mistake("overhang_left_out", body.steps[-1].unknown) for body in work.overhangs.values()]
        return list(dict.fromkeys(suspects))

    def _plain_slips(self, question: Question, value: Number, reworking: Reworking) -> Iterator[tuple[str, str]]:
        """Those that change the answer itself, and not the forces it comes from."""
        is_function, part = question.kind == "function", question.part
        truths = list(question.truth) if question.kind == "place" else [question.truth]
        for right in [*truths, *reworking.routes(question)]:
            if self.close(question, value, poly.scale(right, -1) if is_function else -right):
                yield "sign_reversed", "the sign is reversed: look at the sign convention"
            if not part or question.kind not in ("function", "place"):
                continue
            origin = self.course.structure.names[part._bar.first]
            start = part._offsets[question.gap - part._bar.first] if is_function else 0
            for kind, by, text in (
                ("global_x", part.start, f"the global x was used for the local x, which starts at {origin}"),
                ("segment_x", -start, f"x was measured from the segment's start, but the part's x starts at {origin}"),
            ):
                moved = [poly.shift(right, -by), poly.shift(right, by)] if is_function else [right + by]
                if by and any(
                    self.close(question, value, candidate) for candidate in moved[: 2 if kind == "global_x" else 1]
                ):
                    yield kind, text


def step_to_redo(course: Course, question: Question) -> str:
    structure = course.structure
    if question.name is None:
        assert question.part
        segment = structure.stretch_name(question.gap, question.gap + 1)
        if question.kind == "function":
            total = {"N": "ΣX", "Q": "ΣY", "M": "ΣM"}[question.letter]
            return f"{total} = 0 at a cut in {segment}, with x from {structure.names[question.part._bar.first]}"
        if question.kind == "ordinate":
            return f"M(x) of {segment}, taken at that point"
        return f"the values on {question.part.name} at the ends, at the jumps and where the slope is zero"
    source, name = course.sources.get(question.name), structure.names[question.name.point]
    if isinstance(source, Continuous):
        return f"the three-moment equation at {name}"
    if isinstance(source, Body):
        centre = next(step.centre for step in source.steps if step.unknown == question.name)
        total = f"ΣM_{structure.names[centre.point]}" if centre else "ΣX" if question.letter == "H" else "ΣY"
        body = structure.stretch_name(source.first, source.last) if source.first < source.last else name
        return f"{total} = 0 for {body}"
    if isinstance(source, Sum):
        return f"the equilibrium of what meets at {name}, and the sum of the two sides"
    return f"the sharing of the horizontal load at {name}" if source else f"the list of the forces that act at {name}"
