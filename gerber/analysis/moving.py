"""The worst positions of a train of axles, and of a lane load, on an influence line."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import ZERO, Number, sign, total
from gerber.algebra.piecewise import Piece, Piecewise
from gerber.analysis.influence import Influence
from gerber.model.structure import Axles, PointLoad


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


def worst_placements(influence: Influence, train: Axles) -> tuple[Placement, Placement]:
    """For the largest and for the smallest value."""
    candidates = [*_positions(influence, train, "right"), *_positions(influence, train, "left")] if train.loads else []
    candidates.append(Placement(ZERO, None, "right", [], [], ZERO))
    largest, smallest = (best(candidates, key=lambda placement: placement.value) for best in (max, min))
    return _with_lane(largest, influence.line, train.lane, 1), _with_lane(smallest, influence.line, train.lane, -1)


def _positions(influence: Influence, train: Axles, heading: Literal["right", "left"]) -> Iterator[Placement]:
    """The sum is a polynomial of the position until an axle passes a break in the line."""
    line = influence.line
    offsets = [-behind if heading == "right" else behind for behind in train.behind]
    breaks = sorted({x - offset for x in (*(piece.start for piece in line.pieces), line.end) for offset in offsets})

    def placed(front: Number, axles: list[Axle]) -> Placement:
        return Placement(total([axle.load * axle.ordinate for axle in axles]), front, heading, axles, [], ZERO)

    for front in breaks:
        places = [(front + offset, load) for offset, load in zip(offsets, train.loads)]
        on_beam = [Axle(x, load, _exactly_at(influence, x)) for x, load in places if line.start <= x <= line.end]
        if any(axle.ordinate for axle in on_beam):
            yield placed(front, on_beam)
    for start, end in pairwise(breaks):
        middle = (start + end) / 2
        on = [
            (offset, load, line.piece_at(middle + offset))
            for offset, load in zip(offsets, train.loads)
            if line.start < middle + offset < line.end
        ]
        summed = poly.add(*(poly.scale(poly.shift(p.terms, start + offset - p.start), load) for offset, load, p in on))
        turning = [x for x, _ in Piece(start, end, end - start, summed).turning_points()]
        for front in (start, *turning, end):
            if (
                placement := placed(front, [Axle(front + offset, load, p(front + offset)) for offset, load, p in on])
            ).value:
                yield placement


def _exactly_at(influence: Influence, x: Number) -> Number:
    if x in influence.structure.x:
        return influence.under(PointLoad(0, influence.structure.x.index(x)))[0]
    return influence.line.piece_at(x)(x)


def _with_lane(placement: Placement, line: Piecewise, lane: Number, direction: int) -> Placement:
    adverse = [piece for piece, side in line.stretches() if lane and side * sign(lane) == direction]
    stretches: list[tuple[Number, Number]] = []
    for piece in adverse:
        start = stretches.pop()[0] if stretches and stretches[-1][1] == piece.start else piece.start
        stretches.append((start, piece.end))
    area = total([poly.area(piece.terms, piece.length) for piece in adverse])
    return placement._replace(value=placement.value + lane * area, lane=stretches, lane_area=area)
