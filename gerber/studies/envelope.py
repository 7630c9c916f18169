"""Envelopes over combinations. A patterned case is solved once for each span, and added where it is adverse."""

from bisect import bisect_left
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
from gerber.analysis.decomposition import Decomposition
from gerber.analysis.rounding import in_floats
from gerber.analysis.stages import Bending, Forces
from gerber.messages import sentence
from gerber.model.structure import Load, PointLoad, SpreadLoad, Structure
from gerber.progress import tracked


class Governing(NamedTuple):
    """A combination, and the spans that each of its patterned cases loads."""

    combination: str
    pattern: tuple[tuple[str, str], ...] = ()

    @property
    def by_case(self) -> dict[str, list[str]]:
        spans: dict[str, list[str]] = {}
        for case, span in self.pattern:
            spans.setdefault(case, []).append(span)
        return spans


class Bound(NamedTuple):
    value: Number
    governing: Governing


class Curve(NamedTuple):
    """An upper (1) or lower (−1) envelope, with what governs each of its pieces."""

    direction: int
    function: Piecewise
    governing: list[Governing]

    def extreme(self, start: Number = None, end: Number = None) -> tuple[Number, Bound]:
        pieces, first, last = self.function.pieces, 0, len(self.governing)
        if start is not None:
            first, last = (
                bisect_left(pieces, x, key=lambda piece: piece.start + piece.length / 2) for x in (start, end)
            )
        candidates = [
            (x, Bound(value, governing))
            for piece, governing in zip(pieces[first:last], self.governing[first:last])
            for x, value in piece.candidates()
        ]
        return max(candidates, key=lambda candidate: candidate[1].value * self.direction)


class _Loading(NamedTuple):
    name: str
    fixed: Forces
    optional: list[tuple[tuple[str, str], Number, Forces]]  # case and span, factor, forces


def spans_of(structure: Structure) -> list[tuple[int, int]]:
    """From support to support. An overhang counts as a span."""
    props = (point for point, support in structure.supports.items() if support.holds_V)
    return list(pairwise(sorted({0, *props, structure.last})))


def _solved(structure: Structure) -> Forces:
    """The results alone: the steps of one solution for each span would fill the memory."""
    solved = Bending(Decomposition(structure))
    Axial(solved.cut, solved.values)
    results = Forces.__new__(Forces)
    results.structure, results.Q, results.M = replace(structure), solved.Q, solved.M
    results.values = {name: value for name, value in solved.values.items() if not (name.mark or name.number)}
    return results


class _Alike(NamedTuple):
    """The shares on one gap that are multiples of one shape. Each list has the positive multiples first."""

    shape: Terms
    sums: list[Terms]
    members: list[list[int]]


def _grouped(loading: _Loading, letter: str, gap: int) -> list[_Alike]:
    """Away from its own span every share is one of two straight lines, so there are few groups."""
    groups: dict[Terms, tuple[Terms, tuple[list[Number], list[Number]], list[list[int]]]] = {}
    for number, (_, factor, forces) in enumerate(loading.optional):
        if terms := getattr(forces, letter)[gap]:
            shape = tuple([c / terms[-1] for c in terms])
            key = tuple([float(f"{c:.12g}") for c in shape]) if type(shape[0]) is float else shape
            _, sizes, members = groups.setdefault(key, (shape, ([], []), [[], []]))
            size = terms[-1] * factor
            sizes[size < 0].append(size)
            members[size < 0].append(number)
    return [
        _Alike(shape, [poly.scale(shape, total(s)) for s in sizes], members)
        for shape, sizes, members in groups.values()
    ]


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
    def __init__(
        self, structure: Structure, factors: Mapping[str, Mapping[str, Number]], round_afterwards: bool
    ) -> None:
        in_place = {point: s._replace(settlement=0, rotation=0) for point, s in structure.supports.items()}
        by_span = {}
        for case in structure.patterned:
            for first, last in tracked(spans_of(structure), sentence("solving span by span")):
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
        if round_afterwards:
            structure, self.loadings = in_floats((structure, self.loadings))
        self.structure = structure
        self.curves: dict[tuple[str, int], Curve] = {}
        for letter in "MQ":
            gaps = tracked(range(structure.last), sentence("adding the adverse shares"))
            groups = [[_grouped(loading, letter, gap) for loading in self.loadings] for gap in gaps]
            self.curves |= {(letter, way): self._curve(letter, way, groups) for way in (1, -1)}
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

    def _curve(self, letter: str, direction: int, groups: list[list[list[_Alike]]]) -> Curve:
        pieces, governors = [], []
        for gap, (x, length) in enumerate(zip(self.structure.x, self.structure.gaps)):
            runs: list[tuple[Number, Number, Terms, Governing]] = []
            for start, end, terms, governing in self._on_gap(letter, gap, length, direction, groups[gap]):
                if runs and runs[-1][2:] == (terms, governing):
                    start = runs.pop()[0]
                runs.append((start, end, terms, governing))
            for start, end, terms, governing in runs:
                last = self.structure.x[gap + 1] if end is length else x + end
                pieces.append(Piece(x + start, last, end - start, poly.shift(terms, start)))
                governors.append(governing)
        return Curve(direction, Piecewise(pieces, self.structure.place), governors)

    def _on_gap(
        self, letter: str, gap: int, length: Number, direction: int, groups: list[list[_Alike]]
    ) -> Iterator[tuple[Number, Number, Terms, Governing]]:
        shapes = {group.shape for alike in groups for group in alike}
        for start, end in _between(list(shapes), length - length, length):
            worst = []
            for loading, alike in zip(self.loadings, groups):
                sums, members = [], []
                for group in alike:
                    if shape_sign := sign(_mean(group.shape, start, end)):
                        adverse = 0 if shape_sign == direction else 1
                        sums.append(group.sums[adverse])
                        members += group.members[adverse]
                pattern = tuple([loading.optional[number][0] for number in sorted(members)])
                worst.append((poly.add(getattr(loading.fixed, letter)[gap], *sums), Governing(loading.name, pattern)))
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
