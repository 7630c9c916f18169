"""A moving load: axles, a patch behind them, and a lane load."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, NamedTuple, TypeAlias

from gerber.algebra.numbers import Number

Heading: TypeAlias = Literal["right", "left"]
HEADINGS: dict[str, tuple[Heading, ...]] = {"both": ("right", "left"), "forward": ("right",), "backward": ("left",)}


def forward(heading: Heading) -> int:
    """The sign of x along which the train runs."""
    return 1 if heading == "right" else -1


class Spacing(NamedTuple):
    least: Number
    most: Number

    @property
    def varies(self) -> bool:
        """Whether it is a range, in which the worst length is to be found."""
        return self.least != self.most


class Patch(NamedTuple):
    """A uniform load that starts `gap` behind the last axle."""

    down: Number
    length: Number
    gap: Number


class MovingLoad(NamedTuple):
    axles: tuple[Number, ...]  # front first
    spacings: tuple[Spacing, ...]
    lane: Number
    patch: Patch | None = None
    direction: str = "both"
    case: str | None = None

    @property
    def has_vehicle(self) -> bool:
        """Whether there is more to it than a lane load."""
        return bool(self.axles or self.patch)

    @property
    def headings(self) -> tuple[Heading, ...]:
        """The ways that it may travel: "right", "left" or both."""
        return HEADINGS[self.direction]

    @property
    def distinct_headings(self) -> tuple[Heading, ...]:
        """A train that is the same from both ends need be tried only one way."""
        is_symmetric = self.axles == self.axles[::-1] and self.spacings == self.spacings[::-1]
        return self.headings[:1] if is_symmetric and not (self.patch and self.axles) else self.headings

    def mapped(self, change: Callable[[Number], Number]) -> MovingLoad:
        """With each load changed."""
        patch = self.patch and self.patch._replace(down=change(self.patch.down))
        return self._replace(axles=tuple(map(change, self.axles)), lane=change(self.lane), patch=patch)
