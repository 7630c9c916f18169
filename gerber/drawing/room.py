"""The width that a figure on a screen must keep to. Figures for paper and for files have none."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

MARGIN = 4.0  # around each sketch
PIXELS_TO_A_POINT = 4 / 3
_SIDES = 18.0, 42.0  # the least holds a support, a couple or a short arrow
_SHARE_OF_A_SIDE = 0.078


class Room(NamedTuple):
    """In points: the length of the beam, and what is left beside its ends within the margins."""

    left: float
    beam: float
    right: float


_room: ContextVar[Room | None] = ContextVar("room", default=None)


def room_of(width: float) -> Room:
    """For a figure that is so many points wide."""
    side = min(max(width * _SHARE_OF_A_SIDE, _SIDES[0]), _SIDES[1])
    return Room(side, width - 2 * (side + MARGIN), side)


def current_room() -> Room | None:
    return _room.get()


@contextmanager
def in_room(room: Room) -> Iterator[None]:
    """Sketches that are begun meanwhile keep to it."""
    token = _room.set(room)
    try:
        yield
    finally:
        _room.reset(token)
