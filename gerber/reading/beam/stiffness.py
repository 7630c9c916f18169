"""EI along the beam: one value, or one for each stretch."""

import math
import re
from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby
from typing import Any, NamedTuple

from gerber.algebra.numbers import ONE, Number
from gerber.messages import Message, sentence
from gerber.model.loads import Heat, Load
from gerber.model.structure import OwnEI
from gerber.reading.beam.own_stiffness import Multiples, as_multiples
from gerber.reading.beam.places import Places
from gerber.reading.beam.values import UNREAD, Values
from gerber.reading.expressions.dimensions import RIGIDITY
from gerber.reading.expressions.scope import Scope, UnknownName
from gerber.reading.expressions.tokens import BadValue
from gerber.reading.files.toml_text import inline
from gerber.reading.keywords import folded
from gerber.reading.problems import Where
from gerber.reading.raw_values import quoted

_RIGID = ("rigid", "infinite", "infinity", "inf")
_STIFFNESS_NAME = re.compile(r"(?<![^\W\d])(?:EI|EJ|E|I)(?:_?[0-9]+)?\b")
_CONSTANT = re.compile(r"(?:E[IJ] *= *)?(?:[ck]onst\w*|cte|sta[łl]a|пост\w*|uniform)\.?", re.IGNORECASE)
LEAVE_OUT_A_CONSTANT = Message("A beam with no EI has the same stiffness throughout, so leave this line out")


class Stiffness(NamedTuple):
    """On each gap either the `values` of EI or, where the user's own EI has no value, its `multiples`."""

    values: tuple[Number, ...] | None = None
    multiples: tuple[Number, ...] | None = None
    own_EI: OwnEI | None = None
    rigid: frozenset[int] = frozenset()


def read_stiffness(
    file: dict[str, Any], step_slots: list[tuple[int, ...]] | None, places: Places, values: Values
) -> Stiffness:
    """`step_slots` are the places of the stretches of EI, if it has any."""
    if "EI" not in file:
        return Stiffness()
    typed = [file["EI"]] if step_slots is None else [table.get("value") for table in file["EI"]]
    multiples = as_multiples([raw for raw in typed if not is_rigid(raw, values.scope)], values.scope)
    read = partial(_value, values=values, multiples=multiples)
    if step_slots is None:
        by_gap = (read(file["EI"], ("EI",)),) * (len(places.x) - 1)
    else:
        by_gap = _steps(file["EI"], step_slots, places, read)

    own_EI = multiples.own_EI if multiples else None
    unit = own_EI.value if own_EI else next((value for value in by_gap if value is not None), ONE)
    rigid = frozenset([gap for gap, value in enumerate(by_gap) if value is None])
    numbers = tuple([unit if value is None else value for value in by_gap])
    if multiples and not multiples.has_value:
        return Stiffness(multiples=numbers, own_EI=own_EI, rigid=rigid)
    return Stiffness(values=numbers, own_EI=own_EI, rigid=rigid)


def is_constant(raw: Any) -> bool:
    """Whether it says no more than that EI is the same throughout, as in EI = const."""
    return isinstance(raw, str) and bool(_CONSTANT.fullmatch(raw.strip()))


def is_rigid(raw: Any, scope: Scope) -> bool:
    if not isinstance(raw, str) or scope.declares(raw.strip()):
        return False
    return raw.strip() == "∞" or folded(raw) in _RIGID


def _value(raw: Any, where: Where, values: Values, multiples: Multiples | None) -> Number | None:
    """None stands for rigid."""
    if is_rigid(raw, values.scope):
        return None
    if multiples and not multiples.has_value:
        return multiples.factors[raw]
    if advice := _advice(raw, values.scope):
        values.problems.add(where, advice)
        return UNREAD
    return values.positive(raw, RIGIDITY, where)


def _advice(raw: Any, scope: Scope) -> str | None:
    """For the slips that only a stiffness invites."""
    if is_constant(raw) and not scope.declares(raw.strip()):
        return str(LEAVE_OUT_A_CONSTANT)
    if isinstance(raw, float) and raw == math.inf:
        return sentence('∞ is not a finite number. For a stretch that does not bend write "rigid", with the quotes')
    names = [name for name in dict.fromkeys(_STIFFNESS_NAME.findall(str(raw))) if not scope.declares(name)]
    if not names:
        return None
    try:
        scope.read(raw, RIGIDITY)
    except UnknownName as error:
        if error.name in names:
            return sentence(
                "{name} is not declared. To work with the letter, write this line above the first heading: "
                "symbols = {symbols}. Or put a number in its place",
                name=quoted(error.name),
                symbols=inline([*scope.symbols, *names]),
            )
    except BadValue:
        pass  # reading it again reports this
    return None


def refuse_heat_on_rigid(loads: Sequence[Load], rigid: frozenset[int], values: Values) -> None:
    if not rigid:
        return
    for load in loads:
        if isinstance(load, Heat) and not rigid.isdisjoint(range(load.first, load.last)):
            values.problems.add(
                ("loads", load.number),
                sentence("temperature cannot curve a rigid stretch. End the load before it, or give it an EI"),
            )


def _steps(
    tables: list[dict[str, Any]],
    slots: list[tuple[int, ...]],
    places: Places,
    read: Callable[[Any, Where], Number | None],
) -> tuple[Number | None, ...]:
    problems, names = places.problems, places.names
    by_gap: dict[int, Number | None] = {}
    all_placed = True
    for item, (table, ends) in enumerate(zip(tables, slots), 1):
        where = ("EI", item)
        if "value" not in table:
            problems.add(where, sentence("value is missing. Write {{ from = ..., to = ..., value = ... }}"))
        value = read(table.get("value", 1), (*where, "value"))
        indices = [index for slot in ends if (index := places.index[slot]) is not None]
        if len(indices) < 2:
            all_placed = False
            continue
        first, last = sorted(indices)
        if first == last:
            problems.add(
                where, sentence("the stretch has zero length: from and to are both {point}", point=names[first])
            )
        if twice := [gap for gap in range(first, last) if gap in by_gap]:
            problems.add(
                where,
                sentence(
                    "EI is given twice from {start} to {end}. Move an end",
                    start=names[twice[0]],
                    end=names[twice[-1] + 1],
                ),
            )
        by_gap.update(dict.fromkeys(range(first, last), value))
    for covered, run in groupby(range(len(names) - 1), by_gap.__contains__):
        if all_placed and not covered:
            gaps = list(run)
            start, end = names[gaps[0]], names[gaps[-1] + 1]
            problems.add(
                ("EI",),
                sentence(
                    "there is a gap: no value from {start} to {end}. The stretches must cover the whole beam",
                    start=start,
                    end=end,
                ),
            )
    return tuple(by_gap.get(gap, UNREAD) for gap in range(len(names) - 1))
