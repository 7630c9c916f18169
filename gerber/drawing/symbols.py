"""The conventional signs: supports, releases, arrows and couples."""

import math
from collections.abc import Callable

from gerber.drawing.sketch import INK, Pen, Point, Sketch
from gerber.model.structure import Release
from gerber.model.supports import Restraint

THIN = Pen(INK, 0.8)
BEAM = Pen(INK, 2.4, layer=4)
# The side of its centre on which a couple's arc stands, in degrees.
FACING_RIGHT, FACING_UP, FACING_LEFT, FACING_DOWN = 0, 90, 180, 270
_HATCH = Pen(INK, 0.5)
_SYMBOL = Pen(INK, 0.8, layer=3.5)


def ring(centre: Point, radius: float, start: float = 0, sweep: float = 360) -> list[Point]:
    angles = (math.radians(start + sweep * step / 24) for step in range(25))
    return [(centre[0] + radius * math.cos(a), centre[1] + radius * math.sin(a)) for a in angles]


def head(sketch: Sketch, tail: Point, tip: Point, colour: str, size: float = 6, layer: float = 5) -> None:
    length = math.dist(tail, tip)
    dx, dy = ((tip[i] - tail[i]) / length * size for i in (0, 1))
    corners = [(tip[0] - dx + side * dy * 0.33, tip[1] - dy - side * dx * 0.33) for side in (1, -1)]
    sketch.fill([tip, *corners], colour, Pen(colour, 0.2, layer=layer))


def arrow(
    sketch: Sketch,
    tail: Point,
    tip: Point,
    colour: str,
    *,
    width: float = 1.2,
    size: float = 6.5,
    dashes: str = "solid",
) -> None:
    share = 1 - min(size * 0.8 / math.dist(tail, tip), 1)
    neck = tail[0] + (tip[0] - tail[0]) * share, tail[1] + (tip[1] - tail[1]) * share
    sketch.line([tail, neck], Pen(colour, width, dashes, layer=5))
    head(sketch, tail, tip, colour, size)


def pointing(
    sketch: Sketch,
    one: Point,
    other: Point,
    *,
    at_other: bool,
    colour: str,
    width: float = 1.2,
    size: float = 6.5,
    dashes: str = "solid",
) -> None:
    """An arrow between two points, with its head at either."""
    tail, tip = (one, other) if at_other else (other, one)
    arrow(sketch, tail, tip, colour, width=width, size=size, dashes=dashes)


def facing_away(way: int) -> int:
    """The side for an arc beyond a left end (−1) or a right end (1)."""
    return FACING_RIGHT if way > 0 else FACING_LEFT


def outward(point: int, first: int, last: int) -> int:
    """−1 at the left end of a stretch, 1 at its right end, and else 0."""
    if point == first:
        return -1
    return 1 if point == last else 0


def couple(
    sketch: Sketch,
    centre: Point,
    *,
    ccw: bool,
    colour: str,
    facing: float = FACING_UP,
    radius: float = 12,
    sweep: float = 170,
) -> Point:
    """An arc on that side of the centre. Returns its middle."""
    sweep = sweep if ccw else -sweep
    arc = ring(centre, radius, facing - sweep / 2, sweep)
    sketch.line(arc[:-2], Pen(colour, 1.1, layer=5.5))
    head(sketch, arc[-5], arc[-1], colour, layer=5.5)
    return arc[12]


def release(sketch: Sketch, at: Point, kind: Release) -> None:
    x, y = at
    if kind == "hinge":
        sketch.fill(ring(at, radius=3.2), "white", Pen(INK, 1.0, layer=7))
        return
    sketch.fill([(x - 2, y - 7), (x + 2, y - 7), (x + 2, y + 7), (x - 2, y + 7)], "white", Pen("none", 0, layer=6))
    for side in (-2, 2):
        sketch.line([(x + side, y - 7), (x + side, y + 7)], Pen(INK, 1.2, layer=7))


def support(sketch: Sketch, at: Point, held: Restraint, outward: int, headroom: float = 0) -> None:
    """`outward` is −1 or 1 at an end of the beam, else 0. A link from above reaches past the `headroom`."""
    x, y = at
    if held.angle is not None and held.type == "link":
        _link(sketch, at, float(held.angle), headroom)
    elif held.angle is not None and held.type == "roller":
        _inclined_roller(sketch, at, float(held.angle))
    elif held.type in ("pin", "roller") and held.holds_V:
        sketch.fill([(x, y - 1), (x - 6.5, y - 12), (x + 6.5, y - 12)], "white", _SYMBOL)
        if held.type == "roller":
            for side in (-3.5, 3.5):
                sketch.fill(ring((x + side, y - 13.9), radius=1.8), "white", _SYMBOL._replace(width=0.6))
        _ground(sketch, x, y - (12 if held.type == "pin" else 15.8))
    elif held.k:
        zigzag = [(x + 4 * (-1) ** step, y - 5 - 2.4 * step) for step in range(6)]
        sketch.line([(x, y), (x, y - 3.8), *zigzag, (x, y - 18.2), (x, y - 21)], THIN)
        _ground(sketch, x, y - 21)
    elif held.holds_M and not held.k_rot:
        _clamp(sketch, at, held, outward)
    if held.k_rot:
        way = outward or -1
        turns = [(1.5 + 6.5 * step / 48, math.radians(630 * step / 48)) for step in range(49)]
        spiral = [(x - way * radius * math.cos(angle), y + radius * math.sin(angle)) for radius, angle in turns]
        sketch.line([*spiral, (x + way * 14, y - 8)], Pen(INK, 0.6, layer=5))
        _wall(sketch, x + way * 14, y - 8, way, half=4)


def _turned(at: Point, angle: float) -> Callable[[float, float], Point]:
    """From distances along and across a line that leaves the point at that angle."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return lambda along, across: (at[0] + along * cos - across * sin, at[1] + along * sin + across * cos)


def _turned_ground(sketch: Sketch, place: Callable[[float, float], Point], along: float) -> None:
    sketch.line([place(along, -10), place(along, 10)], THIN)
    for step in range(6):
        sketch.line([place(along, 3.3 * step - 7), place(along + 3.6, 3.3 * step - 10)], _HATCH)


def _inclined_roller(sketch: Sketch, at: Point, angle: float) -> None:
    """It stands under the beam, or beside it."""
    place = _turned(at, angle % 360 + 180 if angle % 360 <= 180 else angle)
    sketch.fill([place(1, 0), place(12, -6.5), place(12, 6.5)], "white", _SYMBOL)
    for side in (-3.5, 3.5):
        sketch.fill(ring(place(13.9, side), radius=1.8), "white", _SYMBOL._replace(width=0.6))
    _turned_ground(sketch, place, 15.8)


def _link(sketch: Sketch, at: Point, angle: float, headroom: float) -> None:
    length, place = 22.0, _turned(at, angle)
    if 0 < angle % 360 < 180:  # a very flat one would run off the page
        length = max(46, headroom / max(math.sin(math.radians(angle)), 0.3))
    sketch.line([at, place(length, 0)], Pen(INK, 1.1, layer=4.2))
    for along in (0, length):
        sketch.fill(ring(place(along, 0), radius=1.9), "white", Pen(INK, 0.7, layer=6))
    _turned_ground(sketch, place, length + 2)


def _clamp(sketch: Sketch, at: Point, held: Restraint, outward: int) -> None:
    x, y = at
    if not held.holds_V:  # a plate that slides up and down a wall
        way = outward or 1
        sketch.line([(x, y - 10), (x, y + 10)], Pen(INK, 1.4))
        for level in (-6, 6):
            sketch.fill(ring((x + way * 2.7, y + level), radius=1.8), "white", _SYMBOL._replace(width=0.6))
        _wall(sketch, x + way * 4.8, y, way, half=12)
    elif held.holds_H and outward:
        _wall(sketch, x, y, outward, half=13)
    else:  # gripped from above and below; a sleeve leaves the beam room to slide
        clearance = 1.2 if held.holds_H else 3.6
        _ground(sketch, x, y - clearance)
        _ground(sketch, x, y + clearance, way=1)


def _ground(sketch: Sketch, x: float, y: float, way: int = -1) -> None:
    sketch.line([(x - 10, y), (x + 10, y)], THIN)
    for step in range(6):
        sketch.line([(x - 7 + 3.3 * step, y), (x - 10 + 3.3 * step, y + way * 3.6)], _HATCH)


def _wall(sketch: Sketch, x: float, y: float, way: int, half: float) -> None:
    sketch.line([(x, y - half), (x, y + half)], Pen(INK, 1.2))
    for step in range(int(2 * half / 3.6) + 1):
        sketch.line([(x, y + half - 3.6 * step), (x + way * 4.5, y + half - 3.6 * step - 3.6)], _HATCH)
