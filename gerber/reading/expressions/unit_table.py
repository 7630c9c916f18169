"""The spellings of the common units, and the exact size of each in newtons, metres and kelvins."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from gerber.reading.expressions.dimensions import FORCE, INTENSITY, LENGTH, PRESSURE, TEMPERATURE, Dimension


class Unit(NamedTuple):
    symbol: str
    size: Fraction
    dimension: Dimension
    is_us: bool = False


_GRAVITY = Fraction("9.80665")
_INCH = Fraction("0.0254")
_FOOT = 12 * _INCH
_POUND = Fraction("0.45359237") * _GRAVITY
_KIP = 1000 * _POUND

# Each row has the standard symbol first. Its second spelling is a word, for use where a letter has taken the symbol.
_METRIC = [
    ("m metre meter metres meters м", Fraction(1), LENGTH),
    ("dm decimetre decimeter дм", Fraction(1, 10), LENGTH),
    ("cm centimetre centimeter centimetres centimeters см", Fraction(1, 100), LENGTH),
    ("mm millimetre millimeter millimetres millimeters мм", Fraction(1, 1000), LENGTH),
    ("N newton newtons Н", Fraction(1), FORCE),
    ("mN millinewton", Fraction(1, 1000), FORCE),
    ("daN decanewton", Fraction(10), FORCE),
    ("kN kilonewton kilonewtons KN kn кН", Fraction(10**3), FORCE),
    ("MN meganewton meganewtons МН", Fraction(10**6), FORCE),
    ("kgf kilopond kp кгс", _GRAVITY, FORCE),
    ("t tonne tonnes tf т тс", 1000 * _GRAVITY, FORCE),
    ("Mp megapond", 1000 * _GRAVITY, FORCE),
    ("Pa pascal Па", Fraction(1), PRESSURE),
    ("kPa kilopascal кПа", Fraction(10**3), PRESSURE),
    ("MPa megapascal МПа", Fraction(10**6), PRESSURE),
    ("GPa gigapascal ГПа", Fraction(10**9), PRESSURE),
    # A temperature here is always a difference, so a scale's offset plays no part.
    ("K kelvin °C celsius centigrade degC degreeC °K °С", Fraction(1), TEMPERATURE),
]
_US = [
    ("in inch inches", _INCH, LENGTH),
    ("ft foot feet", _FOOT, LENGTH),
    ("yd yard yards", 3 * _FOOT, LENGTH),
    ("lbf pounds pound lb lbs", _POUND, FORCE),
    ("kip kips kipf k", _KIP, FORCE),
    ("plf", _POUND / _FOOT, INTENSITY),
    ("klf", _KIP / _FOOT, INTENSITY),
    ("psi", _POUND / _INCH**2, PRESSURE),
    ("ksi", _KIP / _INCH**2, PRESSURE),
    ("psf", _POUND / _FOOT**2, PRESSURE),
    ("ksf", _KIP / _FOOT**2, PRESSURE),
    ("°F fahrenheit degF degreeF", Fraction(5, 9), TEMPERATURE),
]
TABLE = {
    spelling: Unit(spellings.split()[0], size, dimension, rows is _US)
    for rows in (_METRIC, _US)
    for spellings, size, dimension in rows
    for spelling in spellings.split()
}
# Rightly spelt, but far likelier a slip of the shift key. Each stands with the unit that was probably meant.
RARE = {"Mm": "mm", "mPa": "MPa", "mN": "MN"}
_RARE_UNITS = {
    "Mm": Unit("Mm", Fraction(10**6), LENGTH),
    "nm": Unit("nm", Fraction(1, 10**9), LENGTH),
    "mPa": Unit("mPa", Fraction(1, 1000), PRESSURE),
}
_JOINED_FORCES = ("N", "daN", "kN", "KN", "MN", "kgf", "kp", "t", "tf", "Mp", "lb", "lbf", "lbs", "kip", "kips")
_JOINED_LENGTHS = ("m", "cm", "mm", "in", "ft")


def _product(force: Unit, length: Unit, power: int) -> Unit:
    dimension = force.dimension.times(LENGTH, power)
    return Unit(f"{force.symbol}·{length.symbol}^{power}", force.size * length.size**power, dimension, length.is_us)


def _compounds() -> Iterator[tuple[str, Unit]]:
    """Units written as one word: cm4, kNm, kNm2, ftlb."""
    pure = Unit("1", Fraction(1), Dimension())
    for length in (*_JOINED_LENGTHS, "м", "см", "мм"):
        forces = _JOINED_FORCES if length.isascii() else ("Н", "кН", "МН", "т", "тс")
        for digit in ("", "2", "3", "4"):
            power = int(digit or 1)
            if digit:
                yield length + digit, _product(pure, TABLE[length], power)
            for force in forces:
                yield force + length + digit, _product(TABLE[force], TABLE[length], power)
        for force in forces:
            if force not in ("N", "tf") and TABLE[force].is_us == TABLE[length].is_us:  # their m is milli
                yield length + force, _product(TABLE[force], TABLE[length], 1)


@cache
def spellings() -> dict[str, Unit]:
    """Every word that is a common unit as it stands."""
    return dict(_compounds()) | _RARE_UNITS | TABLE


@cache
def _by_lower_case() -> dict[str, set[Unit]]:
    found = {
        "c": {TABLE["°C"]},
        "f": {TABLE["°F"]},
        **{word: {TABLE["m"]} for word in ("ml", "mb", "lfm")},  # the running metre in French, Polish and German
        "kg": {TABLE["kgf"]},
        "кг": {TABLE["kgf"]},
        "kft": {_product(TABLE["kip"], TABLE["ft"], 1)},
        "kin": {_product(TABLE["kip"], TABLE["in"], 1)},
    }
    for spelling, unit in spellings().items():
        if spelling not in _RARE_UNITS:
            found.setdefault(spelling.lower(), set()).add(unit)
    return found


def lookalikes(word: str) -> list[Unit]:
    """The units that a word may stand for if its letter case is ignored."""
    return sorted(_by_lower_case().get(word.lower(), ()))


def in_full(word: str) -> str:
    """The unit's name as a word: "metre" for "m"."""
    names = [spelling for spelling, unit in TABLE.items() if unit == TABLE[word]]
    return next((name for name in names[1:] if name != word), names[0])
