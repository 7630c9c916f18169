"""What a student gets: a page with the beam, the signs and the blanks, and a row in the answer spreadsheet."""

from collections.abc import Sequence

from gerber.analysis.record import Analysis
from gerber.document.blocks import Block, Document, Section, Table, paragraph
from gerber.explain.problem import as_given, signs, signs_figure
from gerber.messages import Message
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline, series
from gerber.tutor.questions import Exercise
from gerber.tutor.sheets.meanings import meaning
from gerber.tutor.sheets.template import loads_on_hinges, on_the_sheet
from gerber.tutor.writing import label_of

_BLANK = "_" * 24
_SUPPORT_MOMENTS = {True: Message("the support moments"), False: Message("the support moments (EI is uniform)")}
_TASKS = {
    "functions": Message(
        "Find {forces}. Write {functions} for every segment, draw them, and give the extremes of {M}."
    ),
    "ordinates": Message(
        "Find {forces}. Give {functions} at the characteristic sections, draw them, and give the extremes of {M}."
    ),
}


def task(notation: Notation, analysis: Analysis) -> Inline:
    wanted = [notation.sentence("the reactions")]
    if analysis.hinge_forces:
        wanted.append(notation.sentence("the hinge forces"))
    if analysis.indeterminacy.bending:
        wanted.append(notation.worded(_SUPPORT_MOMENTS[analysis.structure.has_steps]))
    return notation.worded(
        _TASKS[notation.course.cuts],
        forces=series(wanted),
        functions=series(map(notation.letter, "NQM" if analysis.axial.is_loaded else "QM")),
    )


def student_page(notation: Notation, exercise: Exercise, stem: str, student: str) -> Document:
    heading = paragraph(notation.sentence("Name: {name}. Exercise: {stem}.", name=student or _BLANK, stem=stem))
    rows: list[list[Inline]] = [
        [
            notation.heading(label_of(notation, question), notation.unit(question.letter)),
            meaning(notation, exercise, question),
            _BLANK,
        ]
        for question in on_the_sheet(exercise)
    ]
    blanks = Table([notation.sentence("Answer"), notation.sentence("Meaning"), notation.sentence("Yours")], rows)
    sections = [
        Section(
            notation.sentence("The beam"), [heading, *as_given(notation), *conventions(notation, exercise)], step=False
        ),
        Section(notation.sentence("Your answers"), [paragraph(task(notation, exercise.analysis)), blanks], step=False),
    ]
    return Document(exercise.structure.title, sections, numbered=False)


def conventions(notation: Notation, exercise: Exercise) -> list[Block]:
    counted = loads_on_hinges(notation, exercise)
    return [signs(notation), signs_figure(notation), *([paragraph(*counted)] if counted else [])]


def blank_rows(exercises: Sequence[Exercise], stems: Sequence[str], students: Sequence[str]) -> list[list[str]]:
    """The header has every answer that some exercise asks for."""
    labels: dict[str, tuple[int, int]] = {}
    for exercise in exercises:
        notation = Notation(exercise.structure, exercise.course)
        for question in on_the_sheet(exercise):
            labels.setdefault(label_of(notation, question), ("." in question.table, len(labels)))
    header = sorted(labels, key=labels.__getitem__)
    return [
        ["name", "exercise", *header],
        *([student, stem, *[""] * len(header)] for student, stem in zip(students, stems)),
    ]
