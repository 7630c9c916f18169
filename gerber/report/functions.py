"""N, Q and M on each segment: as written at the cut, simplified, and with the values that shape the diagram."""

from collections.abc import Sequence

from gerber.algebra.numbers import Number, Undecided, general_sign, known_sign, sign
from gerber.algebra.piecewise import Piece, Side
from gerber.algebra.roots import crossings
from gerber.analysis.actions import Action
from gerber.analysis.cuts import CutTerm, carried_terms, cut_terms
from gerber.messages import sentence
from gerber.notation.math import Math, X, add, equation, symbol
from gerber.notation.names import Notation
from gerber.progress import tracked
from gerber.report.document import Block, Equations, Inline, Line, say, series
from gerber.report.equilibrium import size, span_of_x
from gerber.solution import Part


def segment_blocks(say_as: Notation, part: Part) -> list[Block]:
    gaps = tracked(range(part._bar.first, part._bar.last), sentence("writing segments"))
    return [block for gap in gaps for block in segment(say_as, part, gap)]


def segment(say_as: Notation, part: Part, gap: int, letters: str = "NQM") -> list[Block]:
    solution, step = part._solution, gap - part._bar.first
    first = solution._bodies[gap].first if gap in solution._bodies else part._bar.first
    transverse = solution._crowding((first, False), lambda: solution._cut_body(part, gap)[0])
    horizontal = solution._crowding((part._bar.first, True), lambda: part._horizontal)
    start = part._offsets[step]
    side: Side = "left"
    carries_on = gap > first and transverse.is_crowded(gap, "left") and transverse.is_crowded(gap, "right")
    if carries_on:
        before = [part.Q.pieces[step - 1], part.M.pieces[step - 1]]
        terms = carried_terms(say_as.structure, gap, start, before, transverse.at_point.get(gap, ()), axial=False)
    else:
        actions, shift = solution._cut_body(part, gap)
        left, right = cut_terms(actions, gap, "left", shift), cut_terms(actions, gap, "right", shift)
        side = "right" if len(right) < len(left) else "left"
        terms = left if side == "left" else right
    lines = []
    for letter in letters:
        piece = getattr(part, letter).pieces[step]
        if letter != "N":
            lines.append(_function(say_as, letter, piece, terms))
        elif step and horizontal.is_crowded(gap, side):
            at_start = horizontal.at_point.get(gap, ())
            carried = carried_terms(say_as.structure, gap, start, [part.N.pieces[step - 1]], at_start, axial=True)
            lines.append(_function(say_as, "N", piece, carried))
        elif solution._axial.loaded:
            lines.append(_function(say_as, "N", piece, cut_terms(part._horizontal, gap, side, 0, axial=True)))
    piece = part.M.pieces[step]
    lead: list[Inline] = [f"{say_as.structure.stretch_name(gap, gap + 1)}, ", span_of_x(say_as, piece.start, piece.end)]
    reason = "from the right, where fewer forces act" if side == "right" else "from the left"
    if carries_on:
        reason = "going on from the values at the end of the segment before"
    return [Equations(lines, [*lead, f", {reason}:"]), *(_turning_points(say_as, piece) if "M" in letters else ())]


def _function(say_as: Notation, letter: str, piece: Piece, terms: Sequence[CutTerm]) -> Line:
    name = symbol(letter)
    written = add(_written(say_as, term, letter) for term in terms)
    remark: Inline = ""
    if len(piece.terms) > 1:
        ends = ((piece.start, piece.at_start), (piece.end, piece.at_end))
        remark = series((equation(name.of(say_as.n(x)), say_as.n(value)) for x, value in ends), ", ")
    elif letter == "N" and piece.terms:
        remark = {1: "tension", -1: "compression"}.get(known_sign(piece.at_start) or 0, "")
    unit = say_as.unit(letter) if len(piece.terms) == 1 else ""
    return Line("", equation(name.of(X), written, say_as.polynomial(piece.coefficients), unit=unit), remark=remark)


def _written(say_as: Notation, term: CutTerm, letter: str) -> Math:
    origin = say_as.n(term.origin)
    distance = X - origin if term.side == "left" else origin - X
    from_left = term.side == "left"
    action: Action = term.action
    if action.couple:
        couple = size(say_as, action) if letter == "M" else Math()
        return -couple if from_left else couple
    if term.power:
        force = say_as.n(term.size) * distance**term.power
        force = force / term.power if term.power > 1 else force
    else:
        force = size(say_as, action, letter == "N")
    if letter == "M":
        return force * (distance / (term.power + 1) if term.power else distance)
    return force if from_left == (letter == "Q") else -force


def _turning_points(say_as: Notation, piece: Piece) -> list[Block]:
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
                say_as.result(X, piece.start + at, say_as.unit("x")),
                f", so M has a {'maximum' if starts_rising == (count % 2 == 0) else 'minimum'} there: ",
                say_as.result(symbol("M").of(say_as.n(piece.start + at)), piece(piece.start + at), say_as.unit("M")),
                ".",
            )
            for count, at in enumerate(places)
        ]
    if len(shear.terms) != 2:
        return [say("Whether and where M has an extreme inside this segment depends on the letters.")]
    x = piece.start - shear.terms[0] / shear.terms[1]
    where: Inline = [equation(symbol("Q"), Math()), " at ", equation(X, say_as.n(x))]
    return [say(where, ". Whether that lies inside the segment, giving an extreme of M, depends on the letters.")]
