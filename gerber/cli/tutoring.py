"""`gerber check`, `gerber practice` and `gerber generate`."""

import codecs
import json
import random
import sys
from pathlib import Path
from typing import Any

import click

import gerber
from gerber.cli import options as shared
from gerber.cli.terminal import is_watched, show, tell
from gerber.cli.ticker import showing_progress
from gerber.errors import GerberError, counted
from gerber.explain.style import Style
from gerber.messages import sentence
from gerber.progress import tracked
from gerber.saving import data_format, is_same_file, is_stream, require_apart


def _tolerance(context: click.Context, parameter: click.Parameter, typed: str) -> float:
    try:
        value = float(typed.strip().removesuffix("%").replace(",", "."))
    except ValueError:
        value = -1
    value = value / 100 if "%" in typed or value >= 1 else value
    if not 0 <= value < 1:
        raise click.BadParameter("write a percentage below 100, such as 2%, or a share such as 0.02")
    return value


tolerance_option = click.option(
    "--tolerance", default="1%", callback=_tolerance, metavar="SHARE", help="As 2% or 0.02. [default: 1%]"
)
difficulty_option = click.option(
    "--difficulty", type=shared.choice(("easy", "medium", "hard")), default="medium", help="[default: medium]"
)


@click.command(
    cls=shared.BeamCommand,
    epilog=shared.example(
        "check beam.toml --template -o answers.toml",
        "check beam.toml answers.toml",
        "check beam.toml class/*.toml -o marks.csv",
    ),
)
@click.argument("file", type=shared.PATH)
@click.argument("answers", type=shared.PATH, nargs=-1)
@click.option("--template", is_flag=True, help="Write a blank answers file.")
@click.option("--show", "shown", is_flag=True, help="Give the right values too.")
@tolerance_option
@click.option("-o", "--output", type=shared.PATH, metavar="FILE", help="Write a file, in the format its name ends in.")
@click.option("--format", metavar="FORMAT", help="text, html, pdf, md, tex, json or csv; for a class, csv or json.")
@shared.combination_option
@shared.input_options
def check(
    file: Path,
    answers: tuple[Path, ...],
    template: bool,
    shown: bool,
    tolerance: float,
    output: Path | None,
    format: str | None,
    combination: str | None,
    settings: tuple[str, ...],
    encoding: str | None,
) -> int:
    """Mark a student's answers, or a whole class.

    Several answer files, or a folder of them, give one CSV. The exit status is 1 if an answer is wrong.
    """
    from gerber.tutor.marking import marked
    from gerber.tutor.questions import Course

    course = Course(gerber.solve(shared.read_beam(file, settings, encoding), combination=combination))
    if template:
        _write_template(course, file, output or next(iter(answers), None), format)
        return 0
    if not answers:
        raise GerberError("name an answers file, or pass --template for a blank one")
    if len(answers) > 1 or answers[0].is_dir():
        return _check_class(course, file, answers, tolerance, shown, output, format, encoding)
    marking = marked(course, answers[0], tolerance, shown, encoding)
    shared.deliver(marking, [file, answers[0]], output, format)
    return int(marking.score < 1)


def _write_template(course: Any, beam: Path, target: Path | None, format: str | None) -> None:
    import tomli

    from gerber.tutor.answers import template

    is_json = str(format).lower() == "json"
    if target and not shared.is_terminal_output(target):
        is_json = data_format(target) == "json"
        if target.exists() and not is_stream(target):
            raise GerberError(f"{target}: the file exists and may hold answers. Choose another name")
    text = template(course)
    shared.deliver_text(json.dumps(tomli.loads(text), indent=2) + "\n" if is_json else text, [beam], target)


def _answer_files(answers: tuple[Path, ...], beam: Path, output: Path | None) -> list[Path]:
    """A folder may also hold the beam, and the marks of an earlier run."""
    paths = []
    for named in answers:
        if not named.is_dir():
            paths.append(named)
            continue
        for path in sorted(named.iterdir()):
            is_output = output is not None and is_same_file(path, output)
            if is_output and _holds_marks(path):
                continue
            if is_output or path.suffix.lower() in (".toml", ".json"):
                paths.append(path)
            elif not path.name.startswith("."):
                tell(sentence("note: {file} is not marked, since its name ends in neither .toml nor .json", file=path))
    return [path for path in paths if not is_same_file(path, beam)]


def _holds_marks(path: Path) -> bool:
    try:
        content = path.read_bytes()
        if not content or content.removeprefix(codecs.BOM_UTF8).startswith(b"file,name,"):
            return True
        entries = json.loads(content)
    except (OSError, ValueError, RecursionError):
        return False
    return isinstance(entries, list) and all(isinstance(entry, dict) and "file" in entry for entry in entries)


def _check_class(
    course: Any,
    beam: Path,
    answers: tuple[Path, ...],
    tolerance: float,
    shown: bool,
    output: Path | None,
    format: str | None,
    encoding: str | None,
) -> int:
    from gerber.api.output import csv_text, format_for, format_named
    from gerber.tutor.marking import Marking, class_rows, marked

    output = None if shared.is_terminal_output(output) else output
    format = format_for(output, format) if output and not is_stream(output) else format_named(format or "csv")
    if format not in ("csv", "json"):
        raise GerberError(f"a class is marked into csv or json, not {format}")
    paths = _answer_files(answers, beam, output)
    require_apart([output] if output else [], [beam, *paths])
    if not paths:
        raise GerberError(f"{answers[0]}: there are no .toml or .json answer files here")
    results: dict[str, Marking | GerberError] = {}
    for path in tracked(paths, sentence("marking files")):
        name = str(path).encode(errors="replace").decode()
        try:
            results[name] = marked(course, path, tolerance, shown, encoding)
        except GerberError as error:
            results[name] = GerberError(str(error).encode(errors="replace").decode())
            tell(f"error: {error}")
    if format == "csv":
        shared.deliver_text(csv_text(class_rows(course, results), output is not None), paths, output)
    else:
        entries = [
            {"file": name} | (r.to_dict() if isinstance(r, Marking) else {"error": str(r)})
            for name, r in results.items()
        ]
        shared.deliver_text(json.dumps(entries, indent=2) + "\n", paths, output)
    return max(int(result.score < 1) if isinstance(result, Marking) else 2 for result in results.values())


@click.command(cls=shared.BeamCommand, epilog=shared.example("practice beam.toml", "practice --difficulty easy"))
@click.argument("file", type=shared.PATH, required=False)
@difficulty_option
@click.option("--seed", type=int, help="With no file: which exercise to make up.")
@tolerance_option
@shared.input_options
def practice(
    file: Path | None,
    difficulty: Any,
    seed: int | None,
    tolerance: float,
    settings: tuple[str, ...],
    encoding: str | None,
) -> None:
    """Work through a beam, one answer at a time.

    With no file it makes up an exercise.
    """
    from gerber.tutor.marking import as_tolerance
    from gerber.tutor.practice import Practice
    from gerber.tutor.questions import Course

    if file:
        beam = shared.read_beam(file, settings, encoding)
    else:
        seed = random.randrange(10_000) if seed is None else seed
        (made,) = gerber.generate(1, seed, difficulty=difficulty)
        beam = gerber.Beam.from_dict(
            made.to_dict() | {"title": f"A made-up exercise (--difficulty {difficulty} --seed {seed})"}
        )

    def ask(prompt: str) -> str | None:
        show(prompt)
        reply = sys.stdin.readline() if sys.stdin else ""
        if reply and not sys.stdin.isatty():
            show("\n")
        return reply or None

    with showing_progress():
        course = Course(gerber.solve(beam))
    Practice(course, as_tolerance(tolerance), ask, lambda text: show(text + "\n")).run()


@click.command(
    epilog=shared.example(
        "generate --count 30 --seed 7 -o homework", "generate --hinges 1 --degree 1 --loads force,uniform -o quiz"
    )
)
@click.option("--count", type=int, default=10, help="How many. [default: 10]")
@click.option("--seed", type=int, help="The same seed gives the same set.")
@click.option("-o", "--output", type=shared.PATH, required=True, metavar="FOLDER", help="Where the files go.")
@difficulty_option
@click.option("--hinges", type=int, help="How many hinges, from 0 to 5.")
@click.option("--loads", multiple=True, metavar="KIND,KIND", help="Of force, uniform, couple, triangle and horizontal.")
@click.option("--degree", "--indeterminacy", type=int, default=0, help="The degree of indeterminacy, from 0 to 3.")
@click.option("--format", type=shared.choice(("html", "pdf")), default="html", help="[default: html]")
@shared.paper_option
@click.option("--force", "--overwrite", is_flag=True, help="Replace files that are already there.")
def generate(
    count: int,
    seed: int | None,
    output: Path,
    loads: tuple[str, ...],
    format: str,
    paper: str,
    force: bool,
    **choices: Any,
) -> None:
    """Set new exercises, with sheet, solutions and answer key."""
    from gerber.tutor.handouts import write_set

    if shared.is_terminal_output(output):
        raise GerberError("a set of exercises needs a folder. Name one, as in -o homework")
    seed = random.randrange(10_000) if seed is None else seed

    def log_progress(done: int) -> None:
        if not is_watched():
            tell(f"exercise {done} of {count}")

    with showing_progress():
        beams = gerber.generate(count, seed, loads=shared.split(loads) or None, **choices)
        write_set(beams, output, format, Style(paper=paper), force, log_progress)
    tell(f"wrote {counted(count, 'exercise')} (seed {seed}) to {output}: start with problems.{format}")
