"""The pairs of units that the page offers. None of them needs Pint."""

from gerber.model.structure import Units
from gerber.reading.expressions.unit_table import TABLE

_OFFERED = (
    Units("kN", "m"),
    Units("kN", "cm"),
    Units("N", "m"),
    Units("N", "mm"),
    Units("kip", "ft"),
    Units("kip", "in"),
    Units("lb", "ft"),
    Units("lb", "in"),
    Units("t", "m"),
    Units("kgf", "m"),
)
SYSTEMS = {f"{units.force}, {units.length}": units for units in _OFFERED}


def system_of(units: Units) -> str:
    """The name of the pair, however its units are spelt, or "" if it is not offered."""
    wanted = [TABLE.get(unit) for unit in units]
    for name, offered in SYSTEMS.items():
        if [TABLE[unit] for unit in offered] == wanted:
            return name
    return ""
