"""Numbers for the things that a document names one after another."""

from collections.abc import Hashable

_ROMAN = (
    (1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC"), (50, "L"), (40, "XL"),
    (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"),
)  # fmt: skip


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
        """The thing's number among those of its kind. A new one gets the next, counting from 1."""
        numbers = self._numbers.setdefault(kind, {})
        return numbers.setdefault(thing, len(numbers) + 1)

    def next(self, kind: str) -> int:
        """For a thing that is told only once."""
        return self.of(kind, object())

    def has(self, kind: str, thing: Hashable) -> bool:
        """Whether the thing has a number yet. Asking gives it none."""
        return thing in self._numbers.get(kind, ())

    def is_new(self, kind: str, thing: Hashable) -> bool:
        """True only the first time."""
        is_new = not self.has(kind, thing)
        self.of(kind, thing)
        return is_new
