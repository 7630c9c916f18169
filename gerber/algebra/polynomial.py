"""Polynomials as tuples of coefficients, constant first. The empty tuple is zero."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import TypeAlias

from gerber.algebra.numbers import FLOAT_NOISE, Number, difference, total

Terms: TypeAlias = tuple[Number, ...]


def trimmed(terms: Iterable[Number]) -> Terms:
    kept = list(terms)
    while kept and not kept[-1]:
        kept.pop()
    return tuple(kept)


def evaluate(terms: Terms, x: Number) -> Number:
    if not terms:
        return x - x
    value = terms[-1]
    for coefficient in terms[-2::-1]:
        product = value * x
        value = product + coefficient
        if type(value) is float and abs(value) < FLOAT_NOISE * abs(product):
            value = 0.0
    return value


def add(*polynomials: Terms) -> Terms:
    present = [terms for terms in polynomials if terms]
    if len(present) < 2:
        return trimmed(present[0]) if present else ()
    if type(present[0][0]) is float and len(present) == 2:
        return _sum_in_floats(*present)
    if type(present[0][0]) is float:  # only for floats is adding a zero quicker than leaving it out
        return trimmed([total(column) for column in zip_longest(*present, fillvalue=0.0)])
    return trimmed([total([c for c in column if c is not None]) for column in zip_longest(*present)])


def _sum_in_floats(first: Terms, second: Terms) -> Terms:
    """`total` of each power, written out: envelopes add two polynomials very often."""
    sums: list[Number] = []
    for a, b in zip_longest(first, second, fillvalue=0.0):
        value = a + b
        sums.append(value if abs(value) > FLOAT_NOISE * abs(a) else 0.0)
    return trimmed(sums)


def scale(terms: Terms, factor: Number) -> Terms:
    return tuple([c * factor for c in terms]) if factor else ()


def subtract(a: Terms, b: Terms) -> Terms:
    return add(a, scale(b, -1))


def multiply(a: Terms, b: Terms) -> Terms:
    if len(a) == 1:
        return trimmed(scale(b, a[0]))
    return trimmed(
        total([a[i] * b[power - i] for i in range(len(a)) if 0 <= power - i < len(b)])
        for power in range(len(a) + len(b) - 1 if a and b else 0)
    )


def derivative(terms: Terms) -> Terms:
    return tuple([c * power for power, c in enumerate(terms[1:], 1)])


def antiderivative(terms: Sequence[Number], constant: Number) -> Terms:
    if not terms:
        return (constant,) if constant else ()
    if len(terms) < 3:  # by far the commonest, under no load or a uniform one
        return (constant, terms[0]) if len(terms) == 1 else (constant, terms[0], terms[1] / 2)
    return (constant, *(c / power for power, c in enumerate(terms, 1)))


def area(terms: Terms, length: Number) -> Number:
    """The integral from 0 to length."""
    return evaluate(antiderivative(terms, length - length), length)


def shift(terms: Terms, by: Number) -> Terms:
    """The coefficients of p(x + by)."""
    if len(terms) < 2 or not by:
        return terms
    shifted = list(terms)
    for low in range(len(shifted) - 1):
        for power in range(len(shifted) - 2, low - 1, -1):
            step = shifted[power + 1] * by
            value = shifted[power] + step
            shifted[power] = 0.0 if type(value) is float and abs(value) <= FLOAT_NOISE * abs(step) else value
    return tuple(shifted)


def compose(terms: Terms, inner: Terms) -> Terms:
    """The coefficients of p(inner(x))."""
    if not (terms and inner):
        return trimmed(terms[:1])
    if len(inner) == 1:
        return trimmed([evaluate(terms, inner[0])])
    if inner[1:] == (1,):
        return shift(terms, inner[0])
    composed: Terms = ()
    for coefficient in reversed(terms):
        composed = add(multiply(composed, inner), (coefficient,))
    return composed


def from_ends(length: Number, values: Sequence[Number], slopes: Sequence[Number]) -> Terms:
    """The cubic with these values and slopes at 0 and at length. With no slopes, the straight line."""
    chord = difference(values[1], values[0]) / length
    if not slopes:
        return trimmed([values[0], chord])
    at_start, at_end = difference(slopes[0], chord), difference(slopes[1], chord)  # the angles against the chord
    both = total([at_start, at_end])
    return trimmed([values[0], slopes[0], -total([at_start, both]) / length, both / (length * length)])


def mirror(terms: Terms, length: Number) -> Terms:
    """The coefficients of p(length − x)."""
    return tuple(-c if power % 2 else c for power, c in enumerate(shift(terms, length)))
