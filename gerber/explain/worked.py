"""The whole worked solution, section by section."""

from collections.abc import Sequence
from functools import partial

from gerber.algebra.numbers import known_sign
from gerber.analysis.actions import Name
from gerber.analysis.decomposition import Bar, Stage
from gerber.analysis.methods.force.method import ForceMethod
from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.stages import Bending
from gerber.analysis.statics import Body, Sum
from gerber.api.solution import Part, Solution
from gerber.api.solving import with_given_values
from gerber.document.blocks import Block, Document, Equations, Figure, Inline, Section, say, series
from gerber.drawing.diagrams import diagrams_figure
from gerber.drawing.free_body import free_body_figure
from gerber.errors import listed
from gerber.explain import decomposition as layout
from gerber.explain import statics as equilibrium
from gerber.explain.deflection import deflection_steps, movements
from gerber.explain.methods.force import ForceSteps, comparison
from gerber.explain.methods.three_moment import ThreeMoments
from gerber.explain.problem import SIGNS, notes_of, problem
from gerber.explain.segments import segment_blocks
from gerber.explain.style import Style
from gerber.explain.summary import function_list, summary
from gerber.notation.math import equation, symbol
from gerber.notation.notation import Notation


def worked_solution(solution: Solution, style: Style) -> Document:
    notation = style.notation(solution._structure)
    sections = [statement(notation, solution)]
    if not style.brief:
        sections += steps(notation, solution, style)
    with_w = style.deflections or not notation.in_letters
    results = summary(notation, solution, with_w)
    if style.brief:
        results += function_list(notation, solution, with_w)
    if with_w and (style.brief or not style.deflections):
        results += movements(notation, solution)
    caption = f"The diagrams of the whole beam. M is drawn on the {style.moment_side} side."
    figure = Figure(caption, partial(diagrams_figure, solution, None, style.deflections, style.moment_side))
    sections.append(Section("Results" if style.brief else "Summary", [figure, *results]))
    if numeric := with_given_values(solution):
        assert notation.structure.alphabet
        given = [equation(symbol(name), notation.n(value)) for name, value in notation.structure.alphabet.given.items()]
        in_numbers = style.notation(numeric._structure)
        blocks = [say("With ", series(given), ":"), *summary(in_numbers, numeric, not in_numbers.in_letters)]
        sections.append(Section("With the given values", blocks))
    return Document(solution.beam.title or "Worked solution", sections)


def statement(notation: Notation, solution: Solution) -> Section:
    blocks = problem(notation)
    if solution.combination is not None:
        factors = solution._structure.combinations[solution.combination]
        terms = series(([notation.n(factor), f" × {case}"] for case, factor in factors.items()), " and ")
        everywhere = " Patterned cases act on every span here." * bool(
            set(solution._structure.patterned) & set(factors)
        )
        blocks.insert(
            0, say(f"Combination {solution.combination}: ", terms, f". The loads below are factored.{everywhere}")
        )
    blocks += [say(f"Signs. {SIGNS}"), *notes_of(solution._structure, solution.notes)]
    return Section("The beam", blocks, step=False)


def steps(notation: Notation, solution: Solution, style: Style) -> list[Section]:
    forces = solution._forces
    sections = [layout.determinacy(solution)]
    if len(solution.parts) > 1:
        sections.append(layout.decomposition(solution))
    if solution._axial.loaded:
        sections.append(equilibrium.horizontal(notation, solution))
    if isinstance(forces, Bending):
        for stage, work, sums in zip(forces.cut.stages, forces.work, forces.sums):
            sections.append(_stage(notation, solution, style, stage, work, sums))
    elif isinstance(forces, ForceMethod):
        sections += ForceSteps(notation, forces).sections()
        for part in solution.parts.values():
            sections.append(Section(_title(notation, part), _along(notation, part, style, with_body=True)))
    if solution._second:
        sections += [*ForceSteps(notation, solution._second).sections(), comparison(notation, forces, solution._second)]
    if style.deflections:
        sections.append(deflection_steps(notation, solution))
    return [*sections, equilibrium.check(notation, solution)]


def _title(notation: Notation, part: Part, method: str = "") -> Inline:
    extent = equilibrium.span_of_x(notation, 0, part.M.end, "≤")
    return [f"Part {part.name}{method}, with x from {notation.names[part._bar.first]}: ", extent]


def _free_body(part: Part) -> Figure:
    return Figure(
        f"The free body of {part.name}. Named forces are drawn in their positive sense.",
        partial(free_body_figure, part),
    )


def _along(notation: Notation, part: Part, style: Style, with_body: bool) -> list[Block]:
    blocks: list[Block] = [_free_body(part)] if with_body else []
    blocks += segment_blocks(notation, part)
    if len(part._solution.parts) > 1:
        draw = partial(diagrams_figure, part._solution, part.name, False, style.moment_side, with_beam=False)
        blocks.append(Figure(f"The diagrams of {part.name}, in its own x.", draw))
    return blocks


def _stage(
    notation: Notation, solution: Solution, style: Style, stage: Stage, work: Body | Continuous, sums: Sequence[Sum]
) -> Section:
    parts = [solution.parts[bar.name] for bar in stage.bars]
    blocks = _received(notation, solution, stage.bars)
    if isinstance(work, Body):
        blocks += [_free_body(parts[0]), Equations(equilibrium.body_lines(notation, work))]
    else:
        blocks += ThreeMoments(notation, work, style.load_terms).blocks()
    if sums:
        lines = [equilibrium.sum_line(notation, step, solution._forces.values) for step in sums]
        blocks.append(Equations(lines, "Both shares of the reaction at the release are now known:"))
    if len(parts) > 1:
        blocks += [Section(_title(notation, part), _along(notation, part, style, with_body=True)) for part in parts]
        return Section(f"Parts {listed(part.name for part in parts)} together, by three moments", blocks)
    blocks += _along(notation, parts[0], style, with_body=not stage.by_statics) + _passed_on(notation, parts[0])
    return Section(_title(notation, parts[0], "" if stage.by_statics else " by three moments"), blocks)


def _neighbour(solution: Solution, bar: Bar, point: int) -> str:
    return solution._forces.cut.beside(point)[point == bar.last].name


def _received(notation: Notation, solution: Solution, bars: Sequence[Bar]) -> list[Block]:
    cut = solution._forces.cut
    received: list[Inline] = []
    for bar, point, outer in ((bars[0], bars[0].first, "left"), (bars[-1], bars[-1].last, "right")):
        if cut.resting.get(point) == outer:
            name = Name("V" if cut.structure.releases[point] == "hinge" else "M", point)
            way = "downward" if name.letter == "V" else "clockwise"
            received.append(
                [
                    notation.solved(name, solution._forces.values[name]),
                    f" from {_neighbour(solution, bar, point)}, taken {way}",
                ]
            )
    return [say("It receives ", series(received, ", and "), ".")] if received else []


def _passed_on(notation: Notation, part: Part) -> list[Block]:
    solution, bar, passed = part._solution, part._bar, []
    cut = solution._forces.cut
    for point, inner in ((bar.first, "right"), (bar.last, "left")):
        if cut.resting.get(point) != inner:
            continue
        letter = "V" if cut.structure.releases[point] == "hinge" else "M"
        value, below = solution._forces.value(letter, point), _neighbour(solution, bar, point)
        reverse = known_sign(value) == -1
        verb = (
            ("presses on {}", "pulls {} up") if letter == "V" else ("turns {} clockwise", "turns {} counter-clockwise")
        )
        size = notation.n(-value if reverse else value)
        amount: Inline = [
            verb[reverse].format(below),
            " with about " if size.rounded else " with ",
            size.with_unit(notation.unit(letter)),
        ]
        passed.append([amount if value else f"passes nothing to {below}", f" at {notation.names[point]}"])
    return [say(f"{part.name} ", series(passed, ", and "), ".")] if passed else []
