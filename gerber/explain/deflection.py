"""The steps to the deflected shape."""

from collections.abc import Sequence
from typing import TypeAlias

from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Piece
from gerber.analysis.deflection import Condition, Integration, Stretch
from gerber.analysis.findings import Jump, jumps_at_releases, largest_deflection
from gerber.analysis.record import Analysis, SolvedPart
from gerber.analysis.stages import Forces
from gerber.document.blocks import Block, Equations, Line, Section, paragraph
from gerber.messages import Message
from gerber.notation.math import Math, equation, word
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline, text_of

Done: TypeAlias = dict[int, tuple[Integration, Number, Number]]  # by gap, with the x of its ends

# By whether it is downward, and whether that holds only for the given values.
_LARGEST = {
    (True, False): Message("The largest deflection is {value}, downward, at global {place}."),
    (False, False): Message("The largest deflection is {value}, upward, at global {place}."),
    (True, True): Message("For the given values, the largest deflection is {value}, downward, at global {place}."),
    (False, True): Message("For the given values, the largest deflection is {value}, upward, at global {place}."),
}


def deflection_section(notation: Notation, analysis: Analysis) -> Section:
    structure = analysis.structure
    said = [notation.sentence("Integrating EI·{w}″ = −{M} twice gives the slope and the deflection.")]
    if len(analysis.parts) > 1:
        said.append(
            notation.sentence(
                "A part moves with those it rests on, so the parts come in the reverse of the load-transfer order."
            )
        )
    said.append(
        notation.sentence(
            "Each integral gets a number {K} added, so that it starts where the one before it ended, or at zero. Two "
            "constants {C} then remain.",
            K=notation.letter("K"),
            C=notation.letter("C"),
        )
    )
    if structure.stiffness:
        EI = equation(notation.EI, notation.number(structure.EI(0)), unit=notation.unit("EI"))
        if str(notation.EI) != str(notation.number(structure.EI(0))):
            said.append(notation.sentence("Here {stiffness}.", stiffness=EI))
        if structure.has_steps:
            said.append(notation.sentence("Where the stiffness differs, {M} is weighted by EI₀/EI."))
        if structure.curvatures:
            said.append(notation.sentence("Temperature adds its curvature κ to {M}/EI."))
    blocks: list[Block] = [paragraph(*said)]
    done: Done = {}
    for stretch in analysis.deflection.stretches:
        part = analysis.parts[stretch.bar.name]
        steps = stretch_steps(notation, stretch.as_written(part.x, structure.EI(0)), part.x, analysis.forces, done)
        blocks.append(Section(_title(notation, part, stretch), steps))
    title = (
        notation.sentence("Kinks and largest deflection")
        if structure.releases
        else notation.sentence("Largest deflection")
    )
    return Section(notation.sentence("Deflections"), [*blocks, Section(title, movements(notation, analysis))])


def _title(notation: Notation, part: SolvedPart, stretch: Stretch) -> Inline:
    if (stretch.first, stretch.last) == (part.first, part.last):
        return notation.sentence("Part {part}", part=part.name)
    start, end = notation.names[stretch.first], notation.names[stretch.last]
    return notation.sentence("Part {part}, from {start} to {end}", part=part.name, start=start, end=end)


def stretch_steps(
    notation: Notation, stretch: Stretch, x: Sequence[Number], forces: Forces[object], done: Done
) -> list[Block]:
    """`x` is that of each point of the part. `done` gathers the functions that later parts may hang on."""
    polynomial, structure = notation.polynomial, forces.structure
    turn, lift = (notation.symbol("C", index=notation.numbering.next("C")) for _ in range(2))
    w, slope, curvature = (notation.EI * notation.symbol("w", mark=mark) for mark in ("", "′", "″"))
    blocks: list[Block] = []
    final, before = [], None
    for gap, integration in enumerate(stretch.integrations, stretch.first):
        name, start, end = structure.segment_name(gap), x[gap - stretch.bar.first], x[gap + 1 - stretch.bar.first]
        lines = [
            Line(
                "",
                equation(
                    curvature.of(notation.x), _bending(notation, forces, gap, start), polynomial(integration.curvature)
                ),
            ),
            *_integral(notation, slope, integration.slope, turn, start, before.slope if before else ()),
            *_integral(notation, w, integration.bent, turn * notation.x + lift, start, before.bent if before else ()),
        ]
        blocks.append(Equations(lines, [name, ", ", notation.extent(start, end), ":"]))
        final.append(Line(name, equation(slope.of(notation.x), polynomial(integration.turned))))
        final.append(Line("", equation(w.of(notation.x), polynomial(integration.w))))
        done[gap], before = (integration, start, end), integration
    return [
        *blocks,
        Equations(_conditions(notation, stretch, forces, done, turn, lift), notation.sentence("The conditions:")),
        Equations(final, notation.sentence("The slope and the deflection:")),
    ]


def _bending(notation: Notation, forces: Forces[object], gap: int, start: Number) -> Math | None:
    """The working of EI·w″, where it is more than −M."""
    structure, number = forces.structure, notation.number
    if structure.EI(gap) == structure.EI(0) and gap not in structure.curvatures:
        return None
    moment = -notation.polynomial(
        Piece(start, start + structure.gaps[gap], structure.gaps[gap], forces.M[gap]).coefficients
    )
    if structure.EI(gap) != structure.EI(0):
        moment *= number(structure.EI(0)) / number(structure.EI(gap))
    return moment - number(structure.EI(0)) * number(structure.curvatures.get(gap, 0))


def _integral(
    notation: Notation, name: Math, terms: Sequence[Number], constants: Math, start: Number, before: Sequence[Number]
) -> list[Line]:
    """With the number K that makes it start where the one before it ended."""
    if not (start and terms and terms[0]) or terms == before:
        return [Line("", equation(name.of(notation.x), notation.polynomial(tuple(terms)) + constants))]
    bare, added = (0, *terms[1:]), notation.symbol("K", index=notation.numbering.next("K"))
    working = notation.polynomial_at(before, start) - notation.polynomial_at(bare, start)
    return [
        Line("", equation(name.of(notation.x), notation.polynomial(bare) + added + constants)),
        Line("", equation(added, working, notation.amount(terms[0]))),
    ]


def _conditions(
    notation: Notation, stretch: Stretch, forces: Forces[object], done: Done, turn: Math, lift: Math
) -> list[Line]:
    number, amount, lines = notation.number, notation.amount, []
    for condition, at, integral in stretch.fixings:
        is_level = condition.kind == "w"
        name = notation.EI * notation.symbol("w", mark="" if is_level else "′")
        own = stretch.integrations[max(condition.point - 1 - stretch.first, 0)]
        constants = turn * number(at) + lift if is_level else turn
        put_in = notation.polynomial_at(own.bent if is_level else own.slope, at) + constants
        label = _reason(notation, condition)
        if condition.value:
            asked = _asked(notation, condition, forces, done)
            lines.append(
                Line(label, equation(notation.at_point(name, condition.point), asked, amount(condition.value)))
            )
        fixed = equation(name.of(number(at)), put_in, amount(integral) + constants, amount(condition.value))
        lines.append(Line("" if condition.value else label, fixed))
    one, other = stretch.fixings
    rest = [amount(fixing.condition.value) - amount(fixing.integral) for fixing in stretch.fixings]
    turning = rest[1] if other.condition.kind == "slope" else (rest[1] - rest[0]) / (number(other.x) - number(one.x))
    return [
        *lines,
        Line(notation.sentence("so"), equation(turn, turning, notation.coefficient(stretch.turn, 2))),
        Line("", equation(lift, rest[0] - notation.coefficient(stretch.turn, 2) * number(one.x), amount(stretch.lift))),
    ]


def _asked(notation: Notation, condition: Condition, forces: Forces[object], done: Done) -> Math:
    """How far the neighbour, or the support, has moved or turned."""
    number, is_level = notation.number, condition.kind == "w"
    if condition.neighbour:
        is_before = condition.neighbour.last == condition.point
        integration, start, end = done[condition.point - 1 if is_before else condition.point]
        return notation.polynomial_at(integration.w if is_level else integration.turned, end if is_before else start)
    support, letter = forces.structure.supports[condition.point], "V" if is_level else "M"
    moved = number(support.settlement) if is_level else -number(support.rotation)
    if stiffness := support.spring(letter):
        moved = notation.amount(forces.value(letter, condition.point)) / number(stiffness) + moved
    return number(forces.structure.EI(0)) * moved


def _reason(notation: Notation, condition: Condition) -> Inline:
    point, is_level = notation.names[condition.point], condition.kind == "w"
    if condition.neighbour:
        template = Message("{point} moves with {part}") if is_level else Message("{point} turns with {part}")
        return notation.worded(template, point=point, part=condition.neighbour.name)
    support = notation.structure.supports[condition.point]
    if not condition.value:
        template = Message("{point} is held") if is_level else Message("{point} cannot turn")
    elif is_level:
        template = Message("{point} sinks by {V}/k") if support.k else Message("{point} settles")
    else:
        template = Message("{point} turns by {M}/k") if support.k_rot else Message("{point} is turned")
    return notation.worded(template, point=point)


def movements(notation: Notation, analysis: Analysis) -> list[Block]:
    """What happens at each release, the largest deflection, and the movement kept apart from EI·w."""
    blocks: list[Block] = []
    if lines := [line for jump in jumps_at_releases(analysis) for line in _jump(notation, jump)]:
        blocks.append(Equations(lines, notation.sentence("On the two sides of each release:")))
    blocks.append(paragraph(_largest(notation, analysis)))
    if analysis.has_imposed:
        name = notation.symbol("w", text_of(notation.sentence("imposed"))).of(notation.x)
        lines = [
            Line(notation.structure.segment_name(gap), equation(name, notation.polynomial(piece.coefficients)))
            for part in analysis.parts.values()
            for gap, piece in enumerate(part.pieces("imposed"), part.first)
        ]
        blocks.append(Equations(lines, notation.sentence("To this comes the imposed movement, in each part's {x}:")))
    return blocks


def _jump(notation: Notation, jump: Jump) -> list[Line]:
    name, unit, factor = notation.shown(jump.letter)
    left, right, size = (notation.number(value * factor) for value in (jump.left, jump.right, jump.size))
    point = notation.names[jump.point]
    if jump.letter == "slope":
        label, kind = notation.sentence("hinge {point}", point=point), notation.sentence("kink")
    else:
        label, kind = notation.sentence("slider {point}", point=point), notation.sentence("step")
    return [
        Line(label, equation(notation.at_point(name, jump.point, "left"), left, unit=unit)),
        Line(
            "",
            equation(notation.at_point(name, jump.point, "right"), right, unit=unit),
            equation(word(text_of(kind)), right - left, size, unit=unit),
        ),
    ]


def _largest(notation: Notation, analysis: Analysis) -> Inline:
    largest = largest_deflection(analysis)
    if largest is None:
        return notation.sentence("Where the deflection is largest depends on the letters.")
    if not largest.extreme.value:
        return notation.sentence("The loads do not deflect the beam.")
    name, unit, factor = notation.shown("w")
    return notation.worded(
        _LARGEST[largest.is_downward, largest.extreme.for_given],
        value=notation.result(name, largest.extreme.value * factor, unit),
        place=notation.result(notation.x, largest.extreme.x, notation.unit("x")),
    )
