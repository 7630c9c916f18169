"""The steps on one segment of a solved part: the cut that gives its functions, and where M turns."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, Undecided, difference, general_sign, sign, total
from gerber.algebra.piecewise import Piece, Side
from gerber.algebra.polynomial import Terms
from gerber.algebra.roots import crossings
from gerber.analysis.actions import Action, Force, Name
from gerber.analysis.coordinates import coordinate_of
from gerber.analysis.cuts import MOST_LISTED, CutTerm, carried_terms, cut_terms
from gerber.analysis.record import SolvedPart
from gerber.analysis.statics import Body
from gerber.model.structure import Structure


class Cut(NamedTuple):
    """`carries_on` says that it keeps its own segment alone, and starts from the values at the end of the last."""

    side: Side
    carries_on: bool
    transverse: Sequence[CutTerm]
    axial: Sequence[CutTerm]


def cut_in(part: SolvedPart, gap: int, rule: str = "part") -> Cut:
    """From the side where fewer forces act, unless the `rule` for x asks for the nearer end."""
    body = part.cut_body(gap)
    carries_on = gap > body.first and body.crowding.is_crowded(gap, "left") and body.crowding.is_crowded(gap, "right")
    side: Side = "left"
    if carries_on:
        transverse = _carried_on(part, gap, axial=False)
    else:
        nearer: Side = "left" if coordinate_of(part, gap, rule).way > 0 else "right"
        is_wanted = rule == "nearer-end" and not body.crowding.is_crowded(gap, nearer)
        side, transverse = _lighter_side(body.actions, gap, body.shift, nearer if is_wanted else None)
    horizontal = part.cut_body(gap, axial=True)
    if gap > part.first and horizontal.crowding.is_crowded(gap, side):
        axial = _carried_on(part, gap, axial=True)
    else:
        axial = cut_terms(horizontal.actions, gap, side, horizontal.shift, axial=True)
    return Cut(side, carries_on, transverse, axial)


def on_the_piece(part: SolvedPart, gap: int, cut: Cut) -> Cut:
    """A span is cut free from its part, so the horizontal forces beyond its far end arrive there as one."""
    body = part.analysis.bodies.get(gap)
    if body is None or cut.carries_on:
        return cut
    end = body.first if cut.side == "left" else body.last
    x, way = part.x[end - part.first], 1 if cut.side == "left" else -1
    beyond = [term for term in cut.axial if float(term.origin) * way < float(x) * way]
    if not beyond:
        return cut
    size = total([poly.evaluate(term.force, x) for term in beyond])
    arriving = [CutTerm(Force(end, x, size, Name("N", end)), cut.side, x, size)] if size else []
    going_on = [term._replace(origin=x) for term in beyond if term.power == 1]
    return cut._replace(axial=[*arriving, *going_on, *(term for term in cut.axial if term not in beyond)])


def _carried_on(part: SolvedPart, gap: int, axial: bool) -> list[CutTerm]:
    letters = "N" if axial else "QM"
    before = [part.piece(letter, gap - 1) for letter in letters]
    at_start = part.cut_body(gap, axial).crowding.at_point.get(gap, ())
    return carried_terms(part.analysis.structure, gap, part.x[gap - part.first], before, at_start, axial)


class MomentAt(NamedTuple):
    """At `x` of its body. It has a `side` only where it jumps, and no `terms` where they would be too many."""

    point: int
    side: Side | None
    x: Number
    terms: Sequence[CutTerm]
    value: Number


def moments_along(structure: Structure, body: Body, M: Mapping[int, Terms]) -> list[MomentAt]:
    """At each point of a body where the moment is not zero, from the side with fewer forces."""
    actions, found = body.actions, []
    for point, x in enumerate(body.offsets, body.first):
        beside: dict[Side, tuple[int, Number]] = {}
        if point > body.first:
            beside["left"] = point - 1, structure.piece(point - 1, M.get(point - 1, ())).at_end
        if point < body.last:
            beside["right"] = point, structure.piece(point, M.get(point, ())).at_start
        if len(beside) == 2 and not difference(beside["left"][1], beside["right"][1]):
            del beside["right"]
        has_sides = len(beside) == 2 or point in structure.releases
        for side, (gap, value) in beside.items():
            if value:
                terms = _lighter_side(actions, gap, structure.zero)[1] if len(actions) <= 2 * MOST_LISTED else []
                found.append(MomentAt(point, side if has_sides else None, x, terms, value))
    return found


def _lighter_side(
    actions: Sequence[Action], gap: int, shift: Number, wanted: Side | None = None
) -> tuple[Side, list[CutTerm]]:
    left, right = cut_terms(actions, gap, "left", shift), cut_terms(actions, gap, "right", shift)
    is_curved = any(term.power > 2 for term in left)  # its formula starts at its left end
    is_right = wanted == "right" if wanted else len(right) < len(left)
    return ("right", right) if is_right and not is_curved else ("left", left)


class TurningPoint(NamedTuple):
    x: Number
    moment: Number
    is_maximum: bool


class Turning(NamedTuple):
    """Where Q = 0 inside a segment. If the letters leave it open, `points` is None and `root` is Q's zero, if known."""

    points: Sequence[TurningPoint] | None
    for_given: bool = False
    root: Number | None = None


def turning_points(moment: Piece) -> Turning:
    shear = moment.derivative()
    for sign_of in (general_sign, sign):
        try:
            places = [moment.start + at for at in crossings(shear.terms, moment.length, sign_of)]
            starts_rising = bool(places) and sign_of(next(c for c in shear.terms if c)) > 0
        except Undecided:
            continue
        points = [TurningPoint(x, moment(x), starts_rising == (count % 2 == 0)) for count, x in enumerate(places)]
        return Turning(points, for_given=sign_of is sign)
    if len(shear.terms) != 2:
        return Turning(None)
    return Turning(None, root=moment.start - shear.terms[0] / shear.terms[1])


def zeros_of(shear: Piece) -> list[Number]:
    """None are given where they depend on the letters."""
    try:
        return [shear.start + at for at in crossings(shear.terms, shear.length)]
    except Undecided:
        return []
