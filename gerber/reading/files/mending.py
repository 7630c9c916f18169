"""TOML as people type it from memory, written out as TOML.

Adding quotes changes no meaning, so such a file is simply read. Any other change is a guess, and is only shown.
"""

import contextlib
import json
import re
from collections.abc import Callable
from typing import NamedTuple

from gerber.messages import sentence
from gerber.reading.problems import repeated_key

_STRING = r'''(?:"""(?s:.*?)"""|\'\'\'(?s:.*?)\'\'\'|"(?:[^"\\\n]|\\.)*"|'[^'\n]*')'''
_BLANK = re.compile(r"(?:\s|#.*)*")
_SPACE = re.compile(r"[ \t]*")
_PLAIN_KEY = re.compile(rf"(?:[A-Za-z0-9_-]+|{_STRING})(?:[ \t]*\.[ \t]*(?:[A-Za-z0-9_-]+|{_STRING}))*(?=[ \t]*[=:\]])")
_BARE_KEY = re.compile(r"[^=:\n{}\[\],;#]+?(?=[ \t]*[=:\]])")
_NEXT_KEY = r"""[ \t]+[^\s=,{}\[\]]+[ \t]*="""
_QUOTED = re.compile(_STRING)
_INCHES_IN_QUOTES = re.compile(r""""([^"\n]*[0-9])""(?!")""")
POUND_SIGN = r"(?:(?<=[0-9])#(?=[ \t]*(?:[,}\]/]|\n|\Z))|(?<=[0-9] )#(?=/))"  # 500# or 100 #/ft, which start no comment
_BARE_ITEM = re.compile(rf"(?:{POUND_SIGN}|\([^()\n]*\)|(?!{_NEXT_KEY})[^,;{{}}\[\]\n#])+")
_BARE_LINE = re.compile(rf"(?:{POUND_SIGN}|(?!,?{_NEXT_KEY})[^\n#])+")
_NUMBER = re.compile(r"[-+]?(?:(?:0|[1-9][0-9_]*)(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?|inf|nan)|true|false")
_NEW_LINE_WITH_KEY = re.compile(r"[ \t]*(?:#.*)?\n(?:\s|#.*)*(?:\Z|\[\[?\w|(?:points|supports|hinges|loads|EI)\s*=)")
_WITH_SEMICOLONS = re.compile(r"\[((?: *-?[0-9]+(?:[.,][0-9]+)? *;)+ *-?[0-9]+(?:[.,][0-9]+)? *)\]")  # [0; 2,5]
_LISTS = ("hinges", "sliders", "symbols", "patterned", "axles", "spacings")


class Mended(NamedTuple):
    """`guess` is the cause of the first change that went beyond adding quotes, and `line` its line."""

    text: str
    guess: str | None
    line: int


class _Lost(Exception):
    """The text is too far from TOML to go on."""


def mended(text: str) -> Mended:
    mender = _Mender(text)
    with contextlib.suppress(_Lost):
        mender.document()
    return Mended("".join(mender.written) + text[mender.position :], mender.guess, mender.guess_line)


def repeated(text: str, line: int) -> str:
    """Advice for a key that stands twice, which TOML reports on that line."""
    mender = _Mender(text)
    with contextlib.suppress(_Lost):
        mender.document()
    if mender.repeated is None:
        heading = re.match(r"\s*\[\s*(loads|EI)\s*\]", text.split("\n")[line - 1], re.IGNORECASE)
        if heading:
            return sentence("Each item of this list takes a heading with double brackets: [[{key}]]", key=heading[1])
        return sentence("A heading repeats a key that stands above it. Write all of its items in one of the two places")
    key, first, second = mender.repeated
    if first[0] == second[0] == "{" and key.lower() in ("loads", "ei"):
        return f"{repeated_key(key)}:\n    {key} = [{first}, {second}]"
    if first[0] + first[-1] == second[0] + second[-1] in ("[]", "{}") and "#" not in first + second:
        items = ", ".join(" ".join(value[1:-1].split()).strip(" ,") for value in (first, second) if value[1:-1].strip())
        return f"{repeated_key(key)}:\n    {key} = {first[0]} {items} {first[-1]}"
    return repeated_key(key)


class _Mender:
    def __init__(self, text: str) -> None:
        self.text, self.position = text, 0
        self.written: list[str] = []
        self.guess: str | None = None
        self.guess_line = 0
        self.repeated: tuple[str, str, str] | None = None  # the first key to stand twice, and its two values

    def document(self) -> None:
        """Copy the whole text into `written`, heading by heading and entry by entry, mending as it goes."""
        seen: dict[str, str] = {}
        while self._copy(_BLANK) is not None and self.position < len(self.text):
            if self._next() == "[":
                self._heading()
                seen = {}
                continue
            self._entry(seen, self._line_value)
            self._copy(_SPACE)
            if self._next() in (",", ";"):
                self._replace(
                    1, "", sentence("A line ends with no comma or semicolon, and each key takes a line of its own")
                )
                self._copy(_SPACE)
            if self._next() not in ("\n", "#", ""):
                self._replace(0, "\n", sentence("Each key takes a line of its own"))

    def _next(self) -> str:
        return self.text[self.position : self.position + 1]

    def _copy(self, pattern: re.Pattern[str]) -> str | None:
        if (found := pattern.match(self.text, self.position)) is None:
            return None
        self._replace(len(found[0]), found[0])
        return found[0]

    def _replace(self, length: int, new: str, guess: str | None = None) -> None:
        if guess and not self.guess:
            self.guess, self.guess_line = guess, self.text.count("\n", 0, self.position) + 1
        self.written.append(new)
        self.position += length

    def _heading(self) -> None:
        found = re.compile(r"(\[\[?)([^][\n]+)(\]\]?)").match(self.text, self.position)
        if not found:
            raise _Lost
        opening, names, closing = found.groups()
        if not re.search(r"""(^|\.)\s*["']""", names):
            names = ".".join(_as_key(name.strip()) for name in names.split("."))
        self._replace(len(found[0]), opening + names + closing)

    def _entry(self, seen: dict[str, str], read_value: Callable[[str], None]) -> None:
        key = self._copy(_PLAIN_KEY)
        if key is None:
            if not (bare := _BARE_KEY.match(self.text, self.position)):
                raise _Lost
            key = bare[0]
            self._replace(len(key), _as_key(key))
        self._copy(_SPACE)
        if self._next() == "]":
            raise _Lost
        is_colon = self._next() == ":"
        self._replace(1, " =" if is_colon else "=", sentence("A key takes = and not a colon") if is_colon else None)
        self._copy(_SPACE)
        start = len(self.written)
        read_value(key)
        value = "".join(self.written[start:])
        if key in seen and not self.repeated:
            self.repeated = key, seen[key], value
        seen[key] = value

    def _line_value(self, key: str) -> None:
        """The value of a key that has a line of its own."""
        rest = _BARE_LINE.match(self.text, self.position)
        bare = rest[0].rstrip(" \t,;") if rest else ""
        if key.lower() == "title" and self._next() not in "\"'":
            bare = self.text[self.position :].partition("\n")[0].partition(" #")[0].rstrip()
            self._bare(bare)
        elif self._next() in "[{" or _QUOTED.fullmatch(bare) or "," not in re.sub(r"\([^()]*\)", "", bare):
            self._value(key)
        elif key.lower() not in _LISTS and re.fullmatch(
            r"-?[0-9]+(,[0-9]+)+(?![ 0-9])[^,]*|-?[0-9]+(,[0-9]+)+ [^,]*", bare
        ):
            self._with_comma(len(bare), bare)
        else:
            items = [item.strip() for item in bare.split(",")]
            if key.lower() in ("points", "supports", "given") and all(len(item.split()) > 1 for item in items):
                pairs = [item.split(maxsplit=1) for item in items]
                table = ", ".join(f"{_as_key(name)} = {_as_value(value)}" for name, value in pairs)
                self._replace(len(bare), f"{{ {table} }}", sentence("Names with values go in curly brackets"))
            else:
                listing = ", ".join(item if _QUOTED.fullmatch(item) else _as_value(item) for item in items)
                self._replace(len(bare), f"[{listing}]", sentence("Several values go in square brackets"))

    def _with_comma(self, length: int, typed: str) -> None:
        if re.match(r"-?[1-9][0-9]{0,2},[0-9]{3}(?![0-9])", typed):  # the reader of values offers both meanings
            self._replace(length, _as_value(typed))
        else:
            cause = sentence(
                "{number} has a decimal comma. If two values are meant instead, put them in square brackets",
                number=typed,
            )
            self._replace(length, _as_value(typed.replace(",", ".")), cause)

    def _value(self, key: str = "") -> None:
        if self._next() == "[":
            self._list()
        elif self._next() == "{":
            self._table()
        elif inches := _INCHES_IN_QUOTES.match(self.text, self.position):
            self._replace(len(inches[0]), _as_value(inches[1] + '"'))
        elif self._copy(_QUOTED) is not None:
            return
        elif (bare := _BARE_ITEM.match(self.text, self.position)) and self._next() not in "\"'":
            self._bare(bare[0].rstrip())
        else:
            raise _Lost

    def _bare(self, typed: str) -> None:
        if not typed:
            raise _Lost
        self._replace(len(typed), _as_value(typed))

    def _starts_entry(self) -> bool:
        key = _PLAIN_KEY.match(self.text, self.position) or _BARE_KEY.match(self.text, self.position)
        return key is not None and not self.text[key.end() : key.end() + 20].lstrip().startswith("]")

    def _list(self) -> None:
        if found := _WITH_SEMICOLONS.match(self.text, self.position):
            numbers = ", ".join(number.strip().replace(",", ".") for number in found[1].split(";"))
            self._replace(len(found[0]), f"[{numbers}]", sentence("Items are separated by commas"))
            return
        opening = len(self.written)
        self._replace(1, "[")
        self._copy(_BLANK)
        if self._next() not in "[{]" and self._starts_entry():
            self.written[opening] = "{"
            self._replace(0, "", sentence("Names with values go in curly brackets"))
            seen: dict[str, str] = {}
            self._items("]", "}", lambda: self._table_entry(seen))
        else:
            self._items("]", "]", self._value)

    def _table(self) -> None:
        opening = len(self.written)
        self._replace(1, "{")
        self._copy(_BLANK)
        if self._next() != "}" and not self._starts_entry():
            self.written[opening] = "["
            self._replace(0, "", sentence("A list goes in square brackets"))
            self._items("}", "]", self._value)
        else:
            seen: dict[str, str] = {}
            self._items("}", "}", lambda: self._table_entry(seen))

    def _table_entry(self, seen: dict[str, str]) -> None:
        self._entry(seen, self._value)
        whole = self.written[-1]
        decimals = re.compile(r",([0-9]+[^,={}\[\]\n]*?)(?=[ \t]*[,;}\n])").match(self.text, self.position)
        if decimals and re.fullmatch(r"-?[0-9]+", whole):
            self.written.pop()
            self._with_comma(len(decimals[0]), f"{whole},{decimals[1]}")

    def _items(self, closing: str, closing_written: str, read_item: Callable[[], None]) -> None:
        while self._next() != closing:
            read_item()
            if _NEW_LINE_WITH_KEY.match(self.text, self.position) or self._next() == "":
                self._replace(0, closing_written, sentence("A bracket is not closed"))
                return
            after_item = len(self.written)
            self._copy(_BLANK)
            if self._next() in (",", ";"):
                self._replace(1, ",", sentence("Items are separated by commas") if self._next() == ";" else None)
            elif self._next() in ("]", "}") and self._next() != closing:
                self._replace(0, closing_written, sentence("A bracket is not closed"))
                return
            elif self._next() != closing:
                self.written.insert(after_item, ",")
                self._replace(0, "", sentence("A comma is missing"))
            if _NEW_LINE_WITH_KEY.match(self.text, self.position):
                self._replace(0, closing_written, sentence("A bracket is not closed"))
                return
            self._copy(_BLANK)
        self._replace(1, closing_written)


def _as_key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else json.dumps(name, ensure_ascii=False)


def _as_value(typed: str) -> str:
    return typed if _NUMBER.fullmatch(typed) else json.dumps(typed, ensure_ascii=False)
