"""Where the loads of a made-up beam stand, before they have sizes."""

import random
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from gerber.tutor.setting.layouts import Layout

_WEIGHTS = {"force": 3, "uniform": 3, "couple": 2, "triangle": 2}  # how often each kind is chosen
_KINDS_TRIED = 4  # on one stretch, before it is left without a load
_SPREAD_LENGTHS = range(2, 11)


class PlacedLoad(NamedTuple):
    """A load at `start`, or spread from there to `end`. `direction` is its key in a beam file."""

    kind: str
    direction: str
    start: int
    end: int | None = None
    rises: bool = False  # a triangle, from nothing at its start

    def of_size(self, size: int) -> dict[str, Any]:
        """As in a beam file, but with its places as x."""
        if self.end is None:
            return {"at": self.start, self.direction: size}
        places = {"from": self.start, "to": self.end}
        if self.kind == "uniform":
            return {**places, self.direction: size}
        if self.rises:
            return {**places, self.direction: [0, size]}
        return {**places, self.direction: [size, 0]}


def place_loads(rng: random.Random, layout: Layout, kinds: Sequence[str], degree: int) -> list[PlacedLoad]:
    """One on every part and overhang and a few anywhere, with no two at a point or on a stretch."""
    parts = list(pairwise([0, *layout.hinges, layout.length]))
    overhangs = _overhangs(layout)
    least_extra = 1 if len(parts) + len(overhangs) < 2 else 0
    extra = rng.randint(least_extra, 1 + degree)

    loading = _Loading(rng, layout, kinds=[kind for kind in kinds if kind != "horizontal"])
    for start, end in parts:
        loading.add_between(start, end)
    for start, end in overhangs:
        if loading.has_room_on_overhang(start, end):
            loading.add_between(start, end)
    for _ in range(extra):
        loading.add_between(0, layout.length)

    loads = loading.loads
    if "horizontal" in kinds:
        loads.append(_horizontal_force(rng, layout))
    return sorted(loads, key=lambda load: load.start)


def _overhangs(layout: Layout) -> list[tuple[int, int]]:
    supports = dict(layout.supports)
    overhangs = []
    if 0 not in supports:
        overhangs.append((0, min(supports)))
    if layout.length not in supports:
        overhangs.append((max(supports), layout.length))
    return overhangs


def _horizontal_force(rng: random.Random, layout: Layout) -> PlacedLoad:
    """At an end that can move along the axis, so that the beam has to carry it."""
    supports = dict(layout.supports)
    movable = [x for x in (0, layout.length) if supports.get(x) not in ("pin", "fixed")]
    x = rng.choice(movable)
    return PlacedLoad("horizontal", direction=rng.choice(["left", "right"]), start=x)


class _Loading:
    """The loads that bend a beam, put on one after another so that each keeps clear of the earlier ones."""

    def __init__(self, rng: random.Random, layout: Layout, kinds: Sequence[str]) -> None:
        self.rng = rng
        self.layout = layout
        self.kinds = kinds
        self.loads: list[PlacedLoad] = []
        self.taken = {*dict(layout.supports), *layout.hinges}  # the x at which no force or couple may stand
        self.covered: set[int] = set()  # each x with a distributed load from there to x + 1

    def has_room_on_overhang(self, start: int, end: int) -> bool:
        """Whether no distributed load lies at its start, and its tip is free for a force or a couple."""
        return start not in self.covered and not {start, end} <= self.taken

    def add_between(self, start: int, end: int) -> None:
        """One load, of the first of a few random kinds that finds room."""
        weights = [_WEIGHTS[kind] for kind in self.kinds]
        for kind in self.rng.choices(self.kinds, weights, k=_KINDS_TRIED):
            if kind in ("force", "couple"):
                load = self._point_load(kind, start, end)
            else:
                load = self._distributed_load(kind, start, end)
            if load:
                self._add(load)
                return

    def _add(self, load: PlacedLoad) -> None:
        self.loads.append(load)
        if load.end is None:
            self.taken |= {load.start - 1, load.start, load.start + 1}
        else:
            self.covered.update(range(load.start, load.end))

    def _point_load(self, kind: str, start: int, end: int) -> PlacedLoad | None:
        free = [x for x in range(start, end + 1) if x not in self.taken]
        if kind == "couple":  # a distributed load would hide it in the drawing
            free = [x for x in free if self.covered.isdisjoint([x - 1, x])]
        if not free:
            return None
        x = self.rng.choice(free)
        if kind == "force":
            return PlacedLoad(kind, direction="down", start=x)
        return PlacedLoad(kind, direction=self.rng.choice(["cw", "ccw"]), start=x)

    def _distributed_load(self, kind: str, start: int, end: int) -> PlacedLoad | None:
        places = [x for x in self.layout.key_places if start <= x <= end]
        free = []
        for left, right in combinations(places, 2):
            if right - left in _SPREAD_LENGTHS and self.covered.isdisjoint(range(left, right)):
                free.append((left, right))
        if not free:
            return None
        left, right = self.rng.choice(free)
        if kind == "uniform":
            return PlacedLoad(kind, direction="down", start=left, end=right)
        return PlacedLoad(kind, direction="down", start=left, end=right, rises=self.rng.choice([True, False]))
