"""The blank sheet to type answers in."""

import textwrap
from itertools import groupby

from gerber.messages import Message
from gerber.model.structure import PointLoad
from gerber.notation.conventions import origin_of, sign_convention
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline, sentences, text_of
from gerber.notation.units import spelt
from gerber.reading.files.toml_text import key_text
from gerber.tutor.questions import Exercise, Question
from gerber.tutor.writing import entry_of

_ABOUT = {
    "hinges": Message("the force on the part that rests there: positive upward, to the right and counter-clockwise"),
    "moments": Message("bending moments; - and + mean just left and just right of the point"),
    "fixed_end_moments": Message("clockwise, with both ends clamped; BA is the end at B of the member from B to A"),
    "distribution_factors": Message("with the stiffness 3EI/l toward a pinned end"),
    "end_moments": Message("clockwise; BA is the end at B of the member from B to A"),
    "shears": Message("shear forces; - and + mean just left and just right of the point"),
}
_FIRST_TABLES = ("fixed_end_moments", "distribution_factors", "end_moments", "reactions", "hinges", "shears", "moments")


def on_the_sheet(exercise: Exercise) -> list[Question]:
    """Forces and ordinates from left to right, and then each part in load-transfer order."""

    def rank(question: Question) -> tuple[int, int]:
        table = _FIRST_TABLES.index(question.table) if question.table in _FIRST_TABLES else len(_FIRST_TABLES)
        return table, question.point

    return sorted((question for question in exercise.questions if question.on_sheet), key=rank)


def template(notation: Notation, exercise: Exercise) -> str:
    instructions = dict.fromkeys(map(text_of, _instructions(notation, exercise)))
    lines = [f"# {line}" for instruction in instructions for line in textwrap.wrap(instruction, 98)] + ["", 'name = ""']
    for _, group in groupby(on_the_sheet(exercise), lambda question: question.table):
        questions = list(group)
        lines += ["", _heading(notation, questions[0])]
        for question in questions:
            part = resting_part(exercise, question)
            lines.append(
                _commented(
                    f'{key_text(entry_of(notation, question))} = ""',
                    notation.sentence("on {part}", part=part) if part else "",
                )
            )
    return "\n".join(lines) + "\n"


def _instructions(notation: Notation, exercise: Exercise) -> list[Inline]:
    structure = exercise.structure
    said = [
        notation.sentence("Answers for: {title}", title=structure.title)
        if structure.title
        else notation.sentence("Answers"),
        notation.sentence(
            'Fill in as many as you like, between the quotes: "15", "8/3", "2,67", "6x - x^2 - 8". Bare numbers are in '
            "{force} and {length}.",
            force=spelt(structure.units.force),
            length=spelt(structure.units.length),
        ),
        sentences(notation.sentence("Signs."), sign_convention(notation)),
    ]
    return said + loads_on_hinges(notation, exercise)


def loads_on_hinges(notation: Notation, exercise: Exercise) -> list[Inline]:
    structure, decomposition, said = exercise.structure, exercise.decomposition, []
    for load in structure.loads:
        if isinstance(load, PointLoad) and load.at in structure.releases:
            counted = (
                Message("Count the couple at {point} with part {part}.")
                if load.ccw
                else Message("Count the force at {point} with part {part}.")
            )
            owner = decomposition.part_on(load.at, decomposition.owner(load))
            said.append(notation.worded(counted, point=structure.names[load.at], part=owner))
    return said


def _heading(notation: Notation, question: Question) -> str:
    kind, _, name = question.table.partition(".")
    about = notation.worded(_ABOUT[kind]) if kind in _ABOUT else ""
    if kind == "segments" and question.part:
        origin = origin_of(notation, notation.coordinate(question.part, question.gap))
        about = notation.sentence("part {part}, {origin}", part=question.part.name, origin=origin)
    return _commented(f"[{kind}.{key_text(name)}]" if name else f"[{kind}]", about)


def _commented(line: str, comment: Inline) -> str:
    return f"{line}  # {text_of(comment)}" if comment else line


def resting_part(exercise: Exercise, question: Question) -> str:
    """The part that a hinge force is positive on."""
    if question.table != "hinges" or not question.name:
        return ""
    point, decomposition = question.name.point, exercise.decomposition
    return decomposition.part_on(point, decomposition.positive_side(point))
