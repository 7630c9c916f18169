"""Values and functions in floats, and how a force counts in a sum of forces or moments."""

from collections.abc import Callable
from itertools import zip_longest
from typing import NamedTuple, TypeAlias

from gerber.algebra.numbers import Number
from gerber.analysis.actions import Action, Name, Shape
from gerber.tutor.closeness import Floats

ToFloat: TypeAlias = Callable[[Number], float]


def added(first: Floats, second: Floats, factor: float = 1.0) -> Floats:
    """The first, plus the second times the factor."""
    if len(first) == len(second) == 1:
        return (first[0] + second[0] * factor,)
    return tuple([a + b * factor for a, b in zip_longest(first, second, fillvalue=0.0)])


def scaled(effect: Floats, factor: float) -> Floats:
    """Each coefficient times the factor."""
    return tuple([coefficient * factor for coefficient in effect])


def target_of(action: Action) -> int | Name:
    """What a slip in that action concerns: a force by its name, or a load by its number."""
    source = action.source
    if isinstance(source, Name):
        return source
    if isinstance(source, Shape):
        return source.load.number
    return source.number


class Lever(NamedTuple):
    """How one sum counts things. A force at p counts (fixed + arm·p + along·x) times, and a couple `turn` times.

    `span` holds the centre of moments and the place of the unknown force, where the sum has both.
    """

    fixed: float
    arm: float = 0.0
    along: float = 0.0
    turn: float = 0.0
    span: tuple[float, float] | None = None

    def force(self, size: float, place: float) -> Floats:
        """The term of a force of that size at that place."""
        constant = size * (self.fixed + self.arm * place)
        if self.along:
            return constant, size * self.along
        return (constant,)

    def of(self, action: Action, size: float) -> Floats:
        """The term of a force or a couple of that size."""
        if action.is_couple:
            return (size * self.turn,)
        return self.force(size, float(action.x))
