"""Deflections, by integrating M/EI twice. A part moves with those it rests on, so the order is reversed."""

from collections.abc import Sequence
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


class Stretch(NamedTuple):
    """w = bent + slope·s + level, with s from its start. `bent` starts level and at zero."""

    bar: Bar
    first: int
    last: int
    bent: Sequence[Terms]
    conditions: tuple[Condition, Condition]
    slope: Number
    level: Number


class Deflection:
    """`structure` supplies EI and the movements. With `bending` off, they alone shape the beam."""

    def __init__(self, structure: Structure, forces: Forces, bending: bool = True) -> None:
        self.structure, self.forces, self.bending = structure, forces, bending
        self.w: list[Terms] = [()] * structure.last
        self.stretches: list[Stretch] = []
        self._handed: dict[int, Condition] = {}
        for stage in reversed(forces.cut.stages):
            waiting = list(stage.bars)
            while waiting:
                waiting = [bar for bar in waiting if not self._integrate(bar)][::-1]

    def _conditions(self, bar: Bar) -> list[Condition]:
        conditions = []
        zero = self.structure.zero
        for point in range(bar.first, bar.last + 1):
            if support := self.structure.supports.get(point):
                if support.holds_V:
                    give = self.forces.value("V", point) / support.k if support.k else zero
                    conditions.append(Condition("w", point, give + support.settlement))
                if support.holds_M:
                    give = self.forces.value("M", point) / support.k_rot if support.k_rot else zero
                    conditions.append(Condition("slope", point, give - support.rotation))
            elif point in self._handed:
                conditions.append(self._handed[point])
        return conditions

    def _integrate(self, bar: Bar) -> bool:
        """False if the part must wait for a neighbour."""
        conditions = self._conditions(bar)
        levels = [condition for condition in conditions if condition.kind == "w"]
        slopes = [condition for condition in conditions if condition.kind == "slope"]
        if not levels or len(conditions) < 2:
            return False
        # Starting anew at each support keeps floats accurate along a continuous beam.
        pairs = list(pairwise(levels)) or [(levels[0], slopes[0])]
        cuts = [bar.first, *(condition.point for condition in levels[1:-1]), bar.last]
        for (first, last), pair in zip(pairwise(cuts), pairs):
            self._fit(bar, first, last, pair)
        for point, gap, at in ((bar.first, bar.first, 0), (bar.last, bar.last - 1, 1)):
            if release := self.structure.releases.get(point):
                terms = self.w[gap] if release == "hinge" else poly.derivative(self.w[gap])
                value = poly.evaluate(terms, self.structure.gaps[gap] * at)
                self._handed.setdefault(point, Condition("w" if release == "hinge" else "slope", point, value, bar))
        return True

    def _fit(self, bar: Bar, first: int, last: int, conditions: tuple[Condition, Condition]) -> None:
        structure, zero = self.structure, self.structure.zero
        offsets, bent, slopes, levels = offsets_of(structure, first, last), [], [zero], [zero]
        for gap in range(first, last):
            curvature = poly.scale(self.forces.M[gap], -1 / structure.EI(gap)) if self.bending else ()
            if gap in structure.curvatures:
                curvature = poly.add(curvature, (-structure.curvatures[gap],))
            turned = poly.antiderivative(curvature, slopes[-1])
            bent.append(poly.antiderivative(turned, levels[-1]))
            slopes.append(poly.evaluate(turned, structure.gaps[gap]))
            levels.append(poly.evaluate(bent[-1], structure.gaps[gap]))
        one, other = conditions
        a, b = one.point - first, other.point - first
        if other.kind == "slope":
            slope = difference(other.value, slopes[b])
        else:
            slope = total([other.value, -levels[b], -one.value, levels[a]]) / (offsets[b] - offsets[a])
        level = total([one.value, -levels[a], -slope * offsets[a]])
        for step, terms in enumerate(bent):
            self.w[first + step] = poly.add(terms, (level,), (slope * offsets[step], slope))
        self.stretches.append(Stretch(bar, first, last, bent, conditions, slope, level))
