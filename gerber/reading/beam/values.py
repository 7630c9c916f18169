"""What the readers of places, supports, loads and stiffness share."""

import re
from typing import Any

from gerber.algebra.numbers import ONE, Number, Undecided, short_text, sign
from gerber.messages import sentence
from gerber.reading import doubts
from gerber.reading.expressions.dimensions import Dimension
from gerber.reading.expressions.parser import Measured
from gerber.reading.expressions.scope import Scope
from gerber.reading.expressions.tokens import BadValue
from gerber.reading.problems import Problems, Where

# Stands in for a bad value, so that reading goes on and finds the other problems. No such beam is ever returned.
UNREAD = ONE


class Values:
    """Reads values, and notes the doubtful ones among the warnings."""

    def __init__(self, scope: Scope, problems: Problems) -> None:
        self.scope, self.problems = scope, problems

    def measured(self, raw: Any, dimension: Dimension | None, where: Where, in_degrees: bool = False) -> Measured:
        """Raises BadValue."""
        value, reading = self.scope.read(raw, dimension, in_degrees)
        if isinstance(raw, str):
            for doubt in doubts.about_text(raw, dimension, reading, self.scope):
                self.problems.warn(where, doubt)
        return value

    def read(self, raw: Any, dimension: Dimension | None, where: Where, in_degrees: bool = False) -> Number:
        """Raises BadValue."""
        if isinstance(raw, str):
            return self.measured(raw, dimension, where, in_degrees).number()
        return self.scope.number(raw, dimension, in_degrees)

    def number(self, raw: Any, dimension: Dimension | None, where: Where, in_degrees: bool = False) -> Number:
        """A bad value is noted among the problems, and comes back as UNREAD."""
        try:
            return self.read(raw, dimension, where, in_degrees)
        except BadValue as error:
            if in_degrees and (slope := re.search(r"([0-9.]+) *: *([0-9.]+)", str(raw))):
                advice = sentence(
                    'for a line that rises {rise} in {run} to the right write "atan({rise}/{run})"',
                    rise=slope[1],
                    run=slope[2],
                )
                self.problems.add(where, advice)
            else:
                self.problems.add(where, str(error))
            return UNREAD

    def positive(self, raw: Any, dimension: Dimension | None, where: Where, or_zero: bool = False) -> Number:
        """A value that must be above zero. Any other is reported, and gives UNREAD."""
        value = self.number(raw, dimension, where)
        try:
            if sign(value) > 0 or (or_zero and not value):
                return value
            self.problems.add(where, sentence("must be positive, but is {value}", value=short_text(value)))
        except Undecided:
            self.problems.add(
                where, sentence("must be positive, but {value} may not be. Give its letters values", value=value)
            )
        return UNREAD
