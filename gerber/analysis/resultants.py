"""Loads made ready: the intensities of a distributed load where it is cut, and the resultant of each shape."""

from collections.abc import Iterable
from typing import NamedTuple

from gerber.algebra.formulas import Calculation
from gerber.algebra.numbers import Number, Operand, difference, known_sign
from gerber.analysis.actions import Action, Shape
from gerber.model.loads import SpreadLoad
from gerber.model.structure import Structure


def rise(start: Operand, end: Operand, length: Operand) -> Operand:
    return (end - start) / length


def along(start: Operand, slope: Operand, distance: Operand) -> Operand:
    return start + slope * distance


def slope_of(structure: Structure, load: SpreadLoad, axial: bool) -> Calculation:
    """Of a linear load."""
    start, end = structure.end_values(load, load.first, load.last, axial)
    return Calculation(rise, {"start": start, "end": end, "length": structure.x[load.last] - structure.x[load.first]})


def intensity_at(structure: Structure, load: SpreadLoad, point: int, axial: bool) -> Calculation:
    """Of a linear load."""
    start, slope = load.right if axial else load.down
    distance = structure.x[point] - structure.x[load.first]
    return Calculation(along, {"start": start, "slope": slope, "distance": distance})


class Resultant(NamedTuple):
    """`size` is that of a load down or to the right, or with `sense` −1 the other way. `arm` is from its left end.

    A triangle on top of a rectangle has the two intensities whose difference is its `height`.
    """

    size: Calculation
    arm: Calculation
    sense: int
    height: tuple[Number, Number] | None


def resultant_of(structure: Structure, shape: Shape, axial: bool = False) -> Resultant:
    sense, power = -1 if known_sign(shape.peak) == -1 else 1, shape.power

    is_curved = len(shape.load.right if axial else shape.load.down) > 2

    def area(q: Operand, length: Operand) -> Operand:
        if power and is_curved:
            return q * length ** (power + 1) / (power + 1)
        return q * length / 2 if power else q * length

    def centroid(length: Operand) -> Operand:
        return length / (power + 2) if shape.falling or not power else (power + 1) * length / (power + 2)

    q, height = shape.terms[-1] if is_curved else shape.peak, None
    if power == 1 and not is_curved:
        start, end = structure.end_values(shape.load, shape.first, shape.last, axial)
        high, low = (start, end) if shape.falling else (end, start)
        height = (high * sense, low * sense) if difference(high, shape.peak) else None
    size = Calculation(area, {"q": q * sense, "length": shape.length})
    return Resultant(size, Calculation(centroid, {"length": shape.length}), sense, height)


def shapes_in(actions: Iterable[Action]) -> list[Shape]:
    return [action.source for action in actions if isinstance(action.source, Shape)]
