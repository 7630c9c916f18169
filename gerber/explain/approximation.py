"""An approximate analysis beside the exact one."""

from functools import partial

from gerber.algebra.numbers import Number, Undecided, is_plain, sign
from gerber.algebra.piecewise import Piecewise
from gerber.analysis.actions import Name
from gerber.api.solution import Solution
from gerber.document.blocks import Block, Document, Figure, Inline, Section, Table, say, series
from gerber.drawing.beam import beam_figure
from gerber.drawing.envelope import comparison_figure
from gerber.explain.style import Style
from gerber.explain.summary import cell, heading
from gerber.explain.worked import statement, steps
from gerber.notation.math import Math, X, equation, symbol, word
from gerber.notation.notation import Notation
from gerber.notation.values import Precision
from gerber.studies.envelope import spans_of


def approximation_document(approximate: Solution, exact: Solution, style: Style) -> Document:
    structure = approximate._structure
    notation = style.notation(structure)
    assumed = [point for point in structure.releases if point not in exact._structure.releases]
    places = series(
        [f"{notation.names[point]} (", equation(X, notation.length(structure.x[point])), ")"] for point in assumed
    )
    assumption: list[Block] = [
        say("M is assumed to be zero at ", places, ". Hinges there make the beam a Gerber beam, which statics solves."),
        Figure("The beam with its assumed hinges.", partial(beam_figure, structure)),
    ]
    sections = [statement(style.notation(exact._structure), exact), Section("Assumed points of inflection", assumption)]
    sections += [] if style.brief else steps(notation, approximate, style)
    header = ["Result", "Approximate", "Exact", "Error", "Error [%]"]
    crossings = exact.contraflexure
    true: Inline = "depend on the letters" if crossings is None else "do not exist: M keeps its sign"
    if crossings:
        true = [
            "are at ",
            series(equation(X, notation.precision.decimal(x), unit=notation.unit("x")) for x in crossings),
        ]
    caption = f"The exact M, and the approximate one dashed, on the {style.moment_side} side."
    comparison: list[Block] = [
        Table(header, [_row(notation, *compared) for compared in _compared(notation, approximate, exact)]),
        say("The true points of inflection ", true, "."),
        Figure(caption, partial(comparison_figure, approximate, exact, style.moment_side)),
    ]
    return Document(
        structure.title or "Approximate analysis", [*sections, Section("Approximate beside exact", comparison)]
    )


def _compared(notation: Notation, approximate: Solution, exact: Solution) -> list[tuple[Math, str, Number, Number]]:
    structure, both = notation.structure, (approximate, exact)
    rows: list[tuple[Math, str, Number, Number]] = []
    for point, support in structure.supports.items():
        for letter in support.transverse:
            a, b = (solution._forces.value(letter, point) for solution in both)
            rows.append((notation.name(Name(letter, point)), letter, a, b))
    for point in structure.supports:
        a, b = (s.M.pieces[point].at_start if point < structure.last else s.M.pieces[-1].at_end for s in both)
        rows += [(symbol("M").of(word(notation.names[point])), "M", a, b)] if a or b else []
    for first, last in spans_of(structure):
        a, b = (Piecewise(solution.M.pieces[first:last]).extremes.max for solution in both)
        try:
            if a and b and (sign(a.value) > 0 or sign(b.value) > 0):
                rows.append(
                    (word("max ").beside(symbol("M", structure.stretch_name(first, last))), "M", a.value, b.value)
                )
        except Undecided:
            continue
    return rows


def _row(notation: Notation, name: Math, letter: str, approximate: Number, exact: Number) -> list[Inline]:
    error = approximate - exact
    share = error / exact * 100 if exact else None
    percent = Precision(digits=2).decimal(share) if share is not None and is_plain(share) else ""
    return [
        heading(name, notation.unit(letter)),
        *(cell(notation, value) for value in (approximate, exact, error)),
        percent,
    ]
