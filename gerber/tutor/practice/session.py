"""A beam worked one answer at a time. It has no input or output of its own, so any front end can drive it."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from gerber.document.blocks import Block, paragraph
from gerber.messages import Message, listed, plural, sentence
from gerber.model.methods import END_MOMENT_METHODS
from gerber.notation.conventions import origin_of
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline
from gerber.reading.expressions.tokens import BadValue
from gerber.reading.keywords import match_name
from gerber.tutor.marking.causes import cause_of
from gerber.tutor.marking.conventions import convention_of
from gerber.tutor.marking.marker import Marker
from gerber.tutor.marking.verdicts import Reading
from gerber.tutor.practice.hints import hints_for, worked_step
from gerber.tutor.questions import Question
from gerber.tutor.sheets.answers import Entry
from gerber.tutor.sheets.meanings import meaning
from gerber.tutor.sheets.question_names import Names
from gerber.tutor.sheets.template import resting_part
from gerber.tutor.sheets.typed_values import typed_value
from gerber.tutor.writing import label_of, name_of

_SENSES = {
    "V": Message("{force}, upward on {part}"),
    "H": Message("{force}, to the right on {part}"),
    "M": Message("{force}, counter-clockwise on {part}"),
}


class Response(NamedTuple):
    verdict: Literal["right", "wrong", "unreadable"]
    message: str


class Practice:
    """It moves on to the next question after a right answer, or after `step`."""

    def __init__(self, marker: Marker) -> None:
        self.marker, self.exercise, self._names = marker, marker.exercise, Names(marker.exercise)
        self.position = self.tries = self.right_at_once = self._hints_given = 0
        by_three_moments = self.exercise.course.method not in END_MOMENT_METHODS
        # None stands for the question of which part comes first.
        self.questions: list[Question | None] = [None] if self._asks_for_a_part else []
        self.questions += [
            own
            for own in self.exercise.questions
            if own.on_sheet or (own.kind == "load term" and own.truth and by_three_moments)
        ]

    @property
    def _asks_for_a_part(self) -> bool:
        return len(self.exercise.analysis.parts) > 1 and self.exercise.course.statics == "parts"

    @property
    def is_finished(self) -> bool:
        return self.position == len(self.questions)

    @property
    def question(self) -> Question | None:
        return self.questions[self.position]

    @property
    def earlier(self) -> list[Question]:
        """Those whose right answers the student has seen."""
        return [question for question in self.questions[: self.position] if question]

    def _notation(self) -> Notation:
        """A new one for each hint and step, so that each tells all that it needs."""
        return Notation(self.exercise.structure, self.exercise.course)

    def prompt(self) -> Inline:
        notation, question = self._notation(), self.question
        if question is None:
            parts = ", ".join(bar.name for bar in self.exercise.decomposition.bars)
            return notation.sentence("Which part is solved first ({parts})?", parts=parts)

        asked: Inline = (
            name_of(notation, question) if question.table in ("reactions", "hinges") else label_of(notation, question)
        )
        if question.kind == "function" and (part := question.part):
            coordinate, piece = notation.coordinate(part, question.gap), notation.piece(part, "M", question.gap)
            own = notation.along(coordinate)
            extent = own.extent(piece.start, piece.end)
            asked = own.sentence(
                "{function}({x}), {origin}, {extent}",
                function=asked,
                origin=origin_of(notation, coordinate),
                extent=extent,
            )
        elif question.kind == "load term":
            asked = notation.sentence("{name}, the load term times EI", name=asked)
        elif question.kind == "member":
            asked = [name_of(notation, question), ", ", meaning(notation, self.exercise, question)]
        elif resting := resting_part(self.exercise, question):
            asked = notation.worded(_SENSES[question.letter], force=asked, part=resting)
        return [notation.heading(asked, notation.unit(question.letter)), ":"]

    def answer(self, text: str) -> Response:
        response = self._judge(self.question, text) if self.question else self._judge_part(text.strip())
        if response.verdict == "right":
            self.right_at_once += not (self.tries or self._hints_given)
            self._move_on()
        self.tries += response.verdict == "wrong"
        return response

    def _judge(self, question: Question, text: str) -> Response:
        try:
            entry = Entry(question, text, typed_value(self.exercise, question, text))
        except BadValue as error:
            return Response("unreadable", sentence("That cannot be read: {cause}.", cause=str(error).rstrip(".")))
        reading = convention_of(self.exercise, self.exercise.course).reading(self._names, entry)
        verdict = self.marker.mark([*(Reading(own, [own.truth]) for own in self.earlier), reading])[-1]
        if verdict.verdict == "right":
            return Response("right", sentence("Right."))
        return Response(
            "wrong", sentence("Not yet: {cause}.", cause=cause_of(self._notation(), self.exercise, verdict))
        )

    def _judge_part(self, reply: str) -> Response:
        names = [bar.name for bar in self.exercise.decomposition.bars]
        if (name := match_name(reply, names) or match_name(reply[::-1], names)) is None:
            return Response("unreadable", sentence("The parts are {parts}.", parts=listed(names)))
        if name in self.exercise.decomposition.unloaded_by_others():
            return Response("right", sentence("Right."))
        cause = sentence("Not yet: a part that rests on {part} loads it with a force that is still unknown.", part=name)
        return Response("wrong", cause)

    def hint(self) -> Sequence[Block]:
        """Each goes further than the last, and the last one stays."""
        if self.question is None:
            hints: Sequence[Sequence[Block]] = [[paragraph(sentence("Start with a part that no other part rests on."))]]
        else:
            hints = hints_for(self._notation(), self.exercise, self.question, self.earlier)
        self._hints_given += 1
        return hints[min(self._hints_given, len(hints)) - 1]

    def step(self) -> Sequence[Block]:
        """The answer, worked."""
        question, first = self.question, self.exercise.decomposition.unloaded_by_others()[0]
        self._move_on()
        if question is None:
            return [paragraph(sentence("Start with {part}: no other part has to be solved before it.", part=first))]
        return worked_step(self._notation(), self.exercise, question)

    def _move_on(self) -> None:
        self.position, self.tries, self._hints_given = self.position + 1, 0, 0

    def summary(self) -> str:
        return plural(
            "Right at the first try: {right} of {count} question.",
            "Right at the first try: {right} of {count} questions.",
            self.position,
            right=self.right_at_once,
        )
