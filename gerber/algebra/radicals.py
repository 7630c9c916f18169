"""The positive roots of a polynomial in one letter, in closed form where there is one."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, TypeAlias

import sympy

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, as_fraction, as_letters, is_plain, rounded
from gerber.algebra.roots import crossings

Expr: TypeAlias = Any  # sympy.Expr


def expression(value: Number) -> Expr:
    if is_plain(value):
        return sympy.Rational(*value.as_integer_ratio())
    letters = as_letters(value)
    return sympy.nsimplify(letters.as_expr(), rational=True) if letters.inexact else letters.as_expr()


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
    polynomial = sympy.Poly(factor, letter)
    degree, target = polynomial.degree(), expression(root)
    scale = sympy.factor(polynomial.TC() / polynomial.LC()).as_coeff_Mul()[1] ** sympy.Rational(1, degree)
    scaled = [sympy.cancel(c / polynomial.LC() / scale**k) for k, c in enumerate(polynomial.all_coeffs())]
    decimal = None
    if all(c.is_Rational for c in scaled) and (size := scale.xreplace(values)).is_positive:
        polynomial, target = sympy.Poly(scaled, letter), target / size
        decimal = sympy.Float(str(rounded(Fraction(str(target.evalf(30))), 15)), 15) * scale
    else:
        scale = sympy.Integer(1)
    for candidate in sympy.roots(polynomial, cubics=False, quartics=False):
        if abs((candidate.xreplace(values) - target).evalf(40)) < abs(target) / 10**25:
            return sympy.together(sympy.radsimp(candidate)) * scale, decimal
    return None, decimal
