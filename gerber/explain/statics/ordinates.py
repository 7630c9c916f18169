"""N, Q and M at the characteristic sections alone, with the shape between them in words."""

from gerber.algebra.numbers import Number, known_sign
from gerber.analysis.record import SolvedPart
from gerber.analysis.segments import Cut, TurningPoint, cut_in
from gerber.document.blocks import Line
from gerber.explain.statics.cut_terms import written_at_cut
from gerber.messages import Message
from gerber.notation.math import Math, equation
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline, sentences

_AXIAL_SENSES = {1: Message("tension"), -1: Message("compression")}
# By the number of coefficients of Q.
_SHAPES = {
    0: Message("Between them {Q} is zero, so {M} is constant."),
    1: Message("No load is spread between them, so {Q} is constant and {M} is straight."),
    2: Message("Under the uniform load {Q} is straight between them, and {M} is a parabola."),
    3: Message("Under the linear load {Q} is a parabola between them, and {M} is a cubic."),
}
_CURVES = Message("Under the curved load both {Q} and {M} are curves between them.")
_AXIAL_SHAPES = {2: Message("{N} is straight."), 3: Message("{N} is a parabola.")}


def axial_sense(notation: Notation, force: Number) -> Inline:
    sense = known_sign(force)
    return notation.worded(_AXIAL_SENSES[sense]) if sense else ""


def ordinate_lines(notation: Notation, part: SolvedPart, gap: int, letter: str, cut: Cut) -> list[Line]:
    """At the two ends of a segment, in one line if the function is constant."""
    coordinate, piece = notation.coordinate(part, gap), part.piece(letter, gap).signed(notation.course.sense(letter))
    terms, unit = cut.axial if letter == "N" else cut.transverse, notation.unit(letter)
    left, right = (notation.at_point(notation.symbol(letter), *end) for end in ((gap, "right"), (gap + 1, "left")))

    def line(name: Math, x: Number, value: Number, *twin: Math) -> Line:
        working = written_at_cut(notation, terms, letter, coordinate, coordinate.place(x))
        remark = axial_sense(notation, value) if letter == "N" else ""
        return Line("", notation.result(name, value, unit, *twin, working), remark=remark)

    if len(piece.terms) < 2:
        return [line(left, piece.start, piece.at_start, right)]
    return [line(left, piece.start, piece.at_start), line(right, piece.end, piece.at_end)]


def shapes(notation: Notation, part: SolvedPart, gap: int) -> Inline:
    axial = len(part.piece("N", gap).terms)
    return sentences(
        notation.worded(_SHAPES.get(len(part.piece("Q", gap).terms), _CURVES)),
        notation.worded(_AXIAL_SHAPES.get(axial, Message("{N} is a curve."))) if axial > 1 else None,
    )


def extreme_by_ordinates(notation: Notation, part: SolvedPart, gap: int, point: TurningPoint) -> tuple[Line, Math]:
    """The zero of a straight Q by similar triangles, and M there."""
    shear, cut = notation.piece(part, "Q", gap), cut_in(part, gap, notation.course.x)
    first, second = notation.amount(shear.at_start), notation.amount(shear.at_end)
    if first.negative:
        first, second = -first, -second
    working = notation.number(shear.start) + notation.number(shear.length) * first / (first - second)
    place = notation.result(notation.x, point.x, notation.unit("x"), working)
    zero = Line(equation(notation.symbol("Q"), Math()), place, remark=notation.sentence("by similar triangles"))

    moment = written_at_cut(notation, cut.transverse, "M", notation.coordinate(part, gap), point.x)
    name = notation.symbol("M").of(notation.number(point.x))
    return zero, notation.result(name, point.moment, notation.unit("M"), moment)
