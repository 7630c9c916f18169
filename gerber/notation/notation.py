"""The symbols, units and values of one beam."""

from functools import cached_property

from gerber.algebra.numbers import Number, is_plain
from gerber.analysis.actions import Name
from gerber.model.quantity import Quantity
from gerber.model.structure import Structure
from gerber.notation.math import Math, equation, symbol, word
from gerber.notation.values import Precision

_LONGEST_SUBSTITUTED = 40


class Notation:
    def __init__(self, structure: Structure, precision: Precision) -> None:
        self.structure, self.precision = structure, precision
        self.names, self.in_letters = structure.names, structure.alphabet is not None
        self.n, self.polynomial = precision.number, precision.polynomial

    @cached_property
    def EI(self) -> Math:
        """The symbol of the reference stiffness."""
        stiffness, alphabet = self.structure.stiffness, self.structure.alphabet
        taken = alphabet and "EI" in alphabet.names and (not stiffness or stiffness[0] != alphabet.letter("EI"))
        return symbol("EI", index=0) if taken or (stiffness and len(set(stiffness)) > 1) else symbol("EI")

    def name(self, name: Name) -> Math:
        if name.number:
            return symbol(name.letter, index=name.number)
        plain = symbol(name.letter, self.names[name.point], mark=name.mark)
        return self.EI * plain if name.letter in "wθ" else plain

    def signed_name(self, name: Name, sign: int) -> Math:
        return self.name(name) if sign > 0 else -self.name(name)

    def quantity(self, quantity: Quantity) -> Math:
        if not quantity.at_section:
            return symbol(quantity.letter, quantity.place)
        side = quantity.side_mark.replace("-", "−")
        name = symbol("w", mark="′") if quantity.letter == "slope" else symbol(quantity.letter)
        return name.of(word(quantity.place + side))

    def unit(self, letter: str) -> str:
        """Of the quantity with this letter. Deflections and slopes are those multiplied by EI."""
        if self.in_letters:
            return ""
        units = self.structure.units
        return {
            "M": units.moment,
            "x": units.length,
            "q": units.intensity,
            "θ": units.stiffness,
            "EI": units.stiffness,
            "w": f"{units.moment}³",
        }.get(letter, units.force)

    def length(self, value: Number) -> Math:
        return self.n(value).with_unit(self.unit("x"))

    def result(self, name: Math, value: Number, unit: str, *working: Math | None) -> Math:
        """name = working = value, and its decimal too if the value prints as a fraction."""
        shown = self.n(value)
        decimal = self.precision.decimal(value) if is_plain(value) and not self.in_letters else shown
        return equation(name, *working, shown, decimal, unit=unit)

    def known(self, name: Name, value: Number, sign: int = 1) -> Math:
        """An earlier result, as it enters an equation: its value, or its name if that is a long formula."""
        shown = self.n(value)
        if self.in_letters and len(str(shown)) > _LONGEST_SUBSTITUTED:
            return self.signed_name(name, sign)
        return shown

    def solved(self, name: Name, value: Number, *working: Math | None) -> Math:
        return self.result(self.name(name), value, self.unit(name.letter), *working)

    def movement(self, letter: str) -> tuple[Math, str, int]:
        """How w or the slope is shown: its symbol, its unit, and the factor to that unit."""
        name = symbol("w", mark="" if letter == "w" else "′")
        if not self.structure.stiffness:
            return symbol("EI") * name, self.unit("w" if letter == "w" else "θ"), 1
        if self.in_letters:
            return name, "", 1
        return (name, *self.structure.units.deflection) if letter == "w" else (name, "rad", 1)

    def shown(self, letter: str) -> tuple[Math, str, int]:
        return self.movement(letter) if letter in ("w", "slope") else (symbol(letter), self.unit(letter), 1)

    def generic(self, formula: Math) -> Math | None:
        """A formula in our own letters, unless they could be taken for the beam's."""
        return None if self.in_letters else formula
