"""A beam's mapping back to text, laid out as a person would type it: one line a key, one line a load."""

import json
import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from gerber.algebra.numbers import from_float
from gerber.reading.expressions.scope import as_text

_WIDTH = 100


def plain(value: Any) -> Any:
    """A deep copy that holds only what TOML and JSON can, and means the same."""
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    if type(value) in (str, float, bool) or (type(value) is int and abs(value) < 2**63):
        return value
    text = as_text(value)
    if not re.fullmatch(r"-?\d+(/\d+|\.\d+)?", text):
        return text
    exact = Fraction(text)
    if exact.denominator == 1 and abs(exact) < 2**63:
        return int(exact)
    return float(exact) if 10**12 % exact.denominator == 0 and from_float(float(exact)) == exact else text


def key_text(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else inline(key)


def inline(value: Any) -> str:
    """The value as TOML writes it on one line."""
    if isinstance(value, Mapping):
        pairs = ", ".join(f"{key_text(str(key))} = {inline(item)}" for key, item in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(inline, value))}]"
    return json.dumps(value, ensure_ascii=False, default=str)


def toml_text(mapping: Mapping[str, Any]) -> str:
    lines = []
    for key, value in mapping.items():
        line = f"{key} = {inline(value)}"
        if isinstance(value, list) and value and (key == "loads" or len(line) > _WIDTH):
            line = f"{key} = [\n" + "".join(f"  {inline(item)},\n" for item in value) + "]"
        lines.append(line)
    return "\n".join(lines) + "\n"
