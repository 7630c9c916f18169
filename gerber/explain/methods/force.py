"""The steps of the force method."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from gerber.algebra.formulas import Integral
from gerber.algebra.piecewise import Piece
from gerber.analysis.actions import Name
from gerber.analysis.methods.force.method import Displacement, ForceSteps
from gerber.analysis.methods.force.products import Row
from gerber.analysis.methods.force.redundants import Redundant
from gerber.analysis.methods.force.states import State
from gerber.analysis.methods.force.superposition import Superposed
from gerber.analysis.record import Analysis
from gerber.analysis.stages import Forces
from gerber.analysis.statics import Body
from gerber.document.blocks import Block, Equations, Figure, Line, Section, Table, paragraph
from gerber.drawing.states import base_system_picture, states_picture
from gerber.explain.stages import part_section
from gerber.explain.statics import named_body_lines, sum_line
from gerber.notation.math import Math, add, equation, lift
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline, clauses

_MOST_SHOWN_WHOLE = 30  # segments
_STATES_IN_A_TABLE, _STATES_IN_A_FIGURE = 5, 4


def force_sections(notation: Notation, analysis: Analysis, forces: Forces[ForceSteps]) -> list[Section]:
    steps = forces.steps
    sections = [
        Section(notation.sentence("Force method: the base system"), _base_system(notation, steps)),
        Section(notation.sentence("Load state and unit states"), _states(notation, steps)),
        Section(notation.sentence("Displacements of the base system"), _displacements(notation, steps)),
        Section(notation.sentence("Canonical equations"), _canonical(notation, steps)),
        Section(notation.sentence("Superposition"), _superposition(notation, steps)),
    ]
    if forces is analysis.compared:  # the first method has told the parts
        return sections
    return sections + [part_section(notation, part) for part in analysis.parts.values()]


def _X(notation: Notation, i: int) -> Math:
    return notation.symbol("X", index=i + 1)


def _base_system(notation: Notation, steps: ForceSteps) -> list[Block]:
    meanings = [_meaning(notation, _X(notation, i), redundant) for i, redundant in enumerate(steps.redundants)]
    renamed = [
        notation.sentence(
            "In the states, {force} is what the release there passes.", force=notation.name(Name(r.letter, r.point))
        )
        for r in steps.redundants
        if r.point in notation.structure.releases
    ]
    caption = notation.sentence("The base system, with the redundants in their positive sense.")
    return [
        paragraph(
            notation.sentence("Releasing the redundants leaves a stable, determinate base system."),
            [clauses(meanings), "."],
            *renamed,
        ),
        Figure(caption, partial(base_system_picture, notation, steps)),
    ]


def _meaning(notation: Notation, name: Math, redundant: Redundant) -> Inline:
    point = notation.names[redundant.point]
    if not redundant.inner:
        reaction = notation.name(Name(redundant.letter, redundant.point))
        return notation.sentence("{name} is the reaction {reaction}", name=name, reaction=reaction)
    if any(load.ccw for load in notation.structure.point_loads.get(redundant.point, ())):
        return notation.sentence(
            "{name} is the bending moment just left of {point}, where a hinge is put in", name=name, point=point
        )
    return notation.sentence("{name} is the bending moment at {point}, where a hinge is put in", name=name, point=point)


def _states(notation: Notation, steps: ForceSteps) -> list[Block]:
    blocks = [_state(notation, steps, steps.load_state, notation.sentence("Load state:"))]
    for i, state in enumerate(steps.unit_states):
        lead = notation.sentence("Unit state, {unit}:", unit=equation(_X(notation, i), lift(1)))
        blocks.append(_state(notation, steps, state, lead))
    named = [(notation.symbol("M", index=0), steps.load_state)]
    named += [(notation.symbol("m", index=i), state) for i, state in enumerate(steps.unit_states, 1)]
    for start in range(0, len(named), _STATES_IN_A_TABLE):
        lead = "" if start else notation.sentence("The bending moments of the states, at the two ends of each segment:")
        blocks.append(_table(notation, steps, named[start : start + _STATES_IN_A_TABLE], lead))
    for start in range(0, len(named), _STATES_IN_A_FIGURE):
        blocks.append(_figure(notation, steps, named[start : start + _STATES_IN_A_FIGURE]))
    return blocks


def _state(notation: Notation, steps: ForceSteps, state: State, lead: Inline) -> Block:
    lines = []
    for step in state.steps:
        if isinstance(step, Body):
            if any(action.value for action in step.known):
                lines += named_body_lines(notation, step, is_named=bool(steps.base.releases))
        elif shares := [(name, sign) for name, sign in step.terms if name in state.values]:
            lines.append(sum_line(notation, replace(step, terms=shares), state.values))
    return Equations(lines, lead) if lines else paragraph(lead, notation.sentence("no force arises."))


def _shown_gaps(steps: ForceSteps, named: Sequence[tuple[Math, State]]) -> range:
    """All of a short beam. Of a long one, the stretch that these states bend."""
    if steps.base.last <= _MOST_SHOWN_WHOLE:
        return range(steps.base.last)
    bent = [gap for _, state in named for gap in state.M]
    return range(min(bent, default=0), max(bent, default=0) + 1)


def _table(notation: Notation, steps: ForceSteps, named: Sequence[tuple[Math, State]], lead: Inline) -> Table:
    rows = [
        [
            steps.base.segment_name(gap),
            *(_ends(notation, steps.base.piece(gap, state.M.get(gap, ()))) for _, state in named),
        ]
        for gap in _shown_gaps(steps, named)
    ]
    return Table([notation.sentence("Segment"), *(name for name, _ in named)], rows, lead)


def _ends(notation: Notation, piece: Piece) -> Inline:
    if not piece.terms:
        return "0"
    start, end = notation.number(piece.at_start), notation.number(piece.at_end)
    if len(piece.terms) > 2:
        return notation.sentence("{start} to {end} (curved)", start=start, end=end)
    return notation.sentence("{start} to {end}", start=start, end=end)


def _figure(notation: Notation, steps: ForceSteps, named: Sequence[tuple[Math, State]]) -> Figure:
    gaps = _shown_gaps(steps, named)
    panels = [(str(name), [steps.base.piece(gap, state.M.get(gap, ())) for gap in gaps]) for name, state in named]
    caption = notation.sentence("The moment diagrams of the states, on {side}.", side=notation.moment_side)
    return Figure(caption, partial(states_picture, notation, gaps, panels))


def _displacements(notation: Notation, steps: ForceSteps) -> list[Block]:
    separator = "," if len(steps.redundants) > 9 else ""
    named = [
        (notation.symbol("δ", index=f"{i + 1}{separator}{j + 1}"), delta) for (i, j), delta in steps.flexibility.items()
    ]
    named += [(notation.symbol("Δ", index=i), delta) for i, delta in enumerate(steps.free_terms, 1)]
    lines = [
        Line("", equation(notation.EI * name, _terms(notation, steps, delta), notation.number(delta.value)))
        for name, delta in named
    ]
    return [paragraph(*_about_displacements(notation, steps)), Equations(lines)]


def _about_displacements(notation: Notation, steps: ForceSteps) -> list[Inline]:
    said = [
        notation.sentence(
            "δ is a displacement along one redundant due to a unit value of another, and Δ that due to the load. Each "
            "is Mohr's integral of two moment diagrams, over EI. By Vereshchagin's rule it is a sum of areas of one "
            "diagram, each times the ordinate of the straight one under its centroid: h·l for a rectangle, h·l/2 for a "
            "triangle, and q·l³/12 for the parabola of a uniform load."
        )
    ]
    if any(len(terms) > 3 for terms in steps.load_state.M.values()):
        said.append(notation.sentence("Other curves are integrated, with {x} from the start of their stretch."))
    if len(steps.redundants) > 1:
        said.append(notation.sentence("δᵢⱼ = δⱼᵢ, and one that is not listed is zero."))
    if notation.has_reference_EI:
        EI = equation(notation.EI, notation.number(steps.EI), unit=notation.unit("EI"))
        said.append(
            notation.sentence("With {stiffness}, a stretch of another stiffness is weighted by EI₀/EI.", stiffness=EI)
        )
    if any(delta.springs for delta in steps.flexibility.values()):
        said.append(notation.sentence("A spring adds the product of its two forces over its stiffness."))
    if any(delta.imposed for delta in steps.free_terms):
        said.append(
            notation.sentence(
                "A settlement adds the unit state's reaction {V} times the settlement, an imposed rotation −{M} times "
                "the rotation, and temperature the area of m times κ."
            )
        )
    return said


def _product(notation: Notation, row: Row | Integral) -> Math:
    """Without its weight, which follows it."""
    if isinstance(row, Integral):
        return notation.substituted(row._replace(weight=1))
    return notation.substituted(row.area) * notation.number(row.ordinate)


def _terms(notation: Notation, steps: ForceSteps, delta: Displacement) -> Math:
    products = [notation.weighted(_product(notation, row), row.weight) for row in delta.bending]
    imposed = notation.number(steps.EI) * add(map(notation.substituted, delta.imposed))
    return add([*products, *map(notation.substituted, delta.springs), imposed])


def _canonical(notation: Notation, steps: ForceSteps) -> list[Block]:
    lines, found = [], []
    for i, (row, free, redundant) in enumerate(zip(steps.coefficients, steps.free_terms, steps.redundants)):
        terms = [notation.number(delta) * _X(notation, j) for j, delta in row.items()]
        label = notation.sentence("along {redundant}", redundant=_X(notation, i))
        lines.append(Line(label, equation(add([*terms, notation.number(free.value)]), Math())))
        found.append(Line("", notation.result(_X(notation, i), steps.X[i], notation.unit(redundant.letter))))
    return [
        Equations(lines, notation.sentence("The real beam has no gap at any release, so Σ δᵢⱼ·Xⱼ + Δᵢ = 0:")),
        Equations(found, notation.sentence("Solving gives:")),
    ]


def _superposed(notation: Notation, superposed: Superposed) -> Math:
    number = notation.number
    return add([number(superposed.loaded), *(number(unit) * number(X) for unit, X in superposed.units)])


def _superposition(notation: Notation, steps: ForceSteps) -> list[Block]:
    result = steps.superposition
    chosen = {Name(r.letter, r.point): _X(notation, i) for i, r in enumerate(steps.redundants) if not r.inner}
    reactions = [
        Line("", notation.solved(name, superposed.value, chosen.get(name) or _superposed(notation, superposed)))
        for name, superposed in result.reactions.items()
    ]
    lead = notation.sentence("Each result is that of the load state, plus each unit state's times its X:")
    blocks: list[Block] = [Equations(reactions, lead)]
    moments = [
        Line(
            "",
            notation.result(
                notation.at_point(notation.symbol("M"), point, side), superposed.value, notation.unit("M"), working
            ),
        )
        for point, side, superposed in result.moments
        if (working := _superposed(notation, superposed))
    ]
    if moments:
        blocks.append(Equations(moments, notation.sentence("The bending moments at the supports:")))
    lines = [
        Line("", notation.solved(name, result.values[name], _superposed(notation, superposed)))
        for name, superposed in result.joints.items()
        if superposed
    ]
    if lines:
        blocks.append(
            Equations(lines, notation.sentence("What the releases pass, in the same senses as in the states:"))
        )
    if read := [name for name, superposed in result.joints.items() if superposed is None]:
        lead = notation.sentence("The shares of a released support, read from the superposed {Q} and {M} beside it:")
        blocks.append(Equations([Line("", notation.solved(name, result.values[name])) for name in read], lead))
    return blocks
