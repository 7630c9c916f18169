"""N, Q and M at a cut, term by term, from the forces on one side of it."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Piece, Side
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import Action, Shape
from gerber.model.structure import PointLoad, Structure

MOST_LISTED = 16  # actions on one side of a cut


class CutTerm(NamedTuple):
    """One action on the kept side. With s its distance from `origin` to the cut:

    a whole action is `size`, at arm s; a load that the cut goes through is size·s^power/power, at s/(power + 1).
    """

    action: Action
    side: Side
    origin: Number
    size: Number
    power: int = 0

    @property
    def distance(self) -> Terms:
        one = self.size / self.size
        return (-self.origin, one) if self.side == "left" else (self.origin, -one)

    @property
    def force(self) -> Terms:
        """Up, or to the right."""
        terms: Terms = () if self.action.couple else (self.size / max(self.power, 1),)
        for _ in range(self.power):
            terms = poly.multiply(terms, self.distance)
        return terms

    def effect(self, letter: str) -> Terms:
        way = 1 if self.side == "left" else -1
        if letter != "M":
            return poly.scale(self.force, way if letter == "Q" else -way)
        if self.action.couple:
            return (-self.size * way,)
        return tuple(c / (self.power + 1) for c in poly.multiply(self.force, self.distance))


def cut_terms(actions: Iterable[Action], gap: int, side: Side, shift: Number, axial: bool = False) -> list[CutTerm]:
    """The terms for a cut in that gap, from the far end to the cut. `shift` moves the actions into the part's x."""
    whole = []
    through: dict[int, tuple[Action, Shape, Terms]] = {}
    for action in actions:
        shape = action.source
        if isinstance(shape, Shape) and shape.first <= gap < shape.last:
            earlier = through[id(shape.load)][2] if id(shape.load) in through else ()
            through[id(shape.load)] = action, shape, poly.add(earlier, shape.terms)
        elif action.value and (action.point <= gap) == (side == "left"):
            whole.append(CutTerm(action, side, action.x + shift, action.value))
    whole.sort(key=lambda term: (term.action.couple, term.action.point if side == "left" else -term.action.point))
    partial = []
    for action, shape, terms in through.values():
        origin = shape.start + shift
        if side == "right":
            origin, terms = origin + shape.length, poly.mirror(terms, shape.length)
        partial += [CutTerm(action, side, origin, c if axial else -c, n) for n, c in enumerate(terms, 1) if c]
    forces = [term for term in whole if not term.action.couple]
    return [*forces, *partial, *whole[len(forces) :]]


class Crowding:
    """Tells where a cut in a body has too many actions beside it to list them all again."""

    def __init__(self, actions: Iterable[Action]) -> None:
        acting = [action for action in actions if action.value]
        self._starts = sorted(action.point for action in acting)
        self._ends = sorted(a.source.last if isinstance(a.source, Shape) else a.point for a in acting)
        self.at_point: dict[int, list[Action]] = {}
        for action in acting:
            if not isinstance(action.source, Shape):
                self.at_point.setdefault(action.point, []).append(action)

    def is_crowded(self, gap: int, side: Side) -> bool:
        if side == "left":
            return bisect_right(self._starts, gap) > MOST_LISTED
        return len(self._ends) - bisect_right(self._ends, gap) > MOST_LISTED


def carried_terms(
    structure: Structure, gap: int, start: Number, before: Sequence[Piece], at_start: Iterable[Action], axial: bool
) -> list[CutTerm]:
    """The terms for a cut that keeps only its own segment, with the forces at the end of the one `before`.

    That is N alone if `axial`, and else Q and M.
    """
    section = PointLoad(0, gap)
    values = [-before[0].at_end] if axial else [before[0].at_end, -before[1].at_end]
    actions = [Action(is_couple, gap, start, value, section) for is_couple, value in zip((False, True), values)]
    actions += [action._replace(x=start) for action in at_start]
    whole = [CutTerm(action, "left", start, action.value) for action in actions if action.value]
    intensity = enumerate(structure.intensity(gap, axial), 1)
    spread = [CutTerm(actions[0], "left", start, c if axial else -c, power) for power, c in intensity if c]
    return [*whole, *spread]
