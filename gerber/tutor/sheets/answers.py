"""One student's sheet: each entry with the question that it answers, or the reason why it cannot be read."""

import contextlib
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from gerber.algebra.numbers import is_plain
from gerber.messages import sentence
from gerber.reading.expressions.tokens import BadValue
from gerber.reading.keywords import folded
from gerber.reading.problems import Problems
from gerber.reading.raw_values import clean_text
from gerber.tutor.closeness import Closeness
from gerber.tutor.questions import MEMBER_TABLES, Question
from gerber.tutor.sheets.line_by_line import AGAIN
from gerber.tutor.sheets.own_equations import OwnEquation, is_an_equation, read_equation
from gerber.tutor.sheets.question_names import TABLES, Names
from gerber.tutor.sheets.typed_values import Typed, typed_value

_MOST_ENTRIES = 5000


class Entry(NamedTuple):
    question: Question
    text: str
    typed: Typed


class Unreadable(NamedTuple):
    """`name` is the question's key, if it is known which question was meant."""

    name: str
    text: str
    reason: str
    is_asked: bool = False


class Sheet:
    """Raises GerberError only if nothing on it answers any question."""

    def __init__(self, names: Names, mapping: Any, source: str = "") -> None:
        self.names, self.exercise, self.student = names, names.exercise, ""
        self.entries: dict[str, Entry] = {}
        self.equations: list[OwnEquation] = []
        self.unreadable: list[Unreadable] = []

        self._doubtful: list[tuple[tuple[str, ...], Any, tuple[Question, Question]]] = []

        problems = Problems(source)
        for key, content in problems.named(mapping, ()).items():
            if folded(key) in ("name", "student"):
                self.student = clean_text(str(content))
            elif folded(key) != "format":
                for path, raw in _entries((key,), content):
                    self._read(path, raw)
            elif str(content).strip() != "1":
                problems.add(("format",), sentence("this version reads format 1. Update gerber"))
            if len(self.unreadable) > _MOST_ENTRIES:
                break
        for path, raw, meanings in self._doubtful:  # last, since the other entries may settle them
            self._read(path, raw, meanings)

        if not (self.entries or self.equations or any(entry.is_asked for entry in self.unreadable)):
            for entry in self.unreadable:
                problems.add((entry.name,), entry.reason)
            if not problems.found:
                problems.add(
                    (), sentence("there are no answers in it. Fill in at least one, as in V_A = 15 under [reactions]")
                )
        problems.check()

    @property
    def has_letters(self) -> bool:
        likeliest = [entry.typed.values[0] for entry in self.entries.values()]
        numbers = [number for value in likeliest for number in (value if isinstance(value, tuple) else [value])]
        return not all(map(is_plain, [*numbers, *(term.value for own in self.equations for term in own.terms)]))

    def _read(self, path: tuple[str, ...], raw: Any, meanings: Sequence[Question] = ()) -> None:
        text, name, question = clean_text(str(raw))[:500], _name_of(path), None
        try:
            if is_an_equation(path):
                self.equations.append(read_equation(self.names, path, str(raw)))
                return
            question = self.names.question(path)
            if meanings:
                question = self._meant(meanings, raw)
            elif along := self.names.also_along(question, path[-1]):
                self._doubtful.append((path, raw, (question, along)))
                return
            if question.key in self.entries:
                raise BadValue(sentence("it is answered twice, and the first answer is the one marked"))
            self.entries[question.key] = Entry(question, text, typed_value(self.exercise, question, raw))
        except BadValue as error:
            is_asked = question is not None or TABLES.get(path[0]) == "equations"
            self.unreadable.append(Unreadable(question.key if question else name, text, str(error), is_asked))

    def _meant(self, meanings: Sequence[Question], raw: Any) -> Question:
        """Of those that are not answered yet, the one that the value is nearest to: in size, and then in sign."""
        number, misses = Closeness(self.exercise, Fraction(0)).floats, {}
        for place, own in enumerate(meanings):
            if own.key not in self.entries:
                with contextlib.suppress(BadValue):  # a word such as "tension" goes with one of them alone
                    (mine,), (truth,) = number(typed_value(self.exercise, own, raw).values[0]), number(own.truth)
                    misses[place] = abs(abs(mine) - abs(truth)), abs(mine - truth)
        unanswered = next((own for own in meanings if own.key not in self.entries), meanings[0])
        return meanings[min(misses, key=misses.__getitem__)] if misses else unanswered


def _name_of(path: tuple[str, ...]) -> str:
    """Of an entry that answers no question. An end such as BC may stand in three tables, so it keeps its table."""
    table = TABLES.get(path[0])
    is_an_end = any(table == own for own, _ in MEMBER_TABLES.values())
    return ".".join(path[1:] if table and path[1:] and not is_an_end else path)


def _entries(path: tuple[str, ...], content: Any) -> Iterator[tuple[tuple[str, ...], Any]]:
    """Those that are filled in, each with the keys that lead to it."""
    if isinstance(content, Mapping) and len(path) < 3:
        for key, inner in content.items():
            yield from _entries((*path, clean_text(str(key).rstrip(AGAIN))), inner)
    elif content is not None and not (isinstance(content, str) and content.strip() in ("", "?", "-", "–")):
        yield (path[0].rstrip(AGAIN), *path[1:]), content
