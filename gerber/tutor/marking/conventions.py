"""The signs and origins that a sheet is written in, and recognising them from its answers."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, total
from gerber.analysis.actions import Name
from gerber.analysis.coordinates import Coordinate, coordinate_of
from gerber.analysis.record import SolvedPart
from gerber.messages import Message
from gerber.model.course import Course
from gerber.tutor.marking.marker import Marker, Reading
from gerber.tutor.marking.plain_stiffness import plain_factors
from gerber.tutor.questions import Exercise, Question
from gerber.tutor.reworking.reworking import Reworking, slot_of
from gerber.tutor.sheets.answers import Entry
from gerber.tutor.sheets.question_names import Names

_ORIGINS = {
    ("part", "left"): Message("{x} starts at the left end of each part"),
    ("segment", "left"): Message("{x} starts again in each segment"),
    ("span", "left"): Message("{x} starts again in each span"),
    ("beam", "left"): Message("one {x} runs along the whole beam"),
    ("part", "right"): Message("{x} runs from the right end of each part"),
    ("beam", "right"): Message("{x} runs from the right end of the beam"),
    ("segment", "right"): Message("{x} runs from the right end of each segment"),
    ("span", "right"): Message("{x} runs from the right end of each span"),
    ("part", "either"): Message("{x} runs inward from either end of each part"),
    ("beam", "either"): Message("{x} runs inward from either end of the beam"),
    ("segment", "either"): Message("{x} runs from either end of each segment"),
    ("span", "either"): Message("{x} runs from either end of each span"),
}
# By the functions that have the other sign.
_SIGNS = {
    ("Q",): Message("the shear has the other sign"),
    ("w", "slope"): Message("deflections and slopes have the other sign"),
    ("w",): Message("deflections have the other sign"),
    ("slope",): Message("slopes have the other sign"),
    ("end",): Message("end moments count counter-clockwise"),
    ("M",): Message("the bending moment has the other sign"),
    ("N",): Message("the axial force has the other sign"),
}
_NEVER_FREE = (("M",), ("N",))  # no course has these
_SENSES = {
    "lower": Message("hinge forces are given as they act on the part below"),
    "left": Message("hinge forces are given as they act on the left part"),
    "right": Message("hinge forces are given as they act on the right part"),
}
_OWNER = Message("the force on a hinge is counted with the other part")
_PLAIN_STIFFNESS = Message("the stiffness is 4EI/l toward a pinned end too, and the pin is balanced like any joint")


@dataclass(frozen=True)
class Convention:
    """By gap its x, by letter the sign of a function, and for a hinge force: ours = sign·theirs + shift.

    `plain_factors` are the keys of distribution factors that are right with 4EI/l toward a pinned end.
    """

    coordinates: Mapping[int, Coordinate]
    senses: Mapping[str, int]
    hinge_signs: Mapping[Name, int] = field(default_factory=dict)
    hinge_shifts: Mapping[Name, Number] = field(default_factory=dict)
    plain_factors: frozenset[str] = frozenset()

    def reading(self, names: Names, entry: Entry) -> Reading:
        question, (values, is_directed) = entry.question, entry.typed
        if question.key in self.plain_factors:  # both tables end in the same moments, so ours stands in
            return Reading(question, [question.truth])
        is_a_function = question.table not in ("reactions", "hinges")
        sense = self.senses.get(question.letter, 1) if is_a_function and not is_directed else 1
        if question.kind == "function":
            own = self.coordinates[question.gap]
            return Reading(question, [poly.scale(own.terms_in_the_part(terms), sense) for terms in values], own)
        if question.kind == "place":
            return Reading(question, [x for value in values for x in self._places(question, value)])
        if question.kind == "extreme" and sense < 0:
            question = names.opposite(question)
        if question.table == "hinges" and question.name:
            sign, shift = self.hinge_signs.get(question.name, 1), self.hinge_shifts.get(question.name, 0)
            return Reading(question, [value * sign + shift for value in values])
        shifts = [0, *(question.truth - other for other in question.also_right)]
        return Reading(question, [value * sense + shift for shift in shifts for value in values])

    def as_it_bears_on(self, question: Question) -> tuple[object, ...]:
        """Equal for two conventions that read its answer alike."""
        gaps = [question.gap] if question.kind == "function" else question.gaps if question.kind == "place" else ()
        hinge = (
            (self.hinge_signs.get(question.name, 1), self.hinge_shifts.get(question.name, 0)) if question.name else ()
        )
        return *(self.coordinates[gap][:2] for gap in gaps), self.senses.get(question.letter, 1), hinge

    def _places(self, question: Question, written: Number) -> list[Number]:
        """One for each segment whose own x reaches it."""
        part = question.part
        assert part
        places = {gap - part.first: self.coordinates[gap].in_the_part(written) for gap in question.gaps}
        inside = [x for step, x in places.items() if float(part.x[step]) <= float(x) <= float(part.x[step + 1])]
        return inside or list(places.values())[:1]


def convention_of(exercise: Exercise, course: Course) -> Convention:
    coordinates = {gap: coordinate_of(part, gap, course.x) for gap, part in exercise.parts_by_gap.items()}
    return Convention(coordinates, {letter: course.sense(letter) for letter in ("Q", "w", "slope")})


class Recognised(NamedTuple):
    """`keys` are the answers that it changes. A course rules on some conventions, and leaves others free."""

    words: Message
    keys: Sequence[str]
    is_ruled: bool = True
    is_never_free: bool = False


class Recogniser:
    """A convention is taken when no answer goes against it, and others bear it out."""

    def __init__(self, marker: Marker, names: Names, entries: Sequence[Entry]) -> None:
        self.marker, self.names, self.entries, self.exercise = marker, names, entries, marker.exercise
        self.convention = convention_of(self.exercise, self.exercise.course)
        self.found: list[Recognised] = []
        self._tried: dict[Hashable, bool] = {}
        self._expected: dict[str, list[tuple[float, ...]]] = {}

    def recognise(self) -> None:
        if len(self._explained(self.convention, self.entries)) < len(self.entries):
            self._hinge_forces()
            self._expected.clear()
            self._tried.clear()
            self._origin()
            found = len(self.found)
            self._signs()
            if len(self.found) > found:  # x and a sign may both differ, and the one hides the other
                self._origin()
            self._stiffness()

    def by_equations(self, wrong_ones: Callable[[Convention], set[str]]) -> None:
        """On a sheet that gives no hinge force, the equations alone may show how it takes them."""
        wrong = wrong_ones(self.convention)
        if len(wrong) < 2 or any(entry.question.table == "hinges" for entry in self.entries):
            return
        names = [Name(letter, point) for point in self.exercise.structure.releases for letter in "HV"]
        shifts = {name: shift for name in names if (shift := self._shift(name))}
        for plain, sense in self._hinge_conventions([]):
            for other in (plain, replace(plain, hinge_shifts=shifts)):
                if (left := wrong_ones(other)) <= wrong and len(wrong - left) > 1:
                    self.convention = other
                    words = [*([_SENSES[sense]] if sense else []), *([_OWNER] if other.hinge_shifts else [])]
                    self.found += [Recognised(own, [], is_ruled=False) for own in words]
                    return

    def _explained(self, convention: Convention, entries: Sequence[Entry]) -> set[str]:
        """Those that are right, or follow from the forces written down."""
        return {entry.question.key for entry in entries if self._is_explained(convention, entry)}

    def _is_explained(self, convention: Convention, entry: Entry) -> bool:
        if (view := (entry.question.key, convention.as_it_bears_on(entry.question))) not in self._tried:
            reading, close = convention.reading(self.names, entry), self.marker.close
            values, expected = list(map(close.floats, reading.values)), self._candidates(reading.question)
            self._tried[view] = any(close.fits(reading.question, value, own) for value in values for own in expected)
        return self._tried[view]

    def _candidates(self, question: Question) -> list[tuple[float, ...]]:
        if question.key not in self._expected:
            close = self.marker.close
            found = [close.floats(own) for own in (question.truth if question.kind == "place" else [question.truth])]
            if question.kind in ("function", "ordinate") or question.table == "hinges":
                forces = (self.convention.reading(self.names, entry) for entry in self.entries if entry.question.name)
                written = {
                    slot_of(own.question): close.floats(own.values[0]) for own in forces if own.question != question
                }
                reworking = Reworking(self.marker.steps, written)
                found += [
                    reworking.read_off(question, reworking.along(route))
                    for route in reworking.routes(question)[: 1 if question.name else 4]
                ]
            self._expected[question.key] = found
        return self._expected[question.key]

    def _gain(self, other: Convention, entries: Sequence[Entry]) -> set[str]:
        """The answers that only the other convention explains. None, if it would lose one."""
        now, then = self._explained(self.convention, entries), self._explained(other, entries)
        return then - now if now <= then else set()

    def _take(self, convention: Convention, words: Message, entries: Sequence[Entry], **kind: bool) -> None:
        changed = [
            e.question.key
            for e in entries
            if convention.reading(self.names, e)[:2] != self.convention.reading(self.names, e)[:2]
        ]
        self.convention = convention
        self.found.append(Recognised(words, changed, **kind))

    def _signs(self) -> None:
        for letters, words in _SIGNS.items():
            entries = [
                e
                for e in self.entries
                if e.question.letter in letters and e.question.table not in ("reactions", "hinges")
            ]
            senses = self.convention.senses
            other = replace(self.convention, senses={**senses, **{own: -senses.get(own, 1) for own in letters}})
            if len(self._gain(other, entries)) > 1:  # a lone reversed sign is a slip
                self._take(other, words, entries, is_ruled=letters != ("end",), is_never_free=letters in _NEVER_FREE)

    def _stiffness(self) -> None:
        if keys := plain_factors(self.marker, [self.convention.reading(self.names, entry) for entry in self.entries]):
            self._take(replace(self.convention, plain_factors=keys), _PLAIN_STIFFNESS, self.entries, is_ruled=False)

    def _origin(self) -> None:
        entries = [entry for entry in self.entries if entry.question.kind in ("function", "place")]
        now = self._explained(self.convention, entries)
        if len(now) == len(entries) or any(own.words in _ORIGINS.values() for own in self.found):
            return
        options = [
            (replace(self.convention, coordinates=self._coordinates(*rule, entries)), words)
            for rule, words in _ORIGINS.items()
        ]
        gained, other, words = max(
            ((self._gain(other, entries), other, words) for other, words in options), key=lambda o: len(o[0])
        )
        if gained and len(now | gained) > 1:
            self._take(other, words, entries)

    def _coordinates(self, stretch: str, end: str, entries: Sequence[Entry]) -> dict[int, Coordinate]:
        left, right = (
            {gap: _coordinate(part, gap, stretch, way) for gap, part in self.exercise.parts_by_gap.items()}
            for way in (1, -1)
        )
        if end != "either":
            return left if end == "left" else right
        functions = [entry for entry in entries if entry.question.kind == "function"]
        from_left, from_right = (
            self._explained(replace(self.convention, coordinates=own), functions) for own in (left, right)
        )
        turned = {entry.question.gap for entry in functions if entry.question.key in from_right - from_left}
        return left | {gap: right[gap] for gap in turned}

    def _hinge_forces(self) -> None:
        entries = [entry for entry in self.entries if entry.question.table == "hinges" and entry.question.on_sheet]
        if len(self._explained(self.convention, entries)) == len(entries):
            return
        options = [(self._gain(other, entries), other, sense) for other, sense in self._hinge_conventions(entries)]
        gained, other, sense = max(options, key=lambda option: len(option[0]))
        if gained and self._is_borne_out(other, [entry for entry in entries if entry.question.key in gained]):
            if sense:
                self._take(replace(other, hinge_shifts={}), _SENSES[sense], entries, is_ruled=False)
            if other.hinge_shifts:
                self._take(other, _OWNER, entries, is_ruled=False)

    def _hinge_conventions(self, entries: Sequence[Entry]) -> Iterator[tuple[Convention, str]]:
        """For each sense, with each hinge's load on the part that fits."""
        decomposition, releases = self.exercise.decomposition, self.exercise.structure.releases
        names = [Name(letter, point) for point in releases for letter in "HVM"]
        for sense in ("", *_SENSES):
            signs = {name: 1 if sense in ("", decomposition.positive_side(name.point)) else -1 for name in names}
            plain = replace(self.convention, hinge_signs=signs)
            shifts = {name: shift for name in names if (shift := self._shift(name))}
            moved = self._explained(replace(plain, hinge_shifts=shifts), entries) - self._explained(plain, entries)
            points = {entry.question.point for entry in entries if entry.question.key in moved}
            yield (
                replace(plain, hinge_shifts={name: shift for name, shift in shifts.items() if name.point in points}),
                sense,
            )

    def _shift(self, name: Name) -> Number:
        """What a hinge force lacks when the forces on its hinge are counted with the other part."""
        decomposition, structure = self.exercise.decomposition, self.exercise.structure
        loads = structure.point_loads.get(name.point, ()) if structure.releases[name.point] == "hinge" else ()
        sizes = [(load, {"V": load.down, "H": -load.right}.get(name.letter, 0)) for load in loads]
        return total(
            [
                size if decomposition.owner(load) == decomposition.positive_side(name.point) else -size
                for load, size in sizes
            ]
        )

    def _is_borne_out(self, other: Convention, gained: Sequence[Entry]) -> bool:
        """By an answer on the part below, which would differ had the hinge force been carried on as it stands."""
        close = self.marker.close
        readings = [other.reading(self.names, entry) for entry in self.entries]
        written = {slot_of(own.question): close.floats(own.values[0]) for own in readings if own.question.name}
        as_it_stands = written | {slot_of(entry.question): close.floats(entry.typed.values[0]) for entry in gained}
        points = {entry.question.point for entry in gained}
        below = {
            bar.name for point in points for bar in self.exercise.decomposition.beside(point)
            if bar.name != self.exercise.decomposition.part_on(point, self.exercise.decomposition.positive_side(point))
        }  # fmt: skip
        for reading in readings:
            question, value = reading.question, close.floats(reading.values[0])
            part = question.part or self.exercise.part_with(question.name)
            if question.letter == "H" or (part and part.name in below):
                firsts = (
                    next(Reworking(self.marker.steps, own).usual_results(question), ())
                    for own in (written, as_it_stands)
                )
                meant, stood = (close.fits(question, value, first) for first in firsts)
                if meant and not stood and question.table != "hinges":
                    return True
        return False


def _coordinate(part: SolvedPart, gap: int, stretch: str, way: int) -> Coordinate:
    structure = part.analysis.structure
    if stretch == "beam":
        return Coordinate(-part.start) if way > 0 else Coordinate(structure.x[-1] - part.start, way)
    inner = [
        point
        for point in range(part.first + 1, part.last)
        if stretch == "segment" or (stretch == "span" and point in structure.supports)
    ]
    ends = [part.first, *inner, part.last]
    point = max(end for end in ends if end <= gap) if way > 0 else min(end for end in ends if end > gap)
    return Coordinate(part.x[point - part.first], way)
