"""N, Q and M on each segment: as written at the cut, simplified, and with the values that shape the diagram."""

from collections.abc import Sequence

from gerber.algebra.numbers import known_sign
from gerber.algebra.piecewise import Piece
from gerber.analysis.cuts import CutTerm
from gerber.analysis.record import SolvedPart
from gerber.analysis.segments import Cut, TurningPoint, cut_in, turning_points
from gerber.document.blocks import Block, Equations, Line, paragraph
from gerber.explain.statics import size
from gerber.messages import Message, sentence
from gerber.notation.math import Math, add, equation
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline, separated
from gerber.progress import tracked

# By whether M has a maximum, and whether that holds only for the given values.
_TURNS = {
    (True, False): Message("{zero} at {place}, so {M} has a maximum there: {moment}."),
    (False, False): Message("{zero} at {place}, so {M} has a minimum there: {moment}."),
    (True, True): Message("For the given values, {zero} at {place}, so {M} has a maximum there: {moment}."),
    (False, True): Message("For the given values, {zero} at {place}, so {M} has a minimum there: {moment}."),
}
_AXIAL_SENSES = {1: Message("tension"), -1: Message("compression")}


def segment_blocks(notation: Notation, part: SolvedPart) -> list[Block]:
    gaps = tracked(range(part.first, part.last), sentence("writing segments"))
    letters = "NQM" if part.analysis.axial.is_loaded else "QM"
    return [block for gap in gaps for block in segment(notation, part, gap, letters)]


def segment(notation: Notation, part: SolvedPart, gap: int, letters: str) -> list[Block]:
    cut, moment = cut_in(part, gap), part.piece("M", gap)
    lines = [
        _function(notation, letter, part.piece(letter, gap), cut.axial if letter == "N" else cut.transverse)
        for letter in letters
    ]
    lead = _lead(notation, cut, notation.structure.segment_name(gap), notation.extent(moment.start, moment.end))
    return [Equations(lines, lead), *(_turning_points(notation, moment) if "M" in letters else ())]


def _lead(notation: Notation, cut: Cut, name: str, extent: Math) -> Inline:
    if cut.carries_on:
        return notation.sentence(
            "{segment}, {extent}, going on from the values at the end of the segment before:",
            segment=name,
            extent=extent,
        )
    if cut.side == "right":
        return notation.sentence(
            "{segment}, {extent}, from the right, where fewer forces act:", segment=name, extent=extent
        )
    return notation.sentence("{segment}, {extent}, from the left:", segment=name, extent=extent)


def _function(notation: Notation, letter: str, piece: Piece, terms: Sequence[CutTerm]) -> Line:
    name = notation.symbol(letter)
    written = add(_written(notation, term, letter) for term in terms)
    remark: Inline = ""
    if len(piece.terms) > 1:
        ends = ((piece.start, piece.at_start), (piece.end, piece.at_end))
        remark = separated(equation(name.of(notation.number(x)), notation.number(value)) for x, value in ends)
    elif letter == "N" and (sense := known_sign(piece.at_start)):
        remark = notation.worded(_AXIAL_SENSES[sense])
    unit = notation.unit(letter) if len(piece.terms) == 1 else ""
    function = equation(name.of(notation.x), written, notation.polynomial(piece.coefficients), unit=unit)
    return Line("", function, remark=remark)


def _written(notation: Notation, term: CutTerm, letter: str) -> Math:
    origin, action = notation.number(term.origin), term.action
    distance = notation.x - origin if term.side == "left" else origin - notation.x
    if action.is_couple:
        value = size(notation, action) if letter == "M" else Math()
    else:
        value = (
            notation.number(term.size) * distance**term.power
            if term.power
            else size(notation, action, axial=letter == "N")
        )
        if term.power > 1:
            value /= term.power
        if letter == "M":
            value *= distance / (term.power + 1) if term.power else distance
    return value if term.sign(letter) > 0 else -value


def _turning_points(notation: Notation, moment: Piece) -> list[Block]:
    turning = turning_points(moment)
    if turning.points is not None:
        return [paragraph(_turning_point(notation, point, turning.for_given)) for point in turning.points]
    if turning.root is None:
        return [
            paragraph(
                notation.sentence("Whether and where {M} has an extreme inside this segment depends on the letters.")
            )
        ]
    where = notation.sentence(
        "{zero} at {place}. Whether that lies inside the segment, giving an extreme of {M}, depends on the letters.",
        zero=equation(notation.symbol("Q"), Math()),
        place=equation(notation.x, notation.number(turning.root)),
    )
    return [paragraph(where)]


def _turning_point(notation: Notation, point: TurningPoint, for_given: bool) -> Inline:
    return notation.worded(
        _TURNS[point.is_maximum, for_given],
        zero=equation(notation.symbol("Q"), Math()),
        place=notation.result(notation.x, point.x, notation.unit("x")),
        moment=notation.result(notation.symbol("M").of(notation.number(point.x)), point.moment, notation.unit("M")),
    )
