"""Checks on a solved beam: the equilibrium of each part and of the whole, and two methods side by side."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from gerber.algebra.numbers import Number, total
from gerber.analysis.actions import Action, Name, Shape, Unknown, actions_at
from gerber.analysis.record import Analysis, SolvedPart
from gerber.analysis.stages import Forces
from gerber.analysis.statics import Term, effects, terms_of

_FLOAT_ACCURACY = 1e-9


class Balance(NamedTuple):
    """A sum of forces, or of moments about the point `pivot`, and what is left over of it."""

    axial: bool
    pivot: int | None
    terms: Sequence[Term]
    left_over: Number


def actions_on(part: SolvedPart) -> list[Action]:
    """In the global x. The distributed loads are in the shapes that the part was solved with."""
    x, bodies = part.analysis.structure.x, part.analysis.bodies
    solved = [bodies[gap] for gap in range(part.first, part.last) if gap in bodies and bodies[gap].first == gap]
    spread = [action for body in solved for action in body.known] if solved else part.transverse
    actions = [replace(a, x=x[a.point]) for a in part.transverse if not isinstance(a.source, Shape)]
    return actions + [replace(a, x=x[a.point] + a.x - a.source.start) for a in spread if isinstance(a.source, Shape)]


def of_part(part: SolvedPart) -> Balance:
    """The moments about a point that no equation of the part has used."""
    bodies = [part.analysis.bodies.get(gap) for gap in range(part.first, part.last)]
    whole = [body for body in bodies if body and (body.first, body.last) == (part.first, part.last)]
    used = {step.about.name.point for body in whole for step in body.steps if step.about}
    named = [action.point for action in part.transverse if isinstance(action.source, Name)]
    held = [step.unknown.name.point for body in whole for step in body.steps] or named
    pivot = next(point for point in (*sorted(held, reverse=True), part.last, part.first) if point not in used)
    return _balance(part.analysis, actions_on(part), axial=False, pivot=pivot)


def whole_beam(analysis: Analysis) -> list[Balance]:
    transverse = _on_the_beam(analysis, axial=False)
    return [
        _balance(analysis, _on_the_beam(analysis, axial=True), axial=True, pivot=None),
        _balance(analysis, transverse, axial=False, pivot=None),
        _balance(analysis, transverse, axial=False, pivot=0),
    ]


def left_over(values: Sequence[Number]) -> Number:
    """Their sum. In floats, nothing if it is within their accuracy."""
    rest = total(values)
    return 0.0 if isinstance(rest, float) and abs(rest) < _FLOAT_ACCURACY * max(abs(float(v)) for v in values) else rest


def _balance(analysis: Analysis, actions: Sequence[Action], axial: bool, pivot: int | None) -> Balance:
    about = None if pivot is None else analysis.structure.x[pivot]
    return Balance(axial, pivot, terms_of(actions, about), left_over(effects(actions, about)))


def _on_the_beam(analysis: Analysis, axial: bool) -> list[Action]:
    structure = analysis.structure
    reactions = [
        Unknown(Name(letter, point), structure.x[point]).acting(analysis.value(letter, point))
        for point, support in structure.supports.items()
        for letter in ("H" if axial else "VM")
        if support.holds(letter)
    ]
    loads = [
        action for point in structure.point_loads for action in actions_at(structure, point, structure.x[point], axial)
    ]
    spread = [action for part in analysis.parts.values() for action in (part.horizontal if axial else actions_on(part))]
    loads += [action for action in spread if isinstance(action.source, Shape)]
    return reactions + sorted(loads, key=lambda action: action.point)


class Comparison(NamedTuple):
    name: Name
    first: Number
    second: Number
    difference: Number
    agrees: bool


def compare(first: Forces[object], second: Forces[object]) -> list[Comparison]:
    """Every transverse reaction by two methods."""
    slack = _FLOAT_ACCURACY * max((abs(v) for v in second.values.values() if isinstance(v, float)), default=0)
    rows = []
    for point, support in first.structure.supports.items():
        for letter in support.transverse:
            one, other = first.value(letter, point), second.value(letter, point)
            agrees = abs(one - other) <= slack if isinstance(one, float) else not one - other
            rows.append(Comparison(Name(letter, point), one, other, one - other, agrees))
    return rows
