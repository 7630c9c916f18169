"""A grade in words, so that a student can add it up."""

import math
from collections.abc import Mapping
from fractions import Fraction

from gerber.document.blocks import Block, paragraph
from gerber.messages import listed
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline
from gerber.tutor.marking.grade import ALL_MARKS, MOST_FOR_GUESSES, Marks
from gerber.tutor.marking.marked_sheet import Marked


def grade_paragraphs(notation: Notation, marked: Marked, labels: Mapping[str, str]) -> list[Block]:
    """The grade, and where its marks come from. `labels` are the course's names of the answers."""
    grading = marked.grading
    percent = math.floor(marked.grade * ALL_MARKS + 1e-9)  # rounding up would make 100% of a sheet with a slip
    said = [
        notation.sentence("Grade: {percent}.", percent=f"{percent}%"),
        notation.sentence(
            "The main unknowns, {names}, earn {earned} of {possible} marks.",
            names=listed(labels[key] for key in grading.main_keys),
            earned=_number(notation, grading.main.earned),
            possible=_number(notation, grading.main.possible),
        ),
        notation.sentence(
            "The sheet's other answers earn {earned} of {possible}.",
            earned=_number(notation, grading.others.earned),
            possible=_number(notation, grading.others.possible),
        ),
    ]
    if grading.lost:
        lost = _number(notation, grading.lost)
        said.append(notation.sentence("Wrong equations and steps take off {lost}.", lost=lost))
    if grading.is_guessed and grading.total > MOST_FOR_GUESSES:
        said.append(
            notation.sentence(
                "Half of the main unknowns or more are missing, are guessed or follow from guesses, so the grade is at "
                "most {percent}.",
                percent=f"{MOST_FOR_GUESSES}%",
            )
        )
    return [paragraph(*said)]


def marks_cell(notation: Notation, marks: Marks | None) -> Inline:
    """None is for an answer that could not be read."""
    if marks is None:
        return ""
    if marks.possible:
        earned, possible = _number(notation, marks.earned), _number(notation, marks.possible)
        return notation.sentence("{earned} of {possible}", earned=earned, possible=possible)
    if marks.earned:
        return _number(notation, marks.earned)
    return notation.sentence("not asked")


def the_rule(notation: Notation) -> Block:
    """How any sheet is graded."""
    return paragraph(
        notation.sentence(
            "A slip of arithmetic costs a quarter of an answer's marks, an error of principle half, and a guess all "
            "of them. A wrong equation or step costs as much as a wrong answer."
        )
    )


def _number(notation: Notation, marks: Fraction) -> str:
    text = f"{float(marks):.2f}".rstrip("0").rstrip(".")
    return text.replace(".", notation.course.decimal).replace("-", "−")
