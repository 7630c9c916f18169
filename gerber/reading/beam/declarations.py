"""The `units`, `given` and `symbols` of a file, which every other value is read with."""

import re
from typing import Any

from gerber import limits
from gerber.algebra.numbers import as_fraction, is_plain, short_text
from gerber.messages import Message, sentence
from gerber.model.structure import Units
from gerber.reading import doubts
from gerber.reading.expressions.dimensions import FORCE, LENGTH
from gerber.reading.expressions.scope import RESERVED, Scope
from gerber.reading.expressions.tokens import BadValue
from gerber.reading.expressions.units import base_unit
from gerber.reading.keywords import Vocabulary
from gerber.reading.problems import Problems
from gerber.reading.raw_values import items, quoted

_UNIT_KEYS = Vocabulary("force length")
_BASE_UNITS = {
    "force": (FORCE, Message("{typed} is not a unit of force. Use one such as kN, N or kip")),
    "length": (LENGTH, Message("{typed} is not a unit of length. Use one such as m, mm or ft")),
}
_NAME = re.compile(r"[^\W\d]\w*")


def read_scope(file: dict[str, Any], problems: Problems, literally: bool) -> Scope:
    units = _units(file, problems) if "units" in file else Units()
    given: dict[str, Any] = {}
    symbols: list[str] = []
    if "given" in file:
        given = file["given"] = problems.named(file["given"], ("given",))
    if "symbols" in file:
        symbols = file["symbols"] = list(dict.fromkeys(problems.text(s, ("symbols",)) for s in items(file["symbols"])))
    for key, names in (("given", given), ("symbols", symbols)):
        for name in names:
            if name in RESERVED:
                problems.add(
                    (key,),
                    sentence(
                        "{typed} has a meaning of its own in expressions. Choose another name", typed=quoted(name)
                    ),
                )
            elif not (_NAME.fullmatch(name) and name.isidentifier()):
                problems.add(
                    (key,),
                    sentence("{typed} is not a name. Use letters, digits and _, a letter first", typed=quoted(name)),
                )
    if len(symbols) > limits.LETTERS:
        problems.add(("symbols",), sentence("more letters than the limit of {limit}", limit=limits.LETTERS))
        problems.check()
    scope = Scope(units, given, _in_book_order([name for name in symbols if name.isidentifier()], file), literally)
    if given:
        _read_given(scope, problems)
    return scope


def _units(file: dict[str, Any], problems: Problems) -> Units:
    table = file["units"] = problems.table(file["units"], _UNIT_KEYS, ("units",))
    for key, (dimension, complaint) in _BASE_UNITS.items():
        if key in table:
            typed = problems.text(table.pop(key), ("units", key))
            if unit := base_unit(typed, dimension):
                table[key] = unit
            else:
                problems.add(("units", key), sentence(complaint.template, typed=quoted(typed)))
    return Units(**table)


def _in_book_order(symbols: list[str], file: dict[str, Any]) -> list[str]:
    """Loads before lengths, as in wL²."""
    points = file.get("points") if symbols else None
    positions = [raw for raw in points.values() if isinstance(raw, str)] if isinstance(points, dict) else []
    lengths = set(_NAME.findall(" ".join(positions)))
    return sorted(symbols, key=lambda name: name in lengths)


def _read_given(scope: Scope, problems: Problems) -> None:
    """Check every given value, and hand the letters theirs."""
    in_numbers = Scope(scope.units, scope.given, (), scope.literally)
    for name in scope.given:
        try:
            reading = scope.check_given(name)
            if isinstance(text := scope.given[name], str):
                for doubt in doubts.about_text(text, None, reading, scope):
                    problems.warn(("given", name), doubt)
            if scope.alphabet and name in scope.symbols:
                value = in_numbers.number(name, None)
                if not is_plain(value) or value <= 0:
                    raise BadValue(
                        sentence("a name in symbols must be positive, but is {value}", value=short_text(value))
                    )
                scope.alphabet.given[name] = as_fraction(value)
        except BadValue as error:
            problems.add(("given", name), str(error))
