"""The routes to fixed-end moments, distribution factors and end moments, with the slips that are made on them."""

from collections.abc import Callable, Collection, Iterator, Mapping

from gerber.algebra.numbers import Number, total
from gerber.analysis.actions import Name
from gerber.analysis.methods.end_moments.balances import applied_at, spring_stiffness
from gerber.analysis.methods.end_moments.fixed_ends import FixedEnds
from gerber.analysis.methods.end_moments.members import End
from gerber.analysis.methods.end_moments.moment_distribution import Sharing, distributed, movement_moments
from gerber.model.structure import PointLoad
from gerber.tutor.closeness import Floats
from gerber.tutor.questions import OnMembers
from gerber.tutor.reworking.slips_in_sums import Mistake, target_of, wrong_sizes
from gerber.tutor.reworking.sums_of_terms import Contribution, Route

ToFloat = Callable[[Number], float]
_CARRIED = {"carry_over_left_out": 0, "carry_over_whole": 2, "carry_over_reversed": -1}  # times the right share


def end_of(source: OnMembers, name: Name) -> End:
    return source.cut.ends[name._replace(letter="M")]


def fixed_ends_of(source: OnMembers, end: End) -> list[FixedEnds]:
    return [one for member in source.cut.members if member.span is end.span for one in member.fixed_ends]


def plain_factor(source: OnMembers, end: End) -> Number:
    """With the stiffness toward a clamp at every end, even where the far end is pinned."""
    if end.name not in source.sharing.stiffnesses:
        return source.sharing.factors[end.name]
    stiffnesses = {name: source.cut.ends[name].stiffness(toward_pin=False).value for name in end.near.ends}
    return stiffnesses[end.name] / total([*stiffnesses.values(), spring_stiffness(source.cut, end.near)])


def member_route(source: OnMembers, name: Name, number: ToFloat) -> Route:
    """To a fixed-end moment or a distribution factor."""
    end = end_of(source, name)
    if name.letter == "D":
        factors = [(Mistake(kind), (value,)) for kind, value in _wrong_factors(source, end, number)]
        terms = [Contribution(None, (number(source.sharing.factors[end.name]),), factors.copy)]
    else:
        terms = [
            Contribution(
                None,
                (number(one.left if end.side == "left" else one.right),),
                list(_wrong_fixed_ends(end, one, number)).copy,
            )
            for one in fixed_ends_of(source, end)
        ]
    return Route(name, (end.span.simple.first, end.span.simple.last), terms or [Contribution(None, (0.0,))])


def _wrong_fixed_ends(end: End, one: FixedEnds, number: ToFloat) -> Iterator[tuple[Mistake, Floats]]:
    if not (one.term and (load := one.term.load)):
        return
    own, other = (number(value) for value in ((one.left, one.right) if end.side == "left" else (one.right, one.left)))
    for mistake, factor in wrong_sizes(end.span.simple.structure, load, axial=False):
        yield mistake, (own * factor,)

    length, a = number(end.span.simple.length), number(load.x)
    size = number(load.value) * (1 if end.side == "left" else -1)
    wrong = {"fixed_ends_swapped": other if load.is_couple else -other}
    if one.term.rule == "uniform":
        wrong |= {"fixed_end_as_simple": own * 1.5, "fixed_end_power": own / length}
    elif isinstance(load.source, PointLoad) and not load.is_couple:
        wrong |= {"fixed_end_as_simple": size * a * (length - a) / length, "fixed_end_at_midspan": size * length / 8}
    for kind, value in wrong.items():  # a wrong formula may be used for one load, or for all
        yield from ((Mistake(kind, target), (value,)) for target in (target_of(load), None))


def _wrong_factors(source: OnMembers, end: End, number: ToFloat) -> Iterator[tuple[str, float]]:
    if end.name not in source.sharing.stiffnesses:
        yield ("factor_of_a_pin", 1.0) if end.near.is_clamped else ("factor_of_a_clamp", 0.0)
        return
    ends = [source.cut.ends[name] for name in end.near.ends]
    spring = number(spring_stiffness(source.cut, end.near))
    ways: dict[str, Callable[[End], float]] = {
        "support_as_pin": lambda own: number(own.stiffness(not own.far.is_clamped).value),
        "factors_by_length": lambda own: number(own.span.simple.length),
        "factors_without_EI": lambda own: (3 if own.far.is_pinned else 4) / number(own.span.simple.length),
        "factors_equal": lambda _: 1.0,
    }
    yield "pin_as_clamp", number(plain_factor(source, end))
    for kind, stiffness in ways.items():
        yield kind, stiffness(end) / (sum(map(stiffness, ends)) + spring)
    yield "factors_swapped", 1 - number(source.sharing.factors[end.name])


class Distribution:
    """The end moments of a stretch, from the student's fixed-end moments and factors.

    What a sway correction adds is taken as right.
    """

    def __init__(self, source: OnMembers, truths: Mapping[Name, float], number: ToFloat) -> None:
        self.cut = source.cut
        self._overhangs = {joint.ends[0]: joint.overhang for joint in self.cut.joints if joint.overhang}
        self.unknowns, self._truths = [*self.cut.ends, *self._overhangs.values()], truths
        self._carry_overs = {name: number(share) for name, share in source.sharing.carry_overs.items()}
        self._moved = {name: number(moved.value) for name, moved in movement_moments(self.cut).items()}
        free = [joint for joint in self.cut.joints if not joint.is_clamped]
        self._applied = {joint.ends[0]: number(applied_at(self.cut, joint)) for joint in free}
        held = self._limit(truths.__getitem__, (), ())
        self._from_sway = {name: truths[name] - held[name] for name in self.cut.ends}

    def mistakes(self) -> Iterator[Mistake]:
        yield from map(Mistake, _CARRIED)
        if any(joint.is_pinned for joint in self.cut.joints):
            yield Mistake("release_not_carried")
        if any(self._applied.values()):
            yield from map(Mistake, ("joint_moment_left_out", "joint_moment_reversed"))
        if self._moved:
            yield from map(Mistake, ("chord_left_out", "settlement_reversed"))

    def _on_joint(self, joint: Name, value: Callable[[Name], float], given: Collection[Name]) -> float:
        """With the student's own moment of an overhang there."""
        if (root := self._overhangs.get(joint)) is None:
            return self._applied[joint]
        return self._applied[joint] - self._truths[root] + value(root if root in given else root._replace(letter="F"))

    def _limit(
        self, value: Callable[[Name], float], given: Collection[Name], mistakes: Collection[Mistake]
    ) -> dict[Name, float]:
        kinds = {mistake.kind for mistake in mistakes}

        def times(factors: Mapping[str, int]) -> int:
            return next((factor for kind, factor in factors.items() if kind in kinds), 1)

        moved = times({"chord_left_out": 0, "settlement_reversed": -1})
        fixed = {name: value(name._replace(letter="F")) + self._moved.get(name, 0) * moved for name in self.cut.ends}
        factors = {
            name: 0.0 if end.near.is_clamped else value(name._replace(letter="D"))
            for name, end in self.cut.ends.items()
        }
        carry_overs = {
            name: share * times({"release_not_carried": 0} if self.cut.ends[name].near.is_pinned else _CARRIED)
            for name, share in self._carry_overs.items()
        }
        on_joints = times({"joint_moment_left_out": 0, "joint_moment_reversed": -1})
        applied = {name: self._on_joint(name, value, given) * on_joints for name in self._applied}
        try:
            *_, limit = distributed(self.cut, Sharing({}, factors, carry_overs), fixed, applied)
        except (ValueError, IndexError, ZeroDivisionError):  # a mistake may leave no solution
            return dict.fromkeys(self.cut.ends, float("nan"))
        return {name: float(moment) for name, moment in limit.items()}

    def solved(
        self, value: Callable[[Name], float], given: Collection[Name], mistakes: Collection[Mistake]
    ) -> dict[Name, float]:
        return {name: moment + self._from_sway[name] for name, moment in self._limit(value, given, mistakes).items()}

    def by_one_equation(
        self, name: Name, value: Callable[[Name], float], given: Collection[Name], _mistakes: Collection[Mistake]
    ) -> Iterator[float]:
        """From the balance of its joint, or at a clamp from what the far end carries over."""
        end = self.cut.ends[name]
        others = [other for other in end.near.ends if other != name]
        if not (end.near.is_clamped or end.near.node.theta) and others and others[0] in given:
            yield -value(others[0]) - self._on_joint(end.near.ends[0], value, given)
        if end.near.is_clamped and end.far_name in given:
            own, far = (value(one._replace(letter="F")) + self._moved.get(one, 0) for one in (name, end.far_name))
            yield own + self._carry_overs[end.far_name] * (value(end.far_name) - far)
