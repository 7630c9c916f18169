"""A route is one way to an answer. It is a sum of terms in floats, so it is quickly worked again with other values."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

from gerber.analysis.actions import Action, Name
from gerber.model.structure import Structure
from gerber.tutor.closeness import Floats
from gerber.tutor.reworking.floats import added
from gerber.tutor.reworking.slips.in_sizes import sizes_of
from gerber.tutor.reworking.slips.step import Step
from gerber.tutor.reworking.slips.table import Mistake, mistakes_in

Variants: TypeAlias = Iterable[tuple[Mistake, Floats]]


class Contribution(NamedTuple):
    """One term. With a `name`, its effect is for each unit of that force. `variants` gives what slips make of it."""

    name: Name | None
    effect: Floats
    variants: Callable[[], Variants] = tuple
    action: Action | None = None


def one_number(name: Name | None, value: float, *steps: Step[float]) -> Contribution:
    """A term that is a single value, with the slips that can be made in those steps."""

    def variants() -> Variants:
        return [(mistake, (wrong,)) for mistake, wrong in mistakes_in(*steps)]

    return Contribution(name, (value,), variants)


def by_formula(structure: Structure, load: Action, value: float, formula: Step[float]) -> Contribution:
    """What a table gives for one load, with the slips in that load's size and in the formula."""

    def variants() -> Variants:
        for mistake, factor in mistakes_in(*sizes_of(structure, load, axial=False)):
            yield mistake, (value * factor,)
        for mistake, wrong in mistakes_in(formula):
            yield mistake, (wrong,)

    return Contribution(None, (value,), variants)


class Route:
    """`step` says what it gives, and `body` between which points it is worked.

    On a route that is not `usual`, an answer may follow but no slip is sought.
    """

    def __init__(
        self, step: Hashable, body: tuple[int, int], terms: Sequence[Contribution], usual: bool = True
    ) -> None:
        self.step = step
        self.body = body
        self.terms = terms
        self.usual = usual
        self.of_loads: Floats = ()
        self.named: list[tuple[Name, Floats]] = []
        for term in terms:
            if term.name is None:
                self.of_loads = added(self.of_loads, term.effect)
            elif any(term.effect):
                self.named.append((term.name, term.effect))

    @cached_property
    def changes(self) -> dict[Mistake, list[tuple[Name | None, Floats]]]:
        """By each mistake that can be made here, what it adds, for each unit of a force or as it stands."""
        found: dict[Mistake, list[tuple[Name | None, Floats]]] = {}
        for term in self.terms:
            for mistake, effect in term.variants():
                change = added(effect, term.effect, -1)
                if any(change):
                    found.setdefault(mistake, []).append((term.name, change))
        return found


def at_a_point(name: Name, terms: Sequence[Contribution], usual: bool = True) -> Route:
    """A route that needs no free body, but only what meets at the point of its unknown."""
    return Route(name, (name.point, name.point), terms, usual)
