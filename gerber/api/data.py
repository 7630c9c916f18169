"""Results as data: the JSON object and the CSV table."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

from gerber.algebra.numbers import Inexact, Number, difference, exact_text
from gerber.algebra.piecewise import Extreme, Extremes, Piecewise
from gerber.api.solution import Part, Solution
from gerber.api.solving import in_numbers, solve, with_given_values
from gerber.model.structure import Structure

Encode = Callable[[Number], Any]
FORMAT = 1
_SAMPLES = 10  # intervals of a curved segment in the CSV table


def as_number(value: Number) -> int | float:
    if isinstance(value, float | Inexact):
        return float(f"{float(value) + 0.0:.15g}")
    return int(value) if value.denominator == 1 and abs(value) < 2**53 else float(value)


def encoder(structure: Structure, exact: bool) -> Encode:
    return exact_text if exact or structure.alphabet else as_number


def preamble(structure: Structure) -> dict[str, Any]:
    return {"format": FORMAT, "title": structure.title, "units": structure.units._asdict(), "notes": structure.remarks}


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


def solution_data(solution: Solution, exact: bool) -> dict[str, Any]:
    numeric = with_given_values(solution)
    return results_data(solution, exact) | ({"with_given_values": results_data(numeric, exact)} if numeric else {})


def results_data(solution: Solution, exact: bool) -> dict[str, Any]:
    encode = encoder(solution._structure, exact)
    data = preamble(solution._structure) | {"indeterminacy": solution.indeterminacy._asdict()}
    for key, forces in (("reactions", solution.reactions), ("hinges", solution.hinge_forces)):
        data[key] = {name: {k: encode(v) for k, v in force._asdict().items()} for name, force in forces.items()}
    data["parts"] = [_part(part, encode) for part in solution.parts.values()]
    data["w_times_EI"] = not solution._structure.stiffness
    del data["notes"]  # they stand last, with those of the solution
    data["notes"] = solution.notes
    if solution.combination is not None:
        data["combination"] = solution.combination
    return data


def _part(part: Part, encode: Encode) -> dict[str, Any]:
    segments = [
        {"name": segment.name, "from": encode(segment.start), "to": encode(segment.end)}
        | {letter: [encode(c) for c in getattr(segment, letter)] for letter in "NQMw"}
        for segment in part.segments
    ]
    if part._solution._imposed:
        for segment, piece in zip(segments, part._function("imposed").pieces):
            segment["w_imposed"] = [encode(c) for c in piece.coefficients]
    crossings = part.contraflexure
    return {
        "name": part.name,
        "from": encode(part.start),
        "to": encode(part.end),
        "method": part.method,
        "rests_on": part.rests_on,
        "segments": segments,
        "extremes": {letter: extremes_data(extremes, encode) for letter, extremes in part.extremes.items()},
        "contraflexure": None if crossings is None else [encode(x) for x in crossings],
        "end_slopes": [encode(part.slope.pieces[0].at_start), encode(part.slope.pieces[-1].at_end)],
    }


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
        rows += [start] if not rows or rows[-1] != start else []
        rows += [[as_number(value) for value in (x, *(piece(x) for piece in pieces))] for x in sorted(inner)]
        rows.append([as_number(value) for value in (first.end, *(piece.at_end for piece in pieces))])
    return rows


def solution_rows(solution: Solution) -> list[list[Any]]:
    if solution._structure.alphabet:
        solution = solve(in_numbers(solution.beam, "a CSV table"), combination=solution.combination)
    functions = [solution.N, solution.Q, solution.M, solution.w]
    header = ["x", "N", "Q", "M", "w"]
    if solution._imposed:
        functions.append(solution._function("imposed"))
        header.append("w_imposed")
    return [header, *sampled(functions)]
