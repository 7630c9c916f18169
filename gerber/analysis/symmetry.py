"""Whether a stretch of beam, with all that acts on it, is its own mirror image."""

from collections.abc import Sequence
from typing import Any

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, total
from gerber.analysis.actions import Action, actions_at
from gerber.analysis.decomposition import Decomposition


def is_symmetric(cut: Decomposition, first: int, last: int, received: Sequence[Action] = ()) -> bool:
    """`received` are the forces that neighbouring parts put on its ends."""
    return _outline(cut, first, last, received, 1) == _outline(cut, first, last, received, -1)


def _outline(cut: Decomposition, first: int, last: int, received: Sequence[Action], way: int) -> list[Any]:
    """What one meets walking along it, to the right or to the left. Points where nothing changes are skipped."""
    structure = cut.structure
    points = range(first, last + 1)[::way]
    outline: list[Any] = []
    for point in points:
        here = _features(cut, point, first, last, received, way)
        if point == points[-1]:
            outline.append(here)
            break
        gap = point if way > 0 else point - 1
        length, load = structure.gaps[gap], structure.intensity(gap)
        load = load if way > 0 else poly.mirror(load, length)
        kind = structure.EI(gap), structure.curvatures.get(gap)
        if outline and not any(here) and outline[-1][2] == kind and poly.shift(*outline[-1][:2]) == load:
            outline[-1][1] += length
        else:
            outline += [here, [load, length, kind]]
    return outline


def _features(
    cut: Decomposition, point: int, first: int, last: int, received: Sequence[Action], way: int
) -> tuple[Any, ...]:
    structure, zero = cut.structure, cut.structure.zero

    def net(actions: Sequence[Action], couple: bool) -> Number:
        return total([a.value for a in actions if a.couple == couple], zero) * (way if couple else 1)

    release = structure.releases.get(point) if first < point < last else None
    if point in (first, last):
        actions = cut.loads_at(point, zero, "right" if point == first else "left")
        actions += [action for action in received if action.point == point]
    else:
        actions = actions_at(structure, point, zero)
    before = net(cut.loads_at(point, zero, "left" if way > 0 else "right"), release == "hinge") if release else 0
    s = structure.supports.get(point)
    support = s and (s.holds_V, s.holds_M, s.settlement, s.rotation * way, s.k, s.k_rot)
    return support, release, net(actions, False), net(actions, True), before
