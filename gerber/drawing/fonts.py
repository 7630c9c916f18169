"""Fonts for the letters that DejaVu Sans lacks, found among those installed."""

from __future__ import annotations

import logging
from functools import cache
from typing import TYPE_CHECKING

from gerber.messages import sentence

if TYPE_CHECKING:
    from matplotlib.font_manager import FontProperties

FAMILY = "DejaVu Sans"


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
