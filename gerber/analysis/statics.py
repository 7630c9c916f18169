"""A free body with two unknowns: its equilibrium, and Q and M along it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, difference, total
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import Action, Name, Shape


class Step(NamedTuple):
    """One equation and the unknown it gives: moments about `centre`, or the sum of forces if there is none."""

    unknown: Name
    action: Action
    centre: Action | None


class Body(NamedTuple):
    first: int
    last: int
    offsets: Sequence[Number]
    known: Sequence[Action]
    steps: Sequence[Step]

    @property
    def actions(self) -> list[Action]:
        return [*self.known, *(step.action for step in self.steps)]


class Sum(NamedTuple):
    """An unknown that is the sum of others, each with its sign."""

    unknown: Name
    terms: Sequence[tuple[Name, int]]

    def value(self, values: dict[Name, Number]) -> Number:
        return total([values[name] if sign > 0 else -values[name] for name, sign in self.terms])


def effects(actions: Iterable[Action], about: Number | None) -> list[Number]:
    """What each action adds to the sum of moments about that x, or to the sum of forces."""
    if about is None:
        return [action.value for action in actions if not action.couple]
    if not about:
        return [action.value if action.couple else action.value * action.x for action in actions]
    return [action.value if action.couple else action.value * (action.x - about) for action in actions]


def balancing(unknown: Action, actions: Iterable[Action], about: Number | None, zero: Number) -> Number:
    """The value that `unknown` must have for that one equation to hold."""
    if not (unbalanced := total(effects(actions, about), zero)):
        return zero
    if about is None or unknown.couple:
        return -unbalanced
    return unbalanced / (about - unknown.x)


def solve_body(
    first: int, offsets: Sequence[Number], known: Sequence[Action], a: Action, b: Action, values: dict[Name, Number]
) -> Body:
    """Find the two unknowns, each from an equation that holds no other, and enter them in `values`."""
    if a.couple:
        a, b = b, a
    zero = offsets[0]
    if b.couple:
        steps = [solved(a, balancing(a, known, None, zero), None, values)]
        steps.append(solved(b, balancing(b, known, a.x, zero), a, values))
    else:
        steps = [solved(b, balancing(b, known, a.x, zero), a, values)]
        steps.append(solved(a, balancing(a, [*known, steps[0].action], None, zero), None, values))
    return Body(first, first + len(offsets) - 1, offsets, known, steps)


def solved(unknown: Action, value: Number, centre: Action | None, values: dict[Name, Number]) -> Step:
    couple, point, x, _, name, sign = unknown
    assert isinstance(name, Name)
    values[name] = value if sign > 0 or not value else -value
    return Step(name, Action(couple, point, x, value, name, sign), centre)


def march(
    first: int, lengths: Sequence[Number], upward: Sequence[Terms], actions: Iterable[Action], zero: Number
) -> tuple[list[Terms], list[Terms]]:
    """Q and M on each gap of a body in equilibrium, from its left end on. `upward` is the load on each gap."""
    last = first + len(lengths)
    jumps_Q, jumps_M = [zero] * len(lengths), [zero] * len(lengths)
    for couple, point, _, value, source, _ in actions:
        if point < last and type(source) is not Shape:
            jumps, step = jumps_M if couple else jumps_Q, point - first
            jumps[step] = difference(jumps[step], -value) if jumps[step] else value
    shears = [poly.antiderivative(upward[0], jumps_Q[0])]
    moments = [poly.antiderivative(shears[0], zero - jumps_M[0])]
    for step in range(1, len(lengths)):
        shear = poly.evaluate(shears[-1], lengths[step - 1])
        moment = poly.evaluate(moments[-1], lengths[step - 1])
        if jumps_Q[step]:
            shear = difference(shear, -jumps_Q[step])
        if jumps_M[step]:
            moment = difference(moment, jumps_M[step])
        shears.append(poly.antiderivative(upward[step], shear))
        moments.append(poly.antiderivative(shears[-1], moment))
    return shears, moments
