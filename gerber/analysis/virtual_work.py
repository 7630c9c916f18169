"""Each reaction of a determinate beam by virtual work: release it, move it by 1, and add up what the loads do."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from gerber.algebra.formulas import Calculation, itself
from gerber.algebra.numbers import Number, Operand, total
from gerber.algebra.piecewise import Piece
from gerber.analysis.actions import Action, Name, Shape
from gerber.analysis.decomposition import Bar
from gerber.analysis.deflection import Condition, FittedShape, deflect
from gerber.analysis.record import Analysis
from gerber.analysis.resultants import resultant_of
from gerber.analysis.whole_beam import loads_by_part, reactions_of


def rotation(first: Operand, second: Operand, distance: Operand) -> Operand:
    return (second - first) / distance


def displacement(known: Operand, turn: Operand, distance: Operand) -> Operand:
    return known + turn * distance


def under_resultant(known: Operand, turn: Operand, distance: Operand, arm: Operand) -> Operand:
    """The `distance` leads to the left end of its load, and the `arm` on from there."""
    return known + turn * (distance + arm)


class Turn(NamedTuple):
    """A part that moves as a rigid body. Displacements count downward, and rotations clockwise."""

    bar: Bar
    conditions: Sequence[Condition]  # the two that fix it
    anchor: int  # the point that distances are measured from
    rotation: Calculation
    places: Sequence[tuple[int | Shape, Calculation]]  # the displacements that are needed: of points and resultants


class Work(NamedTuple):
    """A load, and how far it moves down or turns clockwise."""

    load: Action
    movement: Number


class Mechanism(NamedTuple):
    reaction: Name
    turns: Sequence[Turn]  # each after those of the parts that it rests on
    works: Sequence[Work]
    shape: Sequence[Piece]

    @property
    def value(self) -> Number:
        """An action counts upward or counter-clockwise, against its movement."""
        return total([-work.load.value * work.movement for work in self.works], self.shape[0].length * 0)


def mechanisms(analysis: Analysis) -> list[Mechanism]:
    loads = loads_by_part(analysis)
    return [_mechanism(analysis, reaction.name, loads) for reaction in reactions_of(analysis)]


def _mechanism(analysis: Analysis, reaction: Name, loads: dict[str, list[Action]]) -> Mechanism:
    structure = analysis.structure.unmoved()
    held, one = structure.supports[reaction.point], structure.one
    moved = held._replace(settlement=one) if reaction.letter == "V" else held._replace(rotation=-one)
    structure = replace(structure, supports={**structure.supports, reaction.point: moved})
    shape = deflect(structure, analysis.forces, with_bending=False)

    turns, works = [], []
    for stretch in shape.stretches:
        if stretch.turn or stretch.lift:
            turn, own = _turn(analysis, stretch, loads[stretch.bar.name])
            turns.append(turn)
            works += own
    return Mechanism(reaction, turns, works, [structure.piece(gap, terms) for gap, terms in enumerate(shape.w)])


def _turn(analysis: Analysis, stretch: FittedShape, loads: Sequence[Action]) -> tuple[Turn, list[Work]]:
    x, bar = analysis.x, stretch.bar
    first, second = (fixing.condition for fixing in stretch.fixings)
    if second.kind == "slope":
        turned, anchor = Calculation(itself, {"value": second.value}), first
    else:
        operands = {"first": first.value, "second": second.value, "distance": x[second.point] - x[first.point]}
        turned, anchor = Calculation(rotation, operands), second if first.value else first

    known = {"known": anchor.value, "turn": turned.value}
    fixed = {condition.point: condition.value for condition in (first, second) if condition.kind == "w"}
    hinges = [end for end in (bar.first, bar.last) if analysis.structure.releases.get(end) == "hinge"]
    forces = [load.point for load in loads if not (load.is_couple or isinstance(load.source, Shape))]
    at_points = {
        point: Calculation(displacement, known | {"distance": x[point] - x[anchor.point]})
        for point in sorted({*hinges, *forces} - fixed.keys())
    }

    places: list[tuple[int | Shape, Calculation]] = list(at_points.items())
    works = []
    for load in loads:
        if isinstance(shape := load.source, Shape):
            arm = resultant_of(analysis.structure, shape).arm.value
            moved = Calculation(under_resultant, known | {"distance": x[shape.first] - x[anchor.point], "arm": arm})
            places.append((shape, moved))
            works.append(Work(load, moved.value))
        elif load.is_couple:
            works.append(Work(load, turned.value))
        else:
            works.append(Work(load, fixed[load.point] if load.point in fixed else at_points[load.point].value))
    return Turn(bar, (first, second), anchor.point, turned, places), works
