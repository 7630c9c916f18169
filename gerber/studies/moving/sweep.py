"""A rigid body of loads, moved along an influence line from left to right.

The sum of the loads times their ordinates is one polynomial of the body's position until a load passes a break in
the line. So its extremes lie at those positions, or where the polynomial's derivative is zero.
"""

from collections.abc import Sequence
from itertools import pairwise, zip_longest
from operator import itemgetter
from typing import NamedTuple, TypeAlias

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import FLOAT_NOISE, Number, difference
from gerber.algebra.piecewise import Piece
from gerber.algebra.polynomial import Terms
from gerber.algebra.roots import float_outline
from gerber.studies.moving.formations import Carried
from gerber.studies.moving.line import Line

# The front, the break, the load, and its change beyond and on the break. A plain tuple is the quickest to make.
_Event: TypeAlias = tuple[Number, Number, Number, Terms, Number]


class Change(NamedTuple):
    """What a unit load adds to the sum as it passes a break, in powers of its distance beyond it."""

    x: Number
    of_axle: Terms
    on_the_break: Number  # what an axle adds while it stands exactly there


class Passing(NamedTuple):
    """A place of the body's front at which a load is on the break `held_at`, and the sum around there."""

    front: Number
    held_at: Number
    before: Number
    exactly: Number
    after: Number
    onward: Terms  # the sum up to the next passing, in powers of the way from this one


class Stop(NamedTuple):
    """A place of a body's front at which its sum may have an extreme.

    The body stands exactly there, or with a `lean` of −1 or 1 just left or right. `held_at` is the break that one of
    its loads is on, or None where the derivative is zero.
    """

    value: Number
    front: Number
    lean: int
    held_at: Number | None


def noise_in(values: Sequence[Number]) -> float:
    """Floats that differ by less are equal."""
    size = max(map(abs, values), default=0)
    return 10 * FLOAT_NOISE * size if isinstance(size, float) else 0


def changes_of(line: Line) -> list[Change]:
    """One for each break."""
    arriving = [(), *(poly.shift(piece.terms, piece.length) for piece in line.pieces)]
    leaving = [*(piece.terms for piece in line.pieces), ()]
    changes = []
    for x, before, after, ordinate in zip(line.breaks, arriving, leaving, line.on_breaks):
        step = difference(ordinate, before[0]) if before else ordinate
        changes.append(Change(x, poly.subtract(after, before), step))
    return changes


def sweep(changes: Sequence[Change], loads: Sequence[Carried]) -> list[Passing]:
    """From where the first load reaches the line to where the last one leaves it."""
    events = _events(changes, loads)
    size = max(1, *(len(terms) for _, _, _, terms, _ in events))
    shifting = [power for low in range(size - 1) for power in range(size - 2, low - 1, -1)]
    front, zero = events[0][0], changes[0].x - changes[0].x
    rounding = noise_in([front, events[-1][0]])
    summed, before, exactly = [zero] * size, zero, zero
    passings = []
    for (_, x, load, terms, step), following in zip_longest(events, events[1:]):
        for power, coefficient in enumerate(terms):
            summed[power] += load * coefficient
        if step:
            exactly += load * step
        if following and following[0] - front <= rounding:
            continue
        passings.append(Passing(front, x, before, exactly, summed[0], tuple(summed)))
        if following:
            way = following[0] - front
            for power in shifting:  # poly.shift, in place: this loop is much of an envelope's time
                summed[power] += summed[power + 1] * way
            front, before, exactly = following[0], summed[0], summed[0]
    return passings


def _events(changes: Sequence[Change], loads: Sequence[Carried]) -> list[_Event]:
    """Each load on each break, in the order of the front's places."""
    events: list[_Event] = []
    for x, of_axle, on_the_break in changes:
        for offset, load, is_edge in loads:
            if is_edge:
                events.append((x - offset, x, load, poly.antiderivative(of_axle, x - x), 0))
            else:
                events.append((x - offset, x, load, of_axle, on_the_break))
    events.sort(key=itemgetter(0))
    return events


def stops_of(passings: Sequence[Passing], direction: int, floor: Number) -> list[Stop]:
    """Where the sum times the direction may have a top that reaches the floor. Of a tie, the earlier is told."""
    exact, beside, turning = [], [], []
    for front, held_at, before, exactly, after, _ in passings:
        if exactly * direction >= floor:
            exact.append(Stop(exactly, front, 0, held_at))
        if before != exactly and before * direction >= floor:
            beside.append(Stop(before, front, -1, held_at))
        if after != exactly and after * direction >= floor:
            beside.append(Stop(after, front, 1, held_at))
    for passing, following in pairwise(passings):
        if len(passing.onward) > 2 and _may_reach(passing, following, direction, floor):
            piece = Piece(passing.front, following.front, following.front - passing.front, passing.onward)
            turning += [Stop(value, x, 0, None) for x, value in piece.turning_points()]
    return exact + beside + turning


def highest_passing(passings: Sequence[Passing], direction: int) -> Number:
    """The most that the sum times the direction reaches with a load on a break."""
    values = [value for passing in passings for value in (passing.before, passing.exactly, passing.after)]
    return max(values) if direction > 0 else -min(values)


def rough_top(passings: Sequence[Passing], direction: int) -> float:
    """The most that the sum times the direction reaches anywhere, as a float."""
    top = float(highest_passing(passings, direction))
    for passing, following in pairwise(passings):
        outline = float_outline(tuple(map(float, passing.onward)), 0.0, float(following.front - passing.front))
        top = max(top, *(float(value * direction) for _, value in outline))
    return top


def _may_reach(passing: Passing, following: Passing, direction: int, floor: Number) -> bool:
    """Whether the sum between the two, times the direction, may reach the floor."""
    length = following.front - passing.front
    # A curve strays from its chord by at most an eighth of its largest second derivative times its length squared.
    second, power = length - length, length
    for order, coefficient in enumerate(passing.onward[2:], 2):
        power *= length
        second += abs(coefficient) * power * order * (order - 1)
    if max(passing.after * direction, following.before * direction) + second / 8 < floor:
        return False
    if not isinstance(length, float):
        return True
    turns = float_outline(passing.onward, 0.0, length)[1:-1]
    return any(value * direction >= floor for _, value in turns)
