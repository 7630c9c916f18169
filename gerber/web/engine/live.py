"""What follows every drag: the beam with its handles, its diagrams and its reactions."""

from functools import partial
from typing import Any

from gerber.analysis.actions import Name
from gerber.analysis.record import Analysis
from gerber.analysis.stability import loose_parts
from gerber.api.beam import as_read
from gerber.api.solution import record_of
from gerber.document.writers.html import inline_html
from gerber.drawing.beam import add_nominal_values, beam_sketch
from gerber.drawing.diagrams import panels_of
from gerber.drawing.picture import Picture
from gerber.drawing.sketch import LOAD, LOAD_FILL, Owner, Pen, Scale, Sketch
from gerber.errors import GerberError, MechanismError
from gerber.explain.statics.inclined import lines_along
from gerber.messages import sentence
from gerber.model.methods import THREE_MOMENT
from gerber.model.structure import Structure
from gerber.notation.math import join
from gerber.notation.notation import Notation
from gerber.notation.units import spelt
from gerber.web.engine.faults import fault_of
from gerber.web.engine.figures import curve, figure, filling
from gerber.web.engine.models import with_named_places
from gerber.web.engine.remedies import warnings_from
from gerber.web.engine.requests import Reply, Request
from gerber.web.engine.things import AT_A_POINT, load_name

# Points above the beam, so that it stays in place while loads are added or dragged, even two on each other.
_HEADROOM = 66.0


def draw(request: Request) -> Reply:
    """A beam that can be drawn but not solved comes with its fault. With `hidesResults` it is not solved at all."""
    structure, mapping = request.structure, with_named_places(as_read(request.own_beam))
    warnings = warnings_from(structure.remarks, structure)
    reply: Reply = {
        "points": dict(zip(structure.names, map(float, structure.x))),
        "units": {key: spelt(unit) for key, unit in structure.units._asdict().items()},
        "decimal": request.notation(structure).course.decimal,
        "warnings": warnings,
        "loadWarnings": warnings,
    }
    analysis, is_loose = None, False
    if not request.fields.get("hidesResults"):
        try:
            analysis = record_of(request.solved(THREE_MOMENT, exact=not request.fields.get("isDragging")))
        except GerberError as error:
            reply["fault"] = fault_of(error, request)
            is_loose = isinstance(error, MechanismError) and bool(structure.supports)

    sketch, *panels = filling(request, structure, partial(_picture, request, analysis))
    if is_loose:
        _mark_loose_parts(sketch, structure)
    if analysis:
        reply |= _results(request, analysis, panels)
    handle = partial(_handle, structure, mapping)
    return reply | {"figure": figure([sketch], sentence("The beam and its loads"), handle)}


def _as_drawn(request: Request) -> Structure:
    """The editor shows the loads as they are typed, and an exercise those that its questions are about."""
    structure = request.structure
    if request.fields.get("isExercise") and request.combination:
        return structure.combined(structure.combinations[request.combination])
    return structure


def _picture(request: Request, analysis: Analysis | None, scale: Scale) -> Picture:
    """The beam, and its diagrams if it is solved."""
    notation = request.notation(_as_drawn(request)).in_figures
    sketch = beam_sketch(notation, scale)
    sketch.top = max(sketch.top, _HEADROOM)
    if analysis is None:
        add_nominal_values(sketch, notation)
        return [sketch]
    solved = request.notation(analysis.structure).in_figures
    return [sketch, *panels_of(solved, analysis, range(analysis.last + 1), scale, with_w=True, height=52)]


def _results(request: Request, analysis: Analysis, panels: Picture) -> Reply:
    notation = request.notation(analysis.structure)
    return {
        "diagrams": figure(panels, sentence("The diagrams and the deflected shape")),
        "curves": _curves(notation.in_figures, analysis),
        "reactions": _reactions(notation, analysis),
        "warnings": warnings_from(analysis.notes, analysis.structure),
    }


def _handle(structure: Structure, mapping: dict[str, Any], owner: Owner) -> Reply | None:
    kind, number = owner
    if kind in AT_A_POINT:
        point = structure.names[number]
        return {"item": {"kind": kind, "point": point}, "label": sentence(AT_A_POINT[kind].template, point=point)}
    if kind == "gap":
        label = sentence("Length of {segment}", segment=structure.segment_name(number))
        return {"item": {"kind": kind, "index": number}, "label": label, "isValue": True}
    if kind == "step":
        return {"item": {"kind": "stiffness"}, "label": sentence("Stiffness EI"), "isValue": True}
    if not kind.startswith("load"):
        return None
    label, is_value = load_name(mapping["loads"][number - 1]), kind != "load"
    if is_value:
        label = sentence("Value of: {load}", load=label)
    return {"item": {"kind": "load", "index": number - 1}, "label": label, "isValue": is_value}


def _mark_loose_parts(sketch: Sketch, structure: Structure) -> None:
    for first, last in loose_parts(structure) or [(0, structure.last)]:
        left, right = sketch.scale(structure.x[first]), sketch.scale(structure.x[last])
        sketch.fill(
            [(left, -6), (left, 6), (right, 6), (right, -6)], LOAD_FILL, Pen(LOAD, 0.8, "dashed", 0.5), solid=False
        )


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
