"""The load-transfer scheme for a terminal."""

from itertools import pairwise

from gerber.analysis.decomposition import Decomposition
from gerber.model.loads import PointLoad, SpreadLoad
from gerber.model.structure import Structure

_SCHEME_WIDTH = 66
_SUPPORT_SIGNS = {"pin": "▲", "roller": "○", "spring": "§", "fixed": "█"}


def scheme_in_characters(decomposition: Decomposition) -> str:
    """The tiers in characters, or nothing if they do not fit a terminal."""
    structure = decomposition.structure
    points = sorted({*decomposition.ends, *structure.supports})
    x = [float(structure.x[point]) for point in points]
    columns = {points[0]: 0}
    for (left, a), (right, b) in pairwise(zip(points, x)):
        share = round((b - a) / (x[-1] - x[0]) * _SCHEME_WIDTH * 0.7)
        columns[right] = columns[left] + max(share, len(structure.names[left]) + 1)
    width = columns[points[-1]] + len(structure.names[-1])
    if width > _SCHEME_WIDTH + 25:
        return ""
    tiers = decomposition.tiers()
    rows = [[" "] * (width + 2) for _ in range(2 * max(tiers.values()) + 2)]
    for bar in decomposition.bars:
        line, under = rows[-2 * tiers[bar.name] - 2], rows[-2 * tiers[bar.name] - 1]
        line[columns[bar.first] : columns[bar.last]] = "━" * (columns[bar.last] - columns[bar.first])
        for point in (point for point in points if bar.first <= point <= bar.last):
            name, column = structure.names[point], columns[point]
            line[column : column + len(name)] = name
            if support := structure.supports.get(point):
                under[column] = _SUPPORT_SIGNS.get(support.type, "▒")
            elif decomposition.resting.get(point) == ("right" if point == bar.first else "left"):
                sign = "↕" if decomposition.is_mutual(point) else "↓"
                under[column] = sign if structure.releases[point] == "hinge" else "↻"
    return "\n".join("".join(row).rstrip() for row in rows)


def beam_in_characters(structure: Structure) -> str:
    """With its supports, hinges and loads, or nothing if it does not fit a terminal."""
    x = [float(place) for place in structure.x]
    columns = [0]
    for name, (a, b) in zip(structure.names, pairwise(x)):
        columns.append(columns[-1] + max(round((b - a) / (x[-1] - x[0]) * _SCHEME_WIDTH), len(name) + 2))
    if columns[-1] > _SCHEME_WIDTH + 25:
        return ""

    points, spread, beam, under, names = ([" "] * (columns[-1] + len(structure.names[-1])) for _ in range(5))
    beam[: columns[-1] + 1] = "━" * (columns[-1] + 1)
    for load in structure.loads:
        if isinstance(load, PointLoad):
            for size, signs in ((load.right, "→←"), (load.ccw, "↺↻"), (load.down, "↓↑")):
                points[columns[load.at]] = signs[float(size) < 0] if size else points[columns[load.at]]
        elif isinstance(load, SpreadLoad):
            spread[columns[load.first] : columns[load.last] + 1] = "▒" * (columns[load.last] - columns[load.first] + 1)
    for point, column in enumerate(columns):
        names[column : column + len(structure.names[point])] = structure.names[point]
        beam[column] = {"hinge": "o", "slider": "‖", None: "━"}[structure.releases.get(point)]
        under[column] = _SUPPORT_SIGNS.get(support.type, "▒") if (support := structure.supports.get(point)) else " "
    return "\n".join(line for row in (points, spread, beam, under, names) if (line := "".join(row).rstrip()))
