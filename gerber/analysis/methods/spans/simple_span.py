"""A simply supported span on its own: its reactions and its moment diagram."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Piece, Side, joined, merged
from gerber.analysis.actions import Action, Force, Name, Shape, Unknown
from gerber.analysis.cuts import CutTerm, cut_terms
from gerber.analysis.statics import Term, balancing, march, terms_of
from gerber.model.loads import PointLoad
from gerber.model.structure import Structure


@dataclass(slots=True)
class SimpleSpan:
    """In its own x, from point `first`."""

    structure: Structure
    first: int
    last: int
    offsets: Sequence[Number]
    length: Number
    ratios: Sequence[Number]  # EI₀/EI: one for the whole span, or one for each gap if it is stepped

    @property
    def is_stepped(self) -> bool:
        """Whether EI changes within it."""
        return len(self.ratios) > 1

    def pieces(self, terms: Sequence[poly.Terms]) -> list[Piece]:
        """A function, from its terms on each gap."""
        return list(map(Piece, self.offsets, self.offsets[1:], self.structure.gaps[self.first : self.last], terms))

    def ratio_pieces(self) -> list[Piece]:
        """EI₀/EI along it, as a function that is constant on each gap."""
        ratios = self.ratios if self.is_stepped else [self.ratios[0]] * (self.last - self.first)
        return self.pieces([(ratio,) for ratio in ratios])

    def heated(self) -> list[Piece]:
        """The stretches that temperature curves."""
        curvatures = [poly.trimmed([self.structure.curvatures.get(gap, 0)]) for gap in range(self.first, self.last)]
        return [piece for piece in merged(self.pieces(curvatures)) if piece.terms]

    def reaction(self, end: Side, loads: Sequence[Action]) -> "SimpleReaction":
        """At that end under those loads, from the moments about the other end."""
        zero = self.offsets[0]
        x, pivot = (zero, self.length) if end == "left" else (self.length, zero)
        value = balancing(Unknown(Name("V", self.first), x), loads, pivot, zero)
        return SimpleReaction(end, terms_of(loads, pivot), self.length, value)

    def moment_diagram(self, load: Action) -> list[Piece]:
        """M under that one load, gap by gap."""
        zero, shape = self.offsets[0], load.source
        upward = [
            poly.scale(poly.shift(shape.terms, x - shape.start), -1)
            if isinstance(shape, Shape) and shape.first <= gap < shape.last
            else ()
            for gap, x in enumerate(self.offsets[:-1], self.first)
        ]
        reaction = Unknown(Name("V", self.first), zero).acting(self.reaction("left", [load]).value)
        _, moments = march(self.first, self.structure.gaps[self.first : self.last], upward, [reaction, load], zero)
        return self.pieces(moments)

    def cuts(self, load: Action) -> list[tuple[Piece, list[CutTerm]]]:
        """Each piece of the load's moment diagram, with its terms from the left."""
        zero = self.offsets[0]
        reaction = Force(self.first, zero, self.reaction("left", [load]).value, PointLoad(0, self.first))
        pieces = enumerate(self.moment_diagram(load), self.first)
        return [(piece, cut_terms([reaction, load], gap, "left", zero)) for gap, piece in pieces if piece.terms]

    def weighted_diagram(self, load: Action) -> list[tuple[Piece, Number]]:
        """The pieces of the load's moment diagram that are not zero, each with its EI₀/EI."""
        both = joined([self.moment_diagram(load), self.ratio_pieces()])
        return [(piece, ratio.at_start) for piece, ratio in both if piece.terms]


class SimpleReaction(NamedTuple):
    """At one `end`, from the moments of the loads about the other."""

    end: Side
    terms: Sequence[Term]
    length: Number
    value: Number
