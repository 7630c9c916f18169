"""Polynomials as tuples of coefficients, constant first. The empty tuple is zero."""

from collections.abc import Iterable, Sequence
from itertools import zip_longest
from typing import TypeAlias

from gerber.algebra.numbers import FLOAT_NOISE, Number, total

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
    columns = zip_longest(*polynomials)
    return trimmed(total([c for c in column if c is not None]) for column in columns)


def scale(terms: Terms, factor: Number) -> Terms:
    return tuple([c * factor for c in terms]) if factor else ()


def subtract(a: Terms, b: Terms) -> Terms:
    return add(a, scale(b, -1))


def multiply(a: Terms, b: Terms) -> Terms:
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
            shifted[power] = total([shifted[power], shifted[power + 1] * by])
    return tuple(shifted)


def mirror(terms: Terms, length: Number) -> Terms:
    """The coefficients of p(length − x)."""
    return tuple(-c if power % 2 else c for power, c in enumerate(shift(terms, length)))
