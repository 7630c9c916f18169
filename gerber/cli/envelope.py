"""`gerber envelope`."""

from pathlib import Path
from typing import Any

import click

import gerber
from gerber.cli import options as shared
from gerber.cli.terminal import tell_warning
from gerber.cli.trains import take_train, train_options
from gerber.errors import GerberError
from gerber.messages import sentence


@click.command(
    cls=shared.BeamCommand, epilog=shared.example("envelope purlin.toml", "envelope purlin.toml -o envelope.pdf")
)
@click.argument("file", type=shared.PATH)
@click.option("--no-train", is_flag=True, help="Leave the file's moving load out.")
@train_options
@shared.input_options
@shared.float_option
@shared.output_options
def envelope(
    file: Path,
    no_train: bool,
    settings: tuple[str, ...],
    encoding: str | None,
    course: str | None,
    floats: bool,
    **options: Any,
) -> None:
    """Give the extremes of M, Q and reactions, with any moving load.

    An output named .png or .svg is the figure alone.
    """
    from gerber.api.envelope import envelope_picture_of, envelopes_in, warnings_of

    beam = shared.read_beam(file, settings, encoding, course)
    train = take_train(beam, options)
    if train and no_train:
        raise GerberError(sentence("--no-train leaves the moving load out, so it takes no options for one"))
    result = gerber.envelope(beam, exact=shared.is_exact(beam, floats, options["exact"]), train=train or not no_train)
    shared.tell_omissions(envelopes_in(result).structure, options["output"], options["format"])
    if not shared.shows_the_text(options["output"], options["format"]):
        for warning in warnings_of(result):
            tell_warning(warning)
    if shared.is_picture(options["output"]):
        shared.save_picture(envelope_picture_of(result, options["moment_side"]), file, options["output"], beam.title)
    else:
        shared.deliver(result, [file], **options)
