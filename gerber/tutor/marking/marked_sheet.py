"""One sheet marked: its conventions recognised, its equations and answers judged, and its grade."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from gerber.algebra.numbers import from_float
from gerber.errors import GerberError
from gerber.messages import Message, sentence
from gerber.notation.notation import Notation
from gerber.notation.phrases import text_of
from gerber.tutor.closeness import Floats
from gerber.tutor.marking.causes import cause_of, faults_of, likeliest
from gerber.tutor.marking.conventions import Recognised, Recogniser
from gerber.tutor.marking.equation_faults import Judged, judge_equation
from gerber.tutor.marking.grade import Attempt, Grade, Work, grade_of
from gerber.tutor.marking.marker import Marker, Reading, Verdict
from gerber.tutor.questions import Exercise, Question
from gerber.tutor.reworking.reworking import slot_of
from gerber.tutor.sheets.answers import Sheet
from gerber.tutor.sheets.own_equations import OwnEquation

FOLLOWS = Message("it rightly follows from an earlier wrong value")
EARNS_CREDIT = ("right", "follows")
_OF_ARITHMETIC = ("sign_reversed", "digits_swapped", "decimal_point", "radians", "other_convention")


class Answer(NamedTuple):
    """`cause` is None for a right answer. `mistakes` holds the kind of each usual mistake that fits."""

    name: str
    verdict: Literal["right", "follows", "wrong", "unreadable"]
    cause: str | None
    mistakes: tuple[str, ...]
    typed: str


class Marked(NamedTuple):
    """`questions` holds each answer's, where it has one."""

    exercise: Exercise
    student: str
    answers: list[Answer]
    questions: Sequence[Question | None]
    conventions: list[str]
    grading: Grade

    @property
    def credit(self) -> int:
        return sum(answer.verdict in EARNS_CREDIT for answer in self.answers)

    @property
    def score(self) -> float:
        """Out of the answers given."""
        return self.credit / len(self.answers) if self.answers else 0.0

    @property
    def asked(self) -> list[str]:
        return [question.key for question in self.exercise.questions if question.on_sheet]

    @property
    def grade(self) -> float:
        """Out of the whole sheet."""
        return self.grading.share

    @property
    def unanswered(self) -> list[str]:
        given = {answer.name for answer in self.answers}
        return [key for key in self.asked if key not in given]


def as_tolerance(tolerance: float) -> Fraction:
    if not (isinstance(tolerance, int | float | Fraction) and 0 <= tolerance < 1):
        raise GerberError(sentence("the tolerance must be a share from 0 to below 1, such as 0.01 for 1%"))
    return from_float(float(tolerance))


def mark_sheet(marker: Marker, sheet: Sheet, is_course_required: bool = False) -> Marked:
    exercise, notation = sheet.exercise, sheet.names.notation
    order = {question.key: position for position, question in enumerate(exercise.questions)}
    entries = sorted(sheet.entries.values(), key=lambda entry: order.get(entry.question.key, len(order)))
    recogniser = Recogniser(marker, sheet.names, entries)
    recogniser.recognise()
    recogniser.by_equations(
        lambda way: {own.key for own in sheet.equations if judge_equation(marker, own, way, {}).faults}
    )
    convention, recognised = recogniser.convention, recogniser.found
    readings = _with_both_ends_read_alike([convention.reading(sheet.names, entry) for entry in entries])

    written = {slot_of(own.question): marker.close.floats(own.values[0]) for own in readings if own.question.name}
    judged = [judge_equation(marker, equation, convention, written) for equation in sheet.equations]
    answers = []
    for equation, (faults, follows, *_) in zip(sheet.equations, judged):
        if faults:
            kinds = tuple(dict.fromkeys(fault.slip.kind if fault.slip else f"term_{fault.kind}" for fault in faults))
            answers.append(Answer(equation.key, "wrong", faults_of(notation, exercise, faults), kinds, equation.text))
        else:
            answers.append(
                Answer(
                    equation.key,
                    "follows" if follows else "right",
                    str(FOLLOWS) if follows else None,
                    (),
                    equation.text,
                )
            )

    verdicts = marker.mark(readings, [own.linear for own in judged if own.faults])
    by_entry = {
        entry.question.key: _answer(notation, exercise, verdict, entry.text)
        for entry, verdict in zip(entries, verdicts)
    }
    for own in recognised:
        if own.is_never_free or (own.is_ruled and is_course_required):
            by_entry |= _charged_once(notation, own, by_entry)

    attempts = [_of_an_equation(equation, own) for equation, own in zip(sheet.equations, judged)]
    for answer, reading, verdict in zip(by_entry.values(), readings, verdicts):
        attempts.append(_of_an_answer(marker, answer, reading, verdict))
    grading = grade_of(exercise, marker.main_unknowns, attempts)

    unreadable = [Answer(entry.name, "unreadable", entry.reason, (), entry.text) for entry in sheet.unreadable]
    questions = [*(None for _ in answers), *(verdict.question for verdict in verdicts), *(None for _ in unreadable)]
    conventions = [text_of(notation.worded(own.words)) for own in recognised]
    return Marked(exercise, sheet.student, [*answers, *by_entry.values(), *unreadable], questions, conventions, grading)


def _with_both_ends_read_alike(readings: Sequence[Reading]) -> list[Reading]:
    """q·l²/8 is right beside a pinned end that was released. With the same at that end too, it is a wrong formula."""
    sizes = {own.question.name: own.values[0] for own in readings if own.question.table == "fixed_end_moments"}
    alike = []
    for reading in readings:
        name = reading.question.name
        if name and name in sizes:
            far_end = name._replace(point=name.toward, toward=name.point)
            if sizes[name] and sizes.get(far_end) == -sizes[name]:
                reading = reading._replace(values=reading.values[:1])
        alike.append(reading)
    return alike


def blank_sheet(marker: Marker, student: str) -> Marked:
    """The marks of a student who answered nothing."""
    return Marked(marker.exercise, student, [], [], [], grade_of(marker.exercise, marker.main_unknowns, []))


def _of_an_equation(equation: OwnEquation, judged: Judged) -> Attempt:
    if not judged.faults:
        work = Work.FOLLOWS if judged.follows else Work.RIGHT
    elif judged.is_mostly_right:
        work = Work.PRINCIPLE
    else:
        work = Work.GUESS
    return Attempt(equation.key, work, is_axial=equation.axial)


def _of_an_answer(marker: Marker, answer: Answer, reading: Reading, verdict: Verdict) -> Attempt:
    question = reading.question
    value = marker.close.floats(reading.values[0])
    return Attempt(answer.name, _work_in(answer, verdict, value), question, value, marker.close.floats(question.truth))


def _work_in(answer: Answer, verdict: Verdict, value: Floats) -> Work:
    if answer.verdict == "right":
        return Work.RIGHT
    if answer.verdict == "follows":
        return Work.FOLLOWS
    if verdict.unearned or not any(value):
        return Work.GUESS
    if not answer.mistakes:
        return Work.UNEXPLAINED
    return Work.ARITHMETIC if answer.mistakes[0] in _OF_ARITHMETIC else Work.PRINCIPLE


def _answer(notation: Notation, exercise: Exercise, verdict: Verdict, typed: str) -> Answer:
    if verdict.verdict != "wrong":
        return Answer(
            verdict.question.key, verdict.verdict, str(FOLLOWS) if verdict.verdict == "follows" else None, (), typed
        )
    kinds = tuple(dict.fromkeys(likeliest(notation, exercise, verdict.mistakes).values()))
    return Answer(verdict.question.key, "wrong", cause_of(notation, exercise, verdict), kinds, typed)


def _charged_once(notation: Notation, recognised: Recognised, answers: dict[str, Answer]) -> dict[str, Answer]:
    """The first answer that needs the convention is wrong, and the others follow."""
    keys = [key for key in recognised.keys if answers[key].verdict in EARNS_CREDIT]
    cause = sentence(
        "on your sheet {convention}, which is not this course's way",
        convention=text_of(notation.worded(recognised.words)),
    )
    charged = {
        key: answers[key]._replace(verdict="wrong", cause=cause, mistakes=("other_convention",)) for key in keys[:1]
    }
    return charged | {key: answers[key]._replace(verdict="follows", cause=str(FOLLOWS)) for key in keys[1:]}
