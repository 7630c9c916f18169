"""The envelope of a train, or of a lane load, along one stretch.

It is the outermost of the curves of some paths. Those with an axle on the section are all taken. The others are
found by trying sections: where the worst position beats the envelope so far, its path joins in. The sections where
one path takes over from another, or where one dips, are tried in turn: that is where a missing one would show most.
"""

from bisect import bisect_left, insort
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import groupby, pairwise

from gerber.algebra.numbers import Number, sign
from gerber.algebra.runs import Run, outermost, run_at
from gerber.analysis.rounding import in_floats
from gerber.model.train import MovingLoad
from gerber.studies.moving.lane import Lobes
from gerber.studies.moving.line import adverse_stretches, line_of, united
from gerber.studies.moving.paths import Leg, Path, axles_on_the_section, curve_along, path_of_lane, path_of_train
from gerber.studies.moving.positions import Search
from gerber.studies.moving.reach import Reach
from gerber.studies.moving.surfaces import Surface

_TOLERANCE = 5e-11  # of the largest effect that one load has
# Shares of the stretch. They are no round numbers, so that no section is tried with two loads on breaks by chance.
_FIRST_TRIED = [0.5013, 1.1e-7, 1 - 1.3e-7, *(0.0013 + sixteenths / 16 for sixteenths in (4, 12, 2, 6, 10, 14, 1, 15))]
_BESIDE = 7.3e-10


def train_curves(surface: Surface, train: MovingLoad) -> dict[int, list[Run[Leg]]]:
    """The largest (1) and the smallest (−1) effect of the axles and the patch."""
    longest = max(piece.length for piece in surface.moment)
    heaviest = max([*train.axles, train.patch.down * min(train.patch.length, longest) if train.patch else 0])
    rough_surface, rough_train = surface.in_floats(), in_floats(train)
    reach = Reach(rough_surface, rough_train)

    def path_beyond(direction: int, x: Number, floor: float) -> Path | None:
        stretches = reach.stretches(float(x), direction, floor)
        # In floats first, since most sections bring nothing new.
        position = Search(line_of(rough_surface.line(float(x), stretches)), rough_train).worst(direction, floor)
        if position and not isinstance(x, float):
            position = Search(line_of(surface.line(x, stretches)), train).worst(direction, floor)
        return path_of_train(surface, x, position) if position else None

    curves = {}
    for direction in (1, -1):
        envelope = _Envelope(surface, direction, heaviest)
        if surface.letter == "Q" or direction > 0:  # an axle on the section gives no smallest M
            lean = direction if surface.letter == "Q" else 0
            for path in axles_on_the_section(surface, train, lean=lean):
                envelope.add(path)
        curves[direction] = envelope.completed(path_beyond)
    return curves


def lane_curves(surface: Surface, lane: Number) -> dict[int, list[Run[Leg]]]:
    """The largest (1) and the smallest (−1) effect of the lane load."""
    lobes = Lobes(surface.in_floats())

    def path_beyond(direction: int, x: Number, floor: float) -> Path | None:
        wanted = direction * sign(lane)
        adverse = lobes.with_sign(float(x), wanted)
        if float(lane) * sum(lobe.area for lobe in adverse) * direction <= floor:
            return None
        if isinstance(x, float):
            stretches = united((lobe.start, lobe.end) for lobe in adverse)
        else:
            stretches = adverse_stretches(surface.line(x), wanted)
        return path_of_lane(surface, x, stretches, lane)

    force = abs(lane) * max(piece.length for piece in surface.moment) / 4
    return {way: _Envelope(surface, way, force).completed(path_beyond) for way in (1, -1)}


class _Envelope:
    """The envelope so far. It starts with the load off the beam."""

    def __init__(self, surface: Surface, direction: int, force: Number) -> None:
        self._surface, self._direction = surface, direction
        self._is_exact = not isinstance(surface.start, float)
        arm = max(piece.length for piece in surface.moment) if surface.letter == "M" else 1
        self._tolerance = _TOLERANCE * float(force * arm) / 4
        self._tried: list[Number] = []
        self.runs = [Run(surface.start, surface.end, surface.start, (), Leg(Path(surface.start, ()), ()))]

    def completed(self, path_beyond: Callable[[int, Number, float], Path | None]) -> list[Run[Leg]]:
        """`path_beyond` takes the direction, a section and a floor. It gives the worst path, if above the floor."""
        while sections := self._sections_to_try():
            for place in sections:
                x = Fraction(place) if self._is_exact else place
                floor = float(run_at(self.runs, x)(x)) * self._direction + self._tolerance
                if path := path_beyond(self._direction, x, floor):
                    self.add(path)
                insort(self._tried, x)
        return self.runs

    def add(self, path: Path) -> None:
        """Take over the path's curve wherever it is worse than the envelope so far."""
        start, end = self._surface.start, self._surface.end
        if path.is_curved:  # it is of use only near its own section
            after = bisect_left(self._tried, path.origin)
            start, end = [start, *self._tried, end][after : after + 2]
        noise = 0 if self._is_exact else self._tolerance / 100
        self.runs = outermost(self.runs, curve_along(self._surface, path, start, end), self._direction, noise)

    def _sections_to_try(self) -> list[float]:
        start, length = float(self._surface.start), float(self._surface.end - self._surface.start)
        places = list(self._doubtful(length)) if self._tried else [start + share * length for share in _FIRST_TRIED]
        return [x for x in places if self._surface.start < x < self._surface.end]

    def _doubtful(self, length: float) -> Iterator[float]:
        """Each dip, and the middle of each path, unless a section there has been tried."""
        beside = max(_BESIDE * length, 1e-10 * abs(float(self._surface.end)))
        for before, after in pairwise(self.runs):
            x = float(after.start)
            if (side := self._lower_side(before, after)) and not self._has_tried(*sorted([x, x + side * 10 * beside])):
                yield x + side * beside
        # A curved path may stray from the worst place and come back to it, so each of its runs is tried.
        for _, alike in groupby(self.runs, lambda run: run.start if run.cause.path.is_curved else run.cause.path):
            runs = list(alike)
            start, end = float(runs[0].start), float(runs[-1].end)
            if end - start > 100 * beside and not self._has_tried(start + 10 * beside, end - 10 * beside):
                yield start + (end - start) * 0.5013

    def _lower_side(self, before: Run[Leg], after: Run[Leg]) -> int:
        """Left (−1) or right (1) of a jump, a change of path, a hollow corner or a curved path's break, and else 0."""
        left, right = ([*run.about(after.start), 0, 0] for run in (before, after))
        rise, turn = (float(right[power] - left[power]) * self._direction for power in (0, 1))
        if abs(rise) > 100 * self._tolerance:
            return -1 if rise > 0 else 1
        is_hollow = turn * float(self._surface.end - self._surface.start) > 100 * self._tolerance
        return int(is_hollow or before.cause.path is not after.cause.path or after.cause.path.is_curved)

    def _has_tried(self, start: float, end: float) -> bool:
        return bisect_left(self._tried, start) < bisect_left(self._tried, end)
