"""Sums and upper envelopes of piecewise polynomials, in which every piece remembers where it came from."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Inexact, Number, difference
from gerber.algebra.piecewise import Piece
from gerber.algebra.polynomial import Terms
from gerber.algebra.roots import crossings

Cause = TypeVar("Cause")
Other = TypeVar("Other")
_GRID = 1024


class Run(NamedTuple, Generic[Cause]):
    """A polynomial on start ≤ x ≤ end, in powers of (x − origin).

    The origin is rational even where the ends are not, so that a rational extreme comes out exact.
    """

    start: Number
    end: Number
    origin: Number
    terms: Terms
    cause: Cause

    def __call__(self, x: Number) -> Number:
        return poly.evaluate(self.terms, x - self.origin)

    def about(self, origin: Number) -> Terms:
        """Its terms in powers of the distance from another origin."""
        return poly.shift(self.terms, origin - self.origin)

    def between(self, start: Number, end: Number) -> Run[Cause]:
        """The same curve and cause, with other ends."""
        return Run(start, end, self.origin, self.terms, self.cause)

    def moved(self, by: Number) -> Run[Cause]:
        """The same shape, that much further to the right."""
        return Run(self.start + by, self.end + by, self.origin + by, self.terms, self.cause)

    @property
    def piece(self) -> Piece:
        """The curve without its cause, in powers of (x − start)."""
        return Piece(self.start, self.end, self.end - self.start, self.about(self.start))

    def candidates(self) -> list[tuple[Number, Number]]:
        """(x, value) wherever an extreme can lie."""
        turns = zeros(poly.derivative(self.terms), self.origin, self.start, self.end)
        return [(x, self(x)) for x in (self.start, *turns, self.end)]


def _rational(x: Number, rounding: Callable[[float], int] = math.floor) -> Number:
    return Fraction(rounding(float(x) * _GRID), _GRID) if isinstance(x, Inexact) else x


def zeros(terms: Terms, origin: Number, start: Number, end: Number) -> list[Number]:
    """Where a polynomial in (x − origin) changes sign, strictly between start and end."""
    if len(terms) < 2:
        return []
    low, high = _rational(start), _rational(end, math.ceil)
    found = (low + at for at in crossings(poly.shift(terms, low - origin), high - low))
    return [x for x in found if difference(x, start) > 0 and difference(end, x) > 0]


def between(cuts: Iterable[Number], start: Number, end: Number) -> Iterator[tuple[Number, Number]]:
    """The stretches that the cuts make. Those that only rounding sets apart count as one."""
    kept = [start]
    for cut in sorted(cuts):
        if difference(cut, kept[-1]) > 0 and difference(end, cut) > 0:
            kept.append(cut)
    return pairwise([*kept, end])


def mean(terms: Terms, origin: Number, start: Number, end: Number) -> Number:
    """For the sign between two zeros the middle alone would not do: a curve may touch zero there."""
    return poly.area(poly.shift(terms, start - origin), end - start) / (end - start)


def run_at(runs: Sequence[Run[Cause]], x: Number) -> Run[Cause]:
    return runs[max(bisect_right(runs, x, key=lambda run: run.start) - 1, 0)]


def within(runs: Sequence[Run[Cause]], start: Number, end: Number) -> list[Run[Cause]]:
    """The part of the runs between the two places."""
    found = []
    for index in range(bisect_right(runs, start, key=lambda run: run.end), len(runs)):
        run = runs[index]
        if run.start >= end:
            break
        low, high = max(run.start, start), min(run.end, end)
        if difference(high, low) > 0:
            found.append(run.between(low, high))
    return found


def _beside(runs: Sequence[Run[Cause]], others: Sequence[Run[Other]]) -> Iterator[tuple[Run[Cause], Run[Other] | None]]:
    """The runs, cut wherever one of the others begins or ends, each with the other that lies there."""
    for run in runs:
        reached = run.start
        for other in within(others, run.start, run.end):
            if difference(other.start, reached) > 0:
                yield run.between(reached, other.start), None
                reached = other.start
            end = other.end if difference(run.end, other.end) else run.end
            yield run.between(reached, end), other
            reached = end
        if reached != run.end:
            yield run.between(reached, run.end), None


def with_added(
    runs: Sequence[Run[Cause]], others: Sequence[Run[Other]], factor: Number, both: Callable[[Cause, Other], Cause]
) -> list[Run[Cause]]:
    """runs + factor·others. `both` gives the cause of a sum."""
    sums = []
    for run, other in _beside(runs, others):
        if other:
            origin = _rational(run.start)
            terms = poly.add(run.about(origin), poly.scale(other.about(origin), factor))
            run = Run(run.start, run.end, origin, terms, both(run.cause, other.cause))
        sums.append(run)
    return sums


def outermost(
    runs: Sequence[Run[Cause]], rivals: Sequence[Run[Cause]], direction: int, noise: float = 0
) -> list[Run[Cause]]:
    """The higher (1) or the lower (−1) of the two everywhere. The rivals may leave gaps, and lose a tie."""
    if not rivals:
        return joined(runs)
    first = bisect_right(runs, rivals[0].start, key=lambda run: run.end)
    stop = bisect_right(runs, rivals[-1].end, key=lambda run: run.start)
    winners = list(runs[:first])
    for run, rival in _beside(runs[first:stop], rivals):
        if rival is None:
            winners.append(run)
            continue
        origin = _rational(run.start)
        lead = poly.subtract(rival.about(origin), run.about(origin))
        for start, end in between(zeros(lead, origin, run.start, run.end), run.start, run.end):
            wins = mean(lead, origin, start, end) * direction > noise
            winners.append((rival if wins else run).between(start, end))
    return joined([*winners, *runs[stop:]])


def joined(runs: Iterable[Run[Cause]]) -> list[Run[Cause]]:
    """With each run that only goes on from the one before it taken into that."""
    kept: list[Run[Cause]] = []
    for run in runs:
        last = kept[-1] if kept else None
        if last and (last.origin, last.terms) == (run.origin, run.terms) and last.cause == run.cause:
            kept[-1] = last.between(last.start, run.end)
        else:
            kept.append(run)
    return kept
