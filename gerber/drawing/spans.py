"""A continuous stretch as a row of simple spans, or of members."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple

from gerber.analysis.actions import Action, Name
from gerber.analysis.methods.end_moments.balances import InEquilibrium
from gerber.analysis.methods.end_moments.members import Members
from gerber.analysis.methods.spans.nodes import Stretch
from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.statics import Body
from gerber.drawing import symbols
from gerber.drawing.beam import is_crowded
from gerber.drawing.free_body import point_loads_among
from gerber.drawing.loads import Loads, Pending, flush, named_label
from gerber.drawing.picture import Picture
from gerber.drawing.sketch import BELOW, REACTION, Scale, Sketch, scale_for
from gerber.model.structure import PIN, ROLLER
from gerber.notation.notation import Notation

_BETWEEN_SPANS, _FOR_A_COUPLE = 44.0, 12.0


class _Row(NamedTuple):
    """Free bodies side by side. Those in `propped` are drawn as simple spans."""

    stretch: Stretch
    all_bodies: Sequence[Body]
    propped: Sequence[Body]
    known: Container[Name]
    at_nodes: Mapping[int, Sequence[Action]]  # the loads between the bodies


def spans_picture(notation: Notation, solved: Continuous, with_values: bool = True) -> Picture:
    at_nodes = {node.point: node.forces for node in solved.nodes}
    row = _Row(solved.stretch, solved.all_bodies, solved.bodies, solved.known, at_nodes)
    return _row_picture(notation, row, with_values)


def members_picture(notation: Notation, cut: Members, result: InEquilibrium, with_values: bool = True) -> Picture:
    at_nodes = {node.point: list(node.forces) for node in cut.nodes}
    for joint in cut.joints:
        at_nodes[joint.node.point] += joint.couples
    return _row_picture(notation, _Row(cut.stretch, result.all_bodies, (), (), at_nodes), with_values)


def _room_between(row: _Row) -> float:
    """The arc of a couple on a joint stands between those of the end moments."""
    couples = max((sum(bool(load.ccw) for load in point_loads_among(own)) for own in row.at_nodes.values()), default=0)
    return _BETWEEN_SPANS + _FOR_A_COUPLE * (couples + 1 if couples else 0)


def _row_picture(notation: Notation, solved: _Row, with_values: bool) -> Picture:
    structure = solved.stretch.structure
    notation = notation.about(structure).in_figures
    bodies = solved.all_bodies
    scale = scale_for(structure.x[solved.stretch.first : solved.stretch.last + 1])
    between = _room_between(solved)
    shrink = max(1 - (len(bodies) - 1) * between / scale.width, 0.75)
    scale = Scale(scale.origin, scale.factor * shrink, scale.width * shrink)
    sketch, crowded = Sketch(scale, "spans"), is_crowded(range(solved.stretch.first, solved.stretch.last))
    pending: Pending = []
    named = []
    for position, body in enumerate(bodies):
        points = range(body.first, body.last + 1)
        places = {point: scale(structure.x[point]) + (0 if crowded else position * between) for point in points}
        sketch.line([(places[body.first], 0), (places[body.last], 0)], symbols.BEAM)
        loads = Loads(sketch, notation, body.first, body.last, places.__getitem__)
        loads.draw(point_loads_among(body.known))
        is_span = any(body is span for span in solved.propped)
        for point, held in ((body.first, PIN), (body.last, ROLLER)) if is_span else ():
            symbols.support(sketch, (places[point], 0), held, 0)
        for action in body.actions if not crowded else ():
            name = action.source
            if (
                isinstance(name, Name)
                and (name.number or name.is_end_moment)
                and (action.value or name not in solved.known)
            ):
                left_end = action.point == body.first
                x = places[action.point]
                symbols.couple(
                    sketch, (x + (-3 if left_end else 3), 3), action.sign > 0, REACTION, 180 if left_end else 0, 10
                )
                pending.append((notation.name(name), (x + (-10 if left_end else 10), 13), [(0, 1)], REACTION))
            elif isinstance(name, Name) and not name.number and action in body.known:
                label = named_label(
                    notation, notation.name(name), action.value * action.sign, notation.unit(name.letter)
                )
                loads.named(name.letter, action.point, action.sign > 0, label if with_values else notation.name(name))
            elif isinstance(name, Name) and not name.number:  # a share, under its support
                x, top = places[action.point], -21.0 if is_span else -2.5
                symbols.pointing(sketch, (x, top - 20), (x, top), action.sign > 0, REACTION)
                pending.append((notation.name(name), (x, top - 20), BELOW, REACTION))
        pending += loads.pending
        named.append((places, -19 if is_span else -2))
    for point, actions in solved.at_nodes.items():
        if actions:
            x = next(places[point] for places, _ in named if point in places)
            x += (1 if point > solved.stretch.first else -1) * between / 2
            on_support = Loads(sketch, notation, point, point, {point: x}.__getitem__)
            on_support.draw_at_points(point_loads_among(actions))
            pending += on_support.pending
    for places, y in named if not crowded else ():
        for point in (min(places), max(places)):
            sketch.label(structure.names[point], (places[point], y), [(1 if point == min(places) else -1, -1)])
    if not crowded:
        flush(sketch, pending)
    return [sketch]
