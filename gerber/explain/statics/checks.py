"""The check on the whole beam, and two methods side by side."""

from collections.abc import Collection

from gerber.algebra.numbers import Number
from gerber.analysis.actions import Name
from gerber.analysis.checks import Balance, compare, of_part, whole_beam
from gerber.analysis.compatibility import Compatibility, compatibility
from gerber.analysis.methods.force.redundants import Redundant
from gerber.analysis.record import Analysis, SolvedPart
from gerber.analysis.stages import Forces
from gerber.document.blocks import Block, Equations, Line, Section, Table, paragraph
from gerber.explain.statics.equilibrium import written
from gerber.explain.statics.unit_states import about_products, product_table, products_sum, state_block
from gerber.notation.math import Math, add, equation
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline


def _verdict(notation: Notation, left_over: Number) -> Inline:
    return notation.sentence("does not balance") if left_over else "✓"


def _balanced(notation: Notation, balance: Balance, label: Inline) -> list[Line]:
    if not (terms := add(written(notation, balance.terms, balance.axial))):
        return []
    return [
        Line(label, equation(terms, notation.number(balance.left_over)), remark=_verdict(notation, balance.left_over))
    ]


def part_check(notation: Notation, part: SolvedPart, used: Collection[int] | None = None) -> list[Line]:
    balance = of_part(part, notation.course.equations == "two-moments", used)
    return _balanced(notation, balance, notation.sentence("check, {sum}", sum=notation.equilibrium(balance.pivot)))


def whole_beam_check(notation: Notation, analysis: Analysis, used: Collection[int | None] = ()) -> Section:
    lines = []
    for balance in whole_beam(analysis, used):
        lines += _balanced(notation, balance, notation.equilibrium(balance.pivot, balance.axial))
    blocks: list[Block] = [paragraph(notation.sentence("No force acts on the beam."))]
    if lines:
        blocks = [
            Equations(lines, notation.sentence("The reactions against all the loads, with the beam in one piece:"))
        ]
    if analysis.indeterminacy.bending:
        blocks += _compatibility(notation, compatibility(analysis.forces))
    return Section(notation.sentence("Check on the whole beam"), blocks)


def _compatibility(notation: Notation, found: Compatibility) -> list[Block]:
    unit, m = notation.in_state("u"), notation.symbol("m", "u")
    said = paragraph(
        notation.sentence(
            "Equilibrium holds for any value of the redundants, so it cannot check them. The bent beam must also fit "
            "its supports: release {redundants}, and let {moment} be the moment when each is 1. Mohr's integral of "
            "{moment} and the real {M} is the gap at the releases, which must vanish.",
            redundants=notation.series(_released(notation, redundant) for redundant in found.redundants),
            moment=m,
        ),
        *about_products(notation, [found.movement]),
    )
    blocks = [said, state_block(unit, found.base, found.unit, m, notation.sentence("The released beam, as state u:"))]
    if terms := products_sum(notation, found.movement):
        gap = equation(terms, notation.number(found.left_over))
        blocks += product_table(notation, found.movement, notation.symbol("M"), m)
        blocks.append(
            Equations([Line(notation.sentence("compatibility"), gap, remark=_verdict(notation, found.left_over))])
        )
    else:
        blocks.append(
            paragraph(notation.sentence("Nothing bends or moves where {moment} acts, so no gap opens.", moment=m))
        )
    return blocks


def _released(notation: Notation, redundant: Redundant) -> Math:
    if redundant.inner:
        return notation.at_point(notation.symbol("M"), redundant.point)
    return notation.name(Name(redundant.letter, redundant.point))


def comparison(notation: Notation, first: Forces[object], second: Forces[object], titles: list[Inline]) -> Section:
    compared = compare(first, second)
    rows = [
        [notation.name(row.name), *map(notation.amount, (row.first, row.second, row.difference))] for row in compared
    ]
    if differing := [notation.name(row.name) for row in compared if not row.agrees]:
        verdict = notation.sentence("The methods differ in {reactions}.", reactions=notation.series(differing))
    else:
        verdict = notation.sentence("The two methods agree.")
    header = [notation.sentence("Reaction"), *titles, notation.sentence("Difference")]
    return Section(notation.sentence("The two methods compared"), [Table(header, rows), paragraph(verdict)])
