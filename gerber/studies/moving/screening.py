"""Which formations of a vehicle can be worst on a line, found in floats without trying them all.

The bodies are taken one by one, front first. For each place of the next body, the best place of those ahead of it
follows from their sum. Where that rises they go as far right as the spacing allows, where it falls as far left, and
if one of its tops is in reach they may stay on that. So the sum is cut into slopes and tops, each is moved over to the
next body, and that body's own sum is added. The work grows with the number of spacings, not with that of formations.

At a jump an axle counts on its worse side, whatever the others do. So the result is an upper bound.
"""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number
from gerber.algebra.polynomial import Terms
from gerber.algebra.roots import float_outline
from gerber.studies.moving.formations import Body, Formation, Setting
from gerber.studies.moving.sweep import Passing, noise_in

_LEVEL = 1e-13  # of the largest sum: a slope that rises by less is level


class _Arc(NamedTuple):
    """The sum of some bodies, times the direction, in powers of (the last one's front − origin). It never turns."""

    start: Number
    end: Number
    at_start: Number
    at_end: Number
    origin: Number
    terms: Terms
    formation: Formation

    @property
    def top(self) -> Number:
        """Its highest value."""
        return max(self.at_start, self.at_end)

    def moved(self, by: Number, setting: Setting) -> "_Arc":
        """As a function of the next body's front, which that setting puts so far to the right."""
        start, end, at_start, at_end, origin, terms, formation = self
        return _Arc(start + by, end + by, at_start, at_end, origin + by, terms, (*formation, setting))


class _Noise(NamedTuple):
    """Places, and sums, that differ by less are equal."""

    place: float
    value: Number


def screened(
    bodies: Sequence[Body], sweeps: Sequence[Sequence[Passing]], way: int, direction: int, floor: float
) -> dict[Formation, Number]:
    """The formations that may reach the floor, each with a bound on its effect times the direction.

    The bodies are those between the spacings that vary. The highest bound holds for every formation.
    """
    moves = [_moves(ahead, body, way) for ahead, body in pairwise(bodies)]
    length = _length_of(bodies)
    sums = [_arcs_of(passings, direction, length) for passings in sweeps]
    tops = [max(arc.top for arc in arcs) for arcs in sums]
    size = max(abs(arc.at_start) for arcs in sums for arc in arcs)
    noise = _Noise(noise_in([sums[0][0].start, sums[0][-1].end]), _LEVEL * size)
    arcs = [arc for arc in sums[0] if arc.top + sum(tops[1:]) >= floor]
    for number, (to_the_left, to_the_right) in enumerate(moves, 1):
        offered = _offered(arcs, to_the_left, to_the_right, noise)
        arcs = _added(offered, sums[number], floor - sum(tops[number + 1 :]), noise)
    bounds: dict[Formation, Number] = {}
    for arc in arcs:
        bounds[arc.formation] = max(arc.top, bounds.get(arc.formation, arc.top))
    return bounds


def _length_of(bodies: Sequence[Body]) -> Number:
    """At its longest. While any load is on the line, no body is further off it."""
    lengths = [abs(body.loads[-1].offset) for body in bodies]
    spacings = [body.slack.most for body in bodies if body.slack]
    return sum(lengths) + sum(spacings)


def _moves(ahead: Body, body: Body, way: int) -> list[tuple[Number, Setting]]:
    """How far the body's front is to the right of the one ahead, at each limit of the spacing. The smaller is first."""
    assert body.slack
    rear = ahead.loads[-1].offset
    return sorted([(rear - way * body.slack.least, Setting.LEAST), (rear - way * body.slack.most, Setting.MOST)])


def _arcs_of(passings: Sequence[Passing], direction: int, beyond: Number) -> list[_Arc]:
    """One body's sum from left to right, and so far `beyond` each end of the line."""
    first, last = passings[0].front, passings[-1].front
    arcs = [_level(first - beyond, first, 0.0, ())]
    for passing, following in zip(passings, [*passings[1:], None]):
        exactly = passing.exactly * direction
        if exactly > passing.before * direction and exactly > passing.after * direction:  # as on two tips at once
            arcs.append(_level(passing.front, passing.front, exactly, ()))
        if following:
            arcs += _cut(passing.front, following.front, passing.front, poly.scale(passing.onward, direction), ())
    return [*arcs, _level(last, last + beyond, 0.0, ())]


def _level(start: Number, end: Number, value: Number, formation: Formation) -> _Arc:
    return _Arc(start, end, value, value, start, (value,), formation)


def _cut(start: Number, end: Number, origin: Number, terms: Terms, formation: Formation) -> list[_Arc]:
    """The polynomial, cut where it turns."""
    outline = float_outline(terms, start - origin, end - origin)
    return [
        _Arc(origin + left, origin + right, at_left, at_right, origin, terms, formation)
        for (left, at_left), (right, at_right) in pairwise(outline)
    ]


def _offered(
    arcs: Sequence[_Arc], to_the_left: tuple[Number, Setting], to_the_right: tuple[Number, Setting], noise: _Noise
) -> list[_Arc]:
    """What the bodies ahead can give, as a function of the next body's front. The arcs overlap."""
    offered = []
    for arc in arcs:
        rise = arc.at_end - arc.at_start
        if rise >= -noise.value:
            offered.append(arc.moved(*to_the_left))
        if rise <= noise.value:
            offered.append(arc.moved(*to_the_right))
    for place, value, formation in _tops(arcs, noise):
        offered.append(_level(place + to_the_left[0], place + to_the_right[0], value, (*formation, Setting.FREE)))
    return offered


def _tops(arcs: Sequence[_Arc], noise: _Noise) -> list[tuple[Number, Number, Formation]]:
    """The upper end of each arc, unless another arc climbs on from there."""

    def spot(place: Number) -> int:
        return round(float(place) / noise.place)

    feet: dict[int, Number] = {}
    upper_ends = []
    for start, end, at_start, at_end, _, _, formation in arcs:
        if at_end - at_start > noise.value:
            feet[spot(start)] = at_start
            upper_ends.append((end, at_end, formation))
        elif at_start - at_end > noise.value:
            feet[spot(end)] = at_end
            upper_ends.append((start, at_start, formation))
        else:
            upper_ends.append((start, at_start, formation))
    tops = []
    for place, value, formation in dict.fromkeys(upper_ends):  # a turning point ends two arcs
        foot = feet.get(spot(place))
        if foot is None or foot < value - noise.value:
            tops.append((place, value, formation))
    return tops


def _added(offered: Sequence[_Arc], own: Sequence[_Arc], floor: Number, noise: _Noise) -> list[_Arc]:
    """Each offered arc plus the body's own sum, as far as that reaches the floor."""
    ends = [arc.end for arc in own]
    tops = [arc.top for arc in own]
    sums = []
    for arc in offered:
        needed = floor - arc.top
        for index in range(bisect_left(ends, arc.start - noise.place), len(own)):
            other = own[index]
            if other.start > arc.end + noise.place:
                break
            if tops[index] >= needed:
                sums += _sum_of(arc, other)
    return [arc for arc in sums if arc.top >= floor]


def _sum_of(arc: _Arc, other: _Arc) -> list[_Arc]:
    """Where they overlap, which may be a single place."""
    start = max(arc.start, other.start)
    end = max(min(arc.end, other.end), start)
    terms = poly.add(poly.shift(arc.terms, other.origin - arc.origin), other.terms)
    return _cut(start, end, other.origin, terms, arc.formation)
