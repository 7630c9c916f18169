"""The largest moment on a simple span, by the classic construction.

Under an axle, M is largest when midspan lies halfway between that axle and the resultant of the loads on the span.
"""

from collections.abc import Sequence
from typing import NamedTuple

from gerber.algebra.numbers import Number, total
from gerber.model.structure import Structure
from gerber.studies.moving.crossing import Crossing, placement_on
from gerber.studies.moving.placement import Placement, snapped


class Force(NamedTuple):
    """An axle, or the resultant of the patch, at `distance` to the right of the governing axle."""

    size: Number
    distance: Number


class Construction(NamedTuple):
    """For the vehicle alone, unfactored. `x` is the place of the governing axle."""

    placement: Placement
    number: int  # of the governing axle, from the front
    forces: Sequence[Force]
    span: Number
    x: Number

    @property
    def resultant(self) -> Force:
        """The sum of the forces, at their centroid."""
        size = total([force.size for force in self.forces])
        return Force(size, total([force.size * force.distance for force in self.forces]) / size)

    @property
    def from_the_left(self) -> Number:
        """From the left support to the governing axle, when midspan halves its distance from the resultant."""
        return self.span / 2 - self.resultant.distance / 2

    @property
    def left_reaction(self) -> Number:
        """By moments about the right support."""
        return self.resultant.size * self.from_the_left / self.span

    @property
    def moment(self) -> Number:
        """Under the governing axle, from the forces to its left."""
        of_loads = [force.size * force.distance for force in self.forces if force.distance < 0]
        return total([self.left_reaction * self.from_the_left, *of_loads])


def construction_of(structure: Structure, crossing: Crossing) -> Construction | None:
    """None unless the beam is a simple span, and the largest M is under an axle with any patch whole or off it."""
    ends = [structure.supports.get(end) for end in (0, structure.last)]
    if len(structure.supports) != 2 or not all(end and end.transverse == "V" for end in ends):
        return None
    train, runs = crossing.train._replace(lane=0), crossing.curves["M", 1][0]
    if not train.axles:
        return None
    _, x, leg = max(
        ((value, x, run.cause) for run in runs for x, value in run.candidates()),
        key=lambda found: float(f"{float(found[0]):.12g}"),  # of two mirror images, the first
    )
    _, placement = placement_on(crossing.surface("M", x, "right"), train, x, [leg])
    places = [snapped(place, [x, *structure.x[-1:]]) for place in leg.path.places(x)[: len(train.axles)]]
    if x not in places:
        return None
    forces = [Force(axle.load, axle.x - x) for axle in sorted(placement.axles)]
    if train.patch and placement.patch:
        start, end = placement.patch
        if start == structure.x[0] or end == structure.x[-1]:
            return None
        forces.append(Force(train.patch.down * train.patch.length, (start + end) / 2 - x))
    return Construction(placement, places.index(x) + 1, forces, structure.x[-1] - structure.x[0], x)
