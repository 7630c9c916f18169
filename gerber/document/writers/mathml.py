"""Formulas in MathML.

WebKit draws an operator's minus, a stretched or large operator and the sign of <msqrt> from the first font only, and
leaves them out if that font lacks them. Text may come from any font. So these signs are written as text, and are seen
even where a notebook or a quiz drops our styles and our font.
"""

import re
from collections.abc import Iterable
from html import escape

from gerber.notation.math import Atom, Math, members


def mathml(math: Math, display: bool = False) -> str:
    """Browsers do not break MathML, so each term is an element of its own."""
    opening = '<math displaystyle="true">' if display else "<math>"
    if len(str(math)) <= 24:
        return f"{opening}{_row(math.atoms)}</math>"
    sides = ["<wbr>".join(f"{opening}{_row(chunk)}</math>" for chunk in side) for side in members(math)]
    if len(sides) > 2 and len(members(math)[0]) == 1:  # a name stays with its first side
        sides[:2] = [sides[0] + sides[1]]
    return "".join(f'<span class="member">{side}</span>' for side in sides)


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
    text, inner = escape(atom.text), [_row(math.atoms) for math in atom.inner]
    if atom.kind in ("operator", "relation"):
        return _between_terms(text)
    if atom.kind == "fraction":
        return f"<mfrac>{''.join(inner)}</mfrac>"
    if atom.kind == "integral":
        return f'<msubsup><mtext class="gerber-integral">∫</mtext>{"".join(inner)}</msubsup>'
    below = f"<mtext>{escape(atom.place or atom.suffix)}</mtext>" if atom.place or atom.suffix else ""
    if atom.kind == "name":
        if numbered := atom.numbered:
            text, below = numbered[0], f"<mn>{numbered[1]}</mn>"
        base = "".join(
            f'<mi mathvariant="normal">{c}</mi>' if c in "ΣΔ" else f"<mi>{c}</mi>"
            for c in re.findall(r".\u0304?", text)
        )
        base = f"<mrow>{base}</mrow>" if len(text) > 1 else base
    elif atom.kind == "group":
        base = _bracketed(inner[0], _is_tall(atom.inner[0]))
    elif atom.kind == "root":
        base = _root(inner[0], _is_tall(atom.inner[0]))
    elif atom.kind == "sign" and text == "−":
        base = "<mtext>−</mtext>"
    elif atom.kind == "sign":
        space = "0.1em" if text == "·" else "0"
        base = f'<mo lspace="{space}" rspace="{space}" stretchy="false">{text}</mo>'
    else:
        base = f"<mn>{text}</mn>" if atom.kind == "number" else f"<mtext>{text.replace(' ', '&#160;')}</mtext>"
    if atom.mark:
        gap = '<mspace width="0.15em"></mspace>'  # a slanted letter would hide the prime
        base = f"<mrow>{base}{gap}<mtext>{atom.mark}</mtext></mrow>"
    above = f"<mn>{atom.power}</mn>" if atom.power else ""
    if below and above:
        return f"<msubsup>{base}{below}{above}</msubsup>"
    if below:
        return f"<msub>{base}{below}</msub>"
    return f"<msup>{base}{above}</msup>" if above else base
