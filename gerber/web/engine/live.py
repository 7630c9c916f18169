"""What follows every drag: the beam with its handles, its diagrams and its reactions."""

from functools import partial
from typing import Any

from gerber.analysis.actions import Name
from gerber.analysis.mechanism import remedies
from gerber.analysis.record import Analysis
from gerber.analysis.stability import loose_parts
from gerber.api.beam import as_read
from gerber.api.solution import record_of
from gerber.document.writers.html import inline_html
from gerber.drawing.beam import add_nominal_values, beam_sketch
from gerber.drawing.diagrams import panels_of
from gerber.drawing.sketch import LOAD, LOAD_FILL, Owner, Pen, Sketch
from gerber.errors import GerberError, MechanismError
from gerber.explain.statics.inclined import lines_along
from gerber.messages import Message, sentence
from gerber.model.loads import PointLoad
from gerber.model.methods import THREE_MOMENT
from gerber.model.structure import Structure
from gerber.notation.math import join
from gerber.notation.notation import Notation
from gerber.notation.units import spelt
from gerber.reading.files.toml_text import toml_text
from gerber.web.engine.figures import curve, figure, with_room
from gerber.web.engine.models import with_named_places
from gerber.web.engine.requests import Reply, Request, fault_of

_HEADROOM = 64.0
_AT_A_POINT = {
    "point": Message("Point {point}"),
    "support": Message("Support at {point}"),
    "hinge": Message("Hinge at {point}"),
    "slider": Message("Slider at {point}"),
}


def draw(request: Request) -> Reply:
    """A beam that can be drawn but not solved comes with its fault, and with what would hold it."""
    structure, mapping = request.structure, with_named_places(as_read(request.own_beam))
    notation, scale = request.notation(structure).in_figures, request.scale(structure)
    sketch = beam_sketch(notation, scale)
    sketch.top = max(sketch.top, _HEADROOM)
    reply: Reply = {
        "beam": mapping,
        "text": toml_text(request.own_beam.to_dict()),
        "points": dict(zip(structure.names, map(float, structure.x))),
        "inLetters": bool(structure.alphabet),
        "units": {key: spelt(unit) for key, unit in structure.units._asdict().items()},
        "decimal": notation.course.decimal,
        "combinations": list(structure.combinations),
        "notes": structure.remarks,
    }
    try:
        analysis = record_of(request.solved(THREE_MOMENT, exact=not request.fields.get("isDragging")))
    except GerberError as error:
        reply["fault"] = fault_of(error)
        if isinstance(error, MechanismError):
            reply["remedies"] = _remedies(structure, mapping)
            _mark_loose_parts(sketch, structure)
        add_nominal_values(sketch, notation)
        with_room([sketch])
    else:
        solved = request.notation(analysis.structure).in_figures
        panels = panels_of(solved, analysis, range(analysis.last + 1), scale, with_w=True, height=52)
        with_room([sketch], panels)
        reply |= {
            "diagrams": figure(panels, sentence("The diagrams and the deflected shape")),
            "curves": _curves(solved, analysis),
            "reactions": _reactions(request.notation(analysis.structure), analysis),
            "notes": analysis.notes,
        }
    return reply | {"figure": figure([sketch], sentence("The beam and its loads"), partial(_handle, structure))}


def _handle(structure: Structure, owner: Owner) -> Reply | None:
    kind, number = owner
    if kind in _AT_A_POINT:
        point = structure.names[number]
        return {"item": {"kind": kind, "point": point}, "label": sentence(_AT_A_POINT[kind].template, point=point)}
    if kind == "gap":
        label = sentence("Length of {segment}", segment=structure.segment_name(number))
        return {"item": {"kind": kind, "index": number}, "label": label, "isValue": True}
    if not kind.startswith("load"):
        return None
    load = next(load for load in structure.loads if load.number == number)
    if isinstance(load, PointLoad):
        named = Message("Couple at {point}") if load.ccw else Message("Force at {point}")
        label = sentence(named.template, point=structure.names[load.at])
    else:
        label = sentence(
            "Load from {start} to {end}", start=structure.names[load.first], end=structure.names[load.last]
        )
    is_value = kind != "load"
    label = sentence("Value of: {load}", load=label) if is_value else label
    return {"item": {"kind": "load", "index": number - 1}, "label": label, "isValue": is_value}


def _mark_loose_parts(sketch: Sketch, structure: Structure) -> None:
    for first, last in loose_parts(structure) or [(0, structure.last)]:
        left, right = sketch.scale(structure.x[first]), sketch.scale(structure.x[last])
        sketch.fill(
            [(left, -6), (left, 6), (right, 6), (right, -6)], LOAD_FILL, Pen(LOAD, 0.8, "dashed", 0.5), solid=False
        )


def _remedies(structure: Structure, mapping: dict[str, Any]) -> list[Reply]:
    found = []
    for words, supports, removed in remedies(structure):
        changed = mapping | {
            "supports": mapping["supports"] | {structure.names[at]: own for at, own in supports.items()}
        }
        if removed is not None:
            key = f"{structure.releases[removed]}s"
            changed[key] = [point for point in mapping[key] if point != structure.names[removed]]
        found.append({"label": words, "beam": changed})
    return found


def _curves(notation: Notation, analysis: Analysis) -> list[Reply]:
    """In letters there is no number to read out."""
    if notation.in_letters:
        return []
    letters = "NQMw" if analysis.axial.is_loaded else "QMw"
    curves = []
    for letter in letters:
        name, unit, factor = notation.shown(letter)
        curves.append(curve(str(name), unit, notation.function(analysis, letter).pieces, factor))
    return curves


def _reactions(notation: Notation, analysis: Analysis) -> list[Reply]:
    rows = []
    for point, support in analysis.structure.supports.items():
        names = [Name(letter, point) for letter in support.held if letter != "H" or analysis.axial.is_loaded]
        values = [notation.solved(name, analysis.value(name.letter, point)) for name in names]
        along = [line.math for line in lines_along(notation, analysis, is_worked=False, only=point)]
        rows.append(
            {"point": notation.names[point], "forces": [inline_html(join(value)) for value in (*values, *along)]}
        )
    return rows
