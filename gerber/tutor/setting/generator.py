"""New exercises that look as if a teacher had drawn them."""

import math
import operator
import random
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from gerber.algebra.numbers import as_fraction, total
from gerber.analysis.actions import Name
from gerber.analysis.record import Analysis
from gerber.analysis.solving import analyse
from gerber.errors import GerberError, MechanismError
from gerber.messages import sentence
from gerber.progress import tracked
from gerber.reading.beam.beam_file import ReadBeam, resolve
from gerber.reading.raw_values import items
from gerber.reading.suggestions import unknown

KINDS = ("force", "uniform", "couple", "triangle", "horizontal")
_LEVELS = {"easy": ((1,), KINDS[:2]), "medium": ((1, 2, 2, 2), KINDS[:3]), "hard": ((2, 3, 3), KINDS)}
MOST = {"count": 500, "hinges": 5, "degree": 3}
_NAMES = "ABCDEFGJKLPRSTUWYZ"
_SIZES = {
    "force": range(4, 31),
    "uniform": range(2, 11),
    "couple": range(4, 25),
    "triangle": range(3, 19),
    "horizontal": range(2, 13),
}
_ATTEMPTS = 3000
_HOPELESS = 2000  # with a larger common denominator, round reactions are too rare to search for


class _Frame(NamedTuple):
    """Supports and hinges, by whole-number x."""

    length: int
    supports: tuple[tuple[int, str], ...]
    hinges: tuple[int, ...]

    def mapping(self, loads: list[dict[str, Any]]) -> dict[str, Any]:
        places = {0, self.length, *self.hinges, *dict(self.supports)}
        places |= {load[key] for load in loads for key in ("at", "from", "to") if key in load}
        names = {x: _NAMES[i] if len(places) <= len(_NAMES) else f"P{i + 1}" for i, x in enumerate(sorted(places))}
        return {
            "points": {name: x for x, name in names.items()},
            "supports": {names[x]: kind for x, kind in self.supports},
            "hinges": [names[x] for x in self.hinges],
            "loads": [{k: names[v] if k in ("at", "from", "to") else v for k, v in load.items()} for load in loads],
        }

    def solved(self, loads: list[dict[str, Any]]) -> Analysis:
        return analyse(resolve(self.mapping(loads)).structure)

    @property
    def outline(self) -> object:
        """The same for a frame and its mirror image."""
        marks = [(x, kind == "fixed", True) for x, kind in self.supports] + [(x, False, False) for x in self.hinges]
        return self.length, min(tuple(sorted(marks)), tuple(sorted((self.length - x, *rest) for x, *rest in marks)))


def make_up(
    count: int, seed: int, difficulty: str, hinges: int | None, loads: Iterable[str] | None, degree: int
) -> list[ReadBeam]:
    """A seed always gives the same beams. Raises GerberError for a choice that no beam can meet."""
    if difficulty not in _LEVELS:
        raise GerberError(unknown("difficulty", difficulty, _LEVELS))
    for name, value, least in (("count", count, 1), ("hinges", hinges or 0, 0), ("degree", degree, 0)):
        if not isinstance(value, int) or not least <= value <= MOST[name]:
            raise GerberError(
                sentence(
                    "{name} must be a whole number from {least} to {most}", name=name, least=least, most=MOST[name]
                )
            )
    hinge_counts, kinds = _LEVELS[difficulty]
    if loads is not None:
        kinds = tuple(dict.fromkeys(str(kind).strip().lower() for kind in items(loads)))
    for kind in kinds:
        if kind not in KINDS:
            raise GerberError(unknown("kind", kind, KINDS))
    if not set(kinds) - {"horizontal"}:
        raise GerberError(sentence("choose at least one kind of load that bends the beam, such as force or uniform"))
    setter = _Setter(random.Random(str(seed)), hinge_counts if hinges is None else (hinges,), kinds, degree)
    return [
        resolve({"title": sentence("Exercise {number}", number=number)} | setter.next())
        for number in tracked(range(1, count + 1), sentence("making up exercises"))
    ]


class _Setter:
    def __init__(self, rng: random.Random, hinge_counts: tuple[int, ...], kinds: tuple[str, ...], degree: int) -> None:
        self.rng, self.hinge_counts, self.kinds, self.degree = rng, hinge_counts, kinds, degree
        self.schemes: Counter[object] = Counter()
        self.used: set[object] = set()

    def next(self) -> dict[str, Any]:
        frames = self._frames()
        for attempt in range(_ATTEMPTS):
            # Of a few frames take the one whose parts rest on each other in the way seen least so far.
            frame, scheme = min((next(frames) for _choice in range(3)), key=lambda found: self.schemes[found[1]])
            if frame.outline in self.used and attempt < 40:
                continue
            loads = self._sized(frame, self._loads(frame))
            if loads and (whole := repr((frame, loads))) not in self.used:
                self.used |= {frame.outline, whole}
                self.schemes[scheme] += 1
                return frame.mapping(loads)
        raise GerberError(
            sentence("no further exercise with round reactions was found. Allow more kinds of load, or fewer hinges")
        )

    def _frames(self) -> Iterator[tuple[_Frame, object]]:
        hinges = self.rng.choice(self.hinge_counts)
        while True:
            try:
                if frame := self._frame(hinges):
                    analysis = frame.solved([])
                    order = sorted(analysis.parts, key=lambda name: analysis.parts[name].start)
                    yield (
                        frame,
                        tuple(
                            (analysis.decomposition.graph.has_edge(a, b), analysis.decomposition.graph.has_edge(b, a))
                            for a, b in pairwise(order)
                        ),
                    )
            except MechanismError:
                continue

    def _frame(self, hinges: int) -> _Frame | None:
        rng = self.rng
        ends = [rng.choices(["fixed", "overhang", "support"], [2, 3, 5])[0] for _ in range(2)]
        count = 2 + hinges + self.degree - ends.count("fixed")
        if count < 2 or ends == ["fixed", "fixed"]:  # two clamps would be indeterminate along the axis
            return None
        lengths = (
            rng.sample([4, 5, 6], 1 if self.degree + hinges > 3 else rng.randint(1, 2))
            if self.degree
            else [3, 4, 4, 5, 5, 6, 6, 8]
        )
        left, right = (
            length if end == "overhang" else 0 for end, length in zip(ends, [rng.choice([1, 2, 2]) for _ in ends])
        )
        places = list(accumulate((rng.choice(lengths) for _ in range(count - 1)), initial=left))
        spots = sorted({x for a, b in pairwise(places) for x in (a + 1, a + 2, b - 2, b - 1) if a < x < b})
        if len(spots) < hinges:
            return None
        cuts = sorted(rng.sample(spots, hinges))
        if any(b - a < 2 for a, b in pairwise([0, *cuts, places[-1] + right])):
            return None
        kinds = ["roller"] * count
        held = -ends.index("fixed") if "fixed" in ends else rng.choice([0, 0, 0, -1, rng.randrange(count)])
        kinds[held] = "fixed" if "fixed" in ends else "pin"
        return _Frame(places[-1] + right, tuple(zip(places, kinds)), tuple(cuts))

    def _loads(self, frame: _Frame) -> list[tuple[str, dict[str, Any]]]:
        """One of size 1 on every part and overhang, with no two at a point or on a stretch."""
        rng, supports = self.rng, dict(frame.supports)
        keys = sorted({0, frame.length, *supports, *frame.hinges})
        bending = [kind for kind in self.kinds if kind != "horizontal"]
        stretches = list(pairwise([0, *frame.hinges, frame.length]))
        stretches += [
            (a, b)
            for a, b in ((0, keys[1]), (keys[-2], frame.length))
            if {a, b} & ({0, frame.length} - supports.keys())
        ]
        stretches += [(0, frame.length)] * rng.randint(1 if len(stretches) < 2 else 0, 1 + self.degree)
        loads: list[tuple[str, dict[str, Any]]] = []
        covered: set[int] = set()
        taken = {*supports, *frame.hinges}
        for number, (start, end) in enumerate(stretches):
            is_overhang = len(frame.hinges) < number and end - start < frame.length
            if is_overhang and (start in covered or {start, end} <= taken):
                continue
            for kind in rng.choices(bending, [3 if kind in ("force", "uniform") else 2 for kind in bending], k=4):
                if kind in ("force", "couple"):
                    hidden = {x + side for x in covered for side in (0, 1)} if kind == "couple" else set()
                    if free := [x for x in range(start, end + 1) if x not in taken | hidden]:
                        x = rng.choice(free)
                        taken |= {x - 1, x, x + 1}
                        loads.append((kind, {"at": x, "down" if kind == "force" else rng.choice(["cw", "ccw"]): 1}))
                        break
                    continue
                near = [x for x in keys if start <= x <= end]
                options = [(a, b) for a in near for b in near if 1 < b - a <= 10 and not covered & set(range(a, b))]
                if options:
                    a, b = rng.choice(options)
                    covered |= set(range(a, b))
                    loads.append(
                        (kind, {"from": a, "to": b, "down": 1 if kind == "uniform" else rng.choice([[0, 1], [1, 0]])})
                    )
                    break
        if "horizontal" in self.kinds:
            free = [x for x in (0, frame.length) if supports.get(x, "roller") == "roller"]
            loads.append(("horizontal", {"at": rng.choice(free), rng.choice(["left", "right"]): 1}))
        return sorted(loads, key=lambda item: item[1]["at" if "at" in item[1] else "from"])

    def _sized(self, frame: _Frame, loads: list[tuple[str, dict[str, Any]]]) -> list[dict[str, Any]] | None:
        """Reactions are linear in the loads, so sizes can be tried without solving again."""
        units = []
        for _, load in loads:
            analysis = frame.solved([load])
            units.append(
                [
                    as_fraction(v)
                    for force in (*analysis.reactions.values(), *analysis.hinge_forces.values())
                    for v in (force.V, force.M)
                ]
            )
        common = math.lcm(*((100 * value).denominator for unit in units for value in unit))
        remainders = [[int(100 * value * common) % common for value in column] for column in zip(*units)]
        for _ in range(min(30 * common, 1500) if common < _HOPELESS else 0):
            sizes = [self.rng.choice(_SIZES[kind]) for kind, _ in loads]
            if all(sum(map(operator.mul, sizes, column)) % common == 0 for column in remainders):
                sized = [_times(load, size) for (_, load), size in zip(loads, sizes)]
                return sized if _is_fair(frame.solved(sized)) else None
        return None


def _times(load: dict[str, Any], size: int) -> dict[str, Any]:
    key, value = list(load.items())[-1]
    return load | {key: [v * size for v in value] if isinstance(value, list) else size}


def _is_fair(analysis: Analysis) -> bool:
    """Every part is loaded and bent, no force is zero, and no chain of short levers blows one up."""
    loads = [
        [abs(a.value) for a in part.transverse if not isinstance(a.source, Name)] for part in analysis.parts.values()
    ]
    forces = [abs(force.V) for force in (*analysis.reactions.values(), *analysis.hinge_forces.values())]
    is_bent = all(piece.terms for piece in analysis.pieces("M"))
    return all(loads) and all(forces) and is_bent and max(forces) <= total([size for sizes in loads for size in sizes])
