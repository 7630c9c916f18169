"""The steps to the deflected shape."""

from gerber.analysis.deflection import Condition, Stretch
from gerber.analysis.findings import Jump, jumps_at_releases, largest_deflection
from gerber.analysis.record import Analysis, SolvedPart
from gerber.document.blocks import Block, Equations, Line, Section, paragraph
from gerber.messages import Message
from gerber.notation.math import add, equation, word
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline, text_of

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
            "From one segment to the next, the numbers added keep {w} and {w}′ continuous; two constants remain."
        )
    )
    if structure.stiffness:
        EI = equation(notation.EI, notation.number(structure.EI(0)), unit=notation.unit("EI"))
        said.append(notation.sentence("Here {stiffness}.", stiffness=EI))
        if structure.has_steps:
            said.append(notation.sentence("Where the stiffness differs, {M} is weighted by EI₀/EI."))
        if structure.curvatures:
            said.append(notation.sentence("Temperature adds its curvature κ to {M}/EI."))
    blocks: list[Block] = [paragraph(*said)]
    for number, stretch in enumerate(analysis.deflection.stretches):
        part = analysis.parts[stretch.bar.name]
        steps = _stretch(notation, part, stretch.as_written(part.x, structure.EI(0)), first_constant=2 * number + 1)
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


def _stretch(notation: Notation, part: SolvedPart, stretch: Stretch, first_constant: int) -> list[Block]:
    number, polynomial, x = notation.number, notation.polynomial, notation.x
    turn, lift = notation.symbol("C", index=first_constant), notation.symbol("C", index=first_constant + 1)
    w, slope, curvature = (notation.EI * notation.symbol("w", mark=mark) for mark in ("", "′", "″"))
    blocks: list[Block] = []
    final = []
    for gap, integration in enumerate(stretch.integrations, stretch.first):
        name, step = notation.structure.segment_name(gap), gap - part.first
        lines = [
            Line("", equation(curvature.of(x), polynomial(integration.curvature))),
            Line("", equation(slope.of(x), polynomial(integration.slope) + turn)),
            Line("", equation(w.of(x), polynomial(integration.bent) + turn * x + lift)),
        ]
        blocks.append(Equations(lines, [name, ", ", notation.extent(part.x[step], part.x[step + 1]), ":"]))
        final.append(Line(name, equation(w.of(x), polynomial(integration.w))))
    conditions = []
    for condition, at, integral in stretch.fixings:
        if condition.kind == "w":
            fixed = equation(
                w.of(number(at)), add([number(integral), turn * number(at), lift]), number(condition.value)
            )
        else:
            fixed = equation(slope.of(number(at)), number(integral) + turn, number(condition.value))
        conditions.append(Line(_reason(notation, condition), fixed))
    conditions.append(Line(notation.sentence("so"), equation(turn, number(stretch.turn))))
    conditions.append(Line("", equation(lift, number(stretch.lift))))
    return [
        *blocks,
        Equations(conditions, notation.sentence("The conditions:")),
        Equations(final, notation.sentence("The deflection:")),
    ]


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
