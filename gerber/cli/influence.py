"""`gerber influence`."""

from pathlib import Path
from typing import Any

import click

import gerber
from gerber.cli import options as shared
from gerber.cli.trains import take_train, train_options


@click.command(
    cls=shared.BeamCommand,
    epilog=shared.example(
        "influence beam.toml V_B", "influence beam.toml M@C --axles 35,145,145 --spacings 4.3,4.3 -o line.png"
    ),
)
@click.argument("file", type=shared.PATH)
@click.argument("quantity")
@train_options
@shared.combination_option
@shared.input_options
@shared.output_options
def influence(
    file: Path,
    quantity: str,
    combination: str | None,
    settings: tuple[str, ...],
    encoding: str | None,
    course: str | None,
    **options: Any,
) -> None:
    """Give the influence line of V_B, M@C, Q@7.5 or Q@B-.

    An output named .png or .svg is the figure alone.
    """
    from gerber.api.influence import influence_picture_of, line_in_its_course

    beam = shared.read_beam(file, settings, encoding, course)
    line = gerber.influence(beam, quantity, train=take_train(beam, options), combination=combination)
    shared.tell_omissions(line_in_its_course(line).structure, options["output"], options["format"])
    if shared.is_picture(options["output"]):
        shared.save_picture(influence_picture_of(line), file, options["output"], beam.title)
    else:
        shared.deliver(line, [file], **options)
