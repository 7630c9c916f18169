"""An influence line as a document: the line, and its use on the beam's own loads."""

from collections.abc import Sequence
from functools import partial

from gerber.analysis.record import Analysis
from gerber.document.blocks import Block, Document, Equations, Figure, Line, Section, paragraph
from gerber.drawing.influence import influence_picture
from gerber.explain.moving.influence_steps import building_blocks, function_line
from gerber.explain.moving.trains import moving_blocks, totals_blocks
from gerber.explain.problem import statement
from gerber.explain.statics.decomposition import decomposition_section
from gerber.explain.style import Style
from gerber.messages import Message
from gerber.model.loads import PointLoad
from gerber.notation.math import Math, add, equation
from gerber.notation.notation import Notation
from gerber.studies.influence import Influence
from gerber.studies.influence_use import Applied, Effect
from gerber.studies.moving.placement import Placement

_LOAD_ON_THE_SECTION = {
    "left": Message("A load stands on the section, which is taken just left of it."),
    "right": Message("A load stands on the section, which is taken just right of it."),
}


def influence_document(
    line: Influence, analysis: Analysis, applied: Applied, worst: Sequence[Placement], style: Style
) -> Document:
    notation = style.notation(line.structure).under_unit_load()
    sections = [statement(notation, analysis, in_the_global_x=True)]
    if not style.brief:
        if len(analysis.parts) > 1:
            sections.append(decomposition_section(notation, analysis, with_loads=False))
        sections.append(Section(notation.sentence("Building the line"), building_blocks(notation, line)))
    sections.append(_the_line(notation, line))
    if line.structure.loads or applied.of_movements:
        sections.append(
            Section(notation.sentence("The beam's own loads on the line"), _applied(notation, line, applied))
        )
    if worst:
        sections.append(Section(notation.sentence("The moving load"), moving_blocks(notation, line, worst)))
        if line.structure.loads or applied.of_movements:
            totals = totals_blocks(notation, line, applied.value, worst)
            sections.append(Section(notation.sentence("All loads together"), totals))
    title = notation.sentence("Influence line of {quantity}", quantity=notation.quantity(line.quantity))
    return Document(line.structure.title or title, sections)


def _the_line(notation: Notation, line: Influence) -> Section:
    name = notation.quantity(line.quantity)
    caption = notation.sentence(
        "The influence line of {quantity}, with its areas.", quantity=notation.quantity(line.quantity)
    )
    lead = notation.sentence("{quantity} under a unit downward force at the global {x}:", quantity=name)
    return Section(
        notation.sentence("The influence line of {quantity}", quantity=name),
        [
            Figure(caption, partial(influence_picture, notation, line)),
            Equations([function_line(notation, piece) for piece in line.line.pieces], lead),
        ],
    )


def _reading(notation: Notation, effect: Effect) -> Line:
    """How a load's ordinate, slope or area is read from the line."""
    load, value = effect.load, notation.number(effect.ordinate)
    assert load
    label = notation.sentence("load {number}", number=load.number)
    if isinstance(load, PointLoad):
        return Line(
            label, equation(notation.at_point(notation.symbol("η", mark="′" if load.ccw else ""), load.at), value)
        )
    name = notation.symbol("S" if effect.size is None else "A", index=load.number)
    return Line(label, equation(name, add(map(notation.substituted, effect.workings)), value))


def _term(notation: Notation, effect: Effect) -> Math:
    ordinate = notation.number(effect.ordinate)
    return ordinate if effect.size is None else notation.number(effect.size) * ordinate


def _applied(notation: Notation, line: Influence, applied: Applied) -> list[Block]:
    quantity, section = line.quantity, line.section
    said = [
        notation.sentence(
            "A downward force counts with the ordinate under it, a uniform load with the area {A} under it, another "
            "distributed load with {S} = ∫ {q}·{eta} d{x}, and a clockwise couple with the slope of the line."
        )
    ]
    if applied.of_movements:
        said.append(
            notation.sentence(
                "A settlement counts with the moved beam's reaction there, and temperature with the area of its {M}."
            )
        )
    if quantity.at_section and not quantity.side and section.point in line.structure.point_loads:
        said.append(notation.worded(_LOAD_ON_THE_SECTION[section.side]))
    name, unit = notation.quantity(quantity), notation.unit(quantity.letter)
    terms = add(_term(notation, effect) for effect in (*applied.of_loads, *applied.of_movements))
    lines = [
        *(_reading(notation, effect) for effect in applied.of_loads),
        Line("", notation.result(name, applied.value, unit, terms)),
    ]
    direct = notation.result(name, applied.direct, unit)
    if applied.direct == applied.value:
        verdict = notation.sentence("Solving the beam directly gives {result}, the same.", result=direct)
    else:
        verdict = notation.sentence("Solving the beam directly gives {result}, which differs.", result=direct)
    return [paragraph(*said), Equations(lines), paragraph(verdict)]
