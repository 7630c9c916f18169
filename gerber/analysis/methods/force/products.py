"""Mohr's integral of two moment diagrams, by Vereshchagin's rule where the shapes allow it."""

from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.formulas import Calculation, Curve, Integral, product
from gerber.algebra.numbers import Number, Operand
from gerber.algebra.piecewise import Piece, joined
from gerber.analysis.methods.force.states import State
from gerber.model.structure import Structure


def rectangle(h: Operand, l: Operand) -> Operand:
    return h * l


def triangle(h: Operand, l: Operand) -> Operand:
    return h * l / 2


def parabola(q: Operand, l: Operand) -> Operand:
    return q * l**3 / 12


class Row(NamedTuple):
    """An area of one diagram, times the ordinate of the straight one under its centroid, times EI₀/EI."""

    start: Number
    area: Calculation
    centroid: Number  # from the start
    ordinate: Number
    weight: Number

    @property
    def value(self) -> Number:
        return self.area.value * self.ordinate * self.weight


def multiply(structure: Structure, unit: State, other: State, EI: Number) -> list[Row | Integral]:
    """The terms of EI₀·∫ m·M/EI dx, where m is the unit state's diagram."""
    gaps = range(min(unit.M, default=0), max(unit.M, default=-1) + 1)
    ratios = [structure.piece(gap, (EI / structure.EI(gap),)) for gap in gaps]
    diagrams = [[structure.piece(gap, state.M.get(gap, ())) for gap in gaps] for state in (unit, other)]
    rows: list[Row | Integral] = []
    for straight, curve, ratio in joined([*diagrams, ratios]):
        if not (straight.terms and curve.terms):
            continue
        if len(curve.terms) > 3:
            operands = {"first": Curve(curve.terms), "second": Curve(straight.terms)}
            rows.append(Integral(product, operands, structure.zero, curve.length, ratio.at_start))
        else:
            rows += [
                Row(curve.start, area, centroid, poly.evaluate(straight.terms, centroid), ratio.at_start)
                for area, centroid in _shapes(curve)
            ]
    return rows


def _shapes(curve: Piece) -> list[tuple[Calculation, Number]]:
    """The simple areas that make up a diagram of at most the second degree, each with its centroid."""
    l = curve.length
    if curve.at_start == curve.at_end:
        heights = [(rectangle, curve.at_start, l / 2)]
    else:
        heights = [(triangle, curve.at_start, l / 3), (triangle, curve.at_end, l * 2 / 3)]
    shapes = [(Calculation(formula, {"h": h, "l": l}), centroid) for formula, h, centroid in heights if h]
    if len(curve.terms) == 3:
        shapes.append((Calculation(parabola, {"q": -2 * curve.terms[2], "l": l}), l / 2))
    return shapes
