"""The force method. Its states are solved by statics alone, so it owes nothing to three moments."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.linear import solve_linear
from gerber.algebra.numbers import Number, total
from gerber.algebra.piecewise import Side
from gerber.analysis.actions import Name
from gerber.analysis.bending import Bending, Forces
from gerber.analysis.decomposition import Decomposition
from gerber.analysis.stability import bending_degree, loose_parts
from gerber.model.structure import PointLoad, Structure


class Redundant(NamedTuple):
    """A reaction V or M, or with `inner` the bending moment just left of the point."""

    letter: str
    point: int
    inner: bool = False


def released(structure: Structure, redundants: Sequence[Redundant]) -> Structure:
    """The base system."""
    supports, releases = dict(structure.supports), dict(structure.releases)
    for letter, point, inner in redundants:
        if inner:
            releases[point] = "hinge"
            continue
        support = supports[point]
        if letter == "V":
            support = support._replace(holds_V=False, k=None, settlement=0)
        else:
            support = support._replace(holds_M=False, k_rot=None, rotation=0)
        supports[point] = support
        if not (support.holds_V or support.holds_M):
            del supports[point]
    new = releases.keys() - structure.releases.keys()
    loads = [
        load._replace(side="right") if isinstance(load, PointLoad) and load.at in new else load
        for load in structure.loads
    ]
    return replace(structure, supports=supports, releases=dict(sorted(releases.items())), loads=tuple(loads))


def completed(structure: Structure, chosen: Sequence[Redundant]) -> list[Redundant]:
    """Add redundants until the base system is determinate: reactions if few are needed, else support moments."""
    degree, supports = bending_degree(structure), structure.supports
    points = list(supports)
    inside = [point for point in points[1:-1] if point not in structure.releases]
    clamps = [Redundant("M", point) for point in points if supports[point].holds_M]
    over_supports = [Redundant("M", point, True) for point in inside if not supports[point].holds_M]
    props = sorted(
        (Redundant("V", point) for point in points if supports[point].holds_V),
        key=lambda prop: (supports[prop.point].holds_M, prop.point not in inside),
    )
    simple_props = [prop for prop in props if not supports[prop.point].holds_M]
    candidates = simple_props + clamps if degree <= 2 else clamps + over_supports
    result = list(chosen)
    for candidate in sorted(dict.fromkeys(candidates + props), key=lambda r: r.point in structure.releases):
        is_needed = len(result) < degree and candidate not in result
        if is_needed and not loose_parts(released(structure, [*result, candidate])):
            result.append(candidate)
    return [*chosen, *sorted(result[len(chosen) :], key=lambda redundant: redundant.point)]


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
    def __init__(self, cut: Decomposition, redundants: Sequence[Redundant]) -> None:
        super().__init__(cut)
        self.redundants, self.EI = redundants, self.structure.EI(0)
        self.base = released(self.structure, redundants)
        self.load_state = Bending(Decomposition(self.base))
        self.unit_states = [self._unit_state(redundant) for redundant in redundants]
        self._bent = {
            id(s): {gap for gap, terms in enumerate(s.M) if terms} for s in (self.load_state, *self.unit_states)
        }
        states = list(enumerate(self.unit_states))
        self.flexibility = {(i, j): self._work(a, b) for i, a in states for j, b in states[i:]}
        self.load_work = [self._work(state, self.load_state) for state in self.unit_states]
        self.imposed = [self._imposed(state) for state in self.unit_states]
        self.X = solve_linear(
            [({j: delta for j, _ in states if (delta := self.delta(i, j))}, -self.free_term(i)) for i, _ in states]
        )
        self._superpose()

    def delta(self, i: int, j: int) -> Number:
        return self.flexibility[min(i, j), max(i, j)].value

    def free_term(self, i: int) -> Number:
        return total([self.load_work[i].value, self.imposed[i].value])

    def _unit_state(self, redundant: Redundant) -> Bending:
        letter, point, inner = redundant
        one = self.structure.one
        if inner:
            loads = [PointLoad(0, point, ccw=one, side="left"), PointLoad(0, point, ccw=-one, side="right")]
        else:
            loads = [PointLoad(0, point, down=-one) if letter == "V" else PointLoad(0, point, ccw=one)]
        return Bending(Decomposition(replace(self.base, loads=tuple(loads))))

    def reaction(self, state: Forces, letter: str, point: int) -> Number:
        """A reaction of the real beam in one state, where a released one is the unit load or nothing."""
        if (redundant := Redundant(letter, point)) in self.redundants:
            return self.structure.one * (state is self.unit_states[self.redundants.index(redundant)])
        return state.value(letter, point)

    def _work(self, a: Forces, b: Forces) -> Work:
        structure = self.structure
        bending = {
            gap: poly.area(poly.multiply(a.M[gap], b.M[gap]), structure.gaps[gap]) * self.EI / structure.EI(gap)
            for gap in sorted(self._bent[id(a)] & self._bent[id(b)])
        }
        springs = [
            (mine, theirs, k)
            for point, support in structure.supports.items()
            for letter, k in (("V", support.k), ("M", support.k_rot))
            if k and (mine := self.reaction(a, letter, point)) and (theirs := self.reaction(b, letter, point))
        ]
        terms = [*bending.values(), *(self.EI * mine * theirs / k for mine, theirs, k in springs)]
        return Work(bending, springs, total(terms, structure.zero))

    def _imposed(self, state: Forces) -> Imposed:
        structure = self.structure
        terms = [(poly.area(state.M[gap], structure.gaps[gap]), heat) for gap, heat in structure.curvatures.items()]
        for point, support in structure.supports.items():
            if support.settlement:
                terms.append((self.reaction(state, "V", point), support.settlement))
            if support.rotation:
                terms.append((-self.reaction(state, "M", point), support.rotation))
        terms = [term for term in terms if term[0]]
        return Imposed(terms, self.EI * total([force * movement for force, movement in terms], structure.zero))

    def _superpose(self) -> None:
        structure = self.structure
        states = [(self.load_state, structure.one), *zip(self.unit_states, self.X)]
        for gap in range(structure.last):
            self.M[gap] = poly.add(*(poly.scale(state.M[gap], factor) for state, factor in states))
            self.Q[gap] = poly.derivative(self.M[gap])
        for point, support in structure.supports.items():
            for letter in support.transverse:
                terms = [self.reaction(state, letter, point) * factor for state, factor in states]
                self.values[Name(letter, point)] = total(terms)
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
