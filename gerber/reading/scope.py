"""The names a file declares, and the reading of every value with them."""

from __future__ import annotations

import math
import numbers
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from gerber import limits
from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import ONE, PI, ZERO, Number, from_float, is_plain
from gerber.algebra.polynomial import Terms
from gerber.errors import GerberError, missing_extra
from gerber.model.structure import Units
from gerber.reading.expression import FUNCTIONS, Measured, Parser
from gerber.reading.fields import quoted, suggestion
from gerber.reading.tokens import BadValue, Token, out_of_range, tokenize
from gerber.reading.units import LENGTH, Dimension, measure

if TYPE_CHECKING:
    from gerber.algebra.letters import Alphabet

RESERVED = ("x", *FUNCTIONS)
_LARGEST = 10**limits.MAGNITUDE
_MOST_CHAINED = 50  # given values, each defined by the next


class UnknownName(BadValue):
    def __init__(self, name: str, declared: Sequence[str]) -> None:
        advice = suggestion(name, declared) or ". Declare it under given or symbols"
        super().__init__(f"{quoted(name)} is neither a declared name nor a unit{advice}")
        self.name = name


class Scope:
    def __init__(self, units: Units, given: Mapping[str, Any], symbols: Sequence[str]) -> None:
        self.units, self.given, self.symbols = units, given, tuple(symbols)
        self.alphabet = _alphabet(symbols) if symbols else None
        self._values: dict[tuple[str, bool], Measured] = {}
        self._pending: list[str] = []

    def declares(self, name: str) -> bool:
        return name in self.given or name in self.symbols

    def number(self, raw: Any, dimension: Dimension | None, in_degrees: bool = False) -> Number:
        """One value in the file's units. Raises BadValue."""
        if type(raw) is int and -_LARGEST <= raw <= _LARGEST:
            return Fraction(raw)
        if type(raw) is float and 1 / _LARGEST < abs(raw) < _LARGEST:
            return from_float(raw)
        terms = self.polynomial(raw, dimension, in_degrees)
        if len(terms) > 1:
            raise BadValue("x can stand only in the intensity of a distributed load")
        return terms[0] if terms else ZERO

    def polynomial(self, raw: Any, dimension: Dimension | None, in_degrees: bool = False) -> Terms:
        try:
            value = self.measured(raw, in_degrees)
        except UnknownName as error:
            if dimension and re.search(rf"\d\s+{re.escape(error.name)}\b", str(raw)):
                error.args = (f"expected {dimension.describe(self.units)}, but {error}",)
            raise
        if dimension and value.dimension and not _fits(value, dimension):
            found, value = value.dimension, self.measured(raw, in_degrees, tight=True)  # "20 kN / 4 m"
            if not _fits(value, dimension):
                raise BadValue(
                    f"expected {dimension.describe(self.units)}, but {quoted(raw)} is {found.describe(self.units)}"
                )
        if any(is_plain(c) and c and not Fraction(1, _LARGEST) <= abs(c) <= _LARGEST for c in value.terms):
            raise out_of_range()
        return value.terms

    def length(self, raw: Any) -> Number:
        try:
            return self.number(raw, LENGTH)
        except BadValue as error:
            raise GerberError(f"cannot read the place {quoted(raw)}: {error}") from None

    def measured(self, raw: Any, in_degrees: bool = False, tight: bool = False) -> Measured:
        if isinstance(raw, Fraction):
            return Measured(poly.trimmed([raw]))
        if self.alphabet and getattr(raw, "alphabet", None) is self.alphabet:
            return Measured((raw,))
        tokens = [part for token in tokenize(as_text(raw)) for part in self._split(token)]
        return Parser(tokens, self._look_up, in_degrees, tight).read()

    def given_value(self, name: str, in_degrees: bool = False) -> Measured:
        if (name, in_degrees) not in self._values:
            if name in self._pending:
                raise BadValue(f'the given value "{name}" is defined by itself')
            if len(self._pending) > _MOST_CHAINED:
                raise BadValue(f"given values refer to each other deeper than the limit of {_MOST_CHAINED}")
            self._pending.append(name)
            try:
                value = self.measured(self.given[name], in_degrees)
                value.constant("a given value")
            except RecursionError:
                raise BadValue("the given values are nested too deeply") from None
            finally:
                self._pending.pop()
            self._values[name, in_degrees] = value._replace(loose=value.loose or not value.dimension)
        return self._values[name, in_degrees]

    def _look_up(self, name: str, in_degrees: bool) -> Measured:
        if self.alphabet and name in self.symbols:
            return Measured((self.alphabet.letter(name),), loose=True)
        if name in self.given:
            return self.given_value(name, in_degrees)
        if name == "x":
            return Measured((ZERO, ONE), loose=True)
        if name in ("pi", "π"):
            return Measured((PI,))
        if name.lower() in ("nan", "inf", "infinity"):
            raise BadValue(f"{'NaN' if name.lower() == 'nan' else 'infinity'} is not a finite number. Write one")
        if unit := measure(name, self.units, in_degrees):
            return Measured((unit[0],), unit[1])
        raise UnknownName(name, [*self.symbols, *self.given])

    def _split(self, token: Token) -> list[Token]:
        """Read "wL" as w·L, where the whole is no name but its pieces are."""
        if not isinstance(token, str) or self.declares(token) or token in FUNCTIONS:
            return [token]
        if token == "X":
            return ["x"]
        pieces: list[Token] = []
        rest = token
        while rest and len(token) < 40:
            ends = [end for end in range(len(rest), 0, -1) if rest[:end] == "x" or self.declares(rest[:end])]
            if not ends:
                break
            pieces.append(rest[: ends[0]])
            rest = rest[ends[0] :]
        is_unit = token in ("mm", "cm", "kN", "Nm", "kNm", "Nmm", "Pa", "MPa", "GPa", "kPa", "ft", "in", "lb")
        return [token] if rest or (is_unit and token != "Pa") else pieces


def _fits(value: Measured, wanted: Dimension) -> bool:
    return value.dimension in (None, wanted) or (value.loose and not (value.dimension or wanted).other)


def as_text(raw: Any) -> str:
    """Any kind of number, NumPy's and SymPy's too, as the expression that means it."""
    if isinstance(raw, str):
        return raw
    if isinstance(raw, bool) or type(raw).__name__.startswith("bool"):
        raise BadValue(f"expected a number, found {str(raw).lower()}")
    if isinstance(raw, numbers.Rational):
        if max(abs(int(raw.numerator)), int(raw.denominator)) > 10**limits.DIGITS:
            raise out_of_range()
        return str(raw)
    if isinstance(raw, float):
        return str(from_float(float(raw)) if math.isfinite(raw) else raw)
    if getattr(raw, "ndim", None) == 0 and hasattr(raw, "__len__"):  # a NumPy array of one number
        return as_text(raw[()])
    if isinstance(raw, numbers.Real | Decimal) or hasattr(raw, "as_expr"):
        return str(raw)
    raise BadValue(f"expected a number or an expression in quotes, found {quoted(raw)}")


def _alphabet(symbols: Sequence[str]) -> Alphabet:
    try:
        from gerber.algebra.letters import Alphabet
    except ImportError:
        raise missing_extra("Working in letters", "sympy", "symbols") from None
    return Alphabet(symbols)
