"""A solved beam, as users see it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import networkx as nx

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Extremes, Piece, Piecewise
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import Action, offsets_of
from gerber.analysis.axial import Axial
from gerber.analysis.cuts import Crowding
from gerber.analysis.decomposition import Bar
from gerber.analysis.deflection import Deflection
from gerber.analysis.methods.force.method import ForceMethod
from gerber.analysis.stability import axial_degree, bending_degree
from gerber.analysis.stages import Bending, Forces
from gerber.analysis.statics import Body
from gerber.api.beam import Beam
from gerber.api.results import Result
from gerber.collector import collector_paused
from gerber.model.structure import Structure

if TYPE_CHECKING:
    from gerber.document.blocks import Document
    from gerber.explain.style import Style

_LONG = 200  # segments


class Reaction(NamedTuple):
    """Positive to the right, up and counter-clockwise."""

    x: Number
    H: Number
    V: Number
    M: Number


class Indeterminacy(NamedTuple):
    bending: int
    axial: int


class Segment:
    """From one point to the next. N, Q, M and w are coefficients in the part's x, constant first."""

    def __init__(self, part: Part, step: int) -> None:
        self._part, self._step = part, step
        gap = part._bar.first + step
        self.name = part._solution._structure.stretch_name(gap, gap + 1)
        self.start, self.end = part._offsets[step : step + 2]

    @property
    def N(self) -> Terms:
        return self._part.N.pieces[self._step].coefficients

    @property
    def Q(self) -> Terms:
        return self._part.Q.pieces[self._step].coefficients

    @property
    def M(self) -> Terms:
        return self._part.M.pieces[self._step].coefficients

    @property
    def w(self) -> Terms:
        return self._part.w.pieces[self._step].coefficients

    def __repr__(self) -> str:
        return f"<Segment {self.name} of part {self._part.name}>"


class Diagrams:
    """The functions of x along a stretch. Each takes a number, a point's name or an array, and a `side`."""

    _function: Callable[[str], Piecewise]

    @cached_property
    def N(self) -> Piecewise:
        return self._function("N")

    @cached_property
    def Q(self) -> Piecewise:
        return self._function("Q")

    @cached_property
    def M(self) -> Piecewise:
        return self._function("M")

    @cached_property
    def w(self) -> Piecewise:
        """Downward. EI·w if the beam has no EI."""
        return self._function("w")

    @cached_property
    def slope(self) -> Piecewise:
        return self._function("slope")

    @property
    def extremes(self) -> dict[str, Extremes]:
        return {letter: getattr(self, letter).extremes for letter in "NQMw"}

    @property
    def contraflexure(self) -> list[Number] | None:
        """Where M changes sign. None if that depends on the letters."""
        return self.M.sign_changes()


class Part(Diagrams):
    """A stretch between releases. `start` and `end` are global; its functions take its own x."""

    def __init__(self, solution: Solution, bar: Bar, method: str) -> None:
        self._solution, self._bar = solution, bar
        self.name, self.method = bar.name, method
        self.start, self.end = solution._structure.x[bar.first], solution._structure.x[bar.last]

    @property
    def rests_on(self) -> list[str]:
        parts = self._solution.parts
        return sorted(self._solution.graph[self.name], key=lambda name: parts[name]._bar.first)

    @cached_property
    def _offsets(self) -> list[Number]:
        return offsets_of(self._solution._structure, self._bar.first, self._bar.last)

    @cached_property
    def _transverse(self) -> list[Action]:
        return self._solution._forces.cut.free_body(self._bar, self._solution._forces.values)

    @cached_property
    def _horizontal(self) -> list[Action]:
        forces = self._solution._forces
        return forces.cut.free_body(self._bar, forces.values, axial=True) if self._solution._axial.loaded else []

    def _function(self, letter: str) -> Piecewise:
        return self._solution._piecewise(letter, self._bar.first, self._offsets, self._local)

    def _local(self, raw: Any) -> Number:
        structure = self._solution._structure
        return (
            structure.place(raw) - self.start
            if isinstance(raw, str) and raw in structure.index
            else structure.distance(raw)
        )

    @cached_property
    def segments(self) -> list[Segment]:
        return [Segment(self, step) for step in range(self._bar.last - self._bar.first)]

    def __repr__(self) -> str:
        return f"<Part {self.name}, by {self.method}>"


class Solution(Diagrams, Result):
    """What `gerber.solve` returns. Its own N, Q, M, w and slope take the global x."""

    def __init__(
        self,
        beam: Beam,
        structure: Structure,
        forces: Forces,
        second: ForceMethod | None = None,
        combination: str | None = None,
    ) -> None:
        self.beam, self.combination = beam, combination
        self._structure, self._forces, self._second = structure, forces, second
        self._crowdings: dict[tuple[int, bool], Crowding] = {}
        self._axial = Axial(forces.cut, forces.values)
        self.graph: nx.DiGraph[str] = forces.cut.graph
        other = "force" if isinstance(forces, ForceMethod) else "three-moment"
        self.parts = {
            bar.name: Part(self, bar, "statics" if stage.by_statics else other)
            for stage in forces.cut.stages
            for bar in stage.bars
        }
        zero = structure.zero
        self.reactions = {
            structure.names[point]: Reaction(
                structure.x[point],
                forces.value("H", point) if support.holds_H else zero,
                forces.value("V", point) if support.holds_V else zero,
                forces.value("M", point) if support.holds_M else zero,
            )
            for point, support in structure.supports.items()
        }

    @property
    def hinge_forces(self) -> dict[str, Reaction]:
        """At each hinge or slider with no support: what acts on the part that rests there."""
        structure = self._structure
        return {
            structure.names[point]: Reaction(
                structure.x[point], *(self._forces.value(letter, point) for letter in "HVM")
            )
            for point in structure.releases
            if point not in structure.supports
        }

    @property
    def indeterminacy(self) -> Indeterminacy:
        return Indeterminacy(bending_degree(self._structure), axial_degree(self._structure))

    @property
    def notes(self) -> list[str]:
        notes = self._structure.remarks
        if not self._axial.holders:
            notes.append("No support holds the beam horizontally. It stands only because it has no horizontal load.")
        if self._imposed:
            notes.append(
                "EI is not given, so EI·w holds the bending by the loads alone. The movement from settlement, "
                "springs and temperature is given apart, as the imposed w, and adds to w."
            )
        return notes

    @cached_property
    def _deflection(self) -> Deflection:
        return Deflection(self._forces.structure, self._forces)

    @cached_property
    def _imposed(self) -> Deflection | None:
        """The movements that were kept out of EI·w."""
        if self._structure is self._forces.structure:
            return None
        return Deflection(self._structure, self._forces, bending=False)

    @cached_property
    def _bodies(self) -> dict[int, Body]:
        """For each gap, the free body that was solved with it. The force method has none."""
        work = self._forces.work if isinstance(self._forces, Bending) else []
        bodies = [body for item in work for body in ([item] if isinstance(item, Body) else item.all_bodies)]
        return {gap: body for body in bodies for gap in range(body.first, body.last)}

    def _cut_body(self, part: Part, gap: int) -> tuple[list[Action], Number]:
        """The actions that a cut in this gap is written from, and where their x = 0 lies in the part."""
        if body := self._bodies.get(gap):
            return body.actions, part._offsets[body.first - part._bar.first]
        return part._transverse, self._structure.zero

    def _crowding(self, actions: tuple[int, bool], make: Callable[[], list[Action]]) -> Crowding:
        """Of the body that starts at that point, axial or not."""
        if actions not in self._crowdings:
            self._crowdings[actions] = Crowding(make())
        return self._crowdings[actions]

    def _terms(self, letter: str) -> Sequence[Terms]:
        if letter == "imposed":
            return self._imposed.w if self._imposed else [()] * self._structure.last
        if letter in ("w", "slope"):
            return self._deflection.w
        return self._axial.N if letter == "N" else self._forces.Q if letter == "Q" else self._forces.M

    def _piecewise(self, letter: str, first: int, x: Sequence[Number], read: Callable[[Any], Number]) -> Piecewise:
        last = first + len(x) - 1
        terms = self._terms(letter)[first:last]
        if letter == "slope":
            terms = [poly.derivative(w) for w in terms]
        pieces = map(Piece, x, x[1:], self._structure.gaps[first:last], terms)
        if len(terms) < _LONG:
            return Piecewise(pieces, read)
        with collector_paused():
            return Piecewise(pieces, read)

    def _function(self, letter: str) -> Piecewise:
        return self._piecewise(letter, 0, self._structure.x, self._structure.place)

    def to_dict(self, exact: bool = False) -> dict[str, Any]:
        from gerber.api.data import solution_data

        return solution_data(self, exact)

    def _document(self, style: Style) -> Document:
        from gerber.explain.worked import worked_solution

        return worked_solution(self, style)

    def _rows(self, style: Style) -> list[list[Any]]:
        from gerber.api.data import solution_rows

        return solution_rows(self)

    def __repr__(self) -> str:
        return f"<Solution: parts {', '.join(list(self.parts)[:12])}{', ...' * (len(self.parts) > 12)}>"
