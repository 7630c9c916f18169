"""The table of a moment distribution."""

from collections.abc import Mapping
from typing import NamedTuple

from gerber.algebra.numbers import Number
from gerber.analysis.actions import Name
from gerber.analysis.methods.end_moments.members import Joint
from gerber.analysis.methods.end_moments.moment_distribution import MomentDistribution, State
from gerber.analysis.methods.end_moments.rounds import Rounds, rounds
from gerber.document.blocks import Block, Table, paragraph
from gerber.explain.methods.end_moments import end_name
from gerber.messages import Message
from gerber.notation.math import Math
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline, sentences

_MOST_COLUMNS, _WIDEST = 8, 92  # characters, so that a line of text holds it
_ROWS = {"release": Message("release"), "balance": Message("balance"), "carry": Message("carry over")}
_ALL_DIGITS = 15


class _Column(NamedTuple):
    """Of a member's end, a spring, or what else acts on a joint."""

    heading: Inline
    name: Name | None
    factor: Number | None
    start: Number | None


def distribution_tables(
    notation: Notation, solved: MomentDistribution, state: State, with_sums: bool = True
) -> list[Block]:
    """A wide one is cut into several."""
    if not any((*state.fixed.values(), *state.applied.values())):
        return [paragraph(notation.sentence("No moment acts on a joint, so there is nothing to distribute."))]
    worked = rounds(solved, state, notation.course.digits if notation.in_numbers else None)
    lead = sentences(
        notation.sentence("Release each pinned end once, and carry nothing back to it.")
        if any(row.kind == "release" for row in worked.rows)
        else None,
        notation.sentence(
            "To balance a joint, add up its moments and share the opposite by the factors. Half of each share is "
            "carried over to the far end."
        ),
        notation.sentence("With a step in EI, the part {t} is carried over.")
        if any(member.span.simple.is_stepped for member in solved.cut.members)
        else None,
        None if worked.is_settled else notation.sentence("The rows would go on, ever smaller."),
    )
    tables = [_table(notation, worked, columns) for columns in _side_by_side(notation, solved, worked)]
    goes_on = notation.sentence("The same table further right, without the rows that are empty there:")
    tables = [table._replace(lead=goes_on if position else lead) for position, table in enumerate(tables)]
    return [table if with_sums else table._replace(rows=table.rows[:-2]) for table in tables]


def _side_by_side(notation: Notation, solved: MomentDistribution, worked: Rounds) -> list[list[_Column]]:
    """The columns of each table. Those of one joint stay together, since they are balanced together."""
    groups: list[list[_Column]] = []
    for joint in solved.cut.joints:
        columns = _columns(notation, solved, worked, joint)
        if groups and _fits(_table(notation, worked, groups[-1] + columns)):
            groups[-1] += columns
        else:
            groups.append(columns)
    return groups


def _fits(table: Table) -> bool:
    return len(table.header) - 1 <= _MOST_COLUMNS and sum(width + 3 for width in table.widths) - 3 <= _WIDEST


def _columns(notation: Notation, solved: MomentDistribution, worked: Rounds, joint: Joint) -> list[_Column]:
    point, factors = notation.names[joint.node.point], solved.sharing.factors
    columns = [_Column(end_name(notation, name), name, factors[name], worked.fixed[name]) for name in joint.ends]
    if joint.node.theta:
        rest = 1 - sum(factors[name] for name in joint.ends)
        columns.append(_Column(notation.sentence("spring {point}", point=point), joint.theta, rest, None))
    if applied := worked.applied.get(joint.ends[0]):
        columns.append(_Column(notation.sentence("on {point}", point=point), None, None, applied))
    return columns


def _table(notation: Notation, worked: Rounds, columns: list[_Column]) -> Table:
    in_full = notation.with_digits(_ALL_DIGITS)

    def cell(value: Number | None) -> Math | str:
        if value is None:
            return ""
        return notation.number(value) if worked.places is None else in_full.decimal(value)

    def row(label: Inline, entries: Mapping[Name, Number]) -> list[Inline]:
        return [label, *(cell(entries.get(column.name) if column.name else None) for column in columns)]

    rows: list[list[Inline]] = [
        [notation.sentence("factor"), *("" if one.factor is None else notation.number(one.factor) for one in columns)],
        [notation.sentence("fixed-end"), *(cell(column.start) for column in columns)],
        *(
            row(notation.worded(_ROWS[kind]), entries)
            for kind, entries in worked.rows
            if any(column.name in entries for column in columns)
        ),
        row(notation.sentence("sum"), worked.sums),
        row(notation.sentence("limit"), worked.limit),
    ]
    heading = notation.heading(notation.sentence("End"), notation.unit("M"))
    return Table([heading, *(column.heading for column in columns)], rows, keep_together=True)
