"""A picture for the page: its SVG, where the beam lies in it, and what can be pointed at."""

from collections.abc import Callable, Iterable

from gerber.algebra.piecewise import Piece
from gerber.drawing.panel import in_floats
from gerber.drawing.picture import MARGIN, Picture, frame_of
from gerber.drawing.sketch import Box, Owner
from gerber.drawing.svg import bare_svg
from gerber.web.engine.handles import parted
from gerber.web.engine.requests import Reply

_SIDE = 46.0  # points beside the beam, so that it stays in place while its labels come and go


def with_room(*pictures: Picture) -> None:
    """Give them the same margins, so that they line up one under another."""
    sketches = [sketch for picture in pictures for sketch in picture]
    left = min(-_SIDE, *(sketch.left for sketch in sketches))
    right = max(sketches[0].scale.width + _SIDE, *(sketch.right for sketch in sketches))
    for sketch in sketches:
        sketch.left, sketch.right = left, right


def figure(picture: Picture, description: str, handle: Callable[[Owner], Reply | None] = lambda _owner: None) -> Reply:
    """Places are shares of its size, from the top left. `handle` says what a region of the first sketch is."""
    frame, first = frame_of(picture), picture[0]

    def shares(box: Box) -> list[float]:
        left, bottom, right, top = box
        across = [(x - frame.left) / frame.width for x in (left, right)]
        down = [(MARGIN + first.top - y) / frame.height for y in (top, bottom)]
        return [round(share, 5) for share in (across[0], down[0], across[1], down[1])]

    things, boxes = [], []
    for owner, regions in first.regions.items():
        if thing := handle(owner):
            own = regions if "value" in owner[0] else [_around(regions)]  # each label is a handle of its own
            things += [thing] * len(own)
            boxes += own
    handles = [thing | {"box": shares(box)} for thing, box in zip(things, parted(boxes))]
    left, level, right, _ = shares((0, 0, first.scale.width, 0))
    start, length = first.scale.origin, first.scale.width / first.scale.factor
    axis = {"left": left, "right": right, "level": level, "start": start, "end": start + length}
    return {"svg": bare_svg(picture, description), "axis": axis, "handles": handles}


def _around(boxes: list[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes)
    return min(lefts), min(bottoms), max(rights), max(tops)


def curve(name: str, unit: str, pieces: Iterable[Piece], factor: int = 1) -> Reply:
    """For the read-out. The terms are in powers of the distance from each start."""
    pieces = in_floats(list(pieces))
    return {
        "name": name,
        "unit": unit,
        "pieces": [{"start": p.start, "end": p.end, "terms": [c * factor for c in p.terms]} for p in pieces],
    }
