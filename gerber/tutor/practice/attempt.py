"""Practice that is taken up again from stored moves, perhaps under another course, method or language."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from gerber.document.blocks import Block, paragraph
from gerber.languages import language_codes, language_named, speaking
from gerber.messages import sentence
from gerber.notation.phrases import Inline
from gerber.tutor.marking.marker import Marker
from gerber.tutor.practice.moves import Move, as_stored, is_a_move, is_settled, key_of, kind_of, values_in
from gerber.tutor.practice.session import Practice, Unreadable, score_told
from gerber.tutor.questions import Value


class Told(NamedTuple):
    """What the student is told of a move. `verdict` is that of an answer, or else "hint" or "step"."""

    verdict: str = ""
    about: Inline = ""
    blocks: Sequence[Block] = ()


@dataclass
class _Progress:
    """On one question."""

    hints: int = 0
    tries: int = 0
    is_done: bool = False
    is_right_at_once: bool = False

    def count(self, kind: str | None) -> None:
        """Take in one move of that kind."""
        if self.is_done:
            return
        if kind == "hint":
            self.hints += 1
        elif kind == "wrong":
            self.tries += 1
        else:
            self.is_done = True
            self.is_right_at_once = kind == "right" and not self.hints and not self.tries


class Attempt:
    """`practice` stands at the first question that is not done. `moves` is the list to store."""

    def __init__(self, marker: Marker, stored: Iterable[Move]) -> None:
        self.practice = Practice(marker)
        self.moves: list[Move] = []
        self._keys = [key_of(question) for question in self.practice.questions]
        self._progress = {key: _Progress() for key in self._keys}
        self._told: Told | None = None  # of the last move, if that has been judged here
        for move in filter(is_a_move, stored):
            if is_settled(move):
                self._keep(move)
            else:
                self._play({"question": self.question, **move}, in_any_language=True)

    @property
    def question(self) -> str | None:
        """The key of the one that is asked now. None at the end."""
        if self.practice.is_finished:
            return None
        return self._keys[self.practice.position]

    @property
    def done(self) -> int:
        """How many of this course's and method's questions have been answered or shown."""
        return sum(self._progress[key].is_done for key in self._keys)

    def summary(self) -> str:
        """The score over the questions that are done."""
        return score_told(sum(self._progress[key].is_right_at_once for key in self._keys), self.done)

    def play(self, move: Move) -> None:
        """A new move counts only if it names the question that is asked now."""
        if is_a_move(move):
            self._play(move, in_any_language=False)

    def _play(self, move: Move, in_any_language: bool) -> None:
        if self.question is None or move.get("question") != self.question:
            return
        if "answer" in move:
            self._answer(move["answer"], in_any_language)
        else:
            self._keep({"question": self.question, "ask": move["ask"]})

    def _answer(self, text: str, in_any_language: bool) -> None:
        about = self.practice.prompt(in_words=True)
        try:
            values = self._read(text, in_any_language)
        except Unreadable as error:
            self._told = Told("unreadable", about, [paragraph(str(error))])
            return
        move = {"question": self.question, "answer": text.strip(), "value": as_stored(values)}
        if self.moves and move.items() <= self.moves[-1].items():
            self._told = None
            return
        verdict, message = self.practice.judge(values)
        self._keep(move | {"verdict": verdict})
        self._told = Told(verdict, about, [paragraph(message)])

    def _read(self, text: str, in_any_language: bool) -> Sequence[Value]:
        """An answer that was stored without its value does not say which language its direction word is in."""
        if in_any_language and any(map(str.isalpha, text)):
            with suppress(Unreadable):
                return self.practice.read(text)
            for code in language_codes():
                with suppress(Unreadable), speaking(language_named(code)):
                    return self.practice.read(text)
        return self.practice.read(text)

    def _keep(self, move: Move) -> None:
        self.moves.append(move)
        self._told = None
        if move["question"] in self._progress:
            self._progress[move["question"]].count(kind_of(move))
        while self.question is not None and self._progress[self.question].is_done:
            self.practice.turn_to(self.practice.position + 1)

    def told(self) -> Told:
        """Of the last move, in the language that is spoken. Nothing is told of a question that has been set aside."""
        if self._told:
            return self._told
        if not self.moves or self.moves[-1]["question"] not in self._progress:
            return Told()
        move = self.moves[-1]
        if kind_of(move) in ("hint", "wrong") and move["question"] != self.question:
            return Told()
        position = self.practice.position
        told = self._retold(move)
        self.practice.turn_to(position)
        return told

    def _retold(self, move: Move) -> Told:
        practice, key = self.practice, move["question"]
        practice.turn_to(self._keys.index(key), hints_given=max(self._progress[key].hints - 1, 0))
        about, kind = practice.prompt(in_words=True), kind_of(move)
        if kind == "hint":
            return Told(kind, about, practice.hint())
        if kind == "step":
            return Told(kind, about, practice.step())
        if kind == "right":
            return Told(kind, about, [paragraph(sentence("Right."))])
        values = values_in(move, practice.exercise, practice.question)
        if not values:
            return Told()
        return Told("wrong", about, [paragraph(practice.objection(values))])
