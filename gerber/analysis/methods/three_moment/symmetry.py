"""A symmetric stretch under symmetric load needs equations for its left half alone."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gerber.algebra.numbers import Number, difference
from gerber.analysis.actions import Name, Unknown
from gerber.analysis.methods.spans.loaded_span import Span
from gerber.analysis.methods.spans.nodes import Node, Stretch
from gerber.analysis.statics import Body
from gerber.analysis.symmetry import is_symmetric


class Twin(NamedTuple):
    """An unknown of the right half is `sign` times this one of the left. On the axis, a slope has the sign 0."""

    name: Name
    sign: int


class Symmetry(NamedTuple):
    twins: Mapping[Name, Twin]
    middle: Node | None  # a node on the axis does not turn, and acts as a fixed end


def find_symmetry(
    stretch: Stretch,
    nodes: Sequence[Node],
    overhangs: Sequence[Body],
    spans: Sequence[Span],
    known: Mapping[Name, Number],
) -> Symmetry | None:
    for span, image in zip(spans, reversed(spans)):
        if span.simple.length != image.simple.length or difference(span.alpha, image.beta):
            return None
        # The moments at a couple are mirror images only if it counts with mirrored spans.
        if _couples_at(span, span.simple.first) != _couples_at(image, image.simple.last):
            return None
    received = [action for body in overhangs for action in body.known if isinstance(action.source, Name)]
    for node in (nodes[0], nodes[-1]):
        if not stretch.has_overhang(node.point):
            received += [Unknown(name, x=0, sign=-1).acting(known[name]) for name in node.carried]
    if not is_symmetric(stretch.decomposition, stretch.first, stretch.last, received):
        return None
    return Symmetry(_twins(nodes), nodes[len(nodes) // 2] if len(nodes) % 2 else None)


def _couples_at(span: Span, point: int) -> int:
    return sum(load.is_couple and load.point == point for load in span.loads)


def _twins(nodes: Sequence[Node]) -> dict[Name, Twin]:
    twins: dict[Name, Twin] = {}
    for node, image in zip(nodes[: (len(nodes) + 1) // 2], reversed(nodes)):
        pairs = [(node.moment_left, image.moment_right), (node.w_left, image.w_right)]
        if node is not image:
            pairs += [(node.moment_right, image.moment_left), (node.w_right, image.w_left)]
        twins |= {right: Twin(left, 1) for left, right in pairs if left and right and left != right}
        if node.theta and image.theta:
            twins[image.theta] = Twin(node.theta, 0 if node is image else -1)
    return twins
