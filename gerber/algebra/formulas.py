"""Calculations as data: a formula with its operands.

A formula is an ordinary function that uses only + − × ÷ and powers. Called with numbers it gives the value, and called
with typeset symbols or numbers it gives the line that a book prints. So the two cannot disagree.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias, cast

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, Operand, total
from gerber.algebra.polynomial import Terms

Formula: TypeAlias = Callable[..., Operand]


@dataclass(slots=True)
class Calculation:
    """The formula's value, times a `weight` such as EI₀/EI."""

    formula: Formula
    operands: Mapping[str, Number]
    weight: Number = 1

    @property
    def value(self) -> Number:
        """The formula worked out with its operands, and weighted."""
        value: Number = self.formula(**self.operands)  # type: ignore[assignment]
        return value if self.weight == 1 else value * self.weight


@dataclass(frozen=True)
class Curve:
    """A polynomial in x, as an operand."""

    terms: Terms

    def __add__(self, other: Curve | Number) -> Curve:
        return Curve(poly.add(self.terms, _terms_of(other)))

    def __sub__(self, other: Curve | Number) -> Curve:
        return Curve(poly.subtract(self.terms, _terms_of(other)))

    def __rsub__(self, other: Number) -> Curve:
        return -self + other

    def __mul__(self, other: Curve | Number) -> Curve:
        return Curve(poly.multiply(self.terms, _terms_of(other)))

    def __truediv__(self, divisor: Number) -> Curve:
        return Curve(tuple(c / divisor for c in self.terms))

    def __pow__(self, power: int) -> Curve:
        return self if power == 1 else self * self ** (power - 1)

    def __neg__(self) -> Curve:
        return self * -1

    __radd__, __rmul__ = __add__, __mul__


def _terms_of(operand: Curve | Number) -> Terms:
    return operand.terms if isinstance(operand, Curve) else poly.trimmed([operand])


def variable(one: Number) -> Curve:
    """x itself, in the kind of number that `one` is."""
    return Curve((one - one, one))


class Function(NamedTuple):
    """A formula whose value is a polynomial in x."""

    formula: Formula
    operands: Mapping[str, Number | Curve]

    @property
    def terms(self) -> Terms:
        """The polynomial's coefficients, from the constant upward."""
        return _terms_of(cast("Curve | Number", self.formula(**self.operands)))


class Integral(NamedTuple):
    """Of the formula times its `weight`, from `start` to `end`, and then divided by `divisor`."""

    formula: Formula
    operands: Mapping[str, Number | Curve]
    start: Number
    end: Number
    weight: Number = 1
    divisor: Number | None = None

    @property
    def value(self) -> Number:
        """Integrated term by term, with no numerical quadrature."""
        # Each curve is moved to the start first, which keeps floats accurate on a short stretch.
        moved = {
            name: Curve(poly.shift(operand.terms, self.start)) if isinstance(operand, Curve) else operand
            for name, operand in self.operands.items()
        }
        integrand = cast("Curve", self.formula(**moved))
        value = poly.area(integrand.terms, self.end - self.start) * self.weight
        return value if self.divisor is None else value / self.divisor


Working: TypeAlias = Calculation | Integral


def sum_of(workings: Sequence[Working], zero: Number) -> Number:
    return workings[0].value if len(workings) == 1 else total([working.value for working in workings], zero)


def itself(value: Operand) -> Operand:
    return value


def product(first: Operand, second: Operand) -> Operand:
    return first * second
