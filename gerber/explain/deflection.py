"""The steps to the deflected shape."""

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, Undecided, difference, sign
from gerber.algebra.piecewise import Extreme, Piece
from gerber.analysis.deflection import Condition, Stretch
from gerber.api.solution import Part, Solution
from gerber.document.blocks import Block, Equations, Inline, Line, Section, say
from gerber.explain.statics import span_of_x
from gerber.notation.math import X, add, equation, symbol, word
from gerber.notation.notation import Notation


def deflection_steps(notation: Notation, solution: Solution) -> Section:
    structure = notation.structure
    EI = structure.EI(0)
    text: list[Inline] = ["Integrating EI·w″ = −M twice gives the slope and the deflection."]
    if len(solution.parts) > 1:
        text.append(
            " A part moves with those it rests on, so the parts come in the reverse of the load-transfer order."
        )
    text.append(" From one segment to the next, the numbers added keep w and w′ continuous; two constants remain.")
    if structure.stiffness:
        text += [" Here ", equation(notation.EI, notation.n(EI), unit=notation.unit("EI")), "."]
        text.append(" Where the stiffness differs, M is weighted by EI₀/EI." * (len(set(structure.stiffness)) > 1))
        text.append(" Temperature adds its curvature κ to M/EI." * bool(structure.curvatures))
    blocks: list[Block] = [say(text)]
    for number, stretch in enumerate(solution._deflection.stretches):
        part = solution.parts[stretch.bar.name]
        whole = (stretch.first, stretch.last) == stretch.bar[1:]
        title = f"Part {part.name}" + (
            "" if whole else f", from {notation.names[stretch.first]} to {notation.names[stretch.last]}"
        )
        blocks.append(Section(title, _stretch(notation, part, stretch, EI, 2 * number)))
    return Section(
        "Deflections",
        [
            *blocks,
            Section(
                "Kinks and largest deflection" if structure.releases else "Largest deflection",
                movements(notation, solution),
            ),
        ],
    )


def _stretch(notation: Notation, part: Part, stretch: Stretch, EI: Number, used: int) -> list[Block]:
    n, structure = notation.n, notation.structure
    turn, lift = symbol("C", index=used + 1), symbol("C", index=used + 2)
    w, slope, curvature = (notation.EI * symbol("w", mark=mark) for mark in ("", "′", "″"))
    pieces = part.w.pieces[stretch.first - stretch.bar.first : stretch.last - stretch.bar.first]
    bent = [piece._replace(terms=poly.scale(terms, EI)) for piece, terms in zip(pieces, stretch.bent)]
    blocks: list[Block] = []
    for gap, piece in enumerate(bent, stretch.first):
        shape = piece.coefficients
        lines = [
            Line("", equation(curvature.of(X), notation.polynomial(poly.derivative(poly.derivative(shape))))),
            Line("", equation(slope.of(X), notation.polynomial(poly.derivative(shape)) + turn)),
            Line("", equation(w.of(X), notation.polynomial(shape) + turn * X + lift)),
        ]
        blocks.append(
            Equations(
                lines, [f"{structure.stretch_name(gap, gap + 1)}, ", span_of_x(notation, piece.start, piece.end), ":"]
            )
        )
    conditions = []
    for condition in stretch.conditions:
        step = condition.point - stretch.first
        piece = bent[min(step, len(bent) - 1)]
        x = piece.start if step < len(bent) else piece.end
        if condition.kind == "w":
            name, left = w, add([n(piece(x)), turn * n(x), lift])
        else:
            name, left = slope, n(piece.derivative()(x)) + turn
        conditions.append(Line(_reason(notation, condition), equation(name.of(n(x)), left, n(condition.value * EI))))
    constants = ((turn, stretch.slope * EI), (lift, difference(stretch.level, stretch.slope * pieces[0].start) * EI))
    conditions += [Line("so" if name is turn else "", equation(name, n(value))) for name, value in constants]
    final = [
        Line(
            structure.stretch_name(gap, gap + 1),
            equation(w.of(X), notation.polynomial(poly.scale(piece.coefficients, EI))),
        )
        for gap, piece in enumerate(pieces, stretch.first)
    ]
    return [*blocks, Equations(conditions, "The conditions:"), Equations(final, "The deflection:")]


def _reason(notation: Notation, condition: Condition) -> str:
    name = notation.names[condition.point]
    if condition.neighbour:
        return f"{name} {'moves' if condition.kind == 'w' else 'turns'} with {condition.neighbour.name}"
    support = notation.structure.supports[condition.point]
    if not condition.value:
        return f"{name} is held" if condition.kind == "w" else f"{name} cannot turn"
    if condition.kind == "w":
        return f"{name} sinks by V/k" if support.k else f"{name} settles"
    return f"{name} turns by M/k" if support.k_rot else f"{name} is turned"


def movements(notation: Notation, solution: Solution) -> list[Block]:
    """What happens at each release, the largest deflection, and the movement kept apart from EI·w."""
    structure, lines = notation.structure, []
    for point, release in structure.releases.items():
        letter = "slope" if release == "hinge" else "w"
        name, unit, factor = notation.movement(letter)
        pieces: tuple[Piece, ...] = getattr(solution, letter).pieces
        left, right = pieces[point - 1].at_end * factor, pieces[point].at_start * factor
        place = notation.names[point]
        sides = [
            equation(name.of(word(place + side)), notation.n(value), unit=unit)
            for side, value in (("−", left), ("+", right))
        ]
        jump = equation(
            word("kink" if release == "hinge" else "step"),
            notation.n(right) - notation.n(left),
            notation.n(difference(right, left)),
            unit=unit,
        )
        lines += [Line(f"{release} {place}", sides[0]), Line("", sides[1], jump)]
    blocks: list[Block] = [Equations(lines, "On the two sides of each release:")] if lines else []
    blocks.append(say(_largest(notation, solution)))
    if solution._imposed:
        lines = [
            Line(
                structure.stretch_name(gap, gap + 1),
                equation(symbol("w", "imposed").of(X), notation.polynomial(piece.coefficients)),
            )
            for part in solution.parts.values()
            for gap, piece in enumerate(part._function("imposed").pieces, part._bar.first)
        ]
        blocks.append(Equations(lines, "To this comes the imposed movement, in each part's x:"))
    return blocks


def _largest(notation: Notation, solution: Solution) -> Inline:
    down, up = solution.w.extremes
    try:
        if not (down and up):
            raise Undecided
        largest: Extreme = down if sign(down.value + up.value) >= 0 else up
    except Undecided:
        return "Where the deflection is largest depends on the letters."
    if not largest.value:
        return "The loads do not deflect the beam."
    name, unit, factor = notation.movement("w")
    return [
        "For the given values, the" if largest.for_given else "The",
        " largest deflection is ",
        notation.result(name, largest.value * factor, unit),
        ", downward, at global " if largest is down else ", upward, at global ",
        notation.result(X, largest.x, notation.unit("x")),
        ".",
    ]
