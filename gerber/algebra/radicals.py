"""The positive roots of a polynomial in one letter, in closed form where there is one."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, TypeAlias

import sympy

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, as_fraction, as_letters, is_plain, rounded
from gerber.algebra.roots import crossings
from gerber.algebra.surds import square_roots_in

Expr: TypeAlias = Any  # sympy.Expr
_LONG = 10**40  # an irrational number is kept to 50 digits
_NOISE = sympy.Rational(1, 10**36)


def expression(value: Number) -> Expr:
    if is_plain(value):
        return sympy.Rational(*value.as_integer_ratio())
    return as_letters(value).with_all_digits()


def is_inexact(value: Expr) -> bool:
    """Whether it holds a long fraction that stands in for an irrational number, such as a sine."""
    return any(max(abs(number.p), number.q) > _LONG for number in value.atoms(sympy.Rational))


def cleared(left: Expr, right: Expr) -> Expr:
    """What must be zero for the two to be equal, with no denominator."""
    if not (is_inexact(left) or is_inexact(right)):
        return sympy.fraction(sympy.cancel(left - right))[0]
    left_above, left_below = sympy.fraction(sympy.together(left))
    right_above, right_below = sympy.fraction(sympy.together(right))
    first = sympy.expand(left_above * right_below).as_coefficients_dict()
    second = sympy.expand(right_above * left_below).as_coefficients_dict()
    terms = []
    for letters in {*first, *second}:
        remainder = first[letters] - second[letters]
        if abs(remainder) > abs(first[letters]) * _NOISE:  # two equal sines may differ in their last digits
            terms.append(remainder * letters)
    return sympy.Add(*terms)


def readable(value: Expr) -> Expr:
    """Factored. Long fractions give way to square roots where they stand for such, and else to decimals."""
    if not is_inexact(value):
        return sympy.factor(value)
    above, below = sympy.fraction(sympy.together(value))
    scale = _leading_number(below)
    return _shortened(above / scale) / _shortened(below / scale)


def readable_equation(side: Expr, letter: Expr) -> Expr:
    """The left side of "= 0". One with long fractions is divided by the number in its highest term."""
    if not is_inexact(side):
        return side
    return _shortened(side / _leading_number(sympy.Poly(side, letter).LC()))


def _leading_number(polynomial: Expr) -> Expr:
    return sympy.expand(polynomial).as_ordered_terms()[0].as_coeff_Mul()[0]


def _shortened(polynomial: Expr) -> Expr:
    terms = sympy.expand(polynomial).as_coefficients_dict()
    return sympy.Add(*(_short_number(number) * letters for letters, number in terms.items()))


def _short_number(number: Expr) -> Expr:
    if not is_inexact(number):
        return number
    value = Fraction(number.p, number.q)
    if roots := square_roots_in(value):
        return sympy.Add(*(expression(multiple) * sympy.sqrt(square) for square, multiple in roots))
    return _decimal(value)


def _decimal(value: Fraction) -> Expr:
    return sympy.Float(str(rounded(value, 15)), 15)


def factors_in(equation: Expr, letter: Expr) -> list[Expr]:
    """The irreducible factors of its numerator that hold the letter, other than the letter itself."""
    factors = sympy.factor_list(sympy.fraction(sympy.together(equation))[0])[1]
    return [factor for factor, _ in factors if factor.has(letter) and factor != letter]


def real_roots(factor: Expr, letter: Expr, values: Mapping[Expr, Expr]) -> list[Fraction]:
    """With the other letters at these values."""
    numeric = sympy.Poly(factor.xreplace(values), letter)
    if numeric.degree() < 1:
        return []
    terms = tuple(Fraction(int(c.p), int(c.q)) for c in reversed(numeric.sqf_part().all_coeffs()))
    bound = 2 + max(abs(c / terms[-1]) for c in terms) // 1
    found = []
    for sign in (-1, 1):
        mirrored = tuple(c * sign**power for power, c in enumerate(terms))
        found += [sign * as_fraction(root) for root in crossings(poly.trimmed(mirrored), Fraction(bound))]
    return sorted(found)


def closed_form(factor: Expr, letter: Expr, values: Mapping[Expr, Expr], root: Fraction) -> tuple[Expr, Expr | None]:
    """The root in letters, and as a decimal times letters. The first is None if radicals do not give it."""
    if is_inexact(factor):
        return _inexact_form(readable_equation(factor, letter), letter, values, root)
    polynomial = sympy.Poly(factor, letter)
    degree, target = polynomial.degree(), expression(root)
    scale = sympy.factor(polynomial.TC() / polynomial.LC()).as_coeff_Mul()[1] ** sympy.Rational(1, degree)
    scaled = [sympy.cancel(c / polynomial.LC() / scale**k) for k, c in enumerate(polynomial.all_coeffs())]
    decimal = None
    if all(c.is_Rational for c in scaled) and (size := scale.xreplace(values)).is_positive:
        polynomial, target = sympy.Poly(scaled, letter), target / size
        decimal = _decimal(Fraction(str(target.evalf(30)))) * scale
    else:
        scale = sympy.Integer(1)
    for candidate in sympy.roots(polynomial, cubics=False, quartics=False):
        if abs((candidate.xreplace(values) - target).evalf(40)) < abs(target) / 10**25:
            return sympy.together(sympy.radsimp(candidate)) * scale, decimal
    return None, decimal


def _inexact_form(side: Expr, letter: Expr, values: Mapping[Expr, Expr], root: Fraction) -> tuple[Expr, Expr | None]:
    """As `closed_form`, for an equation that holds square roots or decimals."""
    has_other_letters = side.free_symbols != {letter}
    decimal = None if has_other_letters else _decimal(root)
    coefficients = sympy.Poly(side, letter).all_coeffs()
    candidates = []
    if len(coefficients) == 2:
        candidates = [-coefficients[1] / coefficients[0]]
    elif len(coefficients) == 3:
        a, b, c = coefficients
        candidates = [(-b + sign * sympy.sqrt(sympy.factor(b**2 - 4 * a * c))) / (2 * a) for sign in (1, -1)]
    for candidate in candidates:
        if abs((candidate.xreplace(values) - expression(root)).evalf(20)) > float(root) / 10**9:
            continue
        if not candidate.has(sympy.Float):
            return sympy.expand(sympy.radsimp(candidate)), decimal
        if has_other_letters:
            return None, candidate.evalf(15)
    return None, decimal
