"""Telling a user which parts of a beam can move, and what would hold them."""

from dataclasses import replace
from itertools import pairwise

from gerber.analysis.stability import bending_degree, has_horizontal_load, loose_parts
from gerber.errors import MechanismError, listed
from gerber.model.structure import Restraint, Structure

_MOST_TRIED = 12


def require_stable(structure: Structure) -> None:
    if loose := loose_parts(structure):
        names = [structure.stretch_name(*ends) for ends in loose]
        message = f"the beam is a mechanism: {moving(names)} without bending."
        if bending_degree(structure) >= 0:
            message += " The count of reactions is high enough, but they are badly placed."
        raise MechanismError(f"{message} To hold it, {_remedies(structure, loose)}", names)
    if has_horizontal_load(structure) and not any(s.holds_H for s in structure.supports.values()):
        ends = [0, *structure.releases, structure.last]
        names = [structure.stretch_name(a, b) for a, b in pairwise(ends)]
        point, support = min(structure.supports.items(), key=lambda item: item[1].type == "spring")
        change = f"make the support at {structure.names[point]} {'fixed' if support.type == 'sleeve' else 'a pin'}"
        raise MechanismError(
            f"the beam is a mechanism: it carries horizontal load, but no support holds H, so "
            f"{moving(names)} sideways. To hold it, {change}",
            names,
        )


def moving(names: list[str]) -> str:
    return f"{'part' if len(names) == 1 else 'parts'} {listed(names)} can move"


def _remedies(structure: Structure, loose: list[tuple[int, int]]) -> str:
    """Changes that were tried and do hold the beam."""
    remedies = []
    if rollers := _rollers(structure):
        some = "a vertical support" if len(rollers) == 1 else "vertical supports"
        remedies.append(f"add {some} at {listed(structure.names[point] for point in rollers)}")
    near = dict.fromkeys(point for ends in loose for point in ends if point in structure.releases)
    for point in list(near)[:_MOST_TRIED]:
        kept = {other: kind for other, kind in structure.releases.items() if other != point}
        if not loose_parts(replace(structure, releases=kept)):
            remedies.append(f"remove the {structure.releases[point]} at {structure.names[point]}")
            break
    return ", or ".join(remedies) or "give each of these parts two supports"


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
    support = structure.supports.get(point, Restraint("roller", False, True, False))._replace(holds_V=True)
    return replace(structure, supports=dict(sorted({**structure.supports, point: support}.items())))
