"""N, Q, M and the deflected shape, aligned under the beam."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Piece
from gerber.api.solution import Diagrams, Part, Solution
from gerber.drawing import symbols
from gerber.drawing.beam import add_nominal_values, beam_sketch, is_crowded, notation_for
from gerber.drawing.canvas import figure_of
from gerber.drawing.free_body import free_body_sketch, part_scale
from gerber.drawing.loads import value_label
from gerber.drawing.panel import Panel
from gerber.drawing.sketch import BELOW, INK, RIGHT, Scale, Sketch, scale_for
from gerber.errors import GerberError
from gerber.notation.notation import Notation
from gerber.reading.fields import match_name, unknown

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def diagrams_figure(
    solution: Solution, part: str | None, deflection: bool, moment_side: str, with_beam: bool = True
) -> Figure:
    return figure_of(diagram_sketches(solution, part, deflection, moment_side, with_beam))


def find_stretch(solution: Solution, name: str) -> tuple[Part, int, int]:
    """The part or segment of that name: its part, and its first and last point."""
    if part := solution.parts.get(str(name)):
        return part, part._bar.first, part._bar.last
    structure = solution._structure
    stretches = {
        structure.stretch_name(gap, gap + 1): (part, gap, gap + 1)
        for part in solution.parts.values()
        for gap in range(part._bar.first, part._bar.last)
    }
    stretches = stretches | {part.name: (part, part._bar.first, part._bar.last) for part in solution.parts.values()}
    if (found := match_name(str(name).strip(), stretches)) is None:
        raise GerberError(unknown("part or segment", name, dict.fromkeys([*solution.parts, *stretches])))
    return stretches[found]


def moment_is_down(moment_side: str) -> bool:
    if moment_side not in ("tension", "compression"):
        raise GerberError(unknown("moment side", moment_side, ("tension", "compression")))
    return moment_side == "tension"


def titled(name: object, unit: str) -> str:
    return f"{name} [{unit}]" if unit else str(name)


def diagram_sketches(
    solution: Solution, name: str | None, deflection: bool, moment_side: str, with_beam: bool = True
) -> list[Sketch]:
    structure, notation = solution._structure, notation_for(solution._structure)
    source: Diagrams = solution
    first, last, skipped = 0, structure.last, 0
    if name is None:
        x: Sequence[Number] = structure.x
        scale = scale_for(x)
        sketches = [beam_sketch(structure, scale)]
    else:
        part, first, last = find_stretch(solution, name)
        source, skipped = part, first - part._bar.first
        x = part._offsets[skipped : skipped + last - first + 1]
        whole = len(x) == len(part._offsets)
        scale = part_scale(part) if whole else scale_for(x)
        sketches = [free_body_sketch(part, scale)] if whole and with_beam else []
    points = range(first, last + 1)
    guides = [] if is_crowded(x) else x
    zero = []
    for letter in "NQM" + "w" * deflection:
        pieces = source._function(letter).pieces[skipped : skipped + last - first]
        if letter == "N" and not any(piece.terms for piece in pieces):
            zero.append("N = 0 throughout")
        elif letter == "w":
            sketches.append(_shape(notation, scale, pieces, points, "w", guides))
            if solution._imposed:
                imposed = source._function("imposed").pieces[skipped : skipped + last - first]
                sketches.append(_shape(notation, scale, imposed, points, "imposed w", guides))
        else:
            down = letter == "M" and moment_is_down(moment_side)
            heading = titled(letter, notation.unit(letter)) + f", drawn on the {moment_side} side" * (letter == "M")
            heading += ", zero throughout" * (not any(piece.terms for piece in pieces))
            panel = Panel(
                notation, scale, letter, pieces, down, height=36 if letter == "N" else 62 if with_beam else 48
            )
            sketches.append(panel.drawn().finish(heading, guides))
    x_axis(sketches[-1], notation, x, [structure.names[point] for point in points])
    for line in zero:
        sketches[-1].footnote(line)
    add_nominal_values(sketches[-1], structure)
    return sketches


def _shape(
    notation: Notation, scale: Scale, pieces: Sequence[Piece], points: range, name: str, guides: Sequence[Number]
) -> Sketch:
    shown, unit, factor = notation.movement("w") if name == "w" else (name, notation.unit("x"), 1)
    panel = Panel(notation, scale, name, pieces, down=True, factor=factor, height=44)
    panel.outline(pieces, symbols.BEAM._replace(width=1.6), closed=False)
    for point, piece in zip(points[1:-1], pieces):
        if notation.structure.releases.get(point) == "hinge":
            symbols.release(panel.sketch, panel.at(piece.end, piece.at_end), "hinge")
    panel.ordinates(pieces)
    return panel.finish(f"{titled(shown, unit)}, the deflected shape, exaggerated", guides)


def x_axis(sketch: Sketch, notation: Notation, x: Sequence[Number], names: Sequence[str]) -> None:
    y, scale = sketch.bottom - 7, sketch.scale
    end = scale(x[-1]) + 14, y
    symbols.arrow(sketch, (scale(x[0]), y), end, INK, 0.6, 5)
    sketch.label(titled("x", notation.unit("x")), end, [RIGHT])
    ticks = list(zip(x, names))
    ticks = [ticks[0], ticks[-1]] if is_crowded(x) else ticks
    for place, _ in ticks:
        sketch.line([(scale(place), y), (scale(place), y - 3)], symbols.THIN)
    for place, name in ticks:
        value = value_label(notation, place)
        sketch.label(name if value is None else str(value), (scale(place), y - 2), BELOW)
