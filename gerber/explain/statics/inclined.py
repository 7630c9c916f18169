"""Inclined rollers and links: the lean of each reaction, and the force along each line."""

from gerber.algebra.numbers import known_sign
from gerber.analysis.actions import Name
from gerber.analysis.axial import Leaning
from gerber.analysis.inclined import AlongItsLine
from gerber.analysis.record import Analysis
from gerber.document.blocks import Block, Equations, Line
from gerber.messages import Message
from gerber.notation.math import Math, equation
from gerber.notation.notation import Notation

_STATES = {
    1: Message("tension"),
    -1: Message("compression"),
    0: Message("no force"),
    None: Message("tension if positive"),
}


def _of_the_angle(notation: Notation, function: str, point: int) -> Math:
    angle = notation.structure.supports[point].angle
    assert angle is not None
    return notation.of_the_angle(function, angle % 360)


def leans(notation: Notation) -> list[Block]:
    lines = []
    for point in notation.structure.leaning:
        ratio = _of_the_angle(notation, "cos", point) / _of_the_angle(notation, "sin", point)
        label = notation.name(Name("H", point)) / notation.name(Name("V", point))
        lines.append(Line(label, equation(ratio, notation.number(notation.structure.supports[point].lean))))
    lead = notation.sentence("An inclined support gives one force along its line, so its two parts keep their ratio:")
    return [Equations(lines, lead)] if lines else []


def leaning_line(notation: Notation, step: Leaning) -> Line:
    vertical = notation.known(Name("V", step.unknown.point), step.V)
    label = notation.sentence("inclined support")
    return Line(label, notation.solved(step.unknown, step.value, vertical * notation.number(step.lean)))


def forces_along_their_lines(notation: Notation, analysis: Analysis, is_worked: bool) -> list[Block]:
    lines = lines_along(notation, analysis, is_worked)
    return (
        [Equations(lines, notation.sentence("The forces of the inclined supports, along their lines:"))]
        if lines
        else []
    )


def lines_along(notation: Notation, analysis: Analysis, is_worked: bool, only: int | None = None) -> list[Line]:
    return [_along(notation, analysis, force, is_worked) for force in analysis.inclined if only in (None, force.point)]


def _along(notation: Notation, analysis: Analysis, force: AlongItsLine, is_worked: bool) -> Line:
    point = notation.names[force.point]
    letter, function = ("V", "sin") if notation.structure.supports[force.point].holds_V else ("H", "cos")
    working = notation.amount(analysis.value(letter, force.point)) / _of_the_angle(notation, function, force.point)
    name = notation.symbol("S", point) if force.is_link else notation.symbol("R", notation.subscripts(point, "n"))
    found = notation.result(name, force.value, notation.unit("V"), working if is_worked else None)
    if not force.is_link:
        return Line(notation.sentence("roller at {point}", point=point), found)
    state = notation.worded(_STATES[known_sign(force.value)])
    return Line(notation.sentence("link at {point}", point=point), found, remark=state)
