"""One answer as a student types it: with units, a decimal comma, a direction word or an arrow."""

import re
from typing import Any, NamedTuple

from gerber.algebra.numbers import ZERO
from gerber.algebra.polynomial import Terms
from gerber.messages import sentence
from gerber.reading.expressions.dimensions import FORCE, LENGTH, MOMENT, PURE, RIGIDITY, Dimension
from gerber.reading.expressions.scope import Scope, UnknownName
from gerber.reading.expressions.tokens import BadValue
from gerber.reading.raw_values import quoted
from gerber.tutor.questions import Exercise, Question, Value
from gerber.tutor.sheets.direction_words import readings_in_english

_DATE = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[-. ]+[A-Z][a-z]{2}|[A-Z][a-z]{2}-\d\d|\d\d?[/.]\d\d?[/.]20\d\d")
_UPWARD = {r"up(?:wards?)?|[↑⬆]": 1, r"down(?:wards?)?|[↓⬇]": -1}
_TURNING = {r"ccw|acw|(?:counter|anti)[- ]?clockwise|[↺⟲↶]": 1, r"cw|clockwise|[↻⟳↷]": -1}
_SAGGING = {"sagging": 1, "hogging": -1}
_TENSION = {"(?:in )?tension|tensile": 1, "(?:in )?compression|compressive": -1}
# By the letter of the answer: each word, and its sign with us.
_DIRECTIONS = {
    "V": _UPWARD,
    "H": {r"(?:to the )?right(?:wards?)?|->|[→➡]": 1, r"(?:to the )?left(?:wards?)?|<-|[←⬅]": -1},
    "M": _TURNING | _SAGGING,
    "N": _TENSION,
    "S": _TENSION,
    "w": {words: -sign for words, sign in _UPWARD.items()},
    "slope": {words: -sign for words, sign in _TURNING.items()},
    "end": {words: -sign for words, sign in _TURNING.items()},
}


class Typed(NamedTuple):
    """Its readings, the likeliest first. With a direction word they have our sign, whatever the sheet's."""

    values: list[Value]
    is_directed: bool = False


def typed_value(exercise: Exercise, question: Question, raw: Any) -> Typed:
    """Raises BadValue."""
    if not isinstance(raw, str | int | float) and not hasattr(raw, "denominator"):
        raise BadValue(sentence("expected a number or a formula"))
    if isinstance(raw, str) and _DATE.fullmatch(raw.strip()):
        raise BadValue(sentence("a spreadsheet has turned it into a date. Format the cells as text, and type it again"))
    sign, texts, percent = 0, [raw], 0
    if isinstance(raw, str):
        text, sign = _without_any_direction(question, re.sub(r"^.*[=≈]", "", raw.strip().rstrip(";")))
        if question.table == "distribution_factors":
            text, percent = re.subn(r"\s*[%％]\s*$", "", text)
        if question.kind in ("movement", "load term") and not _is_a_declared_EI(exercise):
            text = re.sub(r"/\s*\(?E[IJ](?:_?[0₀])?\)?", "", text)
        if question.kind == "function" and "x" not in text:  # other courses call it z or ξ, and х is Cyrillic
            text = re.sub(
                r"(?<![^\W\d])[zξх](?![^\W\d_₀-₉])",
                lambda found: found[0] if exercise.scope.declares(found[0]) else "x",
                text,
            )
        texts = number_spellings(_with_a_plain_x(exercise.scope, text), exercise.course.decimal)

    found = [terms for text in texts for terms in _readings(exercise.scope, text, _dimension(exercise, question))]
    if question.kind == "function":
        return Typed([tuple(c * (sign or 1) for c in terms) for terms in found], bool(sign))
    if len(found[0]) > 1:
        raise BadValue(sentence("this answer is one value, so x cannot stand in it"))
    values = [(terms[0] if terms else ZERO) * (sign or 1) / (100 if percent else 1) for terms in found]
    return Typed(
        values + [value / factor for factor in _other_scales(exercise, question) for value in values], bool(sign)
    )


def _is_a_declared_EI(exercise: Exercise) -> bool:
    """Otherwise a movement is asked times EI, and may be typed over EI."""
    return exercise.scope.declares(exercise.structure.EI_name or "EI")


def number_spellings(text: str, decimal: str) -> list[str]:
    """11,765 may have a decimal comma. In a course with a decimal point it may also be in thousands."""
    doubtful = r"(?<![\d.,])([1-9]\d{0,2}),(\d{3})(?![\d.,])"
    as_decimal, as_whole = re.sub(doubtful, r"\1.\2", text), re.sub(doubtful, r"\1\2", text)
    return [as_decimal] if decimal == "," or as_decimal == text else [as_decimal, as_whole]


def _without_any_direction(question: Question, text: str) -> tuple[str, int]:
    """In English, or in the language that is spoken."""
    readings = (_without_direction(question, reading) for reading in readings_in_english(text))
    return next((found for found in readings if found[1]), (text, 0))


def _without_direction(question: Question, text: str) -> tuple[str, int]:
    is_a_couple = question.table in ("reactions", "hinges")
    for words, sign in _DIRECTIONS.get(question.letter, {}).items():
        if question.letter == "M" and words in _TURNING and not is_a_couple:
            continue
        pattern = rf"[(\[]?(?:(?<![^\W\d])|(?=\W))(?:{words})(?:(?<=\W)|(?![^\W\d]))[)\]]?"
        rest, count = re.subn(rf"^\s*{pattern}|,?\s*{pattern}\s*$", "", text, flags=re.IGNORECASE)
        if count and not (is_a_couple and words in _SAGGING):
            return rest, sign
        if count:  # a clamp's couple sags the beam when it turns toward it from the right
            return rest, sign if question.point else -sign
    return text, 0


def _with_a_plain_x(scope: Scope, text: str) -> str:
    """x₂, x_2 and x2 are the x of the segment. Beside a plain x, x2 may be a square that lost its ^."""
    numbered = r"(?<![^\W\d])x(?:_?[₀-₉]+|_\d+" + ("" if re.search(r"x(?![\d_₀-₉])", text) else r"|\d+") + ")"
    return re.sub(numbered, lambda found: found[0] if scope.declares(found[0]) else "x", text)


def _dimension(exercise: Exercise, question: Question) -> Dimension:
    if question.kind == "movement" and exercise.structure.stiffness:
        return LENGTH if question.letter == "w" else PURE
    by_letter = {
        "M": MOMENT,
        "end": MOMENT,
        "x": LENGTH,
        "θ": RIGIDITY,
        "slope": RIGIDITY,
        "w": RIGIDITY.times(LENGTH),
        "": PURE,
    }
    return by_letter.get(question.letter, FORCE)


def _other_scales(exercise: Exercise, question: Question) -> list[int]:
    """A load term may hold the equation's 6, and a bare deflection may be in millimetres or inches."""
    if question.kind == "load term":
        return [6]
    return [exercise.structure.units.deflection[1]] if question.letter == "w" and exercise.structure.stiffness else []


def _readings(scope: Scope, raw: Any, dimension: Dimension) -> list[Terms]:
    """The value, and its other reading if "1/2x" or the like allows two."""
    try:
        value, reading = scope.read(raw, dimension)
    except UnknownName as error:
        raise BadValue(sentence("{name} is no number, unit or letter of this beam", name=quoted(error.name))) from None
    try:
        is_doubtful = isinstance(raw, str) and "/" in raw
        return (
            [value.terms, scope.measured(raw, False, reading._replace(tight=True)).terms]
            if is_doubtful
            else [value.terms]
        )
    except BadValue:
        return [value.terms]
