"""MathML, TeX and Typst turned back into the text notation, by what each language's own rules say they mean."""

import re
import unicodedata
from xml.etree import ElementTree

_RAISED = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_LOWERED = str.maketrans("0123456789n+−ij", "₀₁₂₃₄₅₆₇₈₉ₙ₊₋ᵢⱼ")


def _fraction(above, below):
    return f"(({above})/({below}))"


def _scripted(base, below="", above=""):
    """A prime comes after the subscript, as in V_B′."""
    if base == "∫":
        return f"∫[{below}, {above}] "
    stem = base.rstrip("′″") if below else base
    if below:
        below = below.translate(_LOWERED) if re.fullmatch(r"[\dnij+−,]+", below) else f"_{below}"
    return stem + below + base[len(stem) :] + above.translate(_RAISED)


def _spaced(text):
    return re.sub(r" *([=≈]) *", r" \1 ", text).strip()


def from_mathml(markup):
    formulas = re.findall(r"<math.*?</math>", markup)
    return _spaced("".join(_element(ElementTree.fromstring(formula)) for formula in formulas))


def _element(element):
    inner = [_element(child) for child in element]
    match element.tag:
        case "mi" | "mn" | "mo" | "mtext":
            return element.text.replace("\N{NO-BREAK SPACE}", " ")
        case "math" | "mrow":
            return "".join(inner)
        case "mfrac":
            return _fraction(*inner)
        case "mspace":
            return ""
        case "msup":
            return _scripted(inner[0], above=inner[1])
        case "msub" | "msubsup":
            return _scripted(*inner)
    raise AssertionError(element.tag)


_TEX_SIGNS = {
    "-": "−", "'": "′", "''": "″", r"\cdot": "·", r"\by": "·", r"\approx": "≈", r"\le": "≤", r"\ge": "≥", r"\int": "∫",
    r"\left": "", r"\right": "", r"\allowbreak": "",
}  # fmt: skip


def from_tex(source):
    tokens = re.findall(r"\\text\{[^}]*\}|\\[A-Za-z]+|''|[^\s$]", source)
    return _spaced(_tex_group([*tokens, "}"][::-1]))


def _tex_group(tokens):
    items = []
    while (token := tokens[-1]) != "}":
        if token in "_^":
            scripts = {}
            while tokens[-1] in "_^":
                place = "below" if tokens.pop() == "_" else "above"
                scripts[place] = _tex_item(tokens)
            items[-1] = _scripted(items[-1], **scripts)
        else:
            items.append(_tex_item(tokens))
    tokens.pop()
    return "".join(items)


def _tex_item(tokens):
    token = tokens.pop()
    if token == "{":
        return _tex_group(tokens)
    if token in (r"\frac", r"\dfrac"):
        return _fraction(_tex_item(tokens), _tex_item(tokens))
    if token == r"\sqrt":
        return f"√({_tex_item(tokens)})"
    if token == r"\bar":
        return _tex_item(tokens) + "\N{COMBINING MACRON}"
    if token.startswith(r"\text"):
        return token[6:-1]
    if token.startswith("\\") and token not in _TEX_SIGNS:
        case = "CAPITAL" if token[1].isupper() else "SMALL"
        return unicodedata.lookup(f"GREEK {case} LETTER {token[1:].removeprefix('var')}")
    return _TEX_SIGNS.get(token, token)


_TYPST_SIGNS = {"-": "−", "dot.op": "·", "prime": "′", "prime.double": "″", "thin": " "}
_TYPST_CALLS = {
    "frac": _fraction,
    "sqrt": lambda square: f"√({square})",
    "macron": lambda letter: letter + "\N{COMBINING MACRON}",
    "class": lambda _kind, content: content,
    "attach": lambda base, br="", tr="": _scripted(base, br, tr),
    "display": str,
    "italic": str,
    "lr": str,
}


def from_typst(source):
    inside = " ".join(re.findall(r"\$(.*?)\$", source))
    tokens = re.findall(r'"[^"]*"|\\.|[a-z]{2,}(?:\.[a-z]+)?[(:_]?|\S', inside)
    return _spaced(_typst_run([*tokens, ")"][::-1]))


def _typst_run(tokens):
    """Up to the comma or bracket that ends it."""
    text = ""
    while tokens[-1] not in ",)":
        token = tokens.pop()
        if token == "(":
            text += f"({_typst_arguments(tokens)[0][0]})"
        elif token == "integral_":
            assert tokens.pop() == "("
            (low,), _ = _typst_arguments(tokens)
            assert (tokens.pop(), tokens.pop()) == ("^", "(")
            text += _scripted("∫", low, *_typst_arguments(tokens)[0])
        elif token[:-1] in _TYPST_CALLS:
            positional, named = _typst_arguments(tokens)
            text += _TYPST_CALLS[token[:-1]](*positional, **named)
        else:
            text += _TYPST_SIGNS.get(token, token.strip('"').removeprefix("\\"))
    return text


def _typst_arguments(tokens):
    positional, named = [], {}
    while True:
        if tokens[-1].endswith(":"):
            name = tokens.pop()[:-1]
            named[name] = _typst_run(tokens)
        else:
            positional.append(_typst_run(tokens))
        if tokens.pop() == ")":
            return positional, named
