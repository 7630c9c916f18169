"""A marked sheet as a document, and a marked class as a table."""

from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from gerber.document.blocks import Block, Document, Section, Table, paragraph
from gerber.errors import GerberError
from gerber.explain.problem import notes
from gerber.messages import ENGLISH, Message, listed, plural, sentence, spoken
from gerber.notation.notation import Notation
from gerber.tutor.marking.grade_told import grade_paragraphs, marks_cell, the_rule
from gerber.tutor.marking.marked_sheet import FOLLOWS, Marked
from gerber.tutor.writing import label_of, right_value

VERDICTS = {
    "right": Message("right"),
    "follows": Message("follows"),
    "wrong": Message("wrong"),
    "unreadable": Message("unreadable"),
}
_MOST_SLIPS = 5


def marking_document(notation: Notation, marked: Marked, shows_values: bool) -> Document:
    labels = {own.key: label_of(notation, own) for own in (*marked.exercise.questions, *marked.questions) if own}
    blocks: list[Block] = [
        *grade_paragraphs(notation, marked, labels),
        *notes(notation, map(str, (*notation.structure.warnings, *notation.structure.omissions))),
    ]
    if marked.conventions:
        blocks.append(
            paragraph(notation.sentence("Your sheet was read so: {ways}.", ways="; ".join(marked.conventions)))
        )

    header = [notation.sentence("Answer"), notation.sentence("Yours"), notation.sentence("Verdict")]
    header.append(notation.sentence("Marks"))
    rows = []
    for own, marks in zip_longest(marked.answers, marked.grading.by_attempt):
        verdict = notation.worded(VERDICTS[own.verdict])
        rows.append([labels.get(own.name, own.name), own.typed, verdict, marks_cell(notation, marks)])
    blocks.append(Table(header, rows))
    for answer, question in zip(marked.answers, marked.questions):
        if answer.verdict in ("wrong", "unreadable") or (answer.verdict == "follows" and shows_values):
            right = (
                notation.sentence("Right is {value}.", value=right_value(notation, question))
                if question and shows_values
                else None
            )
            cause = str(answer.cause)
            blocks.append(
                paragraph(f"{labels.get(answer.name, answer.name)}: {cause}{'' if cause.endswith('?') else '.'}", right)
            )

    if any(answer.verdict == "follows" for answer in marked.answers):
        blocks.append(
            paragraph(notation.sentence('An answer marked "follows" earns its credit: {reason}.', reason=str(FOLLOWS)))
        )
    if marked.unanswered:
        blocks.append(
            paragraph(
                notation.sentence(
                    "Not answered: {questions}.", questions=listed(labels[key] for key in marked.unanswered)
                )
            )
        )
    if marked.grade < 1:
        blocks.append(the_rule(notation))
    title = (
        notation.sentence("Answers of {student}", student=marked.student)
        if marked.student
        else notation.sentence("Your answers")
    )
    return Document(
        notation.structure.title or notation.sentence("Marking"), [Section(title, blocks, step=False)], numbered=False
    )


class Handed(NamedTuple):
    """One file, or one row of a spreadsheet, with its marks or the reason why it has none."""

    source: str
    result: Marked | GerberError
    student: str = ""
    exercise: str = ""


def class_rows(handed_in: Sequence[Handed]) -> list[list[Any]]:
    """`grade` is out of the whole sheet. `score` is out of the answers given, and `credit` counts them."""
    marked = [own.result for own in handed_in if isinstance(own.result, Marked)]
    answered = {answer.name for sheet in marked for answer in sheet.answers}
    in_order = [question.key for sheet in marked for question in sheet.exercise.questions if question.key in answered]
    others = (answer.name for sheet in marked for answer in sheet.answers if answer.verdict != "unreadable")
    keys = list(dict.fromkeys([*in_order, *others]))
    header = [
        "file",
        "name",
        "score",
        "credit",
        "answered",
        "grade",
        "exercise",
        *keys,
        "conventions",
        "causes",
        "error",
    ]
    rows: list[list[Any]] = [header]
    for source, result, student, exercise in handed_in:
        cells: dict[str, Any] = {"file": source, "name": student, "exercise": exercise}
        if isinstance(result, GerberError):
            cells["error"] = " ".join(str(result).split())
        else:
            faulty = (answer for answer in result.answers if answer.verdict in ("wrong", "unreadable"))
            cells = {
                answer.name: answer.verdict for answer in reversed(result.answers) if answer.name != "error"
            } | cells
            cells |= {
                "name": result.student,
                "score": round(result.score, 4),
                "credit": result.credit,
                "answered": len(result.answers),
                "grade": round(result.grade, 4),
                "conventions": " | ".join(result.conventions),
                "causes": " | ".join(f"{answer.name}: {answer.cause}" for answer in faulty),
            }
        rows.append([cells.get(column, "") for column in header])
    return rows


def commonest_slips(sheets: Sequence[Marked]) -> list[str]:
    """A line for each, with the number of sheets that have it. A wrong answer counts under its likeliest slip."""
    counts = Counter(
        kind
        for sheet in sheets
        for kind in {(answer.mistakes or ("",))[0] for answer in sheet.answers if answer.verdict == "wrong"}
    )
    return [
        plural(
            "{count} sheet: {slip}",
            "{count} sheets: {slip}",
            count,
            slip=_slip_told(kind, sheets) if kind else sentence("no known slip"),
        )
        for kind, count in sorted(counts.items(), key=lambda item: (-item[1], item[0]))[:_MOST_SLIPS]
    ]


def _slip_told(kind: str, sheets: Sequence[Marked]) -> str:
    """Its key reads as English. In another language one answer's cause stands for it."""
    if spoken.get().code == ENGLISH.code:
        return kind.replace("_", " ")
    return next(str(answer.cause) for sheet in sheets for answer in sheet.answers if answer.mistakes[:1] == (kind,))
