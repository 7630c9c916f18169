"""Figures as files, and as SVG to set inside a page."""

from __future__ import annotations

import io
import re
import zlib
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

from gerber.drawing.lettering import using_matplotlib
from gerber.errors import GerberError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

KINDS = ("png", "svg", "pdf")
_SETTINGS: Any = {"svg.fonttype": "path", "svg.hashsalt": "gerber", "savefig.bbox": "standard"}
_NO_DATE: dict[str, dict[str, Any]] = {
    "png": {},
    "svg": dict.fromkeys(("Date", "Creator", "Format", "Type")),
    "pdf": {"CreationDate": None},
}


def kind_of(path: Path) -> str:
    if (kind := path.suffix[1:].lower()) not in KINDS:
        raise GerberError(f"{path}: a figure's name must end in .png, .svg or .pdf")
    return kind


def figure_bytes(figure: Figure, kind: str, title: str = "") -> bytes:
    """The same figure always gives the same bytes."""
    import matplotlib

    buffer = io.BytesIO()
    dpi = min(200, 16000 / max(figure.get_size_inches()))
    searchable = {"pdf.fonttype": 42 if title else 3}  # embedding a real font is slow
    with using_matplotlib(), matplotlib.rc_context(_SETTINGS | searchable):
        figure.savefig(buffer, format=kind, dpi=dpi, metadata=_NO_DATE[kind] | ({"Title": title} if title else {}))
    return buffer.getvalue()


def inline_svg(figure: Figure, description: str = "The beam") -> str:
    svg = figure_bytes(figure, "svg").decode()
    svg = re.sub(
        r"<!--.*?-->|<style.*?</style>|<metadata>.*?</metadata>", "", svg[svg.index("<svg") :], flags=re.DOTALL
    )
    svg = re.sub(r'<g id="[^"]*"', "<g", svg)
    svg = re.sub(r"\s+", " ", svg)
    # Several figures share one page, so each gets ids of its own.
    prefix = f"f{zlib.crc32((description + svg).encode()):x}-"
    svg = re.sub(r'( id="|href="#|url\(#)', rf"\1{prefix}", svg)
    legible = round(figure.get_size_inches()[0] * 72 * 0.72)
    style = f"stroke-linejoin:round;min-width:{legible}px"
    return svg.replace("<svg", f'<svg role="img" aria-label="{escape(description)}" style="{style}"', 1)


def font_folder() -> str:
    import matplotlib

    return str(Path(matplotlib.get_data_path(), "fonts", "ttf"))
