"""An influence line with its ordinates and areas, and a train standing on it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Undecided, total
from gerber.algebra.piecewise import Piece
from gerber.drawing import symbols
from gerber.drawing.beam import add_nominal_values, beam_sketch, is_crowded, notation_for
from gerber.drawing.canvas import figure_of
from gerber.drawing.diagrams import titled, x_axis
from gerber.drawing.loads import named_label, value_label
from gerber.drawing.panel import Panel
from gerber.drawing.sketch import ABOVE, LOAD, REACTION, Pen, Sketch, scale_for
from gerber.notation.math import symbol, word
from gerber.studies.influence import Influence
from gerber.studies.moving import Placement

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def influence_figure(line: Influence) -> Figure:
    return figure_of(influence_sketches(line, None))


def placement_figure(line: Influence, placement: Placement) -> Figure:
    sketch = _placement(line, placement)
    x_axis(sketch, notation_for(line.structure), line.structure.x, line.structure.names)
    return figure_of([sketch])


def _panel(line: Influence) -> Panel:
    pieces = line.line.pieces
    panel = Panel(notation_for(line.structure), scale_for(line.structure.x), "η", pieces, down=False)
    panel.outline(pieces)
    return panel


def influence_sketches(line: Influence, worst: tuple[Placement, Placement] | None) -> list[Sketch]:
    structure, panel = line.structure, _panel(line)
    notation = panel.notation
    panel.areas(line.line.pieces)
    panel.ordinates(line.line.pieces)
    for run in _areas(line) if not is_crowded(structure.x) else ():
        area = total([poly.area(piece.terms, piece.length) for piece in run])
        at = panel.scale((run[0].start + run[-1].end) / 2), 0.0
        way = -1 if float(area) > 0 else 1
        panel.sketch.label(named_label(notation, symbol("A"), area, ""), at, [(0, way), (1, way), (-1, way)], REACTION)
    unit = notation.unit("x") if line.is_moment else ""
    sketches = [beam_sketch(structure, panel.scale, with_loads=False)]
    sketches.append(panel.finish(titled(f"Influence line of {line.quantity}", unit) + ", positive upward", structure.x))
    sketches += [_placement(line, placement) for placement in worst or () if placement.value]
    x_axis(sketches[-1], notation, structure.x, structure.names)
    add_nominal_values(sketches[-1], structure)
    return sketches


def _areas(line: Influence) -> list[list[Piece]]:
    """The runs of one sign."""
    runs: list[list[Piece]] = []
    before = 0
    try:
        for piece, sign in line.line.stretches():
            if sign and sign == before and piece.at_start:
                runs[-1].append(piece)
            elif sign:
                runs.append([piece])
            before = sign
    except Undecided:
        return []
    return runs


def _placement(line: Influence, placement: Placement) -> Sketch:
    panel, train = _panel(line), line.structure.train
    sketch, notation = panel.sketch, panel.notation
    assert train
    panel.areas(
        [piece for piece, _ in line.line.stretches() if any(a <= piece.start < b for a, b in placement.lane)], False
    )
    level = sketch.top + 16
    for start, end in placement.lane:
        left, right = panel.scale(start), panel.scale(end)
        sketch.fill([(left, level), (left, level + 6), (right, level + 6), (right, level)], "#f8ece9", Pen(LOAD, 0.7))
    for axle in placement.axles:
        at = panel.at(axle.x, axle.ordinate)
        symbols.arrow(sketch, (at[0], level + 28), (at[0], level), LOAD)
        sketch.lines.setdefault(Pen(LOAD, 0.5, "dotted"), []).append([(at[0], level), (at[0], min(at[1], 0))])
        sketch.fill(symbols.ring(at, 1.6), LOAD, Pen(LOAD, 0.5, layer=6))
    for axle in placement.axles:
        panel.mark(axle.x, axle.ordinate)
        if label := value_label(notation, axle.load, notation.unit("V")):
            sketch.label(label, (panel.scale(axle.x), level + 28), ABOVE, LOAD)
    if placement.lane and (label := value_label(notation, train.lane, notation.unit("q"))):
        start, end = placement.lane[0]
        sketch.label(label, (panel.scale(start + (end - start) / 6), level + 6), ABOVE, LOAD)
    name = word(f"{'max' if placement.value > 0 else 'min'} {line.quantity}")
    heading = str(named_label(notation, name, placement.value, notation.unit(line.quantity.letter)))
    if placement.front is not None:
        heading += f": front axle at x = {value_label(notation, placement.front)}, heading {placement.heading}"
    return panel.finish(heading, line.structure.x)
