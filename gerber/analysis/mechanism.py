"""Telling a user which parts of a beam can move, and what would hold them."""

from dataclasses import replace
from itertools import pairwise

from gerber.analysis.stability import bending_degree, has_horizontal_load, loose_parts
from gerber.errors import MechanismError
from gerber.messages import listed, plural, sentence
from gerber.model.structure import ROLLER, Structure

_MOST_TRIED = 12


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
        raise MechanismError(" ".join([*sentences, _remedy(structure, loose)]), names)
    if has_horizontal_load(structure) and not any(s.holds_H for s in structure.supports.values()):
        ends = [0, *structure.releases, structure.last]
        names = [structure.stretch_name(a, b) for a, b in pairwise(ends)]
        cause = plural(
            "the beam is a mechanism: it carries horizontal load, but no support holds H, so part {parts} can move "
            "sideways.",
            "the beam is a mechanism: it carries horizontal load, but no support holds H, so parts {parts} can move "
            "sideways.",
            len(names),
            parts=listed(names),
        )
        point = min(structure.supports, key=lambda point: structure.supports[point].type == "spring")
        if structure.supports[point].type == "sleeve":
            remedy = sentence("To hold it, make the support at {point} fixed", point=structure.names[point])
        else:
            remedy = sentence("To hold it, make the support at {point} a pin", point=structure.names[point])
        raise MechanismError(f"{cause} {remedy}", names)


def _remedy(structure: Structure, loose: list[tuple[int, int]]) -> str:
    """Changes that were tried and do hold the beam."""
    changes = []
    if rollers := [structure.names[point] for point in _rollers(structure)]:
        changes.append(
            plural(
                "add a vertical support at {points}",
                "add vertical supports at {points}",
                len(rollers),
                points=listed(rollers),
            )
        )
    near = dict.fromkeys(point for ends in loose for point in ends if point in structure.releases)
    for point in list(near)[:_MOST_TRIED]:
        kept = {other: kind for other, kind in structure.releases.items() if other != point}
        if not loose_parts(replace(structure, releases=kept)):
            if structure.releases[point] == "hinge":
                changes.append(sentence("remove the hinge at {point}", point=structure.names[point]))
            else:
                changes.append(sentence("remove the slider at {point}", point=structure.names[point]))
            break
    if len(changes) == 2:
        return sentence("To hold it, {change}, or {other}", change=changes[0], other=changes[1])
    if changes:
        return sentence("To hold it, {change}", change=changes[0])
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
