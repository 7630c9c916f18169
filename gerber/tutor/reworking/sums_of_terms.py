"""The ways to an answer. Each is a sum of terms in floats, so that it is quickly worked again with other values."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple, cast

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number
from gerber.algebra.piecewise import Side
from gerber.analysis.actions import Action, Name, Shape
from gerber.analysis.cuts import CutTerm, cut_terms
from gerber.analysis.decomposition import Decomposition
from gerber.analysis.methods.spans.loaded_span import Span
from gerber.tutor.closeness import Floats
from gerber.tutor.reworking.slips_in_sums import (
    Lever,
    Mistake,
    scaled,
    target_of,
    wrong_at_the_cut,
    wrong_sizes,
    wrong_terms,
)

Variants = Iterable[tuple[Mistake, Floats]]


class Contribution(NamedTuple):
    """With a `name`, its effect is for each unit of that force. `variants` gives what mistakes make of it."""

    name: Name | None
    effect: Floats
    variants: Callable[[], Variants] = tuple
    action: Action | None = None


def added(first: Floats, second: Floats, factor: float = 1.0) -> Floats:
    if len(first) == len(second) == 1:
        return (first[0] + second[0] * factor,)
    return tuple([a + b * factor for a, b in zip_longest(first, second, fillvalue=0.0)])


@dataclass
class Route:
    """`step` says what it gives. On a route that is not `usual`, an answer may follow but no slip is sought."""

    step: Hashable
    body: tuple[int, int]
    terms: Sequence[Contribution]
    usual: bool = True
    of_loads: Floats = field(init=False)

    def __post_init__(self) -> None:
        self.of_loads = ()
        for term in self.terms:
            if term.name is None:
                self.of_loads = added(self.of_loads, term.effect)
        self.named = [(term.name, term.effect) for term in self.terms if term.name and any(term.effect)]

    @cached_property
    def changes(self) -> dict[Mistake, list[tuple[Name | None, Floats]]]:
        """By each mistake that can be made here, what it adds."""
        found: dict[Mistake, list[tuple[Name | None, Floats]]] = {}
        for term in self.terms:
            for mistake, effect in term.variants():
                if any(change := added(effect, term.effect, -1)):
                    found.setdefault(mistake, []).append((term.name, change))
        return found


class FreeBody:
    """A body in floats. `shift` is where the x of its actions starts in the part."""

    def __init__(
        self,
        decomposition: Decomposition,
        first: int,
        offsets: Sequence[Number],
        actions: Iterable[Action],
        number: Callable[[Number], float],
        axial: bool = False,
        shift: Number = 0,
    ) -> None:
        self.decomposition, self.structure, self.axial = decomposition, decomposition.structure, axial
        self._number, self._shift = number, number(shift)
        self.ends = first, first + len(offsets) - 1
        self.offsets = {point: number(x) + self._shift for point, x in enumerate(offsets, first)}
        self.actions = [self._in_floats(action) for action in actions]
        self.named = {action.source: action for action in self.actions if isinstance(action.source, Name)}
        outward: tuple[tuple[int, Number, Side], ...] = (
            (first, offsets[0], "left"),
            (self.ends[1], offsets[-1], "right"),
        )
        self.beyond = [  # the loads on its releases that belong to the neighbour
            self._in_floats(action)
            for point, x, side in outward
            if point in self.structure.releases
            for action in decomposition.loads_at(point, x, side, axial)
        ]

    def _in_floats(self, action: Action) -> Action:
        """A named force gets the value 1, with its sign."""
        number, source = self._number, action.source
        if isinstance(source, Shape):
            start = number(source.start) + self._shift
            source = source._replace(start=start, length=number(source.length), peak=number(source.peak))
        value = float(action.sign) if isinstance(source, Name) else number(action.value)
        return replace(action, x=number(action.x) + self._shift, value=value, source=source)

    def terms(self, lever: Lever, actions: Iterable[Action], beyond: Iterable[Action]) -> list[Contribution]:
        """`beyond` count only by mistake."""
        return [*(self._term(lever, action) for action in actions), *(self._stray(lever, action) for action in beyond)]

    def _term(self, lever: Lever, action: Action) -> Contribution:
        size = float(action.value)
        effect = lever.of(action, size)

        def variants() -> Variants:
            yield from self._resized(action, effect)
            yield from wrong_terms(self.structure, action, size, lever, self.offsets)

        return Contribution(action.source if isinstance(action.source, Name) else None, effect, variants, action)

    def _resized(self, action: Action, effect: Floats) -> Variants:
        return [
            (mistake, scaled(effect, factor)) for mistake, factor in wrong_sizes(self.structure, action, self.axial)
        ]

    def _stray(self, lever: Lever, action: Action) -> Contribution:
        mistake = Mistake("couple_on_wrong_side" if action.is_couple else "counted_twice", target_of(action))
        return Contribution(None, (), lambda: [(mistake, lever.of(action, float(action.value)))])

    def balance(self, name: Name, pivot: int | None, usual: bool = True) -> Route:
        """The route to that force: the moments about a point, or else the sum of forces."""
        own = self.named[name]
        if pivot is None:
            lever = Lever(-own.sign)
        elif own.is_couple:
            centre = self.offsets[pivot]
            lever = Lever(
                own.sign * centre,
                -own.sign,
                turn=-own.sign,
                span=(centre, max(self.offsets.values(), key=lambda x: abs(x - centre))),
            )
        else:
            centre, place = self.offsets[pivot], float(own.x)
            factor = -own.sign / (place - centre)
            lever = Lever(-factor * centre, factor, turn=factor, span=(centre, place))
        terms = self.terms(lever, (action for action in self.actions if action is not own), self.beyond)
        if pivot is not None and not own.is_couple:
            terms = [self._with_wrong_span(term, name, abs(float(own.x) - self.offsets[pivot])) for term in terms]
        return Route(name, self.ends, terms, usual)

    def _with_wrong_span(self, term: Contribution, name: Name, span: float) -> Contribution:
        """The unknown's own arm taken for the whole length of the body."""
        factor = span / (self.offsets[self.ends[1]] - self.offsets[self.ends[0]])
        wrong = Mistake("wrong_span", name), scaled(term.effect, factor)
        return term._replace(variants=lambda: [*term.variants(), wrong])

    def cut(self, gap: int, letter: str, side: Side) -> Route:
        """The route to N, Q or M in that gap, from the forces on one side."""
        way = 1 if side == "left" else -1
        lever = {"N": Lever(-way), "Q": Lever(way), "M": Lever(0.0, -way, way, -way)}[letter]
        whole: list[Action] = []
        through: dict[int | Name, list[CutTerm]] = {}
        for term in cut_terms(self.actions, gap, side, 0.0, self.axial):
            if term.power:
                through.setdefault(target_of(term.action), []).append(term)
            else:
                whole.append(term.action)
        beyond = [action for action in self.beyond if (action.point <= gap) == (side == "left")]
        terms = [*self.terms(lever, whole, beyond), *(self._through(own, letter) for own in through.values())]
        return Route((gap, letter), self.ends, terms)

    def _through(self, terms: Sequence[CutTerm], letter: str) -> Contribution:
        effect = cast("Floats", poly.add(*(term.effect(letter) for term in terms)))
        return Contribution(
            None, effect, lambda: [*self._resized(terms[0].action, effect), *wrong_at_the_cut(terms, letter)]
        )


def load_term_route(name: Name, span: Span, number: Callable[[Number], float]) -> Route:
    """α or β, as the sum of each load's own."""
    terms = []
    for term in span.load_terms:
        own, other = (term.alpha, term.beta) if name.letter == "α" else (term.beta, term.alpha)
        variants = list(_wrong_load_terms(span, term.load, term.rule, number(own), number(other), number))
        terms.append(Contribution(None, (number(own),), variants.copy))
    return Route(name, (span.simple.first, span.simple.last), terms)


def _wrong_load_terms(
    span: Span, load: Action | None, rule: str, own: float, other: float, number: Callable[[Number], float]
) -> Iterator[tuple[Mistake, Floats]]:
    if load is None:
        return
    target = target_of(load)
    for mistake, factor in wrong_sizes(span.simple.structure, load, axial=False):
        yield mistake, (own * factor,)
    wrong = {"ends_swapped": other, "load_term_without_six": own / 6, "load_term_six_twice": own * 6}
    if rule == "uniform":
        wrong["load_term_power"] = own / number(span.simple.length)
    for kind, value in wrong.items():  # a wrong formula may be used for one load, or for all
        yield from ((Mistake(kind, load_or_all), (value,)) for load_or_all in (target, None))
    if rule == "force":
        at_midspan = -number(load.value) * number(span.simple.length) ** 2 / 16 * number(span.simple.ratios[0])
        yield Mistake("force_as_at_midspan", target), (at_midspan,)
