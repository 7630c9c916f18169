"""The beam with its supports, loads, names and dimensions."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from itertools import groupby

from gerber.algebra.numbers import Number, is_plain
from gerber.analysis.actions import Name
from gerber.drawing import symbols
from gerber.drawing.lettering import Lettering
from gerber.drawing.loads import Loads, Pending, flush, headroom, named_label, value_label
from gerber.drawing.picture import Picture
from gerber.drawing.sketch import BELOW, DOWN, INK, REACTION, UP, Pen, Scale, Sketch, scale_for
from gerber.model.loads import PointLoad
from gerber.model.structure import Structure
from gerber.notation.math import Math, given_letter, word
from gerber.notation.notation import Notation
from gerber.notation.phrases import text_of

MOST_LABELLED = 150  # points; a longer beam is drawn with its extremes alone
_DIMENSION = Pen("#444444", 0.5)


def is_crowded(points: Sequence[object]) -> bool:
    return len(points) > MOST_LABELLED


def beam_picture(notation: Notation) -> Picture:
    sketch = beam_sketch(notation.in_figures, scale_for(notation.structure.x))
    add_nominal_values(sketch, notation.in_figures)
    return [sketch]


def beam_sketch(
    notation: Notation, scale: Scale, with_loads: bool = True, reactions: Mapping[Name, Number] | None = None
) -> Sketch:
    sketch, structure = Sketch(scale, "beam"), notation.structure
    loads = bare_beam(sketch, notation)
    if with_loads:
        loads.draw(load for load in structure.loads if isinstance(load, PointLoad))
    if not is_crowded(structure.x):
        name_points(sketch, structure, range(structure.last + 1), loads.px)
        flush(sketch, loads.pending + _support_labels(notation, scale))
        if reactions:
            _reactions(sketch, notation, reactions)
        dimension(sketch, notation, range(structure.last + 1), loads.px)
        _stiffness(sketch, notation)
    return sketch


def loaded_beam(notation: Notation, scale: Scale) -> Sketch:
    """Without its dimensions."""
    sketch, structure = Sketch(scale, "beam"), notation.structure
    loads = bare_beam(sketch, notation)
    loads.draw(load for load in structure.loads if isinstance(load, PointLoad))
    if not is_crowded(structure.x):
        name_points(sketch, structure, range(structure.last + 1), loads.px)
        flush(sketch, loads.pending)
    return sketch


def bare_beam(sketch: Sketch, notation: Notation) -> Loads:
    """The beam line, supports and releases. Returns what draws loads on it."""
    structure = notation.structure
    places = [sketch.scale(x) for x in structure.x]
    sketch.line([(places[0], 0), (places[-1], 0)], symbols.BEAM)
    for gap in sorted(structure.rigid):
        sketch.line([(places[gap], 0), (places[gap + 1], 0)], symbols.BEAM._replace(width=5))
    clear = headroom(structure)
    for point, held in structure.supports.items():
        with sketch.drawing(("support", point)):
            symbols.support(sketch, (places[point], 0), held, symbols.outward(point, 0, structure.last), clear)
    for point, kind in structure.releases.items():
        with sketch.drawing((kind, point)):
            symbols.release(sketch, (places[point], 0), kind)
    return Loads(sketch, notation, 0, structure.last, places.__getitem__)


def name_points(
    sketch: Sketch, structure: Structure, points: Sequence[int], px: Callable[[int], float], y: float = 0
) -> None:
    for point in points:
        name, x = Lettering(structure.names[point], bold=True), px(point)
        way = 1 if point == points[-1] else -1
        with sketch.drawing(("point", point)):
            if sketch.is_free((x - 1, y - 12, x + 1, y - 8)):
                sketch.label(name, (x, y - 2), BELOW)
            elif point in structure.supports and sketch.is_free((x - 1, y - 31, x + 1, y - 26)):
                sketch.label(name, (x, y - 19.5), [DOWN], leader=False)
            else:  # beside an arrow
                sketch.label(name, (x + way * 2.5, y - 1), [(way, -1), (-way, -1)], leader=False)


def _reactions(sketch: Sketch, notation: Notation, values: Mapping[Name, Number]) -> None:
    """Under the supports, each in its positive sense."""
    top = sketch.bottom - 2
    pending: Pending = []
    for point, support in notation.structure.supports.items():
        x = sketch.scale(notation.structure.x[point])
        for name in (Name(letter, point) for letter in "VMH" if support.holds(letter)):
            if name.letter != "V" and not values.get(name):
                continue
            if name.letter == "V":
                symbols.arrow(sketch, (x, top - 20), (x, top), REACTION)
            elif name.letter == "M":
                symbols.couple(sketch, (x, top - 8), ccw=True, colour=REACTION, facing=symbols.FACING_DOWN, radius=9)
            else:
                symbols.arrow(sketch, (x - 24, top - 2), (x - 4, top - 2), REACTION)
            label = named_label(notation, notation.name(name), values.get(name, 0), notation.unit(name.letter))
            pending.append((label, (x, top - 20), [DOWN], REACTION))
    for label, at, ways, colour in pending:
        sketch.label(label, at, ways, colour, leader=False)


def _support_labels(notation: Notation, scale: Scale) -> Pending:
    structure = notation.structure
    pending: Pending = []
    small, factor = notation.settlement_unit
    for point, held in structure.supports.items():
        if held.angle is not None and held.lean:
            acute = min(held.angle % 180, 180 - held.angle % 180)
            is_above = held.type == "link" and held.angle % 360 < 180
            way = (1 if held.lean > 0 else -1) * (1 if is_above else -1)
            beside = scale(structure.x[point]) + way * 17, 2.0 if is_above else -2.0
            degrees = notation.decimal(acute).beside(notation.symbol("°"))
            pending.append((degrees, beside, [(way, 1 if is_above else -1)], INK))
        for name, value, unit in (
            (notation.symbol("sink"), held.settlement * factor, small),
            (notation.symbol("φ"), held.rotation, notation.unit("φ")),
            (notation.symbol("k"), held.k, notation.unit("q")),
            (notation.symbol("k", "rot"), held.k_rot, notation.unit("k_rot")),
        ):
            if value:
                at = scale(structure.x[point]), -35.0 if held.k else -30.0
                pending.append((named_label(notation, name, value, unit), at, BELOW, INK))
    return pending


def dimension_line(
    sketch: Sketch,
    places: Sequence[float],
    labels: Sequence[Math | None],
    level: float | None = None,
    kind: str = "gap",
) -> None:
    y = sketch.bottom - 17 if level is None else level
    sketch.line([(places[0], y), (places[-1], y)], _DIMENSION)
    for x in places:
        sketch.line([(x, y - 3.5), (x, y + 3.5)], _DIMENSION)
        sketch.line([(x - 2, y - 2), (x + 2, y + 2)], _DIMENSION._replace(width=0.9))
    base = y + 2 if sketch.room else y - 1  # clear of the ticks, where a label may be wider than its segment
    for gap, (left, right, label) in enumerate(zip(places, places[1:], labels)):
        if label:
            with sketch.drawing((kind, gap)):
                sketch.label(label, ((left + right) / 2, base), [UP, DOWN, (1, -1), (-1, -1)])


def dimension(sketch: Sketch, notation: Notation, points: Sequence[int], px: Callable[[int], float]) -> None:
    labels = [value_label(notation, notation.structure.gaps[gap], notation.unit("x")) for gap in points[:-1]]
    dimension_line(sketch, [px(point) for point in points], labels)


def _stiffness(sketch: Sketch, notation: Notation) -> None:
    structure = notation.structure
    if structure.is_weighted:
        steps = [(value, next(run)) for value, run in groupby(range(structure.last), structure.typed_EI)]
        places = [sketch.scale(structure.x[point]) for point in (*(first for _, first in steps), structure.last)]
        labels = [_stiffness_label(notation, value) for value, _ in steps]
        dimension_line(sketch, places, labels, kind="step")


def _stiffness_label(notation: Notation, value: Number | str) -> Math:
    if isinstance(value, str):
        return word(text_of(notation.sentence("rigid")))
    if notation.structure.multiples or (notation.structure.own_EI and not is_plain(value)):
        return copy(notation.stiffness(value))
    return named_label(notation, notation.local_EI, value, notation.unit("EI"))


def add_nominal_values(sketch: Sketch, notation: Notation) -> None:
    if alphabet := notation.structure.alphabet:
        values = [f"{given_letter(name)} = {notation.decimal(value)}" for name, value in alphabet.in_figures.items()]
        first, *others = (f"{notation.comma} ".join(values[start : start + 8]) for start in range(0, len(values), 8))
        for line in (text_of(notation.sentence("Drawn for {values}", values=first)), *others):
            sketch.footnote(line)
