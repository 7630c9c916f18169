"""An influence line with its ordinates and areas, and a train standing on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from gerber.drawing import symbols
from gerber.drawing.beam import add_nominal_values, bare_beam, beam_sketch, is_crowded, name_points
from gerber.drawing.diagrams import x_axis
from gerber.drawing.loads import named_label, value_label
from gerber.drawing.panel import Panel, in_floats
from gerber.drawing.picture import Picture
from gerber.drawing.sketch import ABOVE, BELOW, LOAD, REACTION, Pen, Sketch, scale_for
from gerber.messages import Message
from gerber.notation.math import word
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline, text_of
from gerber.studies.influence import Influence
from gerber.studies.influence_use import signed_areas
from gerber.studies.moving import Placement

_STEPS, _HIGHEST = 16, 30.0
# By whether the quantity is a reaction, and whether it is a moment.
_UNIT_MOVEMENTS = {
    (True, False): Message("lowered by 1"),
    (True, True): Message("turned clockwise by 1"),
    (False, False): Message("a step of 1"),
    (False, True): Message("a kink of 1"),
}
_HEADINGS = {
    "right": Message("{result}: front axle at {x} = {front}, heading right"),
    "left": Message("{result}: front axle at {x} = {front}, heading left"),
}


def placement_picture(notation: Notation, line: Influence, placement: Placement) -> Picture:
    sketch = _placement(notation.in_figures, line, placement)
    x_axis(sketch, notation.in_figures, line.structure.x, line.structure.names)
    return [beam_sketch(notation.in_figures, sketch.scale, with_loads=False), sketch]


def released_picture(notation: Notation, line: Influence) -> Picture:
    """Müller-Breslau's shape: the beam without the one restraint, and dashed where the unit movement takes it."""
    structure, section, letter = line.structure, line.section, line.quantity.letter
    supports = dict(structure.supports)
    if section.is_reaction and letter == "M":
        held = supports[section.point]
        supports[section.point] = held._replace(type="pin" if held.holds_H else "roller", holds_M=False, k_rot=None)
    elif section.is_reaction:
        held = supports[section.point]
        supports[section.point] = held._replace(type="guided", holds_V=False, k=None)
    released = replace(structure, supports=supports)
    notation, sketch = notation.about(released).in_figures, Sketch(scale_for(structure.x), "beam")
    loads = bare_beam(sketch, notation)
    if not section.is_reaction:  # beside a support or another release, on the side of the section
        support, is_taken = structure.supports.get(section.point), section.point in structure.releases
        is_beside = is_taken or (support and (support.holds_M or not section.is_moment))
        shift = (9 if section.side == "right" else -9) if is_beside else 0
        symbols.release(sketch, (loads.px(section.point) + shift, 0), "hinge" if section.is_moment else "slider")
    samples = [
        [(piece.start + piece.length * step / _STEPS) for step in range(_STEPS + 1)]
        for piece in in_floats(line.line.pieces)
    ]
    curves = [[(x, float(piece(x))) for x in places] for piece, places in zip(in_floats(line.line.pieces), samples)]
    factor = _HIGHEST / (max(abs(y) for curve in curves for _, y in curve) or 1)
    points = [(sketch.scale(x), -y * factor) for curve in curves for x, y in curve]
    sketch.line(points, Pen(REACTION, 1.2, "dashed", layer=4))
    nearest = min(points, key=lambda point: (round(abs(point[0] - loads.px(section.point)), 3), -abs(point[1])))
    if not is_crowded(structure.x):
        name_points(sketch, structure, range(structure.last + 1), loads.px)
    template = _UNIT_MOVEMENTS[section.is_reaction, section.is_moment]
    sketch.label(text_of(notation.worded(template)), nearest, BELOW if nearest[1] < 0 else ABOVE, REACTION)
    return [sketch]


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
        lobes = [piece for piece, _ in line.line.stretches() if area.start <= piece.start < area.end]
        largest = max(lobes, key=lambda piece: abs(float(piece(piece.start + piece.length / 2) * piece.length)))
        at = panel.scale(largest.start + largest.length / 2), 0.0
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
