"""The part of an influence line on which a vehicle can be worst.

Its effect is at most its weight times the highest ordinate under it. So to beat a known effect it must touch a piece
that is high enough, and the line further than its own length from those pieces need not be searched.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Piece
from gerber.algebra.roots import float_outline
from gerber.model.train import MovingLoad
from gerber.studies.moving.line import Line
from gerber.studies.moving.surfaces import Surface

_SPARE = 1 + 1e-6  # so that rounding cuts nothing off


def weight_of(train: MovingLoad, breaks: Sequence[Number]) -> float:
    """Of the axles, and of as much of the patch as a line with these breaks can hold."""
    weight = float(sum(train.axles))
    if train.patch:
        weight += float(train.patch.down * min(train.patch.length, breaks[-1] - breaks[0]))
    return weight


def height_of(line: Line) -> float:
    """Its largest ordinate of either sign."""
    ordinates = [abs(float(ordinate)) for ordinate in line.on_breaks]
    for piece in line.pieces:
        ordinates += map(abs, _outline(piece))
    return max(ordinates)


def without_blank_ends(line: Line, train: MovingLoad) -> Line:
    """Less the pieces at its ends from which the vehicle reaches no ordinate."""
    used = [index for index, piece in enumerate(line.pieces) if piece.terms or any(line.on_breaks[index : index + 2])]
    kept = _within_reach(line.breaks, used or [0], _length_of(train))
    return Line(line.pieces[kept.start : kept.stop], line.on_breaks[kept.start : kept.stop + 1])


class Reach:
    """The stretches that matter to the sections of one surface. All is in floats."""

    def __init__(self, surface: Surface, train: MovingLoad) -> None:
        self._surface, self._length = surface, _length_of(train)
        weight = weight_of(train, surface.nodes) * _SPARE
        # By direction and stretch: a bound on the effect at the start of the own stretch, and one at its end.
        self._bounds: dict[int, list[tuple[float, float]]] = {1: [], -1: []}
        for first, last in zip(surface.line(surface.start), surface.line(surface.end)):
            at_start, at_end = _outline(first), _outline(last)
            self._bounds[1].append((weight * max(at_start), weight * max(at_end)))
            self._bounds[-1].append((-weight * min(at_start), -weight * min(at_end)))

    def stretches(self, x: float, direction: int, floor: float) -> range:
        """Those under any position in which the effect at x, times the direction, is above the floor."""
        surface = self._surface
        # Outside the section's own stretch an ordinate is linear in x, so the bounds for the two ends can be mixed.
        share = (x - surface.start) / (surface.end - surface.start)
        bounds = [at_start + (at_end - at_start) * share for at_start, at_end in self._bounds[direction]]
        high_enough = [stretch for stretch, bound in enumerate(bounds) if bound > floor]
        return _within_reach(surface.nodes, [surface.own, *high_enough], self._length)


def _within_reach(breaks: Sequence[Number], pieces: Sequence[int], length: float) -> range:
    """The pieces that a vehicle of that length may stand on while it touches one of these."""
    start, end = float(breaks[min(pieces)]), float(breaks[max(pieces) + 1])
    reach = (length + end - start) * _SPARE - (end - start)
    first = bisect_left(breaks, start - reach) - 1
    stop = bisect_right(breaks, end + reach)
    return range(max(first, 0), min(stop, len(breaks) - 1))


def _length_of(train: MovingLoad) -> float:
    """With every spacing at its most."""
    length = float(sum(spacing.most for spacing in train.spacings))
    if train.patch:
        length += float(train.patch.gap + train.patch.length)
    return length


def _outline(piece: Piece) -> list[float]:
    """The ordinates at its ends and its turning points."""
    if not piece.terms:
        return [0.0]
    outline = float_outline(tuple(map(float, piece.terms)), 0.0, float(piece.length))
    return [float(value) for _, value in outline]
