"""Deflections, by integrating M/EI twice. A part moves with those it rests on, so the order is reversed."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, difference, total
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import offsets_of
from gerber.analysis.decomposition import Bar
from gerber.analysis.stages import Forces
from gerber.model.structure import Structure


class Condition(NamedTuple):
    kind: Literal["w", "slope"]
    point: int
    value: Number
    neighbour: Bar | None = None  # the part that dictates it, if no support does


class Integration(NamedTuple):
    """On one gap: w″, its two integrals without the stretch's constants, and w with them."""

    curvature: Terms
    slope: Terms
    bent: Terms
    w: Terms

    @property
    def turned(self) -> Terms:
        """w′, with the constants."""
        return poly.derivative(self.w)


class Fixing(NamedTuple):
    """A condition at `x`, and what the integral alone gives there."""

    condition: Condition
    x: Number
    integral: Number


class FittedShape(NamedTuple):
    """w = bent + turn·x + lift. Each gap has its own x, and the constants that of the stretch."""

    bar: Bar
    first: int
    last: int
    integrations: Sequence[Integration]
    fixings: Sequence[Fixing]
    turn: Number
    lift: Number


class Deflection(NamedTuple):
    w: Sequence[Terms]  # by gap
    stretches: Sequence[FittedShape]  # in the order solved


def deflect(structure: Structure, forces: Forces[object], with_bending: bool = True) -> Deflection:
    """`structure` supplies EI and the movements. Without bending, they alone shape the beam."""
    moments = forces.M if with_bending else [()] * structure.last
    w: list[Terms] = [()] * structure.last
    stretches = []
    handed_on: dict[int, Condition] = {}
    for stage in reversed(forces.decomposition.stages):
        waiting = list(stage.bars)
        while waiting:
            unheld = []
            for bar in waiting:
                fitted = _fit_part(structure, moments, bar, _conditions(structure, forces, bar, handed_on))
                if not fitted:
                    unheld.append(bar)  # it must wait for a neighbour
                    continue
                stretches += fitted
                w[bar.first : bar.last] = [step.w for stretch in fitted for step in stretch.integrations]
                for condition in _at_releases(structure, bar, w):
                    handed_on.setdefault(condition.point, condition)
            waiting = list(reversed(unheld))
    return Deflection(w, stretches)


def _conditions(
    structure: Structure, forces: Forces[object], bar: Bar, handed_on: Mapping[int, Condition]
) -> list[Condition]:
    conditions = []
    for point in range(bar.first, bar.last + 1):
        if support := structure.supports.get(point):
            if support.holds_V:
                give = forces.value("V", point) / support.k if support.k else structure.zero
                conditions.append(Condition("w", point, give + support.settlement))
            if support.holds_M:
                give = forces.value("M", point) / support.k_rot if support.k_rot else structure.zero
                conditions.append(Condition("slope", point, give - support.rotation))
        elif point in handed_on:
            conditions.append(handed_on[point])
    return conditions


def _at_releases(structure: Structure, bar: Bar, w: Sequence[Terms]) -> list[Condition]:
    """A hinge makes the neighbour move with this part, and a slider makes it turn with it."""
    conditions = []
    for point, gap, x in (
        (bar.first, bar.first, structure.zero),
        (bar.last, bar.last - 1, structure.gaps[bar.last - 1]),
    ):
        if structure.releases.get(point) == "hinge":
            conditions.append(Condition("w", point, poly.evaluate(w[gap], x), bar))
        elif point in structure.releases:
            conditions.append(Condition("slope", point, poly.evaluate(poly.derivative(w[gap]), x), bar))
    return conditions


def _fit_part(
    structure: Structure, moments: Sequence[Terms], bar: Bar, conditions: list[Condition]
) -> list[FittedShape]:
    levels = [condition for condition in conditions if condition.kind == "w"]
    slopes = [condition for condition in conditions if condition.kind == "slope"]
    if not levels or len(conditions) < 2:
        return []
    # Starting anew at each support keeps floats accurate along a continuous beam.
    pairs = list(pairwise(levels)) or [(levels[0], slopes[0])]
    ends = [bar.first, *(condition.point for condition in levels[1:-1]), bar.last]
    return [_fit(structure, moments, bar, first, last, pair) for (first, last), pair in zip(pairwise(ends), pairs)]


def _fit(
    structure: Structure, moments: Sequence[Terms], bar: Bar, first: int, last: int, conditions: Sequence[Condition]
) -> FittedShape:
    offsets = offsets_of(structure, first, last)
    integrals = []
    reached = {"slope": [structure.zero], "w": [structure.zero]}  # at each point
    for gap in range(first, last):
        curvature = poly.scale(moments[gap], structure.ratio(gap, -1))
        if gap in structure.curvatures:
            curvature = poly.add(curvature, (-structure.curvatures[gap],))
        slope = poly.antiderivative(curvature, reached["slope"][-1])
        bent = poly.antiderivative(slope, reached["w"][-1])
        reached["slope"].append(poly.evaluate(slope, structure.gaps[gap]))
        reached["w"].append(poly.evaluate(bent, structure.gaps[gap]))
        integrals.append((curvature, slope, bent))
    one, other = (Fixing(c, offsets[c.point - first], reached[c.kind][c.point - first]) for c in conditions)
    if other.condition.kind == "slope":
        turn = difference(other.condition.value, other.integral)
    else:
        turn = total([other.condition.value, -other.integral, -one.condition.value, one.integral]) / (other.x - one.x)
    lift = total([one.condition.value, -one.integral, -turn * one.x])
    integrations = [
        Integration(curvature, slope, bent, w=poly.add(bent, (lift,), (turn * start, turn)))
        for (curvature, slope, bent), start in zip(integrals, offsets)
    ]
    return FittedShape(bar, first, last, integrations, (one, other), turn, lift)
