"""Which parts can move as rigid bodies, found from how they are joined and not from a count."""

from collections.abc import Sequence
from itertools import pairwise

from gerber.model.loads import Heat
from gerber.model.structure import Structure


def loose_parts(structure: Structure) -> list[tuple[int, int]]:
    """The first and last point of each part that can move transversely.

    A part is held once its deflection is fixed at two points, or at one while its slope is fixed too.
    """
    ends = [0, *structure.releases, structure.last]
    pinned, level = _held_by_supports(structure, ends)

    # A part that cannot turn passes that on through a slider. One that is held also pins a neighbour at their hinge.
    waiting = list(range(len(level)))
    while waiting:
        part = waiting.pop()
        level[part] = level[part] or len(pinned[part]) > 1
        if not level[part]:
            continue
        for point, neighbour in ((ends[part], part - 1), (ends[part + 1], part + 1)):
            release = structure.releases.get(point)
            if release == "slider" and not level[neighbour]:
                level[neighbour] = True
                waiting.append(neighbour)
            elif release == "hinge" and pinned[part] and point not in pinned[neighbour]:
                pinned[neighbour].add(point)
                waiting.append(neighbour)
    return [points for part, points in enumerate(pairwise(ends)) if not (level[part] and pinned[part])]


def _held_by_supports(structure: Structure, ends: Sequence[int]) -> tuple[list[set[int]], list[bool]]:
    """For each part: the points at which supports fix its deflection, and whether one fixes its slope."""
    pinned: list[set[int]] = [set() for _ in ends[1:]]
    level = [False] * len(pinned)
    part = 0
    for point, support in structure.supports.items():
        while point > ends[part + 1]:
            part += 1
        held_parts = [part]
        if point in structure.releases:  # a support under a release holds both its parts
            held_parts.append(part + 1)
        for held in held_parts:
            if support.holds_V:
                pinned[held].add(point)
            if support.holds_M:
                level[held] = True
    return pinned, level


def bending_degree(structure: Structure) -> int:
    """The degree of indeterminacy of a stable beam under transverse load."""
    return sum([s.transverse_reactions for s in structure.supports.values()]) - 2 - len(structure.releases)


def indeterminacy_in_bending(structure: Structure) -> int:
    """Where only inclined supports hold the beam sideways, ΣX = 0 is one more equation for their forces."""
    return bending_degree(structure) - structure.sways


def axial_degree(structure: Structure) -> int:
    return max(sum([support.holds_H for support in structure.supports.values()]) - 1, 0)


def has_horizontal_load(structure: Structure) -> bool:
    return any(load.right for load in structure.loads if not isinstance(load, Heat))
