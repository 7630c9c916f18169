"""Formulas in MathML.

WebKit draws an operator's minus, a stretched or large operator and the sign of <msqrt> from the first font only, and
leaves them out if that font lacks them. Text may come from any font. So these signs are written as text, and are seen
even where a notebook or a quiz drops our styles and our font.
"""

import re
from collections.abc import Iterable
from html import escape

from gerber.notation.math import Atom, Math, members

_SHORT = 24  # characters, which fit a line on any screen


def mathml(math: Math, display: bool = False) -> str:
    """Browsers do not break MathML, so each term is an element of its own."""
    opening = '<math displaystyle="true">' if display else "<math>"
    if len(str(math)) <= _SHORT:
        return f"{opening}{_row(math.atoms)}</math>"
    sides = ["<wbr>".join(f"{opening}{_row(chunk)}</math>" for chunk in side) for side in members(math)]
    if len(sides) > 2 and len(members(math)[0]) == 1:  # a name stays with its first side
        sides[:2] = [sides[0] + sides[1]]
    return "".join(f'<span class="member">{side}</span>' for side in sides)


def mathml_in_a_cell(math: Math) -> str:
    """Even a short equation may break between its sides, so that its table needs less width."""
    sides = members(math)
    if len(str(math)) > _SHORT or len(sides) < 2:
        return mathml(math)
    rows = [_row(atom for chunk in side for atom in chunk) for side in sides]
    return "".join(f'<span class="member"><math>{row}</math></span>' for row in rows)


def _row(atoms: Iterable[Atom]) -> str:
    return f"<mrow>{''.join(map(_atom, atoms))}</mrow>"


def _between_terms(sign: str) -> str:
    if sign == "−":
        return "<mtext>\N{NO-BREAK SPACE}−\N{NO-BREAK SPACE}</mtext>"
    return f'<mo form="infix">{sign}</mo>'


def _is_tall(math: Math) -> bool:
    return any(atom.kind == "fraction" for atom in math.body)


def _bracketed(row: str, is_tall: bool) -> str:
    stretch = "" if is_tall else ' stretchy="false"'
    return f"<mrow><mo{stretch}>(</mo>{row}<mo{stretch}>)</mo></mrow>"


def _root(row: str, is_tall: bool) -> str:
    """√(…). Our styles turn the brackets into a bar, unless what they hold is taller than the sign."""
    if is_tall:
        return f"<mrow><mtext>√</mtext>{_bracketed(row, is_tall)}</mrow>"
    strut = '<mspace height="0.86em"></mspace>'  # lifts the bar to the tip of the sign
    return f'<mrow class="gerber-root"><mtext>√</mtext>{_bracketed(strut + row, is_tall)}</mrow>'


def _atom(atom: Atom) -> str:
    text = escape(atom.text)
    if atom.kind in ("operator", "relation"):
        return _between_terms(text)
    if atom.kind == "fraction":
        return f"<mfrac>{_inner_rows(atom)}</mfrac>"
    if atom.kind == "integral":
        return f'<msubsup><mtext class="gerber-integral">∫</mtext>{_inner_rows(atom)}</msubsup>'
    below = ""
    if atom.kind == "name" and (numbered := atom.numbered):
        text, digits = numbered
        below = f"<mn>{digits}</mn>"
    elif subscript := atom.place or atom.suffix:
        below = f"<mtext>{escape(subscript)}</mtext>"
    base = _base(atom, text)
    if atom.mark:
        gap = '<mspace width="0.15em"></mspace>'  # a slanted letter would hide the prime
        base = f"<mrow>{base}{gap}<mtext>{atom.mark}</mtext></mrow>"
    return _with_scripts(base, below, atom.power)


def _inner_rows(atom: Atom) -> str:
    return "".join([_row(math.atoms) for math in atom.inner])


def _base(atom: Atom, text: str) -> str:
    """The atom without its subscript, mark and power. `text` is escaped already."""
    if atom.kind == "name":
        return _name(text)
    if atom.kind == "number":
        return f"<mn>{text}</mn>"
    if atom.kind == "sign":
        return _sign(text)
    if atom.kind == "word":
        return f"<mtext>{text.replace(' ', '&#160;')}</mtext>"
    content = atom.inner[0]
    if atom.kind == "root":
        return _root(_row(content.atoms), _is_tall(content))
    return _bracketed(_row(content.atoms), _is_tall(content))


def _name(text: str) -> str:
    """Letter by letter, since a browser slants only a single one. Σ and Δ stay upright."""
    letters = ""
    for letter in re.findall(r".\u0304?", text):  # a bar stays with its letter
        if letter in "ΣΔ":
            letters += f'<mi mathvariant="normal">{letter}</mi>'
        else:
            letters += f"<mi>{letter}</mi>"
    return f"<mrow>{letters}</mrow>" if len(text) > 1 else letters


def _sign(text: str) -> str:
    if text == "−":
        return "<mtext>−</mtext>"
    space = "0.1em" if text == "·" else "0"
    return f'<mo lspace="{space}" rspace="{space}" stretchy="false">{text}</mo>'


def _with_scripts(base: str, below: str, power: str) -> str:
    if below and power:
        return f"<msubsup>{base}{below}<mn>{power}</mn></msubsup>"
    if below:
        return f"<msub>{base}{below}</msub>"
    if power:
        return f"<msup>{base}<mn>{power}</mn></msup>"
    return base
