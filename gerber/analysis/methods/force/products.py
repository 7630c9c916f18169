"""Mohr's integral of two moment diagrams, by Vereshchagin's rule where the shapes allow it."""

from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from gerber.algebra.formulas import Calculation, Formula, itself
from gerber.algebra.numbers import Number, Operand
from gerber.algebra.piecewise import Piece
from gerber.analysis.methods.force.states import State
from gerber.model.structure import Structure

Kind: TypeAlias = Literal["rectangle", "triangle", "parabola", "curve"]


def rectangle(h: Operand, l: Operand) -> Operand:
    return h * l


def triangle(h: Operand, l: Operand) -> Operand:
    return h * l / 2


def hanging(power: int) -> Formula:
    """The area that the load q·x^power hangs on the chord: q·l³/12 for a uniform one."""

    def area(q: Operand, l: Operand) -> Operand:
        return q * l ** (power + 3) / (2 * (power + 2) * (power + 3))

    return area


def _times(count: int, value: Operand) -> Operand:
    return value if count == 1 else count * value


class Ratio(NamedTuple):
    """A fraction that stays one when the beam is rounded to floats."""

    above: int
    below: int


class AreaProduct(NamedTuple):
    """An area of one diagram, times the ordinate of the straight one under its centroid, times EI₀/EI."""

    gap: int
    shape: Kind
    size: Number  # its h or q
    power: int  # of the load under a curve
    share: Ratio  # of the segment's length, from its left end to the centroid
    length: Number
    ends: tuple[Number, Number]  # of the straight diagram
    weight: Number

    @property
    def area(self) -> Calculation:
        """By the formula for its shape."""
        if self.shape in ("rectangle", "triangle"):
            return Calculation(rectangle if self.shape == "rectangle" else triangle, {"h": self.size, "l": self.length})
        return Calculation(hanging(self.power), {"q": self.size, "l": self.length})

    @property
    def centroid(self) -> Number:
        """Its distance from the segment's left end."""
        return self.length * self.share.above / self.share.below

    @property
    def ordinate(self) -> Calculation:
        """The end values, each weighted by how near the centroid is to it."""
        left, right = self.ends
        if left == right:
            return Calculation(itself, {"value": left})
        of_right, whole = self.share

        def weighted_mean(left: Operand, right: Operand) -> Operand:
            return (_times(whole - of_right, left) + _times(of_right, right)) / whole

        return Calculation(weighted_mean, {"left": left, "right": right})

    @property
    def value(self) -> Number:
        """What it adds to Mohr's integral."""
        return self.area.value * self.ordinate.value * self.weight


def multiply(structure: Structure, unit: State, other: State, EI: Number) -> list[AreaProduct]:
    """The terms of EI₀·∫ m·M/EI dx, segment by segment, where m is the unit state's diagram."""
    rows = []
    for gap, terms in unit.M.items():
        if other.M.get(gap) and gap not in structure.rigid:
            straight, curve = structure.piece(gap, terms), structure.piece(gap, other.M[gap])
            weight, ends = EI / structure.EI(gap), (straight.at_start, straight.at_end)
            rows += [AreaProduct(gap, *shape, curve.length, ends, weight) for shape in shapes_of(curve)]
    return rows


def shapes_of(curve: Piece) -> list[tuple[Kind, Number, int, Ratio]]:
    """The simple areas that make up a diagram: each with its h or q, the load's power, and its centroid."""
    shapes: list[tuple[Kind, Number, int, Ratio]] = []
    if curve.at_start == curve.at_end:
        shapes.append(("rectangle", curve.at_start, 0, Ratio(1, 2)))
    else:
        shapes += [("triangle", curve.at_start, 0, Ratio(1, 3)), ("triangle", curve.at_end, 0, Ratio(2, 3))]
    for power, q in enumerate(curve.derivative().derivative().terms):
        share = Ratio(*Fraction(2 * (power + 3), 3 * (power + 4)).as_integer_ratio())
        shapes.append(("curve" if power else "parabola", -q, power, share))
    return [(kind, size, power, share) for kind, size, power, share in shapes if size]
