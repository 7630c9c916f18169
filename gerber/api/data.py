"""Results as data: the JSON object and the CSV table."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from gerber.algebra.numbers import Inexact, Number, as_fraction, difference, exact_text
from gerber.algebra.piecewise import Extreme, Extremes, Piecewise, has_general_signs
from gerber.analysis.actions import Name
from gerber.analysis.record import Analysis, SolvedPart
from gerber.languages import speaking
from gerber.messages import ENGLISH
from gerber.model.methods import END_MOMENT_METHODS, MOMENT_DISTRIBUTION
from gerber.model.structure import Structure

if TYPE_CHECKING:
    from gerber.studies.moving.placement import Placement

Encode = Callable[[Number], Any]
FORMAT = 1
_SAMPLES = 10  # intervals of a curved segment in the CSV table


def as_number(value: Number) -> int | float:
    if isinstance(value, float | Inexact):
        return float(f"{float(value) + 0.0:.15g}")
    exact = as_fraction(value)
    return int(exact) if exact.denominator == 1 and abs(exact) < 2**53 else float(exact)


def encoder(structure: Structure, exact: bool) -> Encode:
    return exact_text if exact or structure.alphabet else as_number


def notes_of(subject: Structure | Analysis) -> list[str]:
    """In English, so that the data are the same under every course."""
    with speaking(ENGLISH):
        return subject.remarks if isinstance(subject, Structure) else subject.notes


def preamble(structure: Structure) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "title": structure.title,
        "units": structure.units._asdict(),
        "notes": notes_of(structure),
    }


def extremes_data(extremes: Extremes, encode: Encode) -> dict[str, Any]:
    def one(extreme: Extreme | None) -> dict[str, Any] | None:
        if extreme is None:
            return None
        return {"x": encode(extreme.x), "value": encode(extreme.value)} | (
            {"for_given_values": True} if extreme.for_given else {}
        )

    return {"max": one(extremes.max), "min": one(extremes.min)}


def pieces_data(function: Piecewise, encode: Encode) -> list[dict[str, Any]]:
    """The coefficients are in powers of (x − from)."""
    return [
        {"from": encode(piece.start), "to": encode(piece.end), "value": [encode(c) for c in piece.terms or (0,)]}
        for piece in function.pieces
    ]


def placement_data(placement: Placement, encode: Encode) -> dict[str, Any]:
    return {
        "value": encode(placement.value),
        "front": None if placement.front is None else encode(placement.front),
        "heading": placement.heading,
        "axles": [{key: encode(value) for key, value in axle._asdict().items()} for axle in placement.axles],
        "lane": [[encode(start), encode(end)] for start, end in placement.lane],
        "patch": placement.patch and [encode(end) for end in placement.patch],
        "spacings": [encode(spacing) for spacing in placement.spacings],
    }


def results_data(analysis: Analysis, exact: bool) -> dict[str, Any]:
    structure = analysis.structure
    encode = encoder(structure, exact)
    data: dict[str, Any] = {"format": FORMAT, "title": structure.title, "units": structure.units._asdict()}
    data["indeterminacy"] = analysis.indeterminacy._asdict()
    for key, forces in (("reactions", analysis.reactions), ("hinges", analysis.hinge_forces)):
        data[key] = {name: {k: encode(v) for k, v in force._asdict().items()} for name, force in forces.items()}
    for force in analysis.inclined:
        data["reactions"][structure.names[force.point]]["force"] = encode(force.value)
    data["parts"] = [_part(part, encode) for part in analysis.parts.values()]
    if working := _working(analysis, encode):
        data["working"] = working
    data["w_times_EI"] = not structure.stiffness
    data["notes"] = notes_of(analysis)
    if analysis.combination is not None:
        data["combination"] = analysis.combination
    return data


def _working(analysis: Analysis, encode: Encode) -> dict[str, dict[str, Any]]:
    """Of slope-deflection or moment distribution."""
    if analysis.forces.method not in END_MOMENT_METHODS:
        return {}

    from gerber.analysis.methods.end_moments.working import working_of

    structure, working = analysis.structure, working_of(analysis.forces)

    def key(name: Name) -> str:
        return structure.stretch_name(name.point, name.toward) if name.is_end_moment else structure.names[name.point]

    other = "rotations" if analysis.forces.method == MOMENT_DISTRIBUTION else "distribution_factors"
    return {
        kind: {key(name): encode(value) for name, value in values.items()}
        for kind, values in working._asdict().items()
        if working.end_moments and kind != other
    }


def _functions(analysis: Analysis) -> dict[str, str]:
    """The key of each function, by its letter."""
    keys = {letter: letter for letter in "NQMw"}
    return keys | {"imposed": "w_imposed"} if analysis.has_imposed else keys


def _part(part: SolvedPart, encode: Encode) -> dict[str, Any]:
    structure, functions = part.analysis.structure, _functions(part.analysis)
    segments = [
        {"name": structure.segment_name(gap), "from": encode(start), "to": encode(end)}
        | {key: [encode(c) for c in part.piece(letter, gap).coefficients] for letter, key in functions.items()}
        for gap, (start, end) in enumerate(pairwise(part.x), part.first)
    ]
    crossings = part.function("M").sign_changes()
    for_given = structure.alphabet and crossings is not None and not has_general_signs(part.function("M"))
    return {
        "name": part.name,
        "from": encode(part.start),
        "to": encode(structure.x[part.last]),
        "method": part.method,
        "rests_on": part.rests_on,
        "segments": segments,
        "extremes": {letter: extremes_data(part.function(letter).extremes, encode) for letter in "NQMw"},
        "contraflexure": None if crossings is None else [encode(x) for x in crossings],
        "end_slopes": [
            encode(part.piece("slope", part.first).at_start),
            encode(part.piece("slope", part.last - 1).at_end),
        ],
    } | ({"contraflexure_for_given_values": True} if for_given else {})


def sampled(functions: list[Piecewise]) -> list[list[Any]]:
    """Rows of x and each function: both sides of every jump, even steps between, and every turning point."""
    rows: list[list[Any]] = []
    breaks = sorted({piece.start for function in functions for piece in function.pieces} | {functions[0].end})
    for low, high in pairwise(breaks):
        if not difference(high, low):
            continue
        pieces = [function.piece_at((low + high) / 2).between(low, high) for function in functions]
        first = pieces[0]
        inner = {first.start + first.length * step / _SAMPLES for step in range(1, _SAMPLES)}
        inner |= {x for piece in pieces for x, _ in piece.turning_points()}
        start = [as_number(value) for value in (first.start, *(piece.at_start for piece in pieces))]
        if not rows or rows[-1] != start:
            rows.append(start)
        rows += [[as_number(value) for value in (x, *(piece(x) for piece in pieces))] for x in sorted(inner)]
        rows.append([as_number(value) for value in (first.end, *(piece.at_end for piece in pieces))])
    return rows


def solution_rows(analysis: Analysis) -> list[list[Any]]:
    functions = _functions(analysis)
    return [["x", *functions.values()], *sampled([analysis.function(letter) for letter in functions])]
