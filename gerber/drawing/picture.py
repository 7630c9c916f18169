"""A picture is sketches one under another. Both back ends take its layout from here."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from gerber.drawing.lettering import Lettering, extent
from gerber.drawing.sketch import Pen, Sketch

Picture: TypeAlias = Sequence[Sketch]

MARGIN = 4.0
GUIDE = Pen("#d0d0d0", 0.4, layer=0)
DASHES = {"solid": (), "dashed": (3.7, 1.6), "dotted": (1.0, 1.65)}  # in widths of the line


class Frame(NamedTuple):
    left: float
    right: float
    heights: Sequence[float]  # of each sketch

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return sum(self.heights)


def frame_of(picture: Picture) -> Frame:
    return Frame(
        left=min(sketch.left for sketch in picture) - MARGIN,
        right=max(sketch.right for sketch in picture) + MARGIN,
        heights=[sketch.top - sketch.bottom + 2 * MARGIN for sketch in picture],
    )


def with_title(picture: Picture, title: str) -> Picture:
    def bold(words: list[str]) -> Lettering:
        return Lettering(" ".join(words), size=9.5, bold=True)

    lines: list[list[str]] = [[]]
    for word in title[:1000].split(" "):
        if lines[-1] and extent(bold([*lines[-1], word]))[0] > picture[0].scale.width * 1.15:
            lines.append([])
        lines[-1].append(word)
    for position, words in enumerate(reversed(lines) if title else ()):
        picture[0].heading(bold(words), gap=-1 if position else 5)
    return picture
