"""Envelopes over combinations. Patterned shares and the moving load are added where they are adverse."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, difference, sign, total
from gerber.algebra.piecewise import Piecewise, Side
from gerber.algebra.polynomial import Terms
from gerber.algebra.runs import Run, between, joined, mean, outermost, with_added, within, zeros
from gerber.analysis.actions import Name
from gerber.analysis.mechanism import require_stable
from gerber.analysis.rounding import in_floats, is_delicate
from gerber.analysis.solving import loaded_only, require_stiffness
from gerber.collector import collector_paused
from gerber.messages import sentence
from gerber.model.structure import Structure
from gerber.model.summing import with_loads_summed
from gerber.progress import tracked
from gerber.studies.loadings import Loading, factors_of, loadings_of
from gerber.studies.moving.crossing import Crossing, crossing_of
from gerber.studies.moving.line import line_of
from gerber.studies.moving.paths import Leg
from gerber.studies.moving.placement import Placement, worst_placements
from gerber.studies.moving.unit_loads import is_curved, lines_of

Told = TypeVar("Told")


class Governing(NamedTuple):
    """A combination, and the spans that each of its patterned cases loads."""

    combination: str
    pattern: tuple[tuple[str, str], ...] = ()

    @property
    def by_case(self) -> dict[str, list[str]]:
        """The loaded spans, grouped under the name of their load case."""
        spans: dict[str, list[str]] = {}
        for case, span in self.pattern:
            spans.setdefault(case, []).append(span)
        return spans


class Bound(NamedTuple):
    value: Number
    governing: Governing


class Cause(NamedTuple):
    """What governs one run of an envelope. The `legs` are those of the vehicle and of the lane load."""

    governing: Governing
    legs: tuple[Leg, ...] = ()


class Peak(NamedTuple):
    """An extreme of an envelope, which holds on that `side` of x."""

    x: Number
    side: Side
    value: Number
    cause: Cause


class Curve(NamedTuple):
    """An upper (1) or lower (−1) envelope."""

    direction: int
    runs: Sequence[Run[Cause]]

    @property
    def function(self) -> Piecewise:
        """The envelope alone, without the arrangements that cause it."""
        return Piecewise(run.piece for run in self.runs)

    def opposite(self) -> "Curve":
        """The envelope of the quantity with its sign turned: an upper one becomes a lower one."""
        return Curve(-self.direction, [run._replace(terms=poly.scale(run.terms, -1)) for run in self.runs])

    def extreme(self, start: Number, end: Number) -> Peak:
        """The worst value between two places. Of equal ones it is the first along the beam."""
        first, last = (bisect_left(self.runs, x, key=lambda run: (run.start + run.end) / 2) for x in (start, end))
        peaks = [
            Peak(x, "left" if x == run.end else "right", value, run.cause)
            for run in self.runs[first:last]
            for x, value in run.candidates()
        ]
        worst = max(peaks, key=lambda peak: peak.value * self.direction)
        return next(peak for peak in peaks if not difference(peak.value, worst.value))


class Envelopes(NamedTuple):
    structure: Structure
    curves: Mapping[tuple[str, int], Curve]  # by "M" or "Q", and direction
    reactions: dict[str, dict[str, tuple[Bound, Bound]]]  # by point and letter: the largest and the smallest
    loadings: Sequence[Loading]
    crossing: Crossing | None
    on_reactions: Mapping[Name, Mapping[int, Placement]]  # the train's worst, by direction

    @property
    def lifting(self) -> list[str]:
        """The supports from which some arrangement lifts the beam. A link pulls as well as it pushes."""
        bearings = (point for point, held in self.structure.supports.items() if held.holds_V and held.type != "link")
        names = (self.structure.names[point] for point in bearings)
        return [name for name in names if self.reactions[name]["V"][1].value < 0]

    def curve(self, letter: str, direction: int, sense: int = 1) -> Curve:
        """For a course that counts the quantity the other way (−1), our smallest is its largest."""
        return self.curves[letter, direction] if sense > 0 else self.curves[letter, -direction].opposite()

    def loading(self, governing: Governing) -> Loading:
        """The one that belongs to the governing combination."""
        return next(loading for loading in self.loadings if loading.name == governing.combination)


@collector_paused()
def envelopes_of(structure: Structure, exact: bool) -> Envelopes:
    given = with_loads_summed(structure, by_case=True)
    require_stable(given)
    for factors in factors_of(given).values():
        require_stiffness(given.combined(factors))
    in_fractions = exact or is_delicate(given, rigid_supports_are_safe=True)
    structure = loaded_only(given if in_fractions else given.in_floats())
    loadings, train = loadings_of(structure), given.train
    lines = lines_of(given, in_fractions) if train else None
    if not exact or (train and is_curved(given)):  # on a curved line the train's worst place is irrational
        train = in_floats(train)
        if in_fractions:
            structure, loadings, lines = in_floats((structure, loadings, lines))
    crossing, on_reactions = None, {}
    if train and lines:
        crossing = crossing_of(lines, train)
        on_reactions = {name: worst_placements(line_of(line), train) for name, line in lines.reactions.items()}
    curves: dict[tuple[str, int], Curve] = {}
    for letter in "MQ":
        gaps = tracked(range(structure.last), sentence("adding the adverse shares"))
        groups = [[_grouped(loading, letter, gap) for loading in loadings] for gap in gaps]
        curves |= {(letter, way): _curve(structure, loadings, crossing, letter, way, groups) for way in (1, -1)}

    def bounds(name: Name) -> tuple[Bound, Bound]:
        largest, smallest = (_reaction(structure, loadings, name, way, on_reactions.get(name)) for way in (1, -1))
        return largest, smallest

    reactions = {
        structure.names[point]: {letter: bounds(Name(letter, point)) for letter in support.held}
        for point, support in structure.supports.items()
    }
    return Envelopes(structure, curves, reactions, loadings, crossing, on_reactions)


def _reaction(
    structure: Structure,
    loadings: Sequence[Loading],
    name: Name,
    direction: int,
    placements: Mapping[int, Placement] | None,
) -> Bound:
    bounds = []
    for loading in loadings:
        shares = {key: factor * results.reactions.get(name, 0) for key, factor, results in loading.optional}
        adverse = {key: share for key, share in shares.items() if sign(share) == direction}
        terms = [loading.fixed.reactions.get(name, structure.zero), *adverse.values()]
        if placements and (factor := loading.train_factor):
            terms.append(factor * placements[direction * sign(factor)].value)
        bounds.append(Bound(total(terms), Governing(loading.name, tuple(adverse))))
    return max(bounds, key=lambda bound: bound.value * direction)


@dataclass
class _Alike:
    """The shares on one gap that are multiples of one shape, by the sign of the multiple."""

    shape: Terms
    multiples: dict[int, list[Number]] = field(default_factory=lambda: {1: [], -1: []})
    members: dict[int, list[int]] = field(default_factory=lambda: {1: [], -1: []})


def _grouped(loading: Loading, letter: str, gap: int) -> list[_Alike]:
    """Away from its own span every share is one of two straight lines, so there are few groups."""
    groups: dict[Terms, _Alike] = {}
    for number, share in enumerate(loading.optional):
        if terms := share.results.diagrams[letter][gap]:
            shape = tuple([c / terms[-1] for c in terms])
            key = tuple([float(f"{c:.12g}") for c in shape]) if type(shape[0]) is float else shape
            group = groups.get(key) or groups.setdefault(key, _Alike(shape))
            multiple = terms[-1] * share.factor
            way = -1 if multiple < 0 else 1
            group.multiples[way].append(multiple)
            group.members[way].append(number)
    for group in groups.values():
        group.multiples = {way: [total(multiples)] for way, multiples in group.multiples.items()}
    return list(groups.values())


def _curve(
    structure: Structure,
    loadings: Sequence[Loading],
    crossing: Crossing | None,
    letter: str,
    direction: int,
    groups: Sequence[list[list[_Alike]]],
) -> Curve:
    """Each gap is worked in an x of its own, which keeps floats accurate far along the beam."""
    runs: list[Run[Cause]] = []
    for gap, length in enumerate(structure.gaps):
        start, end = structure.x[gap : gap + 2]
        worst: list[Run[Cause]] = []
        for loading, alike in zip(loadings, groups[gap]):
            own = joined(_at_rest(loading, loading.fixed.diagrams[letter][gap], alike, length, direction))
            if crossing and (factor := loading.train_factor):
                for curve in crossing.curves[letter, direction * sign(factor)]:
                    moving = [run.moved(-start) for run in within(curve, start, end)]
                    own = with_added(own, _up_to(moving, length), factor, _with_leg) if moving else own
            worst = outermost(worst, own, direction) if worst else own
        runs += _up_to([run.moved(start) for run in worst], end)
    return Curve(direction, runs)


def _up_to(runs: list[Run[Told]], end: Number) -> list[Run[Told]]:
    """Ending exactly there, whatever floats made of it."""
    return [*runs[:-1], runs[-1]._replace(end=end)]


def _with_leg(cause: Cause, leg: Leg) -> Cause:
    return Cause(cause.governing, (*cause.legs, leg))


def _at_rest(
    loading: Loading, fixed: Terms, groups: Sequence[_Alike], length: Number, direction: int
) -> Iterator[Run[Cause]]:
    """One combination on one gap, without its train."""
    zero = length - length
    cuts = [x for group in groups for x in zeros(group.shape, zero, zero, length)]
    for start, end in between(cuts, zero, length):
        sums, members = [fixed], []
        for group in groups:
            if adverse := sign(mean(group.shape, zero, start, end)) * direction:
                sums.append(poly.scale(group.shape, total(group.multiples[adverse])))
                members += group.members[adverse]
        pattern = tuple([loading.optional[number].case_and_span for number in sorted(members)])
        yield Run(start, end, zero, poly.add(*sums), Cause(Governing(loading.name, pattern)))
