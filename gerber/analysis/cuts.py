"""N, Q and M at a cut, term by term, from the forces on one side of it."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Piece, Side
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import Action, Couple, Force, Shape
from gerber.model.loads import PointLoad
from gerber.model.structure import Structure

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
        """s, as a polynomial in the x of the cut."""
        one = (self.origin - self.origin) + 1
        return (-self.origin, one) if self.side == "left" else (self.origin, -one)

    @property
    def force(self) -> Terms:
        """Up, or to the right."""
        terms: Terms = () if self.action.is_couple else (self.size / max(self.power, 1),)
        for _ in range(self.power):
            terms = poly.multiply(terms, self.distance)
        return terms

    def sign(self, letter: str) -> int:
        """With which the action's own value counts in N, Q or M."""
        if letter == "M" and not self.action.is_couple:
            return 1  # an upward force sags the beam from either side
        on_the_left = 1 if letter == "Q" else -1
        return on_the_left if self.side == "left" else -on_the_left

    def effect(self, letter: str) -> Terms:
        """What it adds to N, Q or M, as a polynomial in the x of the cut."""
        if letter != "M":
            return poly.scale(self.force, self.sign(letter))
        if self.action.is_couple:
            return (self.size * self.sign(letter),)
        return tuple(c / (self.power + 1) for c in poly.multiply(self.force, self.distance))


def cut_terms(actions: Iterable[Action], gap: int, side: Side, shift: Number, axial: bool = False) -> list[CutTerm]:
    """The terms for a cut in that gap, from the far end to the cut. `shift` moves the actions into the part's x."""
    whole = []
    through: dict[int, tuple[Action, Shape]] = {}  # the loads that the cut goes through
    intensities: dict[int, Terms] = {}
    for action in actions:
        shape = action.source
        if isinstance(shape, Shape) and shape.first <= gap < shape.last:
            through[id(shape.load)] = action, shape
            intensities[id(shape.load)] = poly.add(intensities.get(id(shape.load), ()), shape.terms)
        elif action.value and (action.point <= gap) == (side == "left"):
            whole.append(CutTerm(action, side, action.x + shift, action.value))
    whole.sort(key=lambda term: (term.action.is_couple, term.action.point if side == "left" else -term.action.point))
    partial = []
    for (action, shape), terms in zip(through.values(), intensities.values()):
        origin = shape.start + shift
        if side == "right":
            origin, terms = origin + shape.length, poly.mirror(terms, shape.length)
        partial += [CutTerm(action, side, origin, c if axial else -c, n) for n, c in enumerate(terms, 1) if c]
    forces = [term for term in whole if not term.action.is_couple]
    return [*forces, *partial, *whole[len(forces) :]]


def shear_from(moment: Terms) -> Terms:
    return poly.derivative(moment)


def moment_from(shear: Terms, x: Number, moment_there: Number) -> Terms:
    """M by integrating Q, with the constant that gives it that value at x."""
    integral = poly.antiderivative(shear, x - x)
    return poly.add(integral, (moment_there - poly.evaluate(integral, x),))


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
        """Whether more than `MOST_LISTED` actions lie on that side of a cut in the gap."""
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
    force = before[0].at_end
    actions: list[Action] = [Force(point=gap, x=start, value=-force if axial else force, source=section)]
    if not axial:
        actions.append(Couple(point=gap, x=start, value=-before[1].at_end, source=section))
    actions += [replace(action, x=start) for action in at_start]
    whole = [CutTerm(action, "left", start, action.value) for action in actions if action.value]
    intensity = enumerate(structure.intensity(gap, axial), 1)
    spread = [CutTerm(actions[0], "left", start, c if axial else -c, power) for power, c in intensity if c]
    return [*whole, *spread]
