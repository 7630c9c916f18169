"""The boxes of a figure's handles. The page lays smaller ones over larger ones, and grows each to a finger's size."""

from bisect import bisect_left
from collections.abc import Sequence

from gerber.drawing.sketch import Box, Point

_REACH = 10.5  # points from its middle that the smallest handle covers on a phone
_LONGEST_MOVE = 7.0  # so that a handle still covers the middle of its own thing on a desktop
_MOVES = sorted(
    ((x * _LONGEST_MOVE / 4, y * _LONGEST_MOVE / 4) for x in range(-4, 5) for y in range(-4, 5)),
    key=lambda move: move[0] ** 2 + move[1] ** 2,
)


def parted(boxes: Sequence[Box]) -> list[Box]:
    """Each box is moved a little, if that takes it off the middle of a larger one."""
    middles = sorted((_middle(box), _area(box)) for box in boxes)
    moved = []
    for box in boxes:
        first = bisect_left(middles, box[0] - 2 * _REACH, key=lambda own: own[0][0])
        last = bisect_left(middles, box[2] + 2 * _REACH, key=lambda own: own[0][0])
        beneath = [middle for middle, area in middles[first:last] if area > _area(box)]
        moved.append(_clear_of(box, beneath))
    return moved


def _clear_of(box: Box, middles: Sequence[Point]) -> Box:
    """The nearest place where it covers the fewest of them."""
    left, bottom, right, top = box
    across, up = max((right - left) / 2, _REACH), max((top - bottom) / 2, _REACH)
    x, y = _middle(box)

    def covered(move: Point) -> int:
        return sum(abs(x + move[0] - other[0]) < across and abs(y + move[1] - other[1]) < up for other in middles)

    if not covered((0, 0)):
        return box
    dx, dy = min(_MOVES, key=covered)
    return left + dx, bottom + dy, right + dx, top + dy


def _middle(box: Box) -> Point:
    return (box[0] + box[2]) / 2, (box[1] + box[3]) / 2


def _area(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])
