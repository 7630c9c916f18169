"""The usual mistakes in a sum of forces or moments, each as what it makes of one term."""

import math
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, cast

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import is_plain
from gerber.analysis.actions import Action, Name, Shape
from gerber.analysis.cuts import CutTerm
from gerber.model.structure import PointLoad, Structure
from gerber.tutor.closeness import Floats, value_of

# Where a resultant is wrongly put, as a share of the load's length from its left end.
_ENDS = {"start": 0.0, "end": 1.0}
_INSIDE_A_TRIANGLE = {"middle": 1 / 2, "third": 1 / 3, "two thirds": 2 / 3}


class Mistake(NamedTuple):
    """`target` is a load's number or a named force. It is made in one step, on one body, or with no `where` always."""

    kind: str
    target: int | Name | None = None
    variant: Hashable = ""
    where: Hashable = None


class Lever(NamedTuple):
    """How one sum counts things. A force at p counts (fixed + arm·p + along·x) times, and a couple `turn` times.

    `span` holds the centre of moments and the place of the unknown force, where the sum has both.
    """

    fixed: float
    arm: float = 0.0
    along: float = 0.0
    turn: float = 0.0
    span: tuple[float, float] | None = None

    def force(self, size: float, place: float) -> Floats:
        constant = size * (self.fixed + self.arm * place)
        return (constant, size * self.along) if self.along else (constant,)

    def of(self, action: Action, size: float) -> Floats:
        return (size * self.turn,) if action.is_couple else self.force(size, float(action.x))


def target_of(action: Action) -> int | Name:
    source = action.source
    return source if isinstance(source, Name) else source.load.number if isinstance(source, Shape) else source.number


def scaled(effect: Floats, factor: float) -> Floats:
    return tuple([c * factor for c in effect])


def wrong_sizes(structure: Structure, action: Action, axial: bool) -> Iterator[tuple[Mistake, float]]:
    """The mistakes that multiply a term, each with its factor."""
    source, target = action.source, target_of(action)
    if isinstance(source, Name):
        at_joint = source.point in structure.releases and not source.number
        yield Mistake("hinge_force_left_out" if at_joint else "reaction_left_out", target), 0
        yield Mistake("hinge_force_reversed" if at_joint else "reaction_reversed", target), -1
        return

    yield Mistake("load_left_out", target), 0
    yield Mistake("couple_reversed" if action.is_couple else "load_reversed", target), -1
    if isinstance(source, Shape) and source.load.is_total:
        length = structure.x[source.load.last] - structure.x[source.load.first]
        if is_plain(length):
            yield (
                Mistake("total_as_intensity", target),
                float(length) / len(source.load.right if axial else source.load.down),
            )
    if isinstance(source, PointLoad) and action.is_couple and structure.releases.get(source.at) == "hinge":
        yield Mistake("couple_on_wrong_side", target), 0
    if isinstance(source, PointLoad) and source.inclined and source.down and source.right:
        yield from _wrong_components(source, axial)


def _wrong_components(load: PointLoad, axial: bool) -> Iterator[tuple[Mistake, float]]:
    assert load.inclined
    if not is_plain(load.inclined[1]):
        return
    acute, function = float(load.acute_angle), math.cos if axial else math.sin
    right = function(math.radians(acute))
    yield Mistake("sine_and_cosine_swapped", load.number), function(math.radians(90 - acute)) / right
    yield Mistake("force_not_split", load.number), 1 / right
    yield Mistake("radians", load.number, "acute"), function(acute) / right
    yield Mistake("radians", load.number, "size"), abs(function(acute)) / right
    given = float(load.inclined[1])
    if given != acute:
        yield Mistake("radians", load.number, "given"), function(given) / function(math.radians(given))
        yield Mistake("radians", load.number, "given size"), abs(function(given)) / right


def wrong_terms(
    structure: Structure, action: Action, size: float, lever: Lever, offsets: dict[int, float]
) -> Iterator[tuple[Mistake, Floats]]:
    """The mistakes in an arm or a resultant, each with the whole term that it gives. `offsets` are by point."""
    source, target, place = action.source, target_of(action), float(action.x)
    if action.is_couple:
        if lever.arm and not isinstance(source, Name):
            as_a_force = lever.force(size * lever.turn, place)
            is_behind = not lever.along and as_a_force[0] * size * lever.turn * lever.arm < 0
            yield Mistake("couple_times_arm", target), scaled(as_a_force, (-1 if is_behind else 1) / _size(lever))
        elif not lever.arm and not isinstance(source, Name):
            yield Mistake("couple_as_force", target), lever.force(-abs(size), place)
        return

    if lever.span and (arm := place - lever.span[0]):
        centre, other = lever.span
        yield Mistake("arm_left_out", target), lever.force(size, centre + math.copysign(1, arm))
        yield Mistake("arm_from_wrong_end", target), lever.force(size, centre + math.copysign(other - place, arm))
        if (start := min(offsets.values())) < min(centre, other):
            yield (
                Mistake("arm_from_wrong_end", target, "tip"),
                lever.force(size, centre + math.copysign(place - start, arm)),
            )
    elif lever.along and place:
        yield Mistake("arm_is_x", target), lever.force(size, 0.0)
    if isinstance(source, Shape):
        yield from _wrong_resultants(structure, source, size, place, lever, offsets)


def _size(lever: Lever) -> float:
    """The factor that an arm of 1 has in the sum. At a cut it is 1."""
    return 1.0 if lever.along else lever.arm


def _wrong_resultants(
    structure: Structure, shape: Shape, size: float, place: float, lever: Lever, offsets: dict[int, float]
) -> Iterator[tuple[Mistake, Floats]]:
    target, start, length = shape.load.number, float(shape.start), float(shape.length)
    yield Mistake("resultant_without_length", target), lever.force(size / length, place)
    if shape.power == 1:
        yield Mistake("triangle_as_rectangle", target), lever.force(size * 2, place)
    if lever.arm:
        places = {name: start + length * share for name, share in _ENDS.items()}
        if shape.power == 1:
            places |= {"middle": start + length / 2, "mirrored": 2 * start + length - place}
        if lever.span:  # the distance to the load's own start is forgotten
            centre = lever.span[0]
            inside = place - start if place > centre else start + length - place
            places["own arm"] = centre + math.copysign(inside, place - centre)
        for variant, wrong in places.items():
            yield Mistake("wrong_lever_arm", target, variant), lever.force(size, wrong)

    breaks = [point for point in range(shape.first + 1, shape.last) if point in structure.supports]
    runs = {*pairwise(range(shape.first, shape.last + 1)), *pairwise([shape.first, *breaks, shape.last])}
    whole = lever.force(size, place)
    for first, last in sorted(runs - {(shape.first, shape.last)}):
        share, centroid = _share(shape, offsets[first] - start, offsets[last] - start)
        piece = lever.force(size * share, start + centroid)
        yield Mistake("stretch_left_out", target, (first, last)), tuple(a - b for a, b in zip(whole, piece))


def _share(shape: Shape, near: float, far: float) -> tuple[float, float]:
    """Of the shape's area, between two distances from its start, and where the centroid of that is."""
    terms = [float(c) for c in shape.terms]
    area, moment = ([0.0] * rise + [c / (power + rise) for power, c in enumerate(terms)] for rise in (1, 2))
    between = value_of(area, far) - value_of(area, near)
    return between / value_of(area, float(shape.length)), (value_of(moment, far) - value_of(moment, near)) / between


def wrong_at_the_cut(terms: Sequence[CutTerm], letter: str) -> Iterator[tuple[Mistake, Floats]]:
    """The mistakes about a load that the cut goes through, each with the term that it gives."""

    def effect(changed: Sequence[CutTerm]) -> Floats:
        return cast("Floats", poly.add(*(term.effect(letter) for term in changed)))

    target, last = target_of(terms[0].action), terms[-1]
    shorter = [
        term._replace(power=term.power - 1, size=term.size * max(term.power - 1, 1) / (term.power + (letter == "M")))
        for term in terms
    ]
    yield Mistake("resultant_without_length", target), effect(shorter)
    if last.power == 2:
        yield Mistake("triangle_as_rectangle", target), effect([*terms[:-1], last._replace(size=last.size * 2)])
    if last.power == 2 and isinstance(shape := last.action.source, Shape):
        at_peak = last._replace(power=1, size=last.size * shape.length / (3 if letter == "M" else 2))
        yield Mistake("peak_intensity", target), effect([*terms[:-1], at_peak])
    if last.origin and last.side == "left":
        yield Mistake("load_from_origin", target), effect([term._replace(origin=0.0) for term in terms])
    if letter == "M":
        for variant, share in ({"start": 1.0} | (_INSIDE_A_TRIANGLE if last.power == 2 else {})).items():
            moved = last._replace(size=last.size * (last.power + 1) * share)
            yield Mistake("wrong_lever_arm", target, variant), effect([*terms[:-1], moved])
