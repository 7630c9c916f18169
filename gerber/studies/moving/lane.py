"""The adverse stretches of a lane load, for any section of one surface."""

from collections.abc import Iterator
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, difference
from gerber.algebra.piecewise import Piece, Piecewise
from gerber.algebra.polynomial import Terms
from gerber.studies.moving.surfaces import Surface


class Lobe(NamedTuple):
    """A part of an influence line that has one sign, which is that of its area."""

    start: Number
    end: Number
    area: Number


class Lobes:
    """Outside the section's own stretch, the line is a mix of those for the two ends of that stretch.

    So are its controls, and where those have one sign no zero need be looked for. All is in floats.
    """

    def __init__(self, surface: Surface) -> None:
        self._surface = surface
        ends = zip(surface.line(surface.start), surface.line(surface.end))
        self._controls = [list(zip(_controls(first), _controls(last))) for first, last in ends]

    def with_sign(self, x: float, wanted: int) -> list[Lobe]:
        """Those of the line for the section at x that have this sign, from left to right."""
        return [lobe for lobe in self._lobes(x) if lobe.area * wanted > 0]

    def _lobes(self, x: float) -> Iterator[Lobe]:
        surface = self._surface
        share = (x - surface.start) / (surface.end - surface.start)
        for stretch, (start, end, length, _) in enumerate(surface.moment):
            controls = [difference(first, (first - last) * share) for first, last in self._controls[stretch]]
            if stretch != surface.own and (min(controls) >= 0 or max(controls) <= 0):
                yield Lobe(start, end, length * sum(controls) / len(controls))
                continue
            for piece, _ in Piecewise(surface.line(x, range(stretch, stretch + 1))).stretches():
                yield Lobe(piece.start, piece.end, poly.area(piece.terms, piece.length))


def _controls(piece: Piece) -> Terms:
    """The cubic's four Bézier ordinates. It lies between the least and the largest, and their mean is its own."""
    third = piece.length / 3
    slope = piece.derivative()
    after_start = difference(piece.at_start, -slope.at_start * third)
    before_end = difference(piece.at_end, slope.at_end * third)
    return piece.at_start, after_start, before_end, piece.at_end
