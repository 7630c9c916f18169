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
from gerber.drawing.room import current_room
from gerber.drawing.sketch import BELOW, LEAST_FOR_A_POINT, REACTION, UP, Point, Scale, Sketch, scale_for
from gerber.model.supports import PIN, ROLLER
from gerber.notation.notation import Notation

_BETWEEN_SPANS, _FOR_A_COUPLE = 44.0, 12.0
_FOR_A_BODY, _FOR_A_GAP = 55.0, 28.0  # on average; a row that would give them less is broken


class _Row(NamedTuple):
    """Free bodies side by side. Those in `propped` are drawn as simple spans."""

    stretch: Stretch
    all_bodies: Sequence[Body]
    propped: Sequence[Body]
    known: Container[Name]
    at_nodes: Mapping[int, Sequence[Action]]  # the loads between the bodies


class _PlacedBody:
    """One body of a row. `places` holds the x of its points in the sketch."""

    def __init__(self, body: Body, places: Mapping[int, float], is_span: bool) -> None:
        self.body, self.places, self.is_span = body, places, is_span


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


def _row_picture(notation: Notation, row: _Row, with_values: bool) -> Picture:
    notation = notation.about(row.stretch.structure).in_figures
    between, room = _room_between(row), current_room()
    is_labelled = not is_crowded(range(row.stretch.first, row.stretch.last))
    lines = [(row, _row_scale(row, between))]
    if room and is_labelled:
        lines = _wrapped(row, between, room.beam)
    return [_row_sketch(notation, line, scale, between, is_labelled, with_values) for line, scale in lines]


def _row_sketch(
    notation: Notation, row: _Row, scale: Scale, between: float, is_labelled: bool, with_values: bool
) -> Sketch:
    sketch = Sketch(scale, "spans")
    bodies = _side_by_side(row, scale, between if is_labelled else 0)

    pending: Pending = []
    for placed in bodies:
        loads = _draw_body(sketch, notation, placed)
        if is_labelled:
            pending += _end_actions(loads, placed, row.known, with_values)
        pending += loads.pending
    pending += _loads_on_nodes(sketch, notation, row, bodies, between)
    if is_labelled:
        for placed in bodies:
            _name_ends(sketch, row.stretch.structure.names, placed)
        flush(sketch, pending)
    return sketch


def _wrapped(row: _Row, between: float, width: float) -> list[tuple[_Row, Scale]]:
    """The row broken into lines of that width, all to one scale. A node's loads stay with the body before it."""
    x, gaps = row.stretch.structure.x, row.stretch.last - row.stretch.first

    def length(bodies: Sequence[Body]) -> float:
        return float(x[bodies[-1].last] - x[bodies[0].first])

    def filling(bodies: Sequence[Body]) -> float:
        return (width - between * (len(bodies) - 1)) / length(bodies)

    wanted = max(_FOR_A_GAP * gaps, _FOR_A_BODY * len(row.all_bodies)) / length(row.all_bodies)
    wanted = min(wanted, *(filling([body]) for body in row.all_bodies))
    lines: list[list[Body]] = []
    for body in row.all_bodies:
        if lines and filling([*lines[-1], body]) >= wanted:
            lines[-1].append(body)
        else:
            lines.append([body])
    factor = max(min(map(filling, lines)), LEAST_FOR_A_POINT * gaps / length(row.all_bodies))

    wrapped, waiting = [], dict(row.at_nodes)
    for line in lines:
        at_nodes = {point: waiting.pop(point) for point in list(waiting) if point <= line[-1].last}
        scale = Scale(float(x[line[0].first]), factor, length(line) * factor + between * (len(line) - 1))
        wrapped.append((row._replace(all_bodies=line, at_nodes=at_nodes), scale))
    return wrapped


def _row_scale(row: _Row, between: float) -> Scale:
    """The bodies shrink by up to a quarter, to make room between them."""
    scale = scale_for(row.stretch.structure.x[row.stretch.first : row.stretch.last + 1])
    shrink = max(1 - (len(row.all_bodies) - 1) * between / scale.width, 0.75)
    return Scale(scale.origin, scale.factor * shrink, scale.width * shrink)


def _side_by_side(row: _Row, scale: Scale, between: float) -> list[_PlacedBody]:
    x, bodies = row.stretch.structure.x, []
    for position, body in enumerate(row.all_bodies):
        places = {point: scale(x[point]) + position * between for point in range(body.first, body.last + 1)}
        is_span = any(body is span for span in row.propped)
        bodies.append(_PlacedBody(body, places, is_span))
    return bodies


def _draw_body(sketch: Sketch, notation: Notation, placed: _PlacedBody) -> Loads:
    """With its loads, and a span with its two supports. Returns what draws further forces on it."""
    body = placed.body
    left, right = (placed.places[body.first], 0), (placed.places[body.last], 0)
    sketch.line([left, right], symbols.BEAM)
    loads = Loads(sketch, notation, body.first, body.last, placed.places.__getitem__)
    loads.draw(point_loads_among(body.known))
    if placed.is_span:
        symbols.support(sketch, left, PIN, outward=0)
        symbols.support(sketch, right, ROLLER, outward=0)
    return loads


def _end_actions(loads: Loads, placed: _PlacedBody, known: Container[Name], with_values: bool) -> Pending:
    """Draw what acts where the body was cut free. The labels of known forces wait with those of the `loads`."""
    sketch, notation = loads.sketch, loads.notation
    pending: Pending = []
    for action in placed.body.actions:
        name = action.source
        if not isinstance(name, Name):
            continue
        label = notation.name(name)
        is_a_known_zero = not action.value and name in known
        if (name.number or name.is_end_moment) and not is_a_known_zero:
            pending.append((label, _end_moment(sketch, placed, action), [UP], REACTION))
        elif name.number:
            continue
        elif action in placed.body.known:
            if with_values:
                label = named_label(notation, label, action.value * action.sign, notation.unit(name.letter))
            loads.named(name.letter, action.point, positive=action.sign > 0, label=label)
        else:
            pending.append((label, _share(sketch, placed, action), BELOW, REACTION))
    return pending


def _end_moment(sketch: Sketch, placed: _PlacedBody, action: Action) -> Point:
    """An arc just beyond the end. Returns where its label belongs."""
    x = placed.places[action.point]
    outward = -1 if action.point == placed.body.first else 1
    centre, facing = (x + outward * 3, 3), symbols.facing_away(outward)
    symbols.couple(sketch, centre, ccw=action.sign > 0, colour=REACTION, facing=facing, radius=10)
    return x + outward * 10, 13


def _share(sketch: Sketch, placed: _PlacedBody, action: Action) -> Point:
    """The body's share of a reaction, under its support if it has one. Returns where its label belongs."""
    x = placed.places[action.point]
    level = -21.0 if placed.is_span else -2.5
    bottom, top = (x, level - 20), (x, level)
    symbols.pointing(sketch, bottom, top, at_other=action.sign > 0, colour=REACTION)
    return bottom


def _loads_on_nodes(
    sketch: Sketch, notation: Notation, row: _Row, bodies: Sequence[_PlacedBody], between: float
) -> Pending:
    """They belong to no body, so they stand in the room between two."""
    pending: Pending = []
    for point, actions in row.at_nodes.items():
        if not actions:
            continue
        end = next(placed.places[point] for placed in bodies if point in placed.places)
        outward = 1 if point > row.stretch.first else -1
        places = {point: end + outward * between / 2}
        loads = Loads(sketch, notation, point, point, places.__getitem__)
        loads.draw_at_points(point_loads_among(actions))
        pending += loads.pending
    return pending


def _name_ends(sketch: Sketch, names: Sequence[str], placed: _PlacedBody) -> None:
    y = -19 if placed.is_span else -2
    for point in (placed.body.first, placed.body.last):
        inward = 1 if point == placed.body.first else -1
        sketch.label(names[point], (placed.places[point], y), [(inward, -1)])
