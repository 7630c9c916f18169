"""An influence line with its ordinates and areas, and a train standing on it."""

from __future__ import annotations

from collections.abc import Sequence

from gerber.analysis.actions import Name
from gerber.drawing import symbols
from gerber.drawing.axes import x_axis
from gerber.drawing.beam import add_nominal_values, bare_beam, beam_sketch, is_crowded, name_points
from gerber.drawing.loads import named_label
from gerber.drawing.mechanism import moved_shape, without
from gerber.drawing.panel import Panel
from gerber.drawing.picture import Picture
from gerber.drawing.sketch import ABOVE, BELOW, REACTION, Scale, Sketch, scale_for
from gerber.drawing.train import on_the_line
from gerber.messages import Message
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline, text_of
from gerber.studies.influence import Influence
from gerber.studies.influence_use import signed_areas
from gerber.studies.moving.placement import Placement

# By whether the quantity is a reaction, and whether it is a moment.
_UNIT_MOVEMENTS = {
    (True, False): Message("lowered by 1"),
    (True, True): Message("turned clockwise by 1"),
    (False, False): Message("a step of 1"),
    (False, True): Message("a kink of 1"),
}
_HEADINGS = {
    "right": Message("{result}: front at {x} = {front}, heading right"),
    "left": Message("{result}: front at {x} = {front}, heading left"),
}


def placement_picture(notation: Notation, line: Influence, placement: Placement) -> Picture:
    sketch = _placement(notation.in_figures, line, placement)
    x_axis(sketch, notation.in_figures, line.structure.x, line.structure.names)
    return [beam_sketch(notation.in_figures, sketch.scale, with_loads=False), sketch]


def released_picture(notation: Notation, line: Influence) -> Picture:
    """Müller-Breslau's shape: the beam without the one restraint, and dashed where the unit movement takes it."""
    structure, section, letter = line.structure, line.section, line.quantity.letter
    released = without(structure, Name(letter, section.point)) if section.is_reaction else structure
    notation, sketch = notation.about(released).in_figures, Sketch(scale_for(structure.x), "beam")
    loads = bare_beam(sketch, notation)
    if not section.is_reaction:  # beside a support or another release, on the side of the section
        support, is_taken = structure.supports.get(section.point), section.point in structure.releases
        is_beside = is_taken or (support and (support.holds_M or not section.is_moment))
        shift = (9 if section.side == "right" else -9) if is_beside else 0
        symbols.release(sketch, (loads.px(section.point) + shift, 0), "hinge" if section.is_moment else "slider")
    points, _ = moved_shape(sketch, line.line.pieces)
    nearest = min(points, key=lambda point: (round(abs(point[0] - loads.px(section.point)), 3), -abs(point[1])))
    if not is_crowded(structure.x):
        name_points(sketch, structure, range(structure.last + 1), loads.px)
    template = _UNIT_MOVEMENTS[section.is_reaction, section.is_moment]
    sketch.label(text_of(notation.worded(template)), nearest, BELOW if nearest[1] < 0 else ABOVE, REACTION)
    return [sketch]


def _panel(notation: Notation, line: Influence, scale: Scale | None = None) -> Panel:
    panel = Panel(notation, scale or scale_for(line.structure.x), "η", line.line.pieces, down=False)
    panel.outline(line.line.pieces)
    return panel


def influence_picture(
    notation: Notation, line: Influence, worst: Sequence[Placement] = (), scale: Scale | None = None
) -> Picture:
    notation, structure = notation.in_figures, line.structure
    panel = _panel(notation, line, scale)
    panel.areas(line.line.pieces)
    panel.ordinates(line.line.pieces)
    if not is_crowded(structure.x):
        _label_areas(notation, panel, line)
    title = notation.sentence("Influence line of {quantity}", quantity=notation.quantity(line.quantity))
    axis = notation.heading(title, notation.unit("x") if line.section.is_moment else "")
    sketches = [beam_sketch(notation, panel.scale, with_loads=False)]
    sketches.append(panel.finish(notation.sentence("{axis}, positive upward", axis=axis), structure.x))
    sketches += [_placement(notation, line, placement) for placement in worst if placement.value]
    x_axis(sketches[-1], notation, structure.x, structure.names)
    add_nominal_values(sketches[-1], notation)
    return sketches


def _label_areas(notation: Notation, panel: Panel, line: Influence) -> None:
    """Each at its largest piece, on the other side of the axis."""
    for area in signed_areas(line):
        lobes = [piece for piece, _ in line.line.stretches() if area.start <= piece.start < area.end]
        largest = max(lobes, key=lambda piece: abs(float(piece(piece.start + piece.length / 2) * piece.length)))
        at = panel.scale(largest.start + largest.length / 2), 0.0
        way = -1 if float(area.value) > 0 else 1
        label = named_label(notation, notation.symbol("A"), area.value, "")
        panel.sketch.label(label, at, [(0, way), (1, way), (-1, way)], REACTION)


def _placement(notation: Notation, line: Influence, placement: Placement) -> Sketch:
    assert line.structure.train
    panel = on_the_line(notation, scale_for(line.structure.x), line.line.pieces, line.structure.train, placement)
    name = notation.extreme("max" if placement.value > 0 else "min", notation.quantity(line.quantity))
    heading: Inline = named_label(notation, name, placement.value, notation.unit(line.quantity.letter))
    if placement.front is not None:
        template = _HEADINGS[placement.heading]
        heading = notation.worded(template, result=heading, front=notation.decimal(placement.front))
    if line.structure.loads:
        heading = [heading, "; ", notation.sentence("the moving load alone")]
    return panel.finish(heading, line.structure.x)
