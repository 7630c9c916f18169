"""The three-moment equation at one node.

    Mₙ₋₁·lₙ + 2·Mₙ·(lₙ + lₙ₊₁) + Mₙ₊₁·lₙ₊₁ = −6·EI·(βₙ + αₙ₊₁)

It is written once, in the three formulas below. Called with numbers they give the equation that is solved, and called
with symbols the line that is printed. So the two cannot disagree.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, cast

from gerber.algebra.numbers import Number, Operand, total
from gerber.algebra.piecewise import Side
from gerber.analysis.actions import Name
from gerber.analysis.methods.spans.loaded_span import Span
from gerber.analysis.methods.spans.nodes import Node


def three_moments(
    before: Operand, here: Operand, after: Operand, left_length: Operand, right_length: Operand
) -> tuple[Operand, Operand, Operand]:
    """The three terms of the left side, where each span has one EI. For a moment of 1, a term is its coefficient."""
    return before * left_length, 2 * here * (left_length + right_length), after * right_length


def right_side(rotation: Operand) -> Operand:
    """What a rotation of the span ends at the node, times EI, puts on the right side."""
    return -(6 * rotation)


def chord_rotation(near_sink: Operand, far_sink: Operand, length: Operand) -> Operand:
    """How far a span turns where its near end sinks more than its far one. It turns against the load terms."""
    return (near_sink - far_sink) / length


@dataclass(slots=True)
class SpanEnd:
    """A span as it is seen from the node at one of its ends. `side` is where the span lies."""

    side: Side
    span: Span
    near_moment: Name | None
    far_moment: Name | None
    near_length: Number  # the coefficient of the near moment: 2·l, if the span has one EI
    rotation: Number  # the load term at this end
    near: Node
    far: Node
    far_length: Number  # the coefficient of the far moment: l, if the span has one EI

    @property
    def near_w(self) -> Name | None:
        """The unknown deflection of this end. None where a rigid support fixes it."""
        return self.near.w_left if self.side == "left" else self.near.w_right

    @property
    def far_w(self) -> Name | None:
        """The unknown deflection of the other end. None where a rigid support fixes it."""
        return self.far.w_right if self.side == "left" else self.far.w_left


def span_before(node: Node, span: Span, before: Node) -> SpanEnd:
    """The span to the left of a node, with its share of the coefficients."""
    far: Any
    near: Any
    if span.simple.is_stepped:
        far, near = span.far, span.near_right
    else:
        far, near, _ = three_moments(before=1, here=1, after=0, left_length=span.far, right_length=0)
    return SpanEnd("left", span, node.moment_left, before.moment_right, near, span.beta, node, before, far)


def span_after(node: Node, span: Span, after: Node) -> SpanEnd:
    """The span to the right of a node, with its share of the coefficients."""
    near: Any
    far: Any
    if span.simple.is_stepped:
        near, far = span.near_left, span.far
    else:
        _, near, far = three_moments(before=0, here=1, after=1, left_length=0, right_length=span.far)
    return SpanEnd("right", span, node.moment_right, after.moment_left, near, span.alpha, node, after, far)


@dataclass(slots=True)
class Equation:
    """Σ coefficient·name = constant. "slope" is a three-moment equation; the others balance the node."""

    kind: Literal["slope", "forces", "moments"]
    unknown: Name
    node: Node
    ends: Sequence[SpanEnd]
    terms: Sequence[tuple[Name | None, Number]]
    constant: Number


def slope_equation(unknown: Name, node: Node, ends: Sequence[SpanEnd], EI: Number) -> Equation:
    """The slope is the same on both sides of the node. With one span only, the node is a clamp."""
    terms: list[tuple[Name | None, Any]] = []
    rotations = []
    sinks = node.sinks
    for end in ends:
        terms += [(end.far_moment, end.far_length), (unknown, end.near_length)]
        rotations.append(end.rotation)
        if sinks or end.far.sinks:
            terms += _unknown_deflections(end)
            rotations += _settlements(end, EI)
    if len(ends) == 1:  # the clamp itself may turn
        sense = 1 if ends[0].side == "left" else -1
        if node.theta:
            one = ends[0].span.simple.structure.one
            terms.append((node.theta, -right_side(one * sense)))
        elif node.rotation:
            rotations.append(-EI * node.rotation * sense)
    constant: Any = right_side(total(rotations))
    return Equation("slope", unknown, node, ends, terms, constant)


def _unknown_deflections(end: SpanEnd) -> list[tuple[Name, Operand]]:
    """They turn the chord, and are taken over to the left side."""
    length = end.span.simple.length
    weight = right_side(1)
    terms = []
    if end.near_w:
        terms.append((end.near_w, chord_rotation(weight, 0, length)))
    if end.far_w:
        terms.append((end.far_w, chord_rotation(0, weight, length)))
    return terms


def _settlements(end: SpanEnd, EI: Number) -> list[Number]:
    """What those of rigid supports add to the load term, by turning the chord."""
    length = end.span.simple.length
    rotations = []
    if end.near.settlement and not end.near_w:
        rotations.append(-chord_rotation(EI * end.near.settlement, 0, length))
    if end.far.settlement and not end.far_w:
        rotations.append(-chord_rotation(0, EI * end.far.settlement, length))
    return cast("list[Number]", rotations)
