"""The record of a solved beam. Explaining, drawing and marking all work from it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Piece, Piecewise
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import Action, Name, offsets_of
from gerber.analysis.axial import Axial
from gerber.analysis.cuts import Crowding
from gerber.analysis.decomposition import Bar
from gerber.analysis.deflection import Deflection, deflect
from gerber.analysis.inclined import AlongItsLine, along_its_line
from gerber.analysis.stability import axial_degree, indeterminacy_in_bending
from gerber.analysis.stages import Forces
from gerber.analysis.statics import Body
from gerber.messages import Message, listed, sentence
from gerber.model.methods import STATICS
from gerber.model.structure import Structure

# By what a link is known to be. A strut needs no warning.
_IN_COMPRESSION = {
    None: Message("the link at {point} is in compression. A strut can carry that, but a cable would go slack."),
    "cable": Message(
        "the cable at {point} would have to push, which it cannot. It goes slack, so these results do not hold. "
        "Solve the beam without it, or make it a strut."
    ),
}


class Reaction(NamedTuple):
    """Positive to the right, up and counter-clockwise."""

    x: Number
    H: Number
    V: Number
    M: Number


class Indeterminacy(NamedTuple):
    bending: int
    axial: int


class SolvedLength:
    """The whole beam or one part, with its functions: "N", "Q", "M", "w", "slope" and "imposed"."""

    analysis: Analysis
    first: int
    last: int

    @property
    def x(self) -> Sequence[Number]:
        """Of each of its points."""
        raise NotImplementedError

    def pieces(self, letter: str) -> Iterable[Piece]:
        """The function of that letter, gap by gap. They are made anew, where `function` keeps them."""
        terms = self.analysis.terms(letter)[self.first : self.last]
        x = self.x
        return map(Piece, x, x[1:], self.analysis.structure.gaps[self.first : self.last], terms)

    @cached_property
    def _functions(self) -> dict[str, Piecewise]:
        return {}

    def function(self, letter: str) -> Piecewise:
        """The one of that letter, made when it is first asked for."""
        if letter not in self._functions:
            self._functions[letter] = Piecewise(self.pieces(letter))
        return self._functions[letter]

    def piece(self, letter: str, gap: int) -> Piece:
        """The function of that letter on one gap. Gaps are counted along the whole beam."""
        return self.function(letter).pieces[gap - self.first]

    def sides(self, letter: str, point: int) -> dict[str, Number]:
        """The value just "left" and just "right" of a point, where the stretch has those sides."""
        values = {}
        if point > self.first:
            values["left"] = self.piece(letter, point - 1).at_end
        if point < self.last:
            values["right"] = self.piece(letter, point).at_start
        return values


class CutBody(NamedTuple):
    """What a cut is written from. `shift` is where the x of its actions starts in the part."""

    first: int
    actions: Sequence[Action]
    shift: Number
    crowding: Crowding


class SolvedPart(SolvedLength):
    """A stretch between releases, in its own x."""

    def __init__(self, analysis: Analysis, bar: Bar, method: str) -> None:
        self.analysis, self.bar, self.method = analysis, bar, method
        self.name, self.first, self.last = bar.name, bar.first, bar.last

    @cached_property
    def x(self) -> list[Number]:
        """Of each of its points, from its own left end."""
        return offsets_of(self.analysis.structure, self.first, self.last)

    @property
    def start(self) -> Number:
        """In the global x."""
        return self.analysis.structure.x[self.first]

    def gap_at(self, x: Number, side: str = "left") -> int:
        """The gap that holds that x. At a point, the one on that side of it, if the part has one."""
        if x in self.x:
            return min(max(self.first + self.x.index(x) - (side == "left"), self.first), self.last - 1)
        return self.first + sum(float(own) < float(x) for own in self.x[1:-1])

    @property
    def rests_on(self) -> list[str]:
        """The names of the parts that carry it, from left to right."""
        parts = self.analysis.parts
        return sorted(self.analysis.decomposition.graph[self.name], key=lambda name: parts[name].first)

    @cached_property
    def transverse(self) -> list[Action]:
        """Everything that acts across it."""
        return self.analysis.decomposition.cut_free(self.bar, self.analysis.values).known

    @cached_property
    def horizontal(self) -> list[Action]:
        """Everything that acts along it."""
        if not self.analysis.axial.is_loaded:
            return []
        return self.analysis.decomposition.cut_free(self.bar, self.analysis.values, axial=True).known

    @cached_property
    def _cut_bodies(self) -> dict[tuple[int, bool], CutBody]:
        return {}

    def cut_body(self, gap: int, axial: bool = False) -> CutBody:
        """For a cut in that gap: the free body that was solved with the gap, or else the whole part."""
        body = None if axial else self.analysis.bodies.get(gap)
        first = body.first if body else self.first
        if (first, axial) not in self._cut_bodies:
            actions = body.actions if body else self.horizontal if axial else self.transverse
            self._cut_bodies[first, axial] = CutBody(first, actions, self.x[first - self.first], Crowding(actions))
        return self._cut_bodies[first, axial]


class Analysis(SolvedLength):
    """A solved beam, in the global x. What the forces do not need is worked out when it is first asked for.

    `compared` is the same beam by a second method.
    """

    def __init__(
        self,
        structure: Structure,
        forces: Forces[Any],
        axial: Axial,
        compared: Forces[Any] | None = None,
        combination: str | None = None,
    ) -> None:
        self.analysis, self.first, self.last = self, 0, structure.last
        self.structure, self.forces, self.axial = structure, forces, axial
        self.compared, self.combination, self.decomposition = compared, combination, forces.decomposition
        self.values = {**forces.values, **axial.values} if axial.values else forces.values
        method = STATICS if structure.sways and not self.indeterminacy.bending else forces.method
        self.parts = {
            bar.name: SolvedPart(self, bar, STATICS if stage.by_statics else method)
            for stage in self.decomposition.stages
            for bar in stage.bars
        }

    @property
    def x(self) -> Sequence[Number]:
        """The global x of each point."""
        return self.structure.x

    def value(self, letter: str, point: int) -> Number:
        """The H, V or M that was found at a support or a release. Zero if there is none."""
        return self.values.get(Name(letter, point), self.structure.zero)

    @cached_property
    def reactions(self) -> dict[str, Reaction]:
        """By the support's name, with zero for what it does not hold."""
        structure, zero = self.structure, self.structure.zero
        return {
            structure.names[point]: Reaction(
                structure.x[point],
                self.value("H", point) if support.holds("H") else zero,
                self.value("V", point) if support.holds_V else zero,
                self.value("M", point) if support.holds_M else zero,
            )
            for point, support in structure.supports.items()
        }

    @property
    def hinge_forces(self) -> dict[str, Reaction]:
        """At each hinge or slider with no support: what acts on the part that rests there."""
        structure = self.structure
        return {
            structure.names[point]: Reaction(structure.x[point], *(self.value(letter, point) for letter in "HVM"))
            for point in structure.releases
            if point not in structure.supports
        }

    @property
    def indeterminacy(self) -> Indeterminacy:
        """How many reactions statics leaves open, across the beam and along it."""
        return Indeterminacy(indeterminacy_in_bending(self.structure), axial_degree(self.structure))

    @property
    def inclined(self) -> list[AlongItsLine]:
        """The force of each support that was given an angle."""
        return [
            along_its_line(self.structure, point, self.value("H", point), self.value("V", point))
            for point, support in self.structure.supports.items()
            if support.angle is not None
        ]

    @property
    def warnings(self) -> list[str]:
        """About the results. Those about the input are the structure's."""
        warnings = []
        for force in self.inclined:
            warning = _IN_COMPRESSION.get(self.structure.supports[force.point].member)
            if warning and force.is_compression:
                warnings.append(sentence(warning.template, point=self.structure.names[force.point]))
        if self._deflects_too_far:
            too_far = sentence(
                "the beam deflects by more than a tenth of its length. EI is read in {unit}. If its values are only "
                'ratios, write them as "2EI" and "EI".',
                unit=self.structure.units.stiffness,
            )
            warnings.append(too_far)
        return warnings

    @cached_property
    def _deflects_too_far(self) -> bool:
        """No real beam does. Only one with an EI in numbers can be judged, and a few places of each gap suffice."""
        structure = self.structure
        if not structure.stiffness or structure.alphabet:
            return False
        limit = float(structure.x[-1] - structure.x[0]) / 10
        for terms, length in zip(self.deflection.w, structure.gaps):
            w = tuple(map(float, terms))
            if any(abs(poly.evaluate(w, float(length) * quarters / 4)) > limit for quarters in range(5)):
                return True
        return False

    @property
    def notes(self) -> list[str]:
        """The remarks on the input, the warnings, and what was assumed in solving."""
        notes = self.structure.remarks + self.warnings
        if self.structure.leaning and len(self.axial.holders) > 1:
            notes.append(
                sentence(
                    "The beam is rigid along its axis, which leaves it undetermined how {points} share the horizontal "
                    "force. H and N are those of a beam with one large EA throughout.",
                    points=listed(self.structure.names[point] for point in self.axial.holders),
                )
            )
        if not (self.axial.holders or self.structure.leaning):
            notes.append(
                sentence("No support holds the beam horizontally. It stands only because it has no horizontal load.")
            )
        if self.has_imposed:
            notes.append(
                sentence(
                    "EI is not given, so EI·w holds the bending by the loads alone. The movement from settlement, "
                    "springs and temperature is given apart, as the imposed w, and adds to w."
                )
            )
        return notes

    @cached_property
    def deflection(self) -> Deflection:
        """The bent shape, by integrating M. Without an EI it is EI·w."""
        return deflect(self.forces.structure, self.forces)

    @property
    def has_imposed(self) -> bool:
        """Whether some movements were kept out of EI·w."""
        return not self.structure.stiffness and self.structure.has_movements

    @cached_property
    def _imposed(self) -> Sequence[Terms]:
        return deflect(self.structure, self.forces, with_bending=False).w if self.has_imposed else [()] * self.last

    @cached_property
    def _slopes(self) -> Sequence[Terms]:
        return [poly.derivative(terms) for terms in self.deflection.w]

    @cached_property
    def bodies(self) -> dict[int, Body]:
        """For each gap, the free body that was solved with it, if there was one."""
        return {gap: body for body in self.forces.bodies for gap in range(body.first, body.last)}

    def terms(self, letter: str) -> Sequence[Terms]:
        """Of one function, for each gap, in powers of the distance from its start."""
        match letter:
            case "N":
                return self.axial.N
            case "Q":
                return self.forces.Q
            case "M":
                return self.forces.M
            case "w":
                return self.deflection.w
            case "slope":
                return self._slopes
        return self._imposed
