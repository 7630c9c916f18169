"""The usual mistakes, each as a change to the forces that a step is worked with."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import ONE, Number
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import Action, Name, Shape, resultant
from gerber.analysis.cuts import CutTerm
from gerber.analysis.decomposition import Decomposition
from gerber.analysis.statics import Body
from gerber.model.structure import PointLoad, SpreadLoad

# Where a resultant is wrongly put, as a share of the load's length from its left end.
_WRONG_PLACES: dict[str, Number] = {
    "start": 0,
    "end": 1,
    "middle": ONE / 2,
    "third": ONE / 3,
    "two thirds": 2 * ONE / 3,
}


class Mistake(NamedTuple):
    """`target` is a load's number or a named force. With no `body` it is made wherever it can be."""

    kind: str
    target: int | Name
    variant: str = ""
    body: tuple[int, int] | None = None

    def applies(self, body: Body) -> bool:
        return self.body in (None, (body.first, body.last))


def _target(action: Action) -> int | Name:
    source = action.source
    return source if isinstance(source, Name) else source.load.number if isinstance(source, Shape) else source.number


def _across(cut: Decomposition, body: Body, axial: bool) -> list[Action]:
    """The loads on the body's releases that belong to the neighbouring part."""
    actions = []
    if body.first in cut.structure.releases:
        actions += cut.loads_at(body.first, body.offsets[0], "left", axial)
    if body.last in cut.structure.releases:
        actions += cut.loads_at(body.last, body.offsets[-1], "right", axial)
    return actions


def possible(cut: Decomposition, body: Body, axial: bool) -> Iterator[Mistake]:
    for action in body.actions:
        target, source = _target(action), action.source
        if isinstance(source, Name):
            at_joint = source.point in cut.structure.releases and not source.number
            yield Mistake("hinge_force_left_out" if at_joint else "reaction_left_out", target)
            yield Mistake("hinge_force_reversed" if at_joint else "reaction_reversed", target)
            continue
        yield Mistake("load_left_out", target)
        yield Mistake("couple_reversed" if action.couple else "load_reversed", target)
        if isinstance(source, Shape):
            yield Mistake("resultant_without_length", target)
            variants = [*_WRONG_PLACES, "half its length", "its length"]
            yield from (Mistake("wrong_lever_arm", target, variant) for variant in variants)
            if source.power == 1:
                yield Mistake("wrong_lever_arm", target, "mirrored")
                yield Mistake("triangle_as_rectangle", target)
        elif action.couple and cut.structure.releases.get(action.point) == "hinge":
            yield Mistake("couple_on_wrong_side", target)
    for action in _across(cut, body, axial):
        yield Mistake("couple_on_wrong_side" if action.couple else "counted_twice", _target(action))


def committed(
    mistake: Mistake, cut: Decomposition, body: Body, actions: Sequence[Action], about: Number | None, axial: bool
) -> list[Action]:
    """The actions as someone who makes the mistake has them. `about` is the centre of moments, if any."""
    if mistake.kind == "overhang_left_out" or not mistake.applies(body):
        return list(actions)
    result = []
    for action in actions:
        if _target(action) != mistake.target or mistake.kind == "counted_twice":
            result.append(action)
        elif mistake.kind.endswith("reversed"):
            source = action.source
            source = source._replace(peak=-source.peak) if isinstance(source, Shape) else source
            result.append(action._replace(value=-action.value, source=source))
        elif isinstance(action.source, Shape) and mistake.kind != "load_left_out":
            result.append(_misjudged(mistake, action, action.source, about, axial))
    if mistake.kind in ("counted_twice", "couple_on_wrong_side"):
        result += [action for action in _across(cut, body, axial) if _target(action) == mistake.target]
    return result


def _misjudged(mistake: Mistake, action: Action, shape: Shape, about: Number | None, axial: bool) -> Action:
    if mistake.kind == "resultant_without_length":
        return action._replace(value=action.value / shape.length)
    if mistake.kind == "triangle_as_rectangle":
        return action._replace(value=action.value * (shape.power + 1))
    if mistake.variant == "mirrored":
        return resultant(shape._replace(falling=not shape.falling), axial) if shape.power == 1 else action
    if mistake.variant in _WRONG_PLACES:
        return action._replace(x=shape.start + shape.length * _WRONG_PLACES[mistake.variant])
    if about is None:
        return action
    arm = shape.length / 2 if mistake.variant == "half its length" else shape.length
    return action._replace(x=about + arm if float(action.x - about) > 0 else about - arm)


def at_the_cut(mistake: Mistake | None, term: CutTerm, letter: str) -> Terms:
    """A term's share of N, Q or M. The slips about resultants also happen to a load that the cut goes through."""
    if not (mistake and term.power and _target(term.action) == mistake.target):
        return term.effect(letter)
    if mistake.kind == "resultant_without_length":
        if letter == "M":
            return poly.scale(
                term._replace(power=term.power - 1, size=term.size * max(term.power - 1, 1)).effect("M"),
                ONE / (term.power + 1),
            )
        return term._replace(power=term.power - 1, size=term.size * max(term.power - 1, 1) / term.power).effect(letter)
    if mistake.kind == "triangle_as_rectangle":
        return poly.scale(term.effect(letter), term.power)
    is_whole_load = term.power > 1 or not (isinstance(term.action.source, Shape) and term.action.source.power)
    if letter == "M" and mistake.variant in _WRONG_PLACES and is_whole_load:
        return poly.scale(term.effect("M"), (term.power + 1) * _WRONG_PLACES[mistake.variant])
    return term.effect(letter)


def described(mistake: Mistake, cut: Decomposition) -> str:
    """In words that do not give the right value away."""
    structure, target = cut.structure, mistake.target
    names = structure.names
    where = f" on {structure.stretch_name(*mistake.body)}" if mistake.body and len(set(mistake.body)) > 1 else ""
    if isinstance(target, Name):
        what = (
            f"the support moment at {names[target.point]}"
            if target.number
            else f"{target.letter}_{names[target.point]}{target.mark}"
        )
        return {
            "hinge_force_left_out": f"the hinge force {what} was not passed on{where.replace(' on ', ' to ')}",
            "hinge_force_reversed": f"the hinge force {what} was passed the wrong way{where.replace(' on ', ' to ')}",
            "reaction_left_out": f"{what} was left out{where}",
            "reaction_reversed": f"{what} was taken with a reversed sign{where}",
            "overhang_left_out": f"the overhang's moment at {names[target.point]} was left out of the "
            "three-moment equation",
        }[mistake.kind]
    load = next(load for load in structure.loads if load.number == target)
    owner = ""
    if isinstance(load, PointLoad):
        what = f"the {'couple' if load.ccw else 'force'} at {names[load.at]}"
        if load.at in structure.releases:
            owner = f" (it acts on {cut.part_on(load.at, cut.owner(load))} alone)"
    else:
        what = f"the distributed load from {names[load.first]} to {names[load.last]}"
    is_linear = isinstance(load, SpreadLoad) and len(load.down) == 2
    centroid = ": a triangle's centroid is a third of its length from the heavy end" * is_linear
    return {
        "load_left_out": f"a load was left out{where}: {what}{owner}",
        "load_reversed": f"{what} was taken with a reversed sign{where}",
        "couple_reversed": f"{what} was reversed{where}",
        "couple_on_wrong_side": f"{what} was put on the wrong side of the hinge{owner}",
        "counted_twice": f"{what} stands on a hinge and was counted twice{owner}",
        "resultant_without_length": f"the resultant of {what} was taken without its length{where}",
        "triangle_as_rectangle": f"the resultant of {what} lacks the half of a triangle's area{where}",
        "wrong_lever_arm": f"the resultant of {what} was put at the wrong lever arm{where}{centroid}",
    }[mistake.kind]
