"""Slips in the three-moment equations, and in a moment distribution."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from gerber.analysis.actions import Name
from gerber.analysis.methods.three_moment.equations import Equation
from gerber.tutor.reworking.slips.step import Step, Wrong


class EquationInFloats(NamedTuple):
    """Σ coefficient·moment = constant + load_factor·Σ load terms. The constant comes from the supports' movement."""

    source: Equation
    unknown: Name
    coefficients: Mapping[Name, float]
    constant: float
    load_terms: list[Name]
    far: list[Name]  # the moments at the other ends of its spans
    load_factor: float = -6.0

    def times(self, names: Sequence[Name], factor: float) -> "EquationInFloats":
        """With the coefficients of those moments multiplied."""
        changed = {name: self.coefficients[name] * factor for name in names if name in self.coefficients}
        return self._replace(coefficients={**self.coefficients, **changed})


_Change = Callable[[EquationInFloats], EquationInFloats]


class ThreeMomentEquations(Step[dict[Name, EquationInFloats]]):
    """Those of one stretch, beside the moments of its `overhangs`. Each slip gives the ones that it changes."""

    def __init__(self, equations: Sequence[EquationInFloats], overhangs: Sequence[Name]) -> None:
        self._equations = [equation for equation in equations if equation.load_terms]
        self._unknowns = {equation.unknown for equation in equations}
        self._overhangs = overhangs

    def _in_all(self, change: _Change, target: Name | None = None) -> Wrong:
        return Wrong({equation.unknown: change(equation) for equation in self._equations}, target)

    def _in_all_or_one(self, change: _Change) -> list[Wrong]:
        wrong = [self._in_all(change)]
        if len(self._equations) > 1:
            wrong += [Wrong({equation.unknown: change(equation)}, equation.unknown) for equation in self._equations]
        return wrong

    def _with_the_overhang_times(self, factor: float) -> list[Wrong]:
        return [
            Wrong({equation.unknown: equation.times([name], factor) for equation in self._equations}, name)
            for name in self._overhangs
        ]

    def _with_the_movement_times(self, factor: float) -> list[Wrong]:
        if not any(equation.constant for equation in self._equations):
            return []
        return [self._in_all(lambda equation: equation._replace(constant=equation.constant * factor))]

    def factor_two_left_out(self) -> list[Wrong]:
        """The middle moment's coefficient is halved."""
        return self._in_all_or_one(lambda equation: equation.times([equation.unknown], 1 / 2))

    def factor_six_left_out(self) -> list[Wrong]:
        """The load terms count once."""
        return self._in_all_or_one(lambda equation: equation._replace(load_factor=-1.0))

    def right_side_sign(self) -> list[Wrong]:
        """The load terms have the other sign."""
        return self._in_all_or_one(lambda equation: equation._replace(load_factor=6.0))

    def lengths_swapped(self) -> list[Wrong]:
        """The two outer moments have each other's coefficient."""
        return self._in_all_or_one(_with_lengths_swapped)

    def overhang_left_out(self) -> list[Wrong]:
        """The known moment of an overhang is missing."""
        return self._with_the_overhang_times(0)

    def overhang_reversed(self) -> list[Wrong]:
        """The known moment of an overhang has the other sign."""
        return self._with_the_overhang_times(-1)

    def neighbour_left_out(self) -> list[Wrong]:
        """Each equation has only its own unknown."""
        if len(self._equations) < 2:
            return []
        return [self._in_all(self._without_neighbours)]

    def _without_neighbours(self, equation: EquationInFloats) -> EquationInFloats:
        return equation.times([name for name in equation.far if name in self._unknowns], 0)

    def settlement_left_out(self) -> list[Wrong]:
        """The supports stay in place."""
        return self._with_the_movement_times(0)

    def settlement_reversed(self) -> list[Wrong]:
        """The supports move the other way."""
        return self._with_the_movement_times(-1)


def _with_lengths_swapped(equation: EquationInFloats) -> EquationInFloats:
    if len(equation.far) != 2:
        return equation
    left, right = equation.far
    swapped = {left: equation.coefficients[right], right: equation.coefficients[left]}
    return equation._replace(coefficients={**equation.coefficients, **swapped})


class Multipliers(NamedTuple):
    """How many times a moment distribution counts each thing. All are 1 when it is right."""

    carried_over: int = 1
    carried_from_a_pin: int = 1
    on_a_joint: int = 1
    of_movements: int = 1


class DistributionTable(Step[Multipliers]):
    """The table of one stretch."""

    def __init__(self, has_a_pinned_end: bool, has_a_moment_on_a_joint: bool, has_movements: bool) -> None:
        self._has_a_pinned_end = has_a_pinned_end
        self._has_a_moment_on_a_joint = has_a_moment_on_a_joint
        self._has_movements = has_movements

    def carry_over_left_out(self) -> list[Wrong]:
        """Nothing reaches the far ends."""
        return [Wrong(Multipliers(carried_over=0))]

    def carry_over_whole(self) -> list[Wrong]:
        """Twice the half reaches the far ends."""
        return [Wrong(Multipliers(carried_over=2))]

    def carry_over_reversed(self) -> list[Wrong]:
        """The half reaches the far ends with the other sign."""
        return [Wrong(Multipliers(carried_over=-1))]

    def release_not_carried(self) -> list[Wrong]:
        """Nothing reaches the far end from a pinned one."""
        return _if(self._has_a_pinned_end, Multipliers(carried_from_a_pin=0))

    def joint_moment_left_out(self) -> list[Wrong]:
        """Only the members' moments are balanced."""
        return _if(self._has_a_moment_on_a_joint, Multipliers(on_a_joint=0))

    def joint_moment_reversed(self) -> list[Wrong]:
        """What else acts on a joint has the other sign."""
        return _if(self._has_a_moment_on_a_joint, Multipliers(on_a_joint=-1))

    def chord_left_out(self) -> list[Wrong]:
        """The supports stay in place."""
        return _if(self._has_movements, Multipliers(of_movements=0))

    def settlement_reversed(self) -> list[Wrong]:
        """The supports move the other way."""
        return _if(self._has_movements, Multipliers(of_movements=-1))


def _if(can_be_made: bool, multipliers: Multipliers) -> list[Wrong]:
    if not can_be_made:
        return []
    return [Wrong(multipliers)]
