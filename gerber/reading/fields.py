"""Keys and keywords as people type them, and the list of all that is wrong with a file."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from gerber.errors import GerberError, listed
from gerber.model.elements import Element

Where: TypeAlias = tuple[str | int, ...]  # keys, and the numbers of list items counted from 1
_MOST_SHOWN = 25
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def suggestion(word: str, choices: Iterable[str]) -> str:
    from difflib import get_close_matches

    by_lower = {choice.lower(): choice for choice in choices}
    close = get_close_matches(word[:60].lower(), list(by_lower)[:2000], n=1)
    return f'. Did you mean "{by_lower[close[0]]}"?' if close else ""


def unknown(what: str, word: object, choices: Iterable[str]) -> str:
    known = list(choices)
    options = f". Choose from {listed(known, most=20)}" if known else ""
    return f"unknown {what} {quoted(word)}{suggestion(str(word), known) or options}"


def quoted(value: object) -> str:
    if isinstance(value, Mapping | list | tuple):
        return "a table" if isinstance(value, Mapping) else "a list"
    text = clean_text(str(value))
    return f'"{text[:57]}..."' if len(text) > 60 else f'"{text}"'


def clean_text(text: str) -> str:
    """One line, without the control characters that would command a terminal or break XML."""
    return (text if text.isprintable() else _UNPRINTABLE.sub(" ", text)).strip()


def folded(word: object) -> str:
    return re.sub(r"[\s_-]+", "", str(word)).casefold()


class Vocabulary:
    """Words that are recognised in any letter case, with stray spaces, or by another name."""

    def __init__(self, words: str, **aliases: str) -> None:
        self.words = words.split()
        self.exact = frozenset(self.words)
        self._by_folded = {folded(word): word for word in self.words} | aliases

    def get(self, word: object) -> str | None:
        return word if type(word) is str and word in self.exact else self._by_folded.get(folded(word))


class Problems:
    """Gathers what is wrong, so that one run reports it all."""

    def __init__(self, source: str = "") -> None:
        self.source = source
        self.found: list[str] = []

    def add(self, where: Where, message: str) -> None:
        path = "".join(f" item {key}" if isinstance(key, int) else f".{clean_text(key)[:60]}" for key in where)
        path = re.sub(r"( item \d+)\.", r"\1, ", path).lstrip(".")
        self.found.append(f"{path}: {message}" if path else message)
        if len(self.found) > 20 * _MOST_SHOWN:
            self.check()

    def check(self) -> None:
        found = list(dict.fromkeys(self.found))
        if not found:
            return
        prefix = f"{self.source}: " if self.source else ""
        if len(found) == 1:
            raise GerberError(prefix + found[0])
        lines = found[:_MOST_SHOWN] + ["and more"] * (len(found) > _MOST_SHOWN)
        raise GerberError(f"{prefix}{len(found)} problems:\n" + "\n".join(f"  - {line}" for line in lines))

    def table(self, raw: Any, keys: Vocabulary, where: Where) -> dict[str, Any]:
        """A copy of the table with its keys spelt the standard way. None stands for an absent key."""
        if type(raw) is dict and raw.keys() <= keys.exact:
            return {key: value for key, value in raw.items() if value is not None}
        result: dict[str, Any] = {}
        for typed, value in self.named(raw.to_dict() if isinstance(raw, Element) else raw, where).items():
            if (key := keys.get(typed)) is None:
                self.add(where, unknown("key", typed, keys.words))
            elif key in result:
                self.add(where, f'the key "{key}" stands twice. Keep one')
            elif value is not None:
                result[key] = value
        return result

    def named(self, raw: Any, where: Where) -> dict[str, Any]:
        """A copy of a table whose keys are the user's own names."""
        if not isinstance(raw, Mapping):
            self.add(where, f"expected a table such as {{ name = value }}, found {quoted(raw)}")
            return {}
        result = {clean_text(str(name)): value for name, value in raw.items()}
        if "" in result:
            self.add(where, "a name is empty")
            del result[""]
        elif len(result) < len(raw):
            self.add(where, "a name stands twice, once with stray spaces. Keep one")
        return result

    def word(self, raw: Any, words: Vocabulary, what: str, where: Where) -> str | None:
        if (word := words.get(raw)) is None:
            self.add(where, unknown(what, raw, words.words))
        return word

    def text(self, raw: Any, where: Where) -> str:
        if not isinstance(raw, str | int | float):
            self.add(where, f"expected text in quotes, found {quoted(raw)}")
            return ""
        return clean_text(str(raw))


def is_list(raw: Any) -> bool:
    return isinstance(raw, list | tuple) or bool(getattr(raw, "ndim", 0))


def items(raw: Any) -> list[Any]:
    """A list, for a key that takes one: a lone value counts as a list of one."""
    if isinstance(raw, Iterable) and not isinstance(raw, str | bytes | Mapping) and getattr(raw, "ndim", None) != 0:
        return list(raw)
    return [raw]


def match_name(name: str, known: Iterable[str]) -> str | None:
    """The name itself, or the only one that differs from it in letter case alone."""
    names = list(known)
    if name in names:
        return name
    alike = [other for other in names if other.casefold() == name.casefold()]
    return alike[0] if len(alike) == 1 else None
