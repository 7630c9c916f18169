"""Points in letters whose order nothing settles are taken in the order that they are listed in."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import TYPE_CHECKING

from gerber.algebra.numbers import Number, Undecided, sign, value_at

if TYPE_CHECKING:
    from gerber.algebra.letters import Alphabet


def assume_listed_order(places: Sequence[Number], alphabet: "Alphabet") -> bool:
    """Tell the alphabet that the places rise. False if that settles nothing, or cannot be so."""
    gaps = [right - left for left, right in pairwise(places)]
    signs = [_known_sign(gap) for gap in gaps]
    if None not in signs or -1 in signs or 0 in signs or _has_provable_order(places):
        return False
    for gap in gaps:
        if _known_sign(gap) is None:
            alphabet.assume_positive(gap)
    for values in _trial_values(alphabet):
        try:
            if all(value_at(gap, values) > 0 for gap in gaps):
                alphabet.drawn_at = values
                return True
        except ZeroDivisionError:
            continue
    alphabet.forget_assumptions()
    return False


def _has_provable_order(places: Sequence[Number]) -> bool:
    try:
        sorted(places)
    except Undecided:
        return False
    return True


def _known_sign(value: Number) -> int | None:
    try:
        return sign(value)
    except Undecided:
        return None


def _trial_values(alphabet: "Alphabet") -> Iterator[dict[str, Fraction]]:
    """Values to draw the beam at: simple ones, shrunk or stretched to fit those that are given."""
    simple = alphabet.simplest_values()
    for power in sorted(range(-40, 41), key=abs):
        yield {name: value * Fraction(2) ** power for name, value in simple.items()} | alphabet.given
