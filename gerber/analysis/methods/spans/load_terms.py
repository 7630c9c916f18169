"""The load terms: EI₀ times the end rotations of a simple span, α at its left end and β at its right.

Both are positive when the span sags. A load stands a from the left end and b from the right. For a patch these run to
its middle, and c is its length.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from gerber.algebra.formulas import Calculation, Curve, Formula, Integral, Working, sum_of, variable
from gerber.algebra.numbers import Number, Operand
from gerber.analysis.actions import Action, Shape
from gerber.analysis.methods.spans.simple_span import SimpleSpan

Rule: TypeAlias = Literal["force", "couple", "uniform", "patch", "triangle", "integral", "heat"]


def force_alpha(P: Operand, a: Operand, b: Operand, l: Operand) -> Operand:
    return P * a * b * (l + b) / (6 * l)


def force_beta(P: Operand, a: Operand, b: Operand, l: Operand) -> Operand:
    return P * a * b * (l + a) / (6 * l)


def force_at_midspan(P: Operand, l: Operand) -> Operand:
    return P * l**2 / 16


def couple_alpha(C: Operand, b: Operand, l: Operand) -> Operand:
    return C * (l**2 - 3 * b**2) / (6 * l)


def couple_beta(C: Operand, a: Operand, l: Operand) -> Operand:
    return C * (3 * a**2 - l**2) / (6 * l)


def uniform(q: Operand, l: Operand) -> Operand:
    return q * l**3 / 24


def patch_alpha(q: Operand, b: Operand, c: Operand, l: Operand) -> Operand:
    return q * c * b * (l**2 - b**2 - c**2 / 4) / (6 * l)


def patch_beta(q: Operand, a: Operand, c: Operand, l: Operand) -> Operand:
    return patch_alpha(q, a, c, l)


def triangle_light_end(q: Operand, l: Operand) -> Operand:
    return 7 * q * l**3 / 360


def triangle_heavy_end(q: Operand, l: Operand) -> Operand:
    return 8 * q * l**3 / 360


def mohr_alpha(M: Operand, x: Operand, l: Operand) -> Operand:
    return M * (1 - x / l)


def mohr_beta(M: Operand, x: Operand, l: Operand) -> Operand:
    return M * (x / l)


def heat_alpha(EI: Operand, κ: Operand, c: Operand, b: Operand, l: Operand) -> Operand:
    """The turn along the heated length is shared between the ends as a load would be."""
    return EI * κ * c * (b / l)


def heat_beta(EI: Operand, κ: Operand, c: Operand, a: Operand, l: Operand) -> Operand:
    return heat_alpha(EI, κ, c, a, l)


@dataclass(slots=True)
class LoadTerm:
    """Of one load, or of the temperature if it has none. Each end's value is the sum of its workings."""

    load: Action | None
    rule: Rule
    at_left: Sequence[Working]
    at_right: Sequence[Working]
    alpha: Number
    beta: Number


def load_terms(span: SimpleSpan, loads: Sequence[Action], EI: Number) -> list[LoadTerm]:
    terms = []
    for load in loads:
        if isinstance(load.source, Shape):
            terms.append(_of_distributed(span, load, load.source))
        elif load.is_couple or span.first < load.point < span.last:  # a force over a support bends nothing
            terms.append(_by_integral(span, load) if span.is_stepped else _of_point_load(span, load))
    if span.structure.curvatures and span.heated():
        terms.append(_of_temperature(span, EI))
    return terms


def by_formulas(load: Action, rule: Rule, at_left: Calculation, at_right: Calculation) -> LoadTerm:
    alpha = at_left.value
    return LoadTerm(load, rule, [at_left], [at_right], alpha, alpha if at_right is at_left else at_right.value)


def _of_point_load(span: SimpleSpan, load: Action) -> LoadTerm:
    l, a, b, ratio = span.length, load.x, span.length - load.x, span.ratios[0]
    if load.is_couple:
        at_left = Calculation(couple_alpha, {"C": load.value, "b": b, "l": l}, ratio)
        return by_formulas(load, "couple", at_left, Calculation(couple_beta, {"C": load.value, "a": a, "l": l}, ratio))
    if a == b:
        at_both = Calculation(force_at_midspan, {"P": -load.value, "l": l}, ratio)
        return by_formulas(load, "force", at_both, at_both)
    operands = {"P": -load.value, "a": a, "b": b, "l": l}
    return by_formulas(
        load, "force", Calculation(force_alpha, operands, ratio), Calculation(force_beta, operands, ratio)
    )


def _of_distributed(span: SimpleSpan, load: Action, shape: Shape) -> LoadTerm:
    operands, ratio = {"q": shape.peak, "l": span.length}, span.ratios[0]
    covers_span = shape.first == span.first and shape.last == span.last
    if span.is_stepped or shape.power > 1 or (shape.power == 1 and not covers_span):
        return _by_integral(span, load)
    if not covers_span:
        at_left = Calculation(patch_alpha, operands | {"b": span.length - load.x, "c": shape.length}, ratio)
        at_right = Calculation(patch_beta, operands | {"a": load.x, "c": shape.length}, ratio)
        return by_formulas(load, "patch", at_left, at_right)
    if shape.power == 0:
        at_both = Calculation(uniform, operands, ratio)
        return by_formulas(load, "uniform", at_both, at_both)
    light, heavy = Calculation(triangle_light_end, operands, ratio), Calculation(triangle_heavy_end, operands, ratio)
    return by_formulas(load, "triangle", heavy, light) if shape.falling else by_formulas(load, "triangle", light, heavy)


def _by_integral(span: SimpleSpan, load: Action) -> LoadTerm:
    """Mohr's integrals of the load's moment diagram with the two unit diagrams."""
    diagram, x, zero = span.weighted_diagram(load), variable(span.structure.one), span.structure.zero

    def integrals(formula: Formula) -> list[Working]:
        return [
            Integral(formula, {"M": Curve(piece.coefficients), "x": x, "l": span.length}, piece.start, piece.end, ratio)
            for piece, ratio in diagram
        ]

    at_left, at_right = integrals(mohr_alpha), integrals(mohr_beta)
    return LoadTerm(load, "integral", at_left, at_right, sum_of(at_left, zero), sum_of(at_right, zero))


def _of_temperature(span: SimpleSpan, EI: Number) -> LoadTerm:
    at_left, at_right, zero = [], [], span.structure.zero
    for piece in span.heated():
        operands = {"EI": EI, "κ": piece.at_start, "c": piece.length, "l": span.length}
        middle = piece.start + piece.length / 2
        at_left.append(Calculation(heat_alpha, operands | {"b": span.length - middle}))
        at_right.append(Calculation(heat_beta, operands | {"a": middle}))
    return LoadTerm(None, "heat", at_left, at_right, sum_of(at_left, zero), sum_of(at_right, zero))
