"""What lies beyond the outer supports, and the moments that are known before any equation is written."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Side
from gerber.analysis.actions import Action, Name, Unknown, loads_between, offsets_of
from gerber.analysis.methods.spans.nodes import Node, Stretch
from gerber.analysis.statics import Body, solve_body, solve_step


class Overhang(NamedTuple):
    """A couple over an outer support counts as an overhang of no length."""

    side: Side
    first: int
    offsets: Sequence[Number]
    loads: Sequence[Action]


def find_overhangs(stretch: Stretch, received: Mapping[Name, Number]) -> dict[Side, Overhang]:
    both = (
        _overhang(stretch, "left", tip=stretch.first, root=stretch.points[0], received=received),
        _overhang(stretch, "right", tip=stretch.last, root=stretch.points[-1], received=received),
    )
    return {overhang.side: overhang for overhang in both if overhang.loads or len(overhang.offsets) > 1}


def _overhang(stretch: Stretch, side: Side, tip: int, root: int, received: Mapping[Name, Number]) -> Overhang:
    decomposition, first = stretch.decomposition, min(tip, root)
    offsets = offsets_of(stretch.structure, first, max(tip, root))
    inward: Side = "right" if side == "left" else "left"
    loads = [load for load in decomposition.loads_at(root, offsets[root - first], inward) if load.is_couple]
    if tip != root:
        loads += decomposition.loads_at(tip, offsets[tip - first], inward)
        loads += loads_between(stretch.structure, first, offsets)
        if tip in stretch.structure.releases:
            joint = decomposition.joint(tip, offsets[tip - first], inward)
            loads.append(joint.acting(received[joint.name]))
    return Overhang(side, first, offsets, loads)


def solve_overhang(overhang: Overhang, nodes: Sequence[Node]) -> Body:
    """Its last step gives the support moment."""
    side, first, offsets, loads = overhang
    if side == "left":
        node, name, x, sign = nodes[0], nodes[0].moment_left, offsets[-1], 1
    else:
        node, name, x, sign = nodes[-1], nodes[-1].moment_right, offsets[0], -1
    assert name
    moment = Unknown(name, x, sign)
    if len(offsets) == 1:
        return Body(first, first, offsets, loads, [solve_step(moment, loads, moment, offsets[0])])
    return solve_body(first, offsets, loads, Unknown(node.carried[0], x), moment)


def known_at_nodes(
    stretch: Stretch, nodes: Sequence[Node], overhangs: Sequence[Body], received: Mapping[Name, Number]
) -> dict[Name, Number]:
    """The support moments that statics gives, and the shares that the outer supports carry besides."""
    from_overhangs = {name: value for body in overhangs for name, value in body.values.items()}
    hinges = [node for node in nodes[1:-1] if stretch.structure.releases.get(node.point) == "hinge"]
    known: dict[Name, Number] = {}
    for node in (nodes[0], *hinges, nodes[-1]):
        if node.moment_left and node.moment_left == node.moment_right:
            known[node.moment_left] = stretch.structure.zero
        known |= {name: received[name] for name in node.carried if name not in from_overhangs}
    return known | from_overhangs
