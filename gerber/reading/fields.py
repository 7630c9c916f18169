"""Keys and keywords as people type them, and the list of all that is wrong with a file."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any, TypeAlias

from gerber.errors import GerberError
from gerber.messages import Message, either, listed, plural, sentence
from gerber.model.elements import Element
from gerber.model.symbols import in_latin
from gerber.reading.foreign_words import keyword_for, keyword_near

Where: TypeAlias = tuple[str | int, ...]  # keys, and the numbers of list items counted from 1
_MOST_SHOWN = 25
_LEAST_LIKENESS = 0.7
_UNKNOWN = {
    "direction": Message("unknown direction {word}"),
    "answer": Message("unknown answer {word}"),
    "choice": Message("unknown choice {word}"),
    "combination": Message("unknown combination {word}"),
    "course": Message("unknown course {word}"),
    "difficulty": Message("unknown difficulty {word}"),
    "example": Message("unknown example {word}"),
    "exercise": Message("unknown exercise {word}"),
    "format": Message("unknown format {word}"),
    "key": Message("unknown key {word}"),
    "kind": Message("unknown kind of load {word}"),
    "case": Message("unknown load case {word}"),
    "method": Message("unknown method {word}"),
    "name": Message("unknown name {word}"),
    "option": Message("unknown option {word}"),
    "part": Message("unknown part {word}"),
    "point": Message("unknown point {word}"),
    "segment": Message("unknown segment {word}"),
    "side": Message("unknown side {word}"),
    "stretch": Message("unknown part or segment {word}"),
    "type": Message("unknown support type {word}"),
}
_KEYWORDS = ("direction", "key", "side", "type")  # the others are names that the user chose
_ALPHABETS = {"LATIN": Message("Latin"), "CYRILLIC": Message("Cyrillic"), "GREEK": Message("Greek")}
_TABLE_EXAMPLES: dict[str | int, str] = {
    "points": "{ A = 0, B = 4 }",
    "supports": '{ A = "pin", B = "roller" }',
    "units": '{ force = "lb", length = "ft" }',
    "given": "{ L = 4 }",
}
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def close_matches(word: str, choices: Iterable[str]) -> list[str]:
    """What a word may be a slip of the keyboard for: the closest choice, or two that are about as close."""
    from difflib import SequenceMatcher

    typed = word[:60].lower()
    likeness = {choice: SequenceMatcher(None, typed, choice[:60].lower()).ratio() for choice in islice(choices, 2000)}
    best = max(likeness.values(), default=0)
    close = [choice for choice, ratio in likeness.items() if ratio >= max(_LEAST_LIKENESS, best - 0.14)]
    return sorted(close, key=lambda choice: -likeness[choice])[:2]


def keywords_meant(word: str, keywords: Sequence[str]) -> list[str]:
    """What a word may stand for: a keyword in one of our languages, or one with a slip of the keyboard."""
    foreign = keyword_for(word, keywords) or keyword_near(word, keywords)
    return [foreign] if foreign else close_matches(word, keywords)


def suggestion(word: str, choices: Iterable[str]) -> str | None:
    return _did_you_mean(close_matches(word, choices))


def _did_you_mean(close: Sequence[str]) -> str | None:
    return sentence("Did you mean {words}?", words=either(map(quoted, close))) if close else None


def with_advice(problem: str, advice: str | None) -> str:
    return f"{problem}. {advice}" if advice else problem


def unknown(what: str, word: object, choices: Iterable[str]) -> str:
    """`what` is one of the keys of _UNKNOWN."""
    known, problem = list(choices), sentence(_UNKNOWN[what].template, word=quoted(word))
    twins = [choice for choice in known if choice != word and in_latin(choice) == in_latin(str(word))]
    if twins:
        typed, meant = next(pair for pair in zip(str(word), twins[0]) if pair[0] != pair[1])
        advice = sentence(
            "Its {letter} is {alphabet}, and only looks like the {other} letter. Write {twin}",
            letter=typed,
            alphabet=_ALPHABETS[unicodedata.name(typed).split()[0]],
            other=_ALPHABETS[unicodedata.name(meant).split()[0]],
            twin=quoted(twins[0]),
        )
        return with_advice(problem, advice)
    options = sentence("Choose from {choices}", choices=listed(known, most=20)) if known else None
    search = keywords_meant if what in _KEYWORDS else close_matches
    return with_advice(problem, _did_you_mean(search(str(word), known)) or options)


def quoted(value: object) -> str:
    if isinstance(value, Mapping | list | tuple):
        return sentence("a table") if isinstance(value, Mapping) else sentence("a list")
    text = clean_text(str(value))
    return f'"{text[:57]}..."' if len(text) > 60 else f'"{text}"'


def clean_text(text: str) -> str:
    """One line, without the control characters that would command a terminal or break XML."""
    return (text if text.isprintable() else _UNPRINTABLE.sub(" ", text)).strip()


def folded(word: object) -> str:
    return "".join(str(word).split()).replace("_", "").replace("-", "").casefold()


class Vocabulary:
    """Words that are recognised in any letter case, with stray spaces, or by another name."""

    def __init__(self, words: str, **aliases: str) -> None:
        self.words = words.split()
        self.exact = frozenset(self.words)
        self._by_folded = {folded(word): word for word in self.words} | aliases

    def get(self, word: object) -> str | None:
        if type(word) is str and word in self.exact:
            return word
        if type(word) is str and word.isalnum():  # such as each name of a long list of points
            return self._by_folded.get(word.casefold())
        return self._by_folded.get(folded(word))


def _path(where: Where) -> Message:
    """loads item 2, down; or supports.B.k."""
    path, follows_an_item = Message("{text}", text=clean_text(str(where[0]))[:60]), False
    for key in where[1:]:
        if isinstance(key, int):
            path = Message("{list} item {number}", list=path, number=key)
        elif follows_an_item:
            path = Message("{item}, {key}", item=path, key=clean_text(key)[:60])
        else:
            path = Message("{table}.{key}", table=path, key=clean_text(key)[:60])
        follows_an_item = isinstance(key, int)
    return path


class Problems:
    """Gathers what is wrong, so that one run reports it all."""

    def __init__(self, source: str = "") -> None:
        self.source = source
        self.found: list[str] = []
        self._located: list[tuple[Where, str]] = []
        self.warnings: list[Message] = []

    def warn(self, where: Where, doubt: Message) -> None:
        """For input that is valid, but probably not what was meant."""
        if len(self.warnings) >= _MOST_SHOWN:
            return
        same_kind = type(doubt)
        if where:
            self.warnings.append(same_kind("{place}: {doubt}.", place=_path(where), doubt=doubt))
        else:
            self.warnings.append(same_kind("{doubt}.", doubt=doubt))

    def add(self, where: Where, message: str) -> None:
        self._located.append((where, message))
        self.found.append(f"{_path(where)}: {message}" if where else message)
        if len(self.found) > 20 * _MOST_SHOWN:
            self.check()

    def check(self) -> None:
        found = list(dict.fromkeys(self.found))
        if not found:
            return
        prefix = f"{self.source}: " if self.source else ""
        lines = [*found[:_MOST_SHOWN], sentence("and more")] if len(found) > _MOST_SHOWN else found
        heading = plural("{count} problem:", "{count} problems:", len(found))
        listing = "\n".join([heading, *(f"  - {line}" for line in lines)])
        error = GerberError(prefix + (found[0] if len(found) == 1 else listing))
        error.problems = self._located[:_MOST_SHOWN]
        raise error

    def table(
        self, raw: Any, keys: Vocabulary, where: Where, advice: Callable[[str, Mapping[str, Any]], str] | None = None
    ) -> dict[str, Any]:
        """A copy of the table with its keys spelt the standard way. None stands for an absent key.

        `advice` words the problem of an unknown key, from that key and its table.
        """
        if type(raw) is dict and raw.keys() <= keys.exact:
            return {key: value for key, value in raw.items() if value is not None}
        result: dict[str, Any] = {}
        for typed, value in self.named(raw.to_dict() if isinstance(raw, Element) else raw, where).items():
            if (key := keys.get(typed)) is None:
                self.add(
                    where,
                    advice(typed, raw) if advice and isinstance(raw, Mapping) else unknown("key", typed, keys.words),
                )
            elif key in result:
                self.add(where, repeated_key(key))
            elif value is not None:
                result[key] = value
        return result

    def named(self, raw: Any, where: Where) -> dict[str, Any]:
        """A copy of a table whose keys are the user's own names."""
        if not isinstance(raw, Mapping):
            example = _TABLE_EXAMPLES.get(where[0] if len(where) == 1 else "", "{ name = value }")
            self.add(
                where, sentence("expected a table such as {example}, found {value}", example=example, value=quoted(raw))
            )
            return {}
        result = {clean_text(str(name)): value for name, value in raw.items()}
        if "" in result:
            self.add(where, sentence("a name is empty"))
            del result[""]
        elif len(result) < len(raw):
            self.add(where, sentence("a name stands twice, once with stray spaces. Give each its own name"))
        return result

    def word(self, raw: Any, words: Vocabulary, what: str, where: Where) -> str | None:
        if (word := words.get(raw)) is None:
            self.add(where, unknown(what, raw, words.words))
        return word

    def text(self, raw: Any, where: Where) -> str:
        if not isinstance(raw, str | int | float):
            self.add(where, sentence("expected text in quotes, found {typed}", typed=quoted(raw)))
            return ""
        return clean_text(str(raw))


def repeated_key(key: str) -> str:
    """Keeping only one of the two could drop a load or a support."""
    if folded(key) in ("loads", "hinges", "sliders", "supports", "points", "given", "symbols"):
        return sentence('the key "{key}" stands twice. Write it once, with the items of both', key=key)
    if folded(key) in ("at", "from", "to", "down", "up", "right", "left", "cw", "ccw", "force", "angle"):
        return sentence(
            'the key "{key}" stands twice. Give each load a {{ }} or a [[loads]] heading of its own', key=key
        )
    return sentence('the key "{key}" stands twice. If two things are meant, give each its own name', key=key)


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
