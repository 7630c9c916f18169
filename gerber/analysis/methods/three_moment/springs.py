"""Where a node can move, as on a spring or at a free hinge, its equilibrium gives the further equation."""

from collections.abc import Sequence

from gerber.algebra.numbers import Number, total
from gerber.analysis.actions import Name
from gerber.analysis.methods.spans.nodes import Node
from gerber.analysis.methods.spans.simple_span import SimpleReaction
from gerber.analysis.methods.three_moment.equations import Equation, SpanEnd


def simple_reaction(end: SpanEnd) -> SimpleReaction:
    """What the span, simply supported, puts on the node."""
    return end.span.simple.reaction("right" if end.side == "left" else "left", end.span.loads)


def force_balance(unknown: Name, node: Node, ends: Sequence[SpanEnd], EI: Number) -> Equation:
    """The shares of the spans add up to the force of the spring, or to nothing."""
    one = EI / EI
    terms: list[tuple[Name | None, Number]] = [(name, one) for name in node.carried if name.letter == "V"]
    constants = [-force.value for force in node.forces]
    for end in ends:
        length = end.span.simple.length
        terms += [(end.far_moment, 1 / length), (end.near_moment, -1 / length)]
        constants.append(simple_reaction(end).value)
    if node.support and node.support.k:
        terms.append((unknown, -node.support.k / EI))
        constants.append(node.support.k * node.settlement)
    return Equation("forces", unknown, node, ends, terms, -total(constants))


def moment_balance(unknown: Name, node: Node, EI: Number) -> Equation:
    """The jump in M is the couple of the rotational spring."""
    assert node.support and node.support.k_rot
    one, k = EI / EI, node.support.k_rot
    terms = [(node.moment_left, one), (node.moment_right, -one), (unknown, -k / EI)]
    terms += [(name, one) for name in node.carried if name.letter == "M"]
    return Equation("moments", unknown, node, (), terms, k * node.rotation)
