"""The marked answers of one student, and of a class."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from gerber.algebra.numbers import from_float, is_plain
from gerber.api import data
from gerber.api.beam import Beam
from gerber.api.results import Result
from gerber.api.solving import solve, with_given_values
from gerber.document.blocks import Block, Document, Inline, Section, Table, say
from gerber.errors import GerberError, counted, listed
from gerber.explain.problem import notes_of
from gerber.explain.style import Style
from gerber.notation.math import Math, X, equation, symbol
from gerber.notation.notation import Notation
from gerber.reading import files
from gerber.tutor.answers import Sheet, quoted_values
from gerber.tutor.marker import Marker, Verdict, step_to_redo
from gerber.tutor.questions import Course, Question

FOLLOWS = "it rightly follows from an earlier wrong value"


class Answer(NamedTuple):
    """`cause` is None for a right answer. `mistakes` holds the kind of each usual mistake that fits."""

    name: str
    verdict: Literal["right", "follows", "wrong"]
    cause: str | None
    mistakes: tuple[str, ...]
    typed: str


def cause_of(course: Course, verdict: Verdict) -> str | None:
    if verdict.verdict != "wrong":
        return FOLLOWS if verdict.verdict == "follows" else None
    if not verdict.causes:
        return f"none of the usual mistakes gives this value. Redo {step_to_redo(course, verdict.question)}"
    return "; or ".join(text for _, text in verdict.causes)


def right_value(notation: Notation, question: Question) -> Math:
    if question.kind == "function":
        return equation(symbol(question.letter).of(X), notation.polynomial(question.truth))
    value = question.truth[0] if question.kind == "place" else question.truth
    return notation.result(symbol(question.key), value, notation.unit(question.letter))


class Marking(Result):
    """`answers` in load-transfer order; `score` is the share of them that are right or follow."""

    def __init__(self, course: Course, sheet: Sheet, verdicts: Sequence[Verdict], show: bool) -> None:
        self._course, self._verdicts, self._show = course, verdicts, show
        self.student = sheet.student
        self.answers = [
            Answer(v.question.key, v.verdict, cause_of(course, v), tuple(dict(v.causes)), sheet.typed[v.question.key])
            for v in verdicts
        ]
        self.score = sum(answer.verdict != "wrong" for answer in self.answers) / len(self.answers)
        self.unanswered = [q.key for q in course.questions if q.on_sheet and q.key not in sheet.answers]

    def to_dict(self, exact: bool = False) -> dict[str, Any]:
        encode = data.encoder(self._course.structure, exact)
        answers = [answer._asdict() | {"mistakes": list(answer.mistakes)} for answer in self.answers]
        for answer, (question, *_) in zip(answers, self._verdicts if self._show else ()):
            several = question.kind in ("function", "place")
            answer["expected"] = [encode(value) for value in question.truth] if several else encode(question.truth)
        return {
            "format": data.FORMAT,
            "score": self.score,
            "answers": answers,
            "unanswered": self.unanswered,
            "notes": self._course.structure.remarks,
        }

    def _document(self, style: Style) -> Document:
        notation = style.notation(self._course.structure)
        rows = [[answer.name, answer.typed, answer.verdict] for answer in self.answers]
        structure = self._course.structure
        blocks: list[Block] = [
            *notes_of(structure, map(str, structure.warnings)),
            Table(["Answer", "Yours", "Verdict"], rows),
        ]
        for answer, verdict in zip(self.answers, self._verdicts):
            shown: Inline = [" Right is ", right_value(notation, verdict.question), "."] if self._show else ""
            if answer.verdict == "wrong" or (answer.verdict == "follows" and self._show):
                blocks.append(say(f"{answer.name}: {answer.cause}.", shown))
        if any(answer.verdict == "follows" for answer in self.answers):
            blocks.append(say(f'An answer marked "follows" earns its credit: {FOLLOWS}.'))
        credit = sum(answer.verdict != "wrong" for answer in self.answers)
        blank = f" Not answered: {listed(self.unanswered)}." if self.unanswered else ""
        blocks.append(say(f"Score: {credit} of {counted(len(self.answers), 'answer')} ({self.score:.0%}).{blank}"))
        title = f"Answers of {self.student}" if self.student else "Your answers"
        return Document(self._course.structure.title or "Marking", [Section(title, blocks, step=False)], numbered=False)

    def _rows(self, style: Style) -> list[list[Any]]:
        return [["name", "verdict", "cause"], *([a.name, a.verdict, a.cause or ""] for a in self.answers)]


def check(
    beam: Beam, answers: Mapping[str, Any] | str | os.PathLike[str], *, tolerance: float = 0.01, show: bool = False
) -> Marking:
    """Mark an answers file, or a mapping with its keys. Only with `show` does feedback hold the right values.

    `tolerance` is relative. Raises GerberError if the answers cannot be read.
    """
    return marked(Course(solve(beam)), answers, tolerance, show)


def as_tolerance(tolerance: float) -> Fraction:
    if not (isinstance(tolerance, int | float | Fraction) and 0 <= tolerance < 1):
        raise GerberError("the tolerance must be a share from 0 to below 1, such as 0.01 for 1%")
    return from_float(float(tolerance))


def marked(
    course: Course,
    answers: Mapping[str, Any] | str | os.PathLike[str],
    tolerance: float,
    show: bool,
    encoding: str | None = None,
) -> Marking:
    marker = Marker(course, as_tolerance(tolerance))
    if isinstance(answers, str | os.PathLike):
        sheet = Sheet(course, files.load(answers, encoding, quoted_values).mapping, str(answers))
    else:
        sheet = Sheet(course, answers)
    alphabet = course.structure.alphabet
    values = [
        value for found, *_ in sheet.answers.values() for value in (found if isinstance(found, tuple) else [found])
    ]
    if alphabet and len(alphabet.given) == len(alphabet.names) and all(map(is_plain, values)):
        in_numbers = with_given_values(course.solution)
        assert in_numbers
        return marked(Course(in_numbers), answers, tolerance, show, encoding)
    return Marking(course, sheet, marker.mark(sheet.answers), show)


def class_rows(course: Course, results: Mapping[str, Marking | GerberError]) -> list[list[Any]]:
    """One row a file. `score` is out of the answers given, and `credit` counts them."""
    answered = {answer.name for result in results.values() if isinstance(result, Marking) for answer in result.answers}
    keys = [question.key for question in course.questions if question.key in answered]
    rows: list[list[Any]] = [["file", "name", "score", "credit", "answered", *keys, "causes", "error"]]
    for file, result in results.items():
        if isinstance(result, GerberError):
            rows.append([file, *[""] * (len(keys) + 5), " ".join(str(result).split())])
            continue
        verdicts = {answer.name: answer.verdict for answer in result.answers}
        causes = " | ".join(f"{a.name}: {a.cause}" for a in result.answers if a.verdict == "wrong")
        credit = sum(verdict != "wrong" for verdict in verdicts.values())
        rows.append(
            [
                file,
                result.student,
                round(result.score, 4),
                credit,
                len(verdicts),
                *(verdicts.get(key, "") for key in keys),
                causes,
                "",
            ]
        )
    return rows
