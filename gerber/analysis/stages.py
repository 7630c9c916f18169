"""The transverse forces of a whole beam, stage by stage in load-transfer order."""

from gerber.algebra.numbers import Number
from gerber.algebra.polynomial import Terms
from gerber.analysis.actions import LEFT, RIGHT, Name, offsets_of
from gerber.analysis.decomposition import Bar, Decomposition, with_value
from gerber.analysis.methods.three_moment.method import Continuous
from gerber.analysis.statics import Body, Sum, march, solve_body


class Forces:
    """Every named force, and Q and M on each gap in powers of the distance from its start."""

    def __init__(self, cut: Decomposition) -> None:
        self.cut, self.structure = cut, cut.structure
        self.values: dict[Name, Number] = {}
        self.Q: list[Terms] = [()] * self.structure.last
        self.M: list[Terms] = [()] * self.structure.last

    def value(self, letter: str, point: int) -> Number:
        return self.values.get(Name(letter, point), self.structure.zero)


class Bending(Forces):
    """For each stage, `work` holds how it was solved and `sums` the reactions at releases that it completes."""

    def __init__(self, cut: Decomposition) -> None:
        super().__init__(cut)
        self.work: list[Body | Continuous] = []
        self.sums: list[list[Sum]] = []
        numbered = 0
        for stage in cut.stages:
            if stage.by_statics:
                self.work.append(body := self._by_statics(stage.bars[0]))
                self._march(body)
            else:
                self.work.append(continuous := Continuous(cut, stage, self.values, numbered))
                numbered = continuous.numbered
                for body in continuous.all_bodies:
                    self._march(body)
            self.sums.append(self._join_shares([stage.bars[0].first, *(bar.last for bar in stage.bars)]))

    def _by_statics(self, bar: Bar) -> Body:
        offsets = offsets_of(self.structure, bar.first, bar.last)
        known, unknown = [], []
        for action in self.cut.unknowns_on(bar, offsets):
            if action.source in self.values:
                known.append(with_value(action, self.values))
            else:
                unknown.append(action)
        known += self.cut.loads_on(bar.first, offsets)
        return solve_body(bar.first, offsets, known, unknown[0], unknown[1], self.values)

    def _march(self, body: Body) -> None:
        structure, first, last = self.structure, body.first, body.last
        self.Q[first:last], self.M[first:last] = march(
            first, structure.gaps[first:last], structure.upward[first:last], body.actions, body.offsets[0]
        )

    def _join_shares(self, points: list[int]) -> list[Sum]:
        sums = []
        for point in points:
            if point in self.structure.supports and (release := self.structure.releases.get(point)):
                letter = "V" if release == "hinge" else "M"
                shares = [Name(letter, point, LEFT), Name(letter, point, RIGHT)]
                if all(share in self.values for share in shares):
                    sums.append(Sum(Name(letter, point), [(share, 1) for share in shares]))
                    self.values[sums[-1].unknown] = sums[-1].value(self.values)
        return sums
