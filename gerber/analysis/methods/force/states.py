"""The states of the force method: the base system under the load, and under each redundant at 1."""

import heapq
from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from gerber.algebra.numbers import Number
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import Action, Name
from gerber.analysis.methods.force.redundants import Redundant
from gerber.analysis.stages import Bending
from gerber.analysis.statics import Body, Sum, march, solve_body
from gerber.model.structure import PointLoad


class State(NamedTuple):
    """It holds only what is not zero, since a unit state bends few parts of a long beam."""

    steps: Sequence[Body | Sum]  # in load-transfer order
    values: dict[Name, Number]
    M: dict[int, Terms]  # by gap


class BaseSystem:
    """A determinate beam, solved once under the load. Each unit state works the same free bodies again."""

    def __init__(self, loaded: Bending) -> None:
        self.loaded, self.cut, self.structure = loaded, loaded.cut, loaded.structure
        self.bodies = [body for body in loaded.work if isinstance(body, Body)]
        self._turn = {stage.bars[0].name: turn for turn, stage in enumerate(self.cut.stages)}
        self._sum_turn = {step.unknown.point: turn for turn, sums in enumerate(loaded.sums) for step in sums}

    def load_state(self) -> State:
        steps: list[Body | Sum] = []
        for body, sums in zip(self.bodies, self.loaded.sums):
            steps += [body, *sums]
        values = {name: value for name, value in self.loaded.values.items() if value}
        return State(steps, values, {gap: terms for gap, terms in enumerate(self.loaded.M) if terms})

    def unit_state(self, redundant: Redundant) -> State:
        loads: dict[int, list[PointLoad]] = {}
        for load in _unit_loads(redundant, self.structure.one):
            loads.setdefault(self._turn[self._part_under(load)], []).append(load)
        steps: list[Body | Sum] = []
        values: dict[Name, Number] = {}
        moments: dict[int, Terms] = {}
        waiting, done = sorted(loads), set()
        while waiting:
            if (turn := heapq.heappop(waiting)) in done:
                continue
            done.add(turn)
            if body := self._solved_again(self.bodies[turn], loads.get(turn, []), values):
                steps.append(body)
                moments |= self._moments(body)
                for later in self._loaded_by(turn):
                    heapq.heappush(waiting, later)
            for step in self.loaded.sums[turn]:
                steps.append(step)
                shares = {name: values.get(name, self.structure.zero) for name, _ in step.terms}
                values[step.unknown] = step.value(shares)
        return State(steps, {name: value for name, value in values.items() if value}, dict(sorted(moments.items())))

    def _part_under(self, load: PointLoad) -> str:
        if load.at in self.structure.releases:
            return self.cut.part_on(load.at, self.cut.owner(load))
        return self.cut.bars[min(bisect_right(self.cut.ends, load.at), len(self.cut.bars)) - 1].name

    def _loaded_by(self, turn: int) -> list[int]:
        """The turns of the parts that this one rests on, and of the reactions that it has a share in."""
        (bar,) = self.cut.stages[turn].bars
        shared = [self._sum_turn[point] for point in (bar.first, bar.last) if point in self._sum_turn]
        return [self._turn[name] for name in self.cut.graph[bar.name]] + shared

    def _solved_again(self, body: Body, loads: Sequence[PointLoad], values: dict[Name, Number]) -> Body | None:
        """None if nothing acts on the body."""
        known = [
            action._replace(
                value=values[action.source] * action.sign if action.source in values else self.structure.zero
            )
            for action in body.known
            if isinstance(action.source, Name)
        ]
        known += [
            Action(bool(load.ccw), load.at, body.offsets[load.at - body.first], load.ccw or -load.down, load)
            for load in loads
        ]
        if not any(action.value for action in known):
            return None
        one, other = sorted((step.action for step in body.steps), key=lambda action: action.point)
        return solve_body(body.first, body.offsets, known, one, other, values)

    def _moments(self, body: Body) -> dict[int, Terms]:
        lengths = self.structure.gaps[body.first : body.last]
        _, moments = march(body.first, lengths, [()] * len(lengths), body.actions, self.structure.zero)
        return {gap: terms for gap, terms in enumerate(moments, body.first) if terms}


def _unit_loads(redundant: Redundant, one: Number) -> list[PointLoad]:
    point = redundant.point
    if redundant.inner:
        return [PointLoad(0, point, ccw=one, side="left"), PointLoad(0, point, ccw=-one, side="right")]
    return [PointLoad(0, point, down=-one) if redundant.letter == "V" else PointLoad(0, point, ccw=one)]
