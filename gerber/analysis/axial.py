"""Horizontal forces. They pass through hinges and sliders to whatever holds H."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, total
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import LEFT, RIGHT, Action, Name, actions_at, loads_between, offsets_of
from gerber.analysis.decomposition import Bar, Decomposition, with_value
from gerber.analysis.stability import has_horizontal_load
from gerber.analysis.statics import Body, Sum, balancing, solved


class Sharing(NamedTuple):
    """A reaction as the loads it takes: each with its lever and bay, or with None if it takes all of it."""

    unknown: Name
    terms: Sequence[tuple[Action, tuple[Number, Number] | None]]

    @property
    def value(self) -> list[Number]:
        return [-(load.value * lever[0] / lever[1] if lever else load.value) for load, lever in self.terms]


class Axial:
    """The steps, in order, and N on each gap. The results are entered in `values`."""

    def __init__(self, cut: Decomposition, values: dict[Name, Number]) -> None:
        self.cut, self.structure, self.values = cut, cut.structure, values
        self.holders = [point for point, support in self.structure.supports.items() if support.holds_H]
        self.steps: list[Sharing | Body | Sum] = []
        self.loaded = has_horizontal_load(self.structure)
        self.N: list[Terms] = [()] * self.structure.last
        if not self.loaded:
            return
        if len(self.holders) == 1:
            self._toward_the_holder()
        else:
            self._by_compatibility()
        self._march()

    def _toward_the_holder(self) -> None:
        holder, bars = self.holders[0], self.cut.bars
        left = [bar for bar in bars if bar.last < holder]
        right = [bar for bar in bars if bar.first > holder]
        for bar in [*left, *right[::-1], *bars[len(left) : len(bars) - len(right)]]:
            self._balance(bar)
        if holder in self.structure.releases:
            self._add(Sum(Name("H", holder), [(Name("H", holder, LEFT), 1), (Name("H", holder, RIGHT), 1)]))

    def _by_compatibility(self) -> None:
        """A bay between two holders keeps its length. With uniform EA that shares its loads by the lever rule."""
        structure, zero = self.structure, self.structure.zero
        taken: dict[int, list[tuple[Action, tuple[Number, Number] | None]]] = {
            point: [(load, None) for load in actions_at(structure, point, zero, True)] for point in self.holders
        }
        for first, last in pairwise(sorted({0, *self.holders, structure.last})):
            offsets = offsets_of(structure, first, last)
            loads = loads_between(structure, first, offsets, True)
            if first in taken and last in taken:
                taken[first] += [(load, (offsets[-1] - load.x, offsets[-1])) for load in loads]
                taken[last] += [(load, (load.x, offsets[-1])) for load in loads]
            else:
                tip, root = (last, first) if first in taken else (first, last)
                taken[root] += [(load, None) for load in loads + actions_at(structure, tip, zero, True)]
        for point, terms in taken.items():
            self.steps.append(sharing := Sharing(Name("H", point), terms))
            self.values[sharing.unknown] = total(sharing.value, zero)
        for bar in self.cut.bars[:-1]:
            self._balance(bar)
            if bar.last in taken:
                self._add(Sum(Name("H", bar.last, RIGHT), [(Name("H", bar.last), 1), (Name("H", bar.last, LEFT), -1)]))

    def _add(self, step: Sum) -> None:
        self.steps.append(step)
        self.values[step.unknown] = step.value(self.values)

    def _balance(self, bar: Bar) -> None:
        offsets = offsets_of(self.structure, bar.first, bar.last)
        named = self.cut.unknowns_on(bar, offsets, axial=True)
        (unknown,) = [action for action in named if action.source not in self.values]
        known = [with_value(action, self.values) for action in named if action is not unknown]
        known += self.cut.loads_on(bar.first, offsets, axial=True)
        step = solved(unknown, balancing(unknown, known, None, offsets[0]), None, self.values)
        self.steps.append(Body(bar.first, bar.last, offsets, known, [step]))

    def _march(self) -> None:
        structure = self.structure
        tension = structure.zero
        for gap, length in enumerate(structure.gaps):
            forces = [-load.value for load in actions_at(structure, gap, 0, True)]
            if (support := structure.supports.get(gap)) and support.holds_H:
                forces.append(-self.values[Name("H", gap)])
            self.N[gap] = poly.antiderivative([-c for c in structure.intensity(gap, True)], total([tension, *forces]))
            tension = poly.evaluate(self.N[gap], length)
