"""Approximate analysis: assumed points of inflection become hinges."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from gerber.analysis.mechanism import moving
from gerber.analysis.stability import bending_degree, loose_parts
from gerber.api import data
from gerber.api.beam import Beam
from gerber.api.results import Result
from gerber.api.solution import Solution
from gerber.api.solving import in_numbers, solve_structure, under
from gerber.document.blocks import Document
from gerber.errors import GerberError, MechanismError, counted
from gerber.explain.approximation import approximation_document
from gerber.explain.style import Style
from gerber.model.elements import Place
from gerber.model.structure import Structure
from gerber.reading.fields import items
from gerber.reading.quantities import read_place


@dataclass(frozen=True)
class Approximation(Result):
    """The Gerber beam with the assumed hinges, and the real beam beside it."""

    approximate: Solution
    exact: Solution

    def to_dict(self, exact: bool = False) -> dict[str, Any]:
        structure, crossings = self.approximate._structure, self.exact.contraflexure
        encode = data.encoder(structure, exact)
        assumed = [point for point in structure.releases if point not in self.exact._structure.releases]
        return data.results_data(self.approximate, exact) | {
            "assumed_hinges": [encode(structure.x[point]) for point in assumed],
            "true_inflection_points": None if crossings is None else [encode(x) for x in crossings],
            "exact": data.results_data(self.exact, exact),
        }

    def _document(self, style: Style) -> Document:
        return approximation_document(self.approximate, self.exact, style)

    def _rows(self, style: Style) -> list[list[Any]]:
        if self.exact._structure.alphabet:
            raise GerberError("a CSV table needs numbers. Take the letters out of symbols and give them values")
        functions = [self.approximate.Q, self.approximate.M, self.exact.Q, self.exact.M]
        return [["x", "Q", "M", "Q_exact", "M_exact"], *data.sampled(functions)]


def approximate(
    beam: Beam, hinges: Iterable[Place], *, exact: bool = True, combination: str | None = None
) -> Approximation:
    """Put hinges at these places, solve by statics, and compare with the real beam.

    Raises GerberError unless they leave the beam stable and determinate.
    """
    structure, combination = under(beam if exact else in_numbers(beam, "computing in floats"), combination)
    places = [read_place(place, structure) for place in items(hinges)]
    structure = structure.with_points(places)
    true = solve_structure(beam, structure, combination, exact)
    points = sorted({structure.x.index(x) for x in places})
    for point in points:
        _require_room(structure, point)
    needed = bending_degree(structure)
    if not needed:
        raise GerberError("the beam is determinate already, so statics solves it exactly with no assumed hinges")
    hinged = replace(structure, releases=dict(sorted({**structure.releases, **dict.fromkeys(points, "hinge")}.items())))  # type: ignore[arg-type]
    if loose := [hinged.stretch_name(*ends) for ends in loose_parts(hinged)]:
        advice = f"The beam needs {counted(needed, 'hinge')}, spread so that every part is held"
        raise MechanismError(f"the assumed hinges make a mechanism: {moving(loose)}. {advice}", loose)
    if len(points) < needed:
        raise GerberError(f"statics needs {counted(needed, 'assumed hinge')} for this beam, not {len(points)}")
    return Approximation(solve_structure(beam, hinged, combination, exact), true)


def _require_room(structure: Structure, point: int) -> None:
    support = structure.supports.get(point)
    obstacles = {
        "is an end of the beam": point in (0, structure.last),
        "is a release already": point in structure.releases,
        "has a support that holds M": support and support.holds_M,
        "carries a couple, so M jumps there": any(load.ccw for load in structure.point_loads.get(point, ())),
    }
    for reason, found in obstacles.items():
        if found:
            raise GerberError(f"no hinge can be assumed at {structure.names[point]}: it {reason}. Move it to one side")
