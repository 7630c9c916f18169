"""A simply supported span: how its ends turn under end moments and under its own loads."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, total
from gerber.algebra.piecewise import Piece
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import Action, Name, Shape
from gerber.analysis.statics import balancing, march
from gerber.model.structure import Structure

Rule: TypeAlias = Literal["force", "couple", "uniform", "patch", "triangle", "integral", "heat"]


class LoadTerm(NamedTuple):
    """EI₀ times the end rotations that one load causes. Both are positive when the span sags."""

    action: Action | None
    rule: Rule
    alpha: Number
    beta: Number


class Span(NamedTuple):
    """`near_left`, `far` and `near_right` are 6·EI₀ times the end rotations under a unit end moment."""

    first: int
    last: int
    offsets: Sequence[Number]
    ratios: Sequence[Number]  # EI₀/EI: one for the whole span, or one for each gap if it is stepped
    near_left: Number
    far: Number
    near_right: Number
    loads: Sequence[Action]
    load_terms: Sequence[LoadTerm]
    alpha: Number
    beta: Number

    @property
    def length(self) -> Number:
        return self.offsets[-1]

    @property
    def stepped(self) -> bool:
        return len(self.ratios) > 1

    def ratio(self, step: int) -> Number:
        return self.ratios[step if self.stepped else 0]


def make_span(structure: Structure, first: int, offsets: Sequence[Number], loads: Sequence[Action], EI: Number) -> Span:
    last, length, zero = first + len(offsets) - 1, offsets[-1], offsets[0]
    ratios = [EI / own for own in structure.stiffness[first:last]] if structure.stiffness else [structure.one]
    if ratios.count(ratios[0]) == len(ratios):
        ratios = ratios[:1]
        far = length * ratios[0]
        near_left = near_right = 2 * far
    else:
        rising = [
            Piece(a, a + gap, gap, (a / length, 1 / length)) for a, gap in zip(offsets, structure.gaps[first:last])
        ]
        falling = [piece._replace(terms=(1 - piece.terms[0], -piece.terms[1])) for piece in rising]
        far, near_right = (6 * value for value in _end_rotations(rising, ratios))
        near_left = 6 * _end_rotations(falling, ratios)[0]
    terms = [term for load in loads if (term := _load_term(structure, first, offsets, ratios, load))]
    if structure.curvatures and any(piece.terms for piece in heat_pieces(structure, first, offsets)):
        terms.append(LoadTerm(None, "heat", *_end_rotations(heat_pieces(structure, first, offsets), [EI])))
    alpha, beta = total([term.alpha for term in terms], zero), total([term.beta for term in terms], zero)
    return Span(first, last, offsets, ratios, near_left, far, near_right, loads, terms, alpha, beta)


def _load_term(
    structure: Structure, first: int, offsets: Sequence[Number], ratios: Sequence[Number], load: Action
) -> LoadTerm | None:
    length, last, shape = offsets[-1], first + len(offsets) - 1, load.source
    if not load.couple and not isinstance(shape, Shape) and load.point in (first, last):
        return None
    whole = isinstance(shape, Shape) and shape.first == first and shape.last == last
    if len(ratios) > 1 or (isinstance(shape, Shape) and shape.power > whole):
        return LoadTerm(load, "integral", *_end_rotations(simple_moment(structure, first, offsets, [load]), ratios))
    a, b = load.x, length - load.x
    size = load.value * ratios[0]
    if load.couple:
        size /= 6 * length
        return LoadTerm(load, "couple", size * (length**2 - 3 * b**2), size * (3 * a**2 - length**2))
    if not isinstance(shape, Shape):
        size *= a * b / (-6 * length)
        return LoadTerm(load, "force", size * (length + b), size * (length + a))
    if not whole:
        size, reach = size / (-6 * length), length**2 - shape.length**2 / 4
        return LoadTerm(load, "patch", size * b * (reach - b**2), size * a * (reach - a**2))
    size *= length * length
    if shape.power:
        light, heavy = size * 7 / -180, size * 8 / -180
        return LoadTerm(load, "triangle", *((heavy, light) if shape.falling else (light, heavy)))
    return LoadTerm(load, "uniform", size / -24, size / -24)


def simple_shares(loads: Sequence[Action], offsets: Sequence[Number]) -> tuple[Number, Number]:
    """The two reactions of the span under these loads alone."""
    zero, length = offsets[0], offsets[-1]
    left, right = (Action(False, 0, x, None, Name("V", 0)) for x in (zero, length))
    return balancing(left, loads, length, zero), balancing(right, loads, zero, zero)


def simple_moment(structure: Structure, first: int, offsets: Sequence[Number], loads: Sequence[Action]) -> list[Piece]:
    """The moment diagram of the span under these loads alone, in the span's own x."""
    lengths, zero = structure.gaps[first : first + len(offsets) - 1], offsets[0]
    shapes = [load.source for load in loads if isinstance(load.source, Shape)]
    intensities = [
        poly.scale(poly.add(*(poly.shift(s.terms, x - s.start) for s in shapes if s.first <= gap < s.last)), -1)
        for gap, x in enumerate(offsets[:-1], first)
    ]
    reaction = Action(False, first, zero, simple_shares(loads, offsets)[0], Name("V", first))
    _, moments = march(first, lengths, intensities, [reaction, *loads], zero)
    return [Piece(*piece) for piece in zip(offsets, offsets[1:], lengths, moments)]


def heat_pieces(structure: Structure, first: int, offsets: Sequence[Number]) -> list[Piece]:
    def curvature(gap: int) -> Terms:
        return (structure.curvatures[gap],) if gap in structure.curvatures else ()

    return [
        Piece(start, end, structure.gaps[gap], curvature(gap))
        for gap, (start, end) in enumerate(pairwise(offsets), first)
    ]


def _end_rotations(pieces: Sequence[Piece], weights: Sequence[Number]) -> tuple[Number, Number]:
    """Mohr's integrals of a diagram with the two unit moment diagrams, 1 − x/l and x/l."""
    length = pieces[-1].end
    alphas, betas = [], []
    for step, piece in enumerate(pieces):
        weighted = poly.scale(piece.terms, weights[step if len(weights) > 1 else 0] / length)
        one = length / length
        alphas.append(poly.area(poly.multiply(weighted, (length - piece.start, -one)), piece.length))
        betas.append(poly.area(poly.multiply(weighted, (piece.start, one)), piece.length))
    return total(alphas), total(betas)
