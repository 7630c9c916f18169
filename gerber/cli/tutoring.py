"""`gerber check` and `gerber practice`."""

import random
from functools import cache
from pathlib import Path
from typing import Any

import click

import gerber
from gerber.cli import options as shared
from gerber.cli.ticker import showing_progress
from gerber.errors import GerberError
from gerber.messages import sentence


def _tolerance(context: click.Context, parameter: click.Parameter, typed: str) -> float:
    try:
        value = float(typed.strip().removesuffix("%").replace(",", "."))
    except ValueError:
        value = -1
    value = value / 100 if "%" in typed or value >= 1 else value
    if not 0 <= value < 1:
        raise click.BadParameter(sentence("write a percentage below 100, such as 2%, or a share such as 0.02"))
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
        "check homework answers.xlsx -o marks.csv",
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
    course: str | None,
) -> int:
    """Mark a student's answers, or a whole class.

    Several answer files, a folder of them, or a spreadsheet with a row for each student, give one CSV. With a
    spreadsheet, FILE may be a folder from generate. The exit status is 1 if an answer is wrong.
    """
    from gerber.api.marking import Examiner, Marking
    from gerber.cli.marking import check_class, is_a_spreadsheet, write_template

    @cache
    def examiner_of(path: Path) -> Examiner:
        examiner = Examiner(shared.read_beam(path, settings, encoding, course), combination, tolerance)
        if template or not shared.shows_the_text(output, format):
            shared.tell_omissions(examiner.marker.exercise.structure, path)
        return examiner

    if template:
        write_template(examiner_of(file), file, output or next(iter(answers), None), format)
        return 0
    if not file.is_dir():
        examiner_of(file)  # a fault in the beam is told first, and once
    if not answers:
        raise GerberError(sentence("name an answers file, or pass --template for a blank one"))
    if len(answers) > 1 or answers[0].is_dir() or file.is_dir() or is_a_spreadsheet(answers[0]):
        return check_class(examiner_of, file, answers, encoding, shown, output, format)
    marking = Marking(examiner_of(file).mark(answers[0], encoding), shown)
    shared.deliver(marking, [file, answers[0]], output, format)
    return int(marking.score < 1)


@click.command(cls=shared.BeamCommand, epilog=shared.example("practice beam.toml", "practice --difficulty easy"))
@click.argument("file", type=shared.PATH, required=False)
@difficulty_option
@click.option("--seed", type=int, help="With no file: which exercise to make up.")
@click.option(
    "--method",
    type=shared.MethodChoice(("three-moment", "slope-deflection", "moment-distribution")),
    help="Whose steps are asked for. [default: three-moment]",
)
@tolerance_option
@shared.input_options
def practice(
    file: Path | None,
    difficulty: Any,
    seed: int | None,
    method: str | None,
    tolerance: float,
    settings: tuple[str, ...],
    encoding: str | None,
    course: str | None,
) -> None:
    """Work through a beam, one answer at a time.

    With no file it makes up an exercise.
    """
    from gerber.api.marking import Examiner
    from gerber.cli.practising import practise
    from gerber.tutor.practice.session import Practice

    if file:
        beam = shared.read_beam(file, settings, encoding, course)
    else:
        seed = random.randrange(10_000) if seed is None else seed
        (made,) = gerber.generate(1, seed, difficulty=difficulty, course=course)
        beam = gerber.Beam.from_dict(
            made.to_dict()
            | {
                "title": sentence(
                    "A made-up exercise (--difficulty {difficulty} --seed {seed})", difficulty=difficulty, seed=seed
                )
            }
        )

    with showing_progress():
        examiner = Examiner(beam, tolerance=tolerance, method=method)
    practise(Practice(examiner.marker))
