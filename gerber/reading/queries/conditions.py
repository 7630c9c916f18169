"""The condition of a design question, such as "M@B = M@C" or "max(M) = -M@B"."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from gerber.errors import GerberError
from gerber.messages import sentence
from gerber.model.course import OPPOSITE_EXTREME, Course
from gerber.reading.course.course_names import function_names, in_our_names, reaction_names, with_decimal_points
from gerber.reading.expressions.scope import Scope
from gerber.reading.expressions.tokens import BadValue
from gerber.reading.raw_values import quoted

_LONGEST = 4000
_SIDE = r"(?:[-+](?=\s*(?:$|[=)|*/+-])))?"


def _terms(course: Course, points: Sequence[str]) -> re.Pattern[str]:
    """Finds each result that is named. Its groups say whether its size is meant."""
    function = "(?:" + "|".join([*map(re.escape, function_names(course)), "[NQMw]"]) + ")"
    reactions = "|".join(re.escape(name) for name in reaction_names(course, points))
    term = (
        rf"(?:(?:{function}|[Wnqm]|slope)\s*@\s*(?:\([^()]*\)|[\w.]+){_SIDE}"
        rf"|(?:max|min)\s*\(\s*(?:[\w-]+\.)?{function}\s*(?:[,@]\s*[\w-]+\s*)?\)"
        rf"|(?:max|min)[\s_]*(?:[\w-]+\.)?{function}(?:@[\w-]+)?\b"
        rf"|(?:[^\W\d]\w*\.)?{function}[_.]?(?:max|min)\b(?:@[\w-]+)?"
        rf"|(?:{reactions})\b|[HVMR]_\w+)"
    )
    return re.compile(rf"\|\s*(?P<bars>{term})\s*\||abs\s*\(\s*(?P<abs>{term})\s*\)|(?<![^\W\d])(?P<plain>{term})")


class NamedResult(NamedTuple):
    """A result named in the condition: a quantity, or the `extreme` of a function on a part or the beam."""

    text: str
    absolute: bool
    extreme: str = ""
    letter: str = ""
    part: str = ""


class Condition(NamedTuple):
    """`sides` are SymPy expressions, all to be equal. In them `stand_ins` take the place of the terms."""

    terms: list[NamedResult]
    stand_ins: list[Any]
    sides: list[Any]


def read_condition(text: str, declared: Scope, course: Course, points: Sequence[str]) -> Condition:
    """A function under the course's name for it has the course's sign."""
    import sympy

    from gerber.algebra.radicals import expression

    terms: list[NamedResult] = []

    def stand_in(found: re.Match[str]) -> str:
        if declared.declares(found[0]):
            return found[0]
        term, sign = _term(found[found.lastgroup or 0], found.lastgroup != "plain", course, points)
        if term not in terms:
            terms.append(term)
        return f"(_term{terms.index(term)})" if sign > 0 or term.absolute else f"(-_term{terms.index(term)})"

    if len(str(text)) > _LONGEST:
        raise GerberError(sentence("the condition is longer than the limit of {limit} characters", limit=_LONGEST))
    typed = with_decimal_points(str(text)) if course.decimal == "," else str(text)
    sides = re.split("==?", _terms(course, points).sub(stand_in, typed.replace("−", "-")))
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
    expressions = [expression(value) for value in values]
    return Condition(terms, [sympy.Symbol(name, positive=True) for name in names], expressions)


def _term(text: str, absolute: bool, course: Course, points: Sequence[str]) -> tuple[NamedResult, int]:
    """In our names and signs, and the sign with which it stands for what was typed."""
    names = function_names(course)
    function = "(?P<letter>" + "|".join([*map(re.escape, names), "[NQMw]"]) + ")"
    found = re.match(
        rf"(?P<which>max|min)[\s_(]*(?:(?P<part>[\w-]+)\.)?{function}\s*(?:[,@]\s*(?P<on>[\w-]+))?", text
    ) or re.fullmatch(rf"(?:(?P<part>\w+)\.)?{function}[_.]?(?P<which>max|min)(?:@(?P<on>[\w-]+))?", text)
    typed = found["letter"] if found else text.partition("@")[0].strip()
    sign = course.sense(names[typed]) if typed in names else 1
    if not found:
        return NamedResult(in_our_names(text, course, points), absolute), sign
    which = found["which"] if sign > 0 else OPPOSITE_EXTREME[found["which"]]
    return NamedResult(text, absolute, which, names.get(typed, typed), found["part"] or found["on"] or ""), sign
