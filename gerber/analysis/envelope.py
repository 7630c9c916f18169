"""Envelopes over combinations. A patterned case is solved once for each span, and added where it is adverse."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, difference, sign, total
from gerber.algebra.piecewise import Piece, Piecewise
from gerber.algebra.polynomial import Terms
from gerber.algebra.roots import crossings
from gerber.analysis.actions import Name
from gerber.analysis.axial import Axial
from gerber.analysis.bending import Bending
from gerber.analysis.decomposition import Decomposition
from gerber.model.structure import Load, PointLoad, SpreadLoad, Structure


class Governing(NamedTuple):
    """A combination, and the spans that each of its patterned cases loads."""

    combination: str
    pattern: tuple[tuple[str, str], ...] = ()

    @property
    def by_case(self) -> dict[str, list[str]]:
        return {case: [span for own, span in self.pattern if own == case] for case, _ in self.pattern}


class Bound(NamedTuple):
    value: Number
    governing: Governing


class Curve(NamedTuple):
    """An upper (1) or lower (−1) envelope, with what governs each of its pieces."""

    direction: int
    function: Piecewise
    governing: list[Governing]

    def extreme(self, start: Number = None, end: Number = None) -> tuple[Number, Bound]:
        candidates = [
            (x, Bound(value, governing))
            for piece, governing in zip(self.function.pieces, self.governing)
            if start is None or start < piece.start + piece.length / 2 < end
            for x, value in piece.candidates()
        ]
        return max(candidates, key=lambda candidate: candidate[1].value * self.direction)


class _Loading(NamedTuple):
    name: str
    fixed: Bending
    optional: list[tuple[tuple[str, str], Number, Bending]]  # case and span, factor, forces


def spans_of(structure: Structure) -> list[tuple[int, int]]:
    """From support to support. An overhang counts as a span."""
    props = (point for point, support in structure.supports.items() if support.holds_V)
    return list(pairwise(sorted({0, *props, structure.last})))


def _solved(structure: Structure) -> Bending:
    forces = Bending(Decomposition(structure))
    Axial(forces.cut, forces.values)
    return forces


def _within(structure: Structure, load: Load, first: int, last: int) -> Load | None:
    if isinstance(load, PointLoad):
        to_the_left = load.side == "left" or load.at == structure.last
        return load if (first < load.at <= last if to_the_left else first <= load.at < last) else None
    start, end = max(first, load.first), min(last, load.last)
    if start >= end:
        return None
    if isinstance(load, SpreadLoad):
        load = load._replace(down=structure.terms_from(load, start), right=structure.terms_from(load, start, True))
    return load._replace(first=start, last=end)


class Envelopes:
    def __init__(self, structure: Structure, factors: Mapping[str, Mapping[str, Number]]) -> None:
        self.structure = structure
        in_place = {point: s._replace(settlement=0, rotation=0) for point, s in structure.supports.items()}
        by_span = {}
        for case in structure.patterned:
            for first, last in spans_of(structure):
                found = (_within(structure, load, first, last) for load in structure.loads if load.case == case)
                if loads := tuple(load for load in found if load):
                    key = case, structure.stretch_name(first, last)
                    by_span[key] = _solved(replace(structure, supports=in_place, loads=loads))
        self.loadings = [
            _Loading(
                name,
                _solved(structure.combined({case: f for case, f in own.items() if case not in structure.patterned})),
                [(key, own[key[0]], forces) for key, forces in by_span.items() if own.get(key[0])],
            )
            for name, own in factors.items()
        ]
        self.curves = {(letter, way): self._curve(letter, way) for letter in "MQ" for way in (1, -1)}
        self.reactions = {
            structure.names[point]: {
                letter: (self._reaction(Name(letter, point), 1), self._reaction(Name(letter, point), -1))
                for letter in support.held
            }
            for point, support in structure.supports.items()
        }
        self.lifting = [name for name, held in self.reactions.items() if "V" in held and held["V"][1].value < 0]

    def _reaction(self, name: Name, direction: int) -> Bound:
        bounds = []
        for loading in self.loadings:
            shares = [(key, factor * forces.value(*name[:2])) for key, factor, forces in loading.optional]
            adverse = {key: share for key, share in shares if sign(share) == direction}
            value = total([loading.fixed.value(*name[:2]), *adverse.values()])
            bounds.append(Bound(value, Governing(loading.name, tuple(adverse))))
        return max(bounds, key=lambda bound: bound.value * direction)

    def _curve(self, letter: str, direction: int) -> Curve:
        pieces, governors = [], []
        for gap, (x, length) in enumerate(zip(self.structure.x, self.structure.gaps)):
            runs: list[tuple[Number, Number, Terms, Governing]] = []
            for start, end, terms, governing in self._on_gap(letter, gap, length, direction):
                if runs and runs[-1][2:] == (terms, governing):
                    start = runs.pop()[0]
                runs.append((start, end, terms, governing))
            for start, end, terms, governing in runs:
                last = self.structure.x[gap + 1] if end is length else x + end
                pieces.append(Piece(x + start, last, end - start, poly.shift(terms, start)))
                governors.append(governing)
        return Curve(direction, Piecewise(pieces, self.structure.place), governors)

    def _on_gap(
        self, letter: str, gap: int, length: Number, direction: int
    ) -> Iterator[tuple[Number, Number, Terms, Governing]]:
        optional = [
            [(key, poly.scale(getattr(forces, letter)[gap], factor)) for key, factor, forces in loading.optional]
            for loading in self.loadings
        ]
        shapes = {poly.scale(terms, 1 / terms[-1]) for shares in optional for _, terms in shares if terms}
        for start, end in _between(list(shapes), length - length, length):
            worst = []
            for loading, shares in zip(self.loadings, optional):
                adverse = {key: terms for key, terms in shares if sign(_mean(terms, start, end)) == direction}
                terms = poly.add(getattr(loading.fixed, letter)[gap], *adverse.values())
                worst.append((terms, Governing(loading.name, tuple(adverse))))
            for low, high in _between([poly.subtract(a, b) for (a, _), (b, _) in combinations(worst, 2)], start, end):
                yield low, high, *max(worst, key=lambda item: _mean(item[0], low, high) * direction)


def _mean(terms: Terms, start: Number, end: Number) -> Number:
    """The middle alone would not do: a curve may touch zero there."""
    return poly.area(poly.shift(terms, start), end - start)


def _between(polynomials: Sequence[Terms], start: Number, end: Number) -> Iterator[tuple[Number, Number]]:
    """The stretches on which none of them changes sign."""
    cuts = [start]
    for cut in sorted(start + at for terms in polynomials for at in crossings(poly.shift(terms, start), end - start)):
        if difference(cut, cuts[-1]) and difference(end, cut):
            cuts.append(cut)
    return pairwise([*cuts, end])
