"""Dimensions, and the exact size of a unit in the file's own units. Pint loads when a unit appears."""

import re
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from gerber.algebra.numbers import ONE, PI
from gerber.model.structure import Units


class Dimension(NamedTuple):
    """Powers of force, length and temperature. `other` is not 0 for what they cannot make, such as mass."""

    force: int = 0
    length: int = 0
    temperature: int = 0
    other: int = 0

    def times(self, factor: "Dimension", power: int = 1) -> "Dimension":
        return Dimension(*(mine + theirs * power for mine, theirs in zip(self, factor)))

    def describe(self, units: Units) -> str:
        template = _DESCRIPTIONS.get(self, "a quantity of another dimension")
        return template.format(F=units.force, L=units.length)


PURE = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
MOMENT = Dimension(1, 1)
INTENSITY = Dimension(1, -1)
RIGIDITY = Dimension(1, 2)
TEMPERATURE = Dimension(temperature=1)
EXPANSION = Dimension(temperature=-1)

_DESCRIPTIONS = {
    PURE: "a pure number or an angle",
    FORCE: "a force ({F})",
    LENGTH: "a length ({L})",
    MOMENT: "a moment, force × length ({F}·{L})",
    INTENSITY: "a force per length ({F}/{L})",
    RIGIDITY: "a bending stiffness, force × length² ({F}·{L}²)",
    TEMPERATURE: "a temperature difference (K)",
    EXPANSION: "an expansion per degree of temperature (1/K)",
    Dimension(1, -2): "a pressure, force per length²",
}

# What engineers mean by these, where Pint knows another meaning or none.
_MEANINGS = {
    "lb": "lbf",
    "lbs": "lbf",
    "kips": "kip",
    "klf": "kip/ft",
    "plf": "lbf/ft",
    "ksf": "kip/ft**2",
    "psf": "lbf/ft**2",
    "KN": "kN",
    "kn": "kN",
    "°C": "K",
    "degC": "K",
    "°F": "degR",
    "degF": "degR",
}
_JOINED_MOMENT = re.compile(r"([kKM]?N|kip|lbf?)(mm|cm|m|ft|in)([234]?)")
_POWERED = re.compile(r"(mm|cm|m|ft|in)([234])")
_COMMON = {FORCE: ("kN", "N", "MN", "kip", "lbf", "lb"), LENGTH: ("m", "cm", "mm", "ft", "in")}
_SPELLED_OUT = {"meter": "m", "metre": "m", "foot": "ft", "feet": "ft", "inch": "in", "inches": "in", "kips": "kip"}


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(non_int_type=Fraction)


@cache
def _in_si(name: str) -> tuple[Fraction, Dimension] | None:
    # Nearly every single letter is some unit (L a litre, P a poise), but is far likelier an undeclared name.
    if len(name) == 1 and name not in "mNK":
        return None
    spelling = _MEANINGS.get(name, name)
    if joined := _JOINED_MOMENT.fullmatch(name):
        spelling = f"{_MEANINGS.get(joined[1], joined[1])}*{joined[2]}**{joined[3] or 1}"
    elif powered := _POWERED.fullmatch(name):
        spelling = f"{powered[1]}**{powered[2]}"
    try:
        quantity = _registry().Quantity(ONE, spelling).to_base_units()
        size = Fraction(quantity.magnitude)
    except Exception:  # Pint raises many kinds of error over a word it does not know
        return None
    powers = dict(quantity.dimensionality)
    if not powers:  # a constant such as "pi" or "e", or "nan"
        return None
    mass, length, time, heat = (int(powers.pop(f"[{n}]", 0)) for n in ("mass", "length", "time", "temperature"))
    return size, Dimension(mass, length - mass, heat, time + 2 * mass + 100 * len(powers))


def measure(name: str, units: Units, in_degrees: bool) -> tuple[Fraction, Dimension] | None:
    """The size of a unit in the file's units, and its dimension. None if it is no unit."""
    if name in ("°", "deg", "degree", "degrees"):
        return (ONE if in_degrees else PI / 180), PURE
    if name in ("rad", "mrad"):
        return (180 / PI if in_degrees else ONE) / (1000 if name == "mrad" else 1), PURE
    if name in units:
        return ONE, FORCE if name == units.force else LENGTH
    found, force, length = _in_si(name), _in_si(units.force), _in_si(units.length)
    if not (found and force and length):
        return None
    size, dimension = found
    return size / force[0] ** dimension.force / length[0] ** dimension.length, dimension


def base_unit(typed: str, dimension: Dimension) -> str | None:
    """The standard spelling of a unit of force or length, or None if it is not one."""
    typed = _SPELLED_OUT.get(typed.lower(), typed)
    for common in _COMMON[dimension]:
        if typed.lower() == common.lower() and typed not in ("mN", "Mm"):
            return common
    found = _in_si(typed) if typed.isidentifier() else None
    return typed if found and found[1] == dimension else None
