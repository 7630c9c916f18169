"""One value of an envelope, taken apart: the loads that give it, and the share of each."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, difference, sign, total
from gerber.algebra.piecewise import Side
from gerber.analysis.actions import Name
from gerber.model.loads import scaled
from gerber.model.structure import Structure
from gerber.studies.envelope import Envelopes, Governing, Peak
from gerber.studies.loadings import Results, factors_of, loads_on_span, spans_of, without_patterned
from gerber.studies.moving.crossing import placement_on, shear_beside
from gerber.studies.moving.line import Line, line_of
from gerber.studies.moving.placement import Placement, snapped


class Portion(NamedTuple):
    """What one load gives by itself, and its factor."""

    alone: Number
    factor: Number

    @property
    def share(self) -> Number:
        """What the load adds to the result once it is factored."""
        return self.alone * self.factor


class Shares(NamedTuple):
    """Of one result in one combination. `by_span` holds the relieving shares too."""

    without_case: Number  # with settlement
    by_case: Mapping[str, Portion]
    by_span: Mapping[tuple[str, str], Portion]


class Moving(NamedTuple):
    """The train on the result's influence line, unfactored."""

    line: Line
    placement: Placement
    vehicle: Portion
    lane: Portion


class Governed(NamedTuple):
    """The largest (1) or smallest (−1) value of a reaction, or of M or Q at the section `x`."""

    letter: str
    direction: int
    reaction: Name | None
    x: Number
    side: Side
    value: Number
    governing: Governing
    shares: Shares
    moving: Moving | None


def of_reaction(envelopes: Envelopes, name: Name, direction: int) -> Governed:
    structure = envelopes.structure
    value, governing = envelopes.reactions[structure.names[name.point]][name.letter][0 if direction > 0 else 1]
    shares = _shares(envelopes, governing, lambda results: results.reactions.get(name, 0))
    moving = None
    if envelopes.crossing and (factor := envelopes.loading(governing).train_factor):
        line = line_of(envelopes.crossing.lines.reactions[name])
        moving = _moving(envelopes, line, envelopes.on_reactions[name][direction * sign(factor)], factor)
    return Governed(name.letter, direction, name, structure.x[name.point], "right", value, governing, shares, moving)


def of_section(envelopes: Envelopes, letter: str, direction: int, points: tuple[int, int], sense: int = 1) -> Governed:
    """The extreme between the two points. With a `sense` of −1 the quantity is counted the other way."""
    x, side, value, (governing, legs) = _peak(envelopes, letter, direction * sense, points)
    shares = _shares(envelopes, governing, _reader(envelopes.structure, letter, x, side, sense))
    # At the end of its run a span's share may have fallen to zero.
    governing = governing._replace(
        pattern=tuple(key for key in governing.pattern if _counts(shares.by_span[key], value))
    )
    moving = None
    if (crossing := envelopes.crossing) and legs:
        line, placement = placement_on(crossing.surface(letter, x, side), crossing.train, x, legs)
        if sense < 0:
            line, placement = line_of([piece.signed(-1) for piece in line.pieces]), placement.opposite()
        moving = _moving(envelopes, line, placement, envelopes.loading(governing).train_factor)
    return Governed(letter, direction, None, x, side, value * sense, governing, shares, moving)


def _counts(portion: Portion, value: Number) -> bool:
    return bool(difference(value + portion.share, value))


def anywhere(envelopes: Envelopes, letter: str, direction: int, sense: int = 1) -> Governed:
    return of_section(envelopes, letter, direction, (0, envelopes.structure.last), sense)


def shear_with_moment(envelopes: Envelopes, direction: int) -> dict[Side, Number]:
    """Q on each side of the largest or smallest M anywhere, under the same loads."""
    structure = envelopes.structure
    x, _, _, (governing, legs) = _peak(envelopes, "M", direction, (0, structure.last))
    off_the_beam: dict[Side, Number] = {"left": structure.x[0], "right": structure.x[-1]}
    found = {}
    for side in (side for side, end in off_the_beam.items() if x != end):
        shares = _shares(envelopes, governing, _reader(structure, "Q", x, side))
        portions = [*shares.by_case.values(), *(shares.by_span[key] for key in governing.pattern)]
        if envelopes.crossing and legs:
            factor = envelopes.loading(governing).train_factor
            portions.append(Portion(shear_beside(envelopes.crossing, x, side, legs), factor))
        found[side] = total([shares.without_case, *(portion.share for portion in portions)])
    return found


def loads_at_rest(envelopes: Envelopes, governing: Governing) -> Structure:
    """The beam under the factored loads of that arrangement, without its train."""
    structure = envelopes.structure
    factors = factors_of(structure)[governing.combination]
    spans = {structure.stretch_name(*span): span for span in spans_of(structure)}
    patterned = (
        scaled(load, factors[case])
        for case, span in governing.pattern
        for load in loads_on_span(structure, case, *spans[span])
    )
    fixed = without_patterned(structure, factors)
    return replace(fixed, loads=(*fixed.loads, *filter(None, patterned)), train=None)


def _peak(envelopes: Envelopes, letter: str, direction: int, points: tuple[int, int]) -> Peak:
    x = envelopes.structure.x
    peak = envelopes.curves[letter, direction].extreme(x[points[0]], x[points[1]])
    return peak._replace(x=snapped(peak.x, x))


def _reader(structure: Structure, letter: str, x: Number, side: Side, sense: int = 1) -> Callable[[Results], Number]:
    gap = min(max((bisect_left if side == "left" else bisect_right)(structure.x, x) - 1, 0), structure.last - 1)
    return lambda results: poly.evaluate(results.diagrams[letter][gap], x - structure.x[gap]) * sense


def _shares(envelopes: Envelopes, governing: Governing, read: Callable[[Results], Number]) -> Shares:
    loading = envelopes.loading(governing)
    by_case = {case: Portion(read(results), factor) for case, (factor, results) in loading.cases.items()}
    return Shares(
        without_case=difference(read(loading.fixed), total([portion.share for portion in by_case.values()])),
        by_case=by_case,
        by_span={key: Portion(read(results), factor) for key, factor, results in loading.optional},
    )


def _moving(envelopes: Envelopes, line: Line, placement: Placement, factor: Number) -> Moving:
    assert envelopes.crossing
    train = envelopes.crossing.train
    vehicle, lane = placement.of_vehicle(train), train.lane * placement.lane_area
    return Moving(line, placement, Portion(vehicle, factor), Portion(lane, factor))
