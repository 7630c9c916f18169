"""Values as a file holds them, before they are read: lists, tables and text to quote."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from gerber.messages import sentence

_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def quoted(value: object) -> str:
    if isinstance(value, Mapping | list | tuple):
        return sentence("a table") if isinstance(value, Mapping) else sentence("a list")
    text = clean_text(str(value))
    return f'"{text[:57]}..."' if len(text) > 60 else f'"{text}"'


def clean_text(text: str) -> str:
    """One line, without the control characters that would command a terminal or break XML."""
    return (text if text.isprintable() else _UNPRINTABLE.sub(" ", text)).strip()


def is_list(raw: Any) -> bool:
    return isinstance(raw, list | tuple) or bool(getattr(raw, "ndim", 0))


def items(raw: Any) -> list[Any]:
    """A list, for a key that takes one: a lone value counts as a list of one."""
    if isinstance(raw, Iterable) and not isinstance(raw, str | bytes | Mapping) and getattr(raw, "ndim", None) != 0:
        return list(raw)
    return [raw]


def texts_in(value: Any) -> Iterator[str]:
    """Every string among the values of nested tables and lists."""
    waiting = [value]
    while waiting:
        item = waiting.pop()
        if isinstance(item, str):
            yield item
        elif type(item) in (int, float):  # most values, and the test for a Mapping is slow
            continue
        elif isinstance(item, Mapping):
            waiting += item.values()
        elif isinstance(item, list | tuple):
            waiting += item
