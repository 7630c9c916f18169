"""`gerber find`."""

from pathlib import Path
from typing import Any

import click

import gerber
from gerber.cli import options as shared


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
