"""The symbols of a course, as it types them: T or F_Q for a function, and A_y or R_A for a reaction."""

from __future__ import annotations

import re
from typing import NamedTuple

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "epsilon": "ε", "zeta": "ζ", "eta": "η", "theta": "θ",
    "kappa": "κ", "lambda": "λ", "mu": "μ", "nu": "ν", "xi": "ξ", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ",
    "psi": "ψ", "omega": "ω", "Delta": "Δ", "Theta": "Θ", "Phi": "Φ", "Omega": "Ω",
}  # fmt: skip
_GREEK_NAMES = {letter: name for name, letter in GREEK.items()}
_VARIANTS = str.maketrans("ϕϑ", "φθ")
_LETTER = "|".join([*GREEK, "[A-Za-zα-ωΓΔΘΛΦΩ]"])
_SYMBOL = re.compile(rf"({_LETTER})_?\{{?([A-Za-z0-9]{{0,4}})\}}?")
ANY_POINT = "A"  # stands for the point in the name of a reaction
_LOOK_LATIN = str.maketrans("АВСЕНКМОРТХасеорхΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "ABCEHKMOPTXaceopxABEZHIKMNOPTYX")  # Cyrillic, Greek


def in_latin(word: str) -> str:
    """With each Cyrillic or Greek letter that looks like a Latin one replaced by it."""
    return word.translate(_LOOK_LATIN)


class Symbol(NamedTuple):
    letter: str
    subscript: str = ""

    def __str__(self) -> str:
        return f"{self.letter}_{self.subscript}" if self.subscript else self.letter

    @property
    def spellings(self) -> list[str]:
        """The ways to type it, the printed one first."""
        letters = dict.fromkeys([self.letter, _GREEK_NAMES.get(self.letter, self.letter)])
        if not self.subscript:
            return list(letters)
        return [letter + joint + self.subscript for letter in letters for joint in ("_", "")]


def symbol_from(text: str) -> Symbol | None:
    """F_Q, FQ, δ or delta. None if it is no symbol."""
    found = _SYMBOL.fullmatch(text.translate(_VARIANTS))
    if not found or ("_" not in text and len(found[2]) > 2):  # a word, such as "shear"
        return None
    return Symbol(GREEK.get(found[1], found[1]), found[2])


class Pattern(NamedTuple):
    """How one kind of reaction is named. With no `letter`, the point itself is the letter, as in A_y."""

    letter: str
    before: str = ""  # the subscripts around the point
    after: str = ""

    def at(self, point: str) -> Symbol:
        """The symbol of that reaction at the point of this name."""
        if self.letter:
            return Symbol(self.letter, self.before + point + self.after)
        return Symbol(point, self.after)

    def __str__(self) -> str:
        return str(self.at(ANY_POINT))


def pattern_from(text: str) -> Pattern | None:
    """From the name at a point A. None unless it holds the A once."""
    symbol = symbol_from(text)
    if symbol is None or not symbol.subscript or "".join(symbol).count(ANY_POINT) != 1:
        return None
    if symbol.letter == ANY_POINT:
        return Pattern("", after=symbol.subscript)
    before, _, after = symbol.subscript.partition(ANY_POINT)
    return Pattern(symbol.letter, before, after)
