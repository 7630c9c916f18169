"""The force method. Its states are solved by statics alone, so it owes nothing to three moments."""

from collections.abc import Sequence
from itertools import combinations_with_replacement
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.linear import solve_linear
from gerber.algebra.numbers import Number, total
from gerber.algebra.piecewise import Side
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import Name
from gerber.analysis.decomposition import Decomposition
from gerber.analysis.methods.force.redundants import Redundant, released
from gerber.analysis.methods.force.states import BaseSystem, State
from gerber.analysis.stages import Bending, Forces
from gerber.messages import sentence
from gerber.progress import tracked


class Work(NamedTuple):
    """The terms of EI₀·δ for two states."""

    bending: dict[int, Number]  # by gap: ∫ m·M·EI₀/EI dx
    springs: list[tuple[Number, Number, Number]]  # the two forces and the stiffness
    value: Number


class Imposed(NamedTuple):
    """The terms of EI₀·Δ from settlement and temperature: each a force or area of m, and a movement."""

    terms: list[tuple[Number, Number]]
    value: Number


class ForceMethod(Forces):
    """`flexibility` holds δᵢⱼ for i ≤ j, where the two states meet at all."""

    def __init__(self, cut: Decomposition, redundants: Sequence[Redundant]) -> None:
        super().__init__(cut)
        self.redundants, self.EI = redundants, self.structure.EI(0)
        self.base = released(self.structure, redundants)
        system = BaseSystem(Bending(Decomposition(self.base)))
        self.load_state = system.load_state()
        self.unit_states = [system.unit_state(redundant) for redundant in tracked(redundants, sentence("unit states"))]
        self.load_reactions = self._reactions(self.load_state, None)
        self.unit_reactions = [self._reactions(*pair) for pair in zip(self.unit_states, redundants)]
        self.flexibility = {
            (i, j): self._work(i, self.unit_states[j], self.unit_reactions[j]) for i, j in self._pairs()
        }
        self.load_work = [self._work(i, self.load_state, self.load_reactions) for i in range(len(redundants))]
        self.imposed = [self._imposed(*pair) for pair in zip(self.unit_states, self.unit_reactions)]
        self.X = solve_linear([(dict(row), -self.free_term(i)) for i, row in enumerate(self.rows())])
        self._superpose()

    def rows(self) -> list[dict[int, Number]]:
        """For each canonical equation, its coefficients other than zero."""
        rows: list[dict[int, Number]] = [{} for _ in self.redundants]
        for (i, j), work in self.flexibility.items():
            if work.value:
                rows[i][j] = rows[j][i] = work.value
        return rows

    def free_term(self, i: int) -> Number:
        return total([self.load_work[i].value, self.imposed[i].value])

    def _reactions(self, state: State, redundant: Redundant | None) -> dict[Name, Number]:
        """Those of the real beam in one state, where a released one is the unit load or nothing."""
        supports = self.base.supports
        reactions = {
            name: value
            for name, value in state.values.items()
            if not name.mark and name.point in supports and name.letter in supports[name.point].transverse
        }
        if redundant and not redundant.inner:
            reactions[Name(redundant.letter, redundant.point)] = self.structure.one
        return dict(sorted(reactions.items(), key=lambda item: (item[0].point, item[0].letter == "M")))

    def _spring(self, reaction: Name) -> Number:
        support = self.structure.supports[reaction.point]
        return support.k if reaction.letter == "V" else support.k_rot

    def _pairs(self) -> list[tuple[int, int]]:
        """The unit states that bend the same gap or load the same spring."""
        meeting: dict[object, list[int]] = {}
        for i, (state, reactions) in enumerate(zip(self.unit_states, self.unit_reactions)):
            for place in (*state.M, *filter(self._spring, reactions)):
                meeting.setdefault(place, []).append(i)
        return sorted(
            {pair for group in set(map(tuple, meeting.values())) for pair in combinations_with_replacement(group, 2)}
        )

    def _work(self, i: int, other: State, other_reactions: dict[Name, Number]) -> Work:
        structure = self.structure
        bending = {
            gap: poly.area(poly.multiply(terms, other.M[gap]), structure.gaps[gap]) * self.EI / structure.EI(gap)
            for gap, terms in self.unit_states[i].M.items()
            if gap in other.M
        }
        springs = [
            (force, other_reactions[name], self._spring(name))
            for name, force in self.unit_reactions[i].items()
            if self._spring(name) and name in other_reactions
        ]
        terms = [*bending.values(), *(self.EI * mine * theirs / k for mine, theirs, k in springs)]
        return Work(bending, springs, total(terms, structure.zero))

    def _imposed(self, state: State, reactions: dict[Name, Number]) -> Imposed:
        structure = self.structure
        terms = [
            (poly.area(moment, structure.gaps[gap]), structure.curvatures.get(gap)) for gap, moment in state.M.items()
        ]
        for name, force in reactions.items():
            support = structure.supports[name.point]
            terms.append((force, support.settlement) if name.letter == "V" else (-force, support.rotation))
        terms = [(force, movement) for force, movement in terms if force and movement]
        return Imposed(terms, self.EI * total([force * movement for force, movement in terms], structure.zero))

    def _superpose(self) -> None:
        structure = self.structure
        moments: list[list[Terms]] = [[self.load_state.M.get(gap, ())] for gap in range(structure.last)]
        shares = {name: [value] for name, value in self.load_reactions.items()}
        for state, reactions, X in zip(self.unit_states, self.unit_reactions, self.X):
            for gap, terms in state.M.items():
                moments[gap].append(poly.scale(terms, X))
            for name, value in reactions.items():
                shares.setdefault(name, []).append(value * X)
        self.M = [poly.add(*terms) for terms in moments]
        self.Q = [poly.derivative(terms) for terms in self.M]
        for point, support in structure.supports.items():
            for letter in support.transverse:
                self.values[Name(letter, point)] = total(shares.get(Name(letter, point), []), structure.zero)
        for point, release in structure.releases.items():
            self._read_joint(point, release == "slider")

    def _read_joint(self, point: int, couple: bool) -> None:
        """What a release passes, from Q or M beside it and the loads that stand on it."""
        zero, diagram = self.structure.zero, self.M if couple else self.Q
        before = poly.evaluate(diagram[point - 1], self.structure.gaps[point - 1])
        after = poly.evaluate(diagram[point], zero)
        sides: dict[Side, Number] = {"left": before, "right": -after}
        for side, inner in sides.items():
            joint = self.cut.joint(point, zero, side)
            loads = [-load.value for load in self.cut.loads_at(point, zero, side) if load.couple == couple]
            assert isinstance(joint.source, Name)
            self.values[joint.source] = total([inner if couple else -inner, *loads]) * joint.sign
