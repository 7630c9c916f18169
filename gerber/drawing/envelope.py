"""Two curves in one diagram: an envelope, or an approximation beside the exact result."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from gerber.algebra.numbers import Number, difference
from gerber.algebra.piecewise import Piece, Piecewise
from gerber.drawing import symbols
from gerber.drawing.axes import x_axis
from gerber.drawing.beam import add_nominal_values, beam_sketch, dimension_line, is_crowded, loaded_beam
from gerber.drawing.diagrams import diagram_heading
from gerber.drawing.loads import named_label, value_label
from gerber.drawing.panel import CURVE, DASHED, Panel, in_floats
from gerber.drawing.picture import Picture
from gerber.drawing.sketch import ABOVE, INK, LOAD, REACTION, Pen, Scale, Sketch, scale_for
from gerber.drawing.train import draw_train, on_the_line
from gerber.model.train import MovingLoad
from gerber.notation.math import Math
from gerber.notation.notation import Notation
from gerber.notation.phrases import Inline
from gerber.studies.approximation import Approximated
from gerber.studies.envelope import Envelopes
from gerber.studies.governing import Governed, anywhere, loads_at_rest
from gerber.studies.loadings import spans_of
from gerber.studies.moving.simple_span import Construction

_UNSEEN = 1e-6  # points; a smaller ordinate is the rounding of a zero


def envelope_picture(notation: Notation, envelopes: Envelopes) -> Picture:
    """Over the envelopes stand the arrangements that give the largest and the smallest M."""
    notation, scale = notation.in_figures, scale_for(notation.structure.x)
    moments = [anywhere(envelopes, "M", direction) for direction in (1, -1)]
    governing = [found for found in moments if found.value * found.direction > 0] or moments[:1]
    beams = [_arrangement(notation, envelopes, found, scale) for found in governing]
    return [*beams, *envelope_sketches(notation, envelopes, scale)]


def envelope_sketches(
    notation: Notation, envelopes: Envelopes, scale: Scale, inside: Mapping[str, Sequence[Piece]] | None = None
) -> list[Sketch]:
    """`inside` are the diagrams of one arrangement, to be drawn within them."""
    structure, x, sketches = notation.structure, envelopes.structure.x, []
    spans = [(0, structure.last)] if is_crowded(x) else spans_of(structure)
    for letter in "QM":
        curves = [envelopes.curve(letter, direction, notation.course.sense(letter)) for direction in (1, -1)]
        upper, lower = (curve.function.pieces for curve in curves)
        panel = Panel(notation, scale, letter, upper, notation.is_drawn_downward(letter), lower, height=90)
        for pieces, pen in ((upper, CURVE), (lower, DASHED)):
            panel.outline(pieces, pen)
            panel.areas(pieces, with_signs=False)
        for curve in curves:
            for first, last in spans:
                peak = curve.extreme(x[first], x[last])
                if peak.value * curve.direction > 0:
                    (panel.mark if peak.x in x else panel.extreme)(peak.x, peak.value)
        heading = notation.sentence(
            "{diagram}: largest solid, smallest dashed", diagram=diagram_heading(notation, letter)
        )
        if inside:
            sketches.append(_with_arrangement(panel, letter, inside[letter], heading, x))
        else:
            sketches.append(panel.finish(heading, x))
    x_axis(sketches[-1], notation, x, structure.names)
    return sketches


def _with_arrangement(
    panel: Panel, letter: str, pieces: Sequence[Piece], heading: Inline, guides: Sequence[Number]
) -> Sketch:
    """Its extremes are dots, and their values stand in a line of their own, so that nothing moves while it changes."""
    notation, sketch = panel.notation, panel.sketch
    largest, smallest = Piecewise(in_floats(pieces)).extremes
    assert largest
    assert smallest
    values = []
    for kind, extreme in (("max", largest), ("min", smallest)):
        is_noise = abs(float(extreme.value) * sketch.unit) < _UNSEEN
        name = notation.extreme(kind, notation.symbol(letter))
        values.append(str(named_label(notation, name, 0 if is_noise else extreme.value, "")))
        dot = symbols.ring(panel.at(extreme.x, extreme.value), radius=1.8)
        sketch.fill(dot, LOAD, Pen(LOAD, 0.5, layer=6), solid=False)
    panel.finish(heading, guides, of_loads="; ".join(values))
    panel.outline(pieces, Pen(LOAD, 1.2, layer=5))
    return sketch


def governed_picture(notation: Notation, envelopes: Envelopes, found: Governed) -> Picture:
    """The arrangement, and under it the train on the influence line."""
    notation, structure = notation.in_figures, notation.structure
    scale = scale_for(structure.x)
    sketches = [_arrangement(notation, envelopes, found, scale)]
    if found.moving and found.moving.placement.value and envelopes.crossing:
        panel = on_the_line(notation, scale, found.moving.line.pieces, envelopes.crossing.train, found.moving.placement)
        heading = notation.sentence("The influence line, positive upward, with the moving load unfactored")
        sketches.append(panel.finish(heading, structure.x))
    x_axis(sketches[-1], notation, structure.x, structure.names)
    return sketches


def governed_name(notation: Notation, found: Governed) -> Math:
    """max V_B, or min Q(12−)."""
    name = notation.name(found.reaction) if found.reaction else notation.symbol(found.letter)
    if not found.reaction:
        structure = notation.structure
        at_a_jump = found.letter == "Q" and any(not difference(found.x, x) for x in structure.x[1:-1])
        name = name.of(notation.beside(notation.decimal(found.x), found.side if at_a_jump else None))
    return notation.extreme("max" if found.direction > 0 else "min", replace(name, rounded=False))


def _arrangement(notation: Notation, envelopes: Envelopes, found: Governed, scale: Scale) -> Sketch:
    sketch = loaded_beam(notation.about(loads_at_rest(envelopes, found.governing)).in_figures, scale)
    if found.moving and envelopes.crossing:
        factor, placement = found.moving.vehicle.factor, found.moving.placement
        axles = [axle._replace(load=axle.load * factor) for axle in placement.axles]
        train = envelopes.crossing.train.mapped(lambda load: load * factor)
        draw_train(sketch, notation, train, placement._replace(axles=axles), sketch.top + 1)
    sketch.fill(symbols.ring((scale(found.x), 0), radius=2.2), CURVE.colour, CURVE._replace(layer=7))
    heading: Inline = named_label(notation, governed_name(notation, found), found.value, notation.unit(found.letter))
    if notation.structure.combinations:
        heading = notation.sentence("{result}: {name}, factored", result=heading, name=found.governing.combination)
    sketch.heading(heading)
    return sketch


def construction_picture(notation: Notation, train: MovingLoad, found: Construction) -> Picture:
    notation, structure = notation.in_figures, notation.structure
    sketch = loaded_beam(notation.about(replace(structure, loads=())).in_figures, scale_for(structure.x))
    draw_train(sketch, notation, train, found.placement, level=2)
    size, distance = found.resultant
    axle, resultant, middle = sketch.scale(found.x), sketch.scale(found.x + distance), sketch.scale.width / 2
    tip, top = sketch.top + 1, sketch.top + 24  # above the axles' labels
    symbols.arrow(sketch, (resultant, top), (resultant, tip), REACTION, width=1, dashes="dashed")
    sketch.line([(resultant, 0), (resultant, 20)], Pen(REACTION, 0.5, "dashed"))
    sketch.line([(middle, sketch.bottom + 6), (middle, 0)], Pen(INK, 0.5, "dashed"))
    sketch.label(
        named_label(notation, notation.symbol("W"), size, notation.unit("V")), (resultant, top), ABOVE, REACTION
    )
    places = sorted({0, axle, middle, resultant, sketch.scale.width} if distance else {0, middle, 2 * middle})
    outer, half = min(found.from_the_left, found.span - found.from_the_left), abs(distance) / 2
    lengths = [outer, half, half, outer] if distance else [outer, outer]
    dimension_line(sketch, places, [value_label(notation, length) for length in lengths])
    return [sketch]


def comparison_picture(notation: Notation, study: Approximated) -> Picture:
    notation, structure = notation.in_figures, study.approximate.structure
    scale = scale_for(structure.x)
    exact, approximate = study.exact.function("M").pieces, study.approximate.function("M").pieces
    panel = Panel(notation, scale, "M", exact, notation.is_drawn_downward("M"), approximate, height=110)
    panel.outline(exact)
    panel.outline(approximate, DASHED)
    panel.areas(exact)
    crossings = Piecewise(in_floats(exact)).sign_changes() or []
    for x in crossings:
        panel.sketch.fill(symbols.ring(panel.at(x, 0), radius=1.8), CURVE.colour, CURVE._replace(layer=6))
    held = {structure.x[point] for point in structure.supports}
    panel.ordinates(exact, held.__contains__, CURVE.colour)
    panel.brackets = "({})"
    panel.ordinates(approximate, held.__contains__)
    if not is_crowded(structure.x):
        for x in crossings:
            place = f"{notation.x} = {notation.with_digits(3).decimal(x)}"
            panel.sketch.label(place, panel.at(x, 0), [(1, 1), (-1, 1), (1, -1), (-1, -1)], CURVE.colour)
    heading = notation.sentence(
        "{axis}, on {side}: exact solid, approximate dashed and in brackets",
        axis=notation.axis("M"),
        side=notation.moment_side,
    )
    sketch = panel.finish(heading, structure.x)
    x_axis(sketch, notation, structure.x, structure.names)
    add_nominal_values(sketch, notation)
    return [beam_sketch(notation, scale), sketch]
