"""N, Q and M on each segment: as written at the cut, simplified, and with the values that shape the diagram."""

from collections.abc import Sequence

from gerber.algebra.numbers import Number, Undecided, general_sign, known_sign, sign
from gerber.algebra.piecewise import Piece, Side
from gerber.algebra.roots import crossings
from gerber.analysis.actions import Action
from gerber.analysis.cuts import CutTerm, carried_terms, cut_terms
from gerber.api.solution import Part
from gerber.document.blocks import Block, Equations, Inline, Line, say, series
from gerber.explain.statics import size, span_of_x
from gerber.messages import sentence
from gerber.notation.math import Math, X, add, equation, symbol
from gerber.notation.notation import Notation
from gerber.progress import tracked


def segment_blocks(notation: Notation, part: Part) -> list[Block]:
    gaps = tracked(range(part._bar.first, part._bar.last), sentence("writing segments"))
    return [block for gap in gaps for block in segment(notation, part, gap)]


def segment(notation: Notation, part: Part, gap: int, letters: str = "NQM") -> list[Block]:
    solution, step = part._solution, gap - part._bar.first
    first = solution._bodies[gap].first if gap in solution._bodies else part._bar.first
    transverse = solution._crowding((first, False), lambda: solution._cut_body(part, gap)[0])
    horizontal = solution._crowding((part._bar.first, True), lambda: part._horizontal)
    start = part._offsets[step]
    side: Side = "left"
    carries_on = gap > first and transverse.is_crowded(gap, "left") and transverse.is_crowded(gap, "right")
    if carries_on:
        before = [part.Q.pieces[step - 1], part.M.pieces[step - 1]]
        terms = carried_terms(notation.structure, gap, start, before, transverse.at_point.get(gap, ()), axial=False)
    else:
        actions, shift = solution._cut_body(part, gap)
        left, right = cut_terms(actions, gap, "left", shift), cut_terms(actions, gap, "right", shift)
        side = "right" if len(right) < len(left) else "left"
        terms = left if side == "left" else right
    lines = []
    for letter in letters:
        piece = getattr(part, letter).pieces[step]
        if letter != "N":
            lines.append(_function(notation, letter, piece, terms))
        elif step and horizontal.is_crowded(gap, side):
            at_start = horizontal.at_point.get(gap, ())
            carried = carried_terms(notation.structure, gap, start, [part.N.pieces[step - 1]], at_start, axial=True)
            lines.append(_function(notation, "N", piece, carried))
        elif solution._axial.loaded:
            lines.append(_function(notation, "N", piece, cut_terms(part._horizontal, gap, side, 0, axial=True)))
    piece = part.M.pieces[step]
    lead: list[Inline] = [
        f"{notation.structure.stretch_name(gap, gap + 1)}, ",
        span_of_x(notation, piece.start, piece.end),
    ]
    reason = "from the right, where fewer forces act" if side == "right" else "from the left"
    if carries_on:
        reason = "going on from the values at the end of the segment before"
    return [Equations(lines, [*lead, f", {reason}:"]), *(_turning_points(notation, piece) if "M" in letters else ())]


def _function(notation: Notation, letter: str, piece: Piece, terms: Sequence[CutTerm]) -> Line:
    name = symbol(letter)
    written = add(_written(notation, term, letter) for term in terms)
    remark: Inline = ""
    if len(piece.terms) > 1:
        ends = ((piece.start, piece.at_start), (piece.end, piece.at_end))
        remark = series((equation(name.of(notation.n(x)), notation.n(value)) for x, value in ends), ", ")
    elif letter == "N" and piece.terms:
        remark = {1: "tension", -1: "compression"}.get(known_sign(piece.at_start) or 0, "")
    unit = notation.unit(letter) if len(piece.terms) == 1 else ""
    return Line("", equation(name.of(X), written, notation.polynomial(piece.coefficients), unit=unit), remark=remark)


def _written(notation: Notation, term: CutTerm, letter: str) -> Math:
    origin = notation.n(term.origin)
    distance = X - origin if term.side == "left" else origin - X
    from_left = term.side == "left"
    action: Action = term.action
    if action.couple:
        couple = size(notation, action) if letter == "M" else Math()
        return -couple if from_left else couple
    if term.power:
        force = notation.n(term.size) * distance**term.power
        force = force / term.power if term.power > 1 else force
    else:
        force = size(notation, action, letter == "N")
    if letter == "M":
        return force * (distance / (term.power + 1) if term.power else distance)
    return force if from_left == (letter == "Q") else -force


def _turning_points(notation: Notation, piece: Piece) -> list[Block]:
    shear = piece.derivative()
    for sign_of, premise in ((general_sign, ""), (sign, "For the given values, ")):
        try:
            places: list[Number] = crossings(shear.terms, piece.length, sign_of)
            starts_rising = bool(places) and sign_of(next(c for c in shear.terms if c)) > 0
        except Undecided:
            continue
        return [
            say(
                premise,
                equation(symbol("Q"), Math()),
                " at ",
                notation.result(X, piece.start + at, notation.unit("x")),
                f", so M has a {'maximum' if starts_rising == (count % 2 == 0) else 'minimum'} there: ",
                notation.result(
                    symbol("M").of(notation.n(piece.start + at)), piece(piece.start + at), notation.unit("M")
                ),
                ".",
            )
            for count, at in enumerate(places)
        ]
    if len(shear.terms) != 2:
        return [say("Whether and where M has an extreme inside this segment depends on the letters.")]
    x = piece.start - shear.terms[0] / shear.terms[1]
    where: Inline = [equation(symbol("Q"), Math()), " at ", equation(X, notation.n(x))]
    return [say(where, ". Whether that lies inside the segment, giving an extreme of M, depends on the letters.")]
