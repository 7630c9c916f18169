"""An answers file that is not valid TOML, read line by line so that a bad line costs only itself."""

import contextlib
import re
from typing import Any

import tomli

from gerber.messages import sentence
from gerber.reading.files.toml_text import toml_text

_HEADING = re.compile(r"\[+\s*([^\[\]=]+?)\s*\]*\s*(?:#.*)?")
_QUOTES = "\"'"
AGAIN = "\u2063"  # an invisible mark that keeps a repeated key apart from the first


def line_by_line(text: str) -> str:
    """The same as valid TOML. What students leave bare is quoted: 8/3, 2,67, 15 kN, and keys such as B-."""
    mapping: dict[str, Any] = {}
    table = mapping
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if not line or line.startswith("#"):
            continue
        heading = _HEADING.fullmatch(line)
        if heading:
            table = _table(mapping, heading[1].split(".")[:2])
            continue
        key, value = _key_and_value(line, number)
        while key in table:
            key += AGAIN
        table[key] = _value(value.strip())
    return toml_text(mapping)


def _key_and_value(line: str, number: int) -> tuple[str, str]:
    """A line that has no key is named by its number."""
    separator = "=" if "=" in line else ":"
    key, found, value = line.partition(separator)
    if not (found and key.strip()):
        key = sentence("line {number}", number=number)
        value = line
    key = key.strip()
    if key[0] in _QUOTES:
        return key.strip(_QUOTES), value
    return key, value


def _table(mapping: dict[str, Any], names: list[str]) -> dict[str, Any]:
    """The one that a heading names, made if it is new."""
    for typed in names:
        name = typed.strip().strip(_QUOTES)
        while not isinstance(mapping.setdefault(name, {}), dict):
            name += AGAIN
        mapping = mapping[name]
    return mapping


def _value(typed: str) -> Any:
    if typed.startswith(('"', "'", "{")):
        with contextlib.suppress(ValueError, RecursionError):
            return tomli.loads(f"value = {typed}")["value"]
    return typed.partition("#")[0].strip().strip('"')
