"""The load terms as tables give them: six times the rotations.

A load stands n·l from the left end and m·l from the right.
"""

from dataclasses import replace

from gerber.algebra.formulas import Calculation
from gerber.algebra.numbers import Operand
from gerber.analysis.actions import Shape
from gerber.analysis.methods.spans.load_terms import LoadTerm, by_formulas
from gerber.analysis.methods.spans.simple_span import SimpleSpan


def force_left(P: Operand, l: Operand, m: Operand) -> Operand:
    return P * l**2 * (m - m**3)


def force_right(P: Operand, l: Operand, n: Operand) -> Operand:
    return force_left(P, l, n)


def couple_left(C: Operand, l: Operand, m: Operand) -> Operand:
    return C * l * (1 - 3 * m**2)


def couple_right(C: Operand, l: Operand, n: Operand) -> Operand:
    return C * l * (3 * n**2 - 1)


def uniform(q: Operand, l: Operand) -> Operand:
    return q * l**3 / 4


def patch_left(q: Operand, l: Operand, m1: Operand, m2: Operand) -> Operand:
    return q * l**3 / 4 * (m2**2 * (2 - m2**2) - m1**2 * (2 - m1**2))


def patch_right(q: Operand, l: Operand, n1: Operand, n2: Operand) -> Operand:
    return patch_left(q, l, n1, n2)


def triangle_light_end(q: Operand, l: Operand) -> Operand:
    return 7 * q * l**3 / 60


def triangle_heavy_end(q: Operand, l: Operand) -> Operand:
    return 8 * q * l**3 / 60


def from_the_table(span: SimpleSpan, term: LoadTerm) -> LoadTerm:
    """The term times 6. One that no table holds keeps its workings, which are then to be taken six times."""
    load = term.load
    if load is None or term.rule == "integral":
        return replace(term, alpha=6 * term.alpha, beta=6 * term.beta)
    l, ratio, shape = span.length, span.ratios[0], load.source
    n, m = load.x / l, 1 - load.x / l
    if load.is_couple:
        at_left = Calculation(couple_left, {"C": load.value, "l": l, "m": m}, ratio)
        at_right = Calculation(couple_right, {"C": load.value, "l": l, "n": n}, ratio)
    elif not isinstance(shape, Shape):
        at_left = Calculation(force_left, {"P": -load.value, "l": l, "m": m}, ratio)
        at_right = Calculation(force_right, {"P": -load.value, "l": l, "n": n}, ratio)
    elif term.rule == "patch":
        half = shape.length / l / 2
        at_left = Calculation(patch_left, {"q": shape.peak, "l": l, "m1": m - half, "m2": m + half}, ratio)
        at_right = Calculation(patch_right, {"q": shape.peak, "l": l, "n1": n - half, "n2": n + half}, ratio)
    elif term.rule == "uniform":
        at_left = at_right = Calculation(uniform, {"q": shape.peak, "l": l}, ratio)
    else:
        light = Calculation(triangle_light_end, {"q": shape.peak, "l": l}, ratio)
        heavy = Calculation(triangle_heavy_end, {"q": shape.peak, "l": l}, ratio)
        at_left, at_right = (heavy, light) if shape.falling else (light, heavy)
    return by_formulas(load, term.rule, at_left, at_right)
