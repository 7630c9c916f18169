"""The combinations of an envelope, solved. A patterned case is solved once for each span."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from gerber.algebra.numbers import Number
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import Name
from gerber.analysis.axial import solve_axial
from gerber.analysis.decomposition import decompose
from gerber.analysis.inclined import swayed
from gerber.analysis.methods.three_moment import method as three_moment
from gerber.messages import sentence
from gerber.model.loads import Load, PointLoad, SpreadLoad, factor_of
from gerber.model.structure import Structure
from gerber.progress import tracked

ALL_LOADS = "all loads"  # the one combination of a beam that names none, as JSON spells it


class Results(NamedTuple):
    """Without the steps, which for one solution a span would fill the memory."""

    diagrams: Mapping[str, Sequence[Terms]]
    reactions: Mapping[Name, Number]


class LoadShare(NamedTuple):
    case_and_span: tuple[str, str]
    factor: Number
    results: Results


class Loading(NamedTuple):
    """One combination: what always acts, and the shares that act only where they are adverse."""

    name: str
    fixed: Results
    cases: dict[str, tuple[Number, Results]]  # the factor and the results of each case that is among the fixed loads
    optional: list[LoadShare]
    train_factor: Number


def spans_of(structure: Structure) -> list[tuple[int, int]]:
    """From support to support. An overhang counts as a span."""
    props = (point for point, support in structure.supports.items() if support.holds_V)
    return list(pairwise(sorted({0, *props, structure.last})))


def factors_of(structure: Structure) -> Mapping[str, Mapping[str, Number]]:
    """By combination and case."""
    return structure.combinations or {ALL_LOADS: dict.fromkeys(structure.cases, 1)}


def in_place(structure: Structure) -> Structure:
    """With no support moved."""
    supports = {point: support._replace(settlement=0, rotation=0) for point, support in structure.supports.items()}
    return replace(structure, supports=supports)


def without_patterned(structure: Structure, factors: Mapping[str, Number]) -> Structure:
    return structure.combined({case: factor for case, factor in factors.items() if case not in structure.patterned})


def loads_on_span(structure: Structure, case: str, first: int, last: int) -> tuple[Load, ...]:
    found = (_within(structure, load, first, last) for load in structure.loads if load.case == case)
    return tuple(load for load in found if load)


def loadings_of(structure: Structure) -> list[Loading]:
    by_span, unmoved = {}, in_place(structure)
    for case in structure.patterned:
        for first, last in tracked(spans_of(structure), sentence("solving span by span")):
            if loads := loads_on_span(structure, case, first, last):
                by_span[case, structure.stretch_name(first, last)] = solved(replace(unmoved, loads=loads))
    alone = {
        case: solved(replace(unmoved, loads=loads))
        for case in structure.cases
        if case not in structure.patterned and (loads := tuple(load for load in structure.loads if load.case == case))
    }
    return [
        Loading(
            name,
            solved(without_patterned(structure, own)),
            {case: (own[case], results) for case, results in alone.items() if own.get(case)},
            [LoadShare((case, span), own[case], results) for (case, span), results in by_span.items() if own.get(case)],
            factor_of(structure.train.case, own) if structure.train else 0,
        )
        for name, own in factors_of(structure).items()
    ]


def solved(structure: Structure) -> Results:
    forces = three_moment.solve(decompose(swayed(structure)))
    values = {**forces.values, **solve_axial(forces).values}
    reactions = {name: value for name, value in values.items() if not (name.mark or name.number)}
    return Results({"Q": forces.Q, "M": forces.M}, reactions)


def _within(structure: Structure, load: Load, first: int, last: int) -> Load | None:
    if isinstance(load, PointLoad):
        to_the_left = load.side == "left" or load.at == structure.last
        return load if (first < load.at <= last if to_the_left else first <= load.at < last) else None
    start, end = max(first, load.first), min(last, load.last)
    if start >= end:
        return None
    if isinstance(load, SpreadLoad):
        load = load._replace(
            down=structure.terms_from(load, start), right=structure.terms_from(load, start, axial=True)
        )
    return load._replace(first=start, last=end)
