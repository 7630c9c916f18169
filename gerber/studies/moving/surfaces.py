"""The influence lines of all the sections of a stretch at once.

Between two supports or releases, M and Q at any x follow by statics from M and Q at the stretch's start. So two
influence lines, and the unit load's own term while it stands left of x, give the ordinate for every section.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import FLOAT_NOISE, Number, difference
from gerber.algebra.piecewise import Piece
from gerber.algebra.polynomial import Terms
from gerber.analysis.rounding import in_floats


class Zone(NamedTuple):
    """Where a load stands: on which stretch, with −1 for left of the beam, and whether it is left of the section."""

    stretch: int
    is_left: bool


class Surface:
    """M or Q at the sections of the stretch `own`, as a function of the section's x and the load's place."""

    def __init__(self, letter: str, own: int, moment: Sequence[Piece], shear: Sequence[Piece]) -> None:
        self.letter, self.own, self.moment, self.shear = letter, own, moment, shear
        self.start, self.end = moment[own].start, moment[own].end
        self.nodes = [*(piece.start for piece in moment), moment[-1].end]
        self._one = self.end**0
        # Near x = 0 a place that is a sum of floats may be all rounding.
        size = max(abs(self.nodes[0]), abs(self.nodes[-1]))
        self._rounding = FLOAT_NOISE * size if isinstance(size, float) else 0
        self._effects: dict[tuple[Terms, Terms, Zone, bool], Terms] = {}

    def in_floats(self) -> "Surface":
        """Itself, if it is in floats already."""
        if isinstance(self.start, float):
            return self
        return Surface(self.letter, self.own, in_floats(self.moment), in_floats(self.shear))

    @cached_property
    def for_shear(self) -> "Surface":
        """That of Q, on the same stretch."""
        return Surface("Q", self.own, self.moment, self.shear)

    def zone(self, place: Number, x: Number, lean: int = 0) -> Zone:
        """With a `lean` of −1 or 1 the load is just left or right of its place."""
        is_on_the_left = lean < 0 or (not lean and place == self.nodes[-1])
        stretch = (bisect_left if is_on_the_left else bisect_right)(self.nodes, place) - 1
        is_on_the_section = not difference(place, x) or abs(place - x) <= self._rounding
        return Zone(stretch, lean < 0 if is_on_the_section else place < x)

    def is_on_the_beam(self, zone: Zone) -> bool:
        """False for a load that has not reached the beam, or has left it."""
        return 0 <= zone.stretch < len(self.moment)

    def effect(self, x: Terms, place: Terms, zone: Zone, is_edge: bool = False) -> Terms:
        """The ordinate, or for an edge the area to the left of it.

        Both places are polynomials of one variable. The section's x is a constant, or a constant plus the variable.
        """
        if zone.stretch < 0 or not (is_edge or self.is_on_the_beam(zone)):
            return ()
        if len(x) < 2:
            return self._effect(x, place, zone, is_edge)
        if len(place) == 1 and x[0] != self.start:  # a load at rest gives one curve, from wherever x is counted
            return poly.shift(self.effect((self.start, *x[1:]), place, zone, is_edge), x[0] - self.start)
        key = x, place, zone, is_edge  # pairs of axles that are equally far apart ask for the same
        if (effect := self._effects.get(key)) is None:
            effect = self._effects[key] = self._effect(*key)
        return effect

    def _effect(self, x: Terms, place: Terms, zone: Zone, is_edge: bool) -> Terms:
        along, arm = poly.add(place, (-self.nodes[zone.stretch],)), poly.add(x, (-self.start,))
        shares = [poly.compose(self._at_start(self.letter, zone.stretch, is_edge), along)]
        if self.letter == "M":
            shares.append(poly.multiply(arm, poly.compose(self._at_start("Q", zone.stretch, is_edge), along)))
        if zone.stretch == self.own and zone.is_left:
            shares.append(self._own_term(arm, along, is_edge))
        elif zone.stretch >= self.own and is_edge:
            shares.append(self._own_term(arm, arm, is_edge))
        return poly.add(*shares)

    def _at_start(self, letter: str, stretch: int, is_edge: bool) -> Terms:
        """On that stretch, the line of M or Q at the start of the own one. For an edge, the area to the left."""
        if is_edge:
            return self._areas[letter][stretch]
        line = self.moment if letter == "M" else self.shear
        return line[stretch].terms

    @cached_property
    def _areas(self) -> dict[str, list[Terms]]:
        return {"M": _areas_of(self.moment), "Q": _areas_of(self.shear)}

    def _own_term(self, arm: Terms, along: Terms, is_edge: bool) -> Terms:
        """Of a unit force `along` the stretch, or of a unit intensity from its start to there."""
        force = poly.scale(along, -1) if is_edge else (-self._one,)
        if self.letter == "Q":
            return force
        return poly.multiply(force, poly.subtract(arm, poly.scale(along, self._one / 2) if is_edge else along))

    def ordinate(self, x: Number, place: Number, zone: Zone, is_edge: bool = False) -> Number:
        """What a unit load at `place` gives at the section x, or for an edge the area to the left of it."""
        return poly.evaluate(self.effect((x,), (place,), zone, is_edge), x - x)

    def line(self, x: Number, stretches: range | None = None) -> list[Piece]:
        """The influence line of the section at x, whole or on those stretches."""
        arm = difference(x, self.start)
        pieces = []
        for stretch in stretches or range(len(self.moment)):
            if stretch == self.own:
                pieces += self._own_pieces(x)
            elif self.letter == "Q":
                pieces.append(self.shear[stretch])
            else:
                start, end, length, terms = self.moment[stretch]
                pieces.append(Piece(start, end, length, poly.add(terms, poly.scale(self.shear[stretch].terms, arm))))
        return pieces

    def _own_pieces(self, x: Number) -> list[Piece]:
        cuts = [self.start, x, self.end] if self.start < x < self.end else [self.start, self.end]
        pieces = []
        for start, end in pairwise(cuts):
            terms = self.effect((x,), (start, self._one), Zone(self.own, is_left=end <= x))
            pieces.append(Piece(start, end, end - start, terms))
        return pieces


def _areas_of(line: Sequence[Piece]) -> list[Terms]:
    """The area to the left, on each stretch and beyond the beam, where it stays as it is."""
    zero = line[0].length - line[0].length
    before = accumulate((poly.area(piece.terms, piece.length) for piece in line), initial=zero)
    terms = [piece.terms for piece in line]
    return [poly.antiderivative(own, area) for own, area in zip([*terms, ()], before)]
