"""The free bodies that a student may cut from a beam. Each is made once, when it is first asked for."""

from collections.abc import Hashable, Iterable
from functools import cached_property

from gerber.algebra.numbers import Number
from gerber.analysis.actions import Action, Name
from gerber.analysis.checks import actions_on, on_the_beam
from gerber.analysis.record import SolvedPart
from gerber.analysis.statics import Body
from gerber.analysis.whole_beam import MOST_RELEASES
from gerber.tutor.questions import Exercise
from gerber.tutor.reworking.floats import ToFloat
from gerber.tutor.reworking.free_body import FreeBody

_MOST_ACTIONS = 60  # nobody sums more on one side of a cut


class Bodies:
    """Those of one exercise."""

    def __init__(self, exercise: Exercise, number: ToFloat) -> None:
        self._exercise = exercise
        self._analysis = exercise.analysis
        self._number = number
        self._made: dict[Hashable, FreeBody] = {}

    def of(self, body: Body, axial: bool, shift: Number = 0) -> FreeBody:
        """A body of the worked solution."""
        key = body.first, body.last, axial, bool(body.steps), bool(shift), *body.values
        if key not in self._made:
            self._made[key] = FreeBody(
                self._exercise.decomposition, body.first, body.offsets, body.actions, self._number, axial, shift
            )
        return self._made[key]

    def part(self, part: SolvedPart, axial: bool) -> FreeBody:
        """A whole part, even one that was solved span by span."""
        return self.of(self._exercise.whole(part, axial), axial)

    def to_cut(self, part: SolvedPart, gap: int, axial: bool) -> list[FreeBody]:
        """The span that was cut free around that gap, if one was, and the whole part."""
        whole = self.part(part, axial)
        solved = self._analysis.bodies[gap]
        if axial or (solved.first, solved.last) == (part.first, part.last):
            return [whole]
        span = self.of(solved, axial, shift=part.x[solved.first - part.first])
        if len(whole.actions) > _MOST_ACTIONS:
            return [span]
        return [span, whole]

    @cached_property
    def whole_beam(self) -> FreeBody:
        """In one piece, with the forces across it."""
        return self._in_the_global_x(0, self._analysis.last, on_the_beam(self._analysis, axial=False), axial=False)

    @cached_property
    def whole_beam_along(self) -> FreeBody:
        """In one piece, with the forces along it."""
        return self._in_the_global_x(0, self._analysis.last, on_the_beam(self._analysis, axial=True), axial=True)

    @cached_property
    def sides_of_hinges(self) -> list[tuple[int, FreeBody]]:
        """Each hinge with all that lies left of it, and again with all that lies right of it."""
        structure = self._exercise.structure
        if len(structure.releases) > MOST_RELEASES:
            return []
        sides = []
        for point, kind in structure.releases.items():
            if kind == "hinge":
                sides.append((point, self.between(0, point)))
                sides.append((point, self.between(point, structure.last)))
        return sides

    def between(self, first: int, last: int, axial: bool = False) -> FreeBody:
        """Whole parts side by side, in the global x. What they pass to each other cancels, and is left out."""
        actions: list[Action] = []
        for part in self._analysis.parts.values():
            if first <= part.first < last:
                actions += part.horizontal if axial else actions_on(part)
        inner = set(range(first + 1, last)) - self._exercise.structure.supports.keys()
        outer = [action for action in actions if not (action.point in inner and isinstance(action.source, Name))]
        return self._in_the_global_x(first, last, outer, axial)

    def _in_the_global_x(self, first: int, last: int, actions: Iterable[Action], axial: bool) -> FreeBody:
        places = self._analysis.x[first : last + 1]
        return FreeBody(self._exercise.decomposition, first, places, actions, self._number, axial)
