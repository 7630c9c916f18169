"""The steps of the force method."""

from collections.abc import Iterable, Sequence
from functools import partial

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Piece, joined
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import Name
from gerber.analysis.methods.force.method import ForceMethod, Work
from gerber.analysis.methods.force.redundants import Redundant
from gerber.analysis.methods.force.states import State
from gerber.analysis.stages import Forces
from gerber.analysis.statics import Body
from gerber.document.blocks import Block, Equations, Figure, Inline, Line, Section, Table, say, series
from gerber.drawing.states import base_system_figure, states_figure
from gerber.explain.methods.load_terms import weighted
from gerber.explain.statics import body_lines, sum_line
from gerber.notation.math import Math, add, equation, integral, symbol, word
from gerber.notation.notation import Notation

_MOST_SHOWN_WHOLE = 30  # segments


class ForceSteps:
    def __init__(self, notation: Notation, method: ForceMethod) -> None:
        self.notation, self.method, self.structure, self.n = notation, method, notation.structure, notation.n
        self.numbers = range(len(method.redundants))

    def sections(self) -> list[Section]:
        return [
            Section("Force method: the base system", self._base()),
            Section("Load state and unit states", self._states()),
            Section("Displacements of the base system", self._displacements()),
            Section("Canonical equations", self._canonical()),
            Section("Superposition", self._superposition()),
        ]

    def _X(self, i: int) -> Math:
        return symbol("X", index=i + 1)

    def _meaning(self, redundant: Redundant) -> Inline:
        name = self.notation.names[redundant.point]
        if not redundant.inner:
            return ["the reaction ", symbol(redundant.letter, name)]
        couple = any(load.ccw for load in self.structure.point_loads.get(redundant.point, ()))
        return f"the bending moment {'just left of' if couple else 'at'} {name}, where a hinge is put in"

    def _base(self) -> list[Block]:
        meanings = [[self._X(i), " is ", self._meaning(r)] for i, r in enumerate(self.method.redundants)]
        renamed: list[Inline] = [
            [" In the states, ", symbol(r.letter, self.notation.names[r.point]), " is what the release there passes."]
            for r in self.method.redundants
            if r.point in self.structure.releases
        ]
        return [
            say(
                "Releasing the redundants leaves a stable, determinate base system. ",
                series(meanings, ", and "),
                ".",
                renamed,
            ),
            Figure(
                "The base system, with the redundants in their positive sense.", lambda: base_system_figure(self.method)
            ),
        ]

    def _states(self) -> list[Block]:
        method = self.method
        states = [method.load_state, *method.unit_states]
        blocks: list[Block] = []
        for number, state in enumerate(states):
            lead: Inline = ["Unit state, ", equation(self._X(number - 1), self.n(1)), ":"] if number else "Load state:"
            lines = self._state_lines(state)
            blocks.append(Equations(lines, lead) if lines else say(lead, " no force arises."))
        names = [symbol("M", index=0), *(symbol("m", index=i + 1) for i in self.numbers)]
        for start in range(0, len(states), 5):
            group = states[start : start + 5]
            rows = [
                [self.structure.stretch_name(gap, gap + 1), *(self._ordinates(self._piece(s, gap)) for s in group)]
                for gap in self._shown_gaps(group)
            ]
            lead = "" if start else "The bending moments of the states, at the two ends of each segment:"
            blocks.append(Table(["Segment", *names[start : start + 5]], rows, lead))
        for start in range(0, len(states), 4):
            group = states[start : start + 4]
            gaps = self._shown_gaps(group)
            panels = [
                (str(name), [self._piece(s, gap) for gap in gaps]) for name, s in zip(names[start : start + 4], group)
            ]
            caption = "The moment diagrams of the states, on the tension side."
            blocks.append(Figure(caption, partial(states_figure, self.structure, gaps, panels)))
        return blocks

    def _shown_gaps(self, states: Sequence[State]) -> range:
        """All of a short beam. Of a long one, the stretch that these states bend."""
        bent = [gap for state in states for gap in state.M]
        if self.structure.last <= _MOST_SHOWN_WHOLE:
            return range(self.structure.last)
        return range(min(bent, default=0), max(bent, default=0) + 1)

    def _ordinates(self, piece: Piece) -> Inline:
        curved = " (curved)" * (len(piece.terms) > 2)
        return [self.n(piece.at_start), " to ", self.n(piece.at_end), curved] if piece.terms else "0"

    def _state_lines(self, state: State) -> list[Line]:
        lines = []
        for step in state.steps:
            if isinstance(step, Body):
                if any(action.value for action in step.known):
                    part = f"{self.structure.stretch_name(step.first, step.last)}, " * bool(self.method.base.releases)
                    lines += [line._replace(label=[part, line.label]) for line in body_lines(self.notation, step)]
            elif shares := [share for share in step.terms if share[0] in state.values]:
                values = {name: state.values.get(name, self.structure.zero) for name in (step.unknown, *dict(shares))}
                lines.append(sum_line(self.notation, step._replace(terms=shares), values))
        return lines

    def _piece(self, state: State, gap: int) -> Piece:
        return self._on_gap(gap, state.M.get(gap, ()))

    def _on_gap(self, gap: int, terms: Terms) -> Piece:
        return Piece(self.structure.x[gap], self.structure.x[gap + 1], self.structure.gaps[gap], terms)

    def _displacements(self) -> list[Block]:
        notation, method, lines = self.notation, self.method, []
        for (i, j), work in method.flexibility.items():
            if work.bending or work.springs:
                name = symbol("δ", index=f"{i + 1}{',' * (len(self.numbers) > 9)}{j + 1}")
                products = self._products(method.unit_states[i], method.unit_states[j], work)
                lines.append(Line("", equation(notation.EI * name, products, self.n(work.value))))
        for i in self.numbers:
            products = self._products(method.unit_states[i], method.load_state, method.load_work[i])
            imposed = self.n(method.EI) * add(self.n(force) * self.n(moved) for force, moved in method.imposed[i].terms)
            name = notation.EI * symbol("Δ", index=i + 1)
            lines.append(Line("", equation(name, products + imposed, self.n(method.free_term(i)))))
        text: list[Inline] = [
            "δ is a displacement along one redundant due to a unit value of another, and Δ that due to the load. "
            "Each is Mohr's integral of two moment diagrams, over EI. By Vereshchagin's rule it is a sum of "
            "areas of one diagram, each times the ordinate of the straight one under its centroid: h·l for a "
            "rectangle, h·l/2 for a triangle, and q·l³/12 for the parabola of a uniform load."
        ]
        if any(len(terms) > 3 for terms in method.load_state.M.values()):
            text.append(" Other curves are integrated, with x from the start of their stretch.")
        if len(self.numbers) > 1:
            text.append(" δᵢⱼ = δⱼᵢ, and one that is not listed is zero.")
        if str(notation.EI) != "EI":
            reference = equation(notation.EI, self.n(method.EI), unit=notation.unit("EI"))
            text += [" With ", reference, ", a stretch of another stiffness is weighted by EI₀/EI."]
        if any(work.springs for work in method.flexibility.values()):
            text.append(" A spring adds the product of its two forces over its stiffness.")
        if any(imposed.terms for imposed in method.imposed):
            text.append(
                " A settlement adds the unit state's reaction V times the settlement, an imposed rotation −M "
                "times the rotation, and temperature the area of m times κ."
            )
        return [say(text), Equations(lines)]

    def _products(self, unit: State, other: State, work: Work) -> Math:
        n, structure, terms = self.n, self.structure, []
        gaps = range(min(unit.M, default=0), max(unit.M, default=-1) + 1)
        ratios = [self._on_gap(gap, (self.method.EI / structure.EI(gap),)) for gap in gaps]
        for straight, curve, ratio in joined([*([self._piece(s, gap) for gap in gaps] for s in (unit, other)), ratios]):
            if straight.terms and curve.terms:
                terms += [weighted(self.notation, term, ratio.at_start) for term in self._vereshchagin(straight, curve)]
        springs = [n(self.method.EI) * n(mine) * n(theirs) / n(k) for mine, theirs, k in work.springs]
        return add(terms + springs)

    def _vereshchagin(self, straight: Piece, curve: Piece) -> list[Math]:
        n, length = self.n, curve.length
        if len(curve.terms) > 3:
            product = self.notation.polynomial(curve.terms) * self.notation.polynomial(straight.terms)
            return [integral(Math(), n(length), product)]

        def under(sixths: int) -> Math:
            return n(poly.evaluate(straight.terms, length * sixths / 6))

        terms = [n(curve.at_start) * n(length) / 2 * under(2), n(curve.at_end) * n(length) / 2 * under(4)]
        if curve.at_start == curve.at_end:
            terms = [n(curve.at_start) * n(length) * under(3)]
        if len(curve.terms) == 3:
            terms.append(n(-2 * curve.terms[2]) * n(length) ** 3 / 12 * under(3))
        return terms

    def _canonical(self) -> list[Block]:
        method, lines = self.method, []
        for i, row in enumerate(method.rows()):
            terms = [self.n(delta) * self._X(j) for j, delta in row.items()]
            lines.append(Line(["along ", self._X(i)], equation(add([*terms, self.n(method.free_term(i))]), Math())))
        found = [
            Line("", self.notation.result(self._X(i), value, self.notation.unit(method.redundants[i].letter)))
            for i, value in enumerate(method.X)
        ]
        lead = "The real beam has no gap at any release, so Σ δᵢⱼ·Xⱼ + Δᵢ = 0:"
        return [Equations(lines, lead), Equations(found, "Solving gives:")]

    def _superposed(self, loaded: Number, units: Iterable[tuple[int, Number]]) -> Math:
        return add([self.n(loaded), *(self.n(unit) * self.n(self.method.X[i]) for i, unit in units)])

    def _superposition(self) -> list[Block]:
        notation, method, structure = self.notation, self.method, self.structure
        shares: dict[Name, list[tuple[int, Number]]] = {}
        bending: dict[int, list[int]] = {}
        for i, state in enumerate(method.unit_states):
            for name, value in method.unit_reactions[i].items():
                shares.setdefault(name, []).append((i, value))
            for gap in state.M:
                bending.setdefault(gap, []).append(i)
        numbers = {redundant: i for i, redundant in enumerate(method.redundants)}
        reactions = []
        for point, support in structure.supports.items():
            for letter in support.transverse:
                name = Name(letter, point)
                working = self._superposed(method.load_reactions.get(name, 0), shares.get(name, ()))
                if Redundant(letter, point) in numbers:
                    working = self._X(numbers[Redundant(letter, point)])
                reactions.append(Line("", notation.solved(name, method.value(letter, point), working)))
        moments = []
        for point in structure.supports:
            near = sorted({*bending.get(point - 1, ()), *bending.get(point, ())})
            states = [method.load_state, *(method.unit_states[i] for i in near)]
            sides = {}
            for side, gap in (("−", point - 1), ("+", point)):
                if 0 <= gap < structure.last:
                    pieces = [self._on_gap(gap, method.M[gap]), *(self._piece(state, gap) for state in states)]
                    sides[side] = [piece.at_end if side == "−" else piece.at_start for piece in pieces]
            if len(sides) == 1 or sides["−"] == sides["+"]:
                sides = {"": next(iter(sides.values()))}
            for side, (value, loaded, *units) in sides.items():
                if working := self._superposed(loaded, zip(near, units)):
                    ordinate = symbol("M").of(word(notation.names[point] + side))
                    moments.append(Line("", notation.result(ordinate, value, notation.unit("M"), working)))
        blocks: list[Block] = [
            Equations(reactions, "Each result is that of the load state, plus each unit state's times its X:")
        ]
        blocks += [Equations(moments, "The bending moments at the supports:")] if moments else []
        joints = [name for name in method.values if name.point in structure.releases and name.letter != "H"]
        if joints := [name for name in joints if name.mark or name.point not in structure.supports]:
            lines = [Line("", notation.solved(name, method.values[name])) for name in joints]
            blocks.append(Equations(lines, "What the releases pass, read from the superposed Q and M beside them:"))
        return blocks


def comparison(notation: Notation, first: Forces, second: ForceMethod) -> Section:
    rows, differing = [], []
    scale = max((abs(value) for value in second.values.values() if isinstance(value, float)), default=0)
    for point, support in notation.structure.supports.items():
        for letter in support.transverse:
            a, b = first.value(letter, point), second.value(letter, point)
            name = notation.name(Name(letter, point))
            rows.append([name, notation.n(a), notation.n(b), notation.n(a - b)])
            if abs(a - b) > 1e-9 * scale if isinstance(a, float) else a - b:
                differing.append(name)
    verdict = say("The methods differ in ", series(differing), ".") if differing else say("The two methods agree.")
    return Section(
        "The two methods compared", [Table(["Reaction", "Three moments", "Force method", "Difference"], rows), verdict]
    )
