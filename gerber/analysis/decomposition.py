"""Cutting a stable beam at its releases, and the graph of which part rests on which."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import networkx as nx

from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Side
from gerber.analysis.actions import LEFT, RIGHT, Action, Name, actions_at, loads_between, offsets_of
from gerber.model.structure import PointLoad, Structure


class Bar(NamedTuple):
    """A part, by its first and last point."""

    name: str
    first: int
    last: int


class Stage(NamedTuple):
    """What is solved at once: one part, or several that lean on each other."""

    bars: Sequence[Bar]
    by_statics: bool


class Decomposition:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.ends = [0, *structure.releases, structure.last]
        self.bars = [Bar(structure.stretch_name(a, b), a, b) for a, b in pairwise(self.ends)]
        self.resting: dict[int, Side] = {}  # at each release with no support: the part that rests there
        peeled = self._peel()
        self.graph: nx.DiGraph[str] = nx.DiGraph()
        self.graph.add_nodes_from([bar.name for bar in self.bars])
        self.stages = self._in_order(peeled, coupled=self._connect(peeled))
        turn = {bar.first: order for order, stage in enumerate(self.stages) for bar in stage.bars}
        self.solved_first: dict[int, Side] = {
            right.first: "left" if turn[left.first] <= turn[right.first] else "right"
            for left, right in pairwise(self.bars)
        }

    def _peel(self) -> list[bool]:
        """Take off, one after another, the parts that have two unknowns left."""
        structure = self.structure
        unknowns = [(bar.first > 0) + (bar.last < structure.last) for bar in self.bars]
        part = 0
        for point, support in structure.supports.items():
            while point > self.ends[part + 1]:
                part += 1
            if point not in structure.releases:
                unknowns[part] += support.holds_V + support.holds_M
        peeled = [False] * len(self.bars)
        ready = [part for part, count in enumerate(unknowns) if count == 2]
        while ready:
            part = ready.pop()
            peeled[part] = True
            for point, neighbour in ((self.ends[part], part - 1), (self.ends[part + 1], part + 1)):
                if point in structure.releases and point not in structure.supports and not peeled[neighbour]:
                    self.resting[point] = "right" if neighbour < part else "left"
                    unknowns[neighbour] -= 1
                    if unknowns[neighbour] == 2:
                        ready.append(neighbour)
        return peeled

    def _connect(self, peeled: list[bool]) -> bool:
        """Draw the edges, and say whether any two parts lean on each other."""
        edges = []
        coupled = False
        for part, (left, right) in enumerate(pairwise(self.bars)):
            support = self.structure.supports.get(left.last)
            if support and (not (support.k or support.k_rot) or (peeled[part] and peeled[part + 1])):
                continue
            if not (peeled[part] or peeled[part + 1]):
                edges += [(left.name, right.name), (right.name, left.name)]
                coupled = True
                if not support:
                    self.resting[left.last] = "left"
            elif peeled[part] if support else self.resting[left.last] == "left":
                edges.append((left.name, right.name))
            else:
                edges.append((right.name, left.name))
        self.graph.add_edges_from(edges)
        return coupled

    def _in_order(self, peeled: list[bool], coupled: bool) -> list[Stage]:
        """Load-transfer order. Where the graph leaves a choice: statics first, then left to right."""
        position = {bar.name: part for part, bar in enumerate(self.bars)}
        rank = {name: part if peeled[part] else part + len(peeled) for name, part in position.items()}
        if coupled:
            merged = nx.condensation(self.graph)
            members = {node: sorted(merged.nodes[node]["members"], key=rank.__getitem__) for node in merged}
            order = nx.lexicographical_topological_sort(merged, key=lambda node: rank[members[node][0]])
            groups = [members[node] for node in order]
        else:
            groups = [[name] for name in nx.lexicographical_topological_sort(self.graph, key=rank.__getitem__)]
        return [Stage([self.bars[position[n]] for n in names], peeled[position[names[0]]]) for names in groups]

    def tiers(self) -> dict[str, int]:
        """How many parts deep each one stands above the ground. Parts that lean on each other share a tier."""
        tiers: dict[str, int] = {}
        for stage in reversed(self.stages):
            below = [tiers[name] for bar in stage.bars for name in self.graph[bar.name] if name in tiers]
            tiers |= dict.fromkeys((bar.name for bar in stage.bars), max(below, default=-1) + 1)
        return tiers

    def beside(self, release: int) -> list[Bar]:
        """The parts to the left and right of a release."""
        right = bisect_left(self.ends, release)
        return self.bars[right - 1 : right + 1]

    def part_on(self, release: int, side: Side) -> str:
        return self.beside(release)[side == "right"].name

    def positive_side(self, release: int) -> Side:
        """The side on which the forces that a release passes count as positive."""
        return self.resting.get(release) or self.solved_first[release]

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
        return [
            *self.loads_at(first, offsets[0], "right", axial),
            *loads_between(self.structure, first, offsets, axial),
            *self.loads_at(first + len(offsets) - 1, offsets[-1], "left", axial),
        ]

    def joint(self, point: int, x: Number, side: Side, letter: str = "") -> Action:
        """The unknown that a release puts on the part to that side of it."""
        letter = letter or ("V" if self.structure.releases[point] == "hinge" else "M")
        support = self.structure.supports.get(point)
        if support and (letter != "H" or support.holds_H):
            return Action(letter == "M", point, x, None, Name(letter, point, LEFT if side == "left" else RIGHT))
        return Action(
            letter == "M", point, x, None, Name(letter, point), 1 if self.positive_side(point) == side else -1
        )

    def unknowns_on(self, bar: Bar, offsets: Sequence[Number], axial: bool = False) -> list[Action]:
        """The reactions and joint forces on a part, from left to right, without their values."""
        structure, actions = self.structure, []
        for point, x in enumerate(offsets, bar.first):
            if point in structure.releases:
                actions.append(self.joint(point, x, "right" if point == bar.first else "left", "H" * axial))
            elif support := structure.supports.get(point):
                if support.holds_H if axial else support.holds_V:
                    actions.append(Action(False, point, x, None, Name("H" if axial else "V", point)))
                if support.holds_M and not axial:
                    actions.append(Action(True, point, x, None, Name("M", point)))
        return actions

    def free_body(self, bar: Bar, values: dict[Name, Number], axial: bool = False) -> list[Action]:
        """Everything that acts on a solved part."""
        offsets = offsets_of(self.structure, bar.first, bar.last)
        unknowns = self.unknowns_on(bar, offsets, axial)
        return [*(with_value(a, values) for a in unknowns), *self.loads_on(bar.first, offsets, axial)]


def with_value(action: Action, values: dict[Name, Number]) -> Action:
    couple, point, x, _, name, sign = action
    assert isinstance(name, Name)
    return Action(couple, point, x, values[name] if sign > 0 else -values[name], name, sign)
