"""Cutting a stable beam at its releases, and the graph of which part rests on which."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

import networkx as nx

from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Side
from gerber.analysis.actions import LEFT, RIGHT, Action, Name, Unknown, actions_at, loads_between, offsets_of
from gerber.model.loads import PointLoad
from gerber.model.structure import Structure


class Bar(NamedTuple):
    """A part, by its first and last point."""

    name: str
    first: int
    last: int


class Stage(NamedTuple):
    """What is solved at once: one part, or several that lean on each other."""

    bars: Sequence[Bar]
    by_statics: bool


class FreeBody(NamedTuple):
    offsets: Sequence[Number]
    known: list[Action]
    unknowns: list[Unknown]


@dataclass(frozen=True)
class Decomposition:
    structure: Structure
    ends: Sequence[int]  # the first point, the releases and the last point
    bars: Sequence[Bar]
    resting: Mapping[int, Side]  # at each release with no support: the part that rests there
    graph: nx.DiGraph[str]  # an edge leads from a part to one that it rests on
    stages: Sequence[Stage]  # in load-transfer order
    solved_first: Mapping[int, Side]  # at each release
    senses: Mapping[int, Side] = field(default_factory=dict)  # positive sides that another beam has settled

    def tiers(self) -> dict[str, int]:
        """How many parts deep each one stands above the ground. Parts that lean on each other share a tier."""
        tiers: dict[str, int] = {}
        for stage in reversed(self.stages):
            below = [tiers[name] for bar in stage.bars for name in self.graph[bar.name] if name in tiers]
            tiers |= dict.fromkeys((bar.name for bar in stage.bars), max(below, default=-1) + 1)
        return tiers

    def beside(self, release: int) -> Sequence[Bar]:
        """The parts to the left and right of a release."""
        right = bisect_left(self.ends, release)
        return self.bars[right - 1 : right + 1]

    def part_on(self, release: int, side: Side) -> str:
        """The name of the part on that side of a release."""
        left, right = self.beside(release)
        return left.name if side == "left" else right.name

    def positive_side(self, release: int) -> Side:
        """The side on which the forces that a release passes count as positive."""
        return self.senses.get(release) or self.resting.get(release) or self.solved_first[release]

    def with_senses_of(self, other: Decomposition) -> Decomposition:
        """The releases that the two share pass the same forces, in the same senses."""
        shared = other.structure.releases
        return replace(
            self,
            senses={point: other.positive_side(point) for point in shared},
            solved_first={**self.solved_first, **other.solved_first},
        )

    def owner(self, load: PointLoad) -> Side:
        """The side that takes a load standing on a release."""
        return load.side or self.solved_first[load.at]

    def loads_at(self, point: int, x: Number, side: Side, axial: bool = False) -> list[Action]:
        """The loads at a point that belong to the beam on that side of it."""
        if point not in self.structure.point_loads:
            return []
        actions = actions_at(self.structure, point, x, axial)
        if point not in self.structure.releases:
            return actions
        return [a for a in actions if isinstance(a.source, PointLoad) and self.owner(a.source) == side]

    def loads_on(self, first: int, offsets: Sequence[Number], axial: bool = False) -> list[Action]:
        """Those of the piece that starts at point `first`, with the ones on its ends that count with it."""
        return [
            *self.loads_at(first, offsets[0], "right", axial),
            *loads_between(self.structure, first, offsets, axial),
            *self.loads_at(first + len(offsets) - 1, offsets[-1], "left", axial),
        ]

    def joint(self, point: int, x: Number, side: Side, axial: bool = False) -> Unknown:
        """The unknown that a release puts on the part to that side of it."""
        letter = "H" if axial else self.structure.passed_at(point)
        support = self.structure.supports.get(point)
        if support and (support.holds("H") or not axial):
            return Unknown(Name(letter, point, LEFT if side == "left" else RIGHT), x)
        return Unknown(Name(letter, point), x, sign=1 if self.positive_side(point) == side else -1)

    def unknowns_on(self, bar: Bar, offsets: Sequence[Number], axial: bool = False) -> list[Unknown]:
        """The reactions and joint forces on a part, from left to right."""
        structure, unknowns = self.structure, []
        for point, x in enumerate(offsets, bar.first):
            if point in structure.releases:
                unknowns.append(self.joint(point, x, "right" if point == bar.first else "left", axial))
            elif support := structure.supports.get(point):
                if support.holds("H") if axial else support.holds_V:
                    unknowns.append(Unknown(Name("H" if axial else "V", point), x))
                if support.holds_M and not axial:
                    unknowns.append(Unknown(Name("M", point), x))
        return unknowns

    def cut_free(self, bar: Bar, values: Mapping[Name, Number], axial: bool = False) -> FreeBody:
        """A part with all that acts on it, when the forces in `values` are known."""
        offsets = offsets_of(self.structure, bar.first, bar.last)
        named = self.unknowns_on(bar, offsets, axial)
        known = [unknown.acting(values[unknown.name]) for unknown in named if unknown.name in values]
        unknowns = [unknown for unknown in named if unknown.name not in values]
        return FreeBody(offsets, known + self.loads_on(bar.first, offsets, axial), unknowns)

    def unloaded_by_others(self) -> list[str]:
        """The parts that may be solved first."""
        free = []
        for stage in self.stages:
            names = [bar.name for bar in stage.bars]
            if all(above in names for name in names for above in self.graph.predecessors(name)):
                free += names
        return free

    def is_mutual(self, release: int) -> bool:
        """Whether the parts on its two sides lean on each other."""
        left, right = self.beside(release)
        return self.graph.has_edge(left.name, right.name) and self.graph.has_edge(right.name, left.name)


def decompose(structure: Structure) -> Decomposition:
    ends = [0, *structure.releases, structure.last]
    bars = [Bar(structure.stretch_name(first, last), first, last) for first, last in pairwise(ends)]
    by_statics, resting = _peel(structure, ends)
    graph: nx.DiGraph[str] = nx.DiGraph()
    graph.add_nodes_from([bar.name for bar in bars])
    edges, are_coupled = [], False
    for (left, right), (left_is_static, right_is_static) in zip(pairwise(bars), pairwise(by_statics)):
        support = structure.supports.get(left.last)
        if support and (not support.is_elastic or (left_is_static and right_is_static)):
            continue  # the support keeps the two parts apart
        if not (left_is_static or right_is_static):
            edges += [(left.name, right.name), (right.name, left.name)]
            are_coupled = True
            if not support:
                resting[left.last] = "left"
        elif left_is_static if support else resting[left.last] == "left":
            edges.append((left.name, right.name))
        else:
            edges.append((right.name, left.name))
    graph.add_edges_from(edges)
    stages = _in_order(bars, by_statics, graph, are_coupled)
    turn = {bar.first: order for order, stage in enumerate(stages) for bar in stage.bars}
    solved_first: dict[int, Side] = {
        right.first: "left" if turn[left.first] <= turn[right.first] else "right" for left, right in pairwise(bars)
    }
    return Decomposition(structure, ends, bars, resting, graph, stages, solved_first)


def _peel(structure: Structure, ends: Sequence[int]) -> tuple[list[bool], dict[int, Side]]:
    """Take off, one after another, the parts that have two unknowns left. Says which, and where each rests."""
    unknowns = [len({first, last} & structure.releases.keys()) for first, last in pairwise(ends)]
    part = 0
    for point, support in structure.supports.items():
        while point > ends[part + 1]:
            part += 1
        if point not in structure.releases:
            unknowns[part] += support.transverse_reactions
    peeled = [False] * len(unknowns)
    resting: dict[int, Side] = {}
    ready = [part for part, count in enumerate(unknowns) if count == 2]
    while ready:
        part = ready.pop()
        peeled[part] = True
        for point, neighbour in ((ends[part], part - 1), (ends[part + 1], part + 1)):
            if point in structure.releases and point not in structure.supports and not peeled[neighbour]:
                resting[point] = "right" if neighbour < part else "left"
                unknowns[neighbour] -= 1
                if unknowns[neighbour] == 2:
                    ready.append(neighbour)
    return peeled, resting


def _in_order(
    bars: Sequence[Bar], by_statics: Sequence[bool], graph: nx.DiGraph[str], are_coupled: bool
) -> list[Stage]:
    """Load-transfer order. Where the graph leaves a choice: statics first, then left to right."""
    position = {bar.name: part for part, bar in enumerate(bars)}
    rank = {name: part if by_statics[part] else part + len(bars) for name, part in position.items()}
    if are_coupled:
        merged = nx.condensation(graph)
        members = {node: sorted(merged.nodes[node]["members"], key=rank.__getitem__) for node in merged}
        order = nx.lexicographical_topological_sort(merged, key=lambda node: rank[members[node][0]])
        groups = [members[node] for node in order]
    else:
        groups = [[name] for name in nx.lexicographical_topological_sort(graph, key=rank.__getitem__)]
    return [Stage([bars[position[name]] for name in names], by_statics[position[names[0]]]) for names in groups]
