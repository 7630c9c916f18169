"""The load terms of the three-moment equation, in the three forms that courses use."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple, cast

from gerber.algebra.formulas import Calculation, Working
from gerber.algebra.numbers import Number
from gerber.analysis.actions import Shape
from gerber.analysis.methods.three_moment.load_areas import AreaTerm, by_areas, load_term
from gerber.analysis.methods.three_moment.load_table import from_the_table
from gerber.analysis.methods.three_moment.load_terms import LoadTerm
from gerber.analysis.methods.three_moment.spans import Span
from gerber.document.blocks import Block, Equations, Figure, Line, paragraph
from gerber.drawing.states import areas_picture
from gerber.messages import Message
from gerber.notation.math import Math, add, equation
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline

_LEADS = {
    "rotation": Message(
        "The end rotations of each span, simply supported under its own load: α at its left end and β at its right."
    ),
    "area": Message(
        "The load terms 6·A·x̄/l. A is an area of the moment diagram of the simply supported span, and x̄ the distance "
        "of its centroid from the left end."
    ),
    "table": Message(
        "The load terms from the table, for the left end (α) and the right end (β) of each simply supported span. A "
        "load stands at n·l from the left end and m·l from the right."
    ),
}
_SHAPES = {0: Message("uniform on {stretch}"), 1: Message("triangle on {stretch}")}


class _End(NamedTuple):
    """The members of one end's equation after its name, and its value."""

    working: Sequence[Math]
    value: Number


def load_terms(notation: Notation, spans: Sequence[Span]) -> list[Block]:
    loaded = [span for span in spans if span.load_terms]
    if not loaded:
        return [paragraph(notation.sentence("No load bends a span of these equations, so all load terms are zero."))]
    blocks: list[Block] = [paragraph(*_legend(notation, {term.rule for span in loaded for term in span.load_terms}))]
    for span in loaded:
        blocks += _by_areas(notation, span) if notation.course.load_terms == "area" else _by_formulas(notation, span)
    return blocks


def _legend(notation: Notation, rules: set[str]) -> list[Inline]:
    form = notation.course.load_terms
    said = [notation.worded(_LEADS[form])]
    if form == "rotation" and rules & {"force", "couple", "patch"} and not notation.in_letters:
        said.append(notation.sentence("A load stands a from the left end and b from the right."))
        if "patch" in rules:
            said.append(notation.sentence("For a patch these run to its middle, and c is its length."))
    if "couple" in rules and form != "area" and not notation.in_letters:
        said.append(notation.sentence("A couple C is positive counter-clockwise."))
    if "integral" in rules and form != "area":
        said.append(
            notation.sentence(
                "Where no formula fits, Mohr's integral multiplies the span's moment diagram by 1 − {x}/l for α and by "
                "{x}/l for β, with {x} from the span's left end."
            )
        )
    return said


def _name(notation: Notation, span: Span) -> str:
    return notation.structure.stretch_name(span.simple.first, span.simple.last)


def _lead(notation: Notation, span: Span) -> Inline:
    length = notation.number(span.simple.length)
    if notation.in_letters:
        return notation.sentence("Span {span}, of length {length}:", span=_name(notation, span), length=length)
    named = equation(notation.symbol("l"), length, unit=notation.unit("x"))
    return notation.sentence("Span {span}, {length}:", span=_name(notation, span), length=named)


def _label(notation: Notation, term: LoadTerm) -> Inline:
    if term.load is None:
        return notation.sentence("temperature")
    if isinstance(shape := term.load.source, Shape):
        stretch = notation.structure.stretch_name(shape.first, shape.last)
        return notation.worded(_SHAPES.get(shape.power, Message("curve on {stretch}")), stretch=stretch)
    template = Message("couple at {point}") if term.load.is_couple else Message("force at {point}")
    return notation.worded(template, point=notation.names[term.load.point])


def _pair(notation: Notation, span: Span, label: Inline, number: int | None, left: _End, right: _End) -> list[Line]:
    """α and β: of the load with that number, or of the whole span."""
    factor = notation.EI if notation.course.load_terms == "rotation" else 6 * notation.EI
    alpha, beta = (
        factor * (notation.symbol(letter, index=number) if number else notation.symbol(letter, _name(notation, span)))
        for letter in "αβ"
    )
    if left.working == right.working:
        return [Line(label, equation(alpha, beta, *left.working, notation.number(left.value)))]
    return [
        Line(label, equation(alpha, *left.working, notation.number(left.value))),
        Line("", equation(beta, *right.working, notation.number(right.value))),
    ]


def _by_formulas(notation: Notation, span: Span) -> list[Block]:
    in_table = notation.course.load_terms == "table"
    terms = [from_the_table(span.simple, term) if in_table else term for term in span.load_terms]
    lines = []
    for number, term in enumerate(terms, 1):
        left = _End(_working(notation, span, term, term.at_left), term.alpha)
        right = _End(_working(notation, span, term, term.at_right), term.beta)
        lines += _pair(notation, span, _label(notation, term), number if len(terms) > 1 else None, left, right)
    if len(terms) > 1:
        times = 6 if in_table else 1
        left = _End([add(notation.number(term.alpha) for term in terms)], span.alpha * times)
        right = _End([add(notation.number(term.beta) for term in terms)], span.beta * times)
        lines += _pair(notation, span, notation.sentence("in all"), None, left, right)
    return [Equations(lines, _lead(notation, span))]


def _working(notation: Notation, span: Span, term: LoadTerm, workings: Sequence[Working]) -> list[Math]:
    """The formula in general, unless its letters could be taken for the beam's, and then with this load's numbers."""
    numbers = add(map(notation.substituted, workings))
    if term.rule in ("integral", "heat"):
        return [6 * numbers if notation.course.load_terms == "table" else numbers]
    if notation.in_letters or not isinstance(formula := workings[0], Calculation):
        return [numbers]
    general = notation.general(formula)
    if formula.weight != 1:
        general *= notation.EI / notation.symbol("EI", _name(notation, span))
    return [general, numbers]


def _by_areas(notation: Notation, span: Span) -> list[Block]:
    found, lines = by_areas(span.simple, span.load_terms), []
    labels = [_label(notation, diagram.term) for diagram in found.diagrams]
    for label, diagram in zip(labels, found.diagrams):
        for area in diagram.areas:
            size, centroid = (
                equation(
                    notation.symbol(letter, index=area.number), notation.substituted(step), notation.number(step.value)
                )
                for letter, step in (("A", area.size), ("x̄", area.centroid))
            )
            lines += [Line(label if area is diagram.areas[0] else "", size), Line("", centroid)]
    left, right = (_area_term(notation, span, term) for term in (found.at_left, found.at_right))
    lines += _pair(notation, span, notation.sentence("load terms"), None, left, right)
    blocks: list[Block] = [Equations(lines, _lead(notation, span))]
    if found.diagrams:
        caption = notation.sentence(
            "The moment diagrams of the simple span {span}, with the centroid of each area.", span=_name(notation, span)
        )
        blocks.append(Figure(caption, partial(areas_picture, notation, found.diagrams, labels)))
    return blocks


def _area_term(notation: Notation, span: Span, term: AreaTerm) -> _End:
    of_loads = cast(
        "Math", load_term(add(map(notation.substituted, term.moments)), notation.number(span.simple.length))
    )
    return _End([of_loads + 6 * add(map(notation.substituted, term.heat))], term.value)
