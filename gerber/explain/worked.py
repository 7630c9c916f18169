"""The whole worked solution, section by section."""

from collections.abc import Collection
from functools import partial

from gerber.analysis.axial import solve_axial
from gerber.analysis.record import Analysis
from gerber.analysis.whole_beam import suits
from gerber.document.blocks import Document, Figure, Section, paragraph
from gerber.explain import pictures
from gerber.explain.deflections.movements import movements
from gerber.explain.methods.table import method_sections
from gerber.explain.problem import statement
from gerber.explain.statics.axial import horizontal_forces
from gerber.explain.statics.checks import comparison, whole_beam_check
from gerber.explain.statics.decomposition import decomposition_section
from gerber.explain.statics.determinacy import determinacy_section
from gerber.explain.statics.stages import cuts_section
from gerber.explain.style import Style
from gerber.explain.summary import function_list, summary
from gerber.model.methods import METHODS
from gerber.notation.math import equation, given_letter
from gerber.notation.notation import Notation


def worked_solution(analysis: Analysis, style: Style, with_given_values: Analysis | None = None) -> Document:
    """`with_given_values` is the same beam with the values of its letters put in."""
    notation = style.notation(analysis.structure)
    sections = [statement(notation, analysis)]
    if not style.brief:
        sections += steps(notation, analysis, style)
    sections.append(_results(notation, analysis, style))
    if with_given_values:
        sections.append(_in_numbers(notation, with_given_values, style))
    return Document(analysis.structure.title or notation.sentence("Worked solution"), sections)


def steps(notation: Notation, analysis: Analysis, style: Style, with_sway: bool = False) -> list[Section]:
    """All between the problem and its results. A step that few beams have is loaded where it is told."""
    structure = analysis.structure
    statics = ("whole" if structure.sways else notation.course.statics) if suits(analysis) else "parts"
    sections = [determinacy_section(notation, analysis)]
    if len(analysis.parts) > 1 and statics != "whole":
        sections.append(decomposition_section(notation, analysis))
    if structure.sways and statics == "parts":
        from gerber.explain.methods.sway import sway_before_the_forces

        sections.append(sway_before_the_forces(notation, analysis))

    # An inclined support's H follows from its V, and N from that. So they come after all the vertical forces.
    axial = analysis.axial if statics == "parts" else solve_axial(analysis.forces, in_one_piece=True)
    if axial.is_loaded and not structure.leaning:
        sections.append(horizontal_forces(notation, analysis, axial))
    forces, used = _transverse_forces(notation, analysis, statics)
    sections += forces
    if structure.leaning:
        sections.append(horizontal_forces(notation, analysis, axial))
        sections += [cuts_section(notation, part) for part in analysis.parts.values()]

    if structure.sways and statics != "parts" and (style.deflections or with_sway):
        from gerber.explain.methods.sway import sway_after_the_forces

        sections.append(sway_after_the_forces(notation, analysis))
    if style.deflections:
        from gerber.explain.deflections.integration import deflection_section

        sections.append(deflection_section(notation, analysis))
    return [*sections, whole_beam_check(notation, analysis, used)]


def _transverse_forces(
    notation: Notation, analysis: Analysis, statics: str
) -> tuple[list[Section], Collection[int | None]]:
    """The sections, and the centres of the whole beam's equations that they used, which then cannot check it."""
    if statics == "whole":
        from gerber.explain.statics.whole_beam import whole_beam_sections

        return whole_beam_sections(notation, analysis)
    if statics == "virtual-work":
        from gerber.explain.statics.virtual_work import virtual_work_sections

        return virtual_work_sections(notation, analysis)
    return _part_by_part(notation, analysis), ()


def _part_by_part(notation: Notation, analysis: Analysis) -> list[Section]:
    sections = method_sections(notation, analysis, analysis.forces)
    if analysis.compared:
        sections += method_sections(notation, analysis, analysis.compared)
        titles = [notation.worded(METHODS[forces.method].title) for forces in (analysis.forces, analysis.compared)]
        sections.append(comparison(notation, analysis.forces, analysis.compared, titles))
    return sections


def _results(notation: Notation, analysis: Analysis, style: Style) -> Section:
    caption = notation.sentence("The diagrams of the whole beam. {M} is drawn on {side}.", side=notation.moment_side)
    with_w = style.deflections or (bool(analysis.structure.stiffness) and not notation.in_letters)
    blocks = [
        Figure(caption, partial(pictures.diagrams_of_beam, notation, analysis, style.deflections)),
        *summary(notation, analysis, with_w),
    ]
    if style.brief and notation.course.cuts == "functions":
        blocks += function_list(notation, analysis, with_w)
    if with_w and (style.brief or not style.deflections):
        blocks += movements(notation, analysis)
    return Section(notation.sentence("Results") if style.brief else notation.sentence("Summary"), blocks)


def _in_numbers(notation: Notation, numeric: Analysis, style: Style) -> Section:
    alphabet, in_numbers = notation.structure.alphabet, notation.about(numeric.structure)
    assert alphabet
    given = notation.series(
        equation(given_letter(name), notation.number(value)) for name, value in alphabet.given.items()
    )
    with_w = (style.deflections or bool(numeric.structure.stiffness)) and not in_numbers.in_letters
    lead = paragraph(notation.sentence("With {values}:", values=given))
    return Section(
        notation.sentence("With the given values"),
        [lead, *summary(in_numbers, numeric, with_w)],
    )
