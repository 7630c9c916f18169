"""Typed values that are valid but probably not what was meant. Each warning gives the other spelling."""

import contextlib
import re
from collections.abc import Iterator
from fractions import Fraction

from gerber.algebra.numbers import PI, Inexact, Number, is_plain, short_text
from gerber.messages import Message
from gerber.reading.expressions.dimensions import FORCE, PURE, Dimension
from gerber.reading.expressions.scope import Reading, Scope
from gerber.reading.expressions.spelling import QUOTES, standard_form, with_a_point_for_the_apostrophe
from gerber.reading.expressions.tokens import BadValue
from gerber.reading.expressions.unit_table import RARE, TABLE, in_full, spellings
from gerber.reading.raw_values import quoted

_WORD = re.compile(r"[^\W\d]\w*")
_TRIGONOMETRY = re.compile(r"(?:sin|sen|cos|(?<!a)(?<!arc)(?:tan|tg)) *\(((?:[^()]|\([^()]*\))*)\)")


def about_text(text: str, dimension: Dimension | None, reading: Reading, scope: Scope) -> Iterator[Message]:
    yield from _ignored_marks(text, reading)
    yield from _apostrophe(text, scope)
    yield from _shadowed_units(text, dimension, scope)
    yield from _unlikely_units(text, dimension, scope)
    yield from _grouping(text, scope)
    for argument in _TRIGONOMETRY.findall(text):
        with contextlib.suppress(BadValue):
            yield from about_angle(argument, scope.number(argument, PURE, in_degrees=True))


def about_angle(raw: object, degrees: Number) -> Iterator[Message]:
    """An angle that looks like a slope, or like radians: a simple multiple of π, or a small number with decimals."""
    if not is_plain(degrees) or not degrees or re.search("°|deg|rad|tan", str(raw)):
        return
    if abs(degrees) < 2 * PI and (slope := re.fullmatch(r" *(-?[0-9.]+) */ *([0-9.]+) *", str(raw))):
        yield Message(
            "the angle {typed} is read in degrees, as {value}°. For a line that rises {rise} in {run} to the right "
            'write "atan({rise}/{run})", and to the left "180 - atan({rise}/{run})"',
            typed=quoted(raw),
            value=f"{float(degrees):.4g}",
            rise=slope[1],
            run=slope[2],
        )
        return
    if isinstance(degrees, Inexact):
        multiple = Fraction(degrees) / Fraction(PI)
        is_in_radians = abs(multiple - multiple.limit_denominator(360)) < Fraction(1, 10**30)
    else:
        is_in_radians = abs(degrees) < 2 * PI and Fraction(degrees * 10).denominator > 1
    if is_in_radians:
        yield Message(
            "the angle {typed} is read in degrees, as {value}°. For radians write {other}",
            typed=quoted(raw),
            value=f"{float(degrees):.4g}",
            other=quoted(f"({raw}) rad"),
        )


def about_intensity(text: str, value: Number) -> Iterator[Message]:
    """Two end values, typed so that they make one number."""
    number = r"([0-9]+(?:\.[0-9]+)?)"
    if ends := re.fullmatch(rf" *{number} *[-–−] *{number} *([^\W\d][^-+]*)?", text):
        start, end, unit = ends.groups()
        yield Message(
            "{typed} is read as a subtraction, a uniform load of {value}. For a load that runs from one value to "
            "the other write {other}",
            typed=quoted(text),
            value=short_text(value),
            other=f'["{start} {unit}", "{end} {unit}"]' if unit else f"[{start}, {end}]",
        )


def _ignored_marks(text: str, reading: Reading) -> Iterator[Message]:
    bare = text.strip().strip(QUOTES)
    if reading.literally and bare != text.strip():
        yield Message(
            "the mark in {typed} does not fit here as feet or inches, so the value is read as {bare}. "
            "Write it without the mark, or with its unit",
            typed=text.strip(),
            bare=quoted(bare),
        )


def _apostrophe(text: str, scope: Scope) -> Iterator[Message]:
    with_a_point = with_a_point_for_the_apostrophe(text)
    if with_a_point and scope.units.length not in ("ft", "in"):
        yield Message(
            "the apostrophe in {typed} is read as feet. If it marks decimals, write {other}",
            typed=quoted(text),
            other=quoted(with_a_point),
        )


def _shadowed_units(text: str, dimension: Dimension | None, scope: Scope) -> Iterator[Message]:
    words = _WORD.findall(text)
    for word in dict.fromkeys(word for word in words if word in TABLE and scope.declares(word)):
        space = " *" if word == "m" or len(word) > 1 else " +"  # 2k and 3t are ordinary algebra
        after_number = re.search(rf"[0-9]{space}{re.escape(word)}\b", text)
        among_units = any(other in spellings() and not scope.declares(other) for other in words)
        other = re.sub(rf"(?<![^\W\d]){re.escape(word)}\b", in_full(word), text)
        if (after_number or among_units) and _has_dimension(other, dimension, scope):
            yield Message(
                "in {typed}, {name} is the name that the file declares, not the unit. For the unit write {other}",
                typed=quoted(text),
                name=word,
                other=quoted(other),
            )


def _has_dimension(text: str, dimension: Dimension | None, scope: Scope) -> bool:
    try:
        value, _ = scope.read(text, dimension)
    except BadValue:
        return False
    return value.dimension == dimension or (dimension is None and not value.loose)


def _unlikely_units(text: str, dimension: Dimension | None, scope: Scope) -> Iterator[Message]:
    words = _WORD.findall(text)
    units = [word for word in words if word in spellings() and not scope.declares(word)]
    for word in units:
        if word in RARE:
            yield Message(
                "{unit} is read as it is spelt, which differs from {likely} by a factor of a billion. "
                "If that was meant, write {other}",
                unit=word,
                likely=RARE[word],
                other=quoted(text.replace(word, RARE[word])),
            )
    if units == [text.strip()] and not any(map(scope.declares, text)):
        yield Message(
            "{typed} is read as one of that unit. If it is a name, declare it under given or symbols",
            typed=quoted(text),
        )
    bare_k = re.fullmatch(r" *([-0-9.,]+) *([kK]) *", text)
    if (
        bare_k
        and dimension == FORCE
        and not scope.declares(bare_k[2])
        and scope.units.force not in ("kip", "lb", "lbf")
    ):
        yield Message(
            "{typed} is read in kips. For kilonewtons write {other}", typed=quoted(text), other=f'"{bare_k[1]} kN"'
        )
    weights = [word for word in words if word in ("t", "tonne", "tonnes", "kg") and not scope.declares(word)]
    if weights and re.search(r"\* *(?:9[.,]8\d*|g) *$", text):
        with contextlib.suppress(BadValue):
            if not scope.read(text, dimension)[1].literally:
                yield Message(
                    "in {typed}, {unit} is a weight already, so gravity counts twice. Leave the last factor out",
                    typed=quoted(text),
                    unit=weights[0],
                )


def _grouping(text: str, scope: Scope) -> Iterator[Message]:
    if re.search(r"[0-9] *(?:ft|feet|foot)(?: +- *|- +)[0-9.]+ *in", standard_form(text, literally=True)):
        yield Message(
            "{typed} is read as a subtraction. For feet and inches write {other}",
            typed=quoted(text),
            other=quoted(re.sub(r"(ft|feet|foot) *[-–−] *", r"\1 ", text)),
        )
    if pair := re.fullmatch(r" *[(\[]([0-9]+),([0-9]+)[)\]] *", text):
        yield Message(
            "{typed} is read as the one number {value}. A load that varies needs from, to and {other}",
            typed=quoted(text),
            value=f"{pair[1]}.{pair[2]}",
            other=f"[{pair[1]}, {pair[2]}]",
        )
    for found in re.finditer(r"(?<=[^\W\d]|\))(?:\^[0-9]|[²³⁴])? */ *([0-9]+)([^\W\d]\w*)", text):
        if scope.declares(found[2]) or all(map(scope.declares, found[2])):
            yield Message(
                "in {typed} only {number} divides, and {name} multiplies. To divide by both write {other}",
                typed=quoted(text),
                number=found[1],
                name=found[2],
                other=quoted(f"{text[: found.start(1)]}({found[1]}{found[2]}){text[found.end() :]}"),
            )
