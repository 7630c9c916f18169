"""Loads: from the words that name a direction to signed numbers."""

import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, cosine, short_text, sine
from gerber.algebra.polynomial import Terms
from gerber.messages import Message, listed, sentence
from gerber.model.loads import Heat, Load, PointLoad, SpreadLoad
from gerber.model.structure import Release
from gerber.reading import doubts
from gerber.reading.beam.advice import separate_loads
from gerber.reading.beam.places import Places
from gerber.reading.beam.values import Values
from gerber.reading.expressions.dimensions import EXPANSION, FORCE, INTENSITY, LENGTH, MOMENT, PURE, TEMPERATURE
from gerber.reading.expressions.scope import WrongDimension
from gerber.reading.expressions.tokens import BadValue
from gerber.reading.files.toml_text import inline
from gerber.reading.keywords import Vocabulary
from gerber.reading.problems import Problems, Where
from gerber.reading.raw_values import is_list, quoted

KEYS = Vocabulary("at from to down up right left force angle cw ccw dT alpha depth side case total")
_SIDES = Vocabulary("left right")
_OPPOSITE = {"up": "down", "left": "right", "cw": "ccw"}
_ALLOWED = {
    "force": frozenset(["at", "down", "up", "right", "left", "side", "case"]),
    "couple": frozenset(["at", "cw", "ccw", "side", "case"]),
    "inclined": frozenset(["at", "force", "angle", "side", "case"]),
    "distributed": frozenset(["from", "to", "down", "up", "right", "left", "case", "total"]),
    "temperature": frozenset(["from", "to", "dT", "alpha", "depth", "case"]),
}
_NEEDS_A_SIDE = {
    "hinge": Message("the couple stands on the hinge at {point}. Say which part takes it: write {left} or {right}"),
    "slider": Message("the force stands on the slider at {point}. Say which part takes it: write {left} or {right}"),
}
_NOT_SIZES = frozenset(["at", "from", "to", "side", "case", "total"])


def kind_of(table: Mapping[str, Any]) -> str:
    if "at" not in table:
        return "temperature" if table.keys() & {"dT", "alpha", "depth"} else "distributed"
    if "cw" in table or "ccw" in table:
        return "couple"
    return "inclined" if "force" in table or "angle" in table else "force"


def add_ends(table: dict[str, Any], where: Where, places: Places) -> tuple[int, ...]:
    """The slots of the places where a load, or a stretch of EI, stands."""
    if is_list(table.get("at")):
        loads = ", ".join(inline(table | {"at": place}) for place in list(table["at"])[:10])
        places.problems.add(where, sentence("at takes one place. For a load at each write {loads}", loads=loads))
        return ()
    if "at" in table:
        return (places.add(table["at"], (*where, "at")),)
    if "from" in table and "to" in table:
        return places.add(table["from"], (*where, "from")), places.add(table["to"], (*where, "to"))
    missing = [key for key in ("from", "to") if key not in table]
    places.problems.add(
        where, sentence("{keys} missing. Say where it stands, with at or with from and to", keys=listed(missing))
    )
    return 0, 0


class LoadReader:
    def __init__(self, values: Values, places: Places, releases: Mapping[int, Release]) -> None:
        self.values, self.places, self.releases = values, places, releases
        self.problems: Problems = values.problems

    def read(self, number: int, table: dict[str, Any], slots: tuple[int, ...]) -> Load | None:
        """The load, or None if something is wrong with it. Keywords in the table get their standard spelling."""
        where, kind, before = ("loads", number), kind_of(table), len(self.problems.found)
        if not table.keys() <= _ALLOWED[kind]:
            self.problems.add(where, _mixed(table, [key for key in table if key not in _ALLOWED[kind]]))
            return None
        if table.keys() <= _NOT_SIZES:
            self.problems.add(where, sentence("the load has no size. Give it one, as in down = 10"))
        if "case" in table:
            table["case"] = self.problems.text(table["case"], (*where, "case"))
        load: Load | None
        if "at" in table:
            load = self._point_load(number, table, self.places.index[slots[0]], where)
        else:
            load = self._stretched_load(number, table, slots, where)
        return load if len(self.problems.found) == before else None

    def _point_load(self, number: int, table: dict[str, Any], at: int | None, where: Where) -> PointLoad | None:
        sizes: dict[str, Number] = {}
        for key in table:
            if key not in _NOT_SIZES and key != "angle":
                size = self._point_size(table, key, where)
                sizes[self._direction(key, table, where)] = -size if key in _OPPOSITE else size
        inclined = self._inclined(table, sizes, where) if "force" in table or "angle" in table else None
        side: Any = None
        if "side" in table:
            side = table["side"] = self.problems.word(table["side"], _SIDES, "side", (*where, "side"))
        if at is None:
            return None
        down, right, ccw = sizes.get("down", 0), sizes.get("right", 0), sizes.get("ccw", 0)
        release = self.releases.get(at)
        if release and "side" not in table and (ccw if release == "hinge" else down):
            options = {side: inline(table | {"side": side}) for side in ("left", "right")}
            self.problems.add(where, sentence(_NEEDS_A_SIDE[release].template, point=self.places.names[at], **options))
        return PointLoad(number, at, down, right, ccw, side if release else None, table.get("case"), inclined)

    def _point_size(self, table: dict[str, Any], key: str, where: Where) -> Number:
        try:
            return self.values.read(table[key], MOMENT if key in ("cw", "ccw") else FORCE, (*where, key))
        except BadValue as error:
            self.problems.add((*where, key), _with_advice(error, table, key, None))
            return 0

    def _direction(self, key: str, table: dict[str, Any], where: Where) -> str:
        if key in _OPPOSITE and _OPPOSITE[key] in table:
            self.problems.add(
                where,
                sentence(
                    "the load is both {one} and {other}. For two loads write {loads}",
                    one=_OPPOSITE[key],
                    other=key,
                    loads=", ".join(map(inline, separate_loads(table))),
                ),
            )
        return _OPPOSITE.get(key, key)

    def _inclined(self, table: dict[str, Any], sizes: dict[str, Number], where: Where) -> tuple[Number, Number] | None:
        if "force" not in table or "angle" not in table:
            rest = {key: value for key, value in table.items() if key not in ("force", "angle")}
            size = table.get("force", 10)
            message = sentence(
                "an inclined force needs both force and angle, in degrees counter-clockwise from +x. For one that "
                "points down write {plain}, which is the same as {inclined}",
                plain=inline(rest | {"down": size}),
                inclined=inline(rest | {"force": size, "angle": 270}),
            )
            self.problems.add(where, message)
            return None
        angle = self.values.number(table["angle"], PURE, (*where, "angle"), in_degrees=True)
        if not isinstance(angle, Fraction):
            self.problems.add((*where, "angle"), sentence("an angle cannot stay a letter. Take it out of symbols"))
            return None
        for doubt in doubts.about_angle(table["angle"], angle):
            self.problems.warn((*where, "angle"), doubt)
        sizes["right"], sizes["down"] = sizes["force"] * cosine(angle), -sizes["force"] * sine(angle)
        return sizes["force"], angle

    def _stretched_load(self, number: int, table: dict[str, Any], slots: tuple[int, ...], where: Where) -> Load | None:
        start, end = (self.places.index[slot] for slot in slots)
        length = self._length(start, end, where)
        first, last = sorted((start or 0, end or 0))
        load: Load | None
        if kind_of(table) == "temperature":
            load = self._heat(number, table, first, last, where)
        else:
            is_total = self._is_total(table, where)
            # With no length there is no load, but its sizes are still read for their own problems.
            down, right = self._intensities(table, length or 1, where, is_total, is_swapped=start != first)
            load = SpreadLoad(number, first, last, down, right, table.get("case"), is_total)
        return load if length else None

    def _length(self, start: int | None, end: int | None, where: Where) -> Number | None:
        """Between the two points, whichever comes first. None if one could not be read, or if they are the same."""
        if start is None or end is None:
            return None
        if start == end:
            self.problems.add(
                where,
                sentence(
                    "the load has zero length: from and to are both {point}. Move one end, or use at for a force",
                    point=self.places.names[start],
                ),
            )
            return None
        reach = self.places.x[end] - self.places.x[start]
        return reach if start < end else -reach

    def _heat(self, number: int, table: dict[str, Any], first: int, last: int, where: Where) -> Heat | None:
        if missing := [key for key in ("dT", "alpha", "depth") if key not in table]:
            self.problems.add(where, sentence("a temperature load also needs {keys}", keys=listed(missing)))
            return None
        dT = self.values.number(table["dT"], TEMPERATURE, (*where, "dT"))
        alpha = self.values.number(table["alpha"], EXPANSION, (*where, "alpha"))
        depth = self.values.positive(table["depth"], LENGTH, (*where, "depth"))
        return Heat(number, first, last, dT, alpha, depth, table.get("case"))

    def _intensities(
        self, table: dict[str, Any], length: Number, where: Where, is_total: bool, is_swapped: bool
    ) -> tuple[Terms, Terms]:
        """Downward and to the right, from the load's left end. `is_swapped` says that `from` is its right end."""
        read = self._spread_out if is_total else self._intensity
        intensities: dict[str, Terms] = {}
        for key in [key for key in table if key not in _NOT_SIZES]:
            if is_list(table[key]):
                table[key] = list(table[key])
            try:
                terms = read(table[key], length, (*where, key))
            except BadValue as error:
                with_unit = f"{short_text(length)} {self.values.scope.units.length}"
                self.problems.add((*where, key), _with_advice(error, table, key, with_unit))
                continue
            if is_swapped:
                terms = poly.mirror(terms, length)
            if key in _OPPOSITE:
                terms = poly.scale(terms, -1)
            intensities[self._direction(key, table, where)] = terms
        return intensities.get("down", ()), intensities.get("right", ())

    def _is_total(self, table: dict[str, Any], where: Where) -> bool:
        typed = str(table.get("total", False)).strip().lower()
        if typed not in ("true", "false"):
            self.problems.add(
                (*where, "total"),
                sentence("total is true or false. The size goes with its direction, as in down = 30, total = true"),
            )
        elif "total" in table:
            table["total"] = typed == "true"
        return typed == "true"

    def _spread_out(self, raw: Any, length: Number, where: Where) -> Terms:
        """The intensity that adds up to a total: a uniform one, or a triangle for [0, total] or [total, 0]."""
        if isinstance(raw, str):
            raw = quoted_list(raw) or raw
        if not isinstance(raw, list):
            return poly.trimmed([self.values.read(raw, FORCE, where) / length])
        ends = [2 * self.values.read(value, FORCE, where) / length for value in raw]
        if len(ends) != 2 or all(ends):
            raise BadValue(
                sentence("a total is one value, or [0, total] or [total, 0] for a triangle that rises or falls")
            )
        return poly.trimmed([ends[0], (ends[1] - ends[0]) / length])

    def _intensity(self, raw: Any, length: Number, where: Where) -> Terms:
        """In powers of the distance from `from`. Raises BadValue."""
        if isinstance(raw, str):
            raw = quoted_list(raw) or raw
        if isinstance(raw, list):
            if len(raw) != 2:
                raise BadValue(
                    sentence(
                        "a linear load takes exactly two values, at from and at to, not {count}. If a comma marks "
                        "decimals here, write a point",
                        count=len(raw),
                    )
                )
            start, end = (self.values.read(value, INTENSITY, where) for value in raw)
            return poly.trimmed([start, (end - start) / length])
        if not isinstance(raw, str):
            return poly.trimmed([self.values.read(raw, INTENSITY, where)])
        terms = self.values.measured(raw, INTENSITY, where).terms
        for doubt in doubts.about_intensity(raw, terms[0] if terms else 0):
            self.problems.warn(where, doubt)
        return terms


def quoted_list(text: str) -> list[str] | None:
    """The two end values in "[0, 6]" or "[0, 6] kN/m"."""
    found = re.fullmatch(r" *\[([^][]*)\] *([^\W\d]+ */ *[^\W\d]+|[kp]lf)? *", text)
    if not found:
        return None
    separator = next(mark for mark in (";", ", ", ",", "") if mark in found[1])
    ends = found[1].split(separator) if separator else []
    return [f"({end}) {found[2]}" if found[2] else end for end in ends] if len(ends) == 2 else None


def _mixed(table: Mapping[str, Any], extra: list[str]) -> str:
    """Advice for keys that no one kind of load has together."""
    problem = sentence("this load cannot have {keys} with its other keys", keys=listed(extra))
    advice = _advice_on_place(table) or _advice_on_angle(table) or _advice_on_sizes(table)
    return f"{problem}. {advice}"


def _advice_on_place(table: Mapping[str, Any]) -> str | None:
    """For a load at one place with a key of a distributed load, or the other way round."""
    if "at" in table:
        if "from" in table or "to" in table:
            return sentence("A force stands at one place, and a distributed load runs from one to another")
        if "total" in table:
            return sentence("A total is spread from one place to another. Write from and to in place of at")
    elif "side" in table:
        return sentence("Write {load}", load=inline({key: value for key, value in table.items() if key != "side"}))
    elif table.keys() & {"cw", "ccw", "force", "angle"}:
        return sentence(
            "A couple or inclined force stands at one place. A distributed load takes down, up, right or left"
        )
    return None


def _advice_on_angle(table: Mapping[str, Any]) -> str | None:
    """For an angle that stands with another size than force."""
    if "down" in table and (slant := re.fullmatch(r"([0-9]{1,2}) *(°|deg\w*)?", str(table.get("angle")))):
        rest = {key: value for key, value in table.items() if key not in ("down", "angle")} | {"force": table["down"]}
        return sentence(
            "For a force at {angle}° to the beam that points down, write {right} if it also points to the right, "
            "or {left}",
            angle=slant[1],
            right=inline(rest | {"angle": 360 - int(slant[1])}),
            left=inline(rest | {"angle": 180 + int(slant[1])}),
        )
    if "angle" in table and "force" not in table:
        return sentence(
            "An inclined force takes force and angle, in degrees counter-clockwise from +x: 270 points down"
        )
    return None


def _advice_on_sizes(table: Mapping[str, Any]) -> str:
    """For several loads in one table, or a temperature at one place."""
    loads = separate_loads(table)
    is_heat_at_a_point = "at" in table and "dT" in table
    if len(loads) > 1 and not is_heat_at_a_point:
        return sentence("Write each load as an item of its own: {loads}", loads=", ".join(map(inline, loads)))
    return sentence("A temperature load runs from one place to another")


def _with_advice(error: BadValue, table: Mapping[str, Any], key: str, length: str | None) -> str:
    """The load as it should be written, where its unit or its form shows what was meant."""
    raw, found = table[key], error.found if isinstance(error, WrongDimension) else None
    rest = {other: value for other, value in table.items() if other != key}
    number = r"(-?[0-9]+(?:\.[0-9]+)?)"
    ends = re.fullmatch(rf"[ (]*{number} *(?:to|\.\.+|->|→|[,;:]) *{number}[ )]*([^\W\d].*)?", str(raw))
    directed = re.fullmatch(r"(.*?) +(down|up|right|left|cw|ccw)(?:wards?)? *", str(raw), re.IGNORECASE)
    if directed:
        load = inline(rest | {directed[2].lower(): directed[1]})
        return sentence("the direction is the key, and no part of the value. Write {load}", load=load)
    if length is None and found == MOMENT:
        advice = sentence(
            "For a couple write {load} or {other}", load=inline(rest | {"cw": raw}), other=inline(rest | {"ccw": raw})
        )
    elif length is None and (found == INTENSITY or is_list(raw)):
        advice = sentence("A distributed load takes from and to in place of at")
    elif length and found == FORCE and isinstance(raw, str):
        advice = sentence(
            "For that total, spread evenly, write {total}. For so much on each unit of length write {each}",
            total=inline({**table, "total": True}),
            each=inline(rest | {key: f"{raw}/{length.split()[-1]}"}),
        )
    elif length and ends:
        values = ", ".join(f'"{end} {ends[3]}"' if ends[3] else end for end in (ends[1], ends[2]))
        return sentence(
            "cannot read {value}. For a linear load write {key} = [{values}]", value=quoted(raw), key=key, values=values
        )
    else:
        return str(error)
    return f"{error}. {advice}"
