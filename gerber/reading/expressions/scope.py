"""The names a file declares, and the reading of every value with them."""

from __future__ import annotations

import contextlib
import math
import numbers
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import partial
from itertools import islice, product
from typing import TYPE_CHECKING, Any, NamedTuple

from gerber import limits
from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import ONE, PI, ZERO, Number, from_float
from gerber.algebra.polynomial import Terms
from gerber.errors import GerberError, needing_extra
from gerber.messages import sentence
from gerber.model.structure import Units
from gerber.reading.expressions.dimensions import LENGTH, PURE, Dimension
from gerber.reading.expressions.parser import FUNCTIONS, Measured, Parser
from gerber.reading.expressions.spelling import with_a_point_for_the_apostrophe
from gerber.reading.expressions.tokens import BadValue, Token, out_of_range, tokenize
from gerber.reading.expressions.unit_table import Unit, lookalikes
from gerber.reading.expressions.units import angle_size, size_in, unit_named
from gerber.reading.expressions.words import follows_a_number, with_words_parted
from gerber.reading.raw_values import quoted
from gerber.reading.suggestions import suggestion, with_advice

if TYPE_CHECKING:
    from gerber.algebra.letters import Alphabet

RESERVED = ("x", *FUNCTIONS)
_LARGEST = 10**limits.MAGNITUDE
_MOST_CHAINED = 50  # given values, each defined by the next
_MOST_READINGS = 64
_LIKELIER_A_NAME = ("t", "k", "kp", "Mp", "т")  # units only where a number stands before them


class UnknownName(BadValue):
    def __init__(self, name: str, declared: Sequence[str]) -> None:
        advice = suggestion(name, declared) or sentence("Declare it under given or symbols")
        super().__init__(
            with_advice(sentence("{name} is neither a declared name nor a unit", name=quoted(name)), advice)
        )
        self.name = name


class Reading(NamedTuple):
    """One way to take a typed value.

    `lookalikes` pairs words with the units that they are taken for. With `tight`, "20 kN / 4 m" divides by 4 m.
    `literally` is the last resort, which every file of format 1 passes: see `standard_form`.
    """

    lookalikes: tuple[tuple[str, Unit], ...] = ()
    tight: bool = False
    literally: bool = False


class Scope:
    def __init__(self, units: Units, given: Mapping[str, Any], symbols: Sequence[str], literally: bool = False) -> None:
        self.units, self.given, self.symbols, self.literally = units, given, tuple(symbols), literally
        self.alphabet = _alphabet(symbols) if symbols else None
        self._given_values: dict[tuple[str, bool, Reading], Measured] = {}

    def declares(self, name: str) -> bool:
        """Whether the beam has that name under given or symbols."""
        return name in self.given or name in self.symbols

    def number(self, raw: Any, dimension: Dimension | None, in_degrees: bool = False) -> Number:
        """One value in the file's units. Raises BadValue."""
        if type(raw) is int and -_LARGEST <= raw <= _LARGEST:
            return Fraction(raw)
        if type(raw) is float and 1 / _LARGEST < abs(raw) < _LARGEST:
            return from_float(raw)
        return self.read(raw, dimension, in_degrees)[0].number()

    def length(self, raw: Any) -> Number:
        """A place that is asked about, in the beam's unit of length. Raises GerberError."""
        try:
            return self.number(raw, LENGTH)
        except BadValue as error:
            raise GerberError(
                sentence("cannot read the place {typed}: {cause}", typed=quoted(raw), cause=error)
            ) from None

    def read(self, raw: Any, dimension: Dimension | None, in_degrees: bool = False) -> tuple[Measured, Reading]:
        """The value, by the first reading that gives it the dimension. Raises BadValue."""
        try:
            found = self._fitting(raw, dimension, in_degrees, Reading(literally=self.literally))
        except BadValue as error:
            other = self._by_lookalikes(raw, dimension, in_degrees) or self._literally(raw, dimension, in_degrees)
            if other is None:
                raise self._explained(error, raw, dimension) from None
            found = other
        if any(
            isinstance(c, Fraction) and c and not Fraction(1, _LARGEST) <= abs(c) <= _LARGEST for c in found[0].terms
        ):
            raise out_of_range()
        return found

    def _fitting(
        self, raw: Any, dimension: Dimension | None, in_degrees: bool, reading: Reading
    ) -> tuple[Measured, Reading]:
        value = self.measured(raw, in_degrees, reading)
        if dimension is None or value.dimension is None or _fits(value, dimension):
            return value, reading
        reading = reading._replace(tight=True)
        if _fits(tight := self.measured(raw, in_degrees, reading), dimension):
            return tight, reading
        raise WrongDimension(
            sentence(
                "expected {wanted}, but {value} is {found}",
                wanted=dimension.describe(self.units),
                value=quoted(raw),
                found=value.dimension.describe(self.units),
            ),
            value.dimension,
        )

    def _by_lookalikes(
        self, raw: Any, dimension: Dimension | None, in_degrees: bool
    ) -> tuple[Measured, Reading] | None:
        """Units in the wrong letter case count where only one choice of them has the right dimension."""
        try:
            words = sorted(self._unit_words(raw, set()))
        except (BadValue, RecursionError):
            return None
        if not words:
            return None
        fitting: dict[Terms, tuple[Measured, Reading]] = {}
        for units in islice(product(*map(lookalikes, words)), _MOST_READINGS):
            with contextlib.suppress(BadValue):
                value, reading = self._fitting(raw, dimension, in_degrees, Reading(tuple(zip(words, units))))
                if dimension is None:  # a given value is read again where it is used
                    return value, reading
                if value.dimension == dimension:
                    fitting[value.terms] = value, reading
        return next(iter(fitting.values())) if len(fitting) == 1 else None

    def _unit_words(self, raw: Any, visited: set[str]) -> set[str]:
        """The words that resemble units, in a value and in the given values that it uses."""
        words = set()
        tokens = self._tokens(raw, literally=False)
        for position, token in enumerate(tokens):
            if not isinstance(token, str) or token in visited or token in self.symbols:
                continue
            if token in self.given:
                visited.add(token)
                words |= self._unit_words(self.given[token], visited)
            elif lookalikes(token) and follows_a_number(tokens, position):
                words.add(token)
        return words

    def _literally(self, raw: Any, dimension: Dimension | None, in_degrees: bool) -> tuple[Measured, Reading] | None:
        try:
            return self._fitting(raw, dimension, in_degrees, Reading(literally=True))
        except BadValue:
            return None

    def _explained(self, error: BadValue, raw: Any, dimension: Dimension | None) -> BadValue:
        if isinstance(raw, str) and re.search(r"(?<![^\W\d])(?:tons?|tn)\b", raw, re.IGNORECASE):
            return BadValue(
                sentence(
                    '"ton" may be the tonne of 9.81 kN, the US ton of 2000 lb or the British ton of 2240 lb. '
                    "Write {tonne}, {short} or {long}",
                    **{
                        slot: quoted(re.sub(r" *(?<![^\W\d])(?:tons?|tn)\b", unit, raw, flags=re.IGNORECASE))
                        for slot, unit in (("tonne", " t"), ("short", " * 2000 lb"), ("long", " * 2240 lb"))
                    },
                )
            )
        if isinstance(error, UnknownName) and re.search(rf"(?=\w\w){re.escape(error.name)}\(\s*\d", str(raw)):
            return BadValue(
                sentence(
                    "{name} is no function that can be read. Write it with sqrt, sin, cos, tan or atan",
                    name=quoted(error.name),
                )
            )
        if isinstance(raw, str) and (with_a_point := with_a_point_for_the_apostrophe(raw)):
            return BadValue(
                sentence(
                    "the apostrophe in {typed} is read as feet. If it marks decimals, write {other}",
                    typed=quoted(raw),
                    other=quoted(with_a_point),
                )
            )
        if isinstance(error, WrongDimension) and error.found.other:  # Pint knows a unit for nearly any two letters
            return BadValue(with_advice(str(error), sentence("If it holds names, declare them under given or symbols")))
        if isinstance(error, UnknownName) and dimension and re.search(rf"\d\s+{re.escape(error.name)}\b", str(raw)):
            error.args = (
                sentence("expected {wanted}, but {cause}", wanted=dimension.describe(self.units), cause=error),
            )
        return error

    def _tokens(self, raw: Any, literally: bool) -> list[Token]:
        return with_words_parted(tokenize(as_text(raw), literally), self.declares, literally)

    def measured(self, raw: Any, in_degrees: bool, reading: Reading, pending: tuple[str, ...] = ()) -> Measured:
        """The value by one reading. `pending` names the given values that wait for it."""
        if isinstance(raw, Fraction):
            return Measured(poly.trimmed([raw]))
        if self.alphabet and getattr(raw, "alphabet", None) is self.alphabet:
            return Measured((raw,))
        tokens = self._tokens(raw, reading.literally)
        for position, token in enumerate(tokens):
            is_free = token in _LIKELIER_A_NAME and not self.declares(str(token)) and token not in self.units
            if is_free and not follows_a_number(tokens, position):
                raise UnknownName(str(token), [*self.symbols, *self.given])
        return Parser(tokens, partial(self._look_up, reading, pending), in_degrees, reading.tight).read()

    def check_given(self, name: str) -> Reading:
        """How a given value can be read. Raises BadValue if it cannot."""
        reading, raw = Reading(literally=self.literally), self.given[name]
        try:
            self._given_value(name, False, reading, ())
        except BadValue as error:
            found = self._by_lookalikes(raw, None, False) or self._literally(raw, None, False)
            if found is None:
                raise self._explained(error, raw, None) from None
            value, reading = found
            value.constant()
        return reading

    def _given_value(self, name: str, in_degrees: bool, reading: Reading, pending: tuple[str, ...]) -> Measured:
        key = name, in_degrees, reading._replace(tight=False)
        if key not in self._given_values:
            if name in pending:
                raise BadValue(sentence('the given value "{name}" is defined by itself', name=name))
            if len(pending) > _MOST_CHAINED:
                raise BadValue(
                    sentence("given values refer to each other deeper than the limit of {limit}", limit=_MOST_CHAINED)
                )
            try:
                value = self.measured(self.given[name], in_degrees, key[2], (*pending, name))
                value.constant()
            except RecursionError:
                raise BadValue(sentence("the given values are nested too deeply")) from None
            self._given_values[key] = value._replace(loose=value.loose or not value.dimension)
        return self._given_values[key]

    def _look_up(self, reading: Reading, pending: tuple[str, ...], name: str, in_degrees: bool) -> Measured:
        if self.alphabet and name in self.symbols:
            return Measured((self.alphabet.letter(name),), loose=True)
        if name in self.given:
            return self._given_value(name, in_degrees, reading, pending)
        if name == "x":
            return Measured((ZERO, ONE), loose=True)
        if name in ("pi", "π"):
            return Measured((PI,))
        if name.lower() in ("nan", "inf", "infinity"):
            raise BadValue(
                sentence("{value} is not a finite number. Write one", value="NaN" if name.lower() == "nan" else "∞")
            )
        if (size := angle_size(name, in_degrees)) is not None:
            return Measured((size,), PURE)
        if unit := dict(reading.lookalikes).get(name) or unit_named(name, reading.literally or name in self.units):
            return Measured((size_in(unit, self.units),), unit.dimension)
        raise UnknownName(name, [*self.symbols, *self.given])


class WrongDimension(BadValue):
    def __init__(self, message: str, found: Dimension) -> None:
        super().__init__(message)
        self.found = found


def _fits(value: Measured, wanted: Dimension) -> bool:
    return value.dimension in (None, wanted) or (value.loose and not (value.dimension or wanted).other)


def as_text(raw: Any) -> str:
    """Any kind of number, NumPy's and SymPy's too, as the expression that means it."""
    if isinstance(raw, str):
        return raw
    if hasattr(raw, "magnitude") and hasattr(raw, "units"):  # a quantity of Pint's
        return f"{as_text(raw.magnitude)} {raw.units:C}".removesuffix(" dimensionless").replace(" 1/", "/")
    if isinstance(raw, bool) or type(raw).__name__.startswith("bool"):
        raise BadValue(sentence("expected a number, found {typed}", typed=str(raw).lower()))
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
    raise BadValue(sentence("expected a number or an expression in quotes, found {typed}", typed=quoted(raw)))


def _alphabet(symbols: Sequence[str]) -> Alphabet:
    with needing_extra(sentence("Working in letters"), "sympy", "symbols"):
        from gerber.algebra.letters import Alphabet
    return Alphabet(symbols)
