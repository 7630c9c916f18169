"""Mohr's two theorems. The area of M/EI between two points is the angle between their tangents, and its moment about
one of them is how far that point lies from the other's tangent.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, total
from gerber.algebra.piecewise import Piece
from gerber.analysis.decomposition import Bar, Decomposition, decompose
from gerber.studies.displacements.bending import Area, Bending, Held, Movement, areas_of, curvature_on

Place = tuple[Movement, int]  # a movement, and its point


class Theorem(NamedTuple):
    """From the tangent's point to `point`: the sum of the areas for a slope, or of their moments about it for w."""

    kind: Movement
    point: int
    areas: Sequence[Area]
    value: Number


class Found(NamedTuple):
    theorem: Theorem
    value: Number


class OnAPart(NamedTuple):
    """The tangent touches at `touch`, whose w is known. The other condition gives its slope, by `fixing`."""

    bar: Bar
    touch: Held
    other: Held
    fixing: Theorem
    slope: Number
    found: Mapping[Place, Found]


class MomentArea(NamedTuple):
    areas: Sequence[Area]
    parts: Sequence[OnAPart]  # each after those that it rests on
    sides: Sequence[Number]  # the wanted value, or for a kink the slopes on its left and right

    @property
    def value(self) -> Number:
        """The wanted movement times EI₀. A kink is the slope on the right less that on the left."""
        return self.sides[0] if len(self.sides) == 1 else self.sides[1] - self.sides[0]


def by_moment_area(bending: Bending) -> MomentArea:
    decomposition = decompose(bending.base)
    asked = _asked(bending, decomposition)
    needs = _needs(bending, decomposition, asked)

    gaps: set[int] = set()
    for bar, places in needs.items():
        points = [point for _, point in (*places, *_conditions(bending, decomposition, bar))]
        gaps.update(range(min(points), max(points)))
    areas = areas_of(bending, sorted(gaps))

    parts: dict[Bar, OnAPart] = {}
    for bar in reversed(needs):
        conditions = [
            _known(bending, decomposition, parts, bar, place) for place in _conditions(bending, decomposition, bar)
        ]
        touch, other = sorted(conditions, key=lambda held: held.kind != "w")
        parts[bar] = _on_a_part(bending, areas, bar, touch, other, needs[bar])
    return MomentArea(areas, list(parts.values()), [parts[bar].found[place].value for bar, place in asked])


def _asked(bending: Bending, decomposition: Decomposition) -> list[tuple[Bar, Place]]:
    letter, point, side = bending.wanted
    if letter == "kink":
        return [(bar, ("slope", point)) for bar in decomposition.beside(point)]
    gap = point - (side == "left")
    return [(next(bar for bar in decomposition.bars if bar.first <= gap < bar.last), (letter, point))]


def _conditions(bending: Bending, decomposition: Decomposition, bar: Bar) -> list[Place]:
    """The two things that hold a part: its supports, and the releases at which it rests."""
    places: list[Place] = [
        (held.kind, held.point) for point in range(bar.first, bar.last + 1) for held in bending.held(point)
    ]
    for point, side in ((bar.first, "right"), (bar.last, "left")):
        if decomposition.resting.get(point) == side:
            places.append(("w" if bending.base.releases[point] == "hinge" else "slope", point))
    return sorted(places, key=lambda place: place[1])


def _neighbour(decomposition: Decomposition, bar: Bar, release: int) -> Bar:
    return next(other for other in decomposition.beside(release) if other != bar)


def _needs(
    bending: Bending, decomposition: Decomposition, asked: Sequence[tuple[Bar, Place]]
) -> dict[Bar, list[Place]]:
    """What must be found on each part, in load-transfer order: a part needs the movement of those it rests on."""
    wanted: dict[Bar, list[Place]] = {}
    for bar, place in asked:
        wanted.setdefault(bar, []).append(place)
    order = [stage.bars[0] for stage in decomposition.stages]
    for bar in order:
        if bar not in wanted:
            continue
        for place in _conditions(bending, decomposition, bar):
            if place[1] not in bending.base.supports:
                wanted.setdefault(_neighbour(decomposition, bar, place[1]), []).append(place)
    return {bar: wanted[bar] for bar in order if bar in wanted}


def _known(
    bending: Bending, decomposition: Decomposition, parts: Mapping[Bar, OnAPart], bar: Bar, place: Place
) -> Held:
    kind, point = place
    if point in bending.base.supports:
        return next(held for held in bending.held(point) if held.kind == kind)
    return Held(kind, point, parts[_neighbour(decomposition, bar, point)].found[place].value)


def _theorem(bending: Bending, areas: Sequence[Area], touch: int, kind: Movement, point: int) -> Theorem:
    low, high = sorted((touch, point))
    between, way = [area for area in areas if low <= area.gap < high], 1 if point > touch else -1
    x = bending.structure.x[point]
    terms = [area.value * (x - area.x) * way if kind == "w" else area.value for area in between]
    return Theorem(kind, point, between, total(terms, bending.structure.zero))


def _on_a_part(
    bending: Bending, areas: Sequence[Area], bar: Bar, touch: Held, other: Held, places: Sequence[Place]
) -> OnAPart:
    """A sagging beam lies above its tangents, and turns counter-clockwise as one goes to the right."""
    x, sense = bending.structure.x, bending.sense

    def turn(theorem: Theorem) -> Number:
        return theorem.value * sense * (-1 if theorem.point > touch.point else 1)

    fixing = _theorem(bending, areas, touch.point, other.kind, other.point)
    if other.kind == "w":
        slope = total([other.value, -touch.value, fixing.value * sense]) / (x[other.point] - x[touch.point])
    else:
        slope = total([other.value, -turn(fixing)])

    found = {}
    for kind, point in places:
        theorem = _theorem(bending, areas, touch.point, kind, point)
        on_the_tangent = [touch.value, slope * (x[point] - x[touch.point]), -theorem.value * sense]
        found[kind, point] = Found(theorem, total(on_the_tangent if kind == "w" else [slope, turn(theorem)]))
    return OnAPart(bar, touch, other, fixing, slope, found)


def shape_of(bending: Bending, part: OnAPart) -> list[Piece]:
    """EI₀·w along the part, for the figure: its curvature integrated twice, and laid on its tangent."""
    structure, pieces = bending.structure, []
    slope = w = structure.zero
    at_points = {part.bar.first: (w, slope)}
    for gap in range(part.bar.first, part.bar.last):
        bent = poly.antiderivative(
            poly.antiderivative(poly.scale(curvature_on(bending, gap), -bending.sense), slope), w
        )
        pieces.append(structure.piece(gap, bent))
        w, slope = at_points[gap + 1] = pieces[-1].at_end, pieces[-1].derivative().at_end

    w, slope = at_points[part.touch.point]
    line = (part.touch.value - w, part.slope - slope)
    x = structure.x[part.touch.point]
    return [piece._replace(terms=poly.add(piece.terms, poly.shift(line, piece.start - x))) for piece in pieces]
