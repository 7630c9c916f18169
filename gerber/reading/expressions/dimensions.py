"""The dimensions that values have."""

from typing import NamedTuple

from gerber.messages import Message, sentence
from gerber.model.structure import Units


class Dimension(NamedTuple):
    """Powers of force, length and temperature. `other` is not 0 for what they cannot make, such as mass."""

    force: int = 0
    length: int = 0
    temperature: int = 0
    other: int = 0

    def times(self, factor: "Dimension", power: int = 1) -> "Dimension":
        """The dimension of a product. A `power` of −1 divides by the factor."""
        return Dimension(*(mine + theirs * power for mine, theirs in zip(self, factor)))

    def describe(self, units: Units) -> str:
        """In words, for a message: "a force (kN)"."""
        descriptions = {
            PURE: Message("a pure number or an angle"),
            FORCE: Message("a force ({unit})", unit=units.force),
            LENGTH: Message("a length ({unit})", unit=units.length),
            MOMENT: Message("a moment, force × length ({unit})", unit=units.moment),
            INTENSITY: Message("a force per length ({unit})", unit=units.intensity),
            RIGIDITY: Message("a bending stiffness, force × length² ({unit})", unit=units.stiffness),
            TEMPERATURE: Message("a temperature difference (K, °C or °F)"),
            EXPANSION: Message("an expansion per degree of temperature (1/K)"),
            PRESSURE: Message("a pressure, force per length²"),
        }
        return str(descriptions[self]) if self in descriptions else sentence("a quantity of another dimension")


PURE = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
MOMENT = Dimension(force=1, length=1)
INTENSITY = Dimension(force=1, length=-1)
PRESSURE = Dimension(force=1, length=-2)
RIGIDITY = Dimension(force=1, length=2)
TEMPERATURE = Dimension(temperature=1)
EXPANSION = Dimension(temperature=-1)
