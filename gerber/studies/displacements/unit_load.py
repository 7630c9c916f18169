"""The unit-load method: the work of a unit load at the point, on the real beam's bending."""

from dataclasses import replace
from typing import NamedTuple

from gerber.algebra.numbers import Number
from gerber.analysis.decomposition import decompose
from gerber.analysis.methods.force.method import Displacement, displacement, imposed_work
from gerber.analysis.methods.force.states import BaseSystem, State
from gerber.analysis.stages import solve_by_statics
from gerber.model.loads import PointLoad
from gerber.model.structure import Structure
from gerber.studies.displacements.bending import Bending


class UnitLoad(NamedTuple):
    loaded: Structure  # the base system under the unit load
    state: State
    work: Displacement

    @property
    def value(self) -> Number:
        """The wanted movement times EI₀, from the work of the unit state."""
        return self.work.value


def by_unit_load(bending: Bending) -> UnitLoad:
    loaded = replace(bending.base, loads=_unit_loads(bending))
    unit = BaseSystem(solve_by_statics(decompose(loaded))).load_state()
    real = State(steps=(), values=bending.reactions, reactions=bending.reactions, M=dict(enumerate(bending.M)))
    return UnitLoad(loaded, unit, displacement(bending.structure, unit, real, imposed_work(bending.structure, unit)))


def _unit_loads(bending: Bending) -> tuple[PointLoad, ...]:
    """They act along the positive displacement."""
    (letter, point, side), one = bending.wanted, bending.structure.one * bending.sense
    if letter == "kink":
        return PointLoad(1, point, ccw=one, side="left"), PointLoad(2, point, ccw=-one, side="right")
    load = PointLoad(1, point, down=one) if letter == "w" else PointLoad(1, point, ccw=-one)
    needs_a_side = bending.structure.releases.get(point) == ("slider" if letter == "w" else "hinge")
    return (load._replace(side=side) if needs_a_side else load,)
