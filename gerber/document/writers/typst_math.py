"""Formulas in Typst's notation."""

from collections.abc import Iterable

from gerber.notation.math import Atom, Math, chunks

# As an operator, a line could break at the dot of a product.
DEFINITIONS = '#let by = math.class("normal", [#h(0.15em)#sym.dot.op#h(0.15em)])'
_SLASH = r'class("normal", \/)'


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def formula(math: Math, display: bool = False) -> str:
    rows = [_row(chunk, display) for chunk in chunks(math)]
    # Typst breaks a formula at operators only, so a long product gets a place to break of its own.
    written = (
        "$" + "".join((r"$#sym.zws;$" if row.startswith(("by ", _SLASH)) else " ") + row for row in rows).strip() + "$"
    )
    return written if display or len(str(math)) > 20 else f"#box[{written}];"


def _row(atoms: Iterable[Atom], display: bool) -> str:
    return " ".join(_atom(atom, display) for atom in atoms)


def _atom(atom: Atom, display: bool) -> str:
    inner = [_row(math.atoms, display and atom.kind == "group") for math in atom.inner]
    below = quoted(atom.place or atom.suffix) if atom.place or atom.suffix else ""
    if atom.kind == "fraction":
        return f"display(frac({inner[0]}, {inner[1]}))" if display else f"frac({inner[0]}, {inner[1]})"
    if atom.kind == "integral":
        return f"integral_({inner[0]})^({inner[1]})"
    if atom.kind == "group":
        base = f'class("normal", lr(({inner[0]})))'  # one piece, which no line breaks
    elif atom.kind == "root":
        base = f"sqrt({inner[0]})"
    elif atom.kind == "name":
        text, below = atom.numbered or (atom.text, below)
        base = "macron(x)" if text == "x̄" else " ".join(text) if text.isalpha() else f"italic({quoted(text)})"
    elif atom.kind == "word":
        upright = f'class("normal", {quoted(atom.text.strip())})'
        base = f"thin {upright}" if atom.text.startswith(" ") else upright
    else:
        base = {"·": "by", "(": r"\(", ")": r"\)", "/": _SLASH, ",": r"\,", "−": "-"}.get(atom.text, atom.text)
    above = atom.power.replace("−", "-") or {"′": "prime", "″": "prime.double"}.get(atom.mark, "")
    scripts = "".join(f", {key}: {value}" for key, value in (("br", below), ("tr", above)) if value)
    return f"attach({base}{scripts})" if scripts else base
