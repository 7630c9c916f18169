"""Bytes to a mapping: the one place that copes with how editors save files."""

import codecs
import json
import math
import os
import re
import tomllib
import unicodedata
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from gerber import limits
from gerber.errors import GerberError

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp949", "gbk", "cp932", "latin-1"]  # a tie goes to the earlier
# A string or comment stays as it is. Outside them, a word processor's quotes, dashes and spaces are undone.
_TYPOGRAPHY = re.compile(
    r"""(?P<kept>"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|\#.*)"""
    r"""|[“”„«»](?P<double>.*?)["“”«»](?=\s*(?:[,=:\]}\#.]|$))|[‘’‚](?P<single>.*?)['‘’]"""
    r"|(?P<minus>[−–—‐‑])|(?P<space>[^\S\n\t ]|[\u200b\ufeff\x1a])",
    re.MULTILINE,
)


class Loaded(NamedTuple):
    mapping: Any
    notes: tuple[str, ...]


def load(path: str | os.PathLike[str], repair: Callable[[str], str] = str) -> Loaded:
    """Read a TOML or JSON file. `repair` is tried on text that does not parse as it stands."""
    text, notes = _decode(_read_bytes(Path(path)), str(path))
    text = unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n")).lstrip("\ufeff")
    text = re.sub(r"\A(\s*)```\w*$|^```\s*\Z", r"\1", text, flags=re.MULTILINE)  # copied with its Markdown fence
    is_json = Path(path).suffix.lower() == ".json" or text.lstrip().startswith("{")
    parse = _parse_json if is_json else _parse_toml
    try:
        try:
            return Loaded(parse(text), notes)
        except ValueError:
            text = _TYPOGRAPHY.sub(_plain, text)
            return Loaded(parse(text if is_json else repair(text)), notes)
    except ValueError as error:
        raise GerberError(f"{path}: {_explain(error, text)}") from None
    except RecursionError:
        raise GerberError(f"{path}: the brackets are nested too deeply") from None


def _read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        from gerber.reading.fields import suggestion

        nearby = [entry.name for entry in path.parent.glob("*.*")]
        raise GerberError(f"{path}: there is no such file{suggestion(path.name, nearby)}") from None
    except (OSError, ValueError) as error:
        raise GerberError(f"{path}: cannot be read: {getattr(error, 'strerror', error)}") from None
    if len(data) > limits.FILE_BYTES:
        raise GerberError(f"{path}: the file is larger than the limit of {limits.FILE_BYTES // 10**6} MB")
    return data


def _decode(data: bytes, name: str) -> tuple[str, tuple[str, ...]]:
    encoding = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:200]:  # UTF-16 with no mark: every other byte of ASCII is zero
        encoding = "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8-sig"), ()
    except UnicodeDecodeError:
        if encoding:
            raise GerberError(f"{name}: this is not a text file. Save it as plain text, in UTF-8") from None
    as_utf8 = data.decode("utf-8-sig", errors="replace")
    if sum(ord(character) > 127 for character in as_utf8) > 3 * as_utf8.count("\ufffd"):
        escaped = data.decode("utf-8-sig", errors="surrogateescape")
        mended = re.sub("[\udc80-\udcff]", lambda stray: chr(ord(stray[0]) - 0xDC00), escaped)
        return mended, ("The file holds a few bytes that are not UTF-8. They were read as Latin-1.",)
    readings = {page: data.decode(page, errors="replace") for page in _CODE_PAGES}
    page = min(readings, key=lambda page: _oddness(readings[page], page))
    note = f"The file is not in UTF-8 and was read as {page}. If a letter looks wrong, save it as UTF-8."
    return readings[page], (note,)


def _oddness(text: str, page: str) -> int:
    """Count what a wrong code page leaves: signs inside words, mixed alphabets, runs of accents, rare letters."""
    patterns = [
        r"[\ufffd\x80-\x9f\ue000-\uf8ff\uff61-\uff9f]",
        r"[¡-¯±-¶¸-º¼-¿ˇ˘-˝ƒ‰†‡•](?=[^\W\d])|(?<=[^\W\d])[¡-¯±µ¶¸¹¼-¿ˇ˘-˝ƒ‰†‡•]",
        r"[A-Za-z][Ѐ-ӿ\u3000-\ud7ff]|[Ѐ-ӿ\u3000-\ud7ff][A-Za-z]",
        r"[а-џґ][Ѐ-ЯҐ]|[ЂЃЅЈЉЊЋЌЏѓѕќџ]",
        r"[À-ž](?=[À-ž]{3})",
    ]
    oddness = sum(len(re.findall(pattern, text)) for pattern in patterns)
    if core := {"cp949": "iso2022_kr", "gbk": "gb2312", "cp932": "shift_jis"}.get(page):
        oddness += sum(not character.encode(core, errors="ignore") for character in text[:20_000] if character > "~")
    return oddness + (len(re.findall(r"[\u4e00-\u9fff\uf900-\ufaff]", text)) if page == "cp949" else 0)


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
        raise RecursionError  # tomllib takes quadratic time over a dotted key
    return tomllib.loads(text, parse_float=_float)


def _parse_json(text: str) -> Any:
    def table(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        result: dict[str, Any] = {}
        for key, value in pairs:
            if key in result:
                raise ValueError(f'the key "{key}" stands twice. Keep one')
            result[key] = value
        return result

    return json.loads(text, parse_float=_float, object_pairs_hook=table)


def _explain(error: ValueError, text: str) -> str:
    if "integer string conversion" in str(error):
        return f"a number has more digits than the limit of {limits.DIGITS}"
    found = re.search(r"line (\d+),? column (\d+)", str(error))
    if not found:
        return str(error).replace("(at end of document)", "at the end of the file. Close the bracket or quote")
    line = ([*text.split("\n"), ""])[int(found[1]) - 1]
    cause = re.sub(r"(:| \(at) line.*", "", str(error))
    bare = re.sub(r'"[^"]*"|\[[^\]]*\]', '""', line)
    if comma := re.search(r"[=:]\s*(-?\d+,\d+)", bare):
        fix = f'{comma[1]} has a decimal comma. Write {comma[1].replace(",", ".")}, or "{comma[1]}" in quotes'
    elif "overwrite" in cause or "twice" in cause or "Duplicate" in cause:
        fix = "A key stands twice. Keep one"
    elif re.search(r"=\s*(?:[^\W\d]|[-\d.]+\s*[^-\d.\s,}\]#])", bare):
        fix = 'Words, expressions and units go in quotes, as in "pin", "8/3" or "10 mm"'
    else:
        fix = "Check the commas, quotes and brackets there"
    start = max(int(found[2]) - 60, 0)
    shown = "".join(c if c.isprintable() else " " for c in line[start : start + 110]).strip()
    return f"line {found[1]}, column {found[2]}: {cause}. {fix}.\n    {shown}"
