"""Keeping each symbol to one meaning."""

from collections.abc import Hashable

from gerber.model.structure import Structure

# What stands in for a symbol of ours, when the beam has a letter of that name.
_STAND_INS = {
    "w": "vyu", "W": "GFR", "X": "YZU", "C": "BD", "K": "JD", "A": "SF", "P": "FT", "q": "pg",
    "l": "sd", "a": "ud", "b": "te", "c": "de", "m": "jμ", "n": "iν",
}  # fmt: skip
_ROMAN = (
    (1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC"), (50, "L"), (40, "XL"),
    (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"),
)  # fmt: skip


def free_symbols(structure: Structure) -> dict[str, str]:
    """A stand-in for each symbol that the beam's own letters have taken, as w is when it is the load."""
    taken = {name.rstrip("_0123456789") for name in structure.alphabet.names} if structure.alphabet else set()
    symbols = {}
    for ours in [ours for ours in _STAND_INS if ours in taken]:
        symbols[ours] = next((letter for letter in _STAND_INS[ours] if letter not in taken), ours)
        taken.add(symbols[ours])
    return symbols


def roman(number: int) -> str:
    numeral = ""
    for value, letters in _ROMAN:
        count, number = divmod(number, value)
        numeral += letters * count
    return numeral


class Numbering:
    """Counts through one document: each resultant, cut or constant gets its number when it is first told."""

    def __init__(self) -> None:
        self._numbers: dict[str, dict[Hashable, int]] = {}

    def of(self, kind: str, thing: Hashable) -> int:
        numbers = self._numbers.setdefault(kind, {})
        return numbers.setdefault(thing, len(numbers) + 1)

    def next(self, kind: str) -> int:
        """For a thing that is told only once."""
        return self.of(kind, object())

    def has(self, kind: str, thing: Hashable) -> bool:
        return thing in self._numbers.get(kind, ())

    def is_new(self, kind: str, thing: Hashable) -> bool:
        """True only the first time."""
        is_new = not self.has(kind, thing)
        self.of(kind, thing)
        return is_new
