"""Fonts for the letters that DejaVu Sans lacks, found among those installed."""

from __future__ import annotations

import importlib.util
import logging
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from gerber.messages import sentence

if TYPE_CHECKING:
    from matplotlib.font_manager import FontProperties

FAMILY = "DejaVu Sans"
_MATPLOTLIB = threading.RLock()


@contextmanager
def using_matplotlib() -> Iterator[None]:
    """matplotlib is not thread-safe. Its warning for each missing letter gives way to our one."""
    with _MATPLOTLIB, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def dejavu_files() -> list[Path]:
    """The copies that matplotlib carries, found without importing it."""
    package = importlib.util.find_spec("matplotlib")
    folder = Path(package.origin).with_name("mpl-data") / "fonts" / "ttf" if package and package.origin else None
    faces = ("Sans", "Sans-Bold", "Sans-Oblique", "Serif", "Serif-Bold")
    return [folder / f"DejaVu{face}.ttf" for face in faces] if folder else []


def unusual_letters(text: str) -> str:
    """Those beyond the European alphabets and the usual signs, each once."""
    return "".join(c for c in dict.fromkeys(text) if c > "\u052f" and not "\u1e00" <= c <= "\u22ff" and c != "✓")


def warn_of_missing(letters: str) -> None:
    logging.getLogger("gerber").warning(
        sentence(
            'no installed font has all of "{letters}", so some print as boxes. Install one, such as Noto Sans',
            letters=letters[:40],
        )
    )


def font_for(text: str, size: float, bold: bool) -> FontProperties:
    from matplotlib.font_manager import FontProperties

    return FontProperties(
        family=_families(unusual_letters(text)),
        style="normal",
        size=size,
        weight="bold" if bold else "normal",
        math_fontfamily="dejavusans",
    )


@cache
def _families(letters: str) -> list[str]:
    from matplotlib.font_manager import FontProperties, findfont, findSystemFonts, fontManager
    from matplotlib.ft2font import FT2Font

    families, missing = [FAMILY], letters
    if not letters:
        return families
    # matplotlib's own list of fonts is as old as its cache, so the files are searched. Plain faces come first.
    installed = sorted(findSystemFonts(), key=lambda path: ("Regular" not in path, "Sans" not in path, path))
    for path in [findfont(FontProperties(family=[FAMILY])), *installed]:
        try:
            face = FT2Font(path)
            left = "".join(letter for letter in missing if not face.get_char_index(ord(letter)))
            if left != missing and face.scalable and face.family_name not in families:
                fontManager.addfont(path)
                families.append(face.family_name)
        except (OSError, RuntimeError):  # a file that FreeType cannot open
            continue
        missing = left if face.family_name in families else missing
        if not missing:
            return families
    warn_of_missing(missing)
    return families
