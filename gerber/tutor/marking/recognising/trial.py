"""Trying other conventions on a sheet. One is taken when no answer goes against it, and others bear it out."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from gerber.messages import Message
from gerber.tutor.closeness import Floats
from gerber.tutor.marking.conventions import Convention, convention_of
from gerber.tutor.marking.diagnosis import right_values
from gerber.tutor.marking.marker import Marker
from gerber.tutor.marking.verdicts import Reading
from gerber.tutor.questions import Question
from gerber.tutor.reworking.reworking import Reworking, slot_of
from gerber.tutor.sheets.answers import Entry
from gerber.tutor.sheets.question_names import Names

_MOST_CUTS = 4  # from the left and from the right, of a span and of its part


class Recognised(NamedTuple):
    """`keys` are the answers that it changes. A course rules on some conventions, and leaves others free."""

    words: Message
    keys: Sequence[str]
    is_ruled: bool = True
    is_never_free: bool = False


class Trial:
    """`convention` starts as the course's. `found` holds each way in which the sheet has turned out to differ."""

    def __init__(self, marker: Marker, names: Names, entries: Sequence[Entry]) -> None:
        self.marker = marker
        self.exercise = marker.exercise
        self.entries = entries
        self.convention = convention_of(self.exercise, self.exercise.course)
        self.found: list[Recognised] = []
        self._names = names
        self._tried: dict[Hashable, bool] = {}
        self._expected: dict[str, list[Floats]] = {}

    def readings(self, convention: Convention) -> list[Reading]:
        """Of all the answers."""
        return [convention.reading(self._names, entry) for entry in self.entries]

    def forces(self, convention: Convention, but: Question | None = None) -> dict[Hashable, Floats]:
        """Those that are written down, as that convention reads them."""
        written = {}
        for entry in self.entries:
            if entry.question.name and entry.question != but:
                reading = convention.reading(self._names, entry)
                written[slot_of(reading.question)] = self.marker.close.floats(reading.values[0])
        return written

    def explained(self, convention: Convention, entries: Sequence[Entry]) -> set[str]:
        """The keys of those that are right, or follow from the forces written down."""
        return {entry.question.key for entry in entries if self._is_explained(convention, entry)}

    def explains_all(self, entries: Sequence[Entry]) -> bool:
        """Whether the convention taken so far does."""
        return len(self.explained(self.convention, entries)) == len(entries)

    def gain(self, other: Convention, entries: Sequence[Entry]) -> set[str]:
        """The answers that only the other convention explains. It gains none if it would lose one."""
        now = self.explained(self.convention, entries)
        then = self.explained(other, entries)
        if now <= then:
            return then - now
        return set()

    def take(
        self,
        convention: Convention,
        words: Message,
        entries: Sequence[Entry],
        *,
        is_ruled: bool = True,
        is_never_free: bool = False,
    ) -> None:
        """Reads the sheet so from now on, and notes which of those answers that changes."""
        changed = []
        for entry in entries:
            before = self.convention.reading(self._names, entry)
            after = convention.reading(self._names, entry)
            if (before.question, before.values) != (after.question, after.values):
                changed.append(entry.question.key)
        self.convention = convention
        self.found.append(Recognised(words, changed, is_ruled, is_never_free))

    def forget_what_was_expected(self) -> None:
        """It was worked from forces that are now read in another way."""
        self._expected.clear()
        self._tried.clear()

    def _is_explained(self, convention: Convention, entry: Entry) -> bool:
        view = entry.question.key, convention.as_it_bears_on(entry.question)
        if view not in self._tried:
            close = self.marker.close
            question, values, _ = convention.reading(self._names, entry)
            expected = self._expected_for(question)
            self._tried[view] = any(
                close.fits(question, value, own) for value in map(close.floats, values) for own in expected
            )
        return self._tried[view]

    def _expected_for(self, question: Question) -> list[Floats]:
        if question.key not in self._expected:
            self._expected[question.key] = right_values(self.marker.close, question) + self._from_the_forces(question)
        return self._expected[question.key]

    def _from_the_forces(self, question: Question) -> list[Floats]:
        if question.kind in ("function", "ordinate"):
            most_routes = _MOST_CUTS
        elif question.table == "hinges":
            most_routes = 1
        else:
            return []
        reworking = Reworking(self.marker.steps, self.forces(self.convention, but=question))
        routes = reworking.routes(question)[:most_routes]
        return [reworking.read_off(question, reworking.along(route)) for route in routes]
