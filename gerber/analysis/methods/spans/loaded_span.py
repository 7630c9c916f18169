"""The row of simple spans: how the ends of each turn under end moments, and under its own loads."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from gerber.algebra.formulas import Formula, Integral, sum_of, variable
from gerber.algebra.numbers import Number, Operand, total
from gerber.algebra.piecewise import Side, merged
from gerber.analysis.actions import Action, loads_between, offsets_of
from gerber.analysis.methods.spans.load_terms import LoadTerm, load_terms
from gerber.analysis.methods.spans.nodes import Stretch
from gerber.analysis.methods.spans.simple_span import SimpleSpan


@dataclass(slots=True)
class Span:
    """`near_left`, `far` and `near_right` are 6·EI₀ times the end rotations under a unit end moment.

    With one EI they are 2·l, l and 2·l, where l is the reduced length.
    """

    simple: SimpleSpan
    near_left: Number
    far: Number
    near_right: Number
    loads: Sequence[Action]
    load_terms: Sequence[LoadTerm]
    alpha: Number
    beta: Number


def simple_spans(stretch: Stretch) -> list[Span]:
    structure, spans, unweighted = stretch.structure, [], [stretch.structure.one]
    is_weighted = structure.is_weighted
    for index, (first, last) in enumerate(pairwise(stretch.points)):
        offsets = offsets_of(structure, first, last)
        ratios = _ratios(stretch, first, last) if is_weighted else unweighted
        loads = loads_between(structure, first, offsets)
        if first in structure.point_loads:
            loads = _loads_on_node(stretch, index, offsets[0], "right") + loads
        if last in structure.point_loads:
            loads += _loads_on_node(stretch, index + 1, offsets[-1], "left")
        spans.append(loaded_span(SimpleSpan(structure, first, last, offsets, offsets[-1], ratios), loads, stretch.EI))
    return spans


def _ratios(stretch: Stretch, first: int, last: int) -> list[Number]:
    ratios = [stretch.structure.ratio(gap, stretch.EI) for gap in range(first, last)]
    return ratios[:1] if ratios.count(ratios[0]) == len(ratios) else ratios


def _loads_on_node(stretch: Stretch, index: int, x: Number, side: Side) -> list[Action]:
    """Those that count with the span on that side of it: the one toward the middle."""
    point = stretch.points[index]
    loads = stretch.decomposition.loads_at(point, x, side)
    if stretch.takes_its_forces(point):
        loads = [load for load in loads if load.is_couple]
    if stretch.outer_side(point):
        return [load for load in loads if not load.is_couple]
    toward_middle = "right" if 2 * index < len(stretch.points) else "left"
    return loads if point in stretch.structure.releases or side == toward_middle else []


def loaded_span(simple: SimpleSpan, loads: Sequence[Action], EI: Number) -> Span:
    zero = simple.offsets[0]
    if simple.is_stepped:
        near_left, far, near_right = (6 * sum_of(integrals, zero) for integrals in stepped_flexibilities(simple))
    else:
        far = simple.length * simple.ratios[0]
        near_left = near_right = 2 * far
    terms = load_terms(simple, loads, EI)
    alphas, betas = [], []
    for term in terms:
        alphas.append(term.alpha)
        betas.append(term.beta)
    return Span(simple, near_left, far, near_right, loads, terms, total(alphas, zero), total(betas, zero))


def left_with_left(x: Operand, l: Operand) -> Operand:
    return (1 - x / l) ** 2


def left_with_right(x: Operand, l: Operand) -> Operand:
    return (1 - x / l) * (x / l)


def right_with_right(x: Operand, l: Operand) -> Operand:
    return (x / l) ** 2


def stepped_flexibilities(simple: SimpleSpan) -> list[list[Integral]]:
    """Mohr's integrals of the two unit moment diagrams: a sixth of `near_left`, `far` and `near_right`."""
    x, steps = variable(simple.structure.one), merged(simple.ratio_pieces())
    formulas: tuple[Formula, ...] = (left_with_left, left_with_right, right_with_right)
    return [
        [Integral(formula, {"x": x, "l": simple.length}, step.start, step.end, step.at_start) for step in steps]
        for formula in formulas
    ]
