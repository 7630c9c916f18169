"""A free body with two unknowns: its equilibrium, and Q and M along it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, difference, total
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import Action, Name, Shape, Unknown


class Term(NamedTuple):
    """An action in an equation of equilibrium. Only a force in a sum of moments has an arm."""

    action: Action
    arm: Number | None


@dataclass(slots=True)
class Step:
    """One equation and the unknown it gives: moments `about` the place of an unknown, or else the sum of forces."""

    unknown: Unknown
    about: Unknown | None
    value: Number
    action: Action


@dataclass(slots=True)
class Body:
    first: int
    last: int
    offsets: Sequence[Number]
    known: Sequence[Action]
    steps: Sequence[Step]

    @property
    def actions(self) -> list[Action]:
        """All that acts on it: what was known, and then what its steps found."""
        actions = list(self.known)
        for step in self.steps:
            actions.append(step.action)
        return actions

    @property
    def values(self) -> dict[Name, Number]:
        """What its steps found, by name."""
        return {step.unknown.name: step.value for step in self.steps}

    def terms(self, step: Step) -> tuple[Term, list[Term]]:
        """Of a step's equation: its unknown's term, and those of all that was known by then."""
        about = step.about.x if step.about else None
        earlier = [other.action for other in self.steps[: self.steps.index(step)]]
        return terms_of([step.action], about)[0], terms_of([*self.known, *earlier], about)


@dataclass(slots=True)
class Sum:
    """An unknown that is the sum of others, each with its sign, and of the forces that stand on its support."""

    unknown: Name
    terms: Sequence[tuple[Name, int]]
    forces: Sequence[Action] = ()

    def value(self, values: Mapping[Name, Number]) -> Number:
        """`values` must hold each of its terms."""
        parts = [values[name] if sign > 0 else -values[name] for name, sign in self.terms]
        return total([*parts, *(-force.value for force in self.forces)] if self.forces else parts)


def terms_of(actions: Iterable[Action], about: Number | None) -> list[Term]:
    """The terms of the sum of moments about that x, or of the sum of forces."""
    if about is None:
        return [Term(action, None) for action in actions if not action.is_couple]
    return [Term(action, None if action.is_couple else action.x - about) for action in actions]


def effects(actions: Iterable[Action], about: Number | None) -> list[Number]:
    """The values of those terms. Solving needs no more, and is faster without the terms themselves."""
    if about is None:
        return [action.value for action in actions if not action.is_couple]
    if not about:
        return [action.value if action.is_couple else action.value * action.x for action in actions]
    return [action.value if action.is_couple else action.value * (action.x - about) for action in actions]


def balancing(unknown: Unknown, actions: Iterable[Action], about: Number | None, zero: Number) -> Number:
    """The value that the unknown must have for that one equation to hold."""
    unbalanced = total(effects(actions, about), zero)
    if not unbalanced:
        return zero
    needed = -unbalanced if about is None or unknown.is_couple else unbalanced / (about - unknown.x)
    return needed if unknown.sign > 0 else -needed


def solve_step(unknown: Unknown, actions: Iterable[Action], about: Unknown | None, zero: Number) -> Step:
    value = balancing(unknown, actions, about.x if about else None, zero)
    return Step(unknown, about, value, unknown.acting(value))


def solve_body(first: int, offsets: Sequence[Number], known: Sequence[Action], one: Unknown, other: Unknown) -> Body:
    """Find the two unknowns, each from an equation that holds no other."""
    zero = offsets[0]
    if one.is_couple or other.is_couple:
        force, couple = (other, one) if one.is_couple else (one, other)
        steps = [solve_step(force, known, None, zero), solve_step(couple, known, force, zero)]
    else:
        by_moments = solve_step(other, known, one, zero)
        steps = [by_moments, solve_step(one, [*known, by_moments.action], None, zero)]
    return Body(first, first + len(offsets) - 1, offsets, known, steps)


def by_two_moments(body: Body) -> Body:
    """The same body with each of two unknown forces from the moments about the other."""
    if len(body.steps) < 2 or any(step.unknown.is_couple for step in body.steps):
        return body
    first, second = body.steps
    return replace(body, steps=[first, solve_step(second.unknown, body.known, first.unknown, body.offsets[0])])


def march(
    first: int, lengths: Sequence[Number], upward: Sequence[Terms], actions: Iterable[Action], zero: Number
) -> tuple[list[Terms], list[Terms]]:
    """Q and M on each gap of a body in equilibrium, from its left end on. `upward` is the load on each gap."""
    last = first + len(lengths)
    jumps_Q, jumps_M = [zero] * len(lengths), [zero] * len(lengths)
    for action in actions:
        if action.point < last and type(action.source) is not Shape:
            jumps = jumps_M if action.is_couple else jumps_Q
            step = action.point - first
            jumps[step] = difference(jumps[step], -action.value) if jumps[step] else action.value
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
