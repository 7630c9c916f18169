"""Numbers and letters as a book prints them: 2.5, 8/3, ≈ 1.4142, −22PL/405."""

import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from gerber.algebra.numbers import Inexact, InLetters, Monomials, Number, Plain, as_letters, is_plain, rounded
from gerber.algebra.polynomial import Terms
from gerber.algebra.surds import square_roots_in
from gerber.notation.math import ATOM, PRODUCT, Atom, Math, add, given_letter, lift, root, symbol

_SMALL_DENOMINATOR = 60


class LongFraction(Exception):
    """A document that was begun in fractions met a number that they do not suit."""


class Precision(NamedTuple):
    """With `exact`, no fraction is too long to print. `on_trial`, a long one raises LongFraction.

    `in_decimals`, forces and moments share their `places`, so that a difference claims no digits that its terms lack.
    """

    digits: int = 5
    exact: bool = False
    on_trial: bool = False
    in_decimals: bool = False
    places: int | None = None
    length_digits: int = 0  # of the beam: each power of x uses up so many places
    mark: str = "."  # the decimal point or comma
    variable: tuple[str, str] = ("x", "")  # its letter and its number

    @property
    def x(self) -> Math:
        """The variable of polynomials, such as x or x₂."""
        letter, number = self.variable
        return symbol(letter, index=number)

    def number(self, value: Number) -> Math:
        """A short decimal if that is exact, else a fraction if the style allows it, else a rounded decimal."""
        if not value:
            return Math()
        return self._plain(value) if is_plain(value) else _in_letters(self, value, 0)

    @lru_cache(maxsize=4096, typed=True)  # noqa: B019 (a Precision is a small value, not a resource)
    def _plain(self, value: Plain) -> Math:
        if (decimal := self._short_decimal(value)) is not None:
            return _decimal(decimal, self.mark, is_rounded=False)
        if fraction := self._short_fraction(value):
            return _whole(fraction.numerator) / _whole(fraction.denominator)
        return self.decimal(value)

    def amount(self, value: Number, more_places: int = 0) -> Math:
        """A force or a moment."""
        if self.places is None or not value or not is_plain(value) or self._short_decimal(value) is not None:
            return self.number(value)
        digits = self.places + more_places + rounded(value, 15).adjusted() + 1
        if digits < self.digits - 1:  # a small one gets one place more
            digits = max(digits + 1, 1)
        return _decimal(rounded(value, min(digits, self.digits + 2)), self.mark, is_rounded=True)

    def decimal(self, value: Number) -> Math:
        """Never a fraction."""
        if not value or not is_plain(value):
            return self.number(value)
        if (decimal := self._short_decimal(value)) is not None:
            return _decimal(decimal, self.mark, is_rounded=False)
        whole_digits = rounded(value, 1).adjusted() + 1
        return _decimal(
            rounded(value, whole_digits if self.digits < whole_digits < 8 else self.digits), self.mark, is_rounded=True
        )

    @lru_cache(maxsize=4096, typed=True)  # noqa: B019
    def _short_decimal(self, value: Plain) -> Decimal | None:
        if isinstance(value, Inexact):
            return None
        whole = not isinstance(value, float) and value.denominator == 1
        decimal = rounded(value, 12 if whole else self.digits + 1)
        return decimal if (rounded(value, 13) if isinstance(value, float) else value) == decimal else None

    def _short_fraction(self, value: Plain) -> Fraction | None:
        if self.in_decimals or isinstance(value, float | Inexact):
            return None
        if self.on_trial and value.denominator > _SMALL_DENOMINATOR:
            raise LongFraction
        is_short = value.denominator < 1000 and abs(value.numerator) * value.denominator < 10**6
        return Fraction(value) if self.exact or self.on_trial or is_short else None

    def coefficient(self, value: Number, power: int) -> Math:
        """Of that power of x. A higher power gets more places, since x multiplies its rounding error."""
        return self.amount(value, more_places=max(power - 1, 0) * self.length_digits)

    def term(self, coefficient: Number, power: int) -> Math:
        """coefficient·x^power."""
        if not (power and coefficient):
            return self.amount(coefficient)
        if not is_plain(coefficient):
            return _in_letters(self, coefficient, power)
        if self._short_decimal(coefficient) is None and (fraction := self._short_fraction(coefficient)):
            return times(_whole(fraction.numerator), self.x**power) / _whole(fraction.denominator)
        return times(self.coefficient(coefficient, power), self.x**power)

    def polynomial(self, terms: Terms) -> Math:
        """Highest power first, and without its zero terms."""
        return add(self.term(terms[power], power) for power in reversed(range(len(terms))))


def times(left: Math, right: Math) -> Math:
    """A product as in print: no factor 1, and no dot between a number or letter and a single letter."""
    if left.is_unit:
        return -right if left.negative else right
    if not (left and right):
        return Math()
    last, first = left.body[-1], right.body[0]
    after_letter = last.kind == "name" and len(last.text) == 1 and not last.place
    after_number = last.kind == "number" and not last.power
    single = (first.kind == "name" and len(first.text) == 1) or first.kind == "root"
    return left.beside(right) if single and (after_letter or after_number) else left * right


def _whole(value: int) -> Math:
    return Math((Atom("number", str(Decimal(abs(value)))),), negative=value < 0)


def _decimal(value: Decimal, mark: str, is_rounded: bool) -> Math:
    sign, digits, _ = value.as_tuple()
    exponent = value.adjusted()
    plain = -5 < exponent < 9
    text = format(Decimal((0, digits, (exponent if plain else 0) + 1 - len(digits))), "f")
    text = text.rstrip("0").rstrip(".") if "." in text else text
    text = text.replace(".", mark)
    if plain:
        return Math((Atom("number", text),), ATOM, bool(sign), is_rounded)
    scale = Atom("number", "10", power=str(exponent).replace("-", "−"))
    return Math((Atom("number", text), Atom("sign", "·"), scale), PRODUCT, bool(sign), is_rounded)


def _in_letters(precision: Precision, value: Number, power: int) -> Math:
    letters = as_letters(value)
    return _factored(precision, letters.alphabet, letters.inexact, letters, power)


@lru_cache(maxsize=4096)
def _factored(precision: Precision, alphabet: object, inexact: bool, value: InLetters, power: int) -> Math:
    """Equal values print differently in another alphabet, so that is part of the cache's key."""
    coefficient, factors = value.factored()
    if precision.on_trial and coefficient.denominator > _SMALL_DENOMINATOR:
        raise LongFraction
    if precision.in_decimals and len(factors) == 1 and factors[0][1] == 1 and not power:
        return _multiplied_out(precision, coefficient, factors[0][0])
    above, below = _above_and_below(precision, coefficient, inexact)
    return _one_fraction(precision, above, below, factors, inexact, power)


def _above_and_below(precision: Precision, coefficient: Fraction, inexact: bool) -> tuple[Math, Math]:
    """The numbers that stand first above and below the line. A decimal has 1 below it."""
    if inexact and (roots := square_roots_in(coefficient)):  # over one denominator, as in √3·P/2
        common = math.lcm(*(multiple.denominator for _, multiple in roots))
        return add(_with_root(multiple * common, square) for square, multiple in roots), _whole(common)
    is_short = precision.exact or coefficient.denominator < 10**6
    if is_short and not inexact and not precision.in_decimals:
        return _whole(coefficient.numerator), _whole(coefficient.denominator)
    return _coefficient(precision, coefficient, inexact), _whole(1)


def _one_fraction(
    precision: Precision, above: Math, below: Math, factors: Sequence[tuple[Monomials, int]], inexact: bool, power: int
) -> Math:
    """Above the line stand single letters, then the power of x, and last the sums in their brackets."""
    last_factors = [precision.x**power] if power else []
    for monomials, exponent in factors:
        terms = [_with_letters(_coefficient(precision, size, inexact), letters) for size, letters in monomials]
        factor = add(terms) ** abs(exponent)
        if exponent < 0:
            below = times(below, factor)
        elif len(terms) > 1:
            last_factors.append(factor)
        else:
            above = times(above, factor)
    for factor in last_factors:
        above = times(above, factor)
    return above if below == lift(1) else above / below


def _with_letters(term: Math, letters: Mapping[str, int]) -> Math:
    """A number times each letter to its power."""
    for name, exponent in letters.items():
        term = times(term, given_letter(name) ** exponent)
    return term


def _multiplied_out(precision: Precision, coefficient: Fraction, monomials: Monomials) -> Math:
    """27 − 0.002708·EI. Among decimals a common factor would only hide the sizes."""
    terms = []
    for size, letters in sorted(monomials, key=lambda monomial: len(monomial[1])):
        terms.append(_with_letters(precision.decimal(coefficient * size), letters))
    return add(terms)


def _coefficient(precision: Precision, size: Fraction, inexact: bool) -> Math:
    if inexact and (roots := square_roots_in(size)):
        return add(_with_root(multiple, square) for square, multiple in roots)
    return precision.decimal(size) if inexact or size.denominator > 1 else _whole(size.numerator)


def _with_root(multiple: Fraction, square: int) -> Math:
    above = times(_whole(multiple.numerator), root(lift(square))) if square > 1 else _whole(multiple.numerator)
    return above if multiple.denominator == 1 else above / _whole(multiple.denominator)
