"""Equations of equilibrium, with their lever arms."""

from collections.abc import Iterable, Sequence

from gerber.algebra.numbers import Number, total
from gerber.analysis.actions import Action, Name, Shape, actions_at, loads_between, offsets_of
from gerber.analysis.axial import Sharing
from gerber.analysis.statics import Body, Sum, effects
from gerber.api.solution import Solution
from gerber.document.blocks import Block, Equations, Line, Section, say
from gerber.errors import listed
from gerber.notation.math import Math, add, equation, join, signed, symbol
from gerber.notation.notation import Notation


def size(notation: Notation, action: Action, axial: bool = False) -> Math:
    """An action with its sign; a distributed load as intensity × length."""
    if isinstance(shape := action.source, Name):
        return notation.known(shape, action.value, action.sign)
    if not isinstance(shape, Shape):
        return notation.n(action.value)
    area = notation.n(shape.peak if axial else -shape.peak) * notation.n(shape.length)
    return area / (shape.power + 1) if shape.power else area


def term(notation: Notation, force: Math, action: Action, about: Number | None) -> Math:
    if about is None:
        return Math() if action.couple else force
    return force if action.couple else signed(force, notation.n(action.x - about))


def terms(notation: Notation, actions: Iterable[Action], about: Number | None, axial: bool = False) -> list[Math]:
    """Reactions first, then distributed loads, forces and couples."""
    ordered = sorted(actions, key=lambda a: (type(a.source) is not Name, a.couple, type(a.source) is not Shape))
    return [term(notation, size(notation, action, axial), action, about) for action in ordered]


def heading(notation: Notation, centre: int | None, axial: bool = False) -> Math:
    if centre is None:
        return symbol("ΣX" if axial else "ΣY")
    return symbol("ΣM", notation.names[centre])


def body_lines(notation: Notation, body: Body, axial: bool = False) -> list[Line]:
    lines, known = [], list(body.known)
    for name, action, centre in body.steps:
        about = None if centre is None else centre.x
        unknown = term(notation, notation.signed_name(name, action.sign), action, about)
        label = equation(heading(notation, centre and centre.point, axial), Math())
        balance = equation(add([unknown, *terms(notation, known, about, axial)]), Math())
        result = notation.solved(name, action.value * action.sign)
        lines.append(Line(label, balance, None if str(result) == str(balance) else result))
        known.append(action)
    return lines


def sum_line(notation: Notation, step: Sum, values: dict[Name, Number]) -> Line:
    names = add(notation.signed_name(name, sign) for name, sign in step.terms)
    numbers = add(notation.known(name, values[name] * sign, sign) for name, sign in step.terms)
    return Line("", notation.solved(step.unknown, values[step.unknown], names, numbers))


def horizontal(notation: Notation, solution: Solution) -> Section:
    axial, structure = solution._axial, notation.structure
    holders = listed(notation.names[point] for point in axial.holders)
    through = " It passes through the releases, whichever way the vertical load goes." * bool(structure.releases)
    if len(axial.holders) == 1:
        lead = f"Only the support at {holders} holds the beam horizontally, so it takes all horizontal load.{through}"
    else:
        lead = (
            f"The supports at {holders} all hold H. The beam between two of them cannot change its length, so "
            "with uniform EA they share each load by the lever rule: the load, times its distance from the "
            f"other support, over the distance between the two.{through}"
        )
    blocks: list[Block] = [say(lead)]
    lines = []
    for step in axial.steps:
        if isinstance(step, Sharing):
            shares = [
                -size(notation, load, True) * (notation.n(lever[0]) / notation.n(lever[1]))
                if lever
                else -size(notation, load, True)
                for load, lever in step.terms
            ]
            lines.append(Line("", notation.solved(step.unknown, axial.values[step.unknown], add(shares))))
        elif isinstance(step, Sum):
            lines.append(sum_line(notation, step, axial.values))
        else:
            (line,) = body_lines(notation, step, axial=True)
            part = f"{structure.stretch_name(step.first, step.last)}, " * bool(structure.releases)
            lines.append(line._replace(label=[part, line.label]))
    return Section("Horizontal forces", [*blocks, Equations(lines)])


def _whole_beam(solution: Solution, axial: bool) -> list[Action]:
    structure, forces = solution._structure, solution._forces
    offsets = offsets_of(structure, 0, structure.last)
    actions = [
        Action(letter == "M", point, offsets[point], forces.value(letter, point), Name(letter, point))
        for point, support in structure.supports.items()
        for letter in ("H" if axial else "VM")
        if getattr(support, f"holds_{letter}")
    ]
    ends = [action for point in (0, structure.last) for action in actions_at(structure, point, offsets[point], axial)]
    return actions + sorted(ends + loads_between(structure, 0, offsets, axial), key=lambda action: action.point)


def check(notation: Notation, solution: Solution) -> Section:
    zero, transverse = notation.structure.zero, _whole_beam(solution, False)
    sums: Sequence[tuple[list[Action], Number | None, bool]] = [
        (_whole_beam(solution, True), None, True),
        (transverse, None, False),
        (transverse, zero, False),
    ]
    lines = []
    for actions, about, axial in sums:
        if written := add(terms(notation, actions, about, axial)):
            values = effects(actions, about)
            left_over = total(values)
            if isinstance(left_over, float) and abs(left_over) < 1e-9 * max(map(abs, values)):
                left_over = 0.0
            label = heading(notation, None if about is None else 0, axial)
            lines.append(
                Line(label, equation(written, notation.n(left_over)), remark="does not balance" if left_over else "✓")
            )
    lead = "The reactions against all the loads, with the beam in one piece:"
    return Section("Check on the whole beam", [Equations(lines, lead) if lines else say("No force acts on the beam.")])


def span_of_x(notation: Notation, start: Number, end: Number, relation: str = "<") -> Math:
    return join(notation.n(start), relation, symbol("x"), relation, notation.length(end))
