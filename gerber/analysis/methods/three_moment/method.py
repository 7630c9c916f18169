"""The three-moment method, for every stretch that statics cannot solve."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gerber.algebra.numbers import Number
from gerber.analysis.actions import Name
from gerber.analysis.decomposition import Decomposition, Stage
from gerber.analysis.methods.spans.loaded_span import Span, simple_spans
from gerber.analysis.methods.spans.nodes import Node, Stretch, make_nodes, stretch_of
from gerber.analysis.methods.spans.overhangs import find_overhangs, known_at_nodes, solve_overhang
from gerber.analysis.methods.spans.reactions import reaction_sums, span_in_equilibrium
from gerber.analysis.methods.three_moment.equations import Equation
from gerber.analysis.methods.three_moment.symmetry import Symmetry, find_symmetry
from gerber.analysis.methods.three_moment.system import node_equations, solve_equations
from gerber.analysis.stages import Forces, SolvedStage, solve_in_stages
from gerber.analysis.statics import Body, Sum
from gerber.model.methods import THREE_MOMENT
from gerber.model.quantity import Quantity


class Continuous(NamedTuple):
    """One stretch, solved."""

    stretch: Stretch
    nodes: Sequence[Node]
    overhangs: Sequence[Body]
    spans: Sequence[Span]
    known: Mapping[Name, Number]
    symmetry: Symmetry | None
    equations: Sequence[Equation]
    bodies: Sequence[Body]  # the spans in equilibrium
    sums: Sequence[Sum]
    values: Mapping[Name, Number]

    @property
    def all_bodies(self) -> list[Body]:
        """The overhangs that have a length, and the spans, from left to right."""
        overhangs = [body for body in self.overhangs if body.first < body.last]
        return sorted([*overhangs, *self.bodies], key=lambda body: body.first)


def solve(
    decomposition: Decomposition, _redundants: Sequence[Quantity] = ()
) -> Forces[Sequence[SolvedStage[Continuous]]]:
    return solve_in_stages(THREE_MOMENT, decomposition, solve_stretch)


def solve_stretch(
    decomposition: Decomposition, stage: Stage, received: Mapping[Name, Number], before: Continuous | None
) -> Continuous:
    """`received` holds the forces of the parts solved earlier. Support moments are numbered on from `before`."""
    # Cut at every support, and give the moment there a number.
    stretch = stretch_of(decomposition, stage)
    outside = find_overhangs(stretch, received)
    nodes = make_nodes(stretch, outside, first_number=before.nodes[-1].last_number + 1 if before else 1)

    # An overhang gives its end moment by statics. At a hinge, or a simple support at an end, the moment is zero.
    overhangs = [solve_overhang(overhang, nodes) for overhang in outside.values()]
    known = known_at_nodes(stretch, nodes, overhangs, received)

    # Each span, simply supported, turns at its ends under its own loads: these are the load terms.
    spans = simple_spans(stretch)

    # The slope is the same on both sides of a support: one equation for each unknown moment.
    symmetry = find_symmetry(stretch, nodes, overhangs, spans, known)
    equations = node_equations(nodes, spans, known, stretch.EI, symmetry)
    values = known | solve_equations(equations, known, symmetry)

    # With its end moments each span is determinate. A reaction is the sum of the shares that meet at it.
    bodies = [span_in_equilibrium(stretch, *trio, values) for trio in zip(spans, nodes, nodes[1:])]
    for body in bodies:
        values |= body.values
    sums = [total for node in nodes for total in reaction_sums(stretch, node)]
    values |= {total.unknown: total.value(values) for total in sums}
    return Continuous(stretch, nodes, overhangs, spans, known, symmetry, equations, bodies, sums, values)
