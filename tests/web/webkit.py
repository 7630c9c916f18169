"""WebKitGTK on a screen of its own, with only the fonts that a test allows."""

import contextlib
import os
import shutil
import subprocess
from importlib.util import find_spec
from pathlib import Path
from xml.sax.saxutils import escape

NO_SIGNS, WITH_SIGNS = "Noto Serif", "DejaVu Sans"
_PROGRAMS = ("WebKitWebDriver", "Xvfb", "fc-list")


def is_installed():
    if not (all(map(shutil.which, _PROGRAMS)) and find_spec("selenium")):
        return False
    return all(map(font_files, (NO_SIGNS, WITH_SIGNS)))


def font_files(family):
    listed = subprocess.run(["fc-list", "-f", "%{file}\n", family], check=True, capture_output=True, text=True)
    return [Path(line) for line in set(listed.stdout.splitlines())]


def only_fonts(families, folder):
    """Writes a fontconfig file that offers these families and no others. The first is the usual one."""
    for family in families:
        for file in font_files(family):
            shutil.copy(file, folder)
    settings = folder / "fonts.conf"
    place = escape(str(folder))
    rules = [f"<dir>{place}</dir>", f"<cachedir>{place}</cachedir>"]
    for generic in ("serif", "sans-serif", "sans", "monospace"):
        first = f"<prefer><family>{families[0]}</family></prefer>"
        rules.append(f'<alias binding="same"><family>{generic}</family>{first}</alias>')
    settings.write_text(f"<fontconfig>{''.join(rules)}</fontconfig>", encoding="utf-8")
    return settings


@contextlib.contextmanager
def _screen():
    """Xvfb picks a free display, and prints its number when it is ready."""
    arguments = ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x1100x24", "-nolisten", "tcp"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()


@contextlib.contextmanager
def webkit(families, folder):
    """A selenium driver. The browser's fonts and all that it stores are in the folder."""
    from selenium.webdriver import WebKitGTK, WebKitGTKOptions, WebKitGTKService

    with _screen() as display:
        own = {"DISPLAY": display, "HOME": str(folder), "FONTCONFIG_FILE": str(only_fonts(families, folder))}
        service = WebKitGTKService(shutil.which("WebKitWebDriver"), env=os.environ | own)
        driver = WebKitGTK(WebKitGTKOptions(), service)
        try:
            yield driver
        finally:
            driver.quit()
