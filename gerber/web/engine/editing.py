"""The edits that need the reader: a file opened, and a value typed with units or letters."""

import base64
import re
from bisect import bisect_right
from copy import deepcopy
from fractions import Fraction
from typing import Any

from gerber.algebra.numbers import Number, exact_text, known_sign
from gerber.errors import GerberError
from gerber.messages import sentence
from gerber.model.symbols import GREEK
from gerber.reading.beam.beam_file import ReadBeam, resolve
from gerber.reading.beam.declarations import read_scope
from gerber.reading.expressions.dimensions import LENGTH
from gerber.reading.expressions.scope import Scope, UnknownName
from gerber.reading.expressions.tokens import BadValue
from gerber.reading.files import loading as files
from gerber.reading.files.toml_text import plain, toml_text
from gerber.reading.problems import Problems
from gerber.reading.queries.quantities import read_place
from gerber.reading.raw_values import texts_in
from gerber.web.engine.requests import Reply, Request

_MOST_NEW_LETTERS = 6
_FINEST_SHARE = 4  # quarters
_WORDS = ("title", "units", "case", "side", "type", "direction")  # keys whose values are no expressions


def opened(request: Request) -> Reply:
    """The mapping in a file's bytes, or in the text of the page's own view of it."""
    fields = request.fields
    content = base64.b64decode(fields["content"]) if "content" in fields else fields["text"].encode(errors="replace")
    mapping = files.parsed(content, str(fields.get("name", "beam.toml"))).mapping
    if not isinstance(mapping, dict):
        raise GerberError(sentence("the key points is missing. Add it, as in points = {{ A = 0, B = 4 }}"))
    return {"beam": plain(mapping)}


def as_text(request: Request) -> Reply:
    """The file of a beam that cannot be read as it stands."""
    return {"text": toml_text(request.fields["beam"])}


def with_named_places(beam: ReadBeam) -> dict[str, Any]:
    """The same beam with a point at every place, so that the page can move things by name."""
    structure, mapping = beam.structure, beam.as_typed()
    names, points = dict(zip(structure.x, structure.names)), dict(mapping["points"])

    def named(place: Any) -> str:
        if isinstance(place, str) and place in structure.index:
            return place
        name = names[read_place(place, structure, beam.scope)]
        points.setdefault(name, place)
        return name

    mapping["supports"] = {named(place): support for place, support in mapping.get("supports", {}).items()}
    for key in {"hinges", "sliders"} & mapping.keys():
        mapping[key] = list(map(named, mapping[key]))
    tables = list(mapping.get("loads", ()))
    if isinstance(mapping.get("EI"), list):
        tables += mapping["EI"]
    for table in tables:
        table |= {key: named(table[key]) for key in ("at", "from", "to") if key in table}
    return mapping | {"points": {name: points.get(name, _typed(x)) for x, name in names.items()}}


def _typed(value: Number) -> Any:
    return plain(exact_text(value) if not hasattr(value, "denominator") else value)


def typed(request: Request) -> Reply:
    """The beam with a new value at a `path`, or a new length for a `gap`. A new letter in it stays a letter."""
    mapping, text = deepcopy(request.fields["beam"]), str(request.fields["text"]).strip()
    path = request.fields.get("path", ["points"])
    if path[-1] not in _WORDS and path[0] not in _WORDS:
        _declare_letters(mapping, text)
    if "gap" in request.fields:
        _resize(mapping, int(request.fields["gap"]), text)
    else:
        _put(mapping, path, _as_number(text) if path[-1] not in _WORDS and path[0] not in _WORDS else text)

    others = " ".join(texts_in([value for key, value in mapping.items() if key not in ("symbols", "title")]))
    if "symbols" in mapping:
        mapping["symbols"] = [name for name in mapping["symbols"] if name in others]
    return {"beam": mapping}


def placed(request: Request) -> Reply:
    """The beam with a point at each place, and the x that each is drawn at.

    A place is typed, with units or letters. On a beam in letters it may be the x of a tap, which takes the nearest
    simple share of its segment.
    """
    mapping, raws = deepcopy(request.fields["beam"]), request.fields["places"]
    for text in (raw for raw in raws if isinstance(raw, str) and raw.strip() not in mapping["points"]):
        _declare_letters(mapping, text)
    beam = resolve(mapping)
    places = [
        _tapped(beam, raw) if not isinstance(raw, str) else read_place(raw, beam.structure, beam.scope) for raw in raws
    ]

    structure = beam.structure.with_points(places)
    typed_points = with_named_places(beam)
    points = {name: typed_points["points"].get(name, _typed(x)) for name, x in zip(structure.names, structure.x)}
    return {
        "beam": typed_points | {"points": points},
        "points": dict(zip(structure.names, map(float, structure.x))),
        "x": [float(place) for place in places],
    }


def _tapped(beam: ReadBeam, x: float) -> Number:
    structure = beam.structure
    gap = min(max(bisect_right([float(own) for own in structure.x], x) - 1, 0), structure.last - 1)
    share = Fraction((x - float(structure.x[gap])) / float(structure.gaps[gap])).limit_denominator(_FINEST_SHARE)
    return structure.x[gap] + structure.gaps[gap] * min(max(share, Fraction(0)), Fraction(1))


def _as_number(text: str) -> Any:
    if re.fullmatch(r"-?\d{1,15}", text):
        return int(text)
    return float(text) if re.fullmatch(r"-?\d{1,9}\.\d{1,6}", text) else text


def _put(mapping: dict[str, Any], path: list[Any], value: Any) -> None:
    """An empty text takes the key away."""
    table: Any = mapping
    for key in path[:-1]:
        if isinstance(table, dict) and isinstance(table.setdefault(key, {}), str):
            table[key] = {"type": table[key]}  # a support gets its first option
        table = table[key]
    if value == "" and isinstance(table, dict) and path[0] != "points":
        table.pop(path[-1], None)
    else:
        table[path[-1]] = value


def _scope(mapping: dict[str, Any]) -> Scope:
    """Of the names and units alone, so that a fault elsewhere does not stand in the way."""
    problems = Problems()
    scope = read_scope(deepcopy(mapping), problems, False)
    problems.check()
    return scope


def _declare_letters(mapping: dict[str, Any], text: str) -> None:
    has_a_letter = re.search(r"[^\W\d]", text)
    if not has_a_letter:
        return
    for _letter in range(_MOST_NEW_LETTERS):
        try:
            _scope(mapping).read(text, None)
        except UnknownName as error:
            is_a_digit = error.name in "Oo" and re.search(r"\d[Oo]|[Oo]\d", text)  # 1O for 10
            if (re.fullmatch(r"[^\W\d]\d?|EI", error.name) or error.name in GREEK) and not is_a_digit:
                mapping["symbols"] = [*mapping.get("symbols", ()), error.name]
                continue
        except BadValue:
            pass  # it is told when the beam is read
        return


def _resize(mapping: dict[str, Any], gap: int, text: str) -> None:
    """All that lies to the right moves along."""
    scope, names = _scope(mapping), list(mapping["points"])
    try:
        length = scope.number(text, LENGTH)
        x = [scope.number(place, LENGTH) for place in mapping["points"].values()]
        if known_sign(length) in (0, -1):
            raise BadValue(sentence("a length must be more than zero"))
    except BadValue as error:
        fault = GerberError(str(error))
        fault.problems = [(("gap",), str(error))]
        raise fault from None
    for name, place in zip(names[gap + 1 :], x[gap + 1 :]):
        mapping["points"][name] = _typed(place - x[gap + 1] + x[gap] + length)
