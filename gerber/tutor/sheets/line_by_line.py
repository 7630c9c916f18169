"""An answers file that is not valid TOML, read line by line so that a bad line costs only itself."""

import contextlib
import re
from typing import Any

import tomli

from gerber.messages import sentence
from gerber.reading.files.toml_text import toml_text

_HEADING = re.compile(r"\[+\s*([^\[\]=]+?)\s*\]*\s*(?:#.*)?")
AGAIN = "\u2063"  # an invisible mark that keeps a repeated key apart from the first


def line_by_line(text: str) -> str:
    """The same as valid TOML. What students leave bare is quoted: 8/3, 2,67, 15 kN, and keys such as B-."""
    mapping: dict[str, Any] = {}
    table = mapping
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if not line or line.startswith("#"):
            continue
        if heading := _HEADING.fullmatch(line):
            table = _table(mapping, heading[1].split(".")[:2])
            continue
        key, is_an_entry, value = line.partition("=" if "=" in line else ":")
        if not (is_an_entry and key.strip()):
            key, value = sentence("line {number}", number=number), line
        key = key.strip().strip("\"'") if key.strip()[0] in "\"'" else key.strip()
        while key in table:
            key += AGAIN
        table[key] = _value(value.strip())
    return toml_text(mapping)


def _table(mapping: dict[str, Any], names: list[str]) -> dict[str, Any]:
    for name in (name.strip().strip("\"'") for name in names):
        while not isinstance(mapping.setdefault(name, {}), dict):
            name += AGAIN
        mapping = mapping[name]
    return mapping


def _value(typed: str) -> Any:
    if typed.startswith(('"', "'", "{")):
        with contextlib.suppress(ValueError, RecursionError):
            return tomli.loads(f"value = {typed}")["value"]
    return typed.partition("#")[0].strip().strip('"')
