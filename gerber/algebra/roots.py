"""Where a polynomial changes sign: exactly if the place is rational, else to some 45 digits."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cmp_to_key
from itertools import pairwise

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import ONE, Inexact, Number, Undecided, as_fraction, as_letters, is_plain, sign
from gerber.algebra.polynomial import Terms

_BITS = 160
_FLOAT_EDGE = 1e-9  # a float root this near an end of the interval is that end


def crossings(terms: Terms, length: Number, sign_of: Callable[[Number], int] = sign) -> list[Number]:
    """The places strictly between 0 and length where the polynomial changes sign, in order.

    In letters it raises Undecided where they have no closed form, or where `sign_of` cannot place them.
    """
    if len(terms) < 2:
        return []
    if len(terms) == 2:
        before, after = sign_of(terms[0]), sign_of(poly.evaluate(terms, length))
        return [-terms[0] / terms[1]] if before * after < 0 else []
    on_unit = poly.trimmed(c * length**power for power, c in enumerate(terms))
    if not all(map(is_plain, on_unit)):
        return [t * length for t in _in_letters(on_unit, sign_of)]
    return [t * length for t in _on_unit_interval(on_unit)]


def float_outline(terms: Terms, start: Number, end: Number) -> list[tuple[Number, Number]]:
    """(x, value) at the start, each turning point and the end. It is quick, for bounds, and takes floats only."""
    if len(terms) > 4:
        turns = [start + at for at in crossings(poly.shift(poly.derivative(terms), start), end - start)]
        return [(x, poly.evaluate(terms, x)) for x in (start, *turns, end)]
    a, b, c, d = (*terms, 0.0, 0.0, 0.0, 0.0)[:4]
    turns = [x for x in _simple_roots(b, 2 * c, 3 * d) if start < x < end]
    return [(x, a + x * (b + x * (c + x * d))) for x in (start, *turns, end)]


def _simple_roots(a: Number, b: Number, c: Number) -> list[Number]:
    """Of a + b·x + c·x², in order, by the formula that subtracts no nearly equal floats."""
    discriminant = b * b - 4 * a * c
    if discriminant <= 0:
        return []
    half = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
    return sorted([a / half, half / c]) if c else [a / half]


def _on_unit_interval(terms: Terms) -> list[Number]:
    if len(terms) < 2:
        return []
    floating = isinstance(terms[-1], float)
    one: Number = 1.0 if floating else ONE
    if len(terms) == 2:
        return crossings(terms, one)
    if _keeps_its_sign(terms, sign):
        return []
    # Between its turning points a polynomial is monotonic, so it crosses zero at most once.
    turns = [one - one, *_on_unit_interval(poly.derivative(terms)), one]
    signed = [(t, s) for t in turns if (s := sign(poly.evaluate(terms, t)))]
    bisect = _bisect_floats if floating else _bisect_exactly
    roots = [bisect(terms, low, high, s) for (low, s), (high, other) in pairwise(signed) if s != other]
    return [t for t in roots if _FLOAT_EDGE < t < 1 - _FLOAT_EDGE] if floating else roots


def _bisect_floats(terms: Terms, low: Number, high: Number, low_sign: int) -> Number:
    highest, *lower = reversed(terms)
    for _ in range(53):
        middle, value = (low + high) / 2, highest
        for coefficient in lower:
            value = value * middle + coefficient
        if not value:
            return middle
        low, high = (middle, high) if value * low_sign > 0 else (low, middle)
    return low


def _bisect_exactly(terms: Terms, low: Number, high: Number, low_sign: int) -> Number:
    exact = [as_fraction(c) for c in terms]
    common = math.lcm(*(c.denominator for c in exact))
    whole = [(c.numerator * (common // c.denominator)) << (_BITS * i) for i, c in enumerate(reversed(exact))]
    below, above = int(as_fraction(low) * 2**_BITS), int(as_fraction(high) * 2**_BITS)
    while above - below > 1:
        middle, value = (below + above) // 2, 0
        for coefficient in whole:
            value = value * middle + coefficient
        below, above = (middle, above) if value * low_sign > 0 else (below, middle)
    root = Fraction(above, 2**_BITS)
    simple = root.limit_denominator(10**16)
    if abs(simple - root) < Fraction(1, 10**40) and not poly.evaluate(terms, simple):
        return Inexact(simple) if any(isinstance(c, Inexact) for c in terms) else simple
    return Inexact(root)


def _in_letters(terms: Terms, sign_of: Callable[[Number], int]) -> list[Number]:
    ratios = tuple(c / terms[-1] for c in terms)
    if all(map(is_plain, ratios)):
        return _on_unit_interval(ratios)
    if _keeps_its_sign(terms, sign_of):
        return []
    sample = as_letters(next(c for c in terms if not is_plain(c)))
    roots: list[Number] = []
    for factor in sample.odd_factors(terms):
        if len(factor) == 2 or all(map(is_plain, factor)):
            roots += crossings(factor, ONE, sign_of)
        elif not _keeps_its_sign(factor, sign_of):
            raise Undecided

    def order(a: Number, b: Number) -> int:
        return sign_of(a - b)

    return sorted(roots, key=cmp_to_key(order))


def _keeps_its_sign(terms: Terms, sign_of: Callable[[Number], int]) -> bool:
    """Descartes' rule, with the unit interval mapped onto the positive numbers."""
    mapped = poly.shift(terms[::-1], 1)
    if type(terms[-1]) is float and sign_of is sign:  # the same, but quicker
        return min(mapped) >= 0 or max(mapped) <= 0
    return len({sign_of(c) for c in mapped} - {0}) < 2
