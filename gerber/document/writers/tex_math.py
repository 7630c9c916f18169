"""Formulas in TeX notation, for LaTeX and for Markdown."""

import re
from collections.abc import Callable, Iterable

from gerber.notation.math import Atom, Math

_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon varphi chi psi omega"
)
SYMBOLS = {
    "−": "-", "·": r"\cdot ", "≈": r"\approx ", "≤": r"\le ", "≥": r"\ge ", "⇒": r"\Rightarrow ", "×": r"\times ",
    "′": "'", "″": "''", "∫": r"\int ", "✓": r"\checkmark ", "→": r"\to ", "√": r"\surd ", "Σ": r"\Sigma ",
    "⟨": r"\langle ", "⟩": r"\rangle ",
    "Δ": r"\Delta ", "Γ": r"\Gamma ", "Θ": r"\Theta ", "Λ": r"\Lambda ", "Φ": r"\Phi ", "Ω": r"\Omega ",
} | {letter: f"\\{name} " for letter, name in zip("αβγδεζηθικλμνξπρστυφχψω", _GREEK.split())}  # fmt: skip


def tex(atoms: Iterable[Atom], escape: Callable[[str], str], display: bool = False) -> str:
    """`escape` makes the user's words safe inside \\text."""
    return "".join(_atom(atom, escape, display) for atom in atoms).strip()


def _symbols(text: str) -> str:
    return "".join(SYMBOLS.get(character, character) for character in text)


def _words(text: str, escape: Callable[[str], str]) -> str:
    """Upright text. The dots, signs and powers of units and places stay mathematics."""
    raised = {"²": "{}^2", "³": "{}^3", "·": r"{\cdot}", "−": "{-}"}
    return "".join(raised.get(run) or rf"\text{{{escape(run)}}}" for run in re.split("([²³·−])", text) if run)


def _atom(atom: Atom, escape: Callable[[str], str], display: bool) -> str:
    if atom.kind == "fraction":
        above, below = (tex(half.atoms, escape) for half in atom.inner)
        command = r"\dfrac" if display else r"\frac"
        return f"{command}{{{above}}}{{{below}}}"
    if atom.kind == "integral":
        low, high = (tex(limit.atoms, escape) for limit in atom.inner)
        return rf"\int_{{{low}}}^{{{high}}}"
    subscript = _words(atom.place, escape) if atom.place else _symbols(atom.suffix)
    if atom.kind == "name":
        letters, subscript = atom.numbered or (atom.text, subscript)
        base = _name(letters, escape)
    else:
        base = _base(atom, escape, display)
    return _with_scripts(base, subscript, atom)


def _name(letters: str, escape: Callable[[str], str]) -> str:
    """A name with a letter that TeX has no symbol for is set as text."""
    if letters == "x̄":
        return r"\bar{x}"
    if all(letter in SYMBOLS or (letter.isascii() and letter.isalnum()) for letter in letters):
        return _symbols(letters)
    return _words(letters, escape)


def _base(atom: Atom, escape: Callable[[str], str], display: bool) -> str:
    """An atom that is no name, without its subscript, mark and power."""
    if atom.kind == "group":
        return _bracketed(atom.inner[0], escape, display)
    if atom.kind == "root":
        return rf"\sqrt{{{tex(atom.inner[0].atoms, escape)}}}"
    if atom.kind == "number":
        return atom.text.replace(",", "{,}")
    if atom.kind == "word":
        return _words(atom.text, escape)
    if atom.kind in ("operator", "relation"):
        return f" {_symbols(atom.text).strip()} "
    return _symbols(atom.text)


def _bracketed(content: Math, escape: Callable[[str], str], display: bool) -> str:
    inside = tex(content.atoms, escape, display)
    if any(atom.kind == "fraction" for atom in content.body):
        return rf"\left({inside}\right)"
    return f"({inside})"


def _with_scripts(base: str, subscript: str, atom: Atom) -> str:
    below = f"_{{{subscript}}}" if subscript else ""
    above = f"^{{{_symbols(atom.power)}}}" if atom.power else ""
    return base + below + _symbols(atom.mark) + above
