"""Where x starts on a segment, and which way it runs."""

from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, difference
from gerber.algebra.piecewise import Piece
from gerber.algebra.polynomial import Terms
from gerber.analysis.record import SolvedPart


class Coordinate(NamedTuple):
    """It is 0 where the part's own x is `origin`, and runs to the right (`way` 1) or to the left (−1).

    `point` stands at the origin; the global x has none. `number` is the 2 of x₂, or 0 for a plain x.
    """

    origin: Number
    way: int = 1
    point: int | None = None
    number: int = 0

    def place(self, in_the_part: Number) -> Number:
        """From the part's own x to this one."""
        if self.way < 0:
            return difference(self.origin, in_the_part)
        return difference(in_the_part, self.origin) if self.origin else in_the_part

    def in_the_part(self, x: Number) -> Number:
        """From this x back to the part's own."""
        return self.origin + x * self.way

    def piece(self, piece: Piece) -> Piece:
        """A piece in the part's x, as a function of this one."""
        if self.way > 0:
            return piece._replace(start=self.place(piece.start), end=self.place(piece.end))
        return Piece(
            self.place(piece.end), self.place(piece.start), piece.length, poly.mirror(piece.terms, piece.length)
        )

    def terms(self, in_the_part: Terms) -> Terms:
        """Coefficients in the part's x, as those in this one."""
        return poly.shift(in_the_part, self.origin) if self.way > 0 else poly.mirror(in_the_part, self.origin)

    def terms_in_the_part(self, terms: Terms) -> Terms:
        """A polynomial in this x, restated in the part's own."""
        return poly.shift(terms, -self.origin) if self.way > 0 else poly.mirror(terms, self.origin)


def coordinate_of(part: SolvedPart, gap: int, rule: str) -> Coordinate:
    """`rule` is a course's x: "part", "segment", "beam" or "nearer-end"."""
    if rule == "beam":
        return Coordinate(-part.start)
    if rule == "segment":
        return Coordinate(part.x[gap - part.first], point=gap, number=gap + 1)
    if rule == "nearer-end" and _is_nearer_the_right_end(part, gap):
        return Coordinate(part.x[-1], way=-1, point=part.last, number=gap + 1)
    return Coordinate(part.x[0], point=part.first, number=gap + 1 if rule == "nearer-end" else 0)


def _is_nearer_the_right_end(part: SolvedPart, gap: int) -> bool:
    """A segment in the very middle goes with the left end, unless only the right one is a free tip."""
    start, end = part.x[gap - part.first : gap - part.first + 2]
    if lead := difference(start, part.x[-1] - end):
        return float(lead) > 0
    structure = part.analysis.structure
    left_is_free, right_is_free = (
        point not in structure.supports and point not in structure.releases for point in (part.first, part.last)
    )
    return right_is_free and not left_is_free
