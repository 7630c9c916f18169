"""What the deflected shape shows: the kinks and steps at the releases, and the largest deflection."""

from gerber.analysis.findings import Jump, digits_that_cancel, jumps_at_releases, largest_deflection
from gerber.analysis.record import Analysis, SolvedPart
from gerber.document.blocks import Block, Equations, Line, paragraph
from gerber.messages import Message
from gerber.notation.math import equation, word
from gerber.notation.notation import Notation, Shown
from gerber.notation.phrases import Inline, text_of

# By whether it is downward, and whether that holds only for the given values.
_LARGEST = {
    (True, False): Message("The largest deflection is {value}, downward, at global {place}."),
    (False, False): Message("The largest deflection is {value}, upward, at global {place}."),
    (True, True): Message("For the given values, the largest deflection is {value}, downward, at global {place}."),
    (False, True): Message("For the given values, the largest deflection is {value}, upward, at global {place}."),
}


def movements(notation: Notation, analysis: Analysis) -> list[Block]:
    """What happens at each release, the largest deflection, and the movement kept apart from EI·w."""
    blocks: list[Block] = []
    if lines := [line for jump in jumps_at_releases(analysis) for line in _jump(notation, jump)]:
        blocks.append(Equations(lines, notation.sentence("On the two sides of each release:")))
    blocks.append(paragraph(_largest(notation, analysis)))
    if analysis.has_imposed:
        name, lines = notation.symbol("w", text_of(notation.sentence("imposed"))), []
        for part in analysis.parts.values():
            for gap in range(part.first, part.last):
                line = deflection_line(notation, part, gap, "imposed", Shown(name, notation.unit("x")))
                lines.append(line._replace(label=notation.structure.segment_name(gap)))
        blocks.append(Equations(lines, notation.sentence("To this comes the imposed movement:")))
    return blocks


def deflection_line(notation: Notation, part: SolvedPart, gap: int, letter: str, shown: Shown) -> Line:
    """A deflection as a function of x on one segment, with its unit."""
    own, piece = notation.along(notation.coordinate(part, gap)), notation.piece(part, letter, gap)
    own = own.with_significant_digits(0 if notation.in_letters else digits_that_cancel(piece))
    function = own.polynomial(tuple(coefficient * shown.factor for coefficient in piece.coefficients))
    units = notation.sentence(
        "in {unit}, with {variable} in {length}", unit=shown.unit, variable=own.x, length=notation.unit("x")
    )
    return Line("", equation(shown.name.of(own.x), function), remark=units if shown.unit else "")


def _jump(notation: Notation, jump: Jump) -> list[Line]:
    name, unit, factor = notation.shown(jump.letter)
    factor *= notation.course.sense(jump.letter)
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
        value=notation.result(name, largest.extreme.value * factor * notation.course.sense("w"), unit),
        place=notation.result(notation.x, largest.extreme.x, notation.unit("x")),
    )
