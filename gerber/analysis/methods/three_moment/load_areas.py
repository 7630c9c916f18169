"""The load terms as 6·A·x̄/l, from the areas of the simple span's moment diagrams."""

from collections.abc import Sequence
from typing import NamedTuple

from gerber.algebra.formulas import Calculation, Curve, Integral, Working, itself, product, sum_of, variable
from gerber.algebra.numbers import Number, Operand
from gerber.algebra.piecewise import Piece
from gerber.analysis.actions import Action, Shape
from gerber.analysis.methods.spans.load_terms import LoadTerm
from gerber.analysis.methods.spans.simple_span import SimpleSpan


def area_under_force(P: Operand, a: Operand, b: Operand, l: Operand) -> Operand:
    return P * a * b / l * (l / 2)


def centroid_under_force(a: Operand, l: Operand) -> Operand:
    return (a + l) / 3


def area_of_parabola(q: Operand, l: Operand) -> Operand:
    return 2 * l / 3 * (q * l**2 / 8)


def middle(l: Operand) -> Operand:
    return l / 2


def area_of_triangle(height: Operand, base: Operand) -> Operand:
    return height * base / 2


def centroid_of_falling_triangle(start: Operand, base: Operand) -> Operand:
    return start + base / 3


def centroid_of_rising_triangle(start: Operand, base: Operand) -> Operand:
    return start + 2 * base / 3


def about_right_end(A: Operand, centroid: Operand, l: Operand) -> Operand:
    return A * (l - centroid)


def load_term(moment_of_areas: Operand, l: Operand) -> Operand:
    return 6 * moment_of_areas / l


class Area(NamedTuple):
    number: int
    size: Working
    centroid: Working  # from the left end
    ratio: Number  # EI₀/EI


class Diagram(NamedTuple):
    """Of one load."""

    term: LoadTerm
    pieces: Sequence[Piece]
    areas: Sequence[Area]


class AreaTerm(NamedTuple):
    """At one end: the moments of the areas about the other end, and the rotations from temperature."""

    moments: Sequence[Calculation]
    heat: Sequence[Working]
    value: Number


class ByAreas(NamedTuple):
    diagrams: Sequence[Diagram]
    at_left: AreaTerm
    at_right: AreaTerm


def by_areas(span: SimpleSpan, terms: Sequence[LoadTerm]) -> ByAreas:
    diagrams, areas = [], list[Area]()
    for term in terms:
        if term.load:
            found = _areas(span, term, term.load)
            own = [Area(number, *area) for number, area in enumerate(found, len(areas) + 1)]
            diagrams.append(Diagram(term, span.moment_diagram(term.load), own))
            areas += own
    l, zero = span.length, span.structure.zero
    heat = next((term for term in terms if term.load is None), None)

    def at_one_end(moments: Sequence[Calculation], rotations: Sequence[Working]) -> AreaTerm:
        of_loads = Calculation(load_term, {"moment_of_areas": sum_of(moments, zero), "l": l})
        return AreaTerm(moments, rotations, of_loads.value + 6 * sum_of(rotations, zero))

    about_right = [
        Calculation(about_right_end, {"A": a.size.value, "centroid": a.centroid.value, "l": l}, a.ratio) for a in areas
    ]
    about_left = [Calculation(product, {"first": a.size.value, "second": a.centroid.value}, a.ratio) for a in areas]
    return ByAreas(
        diagrams,
        at_one_end(about_right, heat.at_left if heat else ()),
        at_one_end(about_left, heat.at_right if heat else ()),
    )


def _areas(span: SimpleSpan, term: LoadTerm, load: Action) -> list[tuple[Working, Working, Number]]:
    """Each area, its centroid, and the EI₀/EI that goes with it."""
    l, ratio, one = span.length, span.ratios[0], span.structure.one
    if term.rule == "force":
        triangle = Calculation(area_under_force, {"P": -load.value, "a": load.x, "b": l - load.x, "l": l})
        return [(triangle, Calculation(centroid_under_force, {"a": load.x, "l": l}), ratio)]
    if term.rule == "uniform" and isinstance(load.source, Shape):
        parabola = Calculation(area_of_parabola, {"q": load.source.peak, "l": l})
        return [(parabola, Calculation(middle, {"l": l}), ratio)]
    return [(*area, ratio) for piece, ratio in span.weighted_diagram(load) for area in _under(piece, one)]


def _under(piece: Piece, one: Number) -> list[tuple[Working, Working]]:
    if len(piece.terms) == 2 and not (piece.at_start and piece.at_end):
        triangle = Calculation(area_of_triangle, {"height": piece.at_start + piece.at_end, "base": piece.length})
        formula = centroid_of_falling_triangle if piece.at_start else centroid_of_rising_triangle
        return [(triangle, Calculation(formula, {"start": piece.start, "base": piece.length}))]
    moment = Curve(piece.coefficients)
    area = Integral(itself, {"value": moment}, piece.start, piece.end)
    if not area.value:  # it has no centroid, so it is taken in two
        split = piece.start + piece.length / 2
        return _under(piece.between(piece.start, split), one) + _under(piece.between(split, piece.end), one)
    operands = {"first": moment, "second": variable(one)}
    return [(area, Integral(product, operands, piece.start, piece.end, divisor=area.value))]
