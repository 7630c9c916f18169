"""Typed text to tokens: numbers in any local spelling, names and operators."""

import re
from fractions import Fraction
from typing import TypeAlias

from gerber import limits
from gerber.messages import sentence
from gerber.reading.expressions.spelling import standard_form

Token: TypeAlias = Fraction | str


class BadValue(Exception):
    """A value cannot be read. The caller knows the file and the key, and adds them."""


_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]{1,3}(?:[\s'’][0-9]{3})+(?![0-9])|[0-9]+|(?=[.,][0-9]))(?:[.,][0-9]+)*\.?)"
    r"(?:[eE](?P<exponent>[-+]?[0-9]+))?"
    r"|(?P<name>°[CF]?|√|[^\W\d]\w*)|(?P<operator>\*\*|[-+*/^()])|(?P<other>\S))"
)


def tokenize(text: str, literally: bool = False) -> list[Token]:
    if len(text) > limits.EXPRESSION_LENGTH:
        limit = limits.EXPRESSION_LENGTH
        raise BadValue(sentence("the expression is longer than the limit of {limit} characters", limit=limit))
    tokens: list[Token] = []
    for match in _TOKEN.finditer(standard_form(text, literally)):
        if match["other"]:
            raise BadValue(
                sentence("the character {typed} has no meaning in an expression", typed=repr(match["other"]))
            )
        if match["number"]:
            tokens.append(_number(match["number"], match["exponent"] or "0"))
        else:
            tokens.append(match["name"] or match["operator"].replace("**", "^"))
    return tokens


def _number(typed: str, exponent: str) -> Fraction:
    digits = re.sub(r"[\s'’]", "", typed)
    if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", typed):
        as_decimal, as_whole = typed.replace(",", "."), typed.replace(",", "")
        raise BadValue(
            sentence(
                '"{typed}" is ambiguous: the comma may mark decimals or thousands. Write {as_decimal} or {as_whole}',
                typed=typed,
                as_decimal=as_decimal,
                as_whole=as_whole,
            )
        )
    if re.fullmatch(r"[0-9]*[.,]?[0-9]*", digits):
        digits = digits.replace(",", ".")
    elif re.fullmatch(r"[0-9]{1,3}(,[0-9]{3})+(\.[0-9]*)?", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[0-9]{1,3}(\.[0-9]{3})+(,[0-9]*)?", digits):
        digits = digits.replace(".", "").replace(",", ".")
    else:
        raise BadValue(sentence('"{typed}" is not a number', typed=typed[:40]))
    if len(exponent) > 6 or len(digits) + abs(int(exponent)) > limits.DIGITS:
        raise out_of_range()
    return Fraction(digits) * Fraction(10) ** int(exponent)


def out_of_range() -> BadValue:
    return BadValue(
        sentence(
            "the number is beyond the limit: its size must lie between 1e-{power} and 1e{power}, with at most "
            "{digits} digits",
            power=limits.MAGNITUDE,
            digits=limits.DIGITS,
        )
    )
