"""The text in figures, and how much room it takes."""

from __future__ import annotations

import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple

from gerber.drawing.fonts import font_for
from gerber.notation.math import Math, plain

SIZE = 8.0
_MATPLOTLIB = threading.RLock()


class Lettering(NamedTuple):
    """`is_math` is set only for strings built here, so a user's dollar signs stay dollar signs."""

    text: str
    is_math: bool = False
    size: float = SIZE
    bold: bool = False


def lettering(content: str | Math | Lettering) -> Lettering:
    if not isinstance(content, Math):
        return Lettering(content) if isinstance(content, str) else content
    first, *rest = content.atoms
    name = first.text + first.place
    if first.place and name.isascii() and name.isalnum() and not any(c in plain(rest) for c in "$\\"):
        primes = {"′": "^{\\prime}", "″": "^{\\prime\\prime}"}.get(first.mark, "")
        return Lettering(f"${first.text}_{{\\mathrm{{{first.place}}}}}{primes}${plain(rest)}", is_math=True)
    return Lettering(str(content))


@contextmanager
def using_matplotlib() -> Iterator[None]:
    """matplotlib is not thread-safe. Its warning for each missing letter gives way to our one."""
    with _MATPLOTLIB, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


@lru_cache(maxsize=8192)
def extent(label: Lettering) -> tuple[float, float]:
    """Width and height in points, with slack for the hinting of a raster."""
    from matplotlib.textpath import text_to_path

    if "\n" in label.text:
        widths, heights = zip(*(extent(label._replace(text=line)) for line in label.text.split("\n")))
        return max(widths), sum(heights)
    with using_matplotlib():
        width, height, _ = text_to_path.get_text_width_height_descent(
            label.text, font_for(label.text, label.size, label.bold), label.is_math
        )
    return width * 1.08 + 2, max(height + 2, label.size * 1.3)
