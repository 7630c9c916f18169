"""How far a long piece of work has come. The work reports here, and the command shows it."""

from collections.abc import Collection, Iterator
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

Item = TypeVar("Item")


@dataclass
class Status:
    activity: str = ""
    done: int = 0
    total: int = 0


watched: ContextVar[Status | None] = ContextVar("watched", default=None)


def tracked(items: Collection[Item], activity: str) -> Iterator[Item]:
    """The items, counted as they are taken. Of nested counts, the outer one is shown."""
    status = watched.get()
    if status is None or status.total or len(items) < 2:
        yield from items
        return
    status.activity, status.total = activity, len(items)
    try:
        for status.done, item in enumerate(items):
            yield item
    finally:
        status.total = 0
