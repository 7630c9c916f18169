"""The transverse forces of a whole beam, stage by stage in load-transfer order."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Generic, Protocol, TypeAlias, TypeVar

from gerber.algebra.numbers import Number
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import LEFT, RIGHT, Name
from gerber.analysis.decomposition import Decomposition, Stage
from gerber.analysis.statics import Body, Sum, march, solve_body
from gerber.model.methods import STATICS
from gerber.model.structure import Structure


class SolvedStretch(Protocol):
    """What a method gives for one stage that statics cannot solve."""

    @property
    def values(self) -> Mapping[Name, Number]:
        """The moments and forces that were found, by name."""

    @property
    def all_bodies(self) -> Sequence[Body]:
        """Free bodies in equilibrium that cover the stretch."""


Steps = TypeVar("Steps", covariant=True)
Stretch = TypeVar("Stretch", bound=SolvedStretch)


@dataclass(frozen=True)
class Forces(Generic[Steps]):
    """What every method gives. Q and M are by gap, in powers of the distance from its start."""

    method: str
    decomposition: Decomposition
    values: Mapping[Name, Number]
    Q: Sequence[Terms]
    M: Sequence[Terms]
    bodies: Sequence[Body]  # that the cuts are written from; where there is none, the whole part serves
    steps: Steps  # the method's own

    @property
    def structure(self) -> Structure:
        """The beam as it was solved: with its sway put in, and without the movements that were kept apart."""
        return self.decomposition.structure

    def value(self, letter: str, point: int) -> Number:
        """The V or M that was found at a support or a release. Zero if there is none."""
        return self.values.get(Name(letter, point), self.structure.zero)


@dataclass(slots=True)
class SolvedStage(Generic[Stretch]):
    """It has either a `body`, solved by statics, or a `stretch`. `sums` are the reactions that it completes."""

    stage: Stage
    body: Body | None
    stretch: Stretch | None
    sums: Sequence[Sum]


# From the stage, the forces found so far, and the stretch solved before it, if any.
StretchSolver: TypeAlias = Callable[[Decomposition, Stage, Mapping[Name, Number], Stretch | None], Stretch]


def solve_in_stages(
    method: str, decomposition: Decomposition, solve_stretch: StretchSolver[Stretch]
) -> Forces[Sequence[SolvedStage[Stretch]]]:
    """Statics solves each stage that it can, and `solve_stretch` the others."""
    structure = decomposition.structure
    values: dict[Name, Number] = {}
    bodies: list[Body] = []
    stages: list[SolvedStage[Stretch]] = []
    latest = None
    for stage in decomposition.stages:
        body, stretch = None, None
        if stage.by_statics:
            free = decomposition.cut_free(stage.bars[0], values)
            body = solve_body(stage.bars[0].first, free.offsets, free.known, *free.unknowns)
            values |= body.values
            bodies.append(body)
        else:
            stretch = latest = solve_stretch(decomposition, stage, values, latest)
            values |= stretch.values
            bodies += stretch.all_bodies
        sums = _joined_shares(structure, stage, values)
        for total in sums:
            values[total.unknown] = total.value(values)
        stages.append(SolvedStage(stage, body, stretch, sums))
    Q: list[Terms] = [()] * structure.last
    M: list[Terms] = [()] * structure.last
    for body in bodies:
        gaps = slice(body.first, body.last)
        Q[gaps], M[gaps] = march(
            body.first, structure.gaps[gaps], structure.upward[gaps], body.actions, body.offsets[0]
        )
    return Forces(method, decomposition, values, Q, M, bodies, stages)


def solve_by_statics(decomposition: Decomposition) -> Forces[Sequence[SolvedStage[SolvedStretch]]]:
    """For a beam that is known to be determinate."""

    def no_method(*_problem: object) -> SolvedStretch:
        raise AssertionError

    return solve_in_stages(STATICS, decomposition, no_method)


def _joined_shares(structure: Structure, stage: Stage, values: Mapping[Name, Number]) -> list[Sum]:
    """A support under a release takes a share from the part on each side."""
    sums = []
    for point in (stage.bars[0].first, *[bar.last for bar in stage.bars]):
        if point in structure.supports and point in structure.releases:
            letter = structure.passed_at(point)
            shares = [Name(letter, point, LEFT), Name(letter, point, RIGHT)]
            if all(share in values for share in shares):
                sums.append(Sum(Name(letter, point), [(share, 1) for share in shares]))
    return sums
