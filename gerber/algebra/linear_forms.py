"""A constant plus multiples of unknowns, as an operand of formulas."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from gerber.algebra.linear import solve_linear
from gerber.algebra.numbers import Number, difference, total

Key = TypeVar("Key", bound=Hashable)


@dataclass(frozen=True)
class Linear(Generic[Key]):
    coefficients: Mapping[Key, Number]
    constant: Number

    def __add__(self, other: Linear[Key] | Number) -> Linear[Key]:
        if not isinstance(other, Linear):
            return Linear(self.coefficients, difference(self.constant, -other))
        summed = dict(self.coefficients)
        for key, value in other.coefficients.items():
            summed[key] = difference(summed[key], -value) if key in summed else value
        return Linear({key: value for key, value in summed.items() if value}, self.constant) + other.constant

    def __sub__(self, other: Linear[Key] | Number) -> Linear[Key]:
        return self + -other

    def __mul__(self, factor: Number) -> Linear[Key]:
        scaled = {key: value * factor for key, value in self.coefficients.items() if factor}
        return Linear(scaled, self.constant * factor)

    def __truediv__(self, divisor: Number) -> Linear[Key]:
        return self * (1 / divisor)

    def __neg__(self) -> Linear[Key]:
        return self * -1

    __radd__, __rmul__ = __add__, __mul__

    def at(self, values: Mapping[Key, Number]) -> Number:
        """Its value when each unknown has one."""
        return total([self.constant, *(value * values[key] for key, value in self.coefficients.items())])

    def with_forms(self, forms: Mapping[Key, Linear[Key]]) -> Linear[Key]:
        """With these put in for those of its unknowns that they stand for."""
        result = Linear({key: value for key, value in self.coefficients.items() if key not in forms}, self.constant)
        for key, value in self.coefficients.items():
            if key in forms:
                result += forms[key] * value
        return result


def zeros_of(unknowns: Sequence[Key], forms: Sequence[Linear[Key]]) -> dict[Key, Number]:
    """The values that make every form zero."""
    columns = {key: column for column, key in enumerate(unknowns)}
    rows = [({columns[key]: value for key, value in form.coefficients.items()}, -form.constant) for form in forms]
    return dict(zip(unknowns, solve_linear(rows)))
