"""Envelopes, as users see them."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from gerber.algebra.piecewise import Piecewise
from gerber.analysis.actions import Name
from gerber.api import data
from gerber.api.beam import Beam, as_read, beam_in_numbers, under_course, with_train
from gerber.api.courses import USUAL_SIDE, CourseChoice, MomentSide
from gerber.api.figures import figure_notation
from gerber.api.results import Result
from gerber.api.speaking import in_its_language
from gerber.document.blocks import Document
from gerber.drawing.envelope import envelope_picture
from gerber.drawing.mpl import Target, figure_of
from gerber.drawing.picture import Picture, titled
from gerber.explain.moving.envelope import envelope_document, support_warnings
from gerber.explain.style import Style
from gerber.messages import sentence
from gerber.model.course import Course
from gerber.model.elements import Train
from gerber.model.omissions import for_an_envelope
from gerber.model.structure import Structure
from gerber.notation.phrases import text_of
from gerber.reading.queries.quantities import XReader
from gerber.studies.envelope import Envelopes, Governing, envelopes_of
from gerber.studies.governing import Governed, anywhere, of_reaction, shear_with_moment

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_KEYS = {1: "max", -1: "min"}


class Envelope(Result):
    """`M_max`, `M_min`, `Q_max` and `Q_min` are functions of the global x.

    `reactions["B"]["V"]` is the largest and the smallest value, each with what governs it.
    `lifting` names the supports that some arrangement pulls upward.
    """

    def __init__(self, envelopes: Envelopes, structure: Structure, beam: Beam) -> None:
        self._envelopes, self._structure, self.beam = envelopes, structure, beam
        read_x = XReader(envelopes.structure, as_read(beam).scope)
        self.M_max, self.M_min, self.Q_max, self.Q_min = (
            Piecewise(envelopes.curves[letter, direction].function.pieces, read_x)
            for letter in "MQ"
            for direction in (1, -1)
        )
        self.reactions, self.lifting = envelopes.reactions, envelopes.lifting

    @in_its_language
    def draw(self, *, moment_side: MomentSide = USUAL_SIDE, ax: Target = None) -> Figure:
        """The envelopes of Q and M under the beam."""
        return figure_of(envelope_picture_of(self, moment_side), ax)

    def to_dict(self, exact: bool = False) -> dict[str, Any]:
        """The JSON result: the largest and smallest reactions, M and Q, each with what governs it."""
        encode = data.encoder(self._structure, exact)
        envelopes = self._envelopes

        def governed(found: Governed) -> dict[str, Any]:
            told = {"value": encode(found.value)} | _governing(found.governing)
            if found.moving:
                factor = encode(found.moving.vehicle.factor)
                told["train"] = data.placement_data(found.moving.placement, encode) | {"factor": factor}
            return told

        result = data.preamble(self._structure)
        result["reactions"] = {
            point: {
                letter: {
                    key: governed(of_reaction(envelopes, Name(letter, self._structure.index[point]), direction))
                    for direction, key in _KEYS.items()
                }
                for letter in held
            }
            for point, held in self.reactions.items()
        }
        result["lifting"] = self.lifting
        for (letter, direction), curve in envelopes.curves.items():
            found = anywhere(envelopes, letter, direction)
            extreme = {"x": encode(found.x)} | governed(found)
            if letter == "M":
                extreme["Q"] = {side: encode(value) for side, value in shear_with_moment(envelopes, direction).items()}
            pieces = data.pieces_data(curve.function, encode)
            extreme["segments"] = [piece | _governing(run.cause.governing) for piece, run in zip(pieces, curve.runs)]
            result.setdefault(letter, {})[_KEYS[direction]] = extreme
        return result

    @property
    def _course(self) -> Course:
        return as_read(self.beam).course

    def _document(self, style: Style) -> Document:
        return envelope_document(style.notation(self._structure), self._envelopes, style.brief)

    def _rows(self) -> list[list[Any]]:
        functions = [self.Q_max, self.Q_min, self.M_max, self.M_min]
        return [["x", "Q_max", "Q_min", "M_max", "M_min"], *data.sampled(functions)]


def _governing(governing: Governing) -> dict[str, Any]:
    return {"combination": governing.combination, "pattern": governing.by_case}


def envelope_picture_of(result: Envelope, moment_side: str | None) -> Picture:
    notation = figure_notation(result.beam, result._structure, moment_side)
    return titled(envelope_picture(notation, result._envelopes), result._structure)


def envelope_under(beam: Beam, combination: str | None, exact: bool) -> Envelope:
    """That of one of the beam's combinations, or with None over them all."""
    return _envelope(beam, combination, exact, takes_the_train=True)


def _envelope(beam: Beam, combination: str | None, exact: bool, takes_the_train: bool) -> Envelope:
    beam = beam_in_numbers(beam, sentence("an envelope needs numbers"))
    structure = as_read(beam).structure
    if combination is not None:
        structure = replace(structure, combinations={combination: structure.combinations[combination]})
    structure = for_an_envelope(structure, takes_the_train)
    return Envelope(envelopes_of(structure, exact), structure, beam)


def envelopes_in(result: Envelope) -> Envelopes:
    return result._envelopes


def structure_in(result: Envelope) -> Structure:
    """In fractions, whatever the envelopes are in."""
    return result._structure


def warnings_of(result: Envelope) -> list[str]:
    return list(map(text_of, support_warnings(figure_notation(result.beam, result._structure), result._envelopes)))


@in_its_language
def envelope(beam: Beam, *, exact: bool = True, train: Train | bool = True, course: CourseChoice = None) -> Envelope:
    """The extremes of M, Q and the reactions over the beam's combinations, patterned cases and moving load.

    Args:
        beam: With no combinations, all its loads act at factor 1.
        exact: Fractions if true, and else floats. A moving load on an indeterminate beam always gives floats.
        train: A moving load in place of the beam's own, or False to leave that out.
        course: A course to write in, in place of the beam's own.

    Raises:
        GerberError: If a letter has no value.

    Example:
        >>> import gerber
        >>> envelope(gerber.read("examples/purlin.toml")).lifting
        ['A', 'B', 'E', 'F']
    """
    beam = under_course(beam, course)
    if not isinstance(train, bool | None):
        beam = with_train(beam, train)
    return _envelope(beam, combination=None, exact=exact, takes_the_train=train is not False)
