"""The conjugate beam. Loaded with the real beam's curvature, its shear is the real slope and its moment the real w."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from gerber.algebra.numbers import Number, total
from gerber.algebra.piecewise import Side
from gerber.analysis.actions import Action, Force, Name, offsets_of
from gerber.analysis.decomposition import Bar, Decomposition, decompose
from gerber.analysis.statics import Body, Term, effects, solve_body, terms_of
from gerber.model.loads import PointLoad
from gerber.model.structure import Release, Structure
from gerber.model.supports import Restraint
from gerber.studies.displacements.bending import Area, Bending, areas_of

# By whether it gives a force, and whether a couple.
_SUPPORT_TYPES = {(True, False): "roller", (True, True): "fixed", (False, True): "guided"}


class Conjugate(NamedTuple):
    """Its point 0 is the real beam's point `first`. An area acts on it as a load with the area's number."""

    beam: Structure
    first: int
    areas: Sequence[Area]
    bodies: Sequence[Body]  # in load-transfer order
    cut: Body  # the one that the section lies in
    kept: Side
    terms: Sequence[Term]  # of what acts on the piece kept
    value: Number


def by_conjugate_beam(bending: Bending) -> Conjugate:
    first, last = _between_clamps(bending)
    beam, areas = _conjugate(bending, first, last), areas_of(bending, range(first, last))
    decomposition = decompose(beam)

    bodies, values = [], dict[Name, Number]()
    for stage in decomposition.stages:
        (bar,) = stage.bars
        free = decomposition.cut_free(bar, values)
        loads = [
            _as_load(bending, area, first, beam, bar) for area in areas if bar.first <= area.gap - first < bar.last
        ]
        bodies.append(solve_body(bar.first, free.offsets, [*free.known, *loads], *free.unknowns))
        values |= bodies[-1].values
    return Conjugate(beam, first, areas, bodies, *_at_the_section(bending, decomposition, first, bodies))


def _between_clamps(bending: Bending) -> tuple[int, int]:
    """An inner clamp fixes w and the slope, so it cuts the conjugate beam in two. Only the point's piece matters."""
    clamps = [point for point, support in bending.base.supports.items() if support.transverse_reactions == 2]
    gap = bending.wanted.point - (bending.wanted.side == "left")
    first = max((point for point in clamps if point <= gap), default=0)
    return first, min((point for point in clamps if point > gap), default=bending.base.last)


def _conjugate(bending: Bending, first: int, last: int) -> Structure:
    """Where the real beam may jump or is free, it has a support. Where the real beam is held, it has a release."""
    base, supports, releases = bending.base, {}, dict[int, Release]()
    loads: list[PointLoad] = []
    for point in range(first, last + 1):
        held, release, at = (
            {one.kind: one.value for one in bending.held(point)},
            base.releases.get(point),
            point - first,
        )
        if point in (first, last):
            gives = "slope" not in held, "w" not in held
        else:
            gives = release == "hinge", release == "slider"
            if held:
                releases[at] = "hinge" if "w" in held else "slider"
        if any(gives):
            supports[at] = Restraint(_SUPPORT_TYPES[gives], all(gives), *gives)

        # A support's own movement is the moment, or the shear, on the end of each part that meets there.
        sides: list[tuple[Side, int]] = [("left", 1)] if point > first else []
        sides += [("right", -1)] if point < last else []
        for kind, value in held.items():
            if not value:
                continue
            for side, sign in sides:
                load = PointLoad(0, at, side=side if at in releases else None)
                loads.append(load._replace(ccw=value * sign) if kind == "w" else load._replace(down=value * sign))

    points = slice(first, last + 1)
    return replace(
        base,
        names=base.names[points],
        x=base.x[points],
        exact_x=base.exact_x and base.exact_x[points],
        supports=supports,
        releases=releases,
        loads=tuple(loads),
        stiffness=None,
        rigid=frozenset(),
    )


def _as_load(bending: Bending, area: Area, first: int, beam: Structure, bar: Bar) -> Action:
    gap = area.gap - first
    return Force(gap, area.x - beam.x[bar.first], -area.value * bending.sense, PointLoad(area.number, gap))


def is_area(action: Action) -> bool:
    return isinstance(action.source, PointLoad) and action.source.number > 0


def _at_the_section(
    bending: Bending, decomposition: Decomposition, first: int, bodies: Sequence[Body]
) -> tuple[Body, Side, list[Term], Number]:
    letter, point, side = bending.wanted.letter, bending.wanted.point - first, bending.wanted.side
    gap = point - (side == "left")
    body = next(body for body in bodies if body.first <= gap < body.last)
    if letter == "kink":  # the shear jumps by the reaction, which has a share from each side if a hinge stands on it
        reactions = [a for own in bodies for a in own.actions if isinstance(a.source, Name) and a.point == point]
        return body, "left", terms_of(reactions, None), total(effects(reactions, None))

    def is_left(action: Action) -> bool:
        return action.point < point or (action.point == point and side == "right" and not is_area(action))

    about = offsets_of(decomposition.structure, body.first, point)[-1] if letter == "w" else None
    left = [action for action in body.actions if is_left(action)]
    right = [action for action in body.actions if not is_left(action)]
    kept: Side = "left" if len(left) <= len(right) else "right"
    actions = left if kept == "left" else right
    value = total(effects(actions, about), bending.structure.zero)
    return body, kept, terms_of(actions, about), value * sign_at_cut(letter, kept)


def sign_at_cut(letter: str, kept: Side) -> int:
    """Of the upward forces in the shear, or of the counter-clockwise moments in the bending moment."""
    return (1 if kept == "left" else -1) * (-1 if letter == "w" else 1)
