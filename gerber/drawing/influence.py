"""An influence line with its ordinates and areas, and a train standing on it."""

from __future__ import annotations

from collections.abc import Sequence

from gerber.drawing import symbols
from gerber.drawing.beam import add_nominal_values, beam_sketch, is_crowded
from gerber.drawing.diagrams import x_axis
from gerber.drawing.loads import named_label, value_label
from gerber.drawing.panel import Panel
from gerber.drawing.picture import Picture
from gerber.drawing.sketch import ABOVE, LOAD, REACTION, Pen, Sketch, scale_for
from gerber.messages import Message
from gerber.notation.math import word
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline
from gerber.studies.influence import Influence
from gerber.studies.influence_use import signed_areas
from gerber.studies.moving import Placement

_HEADINGS = {
    "right": Message("{result}: front axle at {x} = {front}, heading right"),
    "left": Message("{result}: front axle at {x} = {front}, heading left"),
}


def placement_picture(notation: Notation, line: Influence, placement: Placement) -> Picture:
    sketch = _placement(notation.in_figures, line, placement)
    x_axis(sketch, notation.in_figures, line.structure.x, line.structure.names)
    return [beam_sketch(notation.in_figures, sketch.scale, with_loads=False), sketch]


def _panel(notation: Notation, line: Influence) -> Panel:
    panel = Panel(notation, scale_for(line.structure.x), "η", line.line.pieces, down=False)
    panel.outline(line.line.pieces)
    return panel


def influence_picture(notation: Notation, line: Influence, worst: Sequence[Placement] = ()) -> Picture:
    notation, structure = notation.in_figures, line.structure
    panel = _panel(notation, line)
    panel.areas(line.line.pieces)
    panel.ordinates(line.line.pieces)
    for area in signed_areas(line) if not is_crowded(structure.x) else ():
        at = panel.scale((area.start + area.end) / 2), 0.0
        way = -1 if float(area.value) > 0 else 1
        label = named_label(notation, notation.symbol("A"), area.value, "")
        panel.sketch.label(label, at, [(0, way), (1, way), (-1, way)], REACTION)
    title = notation.sentence("Influence line of {quantity}", quantity=notation.typed(line.quantity))
    axis = notation.heading(title, notation.unit("x") if line.section.is_moment else "")
    sketches = [beam_sketch(notation, panel.scale, with_loads=False)]
    sketches.append(panel.finish(notation.sentence("{axis}, positive upward", axis=axis), structure.x))
    sketches += [_placement(notation, line, placement) for placement in worst if placement.value]
    x_axis(sketches[-1], notation, structure.x, structure.names)
    add_nominal_values(sketches[-1], notation)
    return sketches


def _placement(notation: Notation, line: Influence, placement: Placement) -> Sketch:
    panel, train = _panel(notation, line), line.structure.train
    sketch = panel.sketch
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
    name = notation.extreme("max" if placement.value > 0 else "min", word(notation.typed(line.quantity)))
    heading: Inline = named_label(notation, name, placement.value, notation.unit(line.quantity.letter))
    if placement.front is not None:
        template = _HEADINGS[placement.heading]
        heading = notation.worded(template, result=heading, front=notation.decimal(placement.front))
    return panel.finish(heading, line.structure.x)
