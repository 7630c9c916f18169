"""A picture is sketches one under another. Both back ends take its layout from here."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from gerber.drawing.lettering import Lettering, extent
from gerber.drawing.room import MARGIN
from gerber.drawing.sketch import Pen, Sketch
from gerber.messages import sentence
from gerber.model.structure import Structure

Picture: TypeAlias = Sequence[Sketch]

GUIDE = Pen("#d0d0d0", 0.4, layer=0)
DASHES = {"solid": (), "dashed": (3.7, 1.6), "dotted": (1.0, 1.65)}  # in widths of the line


class Frame(NamedTuple):
    left: float
    right: float
    heights: Sequence[float]  # of each sketch

    @property
    def width(self) -> float:
        """In points, with both margins."""
        return self.right - self.left

    @property
    def height(self) -> float:
        """In points, of all the sketches one under another."""
        return sum(self.heights)


def frame_of(picture: Picture) -> Frame:
    return Frame(
        left=min(sketch.left for sketch in picture) - MARGIN,
        right=max(sketch.right for sketch in picture) + MARGIN,
        heights=[sketch.top - sketch.bottom + 2 * MARGIN for sketch in picture],
    )


def titled(picture: Picture, structure: Structure, combination: str | None = None) -> Picture:
    """For a figure that stands alone: with the beam's title, and what it leaves out of the beam's file."""
    title = _wrapped(structure.title[:1000], picture, lambda text: Lettering(text, size=9.5, bold=True))
    for position, line in enumerate(reversed(title)):
        picture[0].heading(line, gap=-1 if position else 5)
    notes = [] if combination is None else [sentence("Combination {name}, factored.", name=combination)]
    for line in _wrapped(" ".join([*notes, *map(str, structure.omissions)]), picture, Lettering):
        picture[-1].footnote(line)
    return picture


def _wrapped(text: str, picture: Picture, lettered: Callable[[str], Lettering]) -> list[Lettering]:
    if not text:
        return []
    lines: list[str] = []
    for word in text.split(" "):
        if lines and extent(lettered(f"{lines[-1]} {word}"))[0] <= picture[0].scale.width * 1.15:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [lettered(line) for line in lines]
