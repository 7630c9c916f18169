"""Mistakes about the beam itself, such as a hinge taken for a support. Each is the right answer to another beam."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number
from gerber.analysis.actions import Name
from gerber.analysis.record import Analysis
from gerber.analysis.solving import analyse
from gerber.errors import GerberError
from gerber.model.structure import PIN, ROLLER, Structure
from gerber.tutor.closeness import Floats
from gerber.tutor.questions import Question
from gerber.tutor.reworking.slips_in_sums import Mistake

_MOST_POINTS = 40


def other_beams(structure: Structure) -> dict[Mistake, Analysis]:
    solved = {}
    for mistake, other in _mistaken(structure) if structure.last <= _MOST_POINTS and not structure.alphabet else ():
        try:
            solved[mistake] = analyse(other, exact=bool(structure.exact_x))
        except GerberError:
            continue
    return solved


def _mistaken(structure: Structure) -> Iterator[tuple[Mistake, Structure]]:
    supports, loads = structure.supports, structure.loads
    for point, kind in structure.releases.items():
        if kind == "hinge":
            rigid = replace(structure, releases={at: own for at, own in structure.releases.items() if at != point})
            yield Mistake("hinge_left_out", Name("V", point)), rigid
            if point not in supports:
                propped = dict(sorted({**supports, point: ROLLER}.items()))
                yield Mistake("hinge_as_support", Name("V", point)), replace(structure, supports=propped)
                yield Mistake("hinge_as_support", Name("V", point), "rigid"), replace(rigid, supports=propped)
    for point, support in supports.items():
        if support.holds_M and support.holds_V:
            pinned = {**supports, point: PIN if support.holds_H else ROLLER}
            yield Mistake("clamp_as_pin", Name("M", point)), replace(structure, supports=pinned)
    bearing = [point for point in sorted(supports) if supports[point].holds_V]
    inner = [point for point in bearing[1:-1] if not supports[point].holds_M]
    if structure.has_steps and not structure.rigid and not structure.has_movements:
        yield Mistake("stiffnesses_as_equal"), replace(structure, stiffness=None, multiples=None, own_EI=None)
    if inner and loads and not structure.releases:
        yield Mistake("spans_as_simple"), replace(structure, releases=dict.fromkeys(inner, "hinge"))


def answer_on(other: Analysis, question: Question, number: Callable[[Number], float]) -> Floats | None:
    """None for a question that the other beam does not have."""
    name, part = question.name, question.part
    if question.kind == "member":
        return None
    if name and name.number:
        sides = other.sides("M", name.point)
        return (number(sides.get("right" if question.entry.endswith("+") else "left", next(iter(sides.values())))),)
    if name and question.kind == "force":
        return (number(other.values.get(name, 0)),)
    if part and question.kind == "function":
        return tuple(
            map(number, poly.shift(other.piece(question.letter, question.gap).coefficients, number(part.start)))
        )
    if question.kind == "ordinate":
        return (number(other.sides(question.letter, question.point)[question.side]),)
    return None
