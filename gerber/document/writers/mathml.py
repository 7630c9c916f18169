"""Formulas in MathML."""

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


def _atom(atom: Atom) -> str:
    text, inner = escape(atom.text), [_row(math.atoms) for math in atom.inner]
    if atom.kind in ("operator", "relation"):
        return f'<mo form="infix">{text}</mo>'
    if atom.kind == "fraction":
        return f"<mfrac>{''.join(inner)}</mfrac>"
    if atom.kind == "integral":
        return f"<msubsup><mo>∫</mo>{''.join(inner)}</msubsup>"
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
        stretch = "" if any(a.kind == "fraction" for a in atom.inner[0].body) else ' stretchy="false"'
        base = f"<mrow><mo{stretch}>(</mo>{inner[0]}<mo{stretch}>)</mo></mrow>"
    elif atom.kind == "root":
        base = f"<msqrt>{inner[0]}</msqrt>"
    elif atom.kind == "sign":
        space = "0.1em" if text == "·" else "0"
        base = f'<mo lspace="{space}" rspace="{space}" stretchy="false">{text}</mo>'
    else:
        base = f"<mn>{text}</mn>" if atom.kind == "number" else f"<mtext>{text.replace(' ', '&#160;')}</mtext>"
    if atom.mark:
        base = f"<mrow>{base}<mtext>{atom.mark}</mtext></mrow>"
    above = f"<mn>{atom.power}</mn>" if atom.power else ""
    if below and above:
        return f"<msubsup>{base}{below}{above}</msubsup>"
    if below:
        return f"<msub>{base}{below}</msub>"
    return f"<msup>{base}{above}</msup>" if above else base
