"""Envelopes, as users see them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from gerber.analysis.mechanism import require_stable
from gerber.analysis.rounding import is_delicate
from gerber.api import data
from gerber.api.beam import Beam, structure_of
from gerber.api.results import Result
from gerber.api.solving import in_numbers, loaded_only, require_stiffness
from gerber.collector import collector_paused
from gerber.document.blocks import Document
from gerber.drawing.canvas import Target, titled_figure
from gerber.drawing.envelope import envelope_sketches
from gerber.explain.envelope import envelope_document
from gerber.explain.style import Style
from gerber.model.summing import with_loads_summed
from gerber.studies.envelope import Bound, Envelopes, Governing

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Envelope(Result):
    """`M_max`, `M_min`, `Q_max` and `Q_min` are functions of the global x.

    `reactions["B"]["V"]` is the largest and the smallest value, each with what governs it.
    `lifting` names the supports that some arrangement pulls upward.
    """

    def __init__(self, envelopes: Envelopes, beam: Beam) -> None:
        self._envelopes, self._structure, self.beam = envelopes, structure_of(beam), beam
        self.M_max, self.M_min, self.Q_max, self.Q_min = (
            envelopes.curves[letter, direction].function for letter in "MQ" for direction in (1, -1)
        )
        self.reactions, self.lifting = envelopes.reactions, envelopes.lifting

    def draw(self, *, moment_side: Literal["tension", "compression"] = "tension", ax: Target = None) -> Figure:
        sketches = envelope_sketches(self._structure, self._envelopes, moment_side)
        return titled_figure(sketches, self.beam.title, ax)

    def to_dict(self, exact: bool = False) -> dict[str, Any]:
        encode = data.encoder(self._structure, exact)

        def bound(found: Bound) -> dict[str, Any]:
            return {"value": encode(found.value)} | _governing(found.governing)

        result = data.preamble(self._structure)
        result["reactions"] = {
            name: {letter: {"max": bound(high), "min": bound(low)} for letter, (high, low) in held.items()}
            for name, held in self.reactions.items()
        }
        result["lifting"] = self.lifting
        for (letter, direction), curve in self._envelopes.curves.items():
            x, extreme = curve.extreme()
            segments = data.pieces_data(curve.function, encode)
            result.setdefault(letter, {})["max" if direction > 0 else "min"] = (
                {"x": encode(x)}
                | bound(extreme)
                | {"segments": [piece | _governing(governing) for piece, governing in zip(segments, curve.governing)]}
            )
        return result

    def _document(self, style: Style) -> Document:
        return envelope_document(self._structure, self._envelopes, style)

    def _rows(self, style: Style) -> list[list[Any]]:
        functions = [self.Q_max, self.Q_min, self.M_max, self.M_min]
        return [["x", "Q_max", "Q_min", "M_max", "M_min"], *data.sampled(functions)]


def _governing(governing: Governing) -> dict[str, Any]:
    return {"combination": governing.combination, "pattern": governing.by_case}


def envelope(beam: Beam, *, exact: bool = True) -> Envelope:
    """The extremes of M, Q and the reactions over the beam's combinations and patterned cases.

    With no combinations, all loads act at factor 1. Raises GerberError if a letter has no value.
    """
    beam = in_numbers(beam, "an envelope")
    structure = with_loads_summed(structure_of(beam), by_case=True)
    require_stable(structure)
    factors = structure.combinations or {"all loads": {load.case: 1 for load in structure.loads if load.case}}
    for own in factors.values():
        require_stiffness(structure.combined(own))
    round_afterwards = not exact and is_delicate(structure, rigid_supports_are_safe=True)
    with collector_paused():
        structure = loaded_only(structure if exact or round_afterwards else structure.in_floats())
        return Envelope(Envelopes(structure, factors, round_afterwards), beam)
