"""Numbers such as 1.500. The point marks decimals here, but thousands in countries that write a decimal comma."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from gerber.messages import Message
from gerber.reading.problems import Where
from gerber.reading.raw_values import quoted

_NUMBER = r"(?<![\w.,])(?P<whole>[1-9][0-9]{0,2})\.(?P<rest>[0-9]{3})(?![0-9.,]|[eE][-+]?[0-9])"
_SMALL_UNIT = re.compile(r" *(?:N|daN|kg|kgf|kp|mm|cm|kN/cm|MPa|Н|кг|кгс|мм|см)(?![^\W\d²⁴])")
_WITH_VALUES = ("given", "points", "supports", "hinges", "sliders", "EI", "loads", "train")
_MOST_LINES = 10


class WithDecimalComma(Message):
    """A warning that is given only under a course that writes a decimal comma."""


def _doubt(found: re.Match[str], is_doubtful_anywhere: bool) -> Message:
    doubt = Message(
        "the point in {typed} marks decimals, so it is read as {value}. If it marks thousands, write {other}",
        typed=quoted(found[0]),
        value=found[0].rstrip("0").rstrip("."),
        other=found["whole"] + found["rest"],
    )
    return doubt if is_doubtful_anywhere else WithDecimalComma(doubt.template, **doubt.slots)


def in_values(file: Mapping[str, Any]) -> Iterator[tuple[Where, Message]]:
    """A last zero before a small unit, as in "1.500 N", is doubtful under any course."""
    for key in _WITH_VALUES:
        for where, text in _texts(file.get(key), (key,)):
            if text in file["points"] or where[-1] == "case":
                continue
            for found in re.finditer(_NUMBER, text):
                has_a_small_unit = bool(_SMALL_UNIT.match(text, found.end()))
                yield where, _doubt(found, found[0].endswith("0") and has_a_small_unit)


def _texts(value: Any, where: Where) -> Iterator[tuple[Where, str]]:
    """Those that hold a point, each with its place in the file."""
    if isinstance(value, str) and "." in value:
        yield where, value
    elif isinstance(value, dict):
        for key, inner in value.items():
            if isinstance(inner, str | dict | list):
                yield from _texts(inner, (*where, key))
    elif isinstance(value, list):
        for item, inner in enumerate(value, 1):
            yield from _texts(inner, (*where, item))


def in_bare_numbers(text: str) -> Iterator[Message]:
    """In a TOML file's own text. A bare number must have a point, so only one with a last zero is doubtful."""
    outside_quotes = re.sub(r""""[^"\n]*"|'[^'\n]*'|#.*""", "", text)
    with_a_last_zero = (found for found in re.finditer(_NUMBER, outside_quotes) if found[0].endswith("0"))
    for found in islice(with_a_last_zero, _MOST_LINES):
        line = outside_quotes.count("\n", 0, found.start()) + 1
        located = Message("line {line}: {doubt}.", line=line, doubt=_doubt(found, is_doubtful_anywhere=False))
        yield WithDecimalComma(located.template, **located.slots)
