"""One beam with other numbers: the same supports, hinges and loads in the same order, so the same work."""

import math
import random
from collections.abc import Iterator
from fractions import Fraction
from itertools import accumulate, islice, pairwise
from typing import Any

from gerber.algebra.numbers import Number, as_fraction, exact_text, rounded
from gerber.analysis.record import Analysis
from gerber.analysis.solving import analyse
from gerber.errors import GerberError
from gerber.messages import sentence
from gerber.model.structure import Heat, Load, PointLoad, Structure
from gerber.progress import tracked
from gerber.reading.beam.beam_file import ReadBeam, resolve
from gerber.tutor.setting.generator import MOST

_ATTEMPTS = 300
_TRIES_FOR_ROUND_FORCES = 6
_KEPT = ("units", "course", "combinations", "patterned", "train")


def variations(beam: ReadBeam, count: int, seed: int) -> list[ReadBeam]:
    """A seed always gives the same beams."""
    if not 1 <= count <= MOST["count"]:
        raise GerberError(
            sentence("{name} must be a whole number from {least} to {most}", name="count", least=1, most=MOST["count"])
        )
    rng = random.Random(str(seed))
    # In any one beam a term may vanish by chance, so the outline is the fullest of several.
    samples = (resolve(_varied(rng, beam.structure) | _kept(beam)) for _ in range(_TRIES_FOR_ROUND_FORCES))
    outline = [max(column) for column in zip(*(_outline(analyse(sample.structure)) for sample in samples))]
    found: list[ReadBeam] = []

    def fair_ones() -> Iterator[tuple[ReadBeam, Analysis]]:
        for _attempt in range(_ATTEMPTS):
            mapping = _varied(rng, beam.structure) | _kept(beam)
            other = resolve(mapping)
            if (
                other.structure not in (own.structure for own in found)
                and _outline(analysis := analyse(other.structure)) == outline
            ):
                yield other, analysis

    for _exercise in tracked(range(1, count + 1), sentence("making up exercises")):
        candidates = list(islice(fair_ones(), _TRIES_FOR_ROUND_FORCES))
        if not candidates:
            raise GerberError(
                sentence("this beam has too few numbers to vary for {count} different exercises", count=count)
            )
        found.append(min(candidates, key=lambda pair: _awkward_forces(pair[1]))[0])
    titles = (sentence("Exercise {number}", number=number) for number in range(1, count + 1))
    return [resolve({"title": title} | own.as_typed()) for title, own in zip(titles, found)]


def _kept(beam: ReadBeam) -> dict[str, Any]:
    return {key: beam.file[key] for key in _KEPT if key in beam.file}


def _outline(analysis: Analysis) -> list[int]:
    """Equal work: each function is of the same degree, and no force vanishes."""
    degrees = [len(terms) for letter in "NQM" for terms in analysis.terms(letter)]
    return degrees + [bool(value) for reaction in analysis.reactions.values() for value in reaction[1:]]


def _awkward_forces(analysis: Analysis) -> int:
    return sum((100 * as_fraction(reaction.V)).denominator > 1 for reaction in analysis.reactions.values())


def _step(values: list[Fraction]) -> Fraction:
    """What the numbers are multiples of: 1 for 4 and 6, 0.5 for 2.5, and 100 for 1500."""
    step = Fraction(10) ** (rounded(min(values), 3).adjusted() - (min(values) >= 10))
    step = step if min(values) < 1 or min(values) >= 10 else Fraction(1)
    return next((own for own in (step, step / 2, step / 10) if all(value % own == 0 for value in values)), step / 10)


def _near(rng: random.Random, value: Fraction, step: Fraction, reach: float) -> Fraction:
    count = round(value / step)
    return step * rng.randint(max(math.floor(count * (1 - reach)), 1), max(math.ceil(count * (1 + reach)), count + 1))


def _size(rng: random.Random, value: Number) -> Fraction:
    size = abs(as_fraction(value))
    return _near(rng, size, _step([size]), 0.5) * (1 if as_fraction(value) > 0 else -1) if size else size


def _varied(rng: random.Random, structure: Structure) -> dict[str, Any]:
    names, gaps = structure.names, [as_fraction(gap) for gap in structure.gaps]
    x = accumulate((_near(rng, gap, _step(gaps), 0.25) for gap in gaps), initial=as_fraction(structure.x[0]))
    supports = {}
    for point, support in structure.supports.items():
        supports[names[point]] = {"type": support.type, **support.options} if support.options else support.type

    mapping: dict[str, Any] = {"points": dict(zip(names, x)), "supports": supports}
    for point, kind in structure.releases.items():
        mapping.setdefault(f"{kind}s", []).append(names[point])
    if structure.has_steps:
        mapping["EI"] = [
            {"from": a, "to": b, "value": _typed_EI(structure, gap)} for gap, (a, b) in enumerate(pairwise(names))
        ]
    elif structure.stiffness or structure.multiples:
        mapping["EI"] = _typed_EI(structure, 0)
    return mapping | {
        "loads": [_load(rng, structure, load) | ({"case": load.case} if load.case else {}) for load in structure.loads]
    }


def _typed_EI(structure: Structure, gap: int) -> Number | str:
    if structure.multiples and gap not in structure.rigid:
        return f"{exact_text(structure.EI(gap))}*{structure.EI_name}"
    return structure.typed_EI(gap)


def _load(rng: random.Random, structure: Structure, load: Load) -> dict[str, Any]:
    if isinstance(load, PointLoad):
        table: dict[str, Any] = {"at": structure.names[load.at]} | ({"side": load.side} if load.side else {})
        if load.inclined:
            return table | {"force": _size(rng, load.inclined[0]), "angle": load.inclined[1]}
        for positive, negative, value in (
            ("down", "up", load.down),
            ("right", "left", load.right),
            ("ccw", "cw", load.ccw),
        ):
            table |= {positive if value > 0 else negative: abs(_size(rng, value))} if value else {}
        return table

    table = {"from": structure.names[load.first], "to": structure.names[load.last]}
    if isinstance(load, Heat):
        return table | {"dT": _size(rng, load.dT), "alpha": load.alpha, "depth": load.depth}
    for key, terms in (("down", load.down), ("right", load.right)):
        if load.is_total and terms:
            whole = _size(rng, structure.total_of(load, key == "right"))
            table |= {key: whole if len(terms) == 1 else [whole, 0] if terms[0] else [0, whole], "total": True}
        elif len(terms) == 1:
            table[key] = _size(rng, terms[0])
        elif len(terms) == 2:
            table[key] = [_size(rng, end) for end in structure.end_values(load, load.first, load.last, key == "right")]
        elif terms:
            table[key] = " + ".join(f"({exact_text(_size(rng, c))})*x^{power}" for power, c in enumerate(terms) if c)
    return table
