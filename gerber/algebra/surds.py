"""Recognising the square roots that the sines of 30°, 45° and 60° leave in a number."""

from fractions import Fraction
from functools import lru_cache

_SQUARES = (1, 2, 3, 6)
_DIGITS = 42  # of the 50 that an irrational number is kept to
_LARGEST = 10**6  # five whole numbers of this size match so many digits only if the match is real


@lru_cache(maxsize=4096)
def square_roots_in(value: Fraction) -> list[tuple[int, Fraction]] | None:
    """The value as a + b·√2 + c·√3 + d·√6: each square with its multiple. None if it is no such number."""
    import mpmath

    with mpmath.workdps(_DIGITS):
        terms = [mpmath.mpf(value.numerator) / value.denominator, *map(mpmath.sqrt, _SQUARES)]
        if not 1 / _LARGEST < abs(terms[0]) < _LARGEST:
            return None
        relation = mpmath.pslq(terms, tol=mpmath.mpf(10) ** (4 - _DIGITS), maxcoeff=_LARGEST, maxsteps=2000)
    if not relation or not relation[0]:
        return None
    return [(square, Fraction(-multiple, relation[0])) for square, multiple in zip(_SQUARES, relation[1:]) if multiple]
