"""A recursive-descent reader for typed expressions. Nothing is ever executed."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from gerber import limits
from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import ONE, ZERO, Inexact, Number, cosine, is_plain, sine, square_root
from gerber.algebra.polynomial import Terms
from gerber.reading.dimensions import PURE, Dimension
from gerber.reading.tokens import BadValue, Token, out_of_range

FUNCTIONS = ("sqrt", "√", "sin", "cos", "tan")
JOINED = "∘"  # between factors typed as one word, which stay together under a division: P/EI
_OPERATORS = ("+", "-", "*", "/", "^", ")", JOINED)
_MOST_BITS = limits.DIGITS * 10 // 3


class Measured(NamedTuple):
    """A polynomial in x with its dimension, which is None if no unit was typed.

    It is `loose` if a bare name is among its factors: that name may stand for any dimension.
    """

    terms: Terms
    dimension: Dimension | None = None
    loose: bool = False

    def number(self) -> Number:
        if len(self.terms) > 1:
            raise BadValue("x can stand only in the intensity of a distributed load")
        return self.terms[0] if self.terms else ZERO

    def constant(self, role: str) -> Number:
        if len(self.terms) > 1:
            raise BadValue(f"x cannot stand in {role}")
        return self.terms[0] if self.terms else ZERO


class Parser:
    """With `tight`, factors side by side bind before a division: 1/2L is then 1/(2L), not L/2."""

    def __init__(
        self, tokens: list[Token], look_up: Callable[[str, bool], Measured], in_degrees: bool, tight: bool
    ) -> None:
        self.tokens = tokens[::-1]
        self.look_up, self.in_degrees, self.tight = look_up, in_degrees, tight
        self.depth = 0

    def read(self) -> Measured:
        if not self.tokens:
            raise BadValue("the value is empty. Write a number")
        value = self._sum()
        if self.tokens:
            raise BadValue('a ")" has no "(" before it')
        return value

    def _take(self, *wanted: str) -> str | None:
        return str(self.tokens.pop()) if self.tokens and self.tokens[-1] in wanted else None

    def _sum(self) -> Measured:
        value = self._product()
        while operator := self._take("+", "-"):
            other = self._product()
            firm = {v.dimension for v in (value, other) if v.dimension is not None and not v.loose}
            if len(firm) > 1:
                raise BadValue("quantities of different dimensions are added")
            terms = (poly.add if operator == "+" else poly.subtract)(value.terms, other.terms)
            dimension = next(iter(firm), value.dimension or other.dimension)
            value = _bounded(Measured(terms, dimension, not firm and (value.loose or other.loose)))
        return value

    def _factor_follows(self) -> bool:
        return bool(self.tokens) and self.tokens[-1] not in _OPERATORS

    def _next_factor(self) -> Measured:
        if isinstance(self.tokens[-1], Fraction):
            raise BadValue("an operator is missing before a number")
        return self._joined()

    def _joined(self) -> Measured:
        value = self._signed()
        while self._take(JOINED):
            value = _multiply(value, self._signed())
        return value

    def _product(self) -> Measured:
        value = self._joined()
        while (operator := self._take("*", "/")) or self._factor_follows():
            other = self._joined() if operator else self._next_factor()
            while operator == "/" and self.tight and self._factor_follows():
                other = _multiply(other, self._next_factor())
            value = _multiply(value, _inverse(other) if operator == "/" else other)
        return value

    def _signed(self) -> Measured:
        self.depth += 1
        if self.depth > limits.NESTING:
            raise BadValue(f"the expression is nested deeper than the limit of {limits.NESTING}")
        if operator := self._take("+", "-"):
            value = self._signed()
            value = value._replace(terms=poly.scale(value.terms, -1 if operator == "-" else 1))
        else:
            value = self._atom()
            if self._take("^"):
                value = _power(value, self._signed())
        self.depth -= 1
        return value

    def _atom(self) -> Measured:
        if not self.tokens:
            raise BadValue("the expression ends too early")
        token = self.tokens.pop()
        if isinstance(token, Fraction):
            return Measured(poly.trimmed([token]))
        if token == "(":
            value = self._sum()
            if not self._take(")"):
                raise BadValue('a "(" is not closed')
            return value
        if token in _OPERATORS:
            raise BadValue(f'a value is missing before "{token}"')
        return self._function(token) if token in FUNCTIONS else self.look_up(token, self.in_degrees)

    def _function(self, name: str) -> Measured:
        if self.tokens and self.tokens[-1] in FUNCTIONS:
            raise BadValue(f"{name} needs its argument in brackets")
        if name in ("sqrt", "√"):
            return _power(self._atom(), Measured((ONE / 2,)))
        outer, self.in_degrees = self.in_degrees, True
        argument = self._atom()
        self._take("°")
        self.in_degrees = outer
        angle = argument.constant(name)
        if not is_plain(angle) or argument.dimension not in (None, PURE):
            raise BadValue(f"{name} takes an angle in degrees, as a number")
        above = Measured(poly.trimmed([cosine(angle) if name == "cos" else sine(angle)]))
        return _multiply(above, _inverse(Measured(poly.trimmed([cosine(angle)])))) if name == "tan" else above


def _bounded(value: Measured) -> Measured:
    if len(value.terms) > limits.DEGREE + 1:
        raise BadValue(f"the polynomial's degree is above the limit of {limits.DEGREE}")
    sizes = [c.size for c in value.terms if not is_plain(c)]
    if sum(size[0] for size in sizes) > limits.LETTER_TERMS or any(size[1] > limits.DEGREE for size in sizes):
        raise BadValue(
            f"the expression in letters is beyond the limit of {limits.LETTER_TERMS} terms or degree {limits.DEGREE}"
        )
    bits = [max(abs(c.numerator), c.denominator).bit_length() for c in value.terms if is_plain(c)]
    if max([0, *bits, *(size[2] for size in sizes)]) > _MOST_BITS:
        raise out_of_range()
    return value


def _multiply(a: Measured, b: Measured) -> Measured:
    dimension = (a.dimension or PURE).times(b.dimension or PURE) if a.dimension or b.dimension else None
    terms = tuple(map(_shortened, poly.multiply(a.terms, b.terms)))
    return _bounded(Measured(terms, dimension, a.loose or b.loose))


def _shortened(value: Number) -> Number:
    """Stop the digits of a stand-in for an irrational number from piling up."""
    if isinstance(value, Inexact) and value.denominator > 10**120:
        return Inexact(value.limit_denominator(10**90)) or value
    return value


def _inverse(value: Measured) -> Measured:
    divisor = value.constant("a denominator")
    if not divisor:
        raise BadValue("division by zero")
    if not is_plain(divisor) and divisor.size[0] > 30:  # it would have to be factored
        raise BadValue("a denominator in letters is beyond the limit of 30 terms")
    return Measured((ONE / divisor,), value.dimension and PURE.times(value.dimension, -1), value.loose)


def _power(base: Measured, raised: Measured) -> Measured:
    exponent = raised.constant("an exponent")
    if not is_plain(exponent) or exponent.denominator > 2 or raised.dimension:
        raise BadValue("an exponent must be a whole number or a half")
    if exponent.denominator == 2:
        base, exponent = _root(base), exponent * 2
    if abs(exponent) > _MOST_BITS:
        raise out_of_range()
    factor, result = _inverse(base) if exponent < 0 else base, Measured((ONE,))
    for bit in bin(abs(int(exponent)))[2:]:
        result = _multiply(result, result)
        if bit == "1":
            result = _multiply(result, factor)
    return result


def _root(value: Measured) -> Measured:
    square = value.constant("a square root")
    if not is_plain(square) or square < 0 or any(power % 2 for power in value.dimension or ()):
        raise BadValue("a square root takes a number that is not negative, without letters")
    dimension = value.dimension and Dimension(*(power // 2 for power in value.dimension))
    return Measured(poly.trimmed([square_root(square)]), dimension, value.loose)
