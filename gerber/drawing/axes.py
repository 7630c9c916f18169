"""The x under a figure: one axis, or an arrow for each segment that has an x of its own."""

from collections.abc import Sequence

from gerber.algebra.numbers import Number
from gerber.analysis.record import SolvedPart
from gerber.drawing import symbols
from gerber.drawing.beam import is_crowded
from gerber.drawing.loads import value_label
from gerber.drawing.sketch import BELOW, INK, LEFT, RIGHT, Sketch
from gerber.notation.notation import Notation

_ARROW = 30.0
_ROW = 11.0


def x_axis(sketch: Sketch, notation: Notation, x: Sequence[Number], names: Sequence[str], start: Number = 0) -> None:
    """Its labels count from `start`, where x is 0."""
    y, scale = sketch.bottom - 7, sketch.scale
    end = scale(x[-1]) + 14, y
    symbols.arrow(sketch, (scale(x[0]), y), end, INK, width=0.6, size=5)
    if not sketch.room:
        sketch.label(notation.axis("x"), end, [RIGHT])
    ticks = list(zip(x, names))
    ticks = [ticks[0], ticks[-1]] if is_crowded(x) else ticks
    for place, _ in ticks:
        sketch.line([(scale(place), y), (scale(place), y - 3)], symbols.THIN)
    for place, name in ticks:
        value = value_label(notation, place + start)
        sketch.label(name if value is None else str(value), (scale(place), y - 2), BELOW)
    if sketch.room:  # it has no place beside the arrow, and must not take the last number's
        sketch.label(notation.axis("x"), end, [RIGHT], leader=False)


def part_axis(sketch: Sketch, notation: Notation, part: SolvedPart, points: range) -> None:
    x = [part.x[point - part.first] for point in points]
    if notation.course.numbers_each_x:
        level = sketch.bottom - 2
        if not is_crowded(points):
            for point, place in zip(points, x):
                sketch.label(notation.names[point], (sketch.scale(place), level), BELOW, leader=False)
        origins(sketch, notation, part, points[:-1])
    else:
        start = notation.coordinate(part, part.first).place(part.x[0])
        x_axis(sketch, notation, x, [notation.names[point] for point in points], start)


def origins(sketch: Sketch, notation: Notation, part: SolvedPart, gaps: range) -> None:
    """Where each x starts, and which way it runs."""
    if is_crowded(gaps):
        return
    top, scale = sketch.bottom - 7, sketch.scale
    coordinates = {notation.coordinate(part, gap): gap for gap in gaps}
    if notation.course.x == "beam":
        sketch.line([(0, top - 3), (0, top + 3)], symbols.THIN)
        symbols.arrow(sketch, (0, top), (_ARROW, top), INK, width=0.7, size=5)
        sketch.label(notation.x, (_ARROW, top), [RIGHT])
        if place := value_label(notation, part.start, notation.unit("x")):
            sketch.label(place, (0, top), [LEFT])
        return

    rows: dict[int | None, int] = {}  # arrows that start at one point stand one under another
    for coordinate, gap in sorted(coordinates.items(), key=lambda found: found[1] * found[0].way):
        left, right = (scale(x) for x in part.x[gap - part.first : gap - part.first + 2])
        rows[coordinate.point] = rows.get(coordinate.point, -1) + 1
        start, y = scale(coordinate.origin), top - _ROW * rows[coordinate.point]
        if coordinate.number:
            near = left if coordinate.way > 0 else right
            tip = near + coordinate.way * min(_ARROW, (right - left) * 0.45)
        else:
            tip = start + _ARROW
        sketch.line([(start, y - 3), (start, y + 3)], symbols.THIN)
        symbols.arrow(sketch, (start, y), (tip, y), INK, width=0.7, size=5)
        sketch.label(notation.along(coordinate).x, (tip, y), [RIGHT if coordinate.way > 0 else LEFT, *BELOW[:1]])
