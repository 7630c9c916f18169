"""One displacement as a document, and the table of the methods that find it."""

from collections.abc import Callable
from typing import Any, NamedTuple

from gerber.algebra.numbers import Number, known_sign
from gerber.analysis.record import Analysis
from gerber.document.blocks import Block, Document, Equations, Line, Section, paragraph
from gerber.explain.displacements.bending import Telling
from gerber.explain.displacements.conjugate_beam import conjugate_beam_blocks
from gerber.explain.displacements.macaulay import macaulay_blocks
from gerber.explain.displacements.moment_area import moment_area_blocks
from gerber.explain.displacements.unit_load import unit_load_blocks
from gerber.explain.problem import statement
from gerber.explain.style import Style
from gerber.explain.worked import steps
from gerber.messages import Message
from gerber.notation.math import equation
from gerber.studies.displacements.bending import Bending, Wanted, imposed, under_the_loads
from gerber.studies.displacements.conjugate_beam import by_conjugate_beam
from gerber.studies.displacements.macaulay import by_macaulay
from gerber.studies.displacements.moment_area import by_moment_area
from gerber.studies.displacements.unit_load import by_unit_load


class Method(NamedTuple):
    """What `solve` gives has a `value`: EI₀ times the displacement."""

    title: Message
    solve: Callable[[Bending], Any]
    explain: Callable[[Telling, Any], list[Block]]


METHODS = {
    "unit-load": Method(Message("Unit load"), by_unit_load, unit_load_blocks),
    "conjugate-beam": Method(Message("Conjugate beam"), by_conjugate_beam, conjugate_beam_blocks),
    "moment-area": Method(Message("Moment-area"), by_moment_area, moment_area_blocks),
    "macaulay": Method(Message("Macaulay's brackets"), by_macaulay, macaulay_blocks),
}

# By the kind of displacement, and its sign with us.
_SENSES = {
    ("w", 1): Message("downward"),
    ("w", -1): Message("upward"),
    ("slope", 1): Message("clockwise"),
    ("slope", -1): Message("counter-clockwise"),
    ("kink", 1): Message("the right part turns clockwise against the left"),
    ("kink", -1): Message("the right part turns counter-clockwise against the left"),
}


def displacement_document(analysis: Analysis, wanted: Wanted, method: Method, style: Style) -> Document:
    notation, sense = style.notation(analysis.structure), style.course.sense("w")
    sections = [statement(notation, analysis)]
    if not style.brief:
        sections += steps(notation, analysis, style, with_sway=True)

    own, tellings = notation.in_the_global_x().under_unit_load(), []
    if any(analysis.forces.M) or not analysis.has_imposed:
        tellings.append(Telling(own, under_the_loads(analysis, wanted, sense)))
    if analysis.has_imposed:
        tellings.append(Telling(own, imposed(analysis, wanted, sense), is_imposed=True))

    results = []
    for telling in tellings:
        found = method.solve(telling.bending)
        template = (
            Message("{method}: the imposed part of {name}") if telling.is_imposed else Message("{method}: {name}")
        )
        title = own.worded(template, method=own.worded(method.title), name=telling.place(*wanted))
        sections += [] if style.brief else [Section(title, method.explain(telling, found))]
        results.append(_result(telling, found.value))

    blocks: list[Block] = [Equations(results)]
    if wanted.letter == "kink":
        blocks.insert(0, paragraph(own.sentence("The kink is the slope just right of the hinge, less that just left.")))
    sections.append(Section(own.sentence("Result"), blocks))
    return Document(analysis.structure.title or own.sentence("A displacement"), sections)


def _result(telling: Telling, value: Number) -> Line:
    notation, bending = telling.notation, telling.bending
    letter, sign = bending.wanted.letter, known_sign(value * bending.sense)
    remark = notation.worded(_SENSES[letter, sign]) if sign else ""
    if not (bending.structure.stiffness or telling.is_imposed):
        return telling.answer(value)._replace(remark=remark)

    unit, factor = notation.settlement_unit if letter == "w" else (notation.unit("φ"), 1)
    name, divided = telling.place(*bending.wanted), value / bending.EI
    working = None if telling.is_imposed else notation.number(value) / notation.number(bending.EI)
    label = notation.sentence("imposed") if telling.is_imposed else ""
    if factor == 1:
        return Line(label, notation.result(name, divided, unit, working), remark=remark)
    in_small_units = equation(name, notation.decimal(divided * factor), unit=unit)
    return Line(label, notation.result(name, divided, notation.unit("x"), working), in_small_units, remark)
