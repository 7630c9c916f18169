"""The auxiliary states of the two methods: simple-span diagrams, and the force method's base system."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Piece, Piecewise, joined
from gerber.analysis.methods.force.method import ForceMethod
from gerber.drawing import symbols
from gerber.drawing.beam import bare_beam, dimension, is_crowded, name_points, notation_for
from gerber.drawing.canvas import figure_of
from gerber.drawing.diagrams import x_axis
from gerber.drawing.loads import flush
from gerber.drawing.panel import Panel, in_floats
from gerber.drawing.sketch import ABOVE, INK, REACTION, Scale, Sketch, scale_for
from gerber.model.structure import PointLoad, Structure
from gerber.notation.math import symbol

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def areas_figure(
    structure: Structure, panels: Sequence[tuple[str, Sequence[Piece], Sequence[tuple[int, Number]]]]
) -> Figure:
    """Each panel is a heading, a diagram, and the number and centroid of each of its areas."""
    notation, sketches = notation_for(structure), []
    length = panels[0][1][-1].end
    scale = Scale(0, 260 / float(length), 260)
    for heading, pieces, marks in panels:
        panel = Panel(notation, scale, "M", pieces, down=True, height=44)
        panel.outline(pieces)
        panel.areas(pieces, with_signs=False)
        panel.ordinates([piece for (piece,) in joined([pieces])])
        for number, x in marks:
            inside = min(max(float(x), 0), float(length))
            centre = panel.at(x, Piecewise(in_floats(pieces))(inside) * 0.4)
            panel.sketch.fill(symbols.ring(centre, 1.6), INK, symbols.THIN)
            panel.sketch.label(symbol("A", index=number), centre, [(1, 0), (-1, 0), (0, 1), (0, -1)])
        sketches.append(panel.finish(heading))
    x_axis(sketches[-1], notation, [structure.zero, length], ["", ""])
    return figure_of(sketches)


def base_system_figure(method: ForceMethod) -> Figure:
    # A clamp that lost its moment is drawn as a pin.
    supports = {
        point: held if held.holds_M or held.k else held._replace(type="pin" if held.holds_H else "roller")
        for point, held in method.base.supports.items()
    }
    base = replace(method.base, supports=supports)
    sketch, notation = Sketch(scale_for(base.x), "beam"), notation_for(base)
    loads = bare_beam(sketch, notation)
    loads.draw(load for load in base.loads if isinstance(load, PointLoad))
    for number, (letter, point, inner) in enumerate(method.redundants, 1):
        name = symbol("X", index=number)
        if inner:
            x = loads.px(point)
            symbols.couple(sketch, (x - 16, 0), True, REACTION, 0, 9)
            symbols.couple(sketch, (x + 16, 0), False, REACTION, 180, 9)
            loads.pending.append((name, (x, 9), ABOVE, REACTION))
        else:
            loads.named(letter, point, True, name)
    if not is_crowded(base.x):
        name_points(sketch, base, range(base.last + 1), loads.px)
        flush(sketch, loads.pending)
        dimension(sketch, notation, range(base.last + 1), loads.px)
    return figure_of([sketch])


def states_figure(structure: Structure, gaps: range, panels: Sequence[tuple[str, Sequence[Piece]]]) -> Figure:
    x, names = structure.x[gaps.start : gaps.stop + 1], structure.names[gaps.start : gaps.stop + 1]
    notation, scale = notation_for(structure), scale_for(x)
    sketches = [
        Panel(notation, scale, name, pieces, down=True, height=40).drawn().finish(name, x) for name, pieces in panels
    ]
    x_axis(sketches[-1], notation, x, names)
    return figure_of(sketches)
