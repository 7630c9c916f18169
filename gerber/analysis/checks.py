"""Checks on a solved beam: its equilibrium in one piece, and two methods side by side."""

from collections.abc import Sequence
from typing import NamedTuple

from gerber.algebra.numbers import Number, total
from gerber.analysis.actions import Action, Name, Unknown, actions_at, loads_between, offsets_of
from gerber.analysis.record import Analysis
from gerber.analysis.stages import Forces
from gerber.analysis.statics import Term, effects, terms_of

_FLOAT_ACCURACY = 1e-9


class Balance(NamedTuple):
    """A sum of forces, or of moments about the point `pivot`, and what is left over of it."""

    axial: bool
    pivot: int | None
    terms: Sequence[Term]
    left_over: Number


def whole_beam(analysis: Analysis) -> list[Balance]:
    transverse = _on_the_beam(analysis, axial=False)
    return [
        _balance(_on_the_beam(analysis, axial=True), axial=True, about=None),
        _balance(transverse, axial=False, about=None),
        _balance(transverse, axial=False, about=analysis.structure.zero),
    ]


def _balance(actions: Sequence[Action], axial: bool, about: Number | None) -> Balance:
    values = effects(actions, about)
    left_over = total(values)
    if isinstance(left_over, float) and abs(left_over) < _FLOAT_ACCURACY * max(abs(float(v)) for v in values):
        left_over = 0.0
    return Balance(axial, None if about is None else 0, terms_of(actions, about), left_over)


def _on_the_beam(analysis: Analysis, axial: bool) -> list[Action]:
    structure = analysis.structure
    offsets = offsets_of(structure, 0, structure.last)
    reactions = [
        Unknown(Name(letter, point), offsets[point]).acting(analysis.value(letter, point))
        for point, support in structure.supports.items()
        for letter in ("H" if axial else "VM")
        if support.holds(letter)
    ]
    ends = [action for point in (0, structure.last) for action in actions_at(structure, point, offsets[point], axial)]
    return reactions + sorted(ends + loads_between(structure, 0, offsets, axial), key=lambda action: action.point)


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
