"""Formulas in Typst's notation."""

from collections.abc import Iterable

from gerber.notation.math import Atom, Math, chunks

_KEPT_WHOLE = 24  # characters
_SIGNS = {"·": "dot.op", "−": "-"} | {sign: f"\\{sign}" for sign in "()⟨⟩/,;"}


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def formula(math: Math, display: bool = False) -> str:
    """A long one is set term by term, so that a line that goes on starts with +, − or =."""
    if len(str(math)) <= _KEPT_WHOLE:
        return f"#box[${_row(math.atoms, display)}$];"
    first, *others = (_row(chunk, display) for chunk in chunks(math))
    return f"#box[${first}$];" + "".join(f'#sym.zws;#box[$"" {row}$];' for row in others)


def _row(atoms: Iterable[Atom], display: bool) -> str:
    return " ".join(_atom(atom, display) for atom in atoms)


def _atom(atom: Atom, display: bool) -> str:
    if atom.kind == "fraction":
        above, below = (_row(half.atoms, display=False) for half in atom.inner)
        fraction = f"frac({above}, {below})"
        return f"display({fraction})" if display else fraction
    if atom.kind == "integral":
        low, high = (_row(limit.atoms, display=False) for limit in atom.inner)
        return f"integral_({low})^({high})"
    subscript = atom.place or atom.suffix
    if subscript:
        subscript = quoted(subscript)
    if atom.kind == "name":
        letters, subscript = atom.numbered or (atom.text, subscript)
        base = _name(letters)
    else:
        base = _base(atom, display)
    return _with_scripts(base, subscript, atom)


def _name(letters: str) -> str:
    if letters == "x̄":
        return "macron(x)"
    if letters.isalpha():
        return " ".join(letters)  # Typst would read EI as one of its own names
    return f"italic({quoted(letters)})"


def _base(atom: Atom, display: bool) -> str:
    """An atom that is no name, without its subscript, mark and power."""
    if atom.kind == "group":
        return f"lr(({_row(atom.inner[0].atoms, display)}))"
    if atom.kind == "root":
        return f"sqrt({_row(atom.inner[0].atoms, display=False)})"
    if atom.kind == "number":  # a decimal comma takes no space after it
        return atom.text.replace(",", r' class("normal", \,) ')
    if atom.kind == "word":
        return _word(atom.text)
    return _SIGNS.get(atom.text, atom.text)


def _word(text: str) -> str:
    if text in ("+", "−"):  # the side of a section: a string would get a space
        return f'class("normal", {_SIGNS.get(text, text)})'
    upright = f'class("normal", {quoted(text.strip())})'
    return f"thin {upright}" if text.startswith(" ") else upright


def _with_scripts(base: str, subscript: str, atom: Atom) -> str:
    prime = {"′": "prime", "″": "prime.double"}.get(atom.mark, "")
    superscript = f"{prime} {atom.power.replace('−', '-')}".strip()
    scripts = ""
    if subscript:
        scripts += f", br: {subscript}"
    if superscript:
        scripts += f", tr: {superscript}"
    return f"attach({base}{scripts})" if scripts else base
