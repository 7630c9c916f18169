"""The condition of a design question, such as "M@B = M@C" or "max(M) = -M@B"."""

import re
from typing import Any, NamedTuple

from gerber.algebra.numbers import as_letters, is_plain
from gerber.errors import GerberError
from gerber.messages import sentence
from gerber.reading.fields import quoted
from gerber.reading.scope import Scope
from gerber.reading.tokens import BadValue

_LONGEST = 4000
_SIDE = r"(?:[-+](?=\s*(?:$|[=)|*/+-])))?"
_TERM = (
    rf"(?:(?:[NQMWnqmw]|slope)\s*@\s*(?:\([^()]*\)|[\w.]+){_SIDE}"
    r"|(?:max|min)\s*\(\s*(?:[\w-]+\.)?[NQMw]\s*(?:[,@]\s*[\w-]+\s*)?\)"
    r"|(?:max|min)[\s_]*(?:[\w-]+\.)?[NQMw](?:@[\w-]+)?\b"
    r"|(?:[^\W\d]\w*\.)?[NQMw][_.]?(?:max|min)\b(?:@[\w-]+)?"
    r"|[HVM]_\w+)"
)
_FOUND = re.compile(rf"\|\s*(?P<bars>{_TERM})\s*\||abs\s*\(\s*(?P<abs>{_TERM})\s*\)|(?<![^\W\d])(?P<plain>{_TERM})")


class Term(NamedTuple):
    """A result named in the condition: a quantity, or the `extreme` of a function on a part or the beam."""

    text: str
    absolute: bool
    extreme: str = ""
    letter: str = ""
    part: str = ""


class Condition(NamedTuple):
    """`sides` are SymPy expressions, all to be equal. In them `stand_ins` take the place of the terms."""

    terms: list[Term]
    stand_ins: list[Any]
    sides: list[Any]


def read_condition(text: str, declared: Scope) -> Condition:
    import sympy

    terms: list[Term] = []

    def stand_in(found: re.Match[str]) -> str:
        if declared.declares(found[0]):
            return found[0]
        term = _term(found[found.lastgroup or 0], found.lastgroup != "plain")
        if term not in terms:
            terms.append(term)
        return f"(_term{terms.index(term)})"

    if len(str(text)) > _LONGEST:
        raise GerberError(sentence("the condition is longer than the limit of {limit} characters", limit=_LONGEST))
    sides = re.split("==?", _FOUND.sub(stand_in, str(text).replace("−", "-")))
    if len(sides) < 2 or not terms:
        raise GerberError(
            sentence(
                'the condition {typed} must be an equation on results of the beam, as in "M@B = M@C", "V_A = 2*V_B" '
                'or "max(M) = -M@B"',
                typed=quoted(text),
            )
        )
    names = [f"_term{number}" for number in range(len(terms))]
    scope = Scope(declared.units, declared.given, [*declared.symbols, *names])
    try:
        values = [scope.number(side, None) for side in sides]
    except BadValue as error:
        raise GerberError(
            sentence("cannot read the condition {typed}: {cause}", typed=quoted(text), cause=error)
        ) from None
    expressions = [sympy.Rational(*v.as_integer_ratio()) if is_plain(v) else as_letters(v).as_expr() for v in values]
    return Condition(terms, [sympy.Symbol(name, positive=True) for name in names], expressions)


def _term(text: str, absolute: bool) -> Term:
    if extreme := re.match(r"(max|min)[\s_(]*(?:([\w-]+)\.)?([NQMw])\s*(?:[,@]\s*([\w-]+))?", text):
        return Term(text, absolute, extreme[1], extreme[3], extreme[2] or extreme[4] or "")
    if extreme := re.fullmatch(r"(?:(\w+)\.)?([NQMw])[_.]?(max|min)(?:@([\w-]+))?", text):
        return Term(text, absolute, extreme[3], extreme[2], extreme[1] or extreme[4] or "")
    return Term(text, absolute)
