"""The equations at the ends of the simple spans that an indeterminate stretch is cut into.

Deflections w and slopes θ stand multiplied by EI₀, so that the equations need no value for a uniform EI.
"""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from gerber.algebra.numbers import Number, total
from gerber.analysis.actions import Name
from gerber.analysis.methods.three_moment.spans import Span, simple_shares
from gerber.model.structure import Restraint


class Node(NamedTuple):
    """A support or release. The names on its two sides are equal where the quantity is continuous."""

    point: int
    support: Restraint | None
    moment_left: Name | None
    moment_right: Name | None
    w_left: Name | None  # None where a rigid support fixes it
    w_right: Name | None
    theta: Name | None  # only at a rotational spring
    carried: Sequence[Name]  # known shares that the same support carries
    sinks: bool

    @property
    def settlement(self) -> Number:
        return self.support.settlement if self.support else 0

    @property
    def rotation(self) -> Number:
        return self.support.rotation if self.support else 0


class Equation(NamedTuple):
    """Σ coefficient·name = constant. "slope" is a three-moment equation; the others balance the node."""

    kind: Literal["slope", "forces", "moments"]
    unknown: Name
    node: int
    left: Span | None
    right: Span | None
    terms: Sequence[tuple[Name | None, Number]]
    constant: Number


def node_equations(
    nodes: Sequence[Node], spans: Sequence[Span], known: dict[Name, Number], EI: Number, middle: int | None
) -> Iterator[Equation]:
    """One equation for each unknown. The node `middle` lies on an axis of symmetry and does not turn."""
    for index, node in enumerate(nodes):
        left = spans[index - 1] if index else None
        right = spans[index] if index < len(spans) else None
        if node.moment_left == node.moment_right:
            if node.moment_left and node.moment_left not in known:
                yield _slope(nodes, index, node.moment_left, left, None if index == middle else right, EI)
        else:
            if left and node.moment_left:
                yield _slope(nodes, index, node.moment_left, left, None, EI)
            if right and node.moment_right:
                yield _slope(nodes, index, node.moment_right, None, right, EI)
        if node.theta:
            yield _moments(node, index, EI)
        if node.w_left and node.w_left == node.w_right:
            yield _forces(nodes, index, node.w_left, left, right, EI)
        elif node.w_left and node.w_right:
            yield _forces(nodes, index, node.w_left, left, None, EI)
            yield _forces(nodes, index, node.w_right, None, right, EI)


def _slope(
    nodes: Sequence[Node], index: int, unknown: Name, left: Span | None, right: Span | None, EI: Number
) -> Equation:
    """The spans on both sides leave the node at one slope; a side with no span is a clamp."""
    node = nodes[index]
    terms: list[tuple[Name | None, Number]] = []
    constants = []
    if left:
        before = nodes[index - 1]
        terms += [(before.moment_right, left.far), (unknown, left.near_right)]
        constants.append(left.beta)
    if right:
        after = nodes[index + 1]
        terms += [(unknown, right.near_left), (after.moment_left, right.far)]
        constants.append(right.alpha)
    for span, way in ((left, -1), (right, 1)):
        if span and (node.sinks or nodes[index + way].sinks):  # the span's chord turns
            for end, sense in ((node, 1), (nodes[index + way], -1)):
                if w := end.w_right if sense == way else end.w_left:
                    terms.append((w, -6 * sense / span.length))
                elif end.settlement:
                    constants.append(-EI * end.settlement * sense / span.length)
    if not (left and right):
        way = 1 if left else -1
        if node.theta:
            terms.append((node.theta, EI / EI * 6 * way))
        elif node.rotation:
            constants.append(-EI * node.rotation * way)
    return Equation("slope", unknown, index, left, right, terms, -6 * total(constants))


def _forces(
    nodes: Sequence[Node], index: int, unknown: Name, left: Span | None, right: Span | None, EI: Number
) -> Equation:
    """The shares of the spans add up to the force of the spring, or to nothing."""
    node, one = nodes[index], EI / EI
    terms: list[tuple[Name | None, Number]] = [(name, one) for name in node.carried if name.letter == "V"]
    constants = []
    if left:
        terms += [(nodes[index - 1].moment_right, 1 / left.length), (node.moment_left, -1 / left.length)]
        constants.append(simple_shares(left.loads, left.offsets)[1])
    if right:
        terms += [(nodes[index + 1].moment_left, 1 / right.length), (node.moment_right, -1 / right.length)]
        constants.append(simple_shares(right.loads, right.offsets)[0])
    if node.support and node.support.k:
        terms.append((unknown, -node.support.k / EI))
        constants.append(node.support.k * node.settlement)
    return Equation("forces", unknown, index, left, right, terms, -total(constants))


def _moments(node: Node, index: int, EI: Number) -> Equation:
    """The jump in M is the couple of the rotational spring."""
    assert node.support and node.theta
    one, k = EI / EI, node.support.k_rot
    terms = [(node.moment_left, one), (node.moment_right, -one), (node.theta, -k / EI)]
    terms += [(name, one) for name in node.carried if name.letter == "M"]
    return Equation("moments", node.theta, index, None, None, terms, k * node.rotation)
