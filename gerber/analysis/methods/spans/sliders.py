"""A slider at a node. It passes the moment and no shear, so the beam may step there."""

from collections.abc import Sequence

from gerber.algebra.piecewise import Side
from gerber.analysis.actions import LEFT, RIGHT, Name
from gerber.analysis.statics import Sum


def deflections(point: int, outer: Side | None) -> tuple[Name, Name]:
    """The unknown w to its left and to its right. At an end of the stretch, only the inner one counts."""
    left, right = Name("w", point, LEFT), Name("w", point, RIGHT)
    if outer is None:
        return left, right
    return (right, right) if outer == "left" else (left, left)


def passed_couples(point: int, moments: Sequence[tuple[Name, int]], has_support: bool, end: Side | None) -> list[Sum]:
    """The couple that it passes, or the shares of a support under it.

    `moments` are the support moments beside it, with 1 for the left one and −1 for the right. `end` says which end of
    the stretch it is, if either.
    """
    if not has_support:
        return [Sum(Name("M", point), moments[:1])]
    if end:
        return [Sum(Name("M", point, RIGHT if end == "left" else LEFT), moments)]
    return [Sum(Name("M", point, LEFT if sign > 0 else RIGHT), [(name, sign)]) for name, sign in moments]
