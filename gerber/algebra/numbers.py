"""The kinds of number the engine runs on, and the few questions it asks of them."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any, NamedTuple, Protocol, TypeAlias, TypeGuard, cast


class Operand(Protocol):
    """Whatever a formula can be worked with: a number, a polynomial, or typeset mathematics."""

    def __add__(self, other: Any, /) -> Operand: ...
    def __radd__(self, other: Any, /) -> Operand: ...
    def __sub__(self, other: Any, /) -> Operand: ...
    def __rsub__(self, other: Any, /) -> Operand: ...
    def __mul__(self, other: Any, /) -> Operand: ...
    def __rmul__(self, other: Any, /) -> Operand: ...
    def __truediv__(self, other: Any, /) -> Operand: ...
    def __pow__(self, power: int, /) -> Operand: ...
    def __neg__(self) -> Operand: ...


class Number(Operand, Protocol):
    """A Fraction, a float, or a value in letters. The engine asks no more of a number than this."""

    def __add__(self, other: Any, /) -> Number: ...
    def __radd__(self, other: Any, /) -> Number: ...
    def __sub__(self, other: Any, /) -> Number: ...
    def __rsub__(self, other: Any, /) -> Number: ...
    def __mul__(self, other: Any, /) -> Number: ...
    def __rmul__(self, other: Any, /) -> Number: ...
    def __truediv__(self, other: Any, /) -> Number: ...
    def __rtruediv__(self, other: Any, /) -> Number: ...
    def __pow__(self, power: int, /) -> Number: ...
    def __neg__(self) -> Number: ...
    def __abs__(self) -> Number: ...
    def __lt__(self, other: Any, /) -> bool: ...
    def __le__(self, other: Any, /) -> bool: ...
    def __gt__(self, other: Any, /) -> bool: ...
    def __ge__(self, other: Any, /) -> bool: ...
    def __float__(self) -> float: ...


Plain: TypeAlias = Fraction | float | int
Monomials: TypeAlias = list[tuple[Fraction, dict[str, int]]]


class Factored(NamedTuple):
    """coefficient · Π factor^power, with negative powers below the line."""

    coefficient: Fraction
    factors: list[tuple[Monomials, int]]


class Size(NamedTuple):
    """Of a value in letters."""

    terms: int
    degree: int
    bits: int  # of the longest coefficient


class InLetters(Number, Protocol):
    """What a value in letters can do besides. Its class is in letters.py, which loads SymPy."""

    alphabet: Any
    inexact: bool

    @property
    def letters(self) -> set[str]:
        """The names of those that occur in it."""

    @property
    def size(self) -> Size:
        """How large the expression is, not its value."""

    def __hash__(self) -> int: ...
    def sign(self, use_given: bool) -> int:
        """With `use_given` the letters' given values may decide it. Raises Undecided if nothing does."""

    def at(self, values: Mapping[str, Fraction]) -> Fraction:
        """The value when every letter has one."""

    def factored(self) -> Factored:
        """The factors in the order, and with the signs, in which they are printed."""

    def as_expr(self) -> Any:
        """The value as a SymPy expression in positive symbols."""

    def with_all_digits(self) -> Any:
        """The value as a SymPy expression, in which an irrational number is still a long fraction."""

    def odd_factors(self, terms: tuple[Number, ...]) -> list[tuple[Number, ...]]:
        """The monic factors of odd multiplicity of a polynomial whose coefficients hold these letters."""


ZERO = Fraction(0)
ONE = Fraction(1)
FLOAT_NOISE = 1e-12
_SCALE = 10**50  # irrational numbers are carried to 50 decimals
_INEXACT_NOISE = Fraction(1, 10**36)


class Undecided(Exception):
    """The answer depends on the values of the letters."""


def _spreading(operation: Callable[[Any, Any], Any], reflected: bool = False) -> Callable[[Any, Any], Any]:
    cancels = operation in (operator.add, operator.sub)

    def method(self: Inexact, other: Any) -> Any:
        if not isinstance(other, int | Fraction | float):
            return NotImplemented
        mine, theirs = Fraction(self), other if isinstance(other, float) else Fraction(other)
        result = operation(theirs, mine) if reflected else operation(mine, theirs)
        if not isinstance(result, Fraction):
            return result
        if not result or (cancels and abs(result) < abs(mine) * _INEXACT_NOISE):
            return ZERO
        return Inexact(result)

    return method


class Inexact(Fraction):
    """A very close stand-in for an irrational number. Whatever is computed from it is Inexact too.

    Unlike a float it leaves equilibrium exact, so that a moment at a hinge is still 0.
    """

    __slots__ = ()
    __add__, __radd__ = _spreading(operator.add), _spreading(operator.add, True)
    __sub__, __rsub__ = _spreading(operator.sub), _spreading(operator.sub, True)
    __mul__, __rmul__ = _spreading(operator.mul), _spreading(operator.mul, True)
    __truediv__, __rtruediv__ = _spreading(operator.truediv), _spreading(operator.truediv, True)
    __pow__ = _spreading(operator.pow)

    def __reduce__(self) -> tuple[type[Inexact], tuple[int, int]]:
        return Inexact, (self.numerator, self.denominator)

    def __neg__(self) -> Inexact:
        return Inexact(-self.numerator, self.denominator)

    def __abs__(self) -> Inexact:
        return Inexact(abs(self.numerator), self.denominator)

    def __repr__(self) -> str:
        return format(rounded(self, 15), "g")

    __str__ = __repr__

    def __format__(self, spec: str, /) -> str:
        return format(float(self), spec) if spec else str(self)


PI = Inexact(314159265358979323846264338327950288419716939937511, _SCALE)


def is_plain(value: Number) -> TypeGuard[Plain]:
    """Whether the value is a number, with no letters in it."""
    return isinstance(value, (float, int, Fraction))


def as_letters(value: Number) -> InLetters:
    """A value that is known not to be plain."""
    return cast("InLetters", value)


def as_plain(value: Number) -> Plain:
    """A value that is known to have no letters in it."""
    return cast("Plain", value)


def as_fraction(value: Number) -> Fraction:
    """A value that is known to be plain, and not in floats."""
    return cast("Fraction", value)


def value_at(value: Number, letters: Mapping[str, Fraction]) -> Fraction:
    """The value when each letter has one."""
    return Fraction(value) if is_plain(value) else as_letters(value).at(letters)


def sign(value: Number) -> int:
    """−1, 0 or 1. Letters fall back on their given values, and raise Undecided if those do not settle it."""
    return int(value > 0) - int(value < 0) if is_plain(value) else as_letters(value).sign(use_given=True)


def general_sign(value: Number) -> int:
    """The sign that holds for all positive values of the letters, or Undecided."""
    return sign(value) if is_plain(value) else as_letters(value).sign(use_given=False)


def known_sign(value: Number) -> int | None:
    try:
        return general_sign(value)
    except Undecided:
        return None


def total(values: Sequence[Number], zero: Number = ZERO) -> Number:
    """The sum. Floats that cancel give 0.0, not their rounding noise."""
    if not values:
        return zero
    if type(values[0]) is not float:
        return sum(values[1:], values[0])
    result = sum(values)
    return result if abs(result) > FLOAT_NOISE * max(values) else 0.0


def difference(a: Number, b: Number) -> Number:
    result = a - b
    return 0.0 if type(result) is float and abs(result) <= FLOAT_NOISE * abs(b) else result


def rounded(value: Fraction | float | int, digits: int) -> Decimal:
    """The value to so many significant digits, halves rounded away from zero as at school."""
    context = Context(prec=digits, rounding="ROUND_HALF_UP")
    numerator, denominator = value.as_integer_ratio()
    return context.divide(Decimal(numerator), Decimal(denominator))


def exact_text(value: Number) -> str:
    """The value as a string that reads back: "-60/11", "-22*L*P/405", or 15 digits if it is not rational."""
    if isinstance(value, float):
        return f"{value + 0.0:.15g}"
    if isinstance(value, Inexact) or not isinstance(value, Fraction | int):
        return str(value)
    # Decimal prints integers of any length, where str() stops at Python's limit.
    numerator, denominator = Decimal(value.numerator), Decimal(value.denominator)
    return f"{numerator}" if denominator == 1 else f"{numerator}/{denominator}"


def short_text(value: Number) -> str:
    """The value for a message."""
    return f"{float(value):.10g}" if is_plain(value) else str(value)


def from_float(value: float) -> Fraction:
    """The number that was meant: 0.1 is one tenth, 0.1 + 0.2 is three tenths, 1/3 is a third."""
    numerator, denominator = value.as_integer_ratio()
    if denominator <= 1024 and abs(value) < 1e15:
        return Fraction(numerator, denominator)
    typed = Decimal(repr(value))
    if len(typed.as_tuple().digits) <= 14:
        return Fraction(typed)
    simple = Fraction(value).limit_denominator(10_000)
    if abs(value) < 1e6 and math.isclose(simple, value, rel_tol=1e-13):
        return simple
    return Fraction(Decimal(f"{value:.15g}"))


def square_root(value: Fraction) -> Fraction:
    square = value.numerator * value.denominator
    root = math.isqrt(square)
    if root * root == square and not isinstance(value, Inexact):
        return Fraction(root, value.denominator)
    return Inexact(math.isqrt(square * _SCALE**2), value.denominator * _SCALE)


def sine(degrees: Fraction) -> Fraction:
    """Exact at the angles where the sine is rational."""
    angle = Fraction(degrees) % 360
    if angle > 180:
        return -sine(angle - 180)
    angle = min(angle, 180 - angle)
    if angle in (0, 30, 90):
        return {0: ZERO, 30: ONE / 2, 90: ONE}[int(angle)]
    return _simple_if_close(_sine_by_series(angle))


def _sine_by_series(degrees: Fraction) -> Fraction:
    radians = degrees * Fraction(PI) / 180
    square = int(radians * radians * _SCALE)
    term, series, order = _SCALE, 0, 1
    while term:
        series += term if order % 4 == 1 else -term
        term = term * square // (_SCALE * (order + 1) * (order + 2))
        order += 2
    return Inexact(series * radians // 1, _SCALE)


def cosine(degrees: Fraction) -> Fraction:
    return sine(90 - degrees)


def cotangent(degrees: Fraction) -> Fraction:
    """Exact where it is a simple fraction, as at 45°."""
    return _simple_if_close(cosine(degrees) / sine(degrees))


def arctangent(ratio: Fraction) -> Fraction:
    """In degrees. It is so close that the sine of the angle of a 3:4 slope comes out as exactly 3/5."""
    slope = Fraction(ratio)
    angle = Fraction(math.degrees(math.atan2(slope / (1 + abs(slope)), 1 / (1 + abs(slope)))))  # no float overflows
    for _ in range(2):  # Newton's method, which here triples the digits each time
        sin, cos = Fraction(_sine_by_series(angle)), Fraction(_sine_by_series(90 - angle))
        angle = round(angle - (sin - slope * cos) / (cos + slope * sin) * 180 / Fraction(PI), 50)
    return _simple_if_close(Inexact(angle)) if angle else ZERO


def _simple_if_close(value: Fraction) -> Fraction:
    """The simple fraction that a stand-in matches to 30 digits, if there is one."""
    simple = Fraction(value).limit_denominator(1000)
    return simple if abs(Fraction(value) - simple) * 10**30 < abs(simple) else value
