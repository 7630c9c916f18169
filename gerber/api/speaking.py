"""The public functions speak the language of their course, in their errors and figures too."""

from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from gerber.api.beam import Beam, as_read
from gerber.languages import in_language
from gerber.reading.course.course_file import course_from

Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")


def in_its_language(function: Callable[Arguments, Returned]) -> Callable[Arguments, Returned]:
    """For a function of a beam or a solution. Its keywords `language` and `course` win over the beam's own."""

    @wraps(function)
    def speaking(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Returned:
        named: dict[str, Any] = keywords
        subject = arguments[0] if arguments else named.get("beam", named.get("solution"))
        beam = getattr(subject, "beam", subject)
        own = as_read(beam).named_course if isinstance(beam, Beam) else None
        course = own if named.get("course") is None else course_from(named["course"], named.get("encoding"))
        with in_language(named.get("language"), course.language if course else None):
            return function(*arguments, **keywords)

    return speaking
