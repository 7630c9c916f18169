"""What the readers of supports, loads and stiffness share."""

from typing import Any

from gerber.algebra.numbers import Number, Undecided, short_text, sign
from gerber.reading.dimensions import Dimension
from gerber.reading.fields import Problems, Where
from gerber.reading.scope import Scope
from gerber.reading.tokens import BadValue


class Values:
    """Reads values. A bad one is noted among the problems and comes back as None."""

    def __init__(self, scope: Scope, problems: Problems) -> None:
        self.scope, self.problems = scope, problems

    def number(self, raw: Any, dimension: Dimension | None, where: Where, in_degrees: bool = False) -> Number:
        try:
            return self.scope.number(raw, dimension, in_degrees)
        except BadValue as error:
            self.problems.add(where, str(error))
            return None

    def positive(self, raw: Any, dimension: Dimension | None, where: Where) -> Number:
        value = self.number(raw, dimension, where)
        try:
            if value is None or sign(value) > 0:
                return value
            self.problems.add(where, f"must be positive, but is {short_text(value)}")
        except Undecided:
            self.problems.add(where, f"must be positive, but {value} may not be. Give its letters values")
        return None
