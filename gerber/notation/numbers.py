"""One style of number for a whole document."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from statistics import median_low
from typing import TypeVar

from gerber.algebra.numbers import Inexact, Number, as_fraction, as_plain, rounded
from gerber.model.course import Course
from gerber.model.loads import PointLoad, SpreadLoad
from gerber.model.structure import Structure
from gerber.notation.values import LongFraction, Precision

Told = TypeVar("Told")
_ON_TRIAL = "small fractions"


def in_one_style(course: Course, tell: Callable[[Course], Told]) -> Told:
    """Under "auto" it is told in fractions, and begun again in decimals at the first large denominator."""
    if course.numbers != "auto" or course.exact:
        return tell(course)
    try:
        return tell(replace(course, numbers=_ON_TRIAL))
    except LongFraction:
        return tell(replace(course, numbers="decimals"))


def precision_for(structure: Structure, course: Course) -> Precision:
    return _with_a_point(structure, course)._replace(mark=course.decimal)


def _with_a_point(structure: Structure, course: Course) -> Precision:
    """A formula in letters keeps its fractions."""
    if structure.has_letters_besides_EI:
        return Precision(course.digits, course.exact or course.numbers == "fractions")
    if course.numbers == _ON_TRIAL and any(map(_is_decimal, _data(structure))):
        raise LongFraction
    if course.numbers == "decimals" or (structure.exact_x and course.numbers != "auto"):
        return Precision(
            course.digits,
            in_decimals=True,
            places=_places(structure, course.digits),
            length_digits=max(_whole_digits(structure.x[-1] - structure.x[0]), 0),
        )
    return Precision(course.digits, course.exact or course.numbers == "fractions", on_trial=course.numbers == _ON_TRIAL)


def _data(structure: Structure) -> Iterator[Number]:
    yield from structure.x
    for load in structure.loads:
        if isinstance(load, PointLoad):
            yield from (load.down, load.right, load.ccw)
        elif isinstance(load, SpreadLoad):
            yield from (*structure.end_values(load, load.first, load.last), *load.right[:1])


def _is_decimal(value: Number) -> bool:
    """2.5 is, and 2 and 7/3 are not."""
    if isinstance(value, float | Inexact):
        return True
    denominator = as_fraction(value).denominator
    return denominator > 1 and 10**15 % denominator == 0


def _whole_digits(value: Number) -> int:
    return rounded(as_plain(value), 3).adjusted() + 1


def _places(structure: Structure, digits: int) -> int | None:
    """The decimal places of forces and moments: those that give a middling load its digits."""
    sizes: list[Number] = []
    for load in structure.loads:
        if isinstance(load, PointLoad):
            sizes += [abs(load.down), abs(load.ccw)]
        elif isinstance(load, SpreadLoad):
            length = structure.x[load.last] - structure.x[load.first]
            span = (structure.x[-1] - structure.x[0]) / max(len(structure.supports), 1)
            sizes += [abs(end) * min(length, span) for end in structure.end_values(load, load.first, load.last)]
    loaded = [as_plain(size) for size in sizes if size]
    return digits - _whole_digits(median_low(loaded)) if loaded else None
