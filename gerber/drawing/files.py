"""A picture as a file."""

from pathlib import Path

from gerber.drawing import mpl
from gerber.drawing.picture import Picture
from gerber.drawing.svg import svg_file
from gerber.errors import GerberError
from gerber.messages import sentence

KINDS = ("png", "svg", "pdf")


def kind_of(path: Path) -> str:
    if (kind := path.suffix[1:].lower()) not in KINDS:
        raise GerberError(sentence("{file}: a figure's name must end in .png, .svg or .pdf", file=path))
    return kind


def picture_bytes(picture: Picture, kind: str, title: str = "") -> bytes:
    """The same picture always gives the same bytes."""
    if kind == "svg":
        return svg_file(picture, title).encode()
    return mpl.figure_bytes(mpl.figure_of(picture), kind, title)
