"""The quantities that the settings name. They outlast a change of course, so they may be in another's letters."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from gerber.api.beam import as_read
from gerber.errors import GerberError
from gerber.model.course import Course
from gerber.model.quantity import Quantity
from gerber.reading.course.course_file import BUNDLED, course_from
from gerber.reading.queries.displacements import read_displacement
from gerber.web.engine.requests import Request


def in_any_course(request: Request, read: Callable[[Course], Quantity]) -> Quantity:
    """As the request's course reads it, or else as another does. If none can, the error is that of the request's."""
    try:
        return read(as_read(request.beam).course)
    except GerberError:
        for course in _other_courses(request):
            with suppress(GerberError):
                return read(course)
        raise


def _other_courses(request: Request) -> Iterator[Course]:
    yield as_read(request.own_beam).course
    yield from map(course_from, BUNDLED)


def spelt(request: Request, quantity: Quantity) -> str:
    """As it is typed under the request's course."""
    notation = request.notation(request.structure)
    if not quantity.at_section:
        return str(notation.reaction(quantity.letter, quantity.place))
    place = quantity.place
    if place not in request.structure.index:
        place = re.sub(r"(?<=\d)\.(?=\d)", notation.course.decimal, place)
    letter = notation.course.functions.get(quantity.letter, quantity.letter)
    return f"{letter}@{place}{quantity.side_mark}"


def displacement_in(request: Request, text: str) -> Quantity:
    """Raises GerberError if no course can read it on this beam."""
    beam = as_read(request.beam)
    return in_any_course(request, lambda course: read_displacement(text, beam.structure, beam.scope, course))
