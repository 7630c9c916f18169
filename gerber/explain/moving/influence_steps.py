"""The steps to an influence line."""

from functools import partial

from gerber.algebra.piecewise import Piece
from gerber.document.blocks import Block, Equations, Figure, Line, paragraph
from gerber.drawing.influence import released_picture
from gerber.explain.deflections.integration import Done, stretch_steps
from gerber.explain.methods import three_moment
from gerber.explain.methods.node_equations import system
from gerber.messages import Message, listed
from gerber.notation.math import Math, add, equation, join, lift
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline
from gerber.studies.influence import Influence
from gerber.studies.influence_steps import BentParts, CarriedPart, OwnPart, OwnPiece, building_steps

_MOVES = {"V": Message("{point} sinks by {amount}"), "M": Message("{point} turns clockwise by {amount}")}
# By whether the quantity is a moment, and the side that moves.
_RIGID_MOVEMENTS = {
    (True, "left"): Message("First all that lies left of the release turns about it as a rigid body: {shape}."),
    (True, "right"): Message("First all that lies right of the release turns about it as a rigid body: {shape}."),
    (False, "left"): Message("First all that lies left of the release shifts as a rigid body: {shape}."),
    (False, "right"): Message("First all that lies right of the release shifts as a rigid body: {shape}."),
}


def function_line(notation: Notation, piece: Piece, working: Math | None = None) -> Line:
    extent = join(notation.number(piece.start), "<", notation.x, "<", notation.number(piece.end))
    return Line(extent, equation(notation.symbol("η").of(notation.x), working, notation.polynomial(piece.coefficients)))


def building_blocks(notation: Notation, line: Influence) -> list[Block]:
    building = building_steps(line)
    principle = notation.sentence(
        "A unit downward force moves along the beam; {ordinate} is {quantity} when it stands at the global {x}. By "
        "Müller-Breslau's principle the line is the shape that the beam takes when that one restraint is released and "
        "moved by one unit. It is straight on parts that statics solves, which only turn, and cubic where an "
        "indeterminate part must bend.",
        ordinate=notation.symbol("η").of(notation.x),
        quantity=notation.quantity(line.quantity),
    )
    caption = notation.sentence(
        "The beam with {quantity} released, and its unit movement. Where it goes down, {eta} is positive.",
        quantity=notation.quantity(line.quantity),
    )
    blocks: list[Block] = [paragraph(principle), Figure(caption, partial(released_picture, notation, line))]
    for step in building.steps:
        match step:
            case OwnPart():
                blocks.append(_own_part(notation, line, step))
            case CarriedPart():
                blocks.append(_carried_part(notation, line, step))
            case BentParts():
                blocks += _bent_parts(notation, line, step)
    if building.idle:
        idle = notation.plural(
            "{parts} does not rest on {home}. A load there never reaches it, so {eta} = 0.",
            "{parts} do not rest on {home}. A load there never reaches it, so {eta} = 0.",
            len(building.idle),
            parts=listed(building.idle),
            home=listed(building.home),
        )
        blocks.append(paragraph(idle))
    return blocks


def _own_part(notation: Notation, line: Influence, step: OwnPart) -> Block:
    lines = [
        Line("", equation(notation.name(name), notation.substituted(function), notation.polynomial(function.terms)))
        for name, function in step.unknowns
    ]
    if line.quantity.at_section:
        lines += [function_line(notation, own.piece, _from_the_left(notation, own)) for own in step.pieces]
        lead = Message("Part {part} holds the section. With the load on it, its own equilibrium gives:")
    else:
        lines += [function_line(notation, own.piece) for own in step.pieces]
        lead = Message("Part {part} holds the force. With the load on it, its own equilibrium gives:")
    return Equations(lines, notation.worded(lead, part=step.bar.name))


def _from_the_left(notation: Notation, own: OwnPiece) -> Math:
    terms = [
        notation.signed_name(name, sign) if arm is None else notation.signed_name(name, sign) * notation.number(arm)
        for name, sign, arm in own.terms
    ]
    return add([*terms, -notation.substituted(own.unit_load) if own.unit_load else Math()])


def _carried_part(notation: Notation, line: Influence, step: CarriedPart) -> Block:
    lines = []
    for condition, x, value in step.conditions:
        point, function = (
            notation.names[condition.point],
            notation.symbol("η", mark="" if condition.kind == "w" else "′"),
        )
        if condition.neighbour:
            label = notation.sentence("{point} follows {part}", point=point, part=condition.neighbour.name)
        else:
            label = notation.sentence("support {point}", point=point)
        lines.append(Line(label, equation(function.of(notation.number(x)), notation.number(value))))
    lead = notation.sentence(
        "Part {part} rests on {below}, so the line goes on over it, straight between two conditions:",
        part=step.bar.name,
        below=listed(sorted(line.decomposition.graph[step.bar.name])),
    )
    return Equations([*lines, function_line(notation, step.piece)], lead)


def _bent_parts(notation: Notation, line: Influence, step: BentParts) -> list[Block]:
    parts = notation.sentence("Statics cannot solve {parts}.", parts=listed(bar.name for bar in step.bars))
    blocks: list[Block] = [paragraph(parts, *_movement(notation, line))]
    if not step.is_bent:
        return blocks
    if line.structure.stiffness:
        lead = notation.sentence("The three-moment equations for that movement:")
    else:
        lead = notation.sentence("The three-moment equations for that movement, with EI = 1, which cancels in the end:")
    moved = notation.about(line.moved.structure).for_sinking()
    blocks += [
        paragraph(lead),
        *three_moment.introduction(moved, step.solved),
        *three_moment.stiffness(moved, step.solved),
        *three_moment.symmetry(moved, step.solved),
        *system(moved, step.solved),
    ]
    return [*blocks, *_cubics(moved, line, step)]


def _cubics(notation: Notation, line: Influence, step: BentParts) -> list[Block]:
    """From the support moments to the line, as a deflection is found."""
    number, moments = notation.number, []
    for span in step.spans:
        start, end = notation.amount(span.at_start), notation.amount(span.at_end)
        working = start + (end - start) * ((notation.x - number(span.piece.start)) / number(span.piece.length))
        function = equation(notation.symbol("M").of(notation.x), working, notation.polynomial(span.piece.coefficients))
        moments.append(Line(notation.extent(span.piece.start, span.piece.end), function))
    blocks: list[Block] = [
        Equations(moments, notation.sentence("No load acts, so {M} is straight between the support moments:")),
        paragraph(
            notation.sentence(
                "Integrating {EI}·{w}″ = −{M} twice gives the shape, with {w} downward. Each integral gets a number "
                "{K} added, so that it starts where the one before it ended, or at zero."
            )
        ),
    ]
    done: Done = dict(step.beside)
    for stretch in step.stretches:
        blocks += stretch_steps(notation, stretch, line.moved, done)
    EI = number(line.moved.structure.reference_EI())
    lines = []
    for piece, w, own in step.pieces:
        shape = notation.polynomial(w) if lift(1) == EI else notation.polynomial(w) / EI
        lines.append(function_line(notation, piece, shape + notation.polynomial(own)))
    if any(own for _, _, own in step.pieces):
        return [*blocks, Equations(lines, notation.sentence("The line is that shape, added to the rigid movement:"))]
    return [*blocks, Equations(lines, notation.sentence("The line is that shape:"))]


def _movement(notation: Notation, line: Influence) -> list[Inline]:
    moves = notation.series(
        notation.worded(_MOVES[name.letter], point=notation.names[name.point], amount=notation.number(lever))
        for name, lever in line.levers.items()
    )
    if line.section.is_reaction:
        return [
            notation.sentence("The released support is moved by one unit, which bends the beam: {moves}.", moves=moves)
        ]
    moved = _RIGID_MOVEMENTS[line.section.is_moment, line.section.kept]
    own = notation.polynomial(line.section.own_share(line.structure.zero))
    said = [
        notation.sentence("The unit movement is made in two steps."),
        notation.worded(moved, shape=equation(notation.symbol("η"), own)),
    ]
    if moves:
        said.append(
            notation.sentence(
                "That takes it off its supports. Then they are brought back, which bends the beam: {moves}.",
                moves=moves,
            )
        )
    return said
