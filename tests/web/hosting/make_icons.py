"""Draws the home screen's icons from icon.svg, in Chromium: `python -m tests.web.hosting.make_icons`."""

from tests.beams import ROOT
from tests.web.browsing import chromium

PAGE = ROOT / "gerber" / "web" / "page"
BLUE = "#14467d"
# Each with its pixels, its background and its margin. A phone cuts its own shape from those that are filled.
ICONS = {
    "180": (180, BLUE, "8%"),
    "192": (192, "none", "0"),
    "512": (512, "none", "0"),
    "maskable_192": (192, BLUE, "14%"),
    "maskable_512": (512, BLUE, "14%"),
}


def main():
    svg = (PAGE / "icon.svg").read_text(encoding="utf-8")
    with chromium() as browser:
        for name, (size, background, margin) in ICONS.items():
            page = browser.new_page(viewport={"width": size, "height": size})
            page.set_content(f'<body style="margin: {margin}; background: {background}; display: grid">{svg}')
            page.screenshot(path=PAGE / "icons" / f"{name}.png", omit_background=True)


if __name__ == "__main__":
    main()
