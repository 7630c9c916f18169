"""Distributed loads that lie deep on each other, added up stretch by stretch."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from gerber.algebra import polynomial as poly
from gerber.algebra.polynomial import Terms
from gerber.messages import Message
from gerber.model.loads import SpreadLoad
from gerber.model.structure import Structure

MOST_STACKED = 20


def with_loads_summed(structure: Structure, by_case: bool = False) -> Structure:
    """Taking each of them along every segment would cost their number times the segments'."""
    if len(structure.loads) <= MOST_STACKED:
        return structure
    spread = [load for load in structure.loads if isinstance(load, SpreadLoad)]
    changes = Counter(load.first for load in spread)
    changes.subtract(load.last for load in spread)
    if max(accumulate(changes[point] for point in sorted(changes)), default=0) <= MOST_STACKED:
        return structure
    groups: dict[str | None, list[SpreadLoad]] = {}
    for load in spread:
        groups.setdefault(load.case if by_case else None, []).append(load)
    sums = [total._replace(case=case) for case, loads in groups.items() for total in _sums(structure, loads)]
    numbered = (total._replace(number=number) for number, total in enumerate(sums, structure.loads[-1].number + 1))
    note = Message(
        "More than {count} distributed loads lie on each other, so they are added up first, stretch by stretch.",
        count=MOST_STACKED,
    )
    others = (load for load in structure.loads if not isinstance(load, SpreadLoad))
    return replace(structure, loads=(*others, *numbered), notes=(*structure.notes, note))


def _sums(structure: Structure, loads: Sequence[SpreadLoad]) -> Iterator[SpreadLoad]:
    steps: dict[int, list[tuple[SpreadLoad, int]]] = {}
    for load in loads:
        steps.setdefault(load.first, []).append((load, 1))
        steps.setdefault(load.last, []).append((load, -1))
    down: Terms = ()
    right: Terms = ()
    for first, last in pairwise(sorted(steps)):
        for load, sign in steps[first]:
            down = poly.add(down, poly.scale(structure.terms_from(load, first), sign))
            right = poly.add(right, poly.scale(structure.terms_from(load, first, axial=True), sign))
        if down or right:
            yield SpreadLoad(0, first, last, down, right)
        length = structure.x[last] - structure.x[first]
        down, right = poly.shift(down, length), poly.shift(right, length)
