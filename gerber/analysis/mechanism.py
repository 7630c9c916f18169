"""Telling a user which parts of a beam can move, and what would hold them."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from gerber.analysis.rigidity import require_determined
from gerber.analysis.stability import bending_degree, has_horizontal_load, loose_parts
from gerber.errors import MechanismError
from gerber.messages import Message, listed, plural, sentence
from gerber.model.structure import Structure
from gerber.model.supports import ROLLER

_MOST_TRIED = 12
_REMOVALS = {"hinge": Message("remove the hinge at {point}"), "slider": Message("remove the slider at {point}")}


class Remedy(NamedTuple):
    """A change that was tried and does hold the beam: new `supports`, or a release `removed`."""

    words: str
    supports: Mapping[int, str]
    removed: int | None = None


def require_stable(structure: Structure) -> None:
    if loose := loose_parts(structure):
        names = [structure.stretch_name(*ends) for ends in loose]
        sentences = [
            plural(
                "the beam is a mechanism: part {parts} can move without bending.",
                "the beam is a mechanism: parts {parts} can move without bending.",
                len(names),
                parts=listed(names),
            )
        ]
        if bending_degree(structure) >= 0:
            sentences.append(sentence("The count of reactions is high enough, but they are badly placed."))
        raise MechanismError(" ".join([*sentences, _advice(remedies(structure))]), names)
    is_held = any(support.holds("H") for support in structure.supports.values())
    if has_horizontal_load(structure) and not is_held:
        raise sliding_away(structure)
    require_determined(structure)


def sliding_away(structure: Structure, is_pushed: bool = False) -> MechanismError:
    """`is_pushed`, it has inclined supports, which do not stop it."""
    names = [structure.stretch_name(a, b) for a, b in pairwise([0, *structure.releases, structure.last])]
    cause = plural(
        "the beam is a mechanism: it carries horizontal load, but no support holds H, so part {parts} can move "
        "sideways.",
        "the beam is a mechanism: it carries horizontal load, but no support holds H, so parts {parts} can move "
        "sideways.",
        len(names),
        parts=listed(names),
    )
    if is_pushed:
        cause = sentence(
            "the beam is a mechanism: it can swing sideways on its inclined supports without bending. Their "
            "reactions are too few, or parallel, or meet in one point."
        )
    return MechanismError(f"{cause} {_advice(remedies(structure))}", names)


def remedies(structure: Structure) -> list[Remedy]:
    """For a beam that can move."""
    names, loose, found = structure.names, loose_parts(structure), []
    if not loose:
        point = min(structure.supports, key=lambda point: structure.supports[point].type == "spring")
        if structure.supports[point].type == "sleeve":
            return [Remedy(sentence("make the support at {point} fixed", point=names[point]), {point: "fixed"})]
        return [Remedy(sentence("make the support at {point} a pin", point=names[point]), {point: "pin"})]

    if rollers := _rollers(structure):
        points = listed(names[point] for point in rollers)
        words = plural(
            "add a vertical support at {points}", "add vertical supports at {points}", len(rollers), points=points
        )
        held = (point for point in rollers if point in structure.supports and structure.supports[point].holds_M)
        found.append(Remedy(words, dict.fromkeys(rollers, "roller") | dict.fromkeys(held, "fixed")))
    near = dict.fromkeys(point for ends in loose for point in ends if point in structure.releases)
    for point in list(near)[:_MOST_TRIED]:
        kept = {other: kind for other, kind in structure.releases.items() if other != point}
        if not loose_parts(replace(structure, releases=kept)):
            removal = _REMOVALS[structure.releases[point]]
            return [*found, Remedy(sentence(removal.template, point=names[point]), {}, point)]
    return found


def _advice(found: list[Remedy]) -> str:
    if len(found) == 2:
        return sentence("To hold it, {change}, or {other}", change=found[0].words, other=found[1].words)
    if found:
        return sentence("To hold it, {change}", change=found[0].words)
    return sentence("To hold it, give each of these parts two supports")


def _rollers(structure: Structure) -> list[int]:
    added: list[int] = []
    while loose := loose_parts(structure):
        held = {point for point, support in structure.supports.items() if support.holds_V}
        free = [
            point
            for first, last in loose[:_MOST_TRIED]
            for point in (first, last, first + 1)
            if point not in held and structure.releases.get(point) != "slider"
        ]
        if not free or len(added) == _MOST_TRIED:
            return []
        trials = {point: _propped(structure, point) for point in free}
        best = min(trials, key=lambda point: len(loose_parts(trials[point])))
        structure = trials[best]
        added.append(best)
    return sorted(added)


def _propped(structure: Structure, point: int) -> Structure:
    support = structure.supports.get(point, ROLLER)._replace(holds_V=True)
    return replace(structure, supports=dict(sorted({**structure.supports, point: support}.items())))
