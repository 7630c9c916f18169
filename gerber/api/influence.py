"""Influence lines, as users see them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from gerber.algebra.piecewise import Piecewise
from gerber.analysis.record import Analysis
from gerber.analysis.solving import analyse
from gerber.api import data
from gerber.api.beam import Beam, as_read, beam_in_numbers, under_course, with_train
from gerber.api.courses import CourseChoice
from gerber.api.figures import figure_notation
from gerber.api.results import Result
from gerber.api.speaking import in_its_language
from gerber.document.blocks import Document
from gerber.drawing.influence import influence_picture
from gerber.drawing.mpl import Target, figure_of
from gerber.drawing.picture import Picture, titled
from gerber.explain.moving.influence import influence_document
from gerber.explain.style import Style
from gerber.messages import sentence
from gerber.model.course import Course
from gerber.model.elements import Train
from gerber.reading.queries.quantities import XReader, read_quantity, with_combination
from gerber.studies.influence import Influence, influence_of, require_line
from gerber.studies.influence_use import applied
from gerber.studies.moving.placement import line_to_load, worst_placements

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class InfluenceLine(Result):
    """Call it with x for the quantity under a unit downward force there.

    `applied` is the quantity under the beam's own loads, found from the line. `largest` and `smallest`
    are the worst placements of the train, or None if there is none. `largest_total` and `smallest_total` add the two.
    """

    def __init__(self, beam: Beam, analysis: Analysis, influence: Influence) -> None:
        self._beam, self._analysis, self._influence = beam, analysis, influence
        self._applied, train = applied(influence, analysis), influence.structure.train
        self._worst = list(worst_placements(line_to_load(influence), train).values()) if train else []
        self.quantity, self.applied = str(influence.quantity), self._applied.value
        self.line = Piecewise(influence.line.pieces, XReader(influence.structure, as_read(beam).scope))
        self.largest = self._worst[0] if self._worst else None
        self.smallest = self._worst[1] if self._worst else None
        self.largest_total = self.applied + self.largest.value if self.largest else None
        self.smallest_total = self.applied + self.smallest.value if self.smallest else None

    def __call__(self, x: Any, side: Any = None) -> Any:
        return self.line(x, side)

    def draw(self, *, ax: Target = None) -> Figure:
        """The line under the beam, with the train where it is worst."""
        with self._style({}):
            return figure_of(influence_picture_of(self), ax)

    def to_dict(self, exact: bool = False) -> dict[str, Any]:
        """The JSON result: the line's segments and extremes, and the worst placements if there is a train."""
        structure = self._influence.structure
        encode = data.encoder(structure, exact)
        result = data.preamble(structure) | {
            "quantity": self.quantity,
            "segments": data.pieces_data(self.line, encode),
            "extremes": data.extremes_data(self.line.extremes, encode),
            "applied": encode(self.applied),
        }
        if self._worst:
            worst = dict(zip(("max", "min"), self._worst))
            result["moving"] = {key: data.placement_data(found, encode) for key, found in worst.items()}
            result["total"] = {key: encode(self.applied + found.value) for key, found in worst.items()}
        return result

    def _signed_as_in(self, course: Course) -> InfluenceLine:
        """For documents and figures. The data keep our sign."""
        structure, quantity = self._influence.structure, self._influence.quantity
        if course.sense(quantity.letter) > 0:
            return self
        return InfluenceLine(self._beam, self._analysis, influence_of(structure, quantity, sign=-1))

    @property
    def _course(self) -> Course:
        return as_read(self._beam).course

    def _document(self, style: Style) -> Document:
        line = self._signed_as_in(style.course)
        return influence_document(line._influence, line._analysis, line._applied, line._worst, style)

    def _rows(self) -> list[list[Any]]:
        line = self.line
        if self._influence.structure.alphabet:
            line = influence(
                beam_in_numbers(self._beam, sentence("a CSV table needs numbers")), _in_numbers(self._influence)
            ).line
        return [["x", self.quantity], *data.sampled([line])]


def _in_numbers(line: Influence) -> str:
    quantity = line.quantity
    return str(quantity._replace(place=f"({quantity.x})") if quantity.at_section else quantity)


def influence_picture_of(line: InfluenceLine) -> Picture:
    line = line._signed_as_in(line._course)
    picture = influence_picture(figure_notation(line._beam, line._influence.structure), line._influence, line._worst)
    return titled(picture, line._influence.structure, line._analysis.combination)


@in_its_language
def influence(
    beam: Beam,
    quantity: str,
    *,
    train: Train | None = None,
    combination: str | None = None,
    course: CourseChoice = None,
) -> InfluenceLine:
    """The influence line of a quantity, for a unit downward force.

    Args:
        beam: The beam.
        quantity: A reaction or hinge force ("V_B"), or M or Q at a section ("M@C", "Q@B-").
        train: A moving load in place of the beam's own.
        combination: The load combination to apply to the line.
        course: A course in place of the beam's own. The quantity may have its name.

    Raises:
        GerberError: If the quantity is unknown, or lacks a side that it needs.

    Example:
        >>> import gerber
        >>> influence(gerber.read("examples/exercise_4_14.toml"), "V_D")(9)
        Fraction(3, 4)
    """
    beam = under_course(beam, course)
    if train is not None:
        beam = with_train(beam, train)
    if as_read(beam).structure.train:
        beam = beam_in_numbers(beam, sentence("a moving load needs numbers"))
    structure, combination = with_combination(as_read(beam).structure, combination, takes_the_train=True)
    wanted = read_quantity(quantity, structure, as_read(beam).scope, as_read(beam).course)
    structure = structure.with_points([wanted.x])
    require_line(structure, wanted, str(as_read(beam).course.functions.get(wanted.letter, wanted.letter)))
    return InfluenceLine(beam, analyse(structure, combination=combination), influence_of(structure, wanted))


def line_in_its_course(line: InfluenceLine) -> Influence:
    return line._signed_as_in(line._course)._influence
