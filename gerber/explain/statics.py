"""Equations of equilibrium, with their lever arms."""

from collections.abc import Iterable, Mapping

from gerber.algebra.numbers import Number
from gerber.analysis.actions import Action, Name, Shape
from gerber.analysis.statics import Body, Sum, Term
from gerber.document.blocks import Line
from gerber.notation.math import Math, add, equation, signed
from gerber.notation.notation import Notation


def size(notation: Notation, action: Action, axial: bool = False) -> Math:
    """An action with its sign; a distributed load as intensity × length."""
    source = action.source
    if isinstance(source, Name):
        return notation.known(source, action.value, action.sign)
    if not isinstance(source, Shape):
        return notation.number(action.value)
    area = notation.number(source.peak if axial else -source.peak) * notation.number(source.length)
    return area / (source.power + 1) if source.power else area


def _with_arm(notation: Notation, force: Math, term: Term) -> Math:
    return force if term.arm is None else signed(force, notation.number(term.arm))


def written(notation: Notation, terms: Iterable[Term], axial: bool = False) -> list[Math]:
    """Reactions first, then distributed loads, forces and couples."""

    def rank(term: Term) -> tuple[bool, bool, bool]:
        source = term.action.source
        return not isinstance(source, Name), term.action.is_couple, not isinstance(source, Shape)

    return [_with_arm(notation, size(notation, term.action, axial), term) for term in sorted(terms, key=rank)]


def body_lines(notation: Notation, body: Body, axial: bool = False) -> list[Line]:
    lines = []
    for step in body.steps:
        name = step.unknown.name
        own, others = body.terms(step)
        unknown = _with_arm(notation, notation.signed_name(name, step.unknown.sign), own)
        label = equation(notation.equilibrium(step.about.name.point if step.about else None, axial), Math())
        balance = equation(add([unknown, *written(notation, others, axial)]), Math())
        result = notation.solved(name, step.value)
        lines.append(Line(label, balance, None if result.atoms == balance.atoms else result))
    return lines


def named_body_lines(notation: Notation, body: Body, is_named: bool, axial: bool = False) -> list[Line]:
    """With the body's name before each label, where there are several bodies."""
    name = notation.structure.stretch_name(body.first, body.last)
    lines = body_lines(notation, body, axial)
    return [line._replace(label=[name, ", ", line.label]) for line in lines] if is_named else lines


def sum_line(notation: Notation, step: Sum, values: Mapping[Name, Number]) -> Line:
    names = add(notation.signed_name(name, sign) for name, sign in step.terms)
    numbers = add(notation.known(name, values[name] * sign, sign) for name, sign in step.terms)
    forces = add(-size(notation, force) for force in step.forces)
    remark = notation.sentence("with the force that stands on the support") if step.forces else ""
    return Line(
        "", notation.solved(step.unknown, values.get(step.unknown, 0), names + forces, numbers + forces), remark=remark
    )
