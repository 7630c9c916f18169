"""Bytes to a mapping: the one place that copes with how editors save files."""

import contextlib
import json
import math
import os
import re
import unicodedata
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import tomli

from gerber import limits
from gerber.errors import GerberError, cause_of
from gerber.languages import code_for, in_language
from gerber.messages import ENGLISH, Message, sentence, spoken
from gerber.reading import thousands
from gerber.reading.files.decoding import decode
from gerber.reading.files.mending import POUND_SIGN, mended, repeated
from gerber.reading.problems import repeated_key
from gerber.reading.suggestions import suggestion, with_advice

# A string or comment stays as it is. Outside them, a word processor's quotes, dashes and spaces are undone.
_TYPOGRAPHY = re.compile(
    r"""(?P<kept>"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|\#.*)"""
    r"""|[“”„«»](?P<double>.*?)["“”«»](?=\s*(?:[,=:\]}\#.]|$))|[‘’‚](?P<single>.*?)['‘’]"""
    r"|(?P<minus>[−–—‐‑])|(?P<space>[^\S\n\t ]|[\u200b\ufeff\x1a])",
    re.MULTILINE,
)


_AT_THE_END, _TOO_MANY_DIGITS = " (at end of document)", "integer string conversion"  # as the parsers say it
_LANGUAGE = re.compile(r'^(?:course|language) *= *"(\w+)"', re.MULTILINE)
_LAST_COMMA = re.compile(r'(?P<kept>"(?:[^"\\\n]|\\.)*")|,(?=\s*[\]}])')


class Loaded(NamedTuple):
    mapping: Any
    notes: tuple[Message, ...]
    doubts: tuple[Message, ...] = ()


def load(path: str | os.PathLike[str], encoding: str | None = None, repair: Callable[[str], str] = str) -> Loaded:
    """Read a TOML or JSON file. `repair` is tried on TOML that does not parse as it stands."""
    return parsed(read_bytes(Path(path)), str(path), encoding, repair)


def parsed(content: bytes, path: str, encoding: str | None = None, repair: Callable[[str], str] = str) -> Loaded:
    text, notes = decode(content, path, encoding)
    text = unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n")).lstrip("\ufeff")
    text = re.sub(r"\A(\s*)```\w*$|^```\s*\Z", r"\1", text, flags=re.MULTILINE)  # copied with its Markdown fence
    named = _LANGUAGE.search(text)  # that of its course, for an error in its syntax
    with in_language(None, code_for(named[1]) if named else None):
        return _loaded(text, notes, path, repair)


def _loaded(text: str, notes: tuple[Message, ...], path: str, repair: Callable[[str], str]) -> Loaded:
    is_json = Path(path).suffix.lower() == ".json" or text.lstrip().startswith("{")
    try:
        if is_json:
            return Loaded(_read_json(text), notes)
        with contextlib.suppress(ValueError):
            return Loaded(_parse_toml(text), notes, (*_pounds_lost(text), *thousands.in_bare_numbers(text)))
        return Loaded(_read_mended_toml(text, repair), notes)
    except ValueError as error:
        raise GerberError(f"{path}: {error}") from None
    except RecursionError:
        raise GerberError(sentence("{file}: the brackets are nested too deeply", file=path)) from None


def _read_json(text: str) -> Any:
    with contextlib.suppress(ValueError):
        return _parse_json(text)
    text = _LAST_COMMA.sub(lambda found: found["kept"] or " ", _TYPOGRAPHY.sub(_plain, text))
    try:
        return _parse_json(text)
    except ValueError as error:
        raise ValueError(_explain(error, text)) from None


def _pounds_lost(text: str) -> Iterator[Message]:
    for found in islice(re.finditer(rf'^[^#"\n]*= *([-0-9.]+) ?{POUND_SIGN}(/ *\w+)?', text, re.MULTILINE), 10):
        yield Message(
            "line {line}: # starts a comment, so {number} is read with no unit. For pounds write {other}.",
            line=text.count("\n", 0, found.start()) + 1,
            number=found[1],
            other=f'"{found[1]} lb{found[2] or ""}"',
        )


def _read_mended_toml(text: str, repair: Callable[[str], str]) -> Any:
    text = repair(_TYPOGRAPHY.sub(_plain, text))
    with contextlib.suppress(ValueError):
        return _parse_toml(text)
    fixed = mended(text + "\n")
    try:
        mapping = _parse_toml(fixed.text)
    except ValueError as error:
        if re.search(r"^\w+: *$", text, re.MULTILINE):
            message = sentence(
                "this looks like YAML, but the file is TOML, as in points = {{ A = 0, B = 4 }}. For one to start from, "
                "run: gerber new"
            )
            raise ValueError(message) from None
        raise ValueError(_explain(error, fixed.text)) from None
    if fixed.guess is None:
        return mapping
    typed = set(text.split("\n"))
    changed = [f"    {_printable(line)}" for line in fixed.text.split("\n") if line not in typed]
    raise ValueError(
        sentence(
            "line {line}: {cause}. Write:\n{lines}", line=fixed.line, cause=fixed.guess, lines="\n".join(changed[:20])
        )
    )


def _printable(line: str) -> str:
    return "".join(character if character.isprintable() else " " for character in line[:400]).strip()


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        nearby = [entry.name for entry in path.parent.glob("*.*")]
        raise GerberError(
            with_advice(sentence("{file}: there is no such file", file=path), suggestion(path.name, nearby))
        ) from None
    except (OSError, ValueError) as error:
        raise GerberError(sentence("{file}: cannot be read: {cause}", file=path, cause=cause_of(error))) from None
    if len(data) > limits.FILE_BYTES:
        raise GerberError(
            sentence(
                "{file}: the file is larger than the limit of {limit} MB", file=path, limit=limits.FILE_BYTES // 10**6
            )
        )
    return data


def _plain(match: re.Match[str]) -> str:
    if match.lastgroup in ("double", "single"):
        return json.dumps(match[match.lastgroup], ensure_ascii=False)
    return {"kept": match[0], "minus": "-", "space": " "}[str(match.lastgroup)]


def _float(text: str) -> float | str:
    """A number that a float cannot hold stays text, and is refused where its key is known."""
    value = float(text)
    vanished = value == 0 and re.search(r"^[^eE]*[1-9]", text)
    return text if vanished or (math.isinf(value) and "inf" not in text) else value


def _parse_toml(text: str) -> Any:
    if re.search(r"""^[ \t\[]*(?:[\w"'-]+[ \t]*\.[ \t]*){200}""", text, re.MULTILINE):
        raise RecursionError  # the parser takes quadratic time over a dotted key
    return tomli.loads(text, parse_float=_float)


def _parse_json(text: str) -> Any:
    def table(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        result: dict[str, Any] = {}
        for key, value in pairs:
            if key in result:
                raise ValueError(repeated_key(key))
            result[key] = value
        return result

    return json.loads(text, parse_float=_float, object_pairs_hook=table)


def _of_the_parser(cause: str) -> str:
    """It speaks only English."""
    return cause if spoken.get().code == ENGLISH.code else sentence("Syntax error")


def _explain(error: ValueError, text: str) -> str:
    if _TOO_MANY_DIGITS in str(error):
        return sentence("a number has more digits than the limit of {limit}", limit=limits.DIGITS)
    found = re.search(r"line (\d+),? column (\d+)", str(error))
    if not found:
        cause, at_the_end, _ = str(error).partition(_AT_THE_END)
        if not at_the_end:
            return cause
        return sentence("{cause} at the end of the file. Close the bracket or quote", cause=_of_the_parser(cause))
    line = ([*text.split("\n"), ""])[int(found[1]) - 1]
    cause = re.sub(r"(:| \(at) line.*", "", str(error))
    if re.search("overwrite|twice|Duplicate|immutable|redefine", cause):
        return sentence("line {line}: {advice}", line=found[1], advice=repeated(text, int(found[1])))
    bare = re.sub(r'"[^"]*"|\[[^\]]*\]', '""', line)
    if comma := re.search(r"[=:]\s*(-?\d+,\d+)", bare):
        fix = sentence(
            '{typed} has a decimal comma. Write {number}, or "{typed}" in quotes',
            typed=comma[1],
            number=comma[1].replace(",", "."),
        )
    elif line.count('"') % 2:
        fix = sentence("A quote is not closed")
    elif line.lstrip().startswith(("//", "%", ";", "--")):
        fix = sentence("A comment starts with #")
    elif re.search(r"[=:]\s*(?:[^\W\d]|[-\d.]+\s*[^-\d.\s,}\]#])", bare):
        fix = sentence('Words, expressions and units go in quotes, as in "pin", "8/3" or "10 mm"')
    else:
        fix = sentence("Check the commas, quotes and brackets there")
    start = max(int(found[2]) - 60, 0)
    shown = _printable(line[start : start + 110])
    return (
        sentence(
            "line {line}, column {column}: {cause}. {fix}.",
            line=found[1],
            column=found[2],
            cause=_of_the_parser(cause),
            fix=fix,
        )
        + f"\n    {shown}"
    )
