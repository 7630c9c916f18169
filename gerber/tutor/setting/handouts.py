"""The files of a set of exercises: beams, problem sheet, worked solutions, answer key, and the students' folder."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from gerber.analysis.by_method import by_the_course
from gerber.analysis.solving import analyse
from gerber.document.blocks import Document, Section, Table, paragraph
from gerber.document.formats import document_files
from gerber.errors import GerberError, cause_of
from gerber.explain.problem import beam_figure
from gerber.explain.style import Style
from gerber.explain.worked import worked_solution
from gerber.messages import listed, sentence
from gerber.model.methods import THREE_MOMENT
from gerber.notation.conventions import sign_convention
from gerber.notation.math import equation
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline
from gerber.progress import tracked
from gerber.reading.beam.beam_file import ReadBeam
from gerber.reading.files.toml_text import toml_text
from gerber.saving import is_same_file, save
from gerber.tutor.questions import Exercise
from gerber.tutor.setting.moodle import cloze_question, is_our_quiz, quiz
from gerber.tutor.setting.student_pages import blank_rows, student_page, task
from gerber.tutor.sheets.class_list import workbook
from gerber.tutor.sheets.template import on_the_sheet
from gerber.tutor.writing import label_of, right_value


class Setting(NamedTuple):
    """`format` is html, pdf or moodle. The first exercises go to the `students`, in their order."""

    format: str
    style: Style
    students: Sequence[str]
    tolerance: float
    as_csv: Callable[[list[list[str]], bool], str]


def write_set(
    beams: Sequence[ReadBeam],
    folder: Path,
    setting: Setting,
    overwrite: bool,
    on_done: Callable[[int], None],
    inputs: Sequence[Path] = (),
) -> None:
    """Nothing is written until all is ready."""
    style, format, public = setting.style, "pdf" if setting.format == "pdf" else "html", folder / "students"
    stems = [f"exercise_{str(number).zfill(max(len(str(len(beams))), 2))}" for number in range(1, len(beams) + 1)]
    _require_free(folder, stems, format, overwrite)
    exercises = [Exercise(analyse(beam.structure), beam.scope, style.course) for beam in beams]
    students = [*setting.students, *[""] * (len(beams) - len(setting.students))]

    files: dict[Path, str | bytes] = {}
    questions = []
    for index, exercise in enumerate(tracked(exercises, sentence("writing solutions"))):
        stem, analysis = stems[index], exercise.analysis
        if style.course.method != THREE_MOMENT:
            analysis = by_the_course(exercise.structure, style.course)
        solution = style.told(partial(worked_solution, analysis))
        files[folder / f"{stem}.toml"] = toml_text(beams[index].as_typed())
        files |= document_files(
            solution, folder / f"{stem.replace('exercise', 'solution')}.{format}", format, style.page
        )
        page = student_page(style.notation(exercise.structure), exercise, stem, students[index])
        files |= document_files(page, public / f"{stem}.{format}", format, style.page)
        if setting.format == "moodle":
            questions.append(cloze_question(style.notation(exercise.structure), exercise, solution, setting.tolerance))
        on_done(index + 1)

    files |= document_files(_problem_sheet(exercises, style), folder / f"problems.{format}", format, style.page)
    files |= document_files(
        _answer_key(exercises, students, style), folder / f"answer_key.{format}", format, style.page
    )
    rows = blank_rows(exercises, stems, students)
    files |= {public / "answers.csv": setting.as_csv(rows, True), public / "answers.xlsx": workbook(rows)}
    if questions:
        files[folder / "questions.xml"] = quiz(questions, folder.resolve().name)
    try:
        public.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise GerberError(
            sentence("{folder}: cannot be created: {cause}. Choose another place", folder=folder, cause=cause_of(error))
        ) from None
    earlier = _of_an_earlier_set(folder)
    save(files, inputs)
    for path in earlier:
        if path not in files and not any(is_same_file(path, own) for own in inputs):
            _remove(path)


def _of_an_earlier_set(folder: Path) -> list[Path]:
    """An exercise is ours if it has both its page and its solution. Any other file may be the teacher's own."""
    found = []
    for page in (folder / "students").glob("exercise_*.*"):
        solution = folder / page.name.replace("exercise", "solution")
        if re.fullmatch(r"exercise_\d+\.(html|pdf)", page.name) and solution.is_file():
            found += [page, solution, folder / f"{page.stem}.toml"]
            found += [folder / f"problems{page.suffix}", folder / f"answer_key{page.suffix}"]
    quiz_file = folder / "questions.xml"
    if found and quiz_file.is_file() and is_our_quiz(quiz_file.read_bytes()):
        found.append(quiz_file)
    return [path for path in dict.fromkeys(found) if path.is_file()]


def _remove(path: Path) -> None:
    try:
        path.unlink()
    except OSError as error:
        raise GerberError(
            sentence("{file} is of the earlier set, and cannot be removed: {cause}", file=path, cause=cause_of(error))
        ) from None


def _require_free(folder: Path, stems: Sequence[str], format: str, overwrite: bool) -> None:
    if folder.exists() and not folder.is_dir():
        raise GerberError(sentence("{folder}: this is a file, not a folder. Choose another place", folder=folder))
    names = [
        f"problems.{format}",
        f"answer_key.{format}",
        "questions.xml",
        "students/answers.csv",
        "students/answers.xlsx",
    ]
    for stem in stems:
        names += [f"{stem}.toml", f"{stem.replace('exercise', 'solution')}.{format}", f"students/{stem}.{format}"]
    names += [path.relative_to(folder).as_posix() for path in _of_an_earlier_set(folder)]
    present = [name for name in dict.fromkeys(names) if (folder / name).exists()]
    if present and not overwrite:
        raise GerberError(
            sentence(
                "{folder}: it already holds {files}. Choose another folder, or pass --force",
                folder=folder,
                files=listed(present, most=4),
            )
        )


def _problem_sheet(exercises: Sequence[Exercise], style: Style) -> Document:
    notation = style.notation(exercises[0].structure)
    sections = [Section(notation.sentence("Signs"), [paragraph(sign_convention(notation))])]
    for exercise in exercises:
        own = notation.about(exercise.structure)
        sections.append(Section(exercise.structure.title, [beam_figure(own), paragraph(task(own, exercise.analysis))]))
    return Document(notation.sentence("Exercises"), sections, numbered=False)


def _answer_key(exercises: Sequence[Exercise], students: Sequence[str], style: Style) -> Document:
    notation = style.notation(exercises[0].structure)
    rows = [
        [str(number), *_answers(notation.about(exercise.structure), exercise)]
        for number, exercise in enumerate(exercises, 1)
    ]
    header = [
        notation.sentence("No."),
        notation.sentence("Reactions"),
        notation.sentence("Hinge forces"),
        notation.sentence("Largest {M}"),
        notation.sentence("Smallest {M}"),
    ]
    about = paragraph(
        notation.sentence(
            "Forces are in {force} and moments in {moment}.", force=notation.unit("V"), moment=notation.unit("M")
        ),
        notation.sentence("A hinge force is the one on the part that rests there."),
        sign_convention(notation),
    )
    return Document(
        notation.sentence("Answer key"),
        [
            Section(notation.sentence("Answers"), [about, Table(header, rows)]),
            *map(partial(_all_answers, style), exercises, students),
        ],
        numbered=False,
    )


def _all_answers(style: Style, exercise: Exercise, student: str) -> Section:
    notation, title = style.notation(exercise.structure), exercise.structure.title
    rows: list[list[Inline]] = [
        [label_of(notation, question), right_value(notation, question)] for question in on_the_sheet(exercise)
    ]
    table = Table([notation.sentence("Answer"), notation.sentence("Value")], rows)
    return Section(notation.sentence("{title}: {student}", title=title, student=student) if student else title, [table])


def _answers(notation: Notation, exercise: Exercise) -> list[Inline]:
    cells: list[Inline] = []
    for table in ("reactions", "hinges"):
        asked = {q.name: q.truth for q in exercise.questions if q.on_sheet and q.name and q.table == table}
        in_order = sorted(asked, key=lambda name: (name.point, name.letter))
        cells.append(
            notation.separated(equation(notation.name(name), notation.number(asked[name])) for name in in_order)
        )
    return cells + [notation.cell(extreme.value) for extreme in exercise.analysis.function("M").extremes if extreme]
