"""Small sketches: the piece kept at each cut, and the sign convention. They are not to scale."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from gerber.algebra.numbers import Number, difference
from gerber.algebra.piecewise import Side
from gerber.analysis.actions import Name, Shape
from gerber.analysis.coordinates import Coordinate
from gerber.analysis.cuts import CutTerm
from gerber.analysis.record import SolvedPart
from gerber.analysis.segments import Cut, cut_in, on_the_piece
from gerber.drawing import symbols
from gerber.drawing.beam import dimension_line
from gerber.drawing.lettering import Lettering
from gerber.drawing.loads import Pending, flush, value_label
from gerber.drawing.picture import Picture
from gerber.drawing.room import current_room
from gerber.drawing.sketch import ABOVE, BELOW, IN_POINTS, INK, LEFT, LOAD, LOAD_FILL, REACTION, RIGHT, Pen, Sketch
from gerber.model.symbols import ANY_POINT
from gerber.notation.math import Math, add, symbol
from gerber.notation.notation import Notation
from gerber.notation.phrases import text_of

_ROW = 450.0
_SIGNS = 405.0  # the width of the sign convention in one row
_STEP, _LAST_STEP = 30.0, 46.0  # between two actions, and from the last to the cut
_BEFORE, _AFTER = 26.0, 42.0  # room beyond the far end, and beyond the face
_WITHOUT_N = 16.0, 30.0  # what is enough there, if no arrow lies along the beam
_LEAST_STEP = 13.0
_ARROW, _BAND = 21.0, 9.0
_LONGEST = 24  # characters in a load's formula
_DIMENSION_LEVEL = -34.0


class _Spacing(NamedTuple):
    """Of one piece, in points."""

    before: float  # beyond the far end
    step: float
    length: float
    after: float  # beyond the face

    @property
    def width(self) -> float:
        """With all that stands beyond its ends."""
        return self.before + self.length + self.after


def cuts_picture(notation: Notation, part: SolvedPart, gaps: range) -> Picture:
    """In as many rows as they need."""
    notation, rows, room = notation.in_figures, list[Sketch](), current_room()
    start, end = (-room.left, room.beam + room.right) if room else (0.0, _ROW)
    x = math.inf
    for gap in gaps:
        cut = on_the_piece(part, gap, cut_in(part, gap, notation.course.x))
        places = _places(cut, part.piece("M", gap).end if cut.side == "right" else part.piece("M", gap).start)
        spacing = _spacing(len(places) - 1, with_N=part.analysis.axial.is_loaded)
        if x + spacing.width > end:
            rows.append(Sketch(IN_POINTS, "cuts"))
            x = start
        rows[-1].allow(x + spacing.width)
        piece = _Piece(rows[-1], notation, notation.coordinate(part, gap), cut, places, left=x, spacing=spacing)
        piece.draw(notation.cut_number(gap), part)
        x += spacing.width + 6
    return rows


def _spacing(steps: int, with_N: bool) -> _Spacing:
    """In a room the actions stand closer, as far as they must and can."""
    before, step, after = _BEFORE, _STEP, _AFTER
    if room := current_room():
        if not with_N:
            before, after = _WITHOUT_N
        spare = room.left + room.beam + room.right - before - _LAST_STEP - after
        step = min(max(spare / max(steps, 1), _LEAST_STEP), _STEP)
    return _Spacing(before, step, step * steps + _LAST_STEP, after)


def _places(cut: Cut, nearest_point: Number) -> list[Number]:
    """The x of all that acts on the piece, from its far end toward the cut."""
    found = {float(term.origin): term.origin for term in (*cut.axial, *cut.transverse)}
    found = found or {float(nearest_point): nearest_point}
    return [found[key] for key in sorted(found, reverse=cut.side == "right")]


class _Piece:
    def __init__(
        self,
        sketch: Sketch,
        notation: Notation,
        coordinate: Coordinate,
        cut: Cut,
        places: Sequence[Number],
        left: float,
        spacing: _Spacing,
    ) -> None:
        self.sketch, self.notation, self.coordinate = sketch, notation.along(coordinate), coordinate
        self.cut, self.places = cut, places
        self.way = 1 if cut.side == "left" else -1  # from the far end to the face
        self.end = left + spacing.before if self.way > 0 else left + spacing.after + spacing.length
        self.face = self.end + self.way * spacing.length
        self.px = {float(place): self.end + self.way * spacing.step * step for step, place in enumerate(places)}
        self.pending: Pending = []

    def draw(self, number: int, part: SolvedPart) -> None:
        """The piece with all that acts on it, the forces on its face, its dimensions and its title."""
        sketch, notation = self.sketch, self.notation
        sketch.line([(self.end, 0), (self.face, 0)], symbols.BEAM)
        through: dict[tuple[int, float], list[CutTerm]] = {}
        for term in self.cut.transverse:
            if term.power:
                load = term.action.source.load.number if isinstance(term.action.source, Shape) else 0
                through.setdefault((load, float(term.origin)), []).append(term)
            else:
                self._action(term)
        for level, terms in enumerate(through.values()):
            self._band(terms, 2.5 + level * (_BAND + 2))
        for term in self.cut.axial:
            self._horizontal(term)
        self.pending += face_forces(sketch, notation, self.face, self.cut.side, with_N=part.analysis.axial.is_loaded)
        labels = [value_label(notation, difference(b, a) * self.way) for a, b in pairwise(self.places)]
        to_the_cut = self._to_the_cut(self.places[-1])
        dimension_line(sketch, [*self.px.values(), self.face], [*labels, to_the_cut], _DIMENSION_LEVEL)
        flush(sketch, self.pending)
        title = Lettering(text_of(notation.sentence("Cut {number}", number=number)), bold=True)
        sketch.label(title, ((self.end + self.face) / 2, _ARROW + 2), [(0, 1)], leader=False)

    def _to_the_cut(self, place: Number) -> Math:
        x, origin = self.notation.x, self.notation.number(self.coordinate.place(place))
        return x - origin if self.way == self.coordinate.way else origin - x

    def _label(self, value: Number, at: tuple[float, float], ways: Sequence[tuple[float, float]], colour: str) -> None:
        if label := value_label(self.notation, -value if float(value) < 0 else value):
            self.pending.append((label, at, ways, colour))

    def _action(self, term: CutTerm) -> None:
        """Each is drawn the way that it really acts, with its size."""
        x, source, is_up = self.px[float(term.origin)], term.action.source, float(term.size) > 0
        colour = REACTION if isinstance(source, Name) else LOAD
        if term.action.is_couple:
            facing = symbols.facing_away(-self.way) if x == self.end else symbols.FACING_UP
            middle = symbols.couple(self.sketch, (x, 0), ccw=is_up, colour=colour, facing=facing, radius=8)
            self._label(term.size, (middle[0], 8), ABOVE, colour)
        elif isinstance(source, Name):
            symbols.pointing(self.sketch, (x, -_ARROW), (x, -2), at_other=is_up, colour=colour, width=1, size=5)
            self._label(term.size, (x, -_ARROW + 5), [RIGHT, LEFT] if self.way > 0 else [LEFT, RIGHT], colour)
        else:
            dashes = "dashed" if isinstance(source, Shape) else "solid"
            symbols.pointing(
                self.sketch, (x, _ARROW), (x, 2), at_other=not is_up, colour=colour, width=1, size=5, dashes=dashes
            )
            self._label(term.size, (x, _ARROW), ABOVE, colour)

    def _band(self, terms: Sequence[CutTerm], base: float) -> None:
        """A load that the cut goes through, with its intensity where it starts."""
        start, first = self.px[float(terms[0].origin)], terms[0]
        near, far = _BAND if first.power == 1 else 0.0, _BAND
        if len(terms) > 1:
            grows = float(first.size) * float(terms[1].size) > 0
            near, far = (_BAND * 0.55, _BAND) if grows else (_BAND, _BAND * 0.55)
        outline = [(start, base), (start, base + near), (self.face, base + far), (self.face, base)]
        self.sketch.fill(outline, LOAD_FILL, Pen(LOAD, 0.6, layer=1))
        is_downward = float(first.size) < 0
        for share in (0.25, 0.5, 0.75):
            x, height = start + (self.face - start) * share, near + (far - near) * share
            if height > 4:
                symbols.pointing(
                    self.sketch, (x, base + height), (x, base), at_other=is_downward, colour=LOAD, width=0.5, size=3
                )
        if first.power == 1:
            at = (start + self.face) / 2 if len(terms) == 1 else start + self.way * 8
            self._label(first.size, (at, base + _BAND - 2), ABOVE, LOAD)
        if terms[-1].power > 1 and len(str(label := self._at_the_face(terms))) <= _LONGEST:
            self.pending.append((label, (self.face - self.way * 10, base + _BAND + 6), [(0, 1)], LOAD))

    def _at_the_face(self, terms: Sequence[CutTerm]) -> Math:
        """The intensity there, in the way that the load's arrows point."""
        notation, distance = self.notation, self._to_the_cut(terms[0].origin)
        sense = -1 if float(terms[0].size) < 0 else 1
        sizes = [(notation.number(term.size * sense), term.power - 1) for term in terms]
        return add(size * distance**power if power else size for size, power in sizes)

    def _horizontal(self, term: CutTerm) -> None:
        x, colour = self.px[float(term.origin)], REACTION if isinstance(term.action.source, Name) else LOAD
        y, other = (0.0, x - self.way * 20) if x == self.end and not term.power else (-5.0, x + self.way * 16)
        left, right = sorted((x, other))
        is_rightward = float(term.size) > 0
        symbols.pointing(self.sketch, (left, y), (right, y), at_other=is_rightward, colour=colour, width=1, size=5)
        self._label(term.size, (other, y), BELOW, colour)


def face_forces(sketch: Sketch, notation: Notation, x: float, kept: Side, with_N: bool = True) -> Pending:
    """Positive N, Q and M on the cut face of the piece that is kept."""
    way = 1 if kept == "left" else -1
    sketch.line([(x, -4), (x, 4)], symbols.THIN)
    is_downward = way == notation.course.sense("Q")
    symbols.pointing(sketch, (x + way * 4, 11), (x + way * 4, -13), at_other=is_downward, colour=INK, width=0.8, size=5)
    symbols.couple(sketch, (x + way * 6, 0), ccw=kept == "left", colour=INK, facing=symbols.facing_away(way), radius=10)
    labels: list[tuple[Math, tuple[float, float], Sequence[tuple[float, float]], str]] = [
        (notation.symbol("Q"), (x + way * 4, -11), [(way, -1), (0, -1)], INK),
        (notation.symbol("M"), (x + way * 11, 6), [(way, 1), (0, 1)], INK),
    ]
    if with_N:
        symbols.arrow(sketch, (x + way * 7, 0), (x + way * 29, 0), INK, width=0.8, size=5)
        labels.append((notation.symbol("N"), (x + way * 28, 0), [(way, 0)], INK))
    return labels


def signs_picture(notation: Notation) -> Picture:
    """Reactions, the forces on both faces of a piece, and what a hinge passes. A narrow room has two rows."""
    first = Sketch(IN_POINTS, "signs")
    rows, reactions, faces, hinge = [first], 30, 150, 340
    is_narrow = first.limits[1] < _SIGNS
    if is_narrow:
        reactions, faces, hinge = 20, 112, 92

    pending = _reactions(first, notation, x=reactions)
    first.line([(faces, 0), (faces + 45, 0)], symbols.BEAM)
    pending += face_forces(first, notation, x=faces, kept="right")
    pending += face_forces(first, notation, x=faces + 45, kept="left")
    flush(first, pending)
    captions = [
        (first, reactions + 5, notation.sentence("reactions")),
        (first, faces + 22, notation.sentence("on the faces of a piece")),
    ]
    if "hinge" in notation.structure.releases.values():
        if is_narrow:
            rows.append(Sketch(IN_POINTS, "signs"))
        flush(rows[-1], _hinge(rows[-1], notation, x=hinge))
        captions.append((rows[-1], hinge, notation.sentence("at a hinge; the upper part is the one that rests")))
    for sketch, x, caption in captions:
        sketch.label(text_of(caption), (x, -27), [(0, -1)], leader=False)
    return rows


def _reactions(sketch: Sketch, notation: Notation, x: float) -> Pending:
    sketch.line([(x, 0), (x + 40, 0)], symbols.BEAM)
    symbols.arrow(sketch, (x - 24, 0), (x - 2, 0), REACTION, width=1, size=5)
    symbols.arrow(sketch, (x, -_ARROW), (x, -2), REACTION, width=1, size=5)
    symbols.couple(sketch, (x, 2), ccw=True, colour=REACTION, facing=symbols.FACING_UP, radius=9)
    return [
        (_any_reaction(notation, "H"), (x - 24, 0), [LEFT], REACTION),
        (_any_reaction(notation, "V"), (x, -15), [RIGHT], REACTION),
        (_any_reaction(notation, "M"), (x + 8, 8), [(1, 1), (0, 1)], REACTION),
    ]


def _any_reaction(notation: Notation, kind: str) -> Math:
    """Its letter alone, or where that would not do, its name at a point A."""
    letters = [notation.symbols.of_all_reactions(own) for own in "HVM"]
    return symbol(letters["HVM".index(kind)] or "") if all(letters) else notation.reaction(kind, ANY_POINT)


def _hinge(sketch: Sketch, notation: Notation, x: float) -> Pending:
    pending: Pending = []
    for way, y in ((1, 14.0), (-1, -20.0)):  # on the part that rests, and the opposite on the other
        end = x + way * 12
        sketch.line([(end, y), (end + way * 45, y)], symbols.BEAM)
        symbols.release(sketch, (end, y), "hinge")
        symbols.arrow(sketch, (end, y - way * 22), (end, y - way * 4), REACTION, width=1, size=5)
        symbols.arrow(sketch, (end - way * 22, y), (end - way * 4, y), REACTION, width=1, size=5)
        pending += [
            (_any_reaction(notation, "V"), (end, y - way * 16), [(way, 0)], REACTION),
            (_any_reaction(notation, "H"), (end - way * 22, y), [(-way, 0)], REACTION),
        ]
    return pending
