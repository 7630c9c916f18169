"""The one model that every writer prints. Strings in it are plain text, never markup."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from gerber.notation.math import Math

if TYPE_CHECKING:
    import matplotlib.figure

Inline: TypeAlias = "str | Math | Sequence[Inline]"


class Paragraph(NamedTuple):
    content: Inline


class Line(NamedTuple):
    """label: math ⇒ result, then a remark."""

    label: Inline
    math: Math
    result: Math | None = None
    remark: Inline = ""


class Equations(NamedTuple):
    lines: Sequence[Line]
    lead: Inline = ""  # a sentence that stays with them

    @property
    def widest_label(self) -> Inline:
        return max((line.label for line in self.lines), key=lambda label: len(text_of(label)), default="")


class Table(NamedTuple):
    header: Sequence[Inline]
    rows: Sequence[Sequence[Inline]]
    lead: Inline = ""

    @property
    def widths(self) -> list[int]:
        """Of each column, in characters."""
        return [max(len(text_of(cell)) for cell in column) for column in zip(self.header, *self.rows)]


class Figure(NamedTuple):
    """It is drawn only by the writers that show it. `text` stands for it in a terminal."""

    caption: str
    draw: Callable[[], matplotlib.figure.Figure]
    text: str = ""


class Section(NamedTuple):
    """A `step` is folded when the student is to open the solution bit by bit."""

    title: Inline
    blocks: Sequence[Block]
    step: bool = True


Block: TypeAlias = Paragraph | Equations | Table | Figure | Section


class Document(NamedTuple):
    title: str
    sections: Sequence[Section]
    numbered: bool = True

    def headed(self) -> Iterator[tuple[str, Section]]:
        """Each section with what stands before its title."""
        for number, section in enumerate(self.sections, 1):
            yield f"{number}  " if self.numbered else "", section


def say(*content: Inline) -> Paragraph:
    return Paragraph(content)


def pieces(content: Inline) -> Iterator[str | Math]:
    if isinstance(content, str | Math):
        yield content
    else:
        for item in content:
            yield from pieces(item)


def text_of(content: Inline) -> str:
    return "".join(map(str, pieces(content)))


def series(items: Iterable[Inline], last: str = " and ") -> list[Inline]:
    """a, b and c."""
    listed = list(items)
    joints = [", "] * (len(listed) - 2) + [last, ""]
    return [[item, joint] for item, joint in zip(listed, joints[-len(listed) :])]
