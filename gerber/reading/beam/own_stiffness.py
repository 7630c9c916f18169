"""Stiffnesses that are typed as multiples of the user's own, such as "1.5EI", "2I" and "EJ0/2"."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from gerber.algebra.numbers import ONE, Number, is_plain, known_sign
from gerber.model.structure import OwnEI
from gerber.reading.expressions.dimensions import RIGIDITY
from gerber.reading.expressions.scope import Scope
from gerber.reading.expressions.tokens import BadValue

_NAME = re.compile(r"(?<![^\W\d])(?P<modulus>E *[*·]? *)?(?P<inertia>[IJ])(?P<zero>_?[0₀])?(?!\w)")
_WORD = re.compile(r"[^\W\d]\w*")
_CYRILLIC_E = "Е"
_LARGEST_RATIO = 1000  # a larger number before a bare I is Young's modulus


class Multiples(NamedTuple):
    """The user's own EI, and the factor of it in each text. `has_value` says that the file declares it."""

    own_EI: OwnEI
    factors: dict[str, Number]
    has_value: bool


def as_multiples(typed: Sequence[Any], scope: Scope) -> Multiples | None:
    """None unless all of these stiffnesses are multiples of the same one."""
    if not typed or not all(isinstance(text, str) for text in typed):
        return None
    factors: dict[str, Number] = {}
    names = []
    meant: set[tuple[bool, Number | None]] = set()  # EI and EJ are the same stiffness, but EI0 is another
    for text in dict.fromkeys(typed):
        try:
            found = _the_name_in(text.replace(_CYRILLIC_E, "E"))
            factors[text] = _factor(found.string, found, scope)
            names.append(_standard_name(found))
            meant.add((bool(found["zero"]), _declared_value(found, scope)))
        except BadValue:
            return None
    if len(meant) > 1:
        return None
    name = names[0]
    _, value = meant.pop()
    if value is None:
        return Multiples(OwnEI(name, ONE), factors, has_value=False)
    return Multiples(OwnEI(name, value), factors, has_value=True)


def _the_name_in(text: str) -> re.Match[str]:
    names = list(_NAME.finditer(text))
    if len(names) != 1:
        raise BadValue
    return names[0]


def _standard_name(found: re.Match[str]) -> str:
    """A ratio of moments of inertia is one of stiffnesses, so I stands for EI."""
    return "E" + found["inertia"] + ("0" if found["zero"] else "")


def _factor(text: str, found: re.Match[str], scope: Scope) -> Number:
    """What the name is multiplied by. Raises BadValue unless that is all that the text does with it."""
    before, after = text[: found.start()], text[found.end() :]
    if "E" in _WORD.findall(f"{before} {after}"):
        raise BadValue
    once, _ = scope.read(f"{before}(1){after}", None)
    twice, _ = scope.read(f"{before}(2){after}", None)
    factor = once.number()
    if once.dimension or twice.number() != 2 * factor or known_sign(factor) != 1:
        raise BadValue
    if not found["modulus"] and is_plain(factor) and factor > _LARGEST_RATIO:
        raise BadValue
    return factor


def _declared_value(found: re.Match[str], scope: Scope) -> Number | None:
    """None if the file declares no part of the name. Raises BadValue if it declares only a part."""
    inertia = found["inertia"] + (found["zero"] or "")
    if not found["modulus"] and inertia in scope.given:
        raise BadValue  # a given I is a moment of inertia, and no stiffness
    parts = [*_WORD.findall(found[0]), inertia, "E"]
    if not any(map(scope.declares, parts)):
        return None
    return scope.number(found[0], RIGIDITY)
