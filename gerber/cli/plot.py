"""`gerber plot`."""

from pathlib import Path
from typing import Any

import click

import gerber
from gerber.api.beam import as_read, beam_picture_of
from gerber.cli import options as shared
from gerber.cli.terminal import tell_note
from gerber.messages import sentence
from gerber.model.methods import THREE_MOMENT
from gerber.reading.queries.quantities import with_combination


@click.command(
    cls=shared.BeamCommand,
    epilog=shared.example("plot beam.toml -o diagrams.png", "plot beam.toml -o part.svg --part DE"),
)
@click.argument("file", type=shared.PATH)
@click.option("-o", "--output", type=shared.PATH, required=True, metavar="FILE", help="A .png, .svg or .pdf file.")
@click.option("--part", "--segment", metavar="NAME", help="One part or segment, in its own x.")
@click.option(
    "--figure",
    type=shared.choice(("diagrams", "beam", "scheme", "free-body", "spans")),
    default="diagrams",
    help="What to draw.",
)
@click.option("--deflections", "--deflection", is_flag=True, help="Add the deflected shape.")
@shared.side_option
@shared.combination_option
@shared.input_options
@shared.float_option
def plot(
    file: Path,
    output: Path,
    part: str | None,
    figure: str,
    deflections: bool,
    moment_side: Any,
    combination: str | None,
    settings: tuple[str, ...],
    encoding: str | None,
    course: str | None,
    floats: bool,
) -> None:
    """Draw N, Q and M, or another figure of the beam."""
    from gerber.api import figures

    beam = shared.read_beam(file, settings, encoding, course)
    shared.tell_omissions(with_combination(as_read(beam).structure, combination)[0], output)
    for flag, is_idle in (
        ("--part", part and figure in ("beam", "scheme")),
        ("--deflections", deflections and figure != "diagrams"),
    ):
        if is_idle:
            tell_note(sentence("{flag} does nothing with --figure {figure}", flag=flag, figure=figure))
    if figure == "beam":
        shared.save_picture(beam_picture_of(beam, combination), file, output, beam.title)
        return
    solution = gerber.solve(
        beam, exact=shared.is_exact(beam, floats, False), method=THREE_MOMENT, combination=combination
    )
    if figure == "diagrams":
        drawn = figures.diagrams_picture_of(solution, part, deflections, moment_side)
    elif figure == "scheme":
        drawn = figures.scheme_picture_of(solution)
    elif part is None and len(solution.parts) > 1:
        raise gerber.GerberError(
            sentence("say which part to draw, as in --part {part}", part=next(iter(solution.parts)))
        )
    else:
        drawn = figures.free_body_picture_of(solution, part or next(iter(solution.parts)), spans=figure == "spans")
    shared.save_picture(drawn, file, output, beam.title)
