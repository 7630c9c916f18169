"""Design questions: the value of a letter that meets a condition."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from gerber.algebra.numbers import exact_text
from gerber.api import data
from gerber.api.beam import Beam, as_read
from gerber.api.courses import CourseChoice
from gerber.api.results import Result
from gerber.api.speaking import in_its_language
from gerber.document.blocks import Document
from gerber.errors import needing_extra
from gerber.explain.style import Style
from gerber.languages import in_language
from gerber.messages import sentence
from gerber.model.course import Course
from gerber.model.structure import Structure
from gerber.reading.beam.beam_file import KEYS
from gerber.reading.beam.given import with_given
from gerber.reading.course.course_file import as_key, course_from, language_in
from gerber.reading.files import loading as files

if TYPE_CHECKING:
    from gerber.studies.root_search import Root, Search


@dataclass(frozen=True)
class Design(Result):
    """`roots` holds every admissible value as a SymPy expression. `always` says that any value will do."""

    _search: Search

    @property
    def roots(self) -> list[Any]:
        """Each admissible value that meets the condition, as a SymPy expression, smallest first."""
        return [root.expression for root in self._search.roots]

    @property
    def always(self) -> bool:
        """Whether any value will do, for at least one order of the points along the beam."""
        return bool(self._search.identities)

    @property
    def ranges(self) -> list[tuple[Fraction, Fraction | None]]:
        """The ends of each stretch of values that all meet the condition. None stands for no upper bound."""
        from gerber.studies.root_search import value_of

        return [(value_of(low), None if high is None else value_of(high)) for low, high, _ in self._search.ranges]

    def __repr__(self) -> str:
        return f"<Design: {self._search.family.letter} in {self.roots}>"

    def to_dict(self, exact: bool = False) -> dict[str, Any]:
        """The JSON result: the condition, its roots and its ranges. `exact` changes nothing in it."""
        search = self._search
        return data.preamble(search.family.structure) | {
            "for": search.family.letter,
            "such_that": search.text,
            "roots": [_root_data(root) for root in search.roots],
            "always": self.always,
            "ranges": [
                {"from": data.as_number(low), "to": None if high is None else data.as_number(high)}
                for low, high in self.ranges
            ],
            "checked_with": {
                str(name): exact_text(Fraction(str(value))) for name, value in search.family.values.items()
            },
        }

    @property
    def _course(self) -> Course:
        return self._search.family.reference.course

    def _document(self, style: Style) -> Document:
        from gerber.explain.design import design_document

        return design_document(self._search, style)

    def _rows(self) -> list[list[Any]]:
        roots = [[str(root.expression), data.as_number(root.value)] for root in self._search.roots]
        return [[self._search.family.letter, "value"], *roots]


def structure_searched(design: Design) -> Structure:
    return design._search.family.structure


def course_searched(design: Design) -> Course:
    return design._course


def _root_data(root: Root) -> dict[str, Any]:
    return {
        "root": str(root.expression),
        "is_exact": root.exact is not None,
        "value": data.as_number(root.value),
        "equation": f"{root.factor} = 0",
    }


@in_its_language
def find(
    beam: Beam | str | os.PathLike[str],
    letter: str,
    such_that: str,
    *,
    given: dict[str, Any] | None = None,
    encoding: str | None = None,
    course: CourseChoice = None,
) -> Design:
    """The positive values of a letter for which a condition holds.

    Args:
        beam: The beam, or its file's path if it cannot be read until the letter has a value.
        letter: The letter to find.
        such_that: An equation on results, such as "M@B = M@C" or "max(M) = -M@B".
        given: Values that set or override the beam's own.
        encoding: The code page of a file that is not in UTF-8.
        course: A course in place of the beam's own. The condition may use its names, which then have its signs.

    Raises:
        GerberError: If the condition cannot be read, or SymPy is not installed.

    Example:
        >>> find("examples/find_equal_overhangs.toml", "a", "M@B = M@C").roots
        [sqrt(6)*L/6]
    """
    with needing_extra(sentence("A design question"), "sympy", "symbols"):
        from gerber.studies.layouts import Family
        from gerber.studies.root_search import search
    file, source = (
        (as_read(beam).file, "") if isinstance(beam, Beam) else (files.load(beam, encoding).mapping, str(beam))
    )
    if course is not None and isinstance(file, Mapping):
        own = {key: value for key, value in file.items() if KEYS.get(key) != "course"}
        file = own | {"course": as_key(course_from(course, encoding))}
    with in_language(None, language_in(file.get("course")) if isinstance(file, Mapping) else None):
        return Design(search(Family(with_given(file, given or {}), str(letter).strip(), source), such_that))
