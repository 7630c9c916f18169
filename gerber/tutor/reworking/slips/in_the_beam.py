"""Slips about the beam itself, such as a hinge taken for a support. Each gives the beam that was solved instead."""

from dataclasses import replace

from gerber.analysis.actions import Name
from gerber.model.structure import Structure
from gerber.model.supports import PIN, ROLLER
from gerber.tutor.reworking.slips.step import Step, Wrong


class ReadingTheBeam(Step[Structure]):
    """The first step of all."""

    def __init__(self, structure: Structure) -> None:
        self._beam = structure
        self._hinges = [point for point, kind in structure.releases.items() if kind == "hinge"]

    def _without_hinge(self, hinge: int) -> Structure:
        releases = {point: kind for point, kind in self._beam.releases.items() if point != hinge}
        return replace(self._beam, releases=releases)

    def hinge_left_out(self) -> list[Wrong]:
        """The beam runs on through a hinge."""
        return [Wrong(self._without_hinge(hinge), Name("V", hinge)) for hinge in self._hinges]

    def hinge_as_support(self) -> list[Wrong]:
        """A roller stands under a hinge, or in its place."""
        wrong = []
        for hinge in self._hinges:
            if hinge in self._beam.supports:
                continue
            supports = dict(sorted({**self._beam.supports, hinge: ROLLER}.items()))
            wrong.append(Wrong(replace(self._beam, supports=supports), Name("V", hinge)))
            wrong.append(Wrong(replace(self._without_hinge(hinge), supports=supports), Name("V", hinge), "rigid"))
        return wrong

    def clamp_as_pin(self) -> list[Wrong]:
        """A fixed support is free to turn."""
        wrong = []
        for point, support in self._beam.supports.items():
            if support.holds_M and support.holds_V:
                free_to_turn = PIN if support.holds_H else ROLLER
                supports = {**self._beam.supports, point: free_to_turn}
                wrong.append(Wrong(replace(self._beam, supports=supports), Name("M", point)))
        return wrong

    def stiffnesses_as_equal(self) -> list[Wrong]:
        """EI is the same throughout."""
        if not self._beam.has_steps or self._beam.rigid or self._beam.has_movements:
            return []
        return [Wrong(replace(self._beam, stiffness=None, multiples=None, own_EI=None))]

    def spans_as_simple(self) -> list[Wrong]:
        """A hinge stands over each inner support."""
        supports = self._beam.supports
        bearing = [point for point in sorted(supports) if supports[point].holds_V]
        inner = [point for point in bearing[1:-1] if not supports[point].holds_M]
        if not inner or not self._beam.loads or self._beam.releases:
            return []
        return [Wrong(replace(self._beam, releases=dict.fromkeys(inner, "hinge")))]
