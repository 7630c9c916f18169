"""The steps of the solution worked again, with a student's own values and perhaps a mistake."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, cast

from gerber.algebra import polynomial as poly
from gerber.algebra.piecewise import Piece, Piecewise
from gerber.analysis.actions import Name
from gerber.analysis.cuts import moment_from, shear_from
from gerber.analysis.segments import zeros_of
from gerber.tutor.closeness import Floats, value_of
from gerber.tutor.questions import Question
from gerber.tutor.reworking.end_moments import Distribution
from gerber.tutor.reworking.slips_in_sums import Mistake
from gerber.tutor.reworking.steps import Steps
from gerber.tutor.reworking.sums_of_terms import Route, added
from gerber.tutor.reworking.three_moment_equations import System

# By the name of a force, by (gap, letter) for a function, and by (gap, letter, side) for an ordinate.
Written = Mapping[Hashable, Floats]


class Result(NamedTuple):
    """`uses_loads` says that the beam's own data went into it, and not the student's values alone."""

    value: Floats
    uses_loads: bool = False


def slot_of(question: Question) -> Hashable:
    """Where its answer stands among those written."""
    if question.kind == "function":
        return question.gap, question.letter
    if question.kind == "ordinate":
        return question.gap, question.letter, question.side
    return question.name or question.key


class Reworking:
    """A force that is not `written` is worked out from those that are. `blanks` notes how, in the order of work."""

    def __init__(self, steps: Steps, written: Written, mistakes: Sequence[Mistake] = ()) -> None:
        self.steps, self.written, self.mistakes = steps, written, mistakes
        self._placed = [(mistake.where, mistake._replace(where=None)) for mistake in mistakes]
        self.blanks: dict[Name, Route | System | Distribution] = {}
        self._values: dict[Name, float] = {}
        self._solved: dict[int, dict[Name, float]] = {}

    def value(self, name: Name) -> float:
        if name in self.written:
            return self.written[name][0]
        if (value := self._values.get(name)) is None:
            by_end_moment = self.steps.by_end_moment(name, self.written) if self._has_end_moments else None
            way = by_end_moment or self.steps.system(name) or self.steps.first_route(name)
            value = self._values[name] = sum(self.along(way)) if isinstance(way, Route) else self._by_system(way)[name]
            self.blanks[name] = way
        return value

    @cached_property
    def _has_end_moments(self) -> bool:
        return self.steps.has_end_moments(self.written)

    def _by_system(self, system: System | Distribution) -> dict[Name, float]:
        if id(system) not in self._solved:
            self._solved[id(system)] = system.solved(self.value, self._given(system), self.mistakes)
        return self._solved[id(system)]

    def _given(self, system: System | Distribution) -> list[Name]:
        return [name for name in system.unknowns if name in self.written]

    def along(self, route: Route) -> Floats:
        result = route.of_loads
        for name, effect in route.named:
            result = added(result, effect, self.value(name))
        for where, mistake in self._placed:
            if where in (None, route.body, route.step):
                result = self.changed(result, route, mistake)
        return result

    def changed(self, result: Floats, route: Route, mistake: Mistake) -> Floats:
        for name, change in route.changes.get(mistake, ()):
            result = added(result, change, self.value(name) if name else 1.0)
        return result

    def routes(self, question: Question) -> list[Route]:
        """The sums that give the answer, or the function that it is read from."""
        name = question.name
        if name and name in self.steps.exercise.sources:
            others = self.steps.other_routes(name, cast("Mapping[Name, Floats]", self.written))
            return [*others] if self.steps.system(name) else [self.steps.first_route(name), *others]
        if question.part and question.kind in ("function", "ordinate"):
            return self.steps.cuts(question.part, question.gap, question.letter)
        return []

    def read_off(self, question: Question, terms: Floats) -> Floats:
        """The answer from what its route gives."""
        if question.kind != "ordinate":
            return terms
        assert question.part
        return (value_of(terms, self.steps.number(question.part.x[question.point - question.part.first])),)

    def by_system(self, question: Question) -> Iterator[Floats]:
        if question.name and (system := self.steps.system(question.name)):
            given = [name for name in self._given(system) if name != question.name]
            for fixed in (given, []) if given else (given,):
                yield (system.solved(self.value, fixed, self.mistakes)[question.name],)
            yield from ((found,) for found in system.by_one_equation(question.name, self.value, given, self.mistakes))

    def _by_another_load(self, question: Question) -> Iterator[Floats]:
        system = self.steps.system(question.name) if question.name else None
        if question.name and isinstance(system, System):
            given = [name for name in self._given(system) if name != question.name]
            for found in system.by_another_load(question.name, self.value, given, self.mistakes):
                yield (found,)

    def usual_results(self, question: Question) -> Iterator[Floats]:
        yield from self.by_system(question)
        yield from (self.read_off(question, self.along(route)) for route in self.routes(question) if route.usual)

    def results(self, question: Question) -> Iterator[Result]:
        """The answer by every way that a student may take."""
        yield from (Result(value, uses_loads=True) for value in self.by_system(question))
        yield from (Result(value, uses_loads=True) for value in self._by_another_load(question))
        for route in self.routes(question):
            uses_loads = any(route.of_loads) or any(name not in self.written for name, _ in route.named)
            yield Result(self.read_off(question, self.along(route)), uses_loads)
        if question.kind == "function":
            yield from map(Result, self._from_other_functions(question))
        elif question.kind == "ordinate":
            yield from map(Result, self._from_other_values(question))
        elif question.gaps:
            yield from map(Result, self._extremes(question))

    def _cuts(self, gap: int, letter: str) -> list[Floats]:
        return [self.along(route) for route in self.steps.cuts(self.steps.exercise.parts_by_gap[gap], gap, letter)]

    def _ends(self, gap: int) -> tuple[float, float]:
        part = self.steps.exercise.parts_by_gap[gap]
        return self.steps.number(part.x[gap - part.first]), self.steps.number(part.x[gap + 1 - part.first])

    def _from_other_functions(self, question: Question) -> Iterator[Floats]:
        assert question.part
        gap, letter, (start, end) = question.gap, question.letter, self._ends(question.gap)
        cuts = self._cuts(gap, letter)
        if gap > question.part.first and (before := self.written.get((gap - 1, letter))) is not None:
            # The function before it with the new terms added, or going on from its last value.
            errors = [added(before, terms, -1) for terms in self._cuts(gap - 1, letter)]
            yield from (added(terms, error) for terms, error in zip(cuts, errors))
            going_on = [added(terms, (value_of(error, start),)) for terms, error in zip(cuts, errors)]
            yield from going_on
            cuts += going_on
        if letter == "Q" and (moment := self.written.get((gap, "M"))) is not None:
            yield cast("Floats", shear_from(moment))
        if letter == "M" and (shear := self.written.get((gap, "Q"))) is not None:
            for terms in cuts:
                yield from (cast("Floats", moment_from(shear, x, value_of(terms, x))) for x in (start, end, 0.0))

    def _from_other_values(self, question: Question) -> Iterator[Floats]:
        """From the segment's function, or going on from the ordinate before it."""
        assert question.part
        gap, letter = question.gap, question.letter
        if (function := self.written.get((gap, letter))) is not None:
            yield self.read_off(question, function)
        before = (gap, "right") if question.side == "left" else (gap - 1, "left")
        if before[0] >= question.part.first and (value := self.written.get((before[0], letter, before[1]))):
            x = self._ends(gap)[0]
            error = value[0] - value_of(self._cuts(before[0], letter)[0], x)
            yield added(self.read_off(question, self._cuts(gap, letter)[0]), (error,))

    def pieces(self, question: Question, letter: str, route: int = 0) -> list[Piece]:
        """Of the stretch that an extreme is sought on, each in its part's x."""
        pieces = []
        for gap in question.gaps:
            terms, (start, end) = self.written.get((gap, letter)), self._ends(gap)
            terms = self._cuts(gap, letter)[route] if terms is None else terms
            pieces.append(Piece(start, end, end - start, poly.shift(poly.trimmed(terms), start)))
        return pieces

    def _extremes(self, question: Question) -> Iterator[Floats]:
        letter, best = "M" if question.kind == "place" else question.letter, {"max": max, "min": min}[question.extreme]
        for route in (0, 1):
            pieces = self.pieces(question, letter, route)
            if any(c != c for piece in pieces for c in piece.terms):  # a mistake left the equations with no solution
                continue
            if not (extreme := getattr(Piecewise(pieces).extremes, question.extreme)):
                continue
            found = [(x, extreme.value) for x in extreme.places]
            if letter == "M":  # at the zero of the student's own Q
                for gap, piece in zip(question.gaps, pieces):
                    if (shear := self.written.get((gap, "Q"))) is not None:
                        own = piece._replace(terms=poly.shift(poly.trimmed(shear), piece.start))
                        found += [(x, piece(x)) for x in zeros_of(own) if (float(piece(x)) > 0) == (best is max)]
            yield from ((float(x if question.kind == "place" else value),) for x, value in found)
        slots = [(gap, letter, side) for gap in question.gaps for side in ("left", "right")]
        if question.kind == "extreme" and (ordinates := [self.written[s] for s in slots if s in self.written]):
            yield best(ordinates)
