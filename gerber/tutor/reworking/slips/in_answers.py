"""Slips that change an answer itself, and not the forces that it comes from."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Piece
from gerber.analysis.actions import Name
from gerber.analysis.coordinates import Coordinate, coordinate_of
from gerber.analysis.statics import Body
from gerber.tutor.closeness import Floats
from gerber.tutor.questions import Exercise, Question
from gerber.tutor.reworking.floats import ToFloat, scaled
from gerber.tutor.reworking.slips.step import Step, Wrong


class _AnAnswer(Step[Floats]):
    """`right` is what the step gives with no slip."""

    def __init__(self, exercise: Exercise, question: Question, right: Floats, number: ToFloat) -> None:
        self._exercise = exercise
        self._question = question
        self._right = right
        self._number = number


class WritingItDown(_AnAnswer):
    """Any answer, on its way from the calculator to the sheet."""

    def _is_one_number(self) -> bool:
        return self._question.kind != "function" and bool(self._right)

    def sign_reversed(self) -> list[Wrong]:
        """It has the other sign."""
        return [Wrong(scaled(self._right, -1))]

    def digits_swapped(self) -> list[Wrong]:
        """Two neighbouring digits change places."""
        if not self._is_one_number():
            return []
        return [Wrong((value,)) for value in _with_digits_swapped(self._right[0])]

    def decimal_point(self) -> list[Wrong]:
        """It is up to a thousand times too large or too small."""
        if not self._is_one_number():
            return []
        return [Wrong(scaled(self._right, 10.0**power)) for power in (-3, -2, -1, 1, 2, 3)]

    def stiffness_left_out(self) -> list[Wrong]:
        """A deflection or a slope is still multiplied by EI."""
        structure = self._exercise.structure
        if self._question.kind != "movement" or not structure.stiffness:
            return []
        return [Wrong(scaled(self._right, self._number(structure.reference_EI())))]


def _with_digits_swapped(value: float) -> Iterator[float]:
    for text in dict.fromkeys(f"{value:.{digits}g}" for digits in (3, 4, 5)):
        if "e" in text:
            continue
        places = [place for place, character in enumerate(text) if character.isdigit()]
        for first, second in pairwise(places):
            swapped = list(text)
            swapped[first], swapped[second] = text[second], text[first]
            is_a_leading_zero = not float(text[: first + 1])
            if text[first] != text[second] and not is_a_leading_zero and swapped[places[0]] != "0":
                yield float("".join(swapped))


class ChoosingX(_AnAnswer):
    """A function or a place, which is asked in the course's x. The variant of each slip is the gap."""

    def _coordinate(self, rule: str, gap: int) -> Coordinate:
        assert self._question.part
        coordinate = coordinate_of(self._question.part, gap, rule)
        return coordinate._replace(origin=self._number(coordinate.origin))

    def _gap(self) -> int:
        part = self._question.part
        assert part
        if self._question.kind != "place":
            return self._question.gap
        points_before = [x for x in part.x[1:-1] if self._number(x) < self._right[0]]
        return part.first + len(points_before)

    def _written_in(self, rule: str) -> list[Wrong]:
        gap = self._gap()
        asked = self._coordinate(self._exercise.course.x, gap)
        used = self._coordinate(rule, gap)
        if self._question.kind == "place":
            place = asked.in_the_part(used.place(self._right[0]))
            return [Wrong((float(place),), variant=gap)]
        return [Wrong(asked.terms_in_the_part(used.terms(self._right)), variant=gap)]

    def global_x(self) -> list[Wrong]:
        """x starts at the beam's origin."""
        return self._written_in("beam")

    def segment_x(self) -> list[Wrong]:
        """x starts at the segment's left end."""
        return self._written_in("segment")

    def part_x(self) -> list[Wrong]:
        """x starts at the part's left end."""
        return self._written_in("part")


class NamingAForce(Step[Floats]):
    """A reaction, a hinge force or a support moment. `right_value` gives that of any of them."""

    def __init__(self, exercise: Exercise, name: Name, right_value: Callable[[Name], float]) -> None:
        self._exercise = exercise
        self._name = name
        self._right_value = right_value

    def clamp_as_pin(self) -> list[Wrong]:
        """The moment at a fixed support is zero."""
        support = self._exercise.structure.supports.get(self._name.point)
        if self._name.letter != "M" or not support or not support.holds_M:
            return []
        return [Wrong((0.0,), Name("M", self._name.point))]

    def reactions_swapped(self) -> list[Wrong]:
        """It has the value of the body's other unknown."""
        body = self._exercise.sources.get(self._name)
        if not isinstance(body, Body) or self._name.mark:
            return []
        alike = [other for other in body.values if other.letter == self._name.letter and not other.mark]
        return [Wrong((self._right_value(other),), other) for other in alike if other != self._name]


class SeekingAnExtreme(Step[Floats]):
    """The largest or smallest M of those `pieces`, which are the student's own."""

    def __init__(self, exercise: Exercise, question: Question, pieces: Sequence[Piece]) -> None:
        self._structure = exercise.structure
        self._question = question
        self._pieces = pieces

    def extreme_at_a_point(self) -> list[Wrong]:
        """Only the ends of the segments are compared."""
        at_the_ends = [float(value) for piece in self._pieces for value in (piece.at_start, piece.at_end)]
        if self._question.extreme == "max":
            return [Wrong((max(at_the_ends),))]
        return [Wrong((min(at_the_ends),))]

    def extreme_at_midspan(self) -> list[Wrong]:
        """M is taken in the middle of a span, or of a curved segment."""
        part = self._question.part
        if part and self._question.gaps.stop > part.last:
            return []
        segments = [(piece.start, piece.end) for piece in self._pieces]
        wrong = []
        for start, end in dict.fromkeys([*pairwise(self._ends_of_spans()), *segments]):
            middle = float(start + end) / 2
            piece = next(piece for piece in self._pieces if float(piece.end) >= middle)
            is_curved = len(piece.terms) > 2
            if is_curved or (start, end) != (piece.start, piece.end):
                wrong.append(Wrong((float(piece(middle)),)))
        return wrong

    def _ends_of_spans(self) -> list[Number]:
        places = [self._pieces[0].start, *(piece.end for piece in self._pieces)]
        held = self._structure.supports.keys() | self._structure.releases.keys()
        return [x for point, x in enumerate(places, self._question.gaps.start) if point in held]
