"""The files of a set of exercises: beams, problem sheet, worked solutions and answer key."""

from collections.abc import Callable, Sequence
from pathlib import Path

from gerber.api.beam import Beam
from gerber.api.output import document_files
from gerber.api.solution import Solution
from gerber.api.solving import solve
from gerber.document.blocks import Document, Inline, Section, Table, say, series
from gerber.errors import GerberError, listed
from gerber.explain.problem import SIGNS, problem
from gerber.explain.style import Style
from gerber.explain.summary import cell
from gerber.messages import sentence
from gerber.notation.math import equation
from gerber.progress import tracked
from gerber.saving import save
from gerber.tutor.questions import Course


def write_set(
    beams: Sequence[Beam], folder: Path, format: str, style: Style, overwrite: bool, on_done: Callable[[int], None]
) -> list[Path]:
    """Nothing is written until all is ready."""
    numbers = [str(number).zfill(max(len(str(len(beams))), 2)) for number in range(1, len(beams) + 1)]
    sources = [folder / f"exercise_{number}.toml" for number in numbers]
    worked = [folder / f"solution_{number}.{format}" for number in numbers]
    sheet, key = folder / f"problems.{format}", folder / f"answer_key.{format}"
    if folder.exists() and not folder.is_dir():
        raise GerberError(f"{folder}: this is a file, not a folder. Choose another place")
    if not overwrite and (present := [path.name for path in (sheet, key, *sources, *worked) if path.exists()]):
        raise GerberError(
            f"{folder}: it already holds {listed(present, most=4)}. Choose another folder, or pass --force"
        )
    solutions = [solve(beam) for beam in beams]
    files: dict[Path, str | bytes] = {path: beam.to_toml() for path, beam in zip(sources, beams)}
    for done, solution in enumerate(tracked(solutions, sentence("writing solutions")), 1):
        files |= document_files(solution._document(style), worked[done - 1], format, style)
        on_done(done)
    files |= document_files(_problem_sheet(solutions, style), sheet, format, style)
    files |= document_files(_answer_key(solutions, style), key, format, style)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise GerberError(f"{folder}: cannot be created: {error.strerror}. Choose another place") from None
    save(files)
    return list(files)


def _problem_sheet(solutions: Sequence[Solution], style: Style) -> Document:
    sections = [Section("Signs", [say(SIGNS)])]
    for solution in solutions:
        wanted = ["the reactions"] + ["the hinge forces"] * bool(solution.hinge_forces)
        wanted += ["the support moments (EI is uniform)"] * bool(solution.indeterminacy.bending)
        functions = "N, Q and M" if solution._axial.loaded else "Q and M"
        task = say(
            f"Find {listed(wanted)}. Write {functions} for every segment, draw them, and give the extremes of M."
        )
        sections.append(Section(solution.beam.title, [problem(style.notation(solution._structure))[0], task]))
    return Document("Exercises", sections, numbered=False)


def _answer_key(solutions: Sequence[Solution], style: Style) -> Document:
    rows: list[list[Inline]] = []
    for number, solution in enumerate(solutions, 1):
        notation, questions = style.notation(solution._structure), Course(solution).questions
        asked = sorted((q for q in questions if q.on_sheet and q.name), key=lambda q: (q.name and q.name[1::-1]) or ())
        forces = [
            series(
                (equation(notation.name(q.name), notation.n(q.truth)) for q in asked if q.table == table and q.name),
                ", ",
            )
            for table in ("reactions", "hinges")
        ]
        rows.append(
            [str(number), *forces, *(cell(notation, extreme.value) for extreme in solution.M.extremes if extreme)]
        )
    table = Table(["No.", "Reactions", "Hinge forces", "Largest M", "Smallest M"], rows)
    about = say("Forces are in kN and moments in kN·m. A hinge force is the one on the part that rests there. ", SIGNS)
    return Document("Answer key", [Section("Answers", [about, table])], numbered=False)
