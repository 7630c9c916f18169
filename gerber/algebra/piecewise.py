"""Functions made of polynomial pieces: their values, extremes and changes of sign."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal, NamedTuple, TypeAlias

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, Undecided, difference, general_sign, is_plain, short_text, sign, total
from gerber.algebra.polynomial import Terms
from gerber.algebra.roots import crossings
from gerber.errors import GerberError
from gerber.messages import sentence

Side: TypeAlias = Literal["left", "right"]
_SignOf: TypeAlias = Callable[[Number], int]


class Piece(NamedTuple):
    """A polynomial on start ≤ x ≤ end.

    `terms` are in powers of (x − start), which keeps floats accurate far along a beam.
    """

    start: Number
    end: Number
    length: Number
    terms: Terms

    @property
    def coefficients(self) -> Terms:
        """The coefficients in powers of x, constant first."""
        return poly.shift(self.terms, -self.start)

    @property
    def at_start(self) -> Number:
        """The value at its left end. A zero is of the same kind of number as its length."""
        return self.terms[0] if self.terms else self.length - self.length

    @property
    def at_end(self) -> Number:
        """The value at its right end, before any jump there."""
        return poly.evaluate(self.terms, self.length)

    def __call__(self, x: Number) -> Number:
        return poly.evaluate(self.terms, x - self.start)

    def derivative(self) -> Piece:
        """Its slope with respect to x, on the same stretch."""
        return self._replace(terms=poly.derivative(self.terms))

    def signed(self, sense: int) -> Piece:
        """Itself for 1, and its opposite for −1."""
        return self if sense > 0 else self._replace(terms=poly.scale(self.terms, -1))

    def between(self, start: Number, end: Number) -> Piece:
        """The same curve on another stretch, with its terms restated about the new start."""
        return Piece(start, end, end - start, poly.shift(self.terms, start - self.start))

    def turning_points(self, sign_of: _SignOf = sign) -> list[tuple[Number, Number]]:
        """(x, value) at each maximum and minimum strictly inside the piece."""
        places = crossings(poly.derivative(self.terms), self.length, sign_of)
        return [(self.start + at, poly.evaluate(self.terms, at)) for at in places]

    def candidates(self, sign_of: _SignOf = sign) -> list[tuple[Number, Number]]:
        """(x, value) wherever an extreme can lie: at the ends and the turning points."""
        return [(self.start, self.at_start), *self.turning_points(sign_of), (self.end, self.at_end)]


def pieces_between(pieces: Iterable[Piece], start: Number, end: Number) -> list[Piece]:
    """What of them lies between the two places."""
    ends = ((piece, max(piece.start, start), min(piece.end, end)) for piece in pieces)
    return [piece.between(low, high) for piece, low, high in ends if difference(high, low) > 0]


def merged(pieces: Sequence[Piece]) -> list[Piece]:
    """The pieces of one function, merged wherever it simply goes on."""
    return [piece for (piece,) in joined([pieces])]


def joined(columns: Sequence[Sequence[Piece]]) -> list[tuple[Piece, ...]]:
    """Several functions on the same pieces, side by side, merged wherever all of them simply go on."""
    rows: list[tuple[Piece, ...]] = []
    for row in zip(*columns):
        if rows and all(poly.shift(a.terms, a.length) == b.terms for a, b in zip(rows[-1], row)):
            rows[-1] = tuple(a._replace(end=b.end, length=a.length + b.length) for a, b in zip(rows[-1], row))
        else:
            rows.append(row)
    return rows


class Extreme(NamedTuple):
    """A largest or smallest value. `x` is the first place that reaches it, `places` all of them.

    `for_given` says that the letters alone do not settle it, and their given values did.
    """

    x: Number
    value: Number
    places: tuple[Number, ...]
    for_given: bool = False


class Extremes(NamedTuple):
    """Either is None where it depends on the values of the letters."""

    max: Extreme | None
    min: Extreme | None


def _unchanged(x: Any) -> Any:
    return x


class Piecewise:
    """A function of x. Call it with a number or an array; at a jump, `side` chooses the value."""

    def __init__(self, pieces: Iterable[Piece], read_x: Callable[[Any], Number] = _unchanged) -> None:
        self.pieces = tuple(pieces)
        self.start, self.end = self.pieces[0].start, self.pieces[-1].end
        self._read_x = read_x

    def __call__(self, x: Any, side: Side | None = None) -> Any:
        """Without a side, the value just right of x; at either end, the value just inside."""
        if side not in (None, "left", "right"):
            raise GerberError(sentence('side is "left" or "right", not {side}', side=repr(side)))
        if isinstance(x, list | tuple | range) or getattr(x, "ndim", None):
            return self._sample(x, side)
        place = self._read_x(x)
        try:
            if difference(place, self.start) < 0 or difference(place, self.end) > 0:
                raise self._outside(place)
            piece = self.piece_at(place, side)
        except Undecided:
            raise GerberError(
                sentence("where x = {x} lies depends on the letters: give them values", x=place)
            ) from None
        return piece.at_end if place == piece.end else piece(place)

    def piece_at(self, x: Number, side: Side | None = None) -> Piece:
        """At a joint it is the piece on the right, unless `side` is "left". Beyond an end it is the end piece."""
        if isinstance(x, float):  # a float that misses a joint by rounding alone is on it
            x += (-1e-13 if side == "left" else 1e-13) * abs(x)
        index = (bisect_left if side == "left" else bisect_right)(self.pieces, x, key=lambda piece: piece.start)
        return self.pieces[max(index - 1, 0)]

    def _outside(self, x: Number) -> GerberError:
        return GerberError(
            sentence(
                "x = {x} is outside {start} ≤ x ≤ {end}",
                x=short_text(x),
                start=short_text(self.start),
                end=short_text(self.end),
            )
        )

    def _sample(self, places: Any, side: Side | None) -> Any:
        import numpy as np

        if not all(is_plain(c) for piece in self.pieces for c in (piece.end, *piece.terms)):
            raise GerberError(sentence("an array of x needs numbers, not letters: give the letters values first"))
        try:
            x = np.asarray(places, dtype=float)
        except (TypeError, ValueError):
            raise GerberError(sentence("an array of x must hold numbers only")) from None
        starts = np.array([float(piece.start) for piece in self.pieces])
        slack = 1e-13 * max(abs(starts[0]), abs(float(self.end)))
        outside = x[~((x >= starts[0] - slack) & (x <= float(self.end) + slack))]
        if outside.size:
            raise self._outside(float(outside[0]))
        owners = np.maximum(np.searchsorted(starts, x - slack if side == "left" else x + slack) - 1, 0)
        values = np.zeros(x.shape)
        for owner in np.unique(owners):
            chosen = owners == owner
            highest_first = [float(c) for c in reversed(self.pieces[owner].terms)]
            values[chosen] = np.polyval(highest_first, x[chosen] - starts[owner])
        return values

    @property
    def is_zero(self) -> bool:
        """Whether it vanishes along its whole length."""
        return not any(piece.terms for piece in self.pieces)

    def integral(self) -> Number:
        """The signed area under it, from its start to its end."""
        return total([poly.area(piece.terms, piece.length) for piece in self.pieces])

    @cached_property
    def extremes(self) -> Extremes:
        """Found among the ends of the pieces and the zeros of their derivatives."""
        found: dict[int, Extreme] = {}
        for sign_of in (general_sign, sign):
            try:
                candidates = [pair for piece in self.pieces for pair in piece.candidates(sign_of)]
            except Undecided:
                continue
            for direction in {1, -1} - found.keys():
                if best := _best(candidates, direction, sign_of):
                    found[direction] = best._replace(for_given=sign_of is sign)
            if len(found) == 2:
                break
        return Extremes(found.get(1), found.get(-1))

    def stretches(self, sign_of: _SignOf = sign) -> list[tuple[Piece, int]]:
        """The pieces cut where they cross zero, each with its sign."""
        result = []
        for piece in self.pieces:
            cuts = [piece.start + at for at in crossings(piece.terms, piece.length, sign_of)]
            for start, end in pairwise([piece.start, *cuts, piece.end]):
                part = piece.between(start, end) if cuts else piece
                result.append((part, sign_of(poly.area(part.terms, part.length))))
        return result

    def sign_changes(self) -> list[Number] | None:
        """Where the function passes from one sign to the other, through zero or by a jump.

        None if that depends on the letters.
        """
        try:
            return [left.end for (left, a), (_, b) in pairwise(self.stretches()) if a * b < 0]
        except Undecided:
            return None


def has_general_signs(function: Piecewise) -> bool:
    """Whether its signs are the same for all values of the letters."""
    try:
        function.stretches(general_sign)
    except Undecided:
        return False
    return True


def _best(candidates: list[tuple[Number, Number]], direction: int, sign_of: _SignOf) -> Extreme | None:
    def lead(a: Number, b: Number) -> int | None:
        try:
            return direction * sign_of(difference(a, b))
        except Undecided:
            return None

    # In letters the values are only partly ordered: keep every one that no other is known to beat.
    unbeaten: list[Number] = []
    for _, value in candidates:
        leads = [lead(value, other) for other in unbeaten]
        if all(ahead is None or ahead > 0 for ahead in leads):
            unbeaten = [other for other, ahead in zip(unbeaten, leads) if ahead is None] + [value]
    if len(unbeaten) > 1:
        return None
    places = tuple(dict.fromkeys(x for x, value in candidates if not difference(value, unbeaten[0])))
    return Extreme(places[0], unbeaten[0], places)
