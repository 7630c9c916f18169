"""The supports and hinges of a made-up beam, before it has any loads."""

import random
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from gerber.analysis.record import Analysis
from gerber.analysis.solving import analyse
from gerber.reading.beam.beam_file import resolve

_POINT_NAMES = "ABCDEFGJKLPRSTUWYZ"
_PLACE_KEYS = ("at", "from", "to")
_ENDS = {"fixed": 2, "overhang": 3, "support": 5}  # and how often each is chosen
_OVERHANGS = (1, 2, 2)
_DETERMINATE_SPANS = (3, 4, 4, 5, 5, 6, 6, 8)
_CONTINUOUS_SPANS = (4, 5, 6)
_SHORTEST_PART = 2


class Layout(NamedTuple):
    """Supports and hinges, by whole-number x."""

    length: int
    supports: tuple[tuple[int, str], ...]
    hinges: tuple[int, ...]

    @property
    def key_places(self) -> list[int]:
        """The x of the beam's ends, its supports and its hinges, from left to right."""
        return sorted({0, self.length, *dict(self.supports), *self.hinges})

    @property
    def outline(self) -> object:
        """The same for a layout and its mirror image, wherever the pin is."""
        marks = [(x, kind.replace("pin", "roller")) for x, kind in self.supports]
        marks += [(x, "hinge") for x in self.hinges]
        mirrored = [(self.length - x, kind) for x, kind in marks]
        return self.length, tuple(min(sorted(marks), sorted(mirrored)))

    def mapping(self, loads: Sequence[dict[str, Any]]) -> dict[str, Any]:
        """As in a beam file, with a named point at every place. The loads come with their places as x."""
        places = set(self.key_places)
        for load in loads:
            places.update(load[key] for key in _PLACE_KEYS if key in load)
        names = dict(zip(sorted(places), _point_names(len(places))))
        return {
            "points": {name: x for x, name in names.items()},
            "supports": {names[x]: kind for x, kind in self.supports},
            "hinges": [names[x] for x in self.hinges],
            "loads": [_at_named_points(load, names) for load in loads],
        }

    def solved(self, loads: Sequence[dict[str, Any]]) -> Analysis:
        """Under these loads. Raises MechanismError if the supports cannot hold it."""
        return analyse(resolve(self.mapping(loads)).structure)


def _point_names(count: int) -> Sequence[str]:
    if count <= len(_POINT_NAMES):
        return _POINT_NAMES[:count]
    return [f"P{number}" for number in range(1, count + 1)]


def _at_named_points(load: dict[str, Any], names: dict[int, str]) -> dict[str, Any]:
    return load | {key: names[load[key]] for key in _PLACE_KEYS if key in load}


def random_layout(rng: random.Random, hinges: int, degree: int) -> Layout | None:
    """With this many hinges and this degree of indeterminacy, or None if the try fails. It may be a mechanism."""
    left_end, right_end = rng.choices(list(_ENDS), weights=list(_ENDS.values()), k=2)
    clamps = [left_end, right_end].count("fixed")
    support_count = 2 + hinges + degree - clamps
    if support_count < 2 or clamps == 2:  # two clamps would be indeterminate along the axis
        return None

    span_lengths = _span_lengths(rng, hinges, degree)
    left_overhang = _overhang(rng, left_end)
    right_overhang = _overhang(rng, right_end)
    spans = [rng.choice(span_lengths) for _ in range(support_count - 1)]
    support_places = list(accumulate(spans, initial=left_overhang))
    length = support_places[-1] + right_overhang

    hinge_places = _hinge_places(rng, support_places, hinges, length)
    if hinge_places is None:
        return None
    kinds = _support_kinds(rng, support_count, left_end, right_end)
    return Layout(length, supports=tuple(zip(support_places, kinds)), hinges=tuple(hinge_places))


def _span_lengths(rng: random.Random, hinges: int, degree: int) -> Sequence[int]:
    """Those to choose from. A continuous beam has one or two, or its reactions would hardly ever be round."""
    if degree == 0:
        return _DETERMINATE_SPANS
    if degree + hinges > 3:
        return rng.sample(_CONTINUOUS_SPANS, 1)
    return rng.sample(_CONTINUOUS_SPANS, rng.randint(1, 2))


def _overhang(rng: random.Random, end: str) -> int:
    length = rng.choice(_OVERHANGS)  # drawn for every kind of end: a seed's beams depend on each draw
    return length if end == "overhang" else 0


def _hinge_places(rng: random.Random, support_places: Sequence[int], count: int, length: int) -> list[int] | None:
    """Each is 1 or 2 from a support. None if they find no room, or leave too short a part."""
    near_supports = set()
    for left, right in pairwise(support_places):
        near_supports |= {x for x in (left + 1, left + 2, right - 2, right - 1) if left < x < right}
    if len(near_supports) < count:
        return None
    places = sorted(rng.sample(sorted(near_supports), count))
    if any(end - start < _SHORTEST_PART for start, end in pairwise([0, *places, length])):
        return None
    return places


def _support_kinds(rng: random.Random, count: int, left_end: str, right_end: str) -> list[str]:
    """One support holds the beam along its axis: the clamp, or else a pin, which is most often the first."""
    kinds = ["roller"] * count
    if left_end == "fixed":
        kinds[0] = "fixed"
    elif right_end == "fixed":
        kinds[-1] = "fixed"
    else:
        anywhere = rng.randrange(count)
        kinds[rng.choice([0, 0, 0, -1, anywhere])] = "pin"
    return kinds
