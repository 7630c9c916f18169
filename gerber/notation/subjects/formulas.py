"""Formulas, in names or with their operands put in, and the stiffnesses that weight them."""

from __future__ import annotations

from typing import cast

from gerber.algebra.formulas import Calculation, Curve, Function, Integral, Working
from gerber.algebra.numbers import Number, is_plain
from gerber.notation.math import Math, equation, integral, lift, product
from gerber.notation.subjects.numbers import NumberNotation

_END_MARKS = {"": "", "1": "′", "2": "″"}


class FormulaNotation(NumberNotation):
    def stated_EI(self, value: Number) -> Math:
        """EI₀ = 20000 kN·m², or the name alone where that is all there is to say."""
        if not self.structure.stiffness and self.structure.own_EI:
            return self.EI
        if str(self.EI) == str(self.number(value)):
            return self.EI
        return equation(self.EI, self.number(value), unit=self.unit("EI"))

    def stiffness(self, value: Number) -> Math:
        """A gap's EI as the user gave it: 20000 kN·m², or 1.5·EI."""
        if self.structure.multiples:
            return product(self.number(value), self.EI)
        return self.measure(value, "EI") if is_plain(value) else self.number(value)

    def ratio(self, gap: int, EI: Number) -> Math:
        """EI₀/EI in numbers."""
        if gap in self.structure.rigid:
            return Math()
        return self.quotient(EI, self.structure.EI(gap))

    def quotient(self, above: Number, below: Number) -> Math:
        """Of two stiffnesses. Multiples of the user's own EI are divided as the numbers that they are."""
        own_EI = self.structure.own_EI
        if own_EI and not is_plain(own_EI.value):
            above, below = above / own_EI.value, below / own_EI.value
        if below == 1:
            return self.number(above)
        return self.number(above) / self.number(below)

    def weighted(self, math: Math, weight: Number) -> Math:
        """The formula times a weight such as EI₀/EI. A weight of 1 is left out."""
        return math if weight == 1 else math * self.number(weight)

    def substituted(self, working: Working | Function) -> Math:
        """A formula with its operands put in."""
        operands = {
            name: self.polynomial(operand.terms) if isinstance(operand, Curve) else self.number(operand)
            for name, operand in working.operands.items()
        }
        written = cast("Math", working.formula(**operands))
        if isinstance(working, Function):
            return written
        written = self.weighted(written, working.weight)
        if isinstance(working, Integral):
            written = integral(self.number(working.start), self.number(working.end), written, self.comma)
            return written if working.divisor is None else lift(1) / self.number(working.divisor) * written
        return written

    def operand(self, name: str) -> Math:
        """m1 and m2 are m′ and m″, since m₁ is the moment of a unit state."""
        letter = name.rstrip("12")
        special = {"EI": self.EI, "C": self.applied_couple} | {end: self.EI * self.symbol(end) for end in "αβ"}
        return special.get(name) or self.symbol(letter, mark=_END_MARKS[name.removeprefix(letter)])

    def general(self, calculation: Calculation) -> Math:
        """A formula in the names of its operands."""
        symbols = {name: self.operand(name) for name in calculation.operands}
        return cast("Math", calculation.formula(**symbols))
