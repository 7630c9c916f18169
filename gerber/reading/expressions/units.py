"""The size of a unit in the file's own units. Pint is loaded only for a unit that the table lacks."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from functools import cache
from typing import Any

from gerber.algebra.numbers import ONE, PI
from gerber.model.structure import Units
from gerber.reading.expressions.dimensions import Dimension
from gerber.reading.expressions.unit_table import Unit, lookalikes, spellings

_DEGREES = ("°", "deg", "degree", "degrees", "grad", "grados", "graus", "stopni", "град", "градусов")
_RADIANS = {"rad": ONE, "radian": ONE, "radians": ONE, "рад": ONE, "mrad": ONE / 1000, "milliradian": ONE / 1000}
_MASSES = ("tonne", "tonnes", "pound", "pounds")  # forces in the table, but masses in Pint
_KEPT_AS_TYPED = ("lb", "tf", "kp")
_kept_from_pint: ContextVar[frozenset[str]] = ContextVar("kept_from_pint", default=frozenset())


def angle_size(word: str, in_degrees: bool) -> Fraction | None:
    """Of a unit of angle, in degrees or else in radians."""
    if word.lower() in _DEGREES:
        return ONE if in_degrees else PI / 180
    if word.lower() in _RADIANS:
        return _RADIANS[word.lower()] * (180 / PI if in_degrees else ONE)
    return None


def size_in(unit: Unit, units: Units) -> Fraction:
    force, length = unit_named(units.force), unit_named(units.length)
    assert force and length
    return unit.size / force.size**unit.dimension.force / length.size**unit.dimension.length


def unit_named(word: str, literally: bool = False) -> Unit | None:
    """A word that only resembles a common unit is left to its look-alikes, unless it is taken `literally`."""
    if word in spellings() and not (literally and word in _MASSES):
        return spellings()[word]
    return from_pint(word) if literally or not lookalikes(word) else None


def base_unit(typed: str, dimension: Dimension) -> str | None:
    """The standard spelling of a unit of force or length, or None if it is not one."""
    exact = spellings().get(typed)
    units = [exact] if exact and exact.dimension == dimension else lookalikes(typed)
    if fitting := [unit for unit in units if unit.dimension == dimension and typed.lower() != "kg"]:
        return typed.lower() if typed.lower() in _KEPT_AS_TYPED else max(fitting, key=lambda unit: unit.size).symbol
    found = from_pint(typed) if typed.isidentifier() else None
    return typed if found and found.dimension == dimension else None


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(non_int_type=Fraction)


@contextmanager
def without_pint_for(words: Iterable[str]) -> Iterator[None]:
    """Meanwhile these words are units only if the table has them."""
    token = _kept_from_pint.set(frozenset(words))
    try:
        yield
    finally:
        _kept_from_pint.reset(token)


def from_pint(word: str) -> Unit | None:
    # Nearly every single letter is some unit (L a litre, P a poise), but is far likelier an undeclared name.
    if len(word) == 1 or word in _kept_from_pint.get():
        return None
    return _asked_of_pint(word)


@cache
def _asked_of_pint(word: str) -> Unit | None:
    import pint

    registry = _registry()
    try:
        one, zero = (registry.Quantity(Fraction(size), word).to_base_units() for size in (1, 0))
        size = Fraction(one.magnitude) - Fraction(zero.magnitude)  # one step, on a scale with an offset too
    except (pint.PintError, ValueError, TypeError, ArithmeticError):  # no unit, or one with no exact size
        return None
    powers = dict(one.dimensionality)
    if not powers:  # a constant such as "pi"
        return None
    mass, length, time, heat = (int(powers.pop(f"[{n}]", 0)) for n in ("mass", "length", "time", "temperature"))
    return Unit(word, size, Dimension(mass, length - mass, heat, time + 2 * mass + 100 * len(powers)))
