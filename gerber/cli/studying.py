"""`gerber displacement`, `gerber find`, `gerber influence` and `gerber envelope`."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

import gerber
from gerber.api.beam import as_read
from gerber.cli import options as shared
from gerber.cli.terminal import tell_warning
from gerber.cli.trains import take_train, train_options
from gerber.errors import GerberError
from gerber.messages import sentence
from gerber.reading.queries.quantities import with_combination


class _DisplacementMethods(shared.MethodChoice):
    """They are loaded when first asked for, so that the other commands start sooner."""

    def __init__(self) -> None:
        self.case_sensitive = False

    @property
    def choices(self) -> Sequence[str]:  # type: ignore[override]
        from gerber.explain.displacements.document import METHODS

        return tuple(METHODS)


@click.command(
    cls=shared.BeamCommand,
    epilog=shared.example("displacement beam.toml w@C", "displacement beam.toml kink@D --method macaulay -o kink.pdf"),
)
@click.argument("file", type=shared.PATH)
@click.argument("quantity")
@click.option("--method", type=_DisplacementMethods(), default="unit-load", help="[default: unit-load]")
@shared.combination_option
@shared.input_options
@shared.float_option
@shared.output_options
def displacement(
    file: Path,
    quantity: str,
    method: str,
    combination: str | None,
    settings: tuple[str, ...],
    encoding: str | None,
    course: str | None,
    floats: bool,
    **options: Any,
) -> None:
    """Work out one displacement: w@C, slope@B, slope@D- or kink@D."""
    beam = shared.read_beam(file, settings, encoding, course)
    exact = shared.is_exact(beam, floats, options["exact"])
    result = gerber.displacement(beam, quantity, method=method, exact=exact, combination=combination)
    shared.tell_omissions(
        with_combination(as_read(beam).structure, combination)[0], options["output"], options["format"]
    )
    shared.deliver(result, [file], **options)


@click.command(cls=shared.BeamCommand, epilog=shared.example('find beam.toml --for a --such-that "M@B = M@C"'))
@click.argument("file", type=shared.PATH)
@click.option("--for", "letter", required=True, metavar="LETTER", help="The letter to find.")
@click.option(
    "--such-that", required=True, metavar="EQUATION", help="On V_B, M@C, Q@B-, w@C, max(M), min(DE.M) and the like."
)
@shared.input_options
@shared.output_options
def find(
    file: Path,
    letter: str,
    such_that: str,
    settings: tuple[str, ...],
    encoding: str | None,
    course: str | None,
    **options: Any,
) -> None:
    """Find the value of a letter that meets a condition."""
    from gerber.api.design import course_searched, structure_searched

    design = gerber.find(file, letter, such_that, given=shared.given_values(settings), encoding=encoding, course=course)
    shared.speak_as(course_searched(design))
    shared.tell_warnings(structure_searched(design))
    shared.tell_omissions(structure_searched(design), options["output"], options["format"])
    shared.deliver(design, [file], **options)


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
