"""The usual mistakes, each as a change to the forces that a step is worked with."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from gerber.algebra.numbers import ONE, Number
from gerber.analysis.actions import Action, Name, Shape, resultant
from gerber.analysis.cuts import CutTerm
from gerber.analysis.decomposition import Decomposition
from gerber.analysis.statics import Body

# Where a resultant is wrongly put, as a share of the load's length from its left end.
_WRONG_PLACES: dict[str, Number] = {
    "start": 0,
    "end": 1,
    "middle": ONE / 2,
    "third": ONE / 3,
    "two thirds": 2 * ONE / 3,
}


_REVERSALS = ("hinge_force_reversed", "reaction_reversed", "couple_reversed", "load_reversed")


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


def _across(decomposition: Decomposition, body: Body, axial: bool) -> list[Action]:
    """The loads on the body's releases that belong to the neighbouring part."""
    actions: list[Action] = []
    if body.first in decomposition.structure.releases:
        actions += decomposition.loads_at(body.first, body.offsets[0], "left", axial)
    if body.last in decomposition.structure.releases:
        actions += decomposition.loads_at(body.last, body.offsets[-1], "right", axial)
    return actions


def possible(decomposition: Decomposition, body: Body, axial: bool) -> Iterator[Mistake]:
    for action in body.actions:
        target, source = _target(action), action.source
        if isinstance(source, Name):
            at_joint = source.point in decomposition.structure.releases and not source.number
            yield Mistake("hinge_force_left_out" if at_joint else "reaction_left_out", target)
            yield Mistake("hinge_force_reversed" if at_joint else "reaction_reversed", target)
            continue
        yield Mistake("load_left_out", target)
        yield Mistake("couple_reversed" if action.is_couple else "load_reversed", target)
        if isinstance(source, Shape):
            yield Mistake("resultant_without_length", target)
            variants = [*_WRONG_PLACES, "half its length", "its length"]
            yield from (Mistake("wrong_lever_arm", target, variant) for variant in variants)
            if source.power == 1:
                yield Mistake("wrong_lever_arm", target, "mirrored")
                yield Mistake("triangle_as_rectangle", target)
        elif action.is_couple and decomposition.structure.releases.get(action.point) == "hinge":
            yield Mistake("couple_on_wrong_side", target)
    for action in _across(decomposition, body, axial):
        yield Mistake("couple_on_wrong_side" if action.is_couple else "counted_twice", _target(action))


def committed(
    mistake: Mistake,
    decomposition: Decomposition,
    body: Body,
    actions: Sequence[Action],
    about: Number | None,
    axial: bool,
) -> list[Action]:
    """The actions as someone who makes the mistake has them. `about` is the centre of moments, if any."""
    if mistake.kind == "overhang_left_out" or not mistake.applies(body):
        return list(actions)
    result = []
    for action in actions:
        if _target(action) != mistake.target or mistake.kind == "counted_twice":
            result.append(action)
        elif mistake.kind in _REVERSALS:
            source = action.source
            source = source._replace(peak=-source.peak) if isinstance(source, Shape) else source
            result.append(replace(action, value=-action.value, source=source))
        elif isinstance(action.source, Shape) and mistake.kind != "load_left_out":
            result.append(_misjudged(mistake, action, action.source, about, axial))
    if mistake.kind in ("counted_twice", "couple_on_wrong_side"):
        result += [action for action in _across(decomposition, body, axial) if _target(action) == mistake.target]
    return result


def _misjudged(mistake: Mistake, action: Action, shape: Shape, about: Number | None, axial: bool) -> Action:
    if mistake.kind == "resultant_without_length":
        return action.with_value(action.value / shape.length)
    if mistake.kind == "triangle_as_rectangle":
        return action.with_value(action.value * (shape.power + 1))
    if mistake.variant == "mirrored":
        return resultant(shape._replace(falling=not shape.falling), axial) if shape.power == 1 else action
    if mistake.variant in _WRONG_PLACES:
        return replace(action, x=shape.start + shape.length * _WRONG_PLACES[mistake.variant])
    if about is None:
        return action
    arm = shape.length / 2 if mistake.variant == "half its length" else shape.length
    return replace(action, x=about + arm if float(action.x - about) > 0 else about - arm)


def at_the_cut(mistake: Mistake | None, term: CutTerm, letter: str) -> CutTerm:
    """The term with its operands mistaken. Slips about resultants also happen to a load that the cut goes through."""
    if not (mistake and term.power and _target(term.action) == mistake.target):
        return term
    power = term.power
    if mistake.kind == "resultant_without_length":
        share = ONE / (power + 1) if letter == "M" else ONE / power
        return term._replace(power=power - 1, size=term.size * max(power - 1, 1) * share)
    if mistake.kind == "triangle_as_rectangle":
        return term._replace(size=term.size * power)
    is_whole_load = power > 1 or not (isinstance(term.action.source, Shape) and term.action.source.power)
    if letter == "M" and mistake.variant in _WRONG_PLACES and is_whole_load:
        return term._replace(size=term.size * (power + 1) * _WRONG_PLACES[mistake.variant])
    return term
