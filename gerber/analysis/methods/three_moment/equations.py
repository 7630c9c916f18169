"""The three-moment equation at one node."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from gerber.algebra.numbers import Number, Operand, total
from gerber.algebra.piecewise import Side
from gerber.analysis.actions import Name
from gerber.analysis.methods.spans.loaded_span import Span
from gerber.analysis.methods.spans.nodes import Node


@dataclass(slots=True)
class SpanEnd:
    """A span as it is seen from the node at one of its ends. `side` is where the span lies."""

    side: Side
    span: Span
    near_moment: Name | None
    far_moment: Name | None
    near_length: Number  # 2·l, if the span has one EI
    rotation: Number  # the load term at this end
    near: Node
    far: Node

    @property
    def near_w(self) -> Name | None:
        return self.near.w_left if self.side == "left" else self.near.w_right

    @property
    def far_w(self) -> Name | None:
        return self.far.w_right if self.side == "left" else self.far.w_left


def span_before(node: Node, span: Span, before: Node) -> SpanEnd:
    return SpanEnd("left", span, node.moment_left, before.moment_right, span.near_right, span.beta, node, before)


def span_after(node: Node, span: Span, after: Node) -> SpanEnd:
    return SpanEnd("right", span, node.moment_right, after.moment_left, span.near_left, span.alpha, node, after)


@dataclass(slots=True)
class Equation:
    """Σ coefficient·name = constant. "slope" is a three-moment equation; the others balance the node."""

    kind: Literal["slope", "forces", "moments"]
    unknown: Name
    node: Node
    ends: Sequence[SpanEnd]
    terms: Sequence[tuple[Name | None, Number]]
    constant: Number


def three_moments(
    before: Operand, here: Operand, after: Operand, left_length: Operand, right_length: Operand
) -> Operand:
    """The left side of the equation, where each span has one EI."""
    return before * left_length + 2 * here * (left_length + right_length) + after * right_length


def slope_equation(unknown: Name, node: Node, ends: Sequence[SpanEnd], EI: Number) -> Equation:
    """Mₙ₋₁·lₙ + 2·Mₙ·(lₙ + lₙ₊₁) + Mₙ₊₁·lₙ₊₁ = −6·EI·(βₙ + αₙ₊₁). With one span only, the node is a clamp."""
    terms: list[tuple[Name | None, Number]] = []
    rotations, sinks = [], node.sinks
    for end in ends:
        terms += [(end.far_moment, end.span.far), (unknown, end.near_length)]
        rotations.append(end.rotation)
        if sinks or end.far.sinks:  # the span's chord turns
            length = end.span.simple.length
            for w, at, sense in ((end.near_w, node, -1), (end.far_w, end.far, 1)):
                if w:
                    terms.append((w, 6 * sense / length))
                elif at.settlement:
                    rotations.append(EI * at.settlement * sense / length)
    if len(ends) == 1:  # the clamp itself may turn
        sense = 1 if ends[0].side == "left" else -1
        if node.theta:
            terms.append((node.theta, ends[0].span.simple.structure.one * 6 * sense))
        elif node.rotation:
            rotations.append(-EI * node.rotation * sense)
    return Equation("slope", unknown, node, ends, terms, -6 * total(rotations))
