"""A recursive-descent reader for typed expressions. Nothing is ever executed."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from gerber import limits
from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import (
    ONE,
    ZERO,
    Inexact,
    Number,
    arctangent,
    as_fraction,
    as_letters,
    cosine,
    is_plain,
    sine,
    square_root,
)
from gerber.algebra.polynomial import Terms
from gerber.messages import sentence
from gerber.reading.expressions.dimensions import PURE, Dimension
from gerber.reading.expressions.tokens import BadValue, Token, out_of_range

ARCTANGENT = "tan⁻¹"  # typed as atan or arctan, which a file may also declare as names of its own
FUNCTIONS = ("sqrt", "√", "sin", "cos", "tan", ARCTANGENT)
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
        """As a whole value outside a distributed load. Raises BadValue if it holds x."""
        if len(self.terms) > 1:
            raise BadValue(sentence("x can stand only in the intensity of a distributed load"))
        return self.terms[0] if self.terms else ZERO

    def constant(self) -> Number:
        """As a part of an expression that cannot vary, such as an exponent. Raises BadValue if it holds x."""
        if len(self.terms) > 1:
            raise BadValue(sentence("x cannot stand in an exponent, a root, an angle, a denominator or a given value"))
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
        """The value of all the tokens, which it uses up. Raises BadValue."""
        if not self.tokens:
            raise BadValue(sentence("the value is empty. Write a number"))
        value = self._sum()
        if self.tokens:
            raise BadValue(sentence('a ")" has no "(" before it'))
        return value

    def _take(self, *wanted: str) -> str | None:
        return str(self.tokens.pop()) if self.tokens and self.tokens[-1] in wanted else None

    def _sum(self) -> Measured:
        value = self._product()
        while operator := self._take("+", "-"):
            other = self._product()
            firm = {v.dimension for v in (value, other) if v.dimension is not None and not v.loose}
            if len(firm) > 1:
                raise BadValue(sentence("quantities of different dimensions are added"))
            terms = (poly.add if operator == "+" else poly.subtract)(value.terms, other.terms)
            dimension = next(iter(firm), value.dimension or other.dimension)
            value = _bounded(Measured(terms, dimension, not firm and (value.loose or other.loose)))
        return value

    def _factor_follows(self) -> bool:
        return bool(self.tokens) and self.tokens[-1] not in _OPERATORS

    def _next_factor(self) -> Measured:
        if isinstance(self.tokens[-1], Fraction):
            raise BadValue(sentence("an operator is missing before a number"))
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
            raise BadValue(sentence("the expression is nested deeper than the limit of {limit}", limit=limits.NESTING))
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
            raise BadValue(sentence("the expression ends too early"))
        token = self.tokens.pop()
        if isinstance(token, Fraction):
            return Measured(poly.trimmed([token]))
        if token == "(":
            value = self._sum()
            if not self._take(")"):
                raise BadValue(sentence('a "(" is not closed'))
            return value
        if token in _OPERATORS:
            raise BadValue(sentence('a value is missing before "{token}"', token=token))
        return self._function(token) if token in FUNCTIONS else self.look_up(token, self.in_degrees)

    def _function(self, name: str) -> Measured:
        if self.tokens and self.tokens[-1] in FUNCTIONS:
            raise BadValue(sentence("{name} needs its argument in brackets", name=name))
        if name in ("sqrt", "√"):
            return _power(self._atom(), Measured((ONE / 2,)))
        if name == ARCTANGENT:
            return self._arctangent()
        outer, self.in_degrees = self.in_degrees, True
        argument = self._atom()
        self._take("°")
        self.in_degrees = outer
        angle = argument.constant()
        if not is_plain(angle) or argument.dimension not in (None, PURE):
            raise BadValue(sentence("{name} takes an angle in degrees, as a number", name=name))
        angle = as_fraction(angle)
        above = Measured(poly.trimmed([cosine(angle) if name == "cos" else sine(angle)]))
        return _multiply(above, _inverse(Measured(poly.trimmed([cosine(angle)])))) if name == "tan" else above

    def _arctangent(self) -> Measured:
        has_brackets = self.tokens[-1:] == ["("]  # else atan 3/4 would be a quarter of atan(3)
        argument = self._atom()
        self._take("°", "deg", "rad")  # it is an angle already
        slope = argument.constant()
        if not (has_brackets and is_plain(slope)) or argument.dimension not in (None, PURE):
            raise BadValue(sentence("atan takes the rise over the run, in bare numbers, as in atan(3/4)"))
        degrees = Measured(poly.trimmed([arctangent(as_fraction(slope))]))
        return _multiply(degrees, self.look_up("°", self.in_degrees))


def _bounded(value: Measured) -> Measured:
    if len(value.terms) > limits.DEGREE + 1:
        raise BadValue(sentence("the polynomial's degree is above the limit of {limit}", limit=limits.DEGREE))
    sizes = [as_letters(c).size for c in value.terms if not is_plain(c)]
    if sum(size.terms for size in sizes) > limits.LETTER_TERMS or any(size.degree > limits.DEGREE for size in sizes):
        raise BadValue(
            sentence(
                "the expression in letters is beyond the limit of {terms} terms or degree {degree}",
                terms=limits.LETTER_TERMS,
                degree=limits.DEGREE,
            )
        )
    bits = [max(abs(c.numerator), c.denominator).bit_length() for c in value.terms if isinstance(c, Fraction)]
    if max([0, *bits, *(size.bits for size in sizes)]) > _MOST_BITS:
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
    divisor = value.constant()
    if not divisor:
        raise BadValue(sentence("division by zero"))
    if not is_plain(divisor) and as_letters(divisor).size.terms > 30:  # it would have to be factored
        raise BadValue(sentence("a denominator in letters is beyond the limit of 30 terms"))
    return Measured((ONE / divisor,), value.dimension and PURE.times(value.dimension, -1), value.loose)


def _power(base: Measured, raised: Measured) -> Measured:
    exponent = raised.constant()
    if not isinstance(exponent, Fraction) or exponent.denominator > 2 or raised.dimension:
        raise BadValue(sentence("an exponent must be a whole number or a half"))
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
    square = value.constant()
    if not isinstance(square, Fraction) or square < 0 or any(power % 2 for power in value.dimension or ()):
        raise BadValue(sentence("a square root takes a number that is not negative, without letters"))
    dimension = value.dimension and Dimension(*(power // 2 for power in value.dimension))
    return Measured(poly.trimmed([square_root(square)]), dimension, value.loose)
