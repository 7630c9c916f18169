"""The worst positions of a train of axles, and of a lane load, on an influence line."""

from bisect import bisect_left
from typing import Literal, NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import ZERO, Number, sign, total
from gerber.algebra.piecewise import Piece, Piecewise
from gerber.algebra.polynomial import Terms
from gerber.messages import sentence
from gerber.model.structure import Axles, PointLoad
from gerber.progress import tracked
from gerber.studies.influence import Influence


class Axle(NamedTuple):
    x: Number
    load: Number
    ordinate: Number


class Placement(NamedTuple):
    """`front` is the x of the first axle, or None if the train is best kept off the beam."""

    value: Number
    front: Number | None
    heading: Literal["right", "left"]
    axles: list[Axle]  # those on the beam
    lane: list[tuple[Number, Number]]
    lane_area: Number


class _Passing(NamedTuple):
    """An axle at a break in the line: the ordinate there, the piece `before` it, and the `change` to the next."""

    offset: Number
    load: Number
    ordinate: Number
    before: Terms
    change: Terms


class _Position(NamedTuple):
    """Where the sum may have an extreme.

    With `near`, each axle reads the piece that it is on when the front is there."""

    value: Number
    front: Number
    heading: Literal["right", "left"]
    near: Number | None


def worst_placements(influence: Influence, train: Axles) -> tuple[Placement, Placement]:
    """For the largest and for the smallest value."""
    positions = [*_positions(influence, train, "right"), *_positions(influence, train, "left")] if train.loads else []
    placements = []
    for direction in (1, -1):
        best = max(positions, key=lambda position: position.value * direction, default=None)
        is_adverse = best is not None and best.value * direction >= 0
        placement = (
            _placed(influence, train, best) if best and is_adverse else Placement(ZERO, None, "right", [], [], ZERO)
        )
        placements.append(_with_lane(placement, influence.line, train.lane, direction))
    return placements[0], placements[1]


def _offsets(train: Axles, heading: str) -> list[Number]:
    return [-behind if heading == "right" else behind for behind in train.behind]


def _positions(influence: Influence, train: Axles, heading: Literal["right", "left"]) -> list[_Position]:
    """The sum is a polynomial of the position until an axle passes a break in the line. Only its term changes there."""
    line = influence.line
    shapes = [(), *(piece.coefficients for piece in line.pieces), ()]
    passing: dict[Number, list[_Passing]] = {}
    for x, before, after in zip((*(piece.start for piece in line.pieces), line.end), shapes, shapes[1:]):
        ordinate, change = _exactly_at(influence, x), poly.subtract(after, before)
        for offset, load in zip(_offsets(train, heading), train.loads):
            passing.setdefault(x - offset, []).append(_Passing(offset, load, ordinate, before, change))
    at_breaks, between = [], []
    summed: Terms = ()
    breaks = sorted(passing)
    for start, end in zip(tracked(breaks, sentence("positions of the train")), [*breaks[1:], None]):
        value = poly.evaluate(summed, start)
        for offset, load, ordinate, before, change in passing[start]:
            value += load * (ordinate - poly.evaluate(before, start + offset))
            summed = poly.add(summed, poly.scale(poly.shift(change, offset), load))
        if value:
            at_breaks.append(_Position(value, start, heading, None))
        if end is not None:
            piece = Piece(start, end, end - start, poly.shift(summed, start))
            between += [_Position(value, x, heading, (start + end) / 2) for x, value in piece.candidates() if value]
    return at_breaks + between


def _placed(influence: Influence, train: Axles, position: _Position) -> Placement:
    line, axles = influence.line, []
    for offset, load in zip(_offsets(train, position.heading), train.loads):
        x = position.front + offset
        if position.near is None and line.start <= x <= line.end:
            axles.append(Axle(x, load, _exactly_at(influence, x)))
        elif position.near is not None and line.start < position.near + offset < line.end:
            axles.append(Axle(x, load, line.piece_at(position.near + offset)(x)))
    return Placement(
        total([axle.load * axle.ordinate for axle in axles]), position.front, position.heading, axles, [], ZERO
    )


def _exactly_at(influence: Influence, x: Number) -> Number:
    point = bisect_left(influence.structure.x, x)
    if influence.structure.x[point] == x:
        ordinate, _ = influence.under(PointLoad(number=0, at=point))
        return ordinate
    return influence.line.piece_at(x)(x)


def _with_lane(placement: Placement, line: Piecewise, lane: Number, direction: int) -> Placement:
    adverse = [piece for piece, side in line.stretches() if lane and side * sign(lane) == direction]
    stretches: list[tuple[Number, Number]] = []
    for piece in adverse:
        start = stretches.pop()[0] if stretches and stretches[-1][1] == piece.start else piece.start
        stretches.append((start, piece.end))
    area = total([poly.area(piece.terms, piece.length) for piece in adverse])
    return placement._replace(value=placement.value + lane * area, lane=stretches, lane_area=area)
