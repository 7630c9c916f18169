"""From the support moments to the reactions."""

from collections.abc import Mapping

from gerber.algebra.numbers import Number
from gerber.analysis.actions import LEFT, RIGHT, Action, Couple, Name, Unknown
from gerber.analysis.methods.spans import sliders
from gerber.analysis.methods.spans.loaded_span import Span
from gerber.analysis.methods.spans.nodes import Node, Stretch
from gerber.analysis.statics import Body, Sum, solve_body


def span_in_equilibrium(stretch: Stretch, span: Span, start: Node, end: Node, values: Mapping[Name, Number]) -> Body:
    """A sagging moment turns the left end of a span clockwise, and the right end counter-clockwise."""
    offsets = span.simple.offsets
    zero, length = offsets[0], offsets[-1]
    assert start.moment_right and end.moment_left
    known: list[Action] = [
        Couple(start.point, zero, -values[start.moment_right], start.moment_right, -1),
        *span.loads,
        Couple(end.point, length, values[end.moment_left], end.moment_left),
    ]
    left, right = Unknown(share_at(stretch, start, RIGHT), zero), Unknown(share_at(stretch, end, LEFT), length)
    return solve_body(start.point, offsets, known, left, right)


def share_at(stretch: Stretch, node: Node, mark: str) -> Name:
    """A share needs no mark where it is the whole reaction, or the force at a hinge."""
    point, support = node.point, node.support
    if point in stretch.structure.releases:
        is_whole = not support and mark == LEFT and stretch.structure.releases[point] == "hinge"
    else:
        is_whole = point in (stretch.first, stretch.last) and support is not None and support.holds_V
    return Name("V", point, "" if is_whole else mark)


def force_sums(stretch: Stretch, node: Node) -> list[Sum]:
    """The reaction of a support with beam on both sides."""
    if not stretch.takes_its_forces(point := node.point):
        return []
    return [Sum(Name("V", point), [(Name("V", point, LEFT), 1), (Name("V", point, RIGHT), 1)], node.forces)]


def reaction_sums(stretch: Stretch, node: Node) -> list[Sum]:
    point, support, release = node.point, node.support, stretch.structure.releases.get(node.point)
    is_end = point in (stretch.first, stretch.last)
    sums = force_sums(stretch, node)
    if release == "slider" or (support and support.holds_M):
        moments = [(name, sign) for name, sign in ((node.moment_left, 1), (node.moment_right, -1)) if name]
        if release:
            sums += sliders.passed_couples(point, moments, bool(support), stretch.outer_side(point) if is_end else None)
        else:
            sums.append(Sum(Name("M", point), moments))
    return sums
