"""A part cut free, and a continuous stretch as a row of simple spans."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from gerber.analysis.actions import Action, Name
from gerber.analysis.methods.three_moment.method import Continuous
from gerber.api.solution import Part
from gerber.drawing import symbols
from gerber.drawing.beam import dimension, is_crowded, name_points, notation_for
from gerber.drawing.canvas import figure_of
from gerber.drawing.loads import Loads, Pending, flush, named_label
from gerber.drawing.sketch import BELOW, INK, REACTION, RIGHT, Scale, Sketch, scale_for
from gerber.model.structure import PointLoad, Restraint

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_BETWEEN_SPANS = 44.0
_PIN, _ROLLER = Restraint("pin", True, True, False), Restraint("roller", False, True, False)


def free_body_figure(part: Part) -> Figure:
    return figure_of([free_body_sketch(part, part_scale(part))])


def part_scale(part: Part) -> Scale:
    scale = scale_for(part._offsets)
    return Scale(0, scale.factor * 0.8, scale.width * 0.8)


def _point_loads(actions: Iterable[Action]) -> Iterable[PointLoad]:
    return {id(a.source): a.source for a in actions if isinstance(a.source, PointLoad)}.values()


def free_body_sketch(part: Part, scale: Scale) -> Sketch:
    structure, values = part._solution._structure, part._solution._forces.values
    sketch, notation, (_, first, last) = Sketch(scale, "beam"), notation_for(structure), part._bar
    points = range(first, last + 1)
    places = {point: scale(x) for point, x in zip(points, part._offsets)}
    sketch.line([(0, 0), (places[last], 0)], symbols.BEAM)
    loads = Loads(sketch, notation, first, last, places.__getitem__)
    loads.draw(_point_loads([*part._transverse, *part._horizontal]))
    for action in [*part._transverse, *(action for action in part._horizontal if action.value)]:
        if isinstance(name := action.source, Name):
            label = named_label(notation, notation.name(name), values[name], notation.unit(name.letter))
            loads.named(name.letter, action.point, action.sign > 0, label)
    if not is_crowded(points):
        name_points(sketch, structure, points, loads.px)
        flush(sketch, loads.pending)
        dimension(sketch, notation, points, loads.px)
    y = sketch.bottom - 7
    sketch.line([(0, y - 3), (0, y + 3)], symbols.THIN)
    symbols.arrow(sketch, (0, y), (30, y), INK, 0.7, 5)
    sketch.label("x", (30, y), [RIGHT])
    return sketch


def spans_figure(work: Continuous) -> Figure:
    return figure_of([spans_sketch(work)])


def spans_sketch(work: Continuous) -> Sketch:
    structure, notation = work.structure, notation_for(work.structure)
    bodies = work.all_bodies
    scale = scale_for(structure.x[work.first : work.last + 1])
    shrink = max(1 - (len(bodies) - 1) * _BETWEEN_SPANS / scale.width, 0.75)
    scale = Scale(scale.origin, scale.factor * shrink, scale.width * shrink)
    sketch, crowded = Sketch(scale, "spans"), is_crowded(range(work.first, work.last))
    pending: Pending = []
    named = []
    for position, body in enumerate(bodies):
        points = range(body.first, body.last + 1)
        places = {point: scale(structure.x[point]) + position * _BETWEEN_SPANS * (not crowded) for point in points}
        sketch.line([(places[body.first], 0), (places[body.last], 0)], symbols.BEAM)
        loads = Loads(sketch, notation, body.first, body.last, places.__getitem__)
        loads.draw(_point_loads(body.known))
        is_span = body not in work.overhangs.values()
        for point, held in ((body.first, _PIN), (body.last, _ROLLER)) if is_span else ():
            symbols.support(sketch, (places[point], 0), held, 0)
        for action in body.actions if not crowded else ():
            name = action.source
            if isinstance(name, Name) and name.number and (action.value or name not in work.known):
                left_end = action.point == body.first
                x = places[action.point]
                symbols.couple(
                    sketch, (x + (-3 if left_end else 3), 3), not left_end, REACTION, 180 if left_end else 0, 10
                )
                pending.append((notation.name(name), (x + (-10 if left_end else 10), 13), [(0, 1)], REACTION))
            elif isinstance(name, Name) and not name.number and action in body.known:
                label = named_label(notation, notation.name(name), work.values[name], notation.unit(name.letter))
                loads.named(name.letter, action.point, action.sign > 0, label)
        pending += loads.pending
        named.append((places, -19 if is_span else -2))
    for places, y in named if not crowded else ():
        for point in (min(places), max(places)):
            sketch.label(structure.names[point], (places[point], y), BELOW)
    if not crowded:
        flush(sketch, pending)
    return sketch
