"""Influence lines by reciprocity, from one solution of the unloaded beam.

A quantity is a sum of the reactions on one side of its section, each times a lever. Moving those supports
by those levers bends the beam into the reactions' share of the line. The unit load adds its own share
while it stands on that side.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import ONE, Number
from gerber.algebra.piecewise import Piece, Piecewise, Side, merged
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import Name
from gerber.analysis.decomposition import Decomposition, decompose
from gerber.analysis.deflection import Deflection, deflect
from gerber.analysis.inclined import require_no_sway
from gerber.analysis.methods.three_moment import method as three_moment
from gerber.analysis.stability import bending_degree
from gerber.analysis.stages import Forces, SolvedStage
from gerber.errors import GerberError, stiffness_missing
from gerber.messages import sentence
from gerber.model.loads import PointLoad
from gerber.model.quantity import Quantity
from gerber.model.structure import Structure


class Section(NamedTuple):
    """Where the quantity is: on that `side` of the point. It is summed over the `kept` side, with that `sense`.

    `sign` is −1 where the line is that of the opposite quantity.
    """

    quantity: Quantity
    point: int
    is_reaction: bool
    side: Side
    kept: Side
    sense: int
    sign: int = 1

    @property
    def is_moment(self) -> bool:
        """Whether it is an M, at a section or of a support, and not a force."""
        return self.quantity.letter == "M"

    def is_left(self, point: int) -> bool:
        """Whether what stands on that point lies to the left of the section."""
        return point < self.point or (point == self.point and self.side == "right")

    def is_kept(self, point: int) -> bool:
        """Whether what stands on that point acts on the side that is summed."""
        return self.is_left(point) == (self.kept == "left")

    def holds_the_load(self, gap: int) -> bool:
        """Whether a unit load on that gap stands on the kept side, and so adds its own share."""
        return not self.is_reaction and (gap < self.point) == (self.kept == "left")

    def own_share(self, x: Number) -> Terms:
        """The unit load's own term, in powers of its distance from x."""
        return poly.scale((x - self.quantity.x, ONE) if self.is_moment else (-ONE,), self.sense)


class Influence(NamedTuple):
    decomposition: Decomposition
    section: Section
    levers: Mapping[Name, Number]
    moved: Forces[Sequence[SolvedStage[three_moment.Continuous]]]  # the unloaded beam on its moved supports
    shape: Deflection
    by_gap: Sequence[Piece]
    line: Piecewise

    @property
    def structure(self) -> Structure:
        """The beam that the line was worked out on."""
        return self.decomposition.structure

    @property
    def quantity(self) -> Quantity:
        """The reaction or internal force whose line this is."""
        return self.section.quantity

    def side_with(self, x: Number, ordinate: Number) -> Side | None:
        """Where the line jumps at x, the side on which it has that ordinate."""
        if not self.line.start < x < self.line.end or self.line(x, "left") == self.line(x, "right"):
            return None
        return "left" if self.line(x, "left") == ordinate else "right"

    def under(self, load: PointLoad) -> tuple[Number, Number]:
        """The ordinate and the slope of the line at a point load."""
        structure, section, point = self.structure, self.section, load.at
        side = self.decomposition.owner(load) if point in structure.releases else "left" if point else "right"
        terms = (
            poly.shift(self.shape.w[point - 1], structure.gaps[point - 1]) if side == "left" else self.shape.w[point]
        )
        at_joint = point == section.point and not section.quantity.at_section
        if not section.is_reaction and (side == section.kept if at_joint else section.is_kept(point)):
            terms = poly.add(terms, section.own_share(structure.x[point]))
        return poly.evaluate(terms, structure.zero), poly.evaluate(poly.derivative(terms), structure.zero)


def influence_of(structure: Structure, quantity: Quantity, sign: int = 1) -> Influence:
    """The structure has a point at the quantity's place.

    `sign` is −1 for a shear that a course counts the other way.
    """
    influence = _by_reciprocity(structure, quantity, sign, EI=1)
    has_springs = any(support.is_elastic for support in structure.supports.values())
    may_depend_on_EI = has_springs and not structure.stiffness and bending_degree(structure)
    if may_depend_on_EI and _by_reciprocity(structure, quantity, sign, EI=7).by_gap != influence.by_gap:
        raise stiffness_missing(sentence("On springs this influence line depends on it"), structure.EI_name)
    return influence


def _by_reciprocity(structure: Structure, quantity: Quantity, sign: int, EI: int) -> Influence:
    """`EI` stands in for a stiffness that is not given."""
    decomposition = decompose(structure)
    section = _section(decomposition, quantity, sign)
    levers = _levers(structure, section)
    supports = {
        point: support._replace(settlement=levers.get(Name("V", point), 0), rotation=-levers.get(Name("M", point), 0))
        for point, support in structure.supports.items()
    }
    stiff = structure if structure.stiffness else structure.with_EI(EI)
    moved = three_moment.solve(decompose(replace(stiff, supports=supports, loads=())))
    shape = deflect(moved.structure, moved)
    by_gap = []
    for gap, w in enumerate(shape.w):
        load_is_kept = section.holds_the_load(gap)
        by_gap.append(structure.piece(gap, poly.add(w, section.own_share(structure.x[gap]) if load_is_kept else ())))
    breaks = sorted({*decomposition.ends, *structure.supports, section.point})
    line = Piecewise(piece for first, last in pairwise(breaks) for piece in merged(by_gap[first:last]))
    return Influence(decomposition, section, levers, moved, shape, by_gap, line)


def _section(decomposition: Decomposition, quantity: Quantity, sign: int) -> Section:
    structure = decomposition.structure
    point = structure.point_at(quantity.x)
    is_reaction = not quantity.at_section and point in structure.supports
    side: Side = "right" if point == 0 else "left" if point == structure.last else quantity.side or "right"
    supports_on_the_left = sum(other < point for other in structure.supports)
    kept: Side = "left" if 2 * supports_on_the_left <= len(structure.supports) else "right"
    sense = 1 if kept == "left" else -1
    if not (quantity.at_section or is_reaction):  # what a release passes, to the part that rests there
        side = decomposition.resting[point]
        sense *= 1 if (side == "left") == (quantity.letter == "M") else -1
    return Section(quantity, point, is_reaction, side, kept, sense * sign, sign)


def _levers(structure: Structure, section: Section) -> dict[Name, Number]:
    if section.is_reaction:
        return {Name(section.quantity.letter, section.point): structure.one}
    levers = {}
    for point, support in structure.supports.items():
        if section.is_kept(point):
            arm = section.quantity.x - structure.x[point] if section.is_moment else structure.one
            if support.holds_V and arm:
                levers[Name("V", point)] = arm * section.sense
            if support.holds_M and section.is_moment:
                levers[Name("M", point)] = -structure.one * section.sense
    return levers


def require_line(structure: Structure, quantity: Quantity, letter: str) -> None:
    """Raises GerberError if the quantity has no line. `letter` is what the user calls it."""
    named = quantity._replace(letter=letter)
    require_no_sway(structure)
    if quantity.letter in ("H", "N") and not structure.leaning:
        raise GerberError(
            sentence(
                "{quantity}: a vertical load causes no horizontal force, so this line is zero everywhere",
                quantity=named,
            )
        )
    if quantity.letter not in ("V", "Q", "M"):
        raise GerberError(
            sentence(
                "{quantity}: influence lines are for vertical reactions, couples, hinge forces, Q and M", quantity=named
            )
        )
    point = structure.point_at(quantity.x)
    if (point, quantity.side) in ((0, "left"), (structure.last, "right")):
        plain = named._replace(side=None)
        raise GerberError(sentence("{quantity}: that side is off the beam. Write {plain}", quantity=named, plain=plain))
    support = structure.supports.get(point)
    jumps = support and (support.holds_V if quantity.letter == "Q" else support.holds_M)
    if quantity.at_section and jumps and not quantity.side and 0 < point < structure.last:
        raise GerberError(
            sentence(
                "{quantity} needs a side, since {letter} jumps at the support. Write {quantity}- for just left of it, "
                "or {quantity}+ for just right",
                quantity=named,
                letter=letter,
            )
        )
