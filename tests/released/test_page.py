"""Links keep opening, and so does what the browser has kept: today's page against the record of each release."""

import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from importlib.util import find_spec

import pytest

import gerber
from gerber.web.hosting.server import listening
from tests.released.page import open_page, packed
from tests.released.test_released import each_entry
from tests.web import browsing

pytestmark = pytest.mark.browser

# How each view is known, wherever it stands on the page. A new layout may change these, and never the record.
SIGNS = {
    "parts": lambda page: page.get_by_role("group", name="Order of solving"),
    "solution": lambda page: page.get_by_role("article"),
    "influence": lambda page: page.get_by_label("Place of the unit load"),
    "envelope": lambda page: page.get_by_label("Place of the train's front"),
    "practice": lambda page: page.get_by_role("button", name="Hint"),
    "tables": lambda page: page.get_by_role("table", name="Supports"),
    "file": lambda page: page.get_by_role("textbox", name="The beam file"),
}


@pytest.fixture(scope="module")
def in_browser():
    """Calls a function with a browser and the page's address.

    Playwright runs once in a thread, and tests/web keeps the main thread's until the run ends. So this has its own.
    """
    if not (browsing.chromium_path() and find_spec("playwright")):
        missing = pytest.fail if os.environ.get("GERBER_NEEDS_BROWSER") else pytest.skip
        missing('these tests need Chromium, on the PATH or in GERBER_CHROMIUM, and pip install ".[browser]"')
    with ThreadPoolExecutor(1) as thread, browsing.serving(listening(0)) as address:
        opened = ExitStack()
        browser = thread.submit(opened.enter_context, browsing.chromium()).result()
        yield lambda function, *arguments: thread.submit(function, browser, address, *arguments).result()
        thread.submit(opened.close).result()


def assert_opens_as_recorded(browser, address, old):
    page = open_page(browser, address, old.get("fragment", ""), old.get("storage"))
    with page.context:
        assert gerber.Beam.from_dict(browsing.beam_in(page.url)) == gerber.Beam.from_dict(old["beam"])
        assert page.locator("html").get_attribute("lang") == old["language"]
        if old["view"]:
            SIGNS[old["view"]](page).first.wait_for(timeout=10_000)

        visible = packed(page.locator("body").inner_text())
        hidden = [reaction for reaction in old["reactions"] if reaction not in visible]
        assert bool(hidden) == (old["view"] == "practice"), hidden

        values = page.locator("input, select, textarea").evaluate_all("fields => fields.map(field => field.value)")
        # A choice that has no effect is not offered. It stays in the address, for when it has one again.
        unused = ["force"] if "w@D" in values and "method=force" in page.url else []
        assert [value for value in old["fields"] if value not in values] == unused
        if "questions_done" in old:
            assert page.get_by_role("progressbar").evaluate("bar => bar.value") == old["questions_done"]


@each_entry("page")
def test_the_page_opens_as_it_was_left(folder, key, old, in_browser):
    in_browser(assert_opens_as_recorded, old)
