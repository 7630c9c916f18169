"""Loads: from the words that name a direction to signed numbers."""

from collections.abc import Mapping
from typing import Any

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, cosine, is_plain, sine
from gerber.algebra.polynomial import Terms
from gerber.errors import listed
from gerber.model.structure import Heat, Load, PointLoad, Release, SpreadLoad
from gerber.reading.dimensions import EXPANSION, FORCE, INTENSITY, LENGTH, MOMENT, PURE, TEMPERATURE
from gerber.reading.fields import Problems, Vocabulary, Where, is_list
from gerber.reading.places import Places
from gerber.reading.tokens import BadValue
from gerber.reading.values import Values

KEYS = Vocabulary("at from to down up right left force angle cw ccw dT alpha depth side case")
_SIDES = Vocabulary("left right")
_OPPOSITE = {"up": "down", "left": "right", "cw": "ccw"}
_ALLOWED = {
    "force": frozenset(["at", "down", "up", "right", "left", "side", "case"]),
    "couple": frozenset(["at", "cw", "ccw", "side", "case"]),
    "inclined force": frozenset(["at", "force", "angle", "side", "case"]),
    "distributed load": frozenset(["from", "to", "down", "up", "right", "left", "case"]),
    "temperature load": frozenset(["from", "to", "dT", "alpha", "depth", "case"]),
}
_NOT_SIZES = frozenset(["at", "from", "to", "side", "case"])


def kind_of(table: Mapping[str, Any]) -> str:
    if "at" not in table:
        return "temperature load" if table.keys() & {"dT", "alpha", "depth"} else "distributed load"
    if "cw" in table or "ccw" in table:
        return "couple"
    return "inclined force" if "force" in table or "angle" in table else "force"


def add_ends(table: dict[str, Any], where: Where, places: Places) -> tuple[int, ...]:
    """The slots of the places where a load, or a stretch of EI, stands."""
    if "at" in table:
        return (places.add(table["at"], (*where, "at")),)
    if "from" in table and "to" in table:
        return places.add(table["from"], (*where, "from")), places.add(table["to"], (*where, "to"))
    missing = [key for key in ("from", "to") if key not in table]
    places.problems.add(where, f"{listed(missing)} missing. Say where it stands, with at or with from and to")
    return 0, 0


class LoadReader:
    def __init__(self, values: Values, places: Places, releases: Mapping[int, Release]) -> None:
        self.values, self.places, self.releases = values, places, releases
        self.problems: Problems = values.problems

    def read(self, number: int, table: dict[str, Any], slots: tuple[int, ...]) -> Load | None:
        """The load, or None if something is wrong with it. Keywords in the table get their standard spelling."""
        where, kind, before = ("loads", number), kind_of(table), len(self.problems.found)
        if not table.keys() <= _ALLOWED[kind]:
            extra = listed(key for key in table if key not in _ALLOWED[kind])
            self.problems.add(where, f"this {kind} cannot have {extra}. Write each load as an item of its own")
            return None
        if table.keys() <= _NOT_SIZES:
            self.problems.add(where, "the load has no size. Give it one, as in down = 10")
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
        for key, raw in table.items():
            if key not in _NOT_SIZES and key != "angle":
                size = self.values.number(raw, MOMENT if key.endswith("cw") else FORCE, (*where, key)) or 0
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
            what = f"the {'couple' if ccw else 'force'} stands on the {release} at {self.places.names[at]}"
            self.problems.add(where, f'{what}. Say which part takes it, with side = "left" or side = "right"')
        return PointLoad(number, at, down, right, ccw, side if release else None, table.get("case"), inclined)

    def _direction(self, key: str, table: dict[str, Any], where: Where) -> str:
        if key in _OPPOSITE and _OPPOSITE[key] in table:
            self.problems.add(where, f"the load is both {_OPPOSITE[key]} and {key}. Keep one")
        return _OPPOSITE.get(key, key)

    def _inclined(self, table: dict[str, Any], sizes: dict[str, Number], where: Where) -> tuple[Number, Number] | None:
        if "force" not in table or "angle" not in table:
            self.problems.add(where, "an inclined force needs both force and angle (270 points down)")
            return None
        angle: Number = self.values.number(table["angle"], PURE, (*where, "angle"), in_degrees=True) or 0
        if not is_plain(angle):
            self.problems.add((*where, "angle"), "an angle cannot stay a letter. Take it out of symbols")
            return None
        sizes["right"], sizes["down"] = sizes["force"] * cosine(angle), -sizes["force"] * sine(angle)
        return sizes["force"], angle

    def _stretched_load(self, number: int, table: dict[str, Any], slots: tuple[int, ...], where: Where) -> Load | None:
        start, end = (self.places.index[slot] for slot in slots)
        reach = None  # from `from` to `to`, negative if they are swapped
        if start is not None and end is not None:
            reach = self.places.x[end] - self.places.x[start]
            if start == end:
                message = f"the load has zero length: from and to are both {self.places.names[start]}"
                self.problems.add(where, f"{message}. Move one end, or use at for a force")
        first, last = sorted((start or 0, end or 0))
        if kind_of(table) == "temperature load":
            if missing := [key for key in ("dT", "alpha", "depth") if key not in table]:
                self.problems.add(where, f"a temperature load also needs {listed(missing)}")
                return None
            dT = self.values.number(table["dT"], TEMPERATURE, (*where, "dT"))
            alpha = self.values.number(table["alpha"], EXPANSION, (*where, "alpha"))
            depth = self.values.positive(table["depth"], LENGTH, (*where, "depth"))
            return Heat(number, first, last, dT, alpha, depth, table.get("case")) if reach else None
        intensities: dict[str, Terms] = {}
        for key in [key for key in table if key not in _NOT_SIZES]:
            if is_list(table[key]):
                table[key] = list(table[key])
            length = (reach if start == first else -reach) if reach else 1
            terms = self._intensity(table[key], length, (*where, key))
            if start != first:
                terms = poly.mirror(terms, length)
            intensities[self._direction(key, table, where)] = poly.scale(terms, -1) if key in _OPPOSITE else terms
        down, right = intensities.get("down", ()), intensities.get("right", ())
        return SpreadLoad(number, first, last, down, right, table.get("case")) if reach else None

    def _intensity(self, raw: Any, length: Number, where: Where) -> Terms:
        """In powers of the distance from `from`."""
        if isinstance(raw, list):
            if len(raw) != 2:
                message = f"a linear load takes exactly two values, at from and at to, not {len(raw)}"
                self.problems.add(where, f"{message}. If a comma marks decimals here, write a point")
                return ()
            start, end = (self.values.number(value, INTENSITY, where) for value in raw)
            return () if start is None or end is None else poly.trimmed([start, (end - start) / length])
        if not isinstance(raw, str):
            return poly.trimmed([self.values.number(raw, INTENSITY, where)])
        try:
            return self.values.scope.read(raw, INTENSITY)[0].terms
        except BadValue as error:
            self.problems.add(where, str(error))
            return ()
