"""What the commands share: their common options, reading the beam, and handing over the result."""

import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, TypeVar

import click

from gerber import limits
from gerber.analysis.stability import bending_degree
from gerber.beam import Beam, read_with_remarks, structure_of
from gerber.cli.terminal import show, tell
from gerber.errors import GerberError, MechanismError, StiffnessMissing
from gerber.model.structure import Structure
from gerber.report.style import CHOICES, MOST_DIGITS
from gerber.results import Result

F = TypeVar("F", bound=Callable[..., Any])
PATH = click.Path(path_type=Path, readable=False)


class BeamCommand(click.Command):
    """A command on a beam file. An error about the beam as a whole gets the file's name in front."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (MechanismError, StiffnessMissing) as error:
            error.args = (f"{ctx.params['file']}: {error}",)
            raise


def example(*calls: str) -> str:
    return "\b\nExample:\n" + "\n".join(f"  gerber {call}" for call in calls)


def choice(words: Iterable[str]) -> Any:
    return click.Choice(list(words), case_sensitive=False)


def together(*decorators: Callable[[F], F]) -> Callable[[F], F]:
    def apply(function: F) -> F:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


set_option = click.option(
    "--set", "settings", multiple=True, metavar="NAME=VALUE", help="Give or override a given value."
)
combination_option = click.option("--combination", metavar="NAME", help="Use the loads of one combination.")
float_option = click.option("--float", "floats", is_flag=True, help="Compute in floating point.")
paper_option = click.option("--paper", type=choice(CHOICES["paper"]), default="a4", help="The page size. [default: a4]")
side_option = click.option(
    "--moment-side",
    type=choice(CHOICES["moment_side"]),
    default="tension",
    help="The side M is drawn on. [default: tension]",
)


def output_options(function: F) -> F:
    return together(
        click.option("-o", "--output", type=PATH, metavar="FILE", help="Write a file, in the format its name ends in."),
        click.option("--format", metavar="FORMAT", help="text, html, pdf, md, tex, json or csv."),
        click.option(
            "--digits", type=click.IntRange(1, MOST_DIGITS), default=5, help="Digits of rounded numbers. [default: 5]"
        ),
        click.option("--exact", is_flag=True, help="Never round a fraction; JSON values become strings."),
        click.option("--brief", is_flag=True, help="The results alone."),
        click.option("--reveal", is_flag=True, help="In HTML, fold each step until it is opened."),
        paper_option,
        side_option,
    )(function)


def given_values(settings: Sequence[str]) -> dict[str, Any]:
    pairs = [pair for setting in settings for pair in re.split(r",(?=\s*[^\W\d]\w*\s*=)", setting)]
    for pair in pairs:
        if not re.fullmatch(r"\s*\w+\s*=.+", pair):
            raise GerberError(f'--set takes a name and a value, as in --set L=4, not "{pair}"')
    return {name.strip(): value.strip() for name, _, value in (pair.partition("=") for pair in pairs)}


def read_beam(file: Path, settings: Sequence[str]) -> Beam:
    beam, remarks = read_with_remarks(file, given_values(settings))
    for remark in remarks:
        tell(f"note: {remark}")
    tell_warnings(structure_of(beam))
    return beam


def tell_warnings(structure: Structure) -> None:
    for warning in dict.fromkeys(map(str, structure.warnings)):
        tell(f"warning: {warning}")


def split(values: Iterable[str]) -> list[str]:
    """Items separated by commas, or by semicolons if they hold decimal commas."""
    return [item.strip() for value in values for item in value.split(";" if ";" in value else ",") if item.strip()]


def is_exact(beam: Beam, floats: bool, exact: bool) -> bool:
    if floats and exact:
        raise GerberError("--float and --exact exclude each other. Keep one")
    structure = structure_of(beam)
    degree = bending_degree(structure)
    if not (floats or exact or structure.alphabet) and degree > limits.EXACT_DEGREE:
        tell(
            f"note: the beam is {degree} times indeterminate. Past {limits.EXACT_DEGREE} the fractions grow very "
            "long, so it is solved in floats. Pass --exact to keep fractions."
        )
        return False
    return not floats


def keep_inputs(output: Path | None, *inputs: Path) -> None:
    for path in inputs if output and output.exists() else ():
        if output and path.exists() and output.samefile(path):
            raise GerberError(f"{output}: the output would replace the input file. Choose another name")


def deliver(result: Result, source: Path, output: Path | None, format: str | None, **options: Any) -> None:
    from gerber.report.output import format_named, write

    keep_inputs(output, source)
    if output is None or str(output) == "-":
        format = format_named(format or "text")
        show(result.report(format, **options), as_utf8=format != "text")
    else:
        write(result, output, format, options)  # type: ignore[arg-type]
        tell(f"wrote {output}")


def save_figure(figure: Any, output: Path, title: str) -> None:
    from gerber.drawing.export import figure_bytes, kind_of
    from gerber.saving import save

    save({output: figure_bytes(figure, kind_of(output), title)})
    tell(f"wrote {output}")


def is_picture(output: Path | None) -> bool:
    return output is not None and output.suffix.lower() in (".png", ".svg")
