"""Influence lines by reciprocity, from one solution of the unloaded beam.

A quantity is a sum of the reactions on one side of its section, each times a lever. Moving those supports
by those levers bends the beam into the reactions' share of the line. The unit load adds its own share
while it stands on that side.
"""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, total
from gerber.algebra.piecewise import Piece, Piecewise, Side, joined
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import Name
from gerber.analysis.decomposition import Decomposition
from gerber.analysis.deflection import Deflection
from gerber.analysis.stages import Bending
from gerber.model.quantity import Quantity
from gerber.model.structure import PointLoad, SpreadLoad, Structure


class Effect(NamedTuple):
    """One load's share of the quantity: size × ordinate, slope or area, or an integral if `size` is None."""

    load: PointLoad | SpreadLoad | None
    size: Number
    ordinate: Number

    @property
    def value(self) -> Number:
        return self.ordinate if self.size is None else self.size * self.ordinate


class Influence:
    """The structure has a point at the quantity's place. `EI` stands in for a stiffness that is not given."""

    def __init__(self, structure: Structure, quantity: Quantity, EI: int = 1) -> None:
        self.structure, self.quantity = structure, quantity
        self.cut = Decomposition(structure)
        self.point = point = structure.x.index(quantity.x)
        self.is_reaction = not quantity.at_section and point in structure.supports
        self.side: Side = "right" if point == 0 else "left" if point == structure.last else quantity.side or "right"
        self.kept: Side = (
            "left" if 2 * sum(other < point for other in structure.supports) <= len(structure.supports) else "right"
        )
        self.is_moment = quantity.letter == "M"
        self.sense = 1 if self.kept == "left" else -1
        if not (quantity.at_section or self.is_reaction):
            self.side = self.cut.resting[point]
            self.sense *= 1 if (self.side == "left") == self.is_moment else -1
        self.levers = {Name(quantity.letter, point): structure.one} if self.is_reaction else self._levers()
        self.moved = Bending(Decomposition(self._moved_structure(EI)))
        self.shape = Deflection(self.moved.structure, self.moved)
        terms = [poly.add(w, self._direct(gap)) for gap, w in enumerate(self.shape.w)]
        self.by_gap = list(map(Piece, structure.x, structure.x[1:], structure.gaps, terms))
        breaks = sorted({*self.cut.ends, *structure.supports, point})
        pieces = [piece for a, b in pairwise(breaks) for (piece,) in joined([self.by_gap[a:b]])]
        self.line = Piecewise(pieces, structure.place)

    def is_kept(self, point: int) -> bool:
        """Whether what stands at that point is on the side of the section that the quantity is summed over."""
        is_left = point < self.point or (point == self.point and self.side == "right")
        return is_left == (self.kept == "left")

    def _levers(self) -> dict[Name, Number]:
        structure, levers = self.structure, {}
        for point, support in structure.supports.items():
            if self.is_kept(point):
                arm = self.quantity.x - structure.x[point] if self.is_moment else structure.one
                if support.holds_V and arm:
                    levers[Name("V", point)] = arm * self.sense
                if support.holds_M and self.is_moment:
                    levers[Name("M", point)] = -structure.one * self.sense
        return levers

    def _moved_structure(self, EI: int) -> Structure:
        structure = self.structure
        supports = {
            point: support._replace(
                settlement=self.levers.get(Name("V", point), 0), rotation=-self.levers.get(Name("M", point), 0)
            )
            for point, support in structure.supports.items()
        }
        stiffness = structure.stiffness or (structure.one * EI,) * structure.last
        return replace(structure, supports=supports, loads=(), stiffness=stiffness)

    def own_share(self, x: Number) -> Terms:
        """The unit load's own term, in powers of its distance from x."""
        one = self.structure.one
        return poly.scale((x - self.quantity.x, one) if self.is_moment else (-one,), self.sense)

    def _direct(self, gap: int) -> Terms:
        on_kept_side = not self.is_reaction and (gap < self.point) == (self.kept == "left")
        return self.own_share(self.structure.x[gap]) if on_kept_side else ()

    def under(self, load: PointLoad) -> Terms:
        """The line at a point load, in powers of the distance from it."""
        structure, point = self.structure, load.at
        side = self.cut.owner(load) if point in structure.releases else "left" if point else "right"
        terms = (
            poly.shift(self.shape.w[point - 1], structure.gaps[point - 1]) if side == "left" else self.shape.w[point]
        )
        at_joint = point == self.point and not self.quantity.at_section
        if not self.is_reaction and (side == self.kept if at_joint else self.is_kept(point)):
            terms = poly.add(terms, self.own_share(structure.x[point]))
        return (*terms, structure.zero, structure.zero)

    def effects(self) -> list[Effect]:
        effects = []
        for load in self.structure.loads:
            if isinstance(load, PointLoad):
                ordinate, slope = self.under(load)[:2]
                effects += [Effect(load, load.down, ordinate)] if load.down else []
                effects += [Effect(load, -load.ccw, slope)] if load.ccw else []
            elif isinstance(load, SpreadLoad) and load.down:
                uniform = len(load.down) == 1
                areas = [
                    poly.area(
                        piece.terms if uniform else poly.multiply(piece.terms, self.structure.terms_from(load, gap)),
                        piece.length,
                    )
                    for gap, piece in enumerate(self.by_gap[load.first : load.last], load.first)
                ]
                effects.append(Effect(load, load.down[0] if uniform else None, total(areas)))
        return effects

    def movement_effects(self) -> list[Effect]:
        """Settlement and temperature work on the reactions and moments of the moved beam."""
        structure, moved = self.structure, self.moved
        pairs = [(heat, poly.area(moved.M[gap], structure.gaps[gap])) for gap, heat in structure.curvatures.items()]
        for point, support in structure.supports.items():
            pairs += [(support.settlement, moved.value("V", point)), (-support.rotation, moved.value("M", point))]
        return [
            Effect(None, movement, force) for movement, force in pairs if movement and force and structure.stiffness
        ]
