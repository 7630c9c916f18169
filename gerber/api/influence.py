"""Influence lines, as users see them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from gerber.algebra.numbers import Number, total
from gerber.analysis.stability import bending_degree
from gerber.api import data
from gerber.api.beam import Beam, structure_of
from gerber.api.results import Result
from gerber.api.solution import Solution
from gerber.api.solving import in_numbers, solve_structure, under
from gerber.document.blocks import Document
from gerber.drawing.canvas import Target, titled_figure
from gerber.drawing.influence import influence_sketches
from gerber.errors import GerberError, stiffness_missing
from gerber.explain.influence import influence_document
from gerber.explain.style import Style
from gerber.model.elements import Train
from gerber.model.quantity import Quantity
from gerber.model.structure import Structure
from gerber.reading.quantities import read_quantity
from gerber.studies.influence import Influence
from gerber.studies.moving import Placement, worst_placements

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class InfluenceLine(Result):
    """Call it with x for the quantity under a unit downward force there.

    `applied` is the quantity under the beam's own loads, found from the line. `largest` and `smallest`
    are the worst placements of the train, or None if there is none.
    """

    def __init__(self, influence: Influence, solution: Solution) -> None:
        self._influence, self._solution = influence, solution
        self.quantity, self.line = str(influence.quantity), influence.line
        self.applied: Number = total([effect.value for effect in influence.effects() + influence.movement_effects()])
        train = influence.structure.train
        self._worst = worst_placements(influence, train) if train else None
        self.largest = self._worst[0] if self._worst else None
        self.smallest = self._worst[1] if self._worst else None

    def __call__(self, x: Any, side: Any = None) -> Any:
        return self.line(x, side)

    def draw(self, *, ax: Target = None) -> Figure:
        """The line under the beam, with the train where it is worst."""
        sketches = influence_sketches(self._influence, self._worst)
        return titled_figure(sketches, self._solution.beam.title, ax)

    def to_dict(self, exact: bool = False) -> dict[str, Any]:
        structure = self._influence.structure
        encode = data.encoder(structure, exact)
        result = data.preamble(structure) | {
            "quantity": self.quantity,
            "segments": data.pieces_data(self.line, encode),
            "extremes": data.extremes_data(self.line.extremes, encode),
            "applied": encode(self.applied),
        }
        if self._worst:
            result["moving"] = {key: _placement(found, encode) for key, found in zip(("max", "min"), self._worst)}
        return result

    def _document(self, style: Style) -> Document:
        return influence_document(self._influence, self._solution, self._worst, style)

    def _rows(self, style: Style) -> list[list[Any]]:
        line = self.line
        if self._influence.structure.alphabet:
            line = influence(in_numbers(self._solution.beam, "a CSV table"), _in_numbers(self._influence)).line
        return [["x", self.quantity], *data.sampled([line])]


def _in_numbers(line: Influence) -> str:
    quantity = line.quantity
    return str(quantity._replace(place=f"({quantity.x})") if quantity.at_section else quantity)


def _placement(placement: Placement, encode: data.Encode) -> dict[str, Any]:
    return {
        "value": encode(placement.value),
        "front": None if placement.front is None else encode(placement.front),
        "heading": placement.heading,
        "axles": [{key: encode(value) for key, value in axle._asdict().items()} for axle in placement.axles],
        "lane": [[encode(start), encode(end)] for start, end in placement.lane],
    }


def influence(
    beam: Beam, quantity: str, *, train: Train | None = None, combination: str | None = None
) -> InfluenceLine:
    """The influence line of a reaction or hinge force ("V_B"), or of M or Q at a section ("M@C", "Q@B-").

    `train` replaces the beam's own. Raises GerberError if the quantity is unknown or lacks a side it needs.
    """
    structure_of(beam)
    if train is not None:
        beam = Beam.from_dict({**beam.to_dict(), "train": train})
    if structure_of(beam).train:
        beam = in_numbers(beam, "a moving load")
    structure, combination = under(beam, combination)
    wanted = read_quantity(quantity, structure)
    structure = structure.with_points([wanted.x])
    solution = solve_structure(beam, structure, combination)
    _require_line(structure, wanted)
    line = Influence(structure, wanted)
    springs = any(support.k or support.k_rot for support in structure.supports.values())
    depends_on_EI = springs and not structure.stiffness and bending_degree(structure)
    if depends_on_EI and Influence(structure, wanted, EI=7).by_gap != line.by_gap:
        raise stiffness_missing("On springs this influence line depends on it")
    return InfluenceLine(line, solution)


def _require_line(structure: Structure, quantity: Quantity) -> None:
    if quantity.letter in ("H", "N"):
        raise GerberError(f"{quantity}: a vertical load causes no horizontal force, so this line is zero everywhere")
    if quantity.letter not in ("V", "Q", "M"):
        raise GerberError(f"{quantity}: influence lines are for reactions, hinge forces, Q and M")
    point = structure.x.index(quantity.x)
    if quantity.side == ("left" if point == 0 else "right" if point == structure.last else ""):
        raise GerberError(f"{quantity}: that side is off the beam. Write {quantity._replace(side=None)}")
    support = structure.supports.get(point)
    jumps = support and (support.holds_V if quantity.letter == "Q" else support.holds_M)
    if quantity.at_section and jumps and not quantity.side and 0 < point < structure.last:
        raise GerberError(
            f"{quantity} needs a side, since {quantity.letter} jumps at the support. "
            f"Write {quantity}- for just left of it, or {quantity}+ for just right"
        )
