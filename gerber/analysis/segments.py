"""The steps on one segment of a solved part: the cut that gives its functions, and where M turns."""

from collections.abc import Sequence
from typing import NamedTuple

from gerber.algebra.numbers import Number, Undecided, general_sign, sign
from gerber.algebra.piecewise import Piece, Side
from gerber.algebra.roots import crossings
from gerber.analysis.cuts import CutTerm, carried_terms, cut_terms
from gerber.analysis.record import SolvedPart


class Cut(NamedTuple):
    """`carries_on` says that it keeps its own segment alone, and starts from the values at the end of the last."""

    side: Side
    carries_on: bool
    transverse: Sequence[CutTerm]
    axial: Sequence[CutTerm]


def cut_in(part: SolvedPart, gap: int) -> Cut:
    """From the side where fewer forces act."""
    body = part.cut_body(gap)
    carries_on = gap > body.first and body.crowding.is_crowded(gap, "left") and body.crowding.is_crowded(gap, "right")
    side: Side = "left"
    if carries_on:
        transverse = _carried_on(part, gap, axial=False)
    else:
        left, right = (
            cut_terms(body.actions, gap, "left", body.shift),
            cut_terms(body.actions, gap, "right", body.shift),
        )
        side, transverse = ("right", right) if len(right) < len(left) else ("left", left)
    horizontal = part.cut_body(gap, axial=True)
    if gap > part.first and horizontal.crowding.is_crowded(gap, side):
        axial = _carried_on(part, gap, axial=True)
    else:
        axial = cut_terms(horizontal.actions, gap, side, horizontal.shift, axial=True)
    return Cut(side, carries_on, transverse, axial)


def _carried_on(part: SolvedPart, gap: int, axial: bool) -> list[CutTerm]:
    before = [part.piece(letter, gap - 1) for letter in ("N" if axial else "QM")]
    at_start = part.cut_body(gap, axial).crowding.at_point.get(gap, ())
    return carried_terms(part.analysis.structure, gap, part.x[gap - part.first], before, at_start, axial)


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
