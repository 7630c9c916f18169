"""Approximate analysis, as users see it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from gerber.api import data
from gerber.api.beam import Beam, as_read, under_course
from gerber.api.courses import CourseChoice
from gerber.api.results import Result
from gerber.api.solution import Solution
from gerber.api.solving import to_compute
from gerber.api.speaking import in_its_language
from gerber.document.blocks import Document
from gerber.errors import GerberError
from gerber.explain.approximation import approximation_document
from gerber.explain.style import Style
from gerber.messages import sentence
from gerber.model.course import Course
from gerber.model.elements import Place
from gerber.reading.queries.quantities import read_place, with_combination
from gerber.reading.raw_values import items
from gerber.studies.approximation import Approximated, with_assumed_hinges


@dataclass(frozen=True)
class Approximation(Result):
    """The Gerber beam with the assumed hinges, and the real beam beside it."""

    approximate: Solution
    exact: Solution
    _study: Approximated = field(repr=False)

    def to_dict(self, exact: bool = False) -> dict[str, Any]:
        """The JSON result of the assumed beam, with the hinges, the true points of inflection and the exact result."""
        structure, crossings = self._study.approximate.structure, self.exact.contraflexure
        encode = data.encoder(structure, exact)
        return data.results_data(self._study.approximate, exact) | {
            "assumed_hinges": [encode(structure.x[point]) for point in self._study.assumed],
            "true_inflection_points": None if crossings is None else [encode(x) for x in crossings],
            "exact": data.results_data(self._study.exact, exact),
        }

    @property
    def _course(self) -> Course:
        return as_read(self.exact.beam).course

    def _document(self, style: Style) -> Document:
        return approximation_document(self._study, style)

    def _rows(self) -> list[list[Any]]:
        if self._study.exact.structure.alphabet:
            raise GerberError(
                sentence("a CSV table needs numbers. Take the letters out of symbols and give them values")
            )
        functions = [self.approximate.Q, self.approximate.M, self.exact.Q, self.exact.M]
        return [["x", "Q", "M", "Q_exact", "M_exact"], *data.sampled(functions)]


@in_its_language
def approximate(
    beam: Beam,
    hinges: Iterable[Place],
    *,
    exact: bool = True,
    combination: str | None = None,
    course: CourseChoice = None,
) -> Approximation:
    """Put hinges at assumed points of inflection, solve by statics, and compare with the real beam.

    Args:
        beam: An indeterminate beam.
        hinges: The places, each a point's name or an x.
        exact: Fractions if true, and else floats.
        combination: The name of a load combination.
        course: A course to write in, in place of the beam's own.

    Raises:
        GerberError: Unless the hinges leave the beam stable and determinate.

    Example:
        >>> import gerber
        >>> result = approximate(gerber.read("examples/fixed_ends.toml"), [2, 8])
        >>> result.approximate.M(0), result.exact.M(0)
        (Fraction(-48, 1), Fraction(-50, 1))
    """
    beam = under_course(beam, course)
    read = to_compute(beam, exact)
    structure, combination = with_combination(read.structure, combination)
    places = [read_place(place, structure, read.scope) for place in items(hinges)]
    study = with_assumed_hinges(structure, places, exact, combination)
    return Approximation(Solution(beam, study.approximate), Solution(beam, study.exact), study)
