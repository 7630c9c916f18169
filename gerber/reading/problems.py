"""The list of all that is wrong with a file, each problem with its place."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeAlias

from gerber.errors import GerberError
from gerber.messages import Message, plural, sentence
from gerber.model.elements import Element
from gerber.reading.keywords import Vocabulary, folded
from gerber.reading.raw_values import clean_text, quoted
from gerber.reading.suggestions import unknown

Where: TypeAlias = tuple[str | int, ...]  # keys, and the numbers of list items counted from 1
_MOST_SHOWN = 25
_TABLE_EXAMPLES: dict[str | int, str] = {
    "points": "{ A = 0, B = 4 }",
    "supports": '{ A = "pin", B = "roller" }',
    "units": '{ force = "lb", length = "ft" }',
    "given": "{ L = 4 }",
}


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


_naming: ContextVar[Callable[[Where], object]] = ContextVar("naming", default=_path)


@contextmanager
def naming_places(name_of: Callable[[Where], str]) -> Iterator[None]:
    """Meanwhile problems and warnings name their places so, and not by the keys of a file."""
    token = _naming.set(name_of)
    try:
        yield
    finally:
        _naming.reset(token)


class _Place:
    """It is named only when it is shown."""

    def __init__(self, where: Where) -> None:
        self.where = where

    def __str__(self) -> str:
        return str(_naming.get()(self.where))


class AboutUnits(Message):
    """A warning that the beam's units may not be those that were meant."""

    @classmethod
    def like(cls, doubt: Message) -> "AboutUnits":
        """With the same words."""
        return cls(doubt.template, **doubt.slots)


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
            self.warnings.append(same_kind("{place}: {doubt}.", place=_Place(where), doubt=doubt))
        else:
            self.warnings.append(same_kind("{doubt}.", doubt=doubt))

    def add(self, where: Where, message: str) -> None:
        """Note one problem and go on. Far too many end the reading at once."""
        self._located.append((where, message))
        self.found.append(f"{_Place(where)}: {message}" if where else message)
        if len(self.found) > 20 * _MOST_SHOWN:
            self.check()

    def check(self, kind: Callable[[str], GerberError] = GerberError) -> None:
        """Raise one error of that kind, which lists the problems so far, if there are any."""
        found = list(dict.fromkeys(self.found))
        if not found:
            return
        prefix = f"{self.source}: " if self.source else ""
        lines = [*found[:_MOST_SHOWN], sentence("and more")] if len(found) > _MOST_SHOWN else found
        heading = plural("{count} problem:", "{count} problems:", len(found))
        listing = "\n".join([heading, *(f"  - {line}" for line in lines)])
        error = kind(prefix + (found[0] if len(found) == 1 else listing))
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
        table = raw.to_dict() if isinstance(raw, Element) else raw
        for typed, value in self.named(table, where).items():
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
        """Its standard spelling. One that is not among the `words` is reported as an unknown `what`."""
        if (word := words.get(raw)) is None:
            self.add(where, unknown(what, raw, words.words))
        return word

    def text(self, raw: Any, where: Where) -> str:
        """A text or a number as clean text. Anything else is reported, and gives ""."""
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
