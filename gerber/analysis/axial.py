"""Horizontal forces. They pass through hinges and sliders to whatever holds H."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, total
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import LEFT, RIGHT, Action, Name, Unknown, actions_at, loads_between, offsets_of
from gerber.analysis.decomposition import Bar, Decomposition
from gerber.analysis.stability import has_horizontal_load
from gerber.analysis.stages import Forces
from gerber.analysis.statics import Body, Sum, solve_step
from gerber.model.structure import Structure


class AxialShare(NamedTuple):
    """A load that a support takes: all of it, or by the lever rule its `lever` over the `bay`."""

    load: Action
    lever: Number | None = None
    bay: Number = 1

    @property
    def value(self) -> Number:
        """The reaction to it, positive to the right."""
        return -self.load.value if self.lever is None else -self.load.value * self.lever / self.bay


class Sharing(NamedTuple):
    """A reaction as the loads it takes."""

    unknown: Name
    shares: Sequence[AxialShare]
    value: Number


class Leaning(NamedTuple):
    """The horizontal part of an inclined support's reaction."""

    unknown: Name
    V: Number
    lean: Number

    @property
    def value(self) -> Number:
        """H, positive to the right."""
        return self.V * self.lean


class Axial(NamedTuple):
    holders: Sequence[int]  # the points whose supports hold H
    is_loaded: bool
    steps: Sequence[Leaning | Sharing | Body | Sum]
    values: Mapping[Name, Number]
    N: Sequence[Terms]  # by gap


def solve_axial(forces: Forces[object], in_one_piece: bool = False) -> Axial:
    """`in_one_piece`, a single holder's reaction comes from ΣX of the whole beam."""
    decomposition, structure = forces.decomposition, forces.structure
    holders = [point for point, support in structure.supports.items() if support.holds_H]
    if not (has_horizontal_load(structure) or structure.leaning):
        return Axial(holders, is_loaded=False, steps=[], values={}, N=[()] * structure.last)

    leanings = [Leaning(Name("H", at), forces.value("V", at), structure.supports[at].lean) for at in structure.leaning]
    pushes = [
        Unknown(one.unknown, structure.x[one.unknown.point] - structure.x[0]).acting(one.value) for one in leanings
    ]
    sharings = _by_compatibility(structure, holders, pushes) if len(holders) > 1 else []
    steps: list[Leaning | Sharing | Body | Sum] = [*leanings, *sharings]
    values = {one.unknown: one.value for one in leanings} | {one.unknown: one.value for one in sharings}
    if len(holders) == 1 and (in_one_piece or leanings):
        steps.append(whole := _whole_body(decomposition, holders[0], pushes))
        values |= whole.values
    if values:
        order = _from_the_left(decomposition, [name.point for name in values])
    else:
        order = _toward_the_holder(decomposition, holders[0])
    for item in order:
        if isinstance(item, Sum):
            steps.append(item)
            values[item.unknown] = item.value(values)
        else:
            free = decomposition.cut_free(item, values, axial=True)
            step = solve_step(free.unknowns[0], free.known, None, structure.zero)
            steps.append(Body(item.first, item.last, free.offsets, free.known, [step]))
            values[step.unknown.name] = step.value
    return Axial(holders, is_loaded=True, steps=steps, values=values, N=_tensions(structure, values))


def _whole_body(decomposition: Decomposition, holder: int, pushes: Sequence[Action]) -> Body:
    structure = decomposition.structure
    offsets = offsets_of(structure, 0, structure.last)
    loads = [*pushes] + [
        load
        for bar in decomposition.bars
        for load in decomposition.loads_on(bar.first, offsets_of(structure, bar.first, bar.last), axial=True)
    ]
    step = solve_step(Unknown(Name("H", holder), offsets[holder]), loads, None, structure.zero)
    return Body(0, structure.last, offsets, loads, [step])


def _toward_the_holder(decomposition: Decomposition, holder: int) -> list[Bar | Sum]:
    """The order of work with one holder: the parts from both ends inward."""
    bars = decomposition.bars
    order: list[Bar | Sum] = [bar for bar in bars if bar.last < holder]
    order += [bar for bar in reversed(bars) if bar.first > holder]
    order += [bar for bar in bars if bar.first <= holder <= bar.last]
    if holder in decomposition.structure.releases:
        order.append(Sum(Name("H", holder), [(Name("H", holder, LEFT), 1), (Name("H", holder, RIGHT), 1)]))
    return order


def _from_the_left(decomposition: Decomposition, holders: Sequence[int]) -> list[Bar | Sum]:
    """The order of work once all reactions are known: each part gives the force at its right end."""
    order: list[Bar | Sum] = []
    for bar in decomposition.bars[:-1]:
        order.append(bar)
        if bar.last in holders:
            order.append(Sum(Name("H", bar.last, RIGHT), [(Name("H", bar.last), 1), (Name("H", bar.last, LEFT), -1)]))
    return order


def _by_compatibility(structure: Structure, holders: Sequence[int], pushes: Sequence[Action]) -> list[Sharing]:
    """A bay between two holders keeps its length. With uniform EA that shares its loads by the lever rule."""
    zero = structure.zero
    taken = {point: [AxialShare(load) for load in actions_at(structure, point, zero, axial=True)] for point in holders}
    for first, last in pairwise(sorted({0, *holders, structure.last})):
        offsets = offsets_of(structure, first, last)
        loads, bay = loads_between(structure, first, offsets, axial=True), offsets[-1]
        loads += [replace(push, x=offsets[push.point - first]) for push in pushes if first <= push.point <= last]
        if first in taken and last in taken:
            taken[first] += [AxialShare(load, bay - load.x, bay) for load in loads]
            taken[last] += [AxialShare(load, load.x, bay) for load in loads]
        else:
            tip, root = (last, first) if first in taken else (first, last)
            taken[root] += [AxialShare(load) for load in loads + actions_at(structure, tip, zero, axial=True)]
    return [
        Sharing(Name("H", point), shares, total([share.value for share in shares], zero))
        for point, shares in taken.items()
    ]


def _tensions(structure: Structure, values: Mapping[Name, Number]) -> list[Terms]:
    N = []
    tension = structure.zero
    for gap, length in enumerate(structure.gaps):
        forces = [-load.value for load in actions_at(structure, gap, 0, axial=True)]
        if (support := structure.supports.get(gap)) and support.holds("H"):
            forces.append(-values[Name("H", gap)])
        load = structure.intensity(gap, axial=True)
        N.append(poly.antiderivative([-c for c in load], total([tension, *forces])))
        tension = poly.evaluate(N[-1], length)
    return N
