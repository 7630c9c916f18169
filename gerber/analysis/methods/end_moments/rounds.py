"""The rows of a moment distribution as they are worked by hand, each entry rounded before it is used."""

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Literal, NamedTuple

from gerber.algebra.numbers import Number, is_plain, total
from gerber.analysis.actions import Name
from gerber.analysis.methods.end_moments.members import Joint
from gerber.analysis.methods.end_moments.moment_distribution import MomentDistribution, State

_MOST_ROUNDS, _ROUNDS_IN_LETTERS = 40, 2


class DistributionRow(NamedTuple):
    kind: Literal["release", "balance", "carry"]
    entries: Mapping[Name, Number]  # a rotational spring's entry goes by the θ of its joint


class Rounds(NamedTuple):
    fixed: Mapping[Name, Number]
    applied: Mapping[Name, Number]  # by joint
    rows: Sequence[DistributionRow]
    sums: Mapping[Name, Number]
    limit: Mapping[Name, Number]
    is_settled: bool
    places: int | None  # None where nothing is rounded


def rounds(solved: MomentDistribution, state: State, digits: int | None) -> Rounds:
    """Until nothing is left to share at that many digits of the largest moment. With None, nothing is rounded."""
    cut, sharing = solved.cut, solved.sharing
    numbers = [*state.fixed.values(), *state.applied.values(), *sharing.factors.values(), *sharing.carry_overs.values()]
    places = _places(state, digits) if digits and all(map(is_plain, numbers)) else None
    rounded = _rounding(places)
    fixed, applied, limit = (
        {name: rounded(value) for name, value in values.items()} for values in (state.fixed, state.applied, state.limit)
    )
    sums, rows = dict(fixed), []

    def unbalanced(joint: Joint) -> Number:
        return total([applied[joint.ends[0]], sums.get(joint.theta, 0), *(sums[name] for name in joint.ends)])

    def add_row(row: DistributionRow) -> None:
        if entries := {name: value for name, value in row.entries.items() if value}:
            rows.append(DistributionRow(row.kind, entries))
            sums.update({name: sums.get(name, 0) + value for name, value in entries.items()})

    def balance(kind: Literal["release", "balance"], joints: Sequence[Joint]) -> dict[Name, Number]:
        shares: dict[Name, Number] = {}
        for joint in joints:
            shares |= _shares(joint, -unbalanced(joint), sharing.factors, rounded)
        add_row(DistributionRow(kind, shares))
        return shares

    def let_go(kind: Literal["release", "balance"], joints: Sequence[Joint]) -> None:
        shares = balance(kind, joints)
        from_ends = [name for name in shares if name in cut.ends]
        add_row(
            DistributionRow(
                "carry", {cut.ends[n].far_name: rounded(shares[n] * sharing.carry_overs[n]) for n in from_ends}
            )
        )

    let_go("release", [joint for joint in cut.joints if joint.is_pinned])
    turning = [joint for joint in cut.joints if not (joint.is_pinned or joint.is_clamped)]
    most_rounds = _ROUNDS_IN_LETTERS if places is None else _MOST_ROUNDS
    for _ in range(most_rounds):
        let_go("balance", turning)
    is_settled = not any(map(unbalanced, turning))
    balance("balance", turning)  # a table that is cut short ends with its joints in balance, as in the books
    return Rounds(fixed, applied, rows, sums, limit, is_settled, places)


def _shares(
    joint: Joint, moment: Number, factors: Mapping[Name, Number], rounded: Callable[[Number], Number]
) -> dict[Name, Number]:
    """The last takes what rounding leaves, so that the joint balances."""
    *others, last = [*joint.ends, joint.theta] if joint.node.theta else joint.ends
    shares = {name: rounded(moment * factors[name]) for name in others}
    return shares | {last: moment - total(list(shares.values()))}


def _places(state: State, digits: int) -> int:
    largest = max(abs(float(value)) for value in (*state.fixed.values(), *state.applied.values()))
    return digits - 1 - math.floor(math.log10(largest)) if largest else 0


def _rounding(places: int | None) -> Callable[[Number], Number]:
    def rounded(value: Number) -> Number:
        # A half goes to the even digit, so the last unit is never passed to and fro.
        return (
            value if places is None else round(value if isinstance(value, Fraction) else Fraction(float(value)), places)
        )

    return rounded
