"""The results of a solved beam, in tables."""

from collections.abc import Mapping

from gerber.algebra.numbers import Number, difference
from gerber.algebra.piecewise import Extreme, Piecewise
from gerber.api.solution import Reaction, Solution
from gerber.document.blocks import Block, Equations, Inline, Line, Table, say, series
from gerber.explain.statics import span_of_x
from gerber.notation.math import Math, X, equation, join, symbol
from gerber.notation.notation import Notation


def heading(name: Inline, unit: str) -> Inline:
    return [name, f" [{unit}]" if unit else ""]


def cell(notation: Notation, value: Number, factor: int = 1) -> Math:
    """A value that stands alone, marked if it is rounded. Millimetres and inches read best as decimals."""
    shown = (
        notation.n(value * factor)
        if factor == 1 or notation.precision.exact
        else notation.precision.decimal(value * factor)
    )
    return join("≈", shown) if shown.rounded else shown


def with_decimal(notation: Notation, value: Number) -> Math:
    decimal = notation.precision.decimal(value)
    return cell(notation, value) if decimal == notation.n(value) else equation(notation.n(value), decimal)


def summary(notation: Notation, solution: Solution, with_w: bool) -> list[Block]:
    structure = notation.structure
    held = {structure.names[p]: s.held for p, s in structure.supports.items()}
    blocks: list[Block] = [_forces(notation, "Support", solution.reactions, held, "Reactions:")]
    if joints := solution.hinge_forces:
        passed = {structure.names[p]: "HV" if kind == "hinge" else "HM" for p, kind in structure.releases.items()}
        cut = solution._forces.cut
        takers = {structure.names[point]: cut.part_on(point, side) for point, side in cut.resting.items()}
        table = _forces(notation, "Release", joints, passed, "Forces at the releases:")
        rows = [[row[0], takers[name], *row[1:]] for name, row in zip(joints, table.rows)]
        blocks.append(Table([table.header[0], "Acting on", *table.header[1:]], rows, table.lead))
    letters = "N" * solution._axial.loaded + "QM" + "w" * with_w
    blocks += [
        _ordinates(notation, solution, letters),
        _extremes(notation, solution, letters),
        _contraflexure(notation, solution),
    ]
    return blocks if solution._axial.loaded else [*blocks, say("There is no horizontal load, so N = 0 throughout.")]


def _forces(notation: Notation, what: str, forces: Mapping[str, Reaction], held: Mapping[str, str], lead: str) -> Table:
    letters = [letter for letter in "HVM" if any(letter in held[name] for name in forces)]
    rows = [
        [name, *(with_decimal(notation, getattr(force, letter)) if letter in held[name] else "" for letter in letters)]
        for name, force in forces.items()
    ]
    return Table([what, *(heading(symbol(letter), notation.unit(letter)) for letter in letters)], rows, lead)


def _ordinates(notation: Notation, solution: Solution, letters: str) -> Table:
    structure = notation.structure
    rows: list[list[Inline]] = []
    shown = [notation.shown(letter) for letter in letters]
    functions: list[Piecewise] = [getattr(solution, letter) for letter in letters]
    for point, name in enumerate(structure.names):
        sides = {", left": [f.pieces[point - 1].at_end for f in functions]} if point else {}
        sides |= {", right": [f.pieces[point].at_start for f in functions]} if point < structure.last else {}
        if len(sides) == 1 or not any(map(difference, *sides.values())):
            sides = {"": list(sides.values())[-1]}
        for side, values in sides.items():
            cells = [cell(notation, value, factor) for value, (_, _, factor) in zip(values, shown)]
            rows.append([name + side, cell(notation, structure.x[point]), *cells])
    header = ["Point", heading(X, notation.unit("x")), *(heading(name, unit) for name, unit, _ in shown)]
    return Table(header, rows, "Values at the points, with the global x:")


def _extremes(notation: Notation, solution: Solution, letters: str) -> Table:
    def described(function: Piecewise, extreme: Extreme | None, factor: int) -> list[Inline]:
        if extreme is None:
            return ["depends on the letters", ""]
        level = {p.end for p in function.pieces if len(p.terms) < 2 and not difference(p.at_start, extreme.value)}
        runs: list[list[Inline]] = []
        for x in extreme.places:
            if x in level and runs:
                runs[-1][1:] = [" to ", cell(notation, x)]
            else:
                runs.append([cell(notation, x)])
        places = series(runs[:3], ", ") + [", …"] * (len(runs) > 3)
        return [[cell(notation, extreme.value, factor), " (for the given values)" * extreme.for_given], places]

    rows: list[list[Inline]] = []
    for part in solution.parts.values():
        for letter in letters:
            name, unit, factor = notation.shown(letter)
            function: Piecewise = getattr(part, letter)
            largest, smallest = (described(function, extreme, factor) for extreme in function.extremes)
            rows.append([part.name, heading(name, unit), *largest, *smallest])
    header: list[Inline] = ["Part", "Of", "Largest", ["at ", X], "Smallest", ["at ", X]]
    return Table(header, rows, "Extremes, with each part's own x:")


def _contraflexure(notation: Notation, solution: Solution) -> Block:
    places = solution.contraflexure
    if places is None:
        return say("Where M changes sign depends on the letters.")
    if not places:
        return say("M does not change sign: there is no point of contraflexure.")
    given = " (for the given values)" * bool(notation.structure.alphabet and notation.structure.alphabet.given)
    listing = series(equation(X, notation.n(x), unit=notation.unit("x")) for x in places)
    return say("Points of contraflexure, where M changes sign, at global ", listing, f"{given}.")


def function_list(notation: Notation, solution: Solution, with_w: bool) -> list[Block]:
    blocks: list[Block] = []
    letters = "N" * solution._axial.loaded + "QM" + "w" * with_w
    for part in solution.parts.values():
        for step, piece in enumerate(part.M.pieces):
            gap = part._bar.first + step
            lines = [
                Line(
                    "",
                    equation(
                        notation.shown(letter)[0].of(X),
                        notation.polynomial(getattr(part, letter).pieces[step].coefficients),
                    ),
                )
                for letter in letters
            ]
            name = notation.structure.stretch_name(gap, gap + 1)
            blocks.append(
                Equations(
                    lines, [f"Part {part.name}, segment {name}, ", span_of_x(notation, piece.start, piece.end), ":"]
                )
            )
    return blocks
