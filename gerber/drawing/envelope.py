"""Two curves in one diagram: an envelope, or an approximation beside the exact result."""

from __future__ import annotations

from typing import TYPE_CHECKING

from gerber.algebra.piecewise import Piecewise
from gerber.api.solution import Solution
from gerber.drawing import symbols
from gerber.drawing.beam import add_nominal_values, beam_sketch, is_crowded, notation_for
from gerber.drawing.canvas import figure_of
from gerber.drawing.diagrams import moment_is_down, titled, x_axis
from gerber.drawing.panel import CURVE, DASHED, Panel, in_floats
from gerber.drawing.sketch import Sketch, scale_for
from gerber.model.structure import Structure
from gerber.notation.values import Precision
from gerber.studies.envelope import Envelopes, spans_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def envelope_figure(structure: Structure, envelopes: Envelopes, moment_side: str) -> Figure:
    return figure_of(envelope_sketches(structure, envelopes, moment_side))


def envelope_sketches(structure: Structure, envelopes: Envelopes, moment_side: str) -> list[Sketch]:
    notation, scale, x = notation_for(structure), scale_for(structure.x), envelopes.structure.x
    sketches = [beam_sketch(structure, scale, with_loads=False)]
    spans = [(0, structure.last)] if is_crowded(x) else spans_of(structure)
    for letter in "QM":
        upper, lower = (envelopes.curves[letter, direction] for direction in (1, -1))
        down = letter == "M" and moment_is_down(moment_side)
        panel = Panel(notation, scale, letter, upper.function.pieces, down, lower.function.pieces, height=90)
        for curve, pen in ((upper, CURVE), (lower, DASHED)):
            panel.outline(curve.function.pieces, pen)
            panel.areas(curve.function.pieces, with_signs=False)
        for curve in (upper, lower):
            for first, last in spans:
                place, bound = curve.extreme(x[first], x[last])
                if bound.value * curve.direction > 0:
                    (panel.mark if place in x else panel.extreme)(place, bound.value)
        side = f", drawn on the {moment_side} side" * (letter == "M")
        sketches.append(
            panel.finish(f"{titled(letter, notation.unit(letter))}{side}: largest solid, smallest dashed", x)
        )
    x_axis(sketches[-1], notation, x, structure.names)
    return sketches


def comparison_figure(approximate: Solution, exact: Solution, moment_side: str) -> Figure:
    structure = approximate._structure
    notation, scale = notation_for(structure), scale_for(structure.x)
    panel = Panel(notation, scale, "M", exact.M.pieces, moment_is_down(moment_side), approximate.M.pieces, height=110)
    panel.outline(exact.M.pieces)
    panel.outline(approximate.M.pieces, DASHED)
    panel.areas(exact.M.pieces)
    crossings = Piecewise(in_floats(exact.M.pieces)).sign_changes() or []
    for x in crossings:
        panel.sketch.fill(symbols.ring(panel.at(x, 0), 1.8), CURVE.colour, CURVE._replace(layer=6))
    held = {structure.x[point] for point in structure.supports}
    panel.ordinates(exact.M.pieces, held.__contains__, CURVE.colour)
    panel.brackets = "({})"
    panel.ordinates(approximate.M.pieces, held.__contains__)
    for x in crossings if not is_crowded(structure.x) else ():
        panel.sketch.label(
            f"x = {Precision(3).decimal(x)}", panel.at(x, 0), [(1, 1), (-1, 1), (1, -1), (-1, -1)], CURVE.colour
        )
    heading = (
        f"{titled('M', notation.unit('M'))}, on the {moment_side} side: exact solid, approximate dashed and in brackets"
    )
    sketch = panel.finish(heading, structure.x)
    x_axis(sketch, notation, structure.x, structure.names)
    add_nominal_values(sketch, structure)
    return figure_of([beam_sketch(structure, scale), sketch])
