"""For each answer of an exercise, the routes that a student may take to it."""

import math
from collections.abc import Callable, Collection, Hashable, Iterator
from dataclasses import replace
from functools import cached_property

from gerber.algebra.numbers import Number
from gerber.analysis.actions import Name
from gerber.analysis.axial import Leaning, Sharing
from gerber.analysis.checks import actions_on, on_the_beam
from gerber.analysis.methods.spans.loaded_span import Span
from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.record import SolvedPart
from gerber.analysis.statics import Body, Sum
from gerber.analysis.whole_beam import MOST_RELEASES
from gerber.tutor.questions import AlongALine, Exercise, OnMembers, OnOverhang
from gerber.tutor.reworking.end_moments import Distribution, end_of, member_route
from gerber.tutor.reworking.slips_in_sums import Lever, Mistake
from gerber.tutor.reworking.sums_of_terms import Contribution, FreeBody, Route, load_term_route
from gerber.tutor.reworking.three_moment_equations import System

_MOST_ACTIONS = 60  # nobody sums more on one side of a cut


class Steps:
    """Each route is made once, when it is first asked for. `number` turns a value of the beam into a float."""

    def __init__(self, exercise: Exercise, number: Callable[[Number], float]) -> None:
        self.exercise, self.number, self.decomposition = exercise, number, exercise.decomposition
        self._bodies: dict[Hashable, FreeBody] = {}
        self._routes: dict[Hashable, Route] = {}
        self._cuts: dict[tuple[int, str], list[Route]] = {}
        self._systems: dict[int, System | Distribution] = {}
        self._system_of: dict[Name, System | Distribution | None] = {}

    def system(self, name: Name) -> System | Distribution | None:
        """The equations that give it, if no single route does."""
        if name not in self._system_of:
            self._system_of[name] = self._system_for(name)
        return self._system_of[name]

    def _system_for(self, name: Name) -> System | Distribution | None:
        source = self.exercise.sources.get(name)
        if not (isinstance(source, Continuous) or (isinstance(source, OnMembers) and name.letter == "M")):
            return None
        if id(source) not in self._systems:
            self._systems[id(source)] = (
                System(source, self.number)
                if isinstance(source, Continuous)
                else Distribution(source, self._of_members, self.number)
            )
        return self._systems[id(source)]

    @cached_property
    def _of_members(self) -> dict[Name, float]:
        """The right answers."""
        return {
            own.name: self.number(own.truth) for own in self.exercise.questions if own.name and own.kind == "member"
        }

    def has_end_moments(self, written: Collection[object]) -> bool:
        return any(own in written for own in self._of_members)

    def by_end_moment(self, name: Name, written: Collection[object]) -> Route | None:
        """To a support moment, on a sheet that works with end moments."""
        beside = self.exercise.end_moments_beside.get(name)
        if not beside or not self.has_end_moments(written):
            return None
        end = next((own for own in beside if own in written), beside[0])
        sign = 1.0 if end.toward > end.point else -1.0
        couples = self.number(self.exercise.values[name]) - sign * self._of_members[end]
        return Route(
            name, (name.point, name.point), [Contribution(end, (sign,)), Contribution(None, (couples,))], usual=False
        )

    def body(self, body: Body, axial: bool, shift: Number = 0) -> FreeBody:
        key = body.first, body.last, axial, bool(body.steps), bool(shift), *body.values
        if key not in self._bodies:
            self._bodies[key] = FreeBody(
                self.decomposition, body.first, body.offsets, body.actions, self.number, axial, shift
            )
        return self._bodies[key]

    def _balance(self, body: FreeBody, name: Name, pivot: int | None, usual: bool = True) -> Route:
        if (key := (id(body), name, pivot)) not in self._routes:
            self._routes[key] = body.balance(name, pivot, usual)
        return self._routes[key]

    def first_route(self, name: Name) -> Route:
        """That of the worked solution."""
        if name not in self._routes:
            self._routes[name] = self._as_solved(name)
        return self._routes[name]

    def _as_solved(self, name: Name) -> Route:
        source, here = self.exercise.sources.get(name), (name.point, name.point)
        if isinstance(source, Body):
            return self._by_statics(source, name)
        if isinstance(source, OnOverhang):
            return self._on_overhang(source, name)
        if isinstance(source, Span):
            return load_term_route(name, source, self.number)
        if isinstance(source, OnMembers):
            return member_route(source, name, self.number)
        if isinstance(source, Leaning):
            return Route(name, here, [_leaning(name, self.number(source.lean))])
        if isinstance(source, AlongALine):
            lean = self.number(self.exercise.structure.supports[name.point].lean)
            return Route(name, here, [_along(source.component, self.number(source.factor), lean)])
        if isinstance(source, Sum):
            on_it = FreeBody(self.decomposition, name.point, [0], source.forces, self.number)
            shares = [_share(other, sign) for other, sign in source.terms]
            return Route(name, here, [*shares, *on_it.terms(Lever(-1), on_it.actions, ())])
        value = source.value if isinstance(source, Sharing) else self.exercise.values.get(name, 0)
        return Route(name, here, [Contribution(None, (self.number(value),))])

    def _by_statics(self, body: Body, name: Name) -> Route:
        about = next(step.about for step in body.steps if step.unknown.name == name)
        return self._balance(self.body(body, name.letter == "H"), name, about.name.point if about else None)

    def _on_overhang(self, source: OnOverhang, name: Name) -> Route:
        if name == source.root._replace(letter="F"):
            return replace(self._by_statics(source.body, source.root), step=name)
        kept = Contribution(name._replace(letter="F"), (1.0,))
        return Route(
            name,
            (name.point, name.point),
            [kept if name.letter == "M" else Contribution(None, (self._of_members[name],))],
        )

    def other_routes(self, name: Name, written: Collection[Name]) -> Iterator[Route]:
        """By statics, on any body whose other unknowns are written down or drop out."""
        exercise, axial, is_whole = self.exercise, name.letter == "H", self.exercise.course.statics == "whole"
        source, part = exercise.sources.get(name), exercise.part_with(name)
        if isinstance(source, OnMembers):
            beside = [own._replace(letter="D") for own in end_of(source, name).near.ends if own.toward != name.toward]
            if name.letter == "D" and beside and beside[0] in written:  # the factors of a joint add up to 1
                whole = self._of_members[name] + self._of_members[beside[0]]
                yield Route(
                    name,
                    (name.point, name.point),
                    [Contribution(beside[0], (-1.0,)), Contribution(None, (whole,))],
                    usual=False,
                )
            return
        if route := self.by_end_moment(name, written):
            yield route
        if isinstance(source, Body):
            known = [action.source for action in source.known]
            yield from self._balances(
                self.body(source, axial), name, {*written, *known}, [None, *(other.point for other in source.values)]
            )
        if part and part.method != "statics":
            body = self.body(exercise.whole(part, axial=False), axial=False)
            received = [other for other in body.named if exercise.part_with(other) is not part]
            yield from self._balances(body, name, {*written, *received}, usual=())
        if axial:
            yield from self._balances(self._whole_beam_along, name, written, usual=())
            return
        yield from self._balances(
            self._whole_beam, name, written, [None, *exercise.structure.supports] if is_whole else ()
        )
        for hinge, side in self._sides_of_hinges:
            others = (other for other in side.named if other != name and other.point != hinge)
            if name in side.named and name.point != hinge and all(other in written for other in others):
                yield self._balance(side, name, hinge, is_whole)

    def _balances(
        self, body: FreeBody, name: Name, known: Collection[object], usual: Collection[int | None]
    ) -> Iterator[Route]:
        """`usual` holds the pivots that students take as a rule, with None for the sum of forces."""
        if name not in body.named:
            return
        own = body.named[name]
        pending = [action for other, action in body.named.items() if other != name and other not in known]
        if not own.is_couple and all(action.is_couple for action in pending):
            yield self._balance(body, name, None, None in usual)
        if body.axial or len(pending) > 1 or any(action.is_couple for action in pending):
            return
        held = [action.point for action in pending or body.named.values()]
        for pivot in dict.fromkeys(held if pending else [*held, *body.ends]):
            if own.is_couple or pivot != own.point:
                yield self._balance(body, name, pivot, pivot in usual)

    @cached_property
    def _whole_beam(self) -> FreeBody:
        analysis = self.exercise.analysis
        return FreeBody(self.decomposition, 0, analysis.x, on_the_beam(analysis, axial=False), self.number)

    @cached_property
    def _whole_beam_along(self) -> FreeBody:
        analysis = self.exercise.analysis
        return FreeBody(self.decomposition, 0, analysis.x, on_the_beam(analysis, axial=True), self.number, axial=True)

    @cached_property
    def _sides_of_hinges(self) -> list[tuple[int, FreeBody]]:
        releases, last = self.exercise.structure.releases, self.exercise.structure.last
        hinges = [point for point, kind in releases.items() if kind == "hinge" and len(releases) <= MOST_RELEASES]
        return [(hinge, self.between(*ends)) for hinge in hinges for ends in ((0, hinge), (hinge, last))]

    def between(self, first: int, last: int, axial: bool = False) -> FreeBody:
        """Whole parts side by side, in the global x. What they pass to each other cancels, and is left out."""
        analysis = self.exercise.analysis
        actions = []
        for part in (part for part in analysis.parts.values() if first <= part.first < last):
            for action in part.horizontal if axial else actions_on(part):
                is_inner = first < action.point < last and action.point not in analysis.structure.supports
                if not (is_inner and isinstance(action.source, Name)):
                    actions.append(action)
        return FreeBody(self.decomposition, first, analysis.x[first : last + 1], actions, self.number, axial)

    def cuts(self, part: SolvedPart, gap: int, letter: str) -> list[Route]:
        """From either side: on the span that was cut free, if one was, and on the whole part."""
        if (gap, letter) not in self._cuts:
            axial, own = letter == "N", self.exercise.analysis.bodies[gap]
            bodies = [self.body(self.exercise.whole(part, axial), axial)]
            if not axial and (own.first, own.last) != (part.first, part.last):
                span = self.body(own, axial, shift=part.x[own.first - part.first])
                bodies = [span, *bodies] if len(bodies[0].actions) <= _MOST_ACTIONS else [span]
            self._cuts[gap, letter] = [body.cut(gap, letter, side) for body in bodies for side in ("left", "right")]
        return self._cuts[gap, letter]


def _leaning(name: Name, lean: float) -> Contribution:
    wrong = {
        "support_as_upright": 0.0,
        "tangent_for_cotangent": 1 / lean,
        "force_for_its_part": lean / math.hypot(1, lean),
    }
    variants = [(Mistake(kind, name), (factor,)) for kind, factor in wrong.items()]
    return Contribution(Name("V", name.point), (lean,), variants.copy)


def _along(component: Name, factor: float, lean: float) -> Contribution:
    wrong = {"part_for_the_force": math.copysign(1, factor), "times_the_sine": 1 / factor}
    if lean:
        wrong["cosine_for_sine"] = factor / abs(lean)
    variants = [(Mistake(kind, component), (value,)) for kind, value in wrong.items()]
    return Contribution(component, (factor,), variants.copy)


def _share(name: Name, sign: int) -> Contribution:
    variants = [(Mistake("reaction_left_out", name), (0.0,)), (Mistake("reaction_reversed", name), (-float(sign),))]
    return Contribution(name, (float(sign),), variants.copy)
