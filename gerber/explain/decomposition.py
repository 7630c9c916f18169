"""Determinacy, and how the parts rest on each other."""

from itertools import pairwise

from gerber.algebra.numbers import Number
from gerber.analysis.decomposition import Decomposition, Stage
from gerber.analysis.symmetry import is_symmetric
from gerber.api.solution import Solution
from gerber.document.blocks import Block, Figure, Section, say
from gerber.drawing.scheme import scheme_figure
from gerber.errors import counted, listed
from gerber.model.structure import Restraint, Structure

_SCHEME_WIDTH = 66


def times(degree: int) -> str:
    return {1: "once", 2: "twice"}.get(degree, f"{degree} times")


def determinacy(solution: Solution) -> Section:
    structure, (bending, axial) = solution._structure, solution.indeterminacy
    reactions = sum(s.holds_H + s.holds_V + s.holds_M for s in structure.supports.values())
    kinds = list(structure.releases.values())
    terms = [counted(reactions, "reaction"), counted(3 if solution._axial.holders else 2, "equation")]
    terms += [counted(kinds.count(kind), kind) for kind in ("hinge", "slider") if kind in kinds]
    verdict = "statically determinate"
    if bending:
        verdict = f"{times(bending)} indeterminate in bending" + f", and {times(axial)} along its axis" * bool(axial)
    elif axial:
        verdict = f"determinate in bending, and {times(axial)} indeterminate along its axis"
    blocks = [say(f"{' − '.join(terms)} = {bending + axial}, and no part can move: the beam is {verdict}.")]
    if not bending and (structure.curvatures or any(s.settlement or s.rotation for s in structure.supports.values())):
        blocks.append(
            say(
                "Statics alone fixes the forces, so settlement, imposed rotation and temperature only move "
                "this beam. They cause no reaction, Q or M."
            )
        )
    if structure.loads and len(structure.supports) > 1 and is_symmetric(solution._forces.cut, 0, structure.last):
        blocks.append(
            say(
                "The beam and its transverse load are symmetric. Mirrored supports carry equal vertical "
                "reactions, M is symmetric, and Q changes its sign."
            )
        )
    return Section("Determinacy", blocks)


def decomposition(solution: Solution) -> Section:
    cut, structure = solution._forces.cut, solution._structure
    order = [" with ".join(bar.name for bar in stage.bars) for stage in cut.stages]
    blocks: list[Block] = [
        say(
            f"Cutting at {listed(structure.names[point] for point in structure.releases)} leaves "
            f"{len(cut.bars)} parts. A part is solved before those it rests on, since it loads them."
        ),
        say(" ".join(_reason(solution, stage) for stage in cut.stages)),
        Figure(
            "Load transfer: each part stands above those it rests on.", lambda: scheme_figure(solution), scheme(cut)
        ),
        say(f"Order of solving: {', then '.join(order)}."),
    ]
    if remarks := [remark for point in structure.releases for remark in _at_release(cut, structure, point)]:
        blocks.append(say(" ".join(remarks)))
    return Section("Decomposition", blocks)


def _reason(solution: Solution, stage: Stage) -> str:
    if len(stage.bars) > 1:
        names = listed(bar.name for bar in stage.bars)
        return f"{names} lean on each other: none has as few as two unknowns, so they are solved together."
    bar, structure = stage.bars[0], solution._structure
    own = [structure.names[point] for point in range(bar.first, bar.last + 1) if point in structure.supports]
    below = solution.parts[bar.name].rests_on
    supports = f"support{'s' * (len(own) > 1)} at {listed(own)}"
    if not own:
        return f"{bar.name} has no support of its own and rests on {listed(below)}."
    if below:
        return f"{bar.name} has its {supports} and rests on {listed(below)}."
    return f"{bar.name} stands on its own {supports}{'' if stage.by_statics else ', more than statics can solve'}."


def _at_release(cut: Decomposition, structure: Structure, point: int) -> list[str]:
    name, kind, support = structure.names[point], structure.releases[point], structure.supports.get(point)
    sides = dict(zip(("left", "right"), (bar.name for bar in cut.beside(point))))
    remarks = []
    if support:
        passes = "share the spring" if support.k or support.k_rot else "are independent"
        remarks.append(
            f"The {kind} at {name} stands on a support, so {listed(sides.values())} {passes} there, and the "
            "reaction is the sum of their shares."
        )
    for load in structure.point_loads.get(point, ()):
        what, part = "couple" if load.ccw else "force", sides[cut.owner(load)]
        if load.side:
            remarks.append(f"The {what} at {kind} {name} acts on {part}, the side named.")
        else:
            remarks.append(
                f"The {what} at {kind} {name} is given to {part}; either part would give the same reactions."
            )
    return list(dict.fromkeys(remarks))


def scheme(cut: Decomposition) -> str:
    """The tiers in characters, or nothing if they do not fit a terminal."""
    structure = cut.structure
    points = sorted({*cut.ends, *structure.supports})
    x: list[Number] = [float(structure.x[point]) for point in points]
    columns = {points[0]: 0}
    for (left, a), (right, b) in pairwise(zip(points, x)):
        share = round((b - a) / (x[-1] - x[0]) * _SCHEME_WIDTH * 0.7)
        columns[right] = columns[left] + max(share, len(structure.names[left]) + 1)
    width = columns[points[-1]] + len(structure.names[-1])
    if width > _SCHEME_WIDTH + 25:
        return ""
    tiers = cut.tiers()
    rows = [[" "] * (width + 2) for _ in range(2 * max(tiers.values()) + 2)]
    for bar in cut.bars:
        line, under = rows[-2 * tiers[bar.name] - 2], rows[-2 * tiers[bar.name] - 1]
        line[columns[bar.first] : columns[bar.last]] = "━" * (columns[bar.last] - columns[bar.first])
        for point in (point for point in points if bar.first <= point <= bar.last):
            name, column = structure.names[point], columns[point]
            line[column : column + len(name)] = name
            if support := structure.supports.get(point):
                under[column] = _sign(support)
            elif cut.resting.get(point) == ("right" if point == bar.first else "left"):
                under[column] = "↕" if _mutual(cut, point) else "↓"
    return "\n".join("".join(row).rstrip() for row in rows)


def _mutual(cut: Decomposition, point: int) -> bool:
    left, right = (bar.name for bar in cut.beside(point))
    return cut.graph.has_edge(left, right) and cut.graph.has_edge(right, left)


def _sign(support: Restraint) -> str:
    return {"pin": "▲", "roller": "○", "spring": "§", "fixed": "█"}.get(support.type, "▒")
