"""An envelope, with what governs it."""

from functools import partial

from gerber.algebra.numbers import Number
from gerber.document.blocks import Block, Document, Figure, Inline, Section, Table, say, series
from gerber.drawing.envelope import envelope_figure
from gerber.errors import listed
from gerber.explain.problem import SIGNS, notes_of, problem
from gerber.explain.style import Style
from gerber.explain.summary import heading
from gerber.model.structure import Structure
from gerber.notation.math import Math, X, join, symbol
from gerber.notation.notation import Notation
from gerber.studies.envelope import Bound, Envelopes, Governing, spans_of


def envelope_document(structure: Structure, envelopes: Envelopes, style: Style) -> Document:
    notation = style.notation(structure)
    caption = f"The envelopes of Q and M. M is drawn on the {style.moment_side} side."
    sections = [
        Section(
            "The beam",
            [*problem(notation), say(f"Signs. {SIGNS}"), *notes_of(structure, structure.remarks)],
            step=False,
        ),
        Section("Combinations", _combinations(notation, envelopes)),
        Section("Reactions", _reactions(notation, envelopes)),
        Section(
            "Envelopes of M and Q",
            [
                Figure(caption, partial(envelope_figure, structure, envelopes, style.moment_side)),
                *(_by_span(notation, envelopes, letter) for letter in "MQ"),
            ],
        ),
    ]
    return Document(structure.title or "Envelope", sections)


def _decimal(notation: Notation, value: Number) -> Math:
    shown = notation.n(value) if notation.precision.exact else notation.precision.decimal(value)
    return join("≈", shown) if shown.rounded else shown


def _combinations(notation: Notation, envelopes: Envelopes) -> list[Block]:
    structure = notation.structure
    rows: list[list[Inline]] = [
        [name, series(([notation.n(factor), f" × {case}"] for case, factor in factors.items()), " and ")]
        for name, factors in structure.combinations.items()
    ]
    blocks: list[Block] = [
        Table(["Combination", "Load cases"], rows)
        if rows
        else say("No combinations are given, so all loads act at factor 1.")
    ]
    if rows and any(load.case is None for load in structure.loads):
        blocks.append(say("A load with no case acts in every combination, at factor 1."))
    if structure.patterned:
        spans = listed(structure.stretch_name(*span) for span in spans_of(structure))
        blocks.append(
            say(
                f"Patterned: {listed(structure.patterned)}. Such a case is solved for each of {spans} alone. By "
                "superposition, the worst arrangement for any result takes exactly those spans whose share has "
                "the adverse sign."
            )
        )
    return blocks


def _governing(governing: Governing) -> str:
    return "; ".join(
        [governing.combination, *(f"{case} on {listed(spans)}" for case, spans in governing.by_case.items())]
    )


def _reactions(notation: Notation, envelopes: Envelopes) -> list[Block]:
    def told(bound: Bound) -> list[Inline]:
        return [_decimal(notation, bound.value), _governing(bound.governing)]

    rows = [
        [heading(symbol(letter, name), notation.unit(letter)), *told(high), *told(low)]
        for name, held in envelopes.reactions.items()
        for letter, (high, low) in held.items()
        if letter != "H" or high.value or low.value
    ]
    blocks: list[Block] = [Table(["Reaction", "Largest", "Governed by", "Smallest", "Governed by"], rows)]
    for name in envelopes.lifting:
        low = envelopes.reactions[name]["V"][1]
        force = notation.precision.decimal(-low.value).with_unit(notation.unit("V"))
        blocks.append(
            say(
                f"Warning: the beam lifts at support {name} under {_governing(low.governing)}. ",
                "It must be held down there with ",
                force,
                ".",
            )
        )
    return blocks if envelopes.lifting else [*blocks, say("No support lifts.")]


def _by_span(notation: Notation, envelopes: Envelopes, letter: str) -> Table:
    structure = envelopes.structure
    rows: list[list[Inline]] = []
    for first, last in spans_of(structure):
        for direction, which in ((1, "largest"), (-1, "smallest")):
            x, bound = envelopes.curves[letter, direction].extreme(structure.x[first], structure.x[last])
            span = structure.stretch_name(first, last) if direction > 0 else ""
            rows.append(
                [span, which, _decimal(notation, bound.value), _decimal(notation, x), _governing(bound.governing)]
            )
    header = ["Span", "", heading(symbol(letter), notation.unit(letter)), heading(X, notation.unit("x")), "Governed by"]
    return Table(header, rows, f"The extremes of {letter}, span by span:")
