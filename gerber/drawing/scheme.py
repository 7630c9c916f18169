"""The load-transfer scheme, drawn from the graph."""

from __future__ import annotations

from gerber.analysis.actions import Name
from gerber.analysis.decomposition import Bar
from gerber.analysis.record import Analysis
from gerber.drawing import symbols
from gerber.drawing.beam import is_crowded, name_points
from gerber.drawing.loads import Pending, flush, named_label
from gerber.drawing.picture import Picture
from gerber.drawing.sketch import LEFT, REACTION, RIGHT, Pen, Point, Scale, Sketch, scale_for
from gerber.notation.notation import Notation

_TIER = 58.0
_MOST_HEIGHT = 2400.0
_APART = 7.0  # parts on one tier are drawn apart where they meet


class _Layout:
    """Where the parts stand: each on its tier, above those that it rests on."""

    def __init__(self, analysis: Analysis, scale: Scale) -> None:
        self.structure, self.decomposition, self.scale = analysis.structure, analysis.decomposition, scale
        self.tiers = self.decomposition.tiers()
        self.pitch = min(_TIER, _MOST_HEIGHT / (max(self.tiers.values()) + 1))

    def level(self, bar: Bar) -> float:
        """The height of the part's tier."""
        return self.tiers[bar.name] * self.pitch

    def at(self, bar: Bar, point: int) -> Point:
        """A point of that part. An end is drawn back where it meets a part on the same tier."""
        structure = self.structure
        x = self.scale(structure.x[point])
        if point in structure.releases and self._is_on_one_tier(point):
            wanted = _APART * 1.7 if point in structure.supports else _APART
            length = self.scale.factor * float(structure.x[bar.last] - structure.x[bar.first])
            room = min(wanted, length / 3)
            x += room if point == bar.first else -room
        return x, self.level(bar)

    def _is_on_one_tier(self, release: int) -> bool:
        left, right = self.decomposition.beside(release)
        return self.tiers[left.name] == self.tiers[right.name]


def scheme_picture(
    notation: Notation, analysis: Analysis, with_values: bool = True, scale: Scale | None = None
) -> Picture:
    notation, structure, decomposition = notation.in_figures, analysis.structure, analysis.decomposition
    sketch = Sketch(scale or scale_for(structure.x), "scheme")
    layout = _Layout(analysis, sketch.scale)
    for bar in decomposition.bars:
        _draw_part(sketch, layout, bar)

    pending: Pending = []
    for point, side in decomposition.resting.items():
        name = Name(structure.passed_at(point), point)
        at = _draw_passed(sketch, layout, name, resting=side)
        label = notation.name(name)
        if with_values:
            label = named_label(notation, label, analysis.values[name], notation.unit(name.letter))
        ways = [LEFT, RIGHT] if side == "left" else [RIGHT, LEFT]
        pending.append((label, at, ways, REACTION))

    if not is_crowded(structure.x):
        for bar in decomposition.bars:
            _name_ends_and_supports(sketch, layout, bar)
        flush(sketch, pending)
    return [sketch]


def _draw_part(sketch: Sketch, layout: _Layout, bar: Bar) -> None:
    structure = layout.structure
    with sketch.drawing(("part", bar.first)):
        sketch.line([layout.at(bar, bar.first), layout.at(bar, bar.last)], symbols.BEAM)
    for point in range(bar.first, bar.last + 1):
        if held := structure.supports.get(point):
            symbols.support(sketch, layout.at(bar, point), held, symbols.outward(point, 0, structure.last))
        if kind := structure.releases.get(point):
            symbols.release(sketch, layout.at(bar, point), kind)


def _draw_passed(sketch: Sketch, layout: _Layout, name: Name, resting: str) -> Point:
    """What a release passes: on the part that rests, and the opposite on the other. Returns the place of its label."""
    left, right = layout.decomposition.beside(name.point)
    upper, lower = (left, right) if resting == "left" else (right, left)
    x, y = layout.at(upper, name.point)
    x_below, y_below = layout.at(lower, name.point)
    if name.letter == "V":
        symbols.arrow(sketch, (x, y - 25), (x, y - 4), REACTION)
        symbols.arrow(sketch, (x_below, y_below + 25), (x_below, y_below + 4), REACTION)
    else:
        symbols.couple(sketch, (x, y), ccw=True, colour=REACTION, facing=symbols.FACING_DOWN, radius=13)
        symbols.couple(sketch, (x_below, y_below), ccw=False, colour=REACTION, facing=symbols.FACING_UP, radius=13)
    if y - y_below > layout.pitch * 1.5:  # a tier lies between them
        sketch.line([(x, y - 28), (x, y_below + 28)], Pen(REACTION, 0.5, "dotted"))
    return x, y - 27


def _name_ends_and_supports(sketch: Sketch, layout: _Layout, bar: Bar) -> None:
    places = {}
    for point in range(bar.first, bar.last + 1):
        if point in (bar.first, bar.last) or point in layout.structure.supports:
            places[point] = layout.at(bar, point)[0]
    name_points(sketch, layout.structure, list(places), places.__getitem__, y=layout.level(bar))
