"""How a moving load follows the section as that moves along a stretch, and the curve that it gives on the way.

A load stays on the section, or stays where it is, or keeps to the place where its effect is worst. The first two are
exact. The third is followed by a parabola, whose error in the effect falls with the sixth power of the distance.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Inexact, Number
from gerber.algebra.polynomial import Terms
from gerber.algebra.roots import float_outline
from gerber.algebra.runs import Run, between, zeros
from gerber.model.train import Heading, MovingLoad, forward
from gerber.studies.moving.formations import Carried, bodies_of, rigid_formations
from gerber.studies.moving.placement import snapped
from gerber.studies.moving.positions import Position
from gerber.studies.moving.surfaces import Surface, Zone


class Follower(NamedTuple):
    """An axle or an edge. Its `place` is a polynomial of the section's x − origin."""

    place: Terms
    load: Number
    is_edge: bool
    lean: int = 0

    @property
    def moves(self) -> bool:
        """Whether its place changes with the section."""
        return len(self.place) > 1


@dataclass(frozen=True, eq=False)
class Path:
    """It is a real arrangement of the loads as long as none of the `limits` is negative."""

    origin: Number
    followers: Sequence[Follower]
    heading: Heading = "right"
    limits: Sequence[Terms] = ()

    @cached_property
    def is_curved(self) -> bool:
        """Whether the place of some load is not linear in the section's x."""
        return any(len(follower.place) > 2 for follower in self.followers)

    def places(self, x: Number) -> list[Number]:
        """Where each follower stands when the section is at x."""
        return [poly.evaluate(follower.place, x - self.origin) for follower in self.followers]


class Leg(NamedTuple):
    """A part of a path along which no load passes a node or the section."""

    path: Path
    zones: tuple[Zone, ...]


def axles_on_the_section(surface: Surface, train: MovingLoad, lean: int) -> Iterator[Path]:
    """A path for each axle and heading, and for each limit of a spacing."""
    one = surface.end**0
    for heading in train.distinct_headings:
        for formation in rigid_formations(train):
            (body,) = bodies_of(train, heading, formation)
            for held in body.loads:
                if not held.is_edge:
                    followers = _following(surface, body.loads, (surface.start - held.offset, one), lean)
                    yield Path(surface.start, followers, heading)


def path_of_train(surface: Surface, x: Number, position: Position) -> Path:
    """The path through its worst position for the section at x."""
    followers: list[Follower] = []
    limits = []
    for body, stop in zip(position.bodies, position.stops):
        if stop.held_at is None:
            front = _worst_place(surface, x, stop.front, body.loads)
        else:
            front = (stop.front, x**0) if stop.held_at == x else (stop.front,)
        own = _following(surface, body.loads, front, stop.lean)
        if body.slack:
            spacing = poly.scale(poly.subtract(followers[-1].place, own[0].place), forward(position.heading))
            limits += [poly.subtract(spacing, (body.slack.least,)), poly.subtract((body.slack.most,), spacing)]
        followers += own
    return Path(x, followers, position.heading, limits)


def path_of_lane(surface: Surface, x: Number, stretches: Sequence[tuple[Number, Number]], lane: Number) -> Path:
    """The path through its adverse stretches for the section at x."""
    followers = []
    for start, end in stretches:
        for place, load in ((start, -lane), (end, lane)):
            if place == x:
                terms: Terms = (x, x**0)
            elif place in surface.nodes:
                terms = (place,)
            else:
                terms = _worst_place(surface, x, place, [Carried(0, load, is_edge=True)])
            followers.append(Follower(terms, load, is_edge=True))
    limits = []
    for left, right in pairwise(followers):
        if left.moves or right.moves:
            limits.append(poly.subtract(right.place, left.place))
    return Path(x, followers, limits=limits)


def _following(surface: Surface, loads: Sequence[Carried], front: Terms, lean: int) -> list[Follower]:
    return [
        Follower((snapped(front[0] + offset, surface.nodes), *front[1:]), load, is_edge, lean)
        for offset, load, is_edge in loads
    ]


def _worst_place(surface: Surface, x: Number, front: Number, loads: Sequence[Carried]) -> Terms:
    """Where the derivative of the sum stays zero, by its Taylor series. dM/dx is Q, and Q does not change with x."""
    if surface.letter == "Q":
        return (front,)

    def sum_on(line: Surface) -> list[Number]:
        """In powers of the loads' way to the right."""
        shares = [
            poly.scale(line.effect((x,), (front + offset, x**0), line.zone(front + offset, x), is_edge), load)
            for offset, load, is_edge in loads
        ]
        return [*poly.add(*shares), 0, 0, 0, 0]

    moment, shear = sum_on(surface), sum_on(surface.for_shear)
    if not moment[2]:
        return (front,)
    slope = -shear[1] / (2 * moment[2])
    bend = -(3 * moment[3] * slope + 2 * shear[2]) * slope / (2 * moment[2])
    if bend and isinstance(bend, Fraction):  # what follows from it must not pass for exact
        return tuple(Inexact(float(term)) for term in (front, slope, bend))
    return (front, *poly.trimmed([slope, bend]))


def curve_along(surface: Surface, path: Path, start: Number, end: Number) -> list[Run[Leg]]:
    """The effect at each section between the two. It has gaps where the path leaves its limits."""
    section, origin = (path.origin, surface.end**0), path.origin
    # Most edges of a lane load stay on a far node all the way, so they keep their zones and their shares.
    changing = [number for number, own in enumerate(path.followers) if own.moves or start <= own.place[0] <= end]
    cuts = [x for limit in path.limits for x in zeros(limit, origin, start, end)]
    for number in changing:
        place = path.followers[number].place
        cuts += _passings(place, origin, surface.nodes, start, end)
        cuts += zeros(poly.subtract(place, section), origin, start, end)
    zones: dict[int, Zone] = {}
    shares: dict[int, Terms] = {}
    runs: list[Run[Leg]] = []
    to_place: Sequence[int] = range(len(path.followers))  # all of them, for the first run
    for low, high in between(cuts, start, end):
        inside = low + (high - low) * 3 / 7
        if any(poly.evaluate(limit, inside - origin) < 0 for limit in path.limits):
            continue
        for number in to_place:
            place, load, is_edge, lean = path.followers[number]
            zone = surface.zone(poly.evaluate(place, inside - origin), inside, lean)
            if zone != zones.get(number):
                zones[number] = zone
                shares[number] = poly.scale(surface.effect(section, place, zone, is_edge), load)
        runs.append(Run(low, high, origin, poly.add(*shares.values()), Leg(path, tuple(zones.values()))))
        to_place = changing
    return runs


def _passings(place: Terms, origin: Number, nodes: Sequence[Number], start: Number, end: Number) -> list[Number]:
    """The sections for which the load is on a node."""
    if len(place) < 2:
        return []
    outline = float_outline(tuple(map(float, place)), float(start - origin), float(end - origin))
    visited = [value for _, value in outline]
    # With one more node on each side, rounding loses none.
    first, last = bisect_left(nodes, min(visited)), bisect_right(nodes, max(visited))
    near = nodes[max(first - 1, 0) : last + 1]
    if len(place) == 2:
        return [x for node in near if start < (x := origin + (node - place[0]) / place[1]) < end]
    return [x for node in near for x in zeros((place[0] - node, *place[1:]), origin, start, end)]
