"""An influence line, as a train is put on it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Piece, Piecewise


class Line(NamedTuple):
    """An influence line. `on_breaks` are the ordinates of a load that stands exactly where a piece starts or ends."""

    pieces: Sequence[Piece]
    on_breaks: Sequence[Number]

    @property
    def breaks(self) -> list[Number]:
        """The ends of its pieces, from left to right."""
        return [*(piece.start for piece in self.pieces), self.pieces[-1].end]


def line_of(pieces: Sequence[Piece]) -> Line:
    """A load on a break counts to the piece on its right, and one on an end is on the beam."""
    return Line(pieces, [*(piece.at_start for piece in pieces), pieces[-1].at_end])


def adverse_stretches(pieces: Sequence[Piece], wanted: int) -> list[tuple[Number, Number]]:
    """Where the line has that sign."""
    return united((piece.start, piece.end) for piece, side in Piecewise(pieces).stretches() if side == wanted)


def united(stretches: Iterable[tuple[Number, Number]]) -> list[tuple[Number, Number]]:
    """With those that touch made one. They are in order."""
    kept: list[tuple[Number, Number]] = []
    for start, end in stretches:
        if kept and kept[-1][1] == start:
            kept[-1] = (kept[-1][0], end)
        else:
            kept.append((start, end))
    return kept
