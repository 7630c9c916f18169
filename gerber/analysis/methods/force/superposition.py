"""The real beam, as the load state plus each unit state times its X."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, total
from gerber.algebra.piecewise import Side
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import LEFT, Name
from gerber.analysis.decomposition import Decomposition
from gerber.analysis.methods.force.states import State
from gerber.model.structure import Structure


class Superposed(NamedTuple):
    """One result: its value in the load state, and in each unit state that has one, with that state's X."""

    loaded: Number
    units: Sequence[tuple[Number, Number]]

    @property
    def value(self) -> Number:
        """In the real beam: loaded + Σ unit·X."""
        return total([self.loaded, *(unit * X for unit, X in self.units)])


class SupportMoment(NamedTuple):
    point: int
    side: Side | None  # only where M jumps
    superposed: Superposed


class Superposition(NamedTuple):
    reactions: Mapping[Name, Superposed]
    moments: Sequence[SupportMoment]
    joints: Mapping[Name, Superposed]  # what the releases pass
    values: Mapping[Name, Number]
    Q: Sequence[Terms]
    M: Sequence[Terms]


def superpose(
    decomposition: Decomposition, base: Decomposition, load_state: State, units: Sequence[State], X: Sequence[Number]
) -> Superposition:
    """`base` is the released beam that the states were solved on, and `X` holds the factor of each unit state."""
    structure = decomposition.structure
    diagrams = _unit_diagrams(structure, units, X)
    M = [_moment_on(load_state.M.get(gap, ()), on_gap) for gap, on_gap in enumerate(diagrams)]
    Q = [poly.derivative(terms) for terms in M]

    reactions = _reactions(structure, load_state, units, X)
    values = {name: superposed.value for name, superposed in reactions.items()}
    moments = []
    for point in structure.supports:
        moments += _at_support(structure, point, load_state, diagrams)

    at_releases: dict[Name, Number] = {}
    for point in structure.releases:
        at_releases |= _passed_at(decomposition, point, Q, M)
    unit_values = _by_name([state.values for state in units], X)
    passed = {name: _passed(base, name, load_state, unit_values, reactions) for name in at_releases}
    return Superposition(reactions, moments, passed, values | at_releases, Q, M)


def _unit_diagrams(
    structure: Structure, units: Sequence[State], X: Sequence[Number]
) -> list[list[tuple[Terms, Number]]]:
    """For each gap, the moment of each unit state that bends it, with that state's X."""
    diagrams: list[list[tuple[Terms, Number]]] = [[] for _ in structure.gaps]
    for state, factor in zip(units, X):
        for gap, terms in state.M.items():
            diagrams[gap].append((terms, factor))
    return diagrams


def _moment_on(loaded: Terms, units: Sequence[tuple[Terms, Number]]) -> Terms:
    """The real M on one gap."""
    return poly.add(loaded, *(poly.scale(terms, factor) for terms, factor in units))


def _by_name(results: Sequence[Mapping[Name, Number]], X: Sequence[Number]) -> dict[Name, list[tuple[Number, Number]]]:
    """From the results of each unit state: every name's values, each with its state's X."""
    gathered: dict[Name, list[tuple[Number, Number]]] = {}
    for of_state, factor in zip(results, X):
        for name, value in of_state.items():
            gathered.setdefault(name, []).append((value, factor))
    return gathered


def _reactions(
    structure: Structure, load_state: State, units: Sequence[State], X: Sequence[Number]
) -> dict[Name, Superposed]:
    unit_values = _by_name([state.reactions for state in units], X)
    reactions = {}
    for point, support in structure.supports.items():
        for letter in support.transverse:
            name = Name(letter, point)
            reactions[name] = Superposed(load_state.reactions.get(name, structure.zero), unit_values.get(name, ()))
    return reactions


def _passed(
    base: Decomposition,
    name: Name,
    load_state: State,
    unit_values: Mapping[Name, Sequence[tuple[Number, Number]]],
    reactions: Mapping[Name, Superposed],
) -> Superposed:
    """What a release passes, or one part's share of the support under it."""
    zero = base.structure.zero
    is_share_of_a_redundant = bool(name.mark) and name.point not in base.structure.supports
    if not is_share_of_a_redundant:
        return Superposed(load_state.values.get(name, zero), unit_values.get(name, ()))
    whole = name._replace(mark="")
    at_release = Superposed(load_state.values.get(whole, zero), unit_values.get(whole, ()))
    return _share_of_a_redundant(base, name, at_release, reactions[whole])


def _share_of_a_redundant(base: Decomposition, share: Name, at_release: Superposed, reaction: Superposed) -> Superposed:
    """The states lack this support. A part gets what the release passes, and one of the two the redundant too."""
    side: Side = "left" if share.mark == LEFT else "right"
    sign = base.joint(share.point, 0, side).sign
    units = [(value * sign, factor) for value, factor in at_release.units]
    own = reaction.units if base.solved_first[share.point] == side else ()
    return Superposed(at_release.loaded * sign, [*units, *own])


def _at_support(
    structure: Structure, point: int, load_state: State, diagrams: Sequence[Sequence[tuple[Terms, Number]]]
) -> list[SupportMoment]:
    def beside(side: Side, gap: int, x: Number) -> SupportMoment:
        units = [(value, factor) for terms, factor in diagrams[gap] if (value := poly.evaluate(terms, x))]
        return SupportMoment(point, side, Superposed(poly.evaluate(load_state.M.get(gap, ()), x), units))

    sides = [beside("left", point - 1, structure.gaps[point - 1])] if point else []
    if point < structure.last:
        sides.append(beside("right", point, structure.zero))
    return [sides[0]._replace(side=None)] if sides[0].superposed == sides[-1].superposed else sides


def _passed_at(decomposition: Decomposition, point: int, Q: Sequence[Terms], M: Sequence[Terms]) -> dict[Name, Number]:
    """What a release passes, from Q or M beside it and the loads that stand on it."""
    structure, zero = decomposition.structure, decomposition.structure.zero
    is_slider = structure.releases[point] == "slider"
    diagram = M if is_slider else Q
    before, after = poly.evaluate(diagram[point - 1], structure.gaps[point - 1]), poly.evaluate(diagram[point], zero)
    inside: dict[Side, Number] = {"left": before, "right": -after}
    values = {}
    for side, inner in inside.items():
        joint = decomposition.joint(point, zero, side)
        loads = [-load.value for load in decomposition.loads_at(point, zero, side) if load.is_couple == is_slider]
        values[joint.name] = total([inner if is_slider else -inner, *loads]) * joint.sign
    return values
