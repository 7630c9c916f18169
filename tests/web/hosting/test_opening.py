"""What the page's HTML holds before any script runs."""

import re

from gerber.web.hosting.files import page_files
from gerber.web.hosting.opening import FIRST_EXAMPLE, opening_figures


def test_the_html_holds_the_example_and_preloads_the_modules():
    files = page_files("browser")
    page = files["index.html"].decode()
    assert page.count("<svg") == 4
    assert f'FIRST_EXAMPLE = "{FIRST_EXAMPLE}"'.encode() in b"".join(files.values())
    preloaded = re.findall(r'rel="modulepreload"[^>]* href="(.*?)"', page)
    assert "views/page.js" in preloaded
    assert "worker.js" not in preloaded


def test_the_page_starts_without_an_example_that_could_not_be_drawn():
    assert opening_figures(lambda _request: '{"fault": {}}') == ""
