"""Slips that change an answer itself, and not the forces that it comes from."""

from collections.abc import Iterator
from itertools import pairwise
from typing import cast

from gerber.analysis.actions import Name
from gerber.analysis.coordinates import Coordinate, coordinate_of
from gerber.analysis.statics import Body
from gerber.tutor.closeness import Floats
from gerber.tutor.questions import Question
from gerber.tutor.reworking.reworking import Reworking
from gerber.tutor.reworking.slips_in_sums import Mistake, scaled

_OTHER_ORIGINS = {"beam": "global_x", "segment": "segment_x", "part": "part_x"}


def plain_slips(question: Question, right: Floats, reworking: Reworking) -> Iterator[tuple[Mistake, Floats]]:
    """Each with what it makes of the `right` value."""
    yield Mistake("sign_reversed"), scaled(right, -1)
    if question.kind != "function" and right:
        yield from ((Mistake("digits_swapped"), (value,)) for value in _with_digits_swapped(right[0]))
        yield from ((Mistake("decimal_point"), scaled(right, 10.0**power)) for power in (-3, -2, -1, 1, 2, 3))
    if question.kind in ("function", "place"):
        yield from _in_another_x(question, right, reworking)
    if question.name and question.kind != "member":
        yield from _of_a_force(question.name, reworking)
    if question.kind == "extreme" and question.letter == "M":
        yield from _of_an_extreme(question, reworking)
    if question.kind == "movement" and reworking.steps.exercise.structure.stiffness:
        yield (
            Mistake("stiffness_left_out"),
            scaled(right, reworking.steps.number(reworking.steps.exercise.structure.reference_EI())),
        )
    yield from ((Mistake(kind), (reworking.steps.number(value),)) for kind, value in question.slips)


def _with_digits_swapped(value: float) -> Iterator[float]:
    for text in dict.fromkeys(f"{value:.{digits}g}" for digits in (3, 4, 5)):
        places = [place for place, character in enumerate(text) if character.isdigit() and "e" not in text]
        for first, second in pairwise(places):
            swapped = list(text)
            swapped[first], swapped[second] = text[second], text[first]
            if text[first] != text[second] and float(text[: first + 1]) and swapped[places[0]] != "0":
                yield float("".join(swapped))


def _in_another_x(question: Question, right: Floats, reworking: Reworking) -> Iterator[tuple[Mistake, Floats]]:
    part, number = question.part, reworking.steps.number
    assert part

    def in_floats(rule: str, gap: int) -> Coordinate:
        coordinate = coordinate_of(part, gap, rule)
        return coordinate._replace(origin=number(coordinate.origin))

    gap = question.gap
    if question.kind == "place":
        gap = part.first + sum(number(x) < right[0] for x in part.x[1:-1])
    asked = in_floats(reworking.steps.exercise.course.x, gap)
    for rule, kind in _OTHER_ORIGINS.items():
        used = in_floats(rule, gap)
        if question.kind == "place":
            yield Mistake(kind, variant=gap), (float(asked.in_the_part(used.place(right[0]))),)
        else:
            yield Mistake(kind, variant=gap), cast("Floats", asked.terms_in_the_part(used.terms(right)))


def _of_a_force(name: Name, reworking: Reworking) -> Iterator[tuple[Mistake, Floats]]:
    exercise = reworking.steps.exercise
    support, source = exercise.structure.supports.get(name.point), exercise.sources.get(name)
    if name.letter == "M" and support and support.holds_M:
        yield Mistake("clamp_as_pin", Name("M", name.point)), (0.0,)
    if isinstance(source, Body) and not name.mark:
        for other in source.values:
            if other != name and other.letter == name.letter and not other.mark:
                yield Mistake("reactions_swapped", other), (Reworking(reworking.steps, {}).value(other),)


def _of_an_extreme(question: Question, reworking: Reworking) -> Iterator[tuple[Mistake, Floats]]:
    pieces, structure = reworking.pieces(question, "M"), reworking.steps.exercise.structure
    best = max if question.extreme == "max" else min
    ends = [float(value) for piece in pieces for value in (piece.at_start, piece.at_end)]
    yield Mistake("extreme_at_a_point"), (best(ends),)
    if question.part and question.gaps.stop > question.part.last:
        return

    edges = [pieces[0].start, *(piece.end for piece in pieces)]
    held = [
        x
        for point, x in enumerate(edges, question.gaps.start)
        if point in structure.supports or point in structure.releases
    ]
    for start, end in dict.fromkeys([*pairwise(held), *((piece.start, piece.end) for piece in pieces)]):
        middle = float(start + end) / 2
        piece = next(piece for piece in pieces if float(piece.end) >= middle)
        if len(piece.terms) > 2 or (start, end) != (piece.start, piece.end):
            yield Mistake("extreme_at_midspan"), (float(piece(middle)),)
