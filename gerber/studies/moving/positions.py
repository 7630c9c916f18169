"""The search for a train's worst positions on an influence line."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

from gerber.algebra.numbers import Number, difference, sign
from gerber.analysis.rounding import in_floats
from gerber.model.train import Heading, MovingLoad, forward
from gerber.studies.moving.formations import (
    Body,
    Carried,
    Formation,
    Setting,
    bodies_of,
    count_varying,
    formations,
    with_limits,
)
from gerber.studies.moving.line import Line
from gerber.studies.moving.reach import height_of, weight_of, without_blank_ends
from gerber.studies.moving.screening import screened
from gerber.studies.moving.sweep import Passing, Stop, changes_of, highest_passing, noise_in, rough_top, stops_of, sweep

_MARGIN = 1e-9  # of the largest effect: formations that come so near the worst are all searched


class Position(NamedTuple):
    """The vehicle's bodies, where each stands, and their effect."""

    value: Number
    heading: Heading
    bodies: Sequence[Body]
    stops: Sequence[Stop]


def worst_positions(line: Line, train: MovingLoad) -> dict[int, Position | None]:
    """For the largest (1) and the smallest (−1) value. None where the train is best kept off the beam."""
    if not train.has_vehicle:
        return {1: None, -1: None}
    search = Search(without_blank_ends(line, train), train)
    return {direction: search.worst(direction) for direction in (1, -1)}


class Search:
    """A vehicle on one influence line."""

    def __init__(self, line: Line, train: MovingLoad) -> None:
        self._line, self._train = line, train
        self._is_exact = not isinstance(line.pieces[0].start, float)
        self._changes = changes_of(line)
        self._sweeps: dict[tuple[Carried, ...], list[Passing]] = {}

    def worst(self, direction: int, floor: float = 0.0) -> Position | None:
        """For the largest (1) or the smallest (−1) value, if that times the direction is above the floor."""
        if count_varying(self._train):
            worst = self._worst_of_the_promising(direction, floor)
        else:
            worst = self.worst_of_all(direction, floor)
        return worst if worst and worst.value * direction > floor else None

    def worst_of_all(self, direction: int, floor: float = 0.0) -> Position | None:
        """By trying every formation, both ways."""
        return self._worst_of(self._choices(), direction, floor)

    def _choices(self) -> Iterable[tuple[Heading, Formation]]:
        """Of two that tie, the earlier is told."""
        return product(self._train.distinct_headings, formations(self._train))

    def _worst_of_the_promising(self, direction: int, floor: float) -> Position | None:
        bounds = self._in_floats._bounds(direction, floor)
        if not bounds:
            return None
        enough = max(bounds.values()) - _MARGIN * self._size
        promising = set()
        for (heading, formation), bound in bounds.items():
            if bound >= enough:  # a free spacing may be at a limit, and is then told as being there
                promising |= {(heading, own) for own in with_limits(formation)}
        choices = [choice for choice in self._choices() if choice in promising]
        worst = self._worst_of(choices, direction, float(enough))
        reached = worst.value * direction if worst else 0
        if reached < enough:  # the bound had two axles on jumps, on sides that they cannot take together
            return self.worst_of_all(direction, floor)
        return worst

    def _bounds(self, direction: int, floor: float) -> dict[tuple[Heading, Formation], Number]:
        all_free = (Setting.FREE,) * count_varying(self._train)
        bounds: dict[tuple[Heading, Formation], Number] = {}
        for heading in self._train.distinct_headings:
            bodies = bodies_of(self._train, heading, all_free)
            sweeps = [self._sweep(body) for body in bodies]
            found = screened(bodies, sweeps, forward(heading), direction, floor)
            bounds |= {(heading, formation): bound for formation, bound in found.items()}
        return bounds

    def _worst_of(self, choices: Iterable[tuple[Heading, Formation]], direction: int, floor: float) -> Position | None:
        worst = None
        value: Number = 0
        for heading, formation in choices:
            bodies = bodies_of(self._train, heading, formation)
            if len(bodies) == 1:
                stops = self._worst_stop(bodies[0], direction, floor)
            else:
                stops = _coupled(bodies, self._useful_stops(bodies, direction, floor), forward(heading), direction)
            effect = sum(stop.value for stop in stops)
            if stops and (effect - value) * direction > self._noise:
                worst, value = Position(effect, heading, bodies, stops), effect
        return worst

    def _worst_stop(self, body: Body, direction: int, floor: float) -> list[Stop]:
        """Of a vehicle that is one body. There may be none, if it stays below the floor."""
        passings = self._sweep(body)
        stops = stops_of(passings, direction, max(highest_passing(passings, direction), floor) - self._noise)
        if not stops:
            return []
        enough = max(stop.value * direction for stop in stops) - self._noise
        return [next(stop for stop in stops if stop.value * direction >= enough)]

    def _useful_stops(self, bodies: Sequence[Body], direction: int, floor: float) -> list[list[Stop]]:
        """Of each body, those that would reach the floor if all the other bodies stood at their worst."""
        sweeps = [self._sweep(body) for body in bodies]
        tops = [rough_top(passings, direction) for passings in sweeps]
        to_spare = sum(tops) - floor + _MARGIN * self._size
        return [stops_of(passings, direction, top - to_spare) for passings, top in zip(sweeps, tops)]

    def _sweep(self, body: Body) -> list[Passing]:
        if body.loads not in self._sweeps:
            self._sweeps[body.loads] = sweep(self._changes, body.loads)
        return self._sweeps[body.loads]

    @property
    def _in_floats(self) -> "Search":
        return Search(in_floats(self._line), in_floats(self._train)) if self._is_exact else self

    @cached_property
    def _noise(self) -> float:
        """Effects that differ by less are equal."""
        return 0 if self._is_exact else noise_in([self._size])

    @cached_property
    def _size(self) -> float:
        """No effect is larger."""
        return weight_of(self._train, self._line.breaks) * height_of(self._line)


def _coupled(bodies: Sequence[Body], stops: Sequence[Sequence[Stop]], way: int, direction: int) -> list[Stop]:
    """The worst choice of a stop for each body that the spacings allow. It is empty if they allow none."""

    def severity(chain: list[Stop]) -> Number:
        return sum(stop.value for stop in chain) * direction

    chains = [[stop] for stop in stops[0]]
    for ahead, body, own in zip(bodies, bodies[1:], stops[1:]):
        chains.sort(key=severity, reverse=True)
        longer = []
        for stop in own:
            fitting = (chain for chain in chains if _fits(ahead, chain[-1], body, stop, way))
            if chain := next(fitting, None):
                longer.append([*chain, stop])
        chains = longer
    return max(chains, key=severity, default=[])


def _fits(ahead: Body, its_stop: Stop, body: Body, stop: Stop, way: int) -> bool:
    assert body.slack
    spacing = (its_stop.front + ahead.loads[-1].offset - stop.front) * way
    widening = (its_stop.lean - stop.lean) * way  # which decides at a limit
    if (sign(difference(spacing, body.slack.least)) or widening) < 0:
        return False
    return (sign(difference(spacing, body.slack.most)) or widening) <= 0
