"""The unit of each quantity, and headings that carry it."""

from __future__ import annotations

from typing import NamedTuple

from gerber.notation.math import Math
from gerber.notation.phrases import Inline
from gerber.notation.subjects.names import NameNotation
from gerber.notation.units import spelt


class Shown(NamedTuple):
    """How a function is shown: its symbol, its unit, and the factor to that unit."""

    name: Math
    unit: str
    factor: int = 1


class UnitNotation(NameNotation):
    in_letters: bool  # the beam has a letter, if only EI
    _has_units: bool

    def unit(self, letter: str) -> str:
        """Of the quantity with this letter. Deflections and slopes are those multiplied by EI."""
        if not self._has_units:
            return ""
        units = self.structure.units
        by_letter = {
            "M": units.moment,
            "end": units.moment,
            "": "",
            "x": units.length,
            "q": units.intensity,
            "θ": units.stiffness if self.has_EI else "rad",
            "EI": units.stiffness,
            "w": f"{units.moment}³" if self.has_EI else units.length,
            "φ": "rad",
            "κ": f"/{units.length}",
            "k_rot": f"{units.moment}/rad",
        }
        return spelt(by_letter.get(letter, units.force))

    @property
    def settlement_unit(self) -> tuple[str, int]:
        """The small unit for movements, such as mm, and the factor to it. In letters the factor is 1."""
        if self.in_letters:
            return self.unit("x"), 1
        unit, factor = self.structure.units.deflection
        return spelt(unit), factor

    def shown(self, letter: str) -> Shown:
        """For the function with this letter. Where EI has no value, w and the slope are shown times EI."""
        if letter not in ("w", "slope"):
            return Shown(self.symbol(letter), self.unit(letter))
        name = self.symbol(letter)
        if not self.structure.stiffness:
            return Shown(self.EI * name, self.unit("w" if letter == "w" else "θ"))
        return Shown(name, *self.settlement_unit) if letter == "w" else Shown(name, self.unit("φ"))

    def heading(self, name: Inline, unit: str) -> Inline:
        """Of a column or an axis."""
        return [name, f" [{unit}]"] if unit else name

    def axis(self, letter: str) -> Inline:
        """The heading of a diagram or a column: M [kN·m]."""
        name, unit, _ = self.shown(letter)
        return self.heading(name, unit)
