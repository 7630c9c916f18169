"""The check on the whole beam, and two methods side by side."""

from gerber.analysis.checks import compare, whole_beam
from gerber.analysis.record import Analysis
from gerber.analysis.stages import Forces
from gerber.document.blocks import Block, Equations, Line, Section, Table, paragraph
from gerber.explain.statics import written
from gerber.notation.math import add, equation
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline, series


def whole_beam_check(notation: Notation, analysis: Analysis) -> Section:
    lines = []
    for balance in whole_beam(analysis):
        if terms := add(written(notation, balance.terms, balance.axial)):
            verdict = notation.sentence("does not balance") if balance.left_over else "✓"
            label = notation.equilibrium(balance.pivot, balance.axial)
            lines.append(Line(label, equation(terms, notation.number(balance.left_over)), remark=verdict))
    block: Block = paragraph(notation.sentence("No force acts on the beam."))
    if lines:
        block = Equations(lines, notation.sentence("The reactions against all the loads, with the beam in one piece:"))
    return Section(notation.sentence("Check on the whole beam"), [block])


def comparison(notation: Notation, first: Forces[object], second: Forces[object], titles: list[Inline]) -> Section:
    compared = compare(first, second)
    rows = [
        [notation.name(row.name), *map(notation.number, (row.first, row.second, row.difference))] for row in compared
    ]
    if differing := [notation.name(row.name) for row in compared if not row.agrees]:
        verdict = notation.sentence("The methods differ in {reactions}.", reactions=series(differing))
    else:
        verdict = notation.sentence("The two methods agree.")
    header = [notation.sentence("Reaction"), *titles, notation.sentence("Difference")]
    return Section(notation.sentence("The two methods compared"), [Table(header, rows), paragraph(verdict)])
