"""The font that goes with every page and figure, so that no sign depends on the fonts that a reader has."""

import base64
from functools import cache
from pathlib import Path

FAMILY = "Gerber Signs"
FILE = Path(__file__).with_name("font") / "signs.woff2"


def font_rule(address: str) -> str:
    """The CSS that loads the font from this address."""
    return f'@font-face {{ font-family: "{FAMILY}"; src: url({address}); font-display: swap }}\n'


@cache
def embedded_font() -> str:
    """A style element that holds the font itself, for HTML or SVG that must fetch nothing."""
    content = base64.b64encode(FILE.read_bytes()).decode()
    rule = font_rule(f"data:font/woff2;base64,{content}")
    return f"<style>{rule}</style>"
