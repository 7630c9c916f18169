"""Warnings about a beam as a whole: keys that strayed under a heading, and sizes that suggest another unit."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from gerber.algebra.numbers import Number, is_plain, short_text
from gerber.messages import Message
from gerber.model.loads import Heat
from gerber.model.structure import Structure
from gerber.reading import thousands
from gerber.reading.beam.values import Values
from gerber.reading.expressions.dimensions import LENGTH
from gerber.reading.expressions.unit_table import spellings
from gerber.reading.keywords import Vocabulary
from gerber.reading.problems import AboutUnits, Where
from gerber.reading.raw_values import texts_in

_LONGEST_LIKELY_GAP = 200  # metres
_Found = Iterator[tuple[Where, Message]]


def check_plausibility(file: Mapping[str, Any], keys: Vocabulary, structure: Structure, values: Values) -> None:
    for where, message in (
        *_stray_keys(file, keys),
        *_unstated_units(file, structure, values),
        *_movements(file, structure, values),
        *_temperatures(file, structure, values),
        *_spacings(structure),
        *thousands.in_values(file),
    ):
        values.problems.warn(where, message)


def _spacings(structure: Structure) -> _Found:
    """Such as one in millimetres. A length in letters has no size to judge by."""
    if not structure.train:
        return
    length = structure.x[-1] - structure.x[0]
    for number, spacing in enumerate(structure.train.spacings, 1):
        if is_plain(length) and is_plain(spacing.least) and spacing.least > 10 * length:
            doubt = Message(
                "this is over ten times the beam's length. A bare number is in {unit}", unit=structure.units.length
            )
            yield ("train", "spacings", number), doubt


def _is_used(name: str, file: Mapping[str, Any]) -> bool:
    texts = texts_in(
        [list(file["supports"]), *(value for key, value in file.items() if key not in ("title", "symbols", "course"))]
    )
    return any(name in text for text in texts)


def _stray_keys(file: Mapping[str, Any], keys: Vocabulary) -> _Found:
    for name in file["points"]:
        if len(name) > 1 and keys.get(name) and not _is_used(name, file):
            advice = Message(
                "{name} is read as a point, since it stands under [points]. For the key {name}, move its line "
                "above the first heading",
                name=name,
            )
            yield ("points", name), advice
    given = file.get("given", {})
    for name in given:
        if keys.get(name) and keys.get(name) not in file and not _is_used(name, file):
            advice = Message(
                "{name} is a given value that nothing uses. For the key {name}, move its line out of given and "
                "above the first heading",
                name=name,
            )
            yield ("given", name), advice
    if "EI" not in file and all(name in given and not _is_used(name, file) for name in ("E", "I")):
        yield ("given",), Message('E and I are given, but nothing uses them. For the stiffness add EI = "E*I"')


def _unstated_units(file: Mapping[str, Any], structure: Structure, values: Values) -> _Found:
    stated = file.get("units", {})
    if len(stated) == 2:
        return
    places = [*file["points"].values(), *(load.get(key) for load in file["loads"] for key in ("at", "from", "to"))]
    has_bare_place = any(type(place) in (int, float) and place for place in places)
    has_bare_load = any(
        type(load.get(key)) in (int, float) for load in file["loads"] for key in ("down", "up", "cw", "ccw", "force")
    )
    falls_back = (has_bare_place and "length" not in stated) or (has_bare_load and "force" not in stated)
    us_unit = falls_back and _first_us_unit(file, values)
    if us_unit:
        in_pounds = any(re.search(r"lb|plf|psf|pound|#", text) for text in texts_in(file["loads"]))
        advice = Message(
            "the file uses {unit}, but its bare numbers are read in {force} and {length}. If they are in US units "
            'too, write units = {{ force = "{likely}", length = "ft" }}, or "{other}" for the force',
            unit=us_unit,
            likely="lb" if in_pounds else "kip",
            other="kip" if in_pounds else "lb",
            force=structure.units.force,
            length=structure.units.length,
        )
        yield (), AboutUnits.like(advice)
    elif "length" not in stated and has_bare_place and not structure.alphabet:
        length = structure.x[-1] - structure.x[0]
        if length > _LONGEST_LIKELY_GAP * (len(structure.supports) + 1):
            advice = Message(
                "the beam is read as {length} m long. If its numbers are millimetres, write "
                'units = {{ force = "N", length = "mm" }} for loads in N and N/mm, or "kN" for kN and kN/mm',
                length=short_text(length),
            )
            yield ("points",), AboutUnits.like(advice)


def _first_us_unit(file: Mapping[str, Any], values: Values) -> str | None:
    loads = [{key: value for key, value in load.items() if key not in ("case", "side")} for load in file["loads"]]
    for text in dict.fromkeys(texts_in([file.get("units", {}), file["points"], loads])):
        if text in file["points"]:
            continue
        if re.search(r"""[0-9]['’′"”″](?![0-9]{3})""", text):
            return "ft"
        for word in re.findall(r"[^\W\d]+", text):
            unit = spellings().get(word.lower())
            if unit and unit.is_us and not unit.dimension.temperature and not values.scope.declares(word):
                return str(word)
    return None


def _is_bare(raw: Any, value: Number, values: Values) -> bool:
    """Whether a value other than zero was typed with no unit."""
    return bool(value) and is_plain(value) and values.scope.read(raw, None)[0].dimension is None


def _movements(file: Mapping[str, Any], structure: Structure, values: Values) -> _Found:
    length = structure.x[-1] - structure.x[0]
    for name, table in file["supports"].items():
        if not isinstance(table, Mapping):
            continue
        if "settlement" in table and is_plain(length):
            settlement = values.scope.number(table["settlement"], LENGTH)
            small_unit, factor = structure.units.deflection
            if _is_bare(table["settlement"], settlement, values) and factor > 1:
                a_hand_deep = values.scope.number("0.15 metre", LENGTH)
                if abs(settlement) > min(length / 10, max(length / 100, a_hand_deep)):
                    advice = Message(
                        "{value} is read as {value} {unit}, on a beam of {length} {unit}. If {value} {small} was "
                        'meant, write settlement = "{value} {small}"',
                        value=short_text(settlement),
                        unit=structure.units.length,
                        length=short_text(length),
                        small=small_unit,
                    )
                    yield ("supports", name, "settlement"), advice
        if "rotation" in table:
            rotation = values.scope.number(table["rotation"], None)
            if _is_bare(table["rotation"], rotation, values) and abs(rotation) * 10 >= 1:
                advice = Message(
                    '{value} is read in radians. For degrees write rotation = "{value}°"', value=short_text(rotation)
                )
                yield ("supports", name, "rotation"), advice


def _temperatures(file: Mapping[str, Any], structure: Structure, values: Values) -> _Found:
    length = structure.x[-1] - structure.x[0]
    for load in structure.loads:
        if not isinstance(load, Heat):
            continue
        table, where = file["loads"][load.number - 1], ("loads", load.number)
        if is_plain(length) and _is_bare(table["depth"], load.depth, values) and load.depth > length:
            advice = Message(
                "{value} is read as {value} {unit}, more than the beam is long. If {value} {small} was meant, write "
                'depth = "{value} {small}"',
                value=short_text(load.depth),
                unit=structure.units.length,
                small=structure.units.deflection[0],
            )
            yield (*where, "depth"), advice
        if _is_bare(table["alpha"], load.alpha, values) and load.alpha > 1:
            advice = Message(
                "{value} is read as the strain for one degree. For millionths write alpha = {value}e-6",
                value=short_text(load.alpha),
            )
            yield (*where, "alpha"), advice
        for marked, other, value in (("dT", "alpha", load.alpha), ("alpha", "dT", load.dT)):
            in_fahrenheit = re.search(r"(?:°|deg\w*|/|\d) *F\b|℉|ahrenheit", str(table[marked]))
            if in_fahrenheit and _is_bare(table[other], value, values):
                advice = Message(
                    "{marked} is in °F, but {other} has no unit and is read with kelvins. For °F write {other} = {fix}",
                    marked=marked,
                    other=other,
                    fix=f'"{table[other]}{"/" if other == "alpha" else " "}°F"',
                )
                yield (*where, other), advice
