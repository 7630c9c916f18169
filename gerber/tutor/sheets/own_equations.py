"""A student's own equation of equilibrium, read as a sum of terms."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gerber.algebra.numbers import Number, difference
from gerber.analysis.actions import Name
from gerber.messages import sentence
from gerber.reading.expressions.tokens import BadValue
from gerber.reading.keywords import match_name
from gerber.reading.raw_values import quoted
from gerber.reading.suggestions import unknown
from gerber.tutor.sheets.question_names import TABLES, Names, spelling
from gerber.tutor.sheets.typed_values import number_spellings

_SUM = re.compile(r"(?:Σ|∑|sum)?(?:F?(?P<axis>[XYZVH])|M[@(]?(?P<pivot>.+?)\)?)(?:=0)?", re.IGNORECASE)
_NAME = re.compile(r"[^\W\d]\w*(?:,[A-Za-z]\b)?['′″]*")
_MOST_TERMS = 60


class OwnTerm(NamedTuple):
    """On the left side of "= 0". With a `name`, its value is for each unit of that force."""

    text: str
    name: Name | None
    value: Number


class OwnEquation(NamedTuple):
    """For the body between two points: the moments about the `pivot`, or else the sum of forces."""

    key: str
    text: str
    ends: tuple[int, int]
    pivot: int | None
    axial: bool
    terms: Sequence[OwnTerm]


def is_an_equation(path: Sequence[str]) -> bool:
    """Under [equations], or named as in DE.M_D and DE.Y."""
    if len(path) > 1:
        return TABLES.get(path[0]) == "equations"
    return bool(re.fullmatch(r".+\.(?:[XY]|M_(?!m(?:ax|in)$).+)", path[0]))


def read_equation(names: Names, path: Sequence[str], text: str) -> OwnEquation:
    """Raises BadValue."""
    structure = names.exercise.structure
    body, _, entry = ".".join(path[1:] or path).rpartition(".")
    first, last = names.ends(body) if body else (0, structure.last)
    spans = {(own.first, own.last) for own in names.exercise.analysis.bodies.values()}
    if (first, last) not in spans and not {first, last} <= {0, structure.last, *structure.releases}:
        raise BadValue(unknown("part", body, names.exercise.analysis.parts))

    found = _SUM.fullmatch(spelling(entry))
    point = match_name(found["pivot"], structure.names) if found and found["pivot"] else None
    if not found or not (found["axis"] or point):
        raise BadValue(sentence("name an equation X, Y, or M_ and the point that its moments are about"))
    axial = (found["axis"] or "").upper() in ("X", "H")
    key = f"{structure.stretch_name(first, last)}.{f'M_{point}' if point else 'X' if axial else 'Y'}"

    left, right, *_ = [*re.split("[=≈]", re.sub(r"^.*:|⇒.*|=>.*", "", number_spellings(text, ",")[0])), "0"]
    terms = [*_terms(names, left, 1), *_terms(names, right, -1)]
    if not any(term.name for term in terms):
        raise BadValue(sentence("the equation must hold a force by its name, as in V_A*4 - 10*2 = 0"))
    return OwnEquation(key, text, (first, last), structure.index[point] if point else None, axial, terms)


def _terms(names: Names, side: str, sign: int) -> Iterator[OwnTerm]:
    texts = _split(side.replace("−", "-"))
    if len(texts) > _MOST_TERMS:
        raise BadValue(sentence("the equation has more than {count} terms", count=_MOST_TERMS))
    for text in texts:
        forces = {}
        for typed in _NAME.findall(text):
            if not names.exercise.scope.declares(typed) and (question := names.force(typed)) and question.name:
                forces[typed] = question.name
        constant = _value(names, text, dict.fromkeys(forces, 0))
        slopes = {
            typed: difference(_value(names, text, dict.fromkeys(forces, 0) | {typed: 1}), constant) for typed in forces
        }
        at_two = _value(names, text, dict.fromkeys(forces, 2))
        if difference(at_two, constant + 2 * sum(slopes.values())):
            raise BadValue(sentence("in {term} two forces are multiplied", term=quoted(text)))
        shown = text.lstrip("+- ")
        yield from (OwnTerm(shown, forces[typed], slope * sign) for typed, slope in slopes.items() if slope)
        if constant:
            yield OwnTerm(shown, None, constant * sign)


def _value(names: Names, text: str, values: dict[str, int]) -> Number:
    put_in = _NAME.sub(lambda found: f"({values[found[0]]})" if found[0] in values else found[0], text)
    return names.exercise.scope.number(put_in, None)


def _split(side: str) -> list[str]:
    """At each + and − that stands outside brackets and follows a term."""
    terms, depth = [""], 0
    for character in side.strip():
        depth += {"(": 1, ")": -1}.get(character, 0)
        if (
            character in "+-"
            and not depth
            and re.search(r"[^-+*/·×^\s]\s*$", terms[-1])
            and not re.search(r"\d[eE]$", terms[-1])
        ):
            terms.append("")
        terms[-1] += character
    return [term.strip() for term in terms if term.strip()]
