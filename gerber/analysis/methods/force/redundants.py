"""Choosing the redundants of the force method, and the base system that releasing them leaves."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from gerber.analysis.stability import bending_degree, loose_parts
from gerber.errors import GerberError
from gerber.messages import listed, plural, sentence
from gerber.model.loads import PointLoad
from gerber.model.quantity import Quantity
from gerber.model.structure import Structure


class Redundant(NamedTuple):
    """A reaction V or M, or with `inner` the bending moment just left of the point."""

    letter: str
    point: int
    inner: bool = False


def released(structure: Structure, redundants: Sequence[Redundant]) -> Structure:
    """The base system."""
    supports = {point: support for point, support in structure.supports.items() if support.transverse_reactions}
    releases = dict(structure.releases)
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
    points = [point for point, support in supports.items() if support.transverse_reactions]
    inside = [point for point in points[1:-1] if point not in structure.releases]
    clamps = [Redundant("M", point) for point in points if supports[point].holds_M]
    over_supports = [Redundant("M", point, inner=True) for point in inside if not supports[point].holds_M]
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


def choose_redundants(structure: Structure, asked: Sequence[Quantity]) -> list[Redundant]:
    """Those asked for, and as many more as are needed. Raises GerberError if they will not do."""
    degree = bending_degree(structure)
    chosen = [_redundant(structure, quantity) for quantity in asked]
    names = listed(map(str, asked))
    if len(set(chosen)) < len(chosen):
        raise GerberError(sentence("a redundant is named twice among {names}", names=names))
    base = released(structure, chosen)
    if loose := [base.stretch_name(*ends) for ends in loose_parts(base)]:
        cause = plural(
            "releasing {names} leaves a mechanism: part {parts} can move.",
            "releasing {names} leaves a mechanism: parts {parts} can move.",
            len(loose),
            names=names,
            parts=listed(loose),
        )
        advice = plural(
            "The beam needs {count} redundant, such as {usual}",
            "The beam needs {count} redundants, such as {usual}",
            degree,
            usual=_usual(structure),
        )
        if not degree:
            advice = sentence("The beam is determinate")
        raise GerberError(f"{cause} {advice}")
    return completed(structure, chosen)


def _usual(structure: Structure) -> str:
    return listed(
        str(Quantity(redundant.letter, structure.names[redundant.point], structure.x[redundant.point], redundant.inner))
        for redundant in completed(structure, [])
    )


def _redundant(structure: Structure, quantity: Quantity) -> Redundant:
    point = structure.point_at(quantity.x)
    support, name, is_end = structure.supports.get(point), structure.names[point], point in (0, structure.last)
    if not quantity.at_section and support and quantity.letter in support.transverse:
        return Redundant(quantity.letter, point)
    if not (quantity.at_section and quantity.letter == "M"):
        if not bending_degree(structure):
            raise GerberError(sentence("{quantity} cannot be a redundant. The beam is determinate", quantity=quantity))
        raise GerberError(
            sentence(
                "{quantity} cannot be a redundant. Choose vertical or moment reactions of supports, or bending "
                "moments, such as {usual}",
                quantity=quantity,
                usual=_usual(structure),
            )
        )
    if support and support.holds_M:
        if is_end:
            return Redundant("M", point)
        raise GerberError(
            sentence(
                "{quantity} cannot be a redundant: M jumps at the support. Choose M_{point}",
                quantity=quantity,
                point=name,
            )
        )
    if point in structure.releases or is_end:
        raise GerberError(
            sentence(
                "{quantity} cannot be a redundant: {point} is a release or an end of the beam already",
                quantity=quantity,
                point=name,
            )
        )
    return Redundant("M", point, inner=True)
