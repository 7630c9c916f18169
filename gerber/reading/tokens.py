"""Typed text to tokens: numbers in any local spelling, names and operators."""

import re
from fractions import Fraction
from typing import TypeAlias

from gerber import limits

Token: TypeAlias = Fraction | str


class BadValue(Exception):
    """A value cannot be read. The caller knows the file and the key, and adds them."""


_SIGNS = str.maketrans("−–—‐‑·⋅×∙÷[]⁄", "-----****/()/")
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_VULGAR = {"½": "1/2", "⅓": "1/3", "⅔": "2/3", "¼": "1/4", "¾": "3/4", "⅛": "1/8"}
_TOKEN = re.compile(
    r"\s*(?:(?P<number>(?:[0-9]{1,3}(?:[\s'’][0-9]{3})+(?![0-9])|[0-9]+|(?=[.,][0-9]))(?:[.,][0-9]+)*\.?)"
    r"(?:[eE](?P<exponent>[-+]?[0-9]+))?"
    r"|(?P<name>°[CF]?|√|[^\W\d]\w*)|(?P<operator>\*\*|[-+*/^()])|(?P<other>\S))"
)


def tokenize(text: str) -> list[Token]:
    if len(text) > limits.EXPRESSION_LENGTH:
        raise BadValue(f"the expression is longer than the limit of {limits.EXPRESSION_LENGTH} characters")
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: f"^({m[0].translate(_RAISED)})", text.translate(_SIGNS))
    text = re.sub(r"([0-9]*) ?([½⅓⅔¼¾⅛])", lambda m: f"({m[1] or 0}+{_VULGAR[m[2]]})", text)
    text = re.sub(r"\b(kips?|lbf?|k|kN|N)-(ft|in|mm|m)\b", r"\1*\2", text)
    text = re.sub(r"\b(kN|N)\.(mm|m)\b", r"\1*\2", text)
    tokens: list[Token] = []
    for match in _TOKEN.finditer(text.strip().strip("“”„‘’\"'")):
        if match["other"]:
            raise BadValue(f"the character {match['other']!r} has no meaning in an expression")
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
            f'"{typed}" is ambiguous: the comma may mark decimals or thousands. Write {as_decimal} or {as_whole}'
        )
    if re.fullmatch(r"[0-9]*[.,]?[0-9]*", digits):
        digits = digits.replace(",", ".")
    elif re.fullmatch(r"[0-9]{1,3}(,[0-9]{3})+(\.[0-9]*)?", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[0-9]{1,3}(\.[0-9]{3})+(,[0-9]*)?", digits):
        digits = digits.replace(".", "").replace(",", ".")
    else:
        raise BadValue(f'"{typed[:40]}" is not a number')
    if len(exponent) > 6 or len(digits) + abs(int(exponent)) > limits.DIGITS:
        raise out_of_range()
    return Fraction(digits) * Fraction(10) ** int(exponent)


def out_of_range() -> BadValue:
    return BadValue(
        f"the number is beyond the limit: its size must lie between 1e-{limits.MAGNITUDE} and "
        f"1e{limits.MAGNITUDE}, with at most {limits.DIGITS} digits"
    )
