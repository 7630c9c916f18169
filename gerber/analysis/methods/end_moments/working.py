"""The results on the way that a student's own working can be compared with."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from gerber.algebra.numbers import Number
from gerber.analysis.actions import Name
from gerber.analysis.methods.end_moments.moment_distribution import MomentDistribution
from gerber.analysis.methods.end_moments.slope_deflection import SlopeDeflection
from gerber.analysis.stages import Forces
from gerber.model.methods import MOMENT_DISTRIBUTION, SLOPE_DEFLECTION


class Working(NamedTuple):
    fixed_end_moments: dict[Name, Number]
    distribution_factors: dict[Name, Number]
    rotations: dict[Name, Number]
    end_moments: dict[Name, Number]


def stretches_of(forces: Forces[Any]) -> Iterator[SlopeDeflection | MomentDistribution]:
    if forces.method in (SLOPE_DEFLECTION, MOMENT_DISTRIBUTION):
        yield from (stage.stretch for stage in forces.steps if stage.stretch)


def working_of(forces: Forces[Any]) -> Working:
    working = Working({}, {}, {}, {})
    for solved in stretches_of(forces):
        moments = {name: value for name, value in solved.values.items() if name.is_end_moment}
        working.end_moments.update(sorted(moments.items()))
        if isinstance(solved, MomentDistribution):
            working.fixed_end_moments.update(solved.states[0].fixed)
            working.distribution_factors.update(
                {end: solved.sharing.factors[end] for end in solved.sharing.stiffnesses}
            )
        else:
            working.fixed_end_moments.update({name: end.fixed for name, end in solved.cut.ends.items()})
            turns = {name: value for name, value in solved.movements.items() if name.letter == "θ"}
            working.rotations.update({name: value / solved.cut.stretch.EI for name, value in turns.items()})
    return working
