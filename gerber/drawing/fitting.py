"""A picture laid out for a given width."""

from collections.abc import Callable

from gerber.drawing.picture import Picture
from gerber.drawing.room import Room, in_room, room_of

_TRIES = 3
_SHORTEST_BEAM = 100.0
_UNSEEN = 1.0  # the edge of a line may reach so far into the margin


def fitted(draw: Callable[[], Picture], width: float) -> Picture:
    """Labels keep to the width by themselves. Where a shape juts out, the beam is drawn again, shorter."""
    room = room_of(width)
    for _ in range(_TRIES):
        with in_room(room):
            picture = draw()
        left = max([0.0, *(sketch.limits[0] - sketch.left for sketch in picture)])
        right = max([0.0, *(sketch.right - sketch.limits[1] for sketch in picture)])
        room = Room(room.left + left, room.beam - left - right, room.right + right)
        if max(left, right) <= _UNSEEN or room.beam < _SHORTEST_BEAM:
            break
    return picture
