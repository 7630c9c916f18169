"""The names that commands give to results: V_B, M@C, Q@7.5-."""

import re

from gerber.algebra.numbers import Number, Undecided, short_text
from gerber.errors import GerberError
from gerber.model.quantity import Quantity
from gerber.model.structure import Structure
from gerber.reading.fields import match_name, quoted, unknown


def read_quantity(text: str, structure: Structure) -> Quantity:
    typed = str(text).strip().replace("−", "-")
    if section := re.fullmatch(r"([NQMW]|slope)\s*@\s*(.+?)\s*([-+]?)", typed, re.IGNORECASE):
        letter = section[1].upper() if section[1] in "nqmNQM" else section[1].lower()
        place, side = section[2], section[3]
        if place + side in structure.index:
            place, side = place + side, ""
        x = read_place(place, structure)
        label = structure.names[structure.x.index(x)] if match_name(place, structure.names) else place
        return Quantity(letter, label, x, True, {"-": "left", "+": "right"}.get(side))  # type: ignore[arg-type]
    if force := re.fullmatch(r"([HVM])_(.+)", typed, re.IGNORECASE):
        letter, name = force[1].upper(), match_name(force[2].strip(), structure.names)
        if name is None:
            raise GerberError(f"{typed}: {unknown('point', force[2], structure.names)}")
        index = structure.index[name]
        passed = {"hinge": "HV", "slider": "HM"}.get(structure.releases.get(index, ""), "")
        if not (letter in passed or getattr(structure.supports.get(index), f"holds_{letter}", False)):
            advice = f". For the bending moment there, write M@{name}" if letter == "M" else ""
            raise GerberError(f"{typed}: no support or release at {name} holds {letter}{advice}")
        return Quantity(letter, name, structure.x[index], False)
    raise GerberError(
        f"cannot read the quantity {quoted(text)}. Write a reaction or hinge force as V_B or M_A, "
        "and a value at a section as M@C, Q@7.5 or Q@B-"
    )


def read_place(raw: object, structure: Structure) -> Number:
    """The x of a point's name or an expression, which must lie on the beam."""
    if isinstance(raw, str):
        raw = raw.strip()
        declared = structure.alphabet.names if structure.alphabet else ()
        raw = (raw not in declared and match_name(raw, structure.names)) or raw
    try:
        x = structure.place(raw)
    except GerberError:
        if isinstance(raw, str) and raw.isidentifier():
            raise GerberError(unknown("point", raw, structure.names)) from None
        raise
    try:
        if not structure.x[0] <= x <= structure.x[-1]:
            extent = f"x = {short_text(structure.x[0])} to {short_text(structure.x[-1])}"
            raise GerberError(f"x = {short_text(x)} is off the beam, which runs from {extent}")
        sorted([*structure.x, x])
    except Undecided:
        raise GerberError(f"where x = {x} lies depends on the letters: give them values") from None
    return x
