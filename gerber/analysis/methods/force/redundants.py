"""Choosing the redundants of the force method, and the base system that releasing them leaves."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from gerber.analysis.stability import bending_degree, loose_parts
from gerber.model.structure import PointLoad, Structure


class Redundant(NamedTuple):
    """A reaction V or M, or with `inner` the bending moment just left of the point."""

    letter: str
    point: int
    inner: bool = False


def released(structure: Structure, redundants: Sequence[Redundant]) -> Structure:
    """The base system."""
    supports, releases = dict(structure.supports), dict(structure.releases)
    for letter, point, inner in redundants:
        if inner:
            releases[point] = "hinge"
            continue
        support = supports[point]
        if letter == "V":
            support = support._replace(holds_V=False, k=None, settlement=0)
        else:
            support = support._replace(holds_M=False, k_rot=None, rotation=0)
        supports[point] = support
        if not (support.holds_V or support.holds_M):
            del supports[point]
    new = releases.keys() - structure.releases.keys()
    loads = [
        load._replace(side="right") if isinstance(load, PointLoad) and load.at in new else load
        for load in structure.loads
    ]
    return replace(structure, supports=supports, releases=dict(sorted(releases.items())), loads=tuple(loads))


def completed(structure: Structure, chosen: Sequence[Redundant]) -> list[Redundant]:
    """Add redundants until the base system is determinate: reactions if few are needed, else support moments."""
    degree, supports = bending_degree(structure), structure.supports
    points = list(supports)
    inside = [point for point in points[1:-1] if point not in structure.releases]
    clamps = [Redundant("M", point) for point in points if supports[point].holds_M]
    over_supports = [Redundant("M", point, True) for point in inside if not supports[point].holds_M]
    is_inside = set(inside)
    props = sorted(
        (Redundant("V", point) for point in points if supports[point].holds_V),
        key=lambda prop: (supports[prop.point].holds_M, prop.point not in is_inside),
    )
    simple_props = [prop for prop in props if not supports[prop.point].holds_M]
    candidates = simple_props + clamps if degree <= 2 else clamps + over_supports
    candidates = sorted(dict.fromkeys(candidates + props), key=lambda r: r.point in structure.releases)
    result, taken = list(chosen), set(chosen)
    waiting = [candidate for candidate in candidates if candidate not in taken]
    while waiting and len(result) < degree:
        # Releasing more never steadies a beam, so the first candidate that loosens it can be found by halving.
        most = min(degree - len(result), len(waiting))
        stable = bisect_left(
            range(1, most + 1), True, key=lambda count: bool(loose_parts(released(structure, result + waiting[:count])))
        )
        result += waiting[:stable]
        del waiting[: stable + 1]
    return [*chosen, *sorted(result[len(chosen) :], key=lambda redundant: redundant.point)]
