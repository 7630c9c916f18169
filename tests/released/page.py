"""What a release's page leaves with its users: links, and the browser's storage.

With a release's checkout first on the path, `python tests/released/page.py FOLDER` works that page in Chromium and
records both. Only the recording knows the page's layout.
"""

import sys
import unicodedata
from pathlib import Path

from gerber.web.hosting.server import listening
from tests.released.promises import write_record
from tests.web import browsing

VIEWS = ["parts", "solution", "influence", "envelope", "practice", "tables", "file"]


def packed(text):
    """Without spaces or mathematical italics, such as VB=15kN."""
    return "".join(unicodedata.normalize("NFKC", text).split())


def open_page(browser, address, fragment="", storage=None):
    """In a new profile, whose storage holds just that."""
    items = [{"name": name, "value": value} for name, value in (storage or {}).items()]
    state = {"cookies": [], "origins": [{"origin": address.rstrip("/"), "localStorage": items}]}
    context = browser.new_context(viewport={"width": 1360, "height": 1000}, locale="en-GB", storage_state=state)
    page = context.new_page()
    page.goto(address + fragment)
    browsing.settled(page)
    return page


def with_file(browser, address, path):
    page = open_page(browser, address)
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Open", exact=True).click()
    before = page.url
    chooser.value.set_files(path)
    page.wait_for_url(lambda url: url != before)
    browsing.settled(page)
    return page


def click(page, selector):
    page.locator(selector).click()
    browsing.settled(page)


def choose(page, label, value):
    page.get_by_label(label).select_option(value)
    browsing.settled(page)


def enter(page, field, text):
    field.fill(text)
    field.press("Enter")
    browsing.settled(page)


def state_of(page, view=None, fields=()):
    """`fields` are values that stand in the page's fields. The reactions are listed even while practice hides them."""
    reactions = page.locator(".reactions td > span").all_text_contents() if view in (None, "practice") else []
    return {
        "beam": browsing.beam_in(page.url),
        "language": page.locator("html").get_attribute("lang"),
        "reactions": [packed(text) for text in reactions],
        "view": view,
        "fields": list(fields),
    }


def link_of(page, view=None, fields=()):
    return {"fragment": "#" + page.url.partition("#")[2]} | state_of(page, view, fields)


def storage_of(page, view, fields=()):
    return {"storage": page.evaluate("({...localStorage})")} | state_of(page, view, fields)


def links(browser, address, folder):
    page = with_file(browser, address, folder / "train.toml")
    found = {"beam": link_of(page)}
    for view in VIEWS:
        click(page, f"#tab-{view}")
        found[view] = link_of(page, view)
    choose(page, "Combination", "ultimate")
    click(page, "#tab-influence")
    enter(page, page.get_by_label("Reaction or section"), "M@5")
    found["a combination and a quantity"] = link_of(page, "influence", ["ultimate", "M@5"])

    page = with_file(browser, address, folder / "continuous.toml")
    click(page, "#tab-solution")
    choose(page, "Method", "force")
    enter(page, page.get_by_label("One displacement"), "w@D")
    choose(page, "Worked by", "macaulay")
    found["methods"] = link_of(page, "solution", ["force", "w@D", "macaulay"])

    page = with_file(browser, address, folder / "hinged.toml")
    choose(page, "Course", "us")
    choose(page, "Language", "ru")
    page.locator("html[lang=ru] .reactions", has_text="кН").wait_for()
    found["a course and a language"] = link_of(page)
    found["a beam's own course"] = link_of(with_file(browser, address, folder / "homework" / "exercise_01.toml"))
    return found


def storages(browser, address, folder):
    page = with_file(browser, address, folder / "hinged.toml")
    click(page, "#tab-file")
    text = "# My own comment.\n" + (folder / "hinged.toml").read_text().replace("down = 8", "down = 12")
    before = page.url
    page.get_by_label("The beam file").fill(text)
    page.wait_for_url(lambda url: url != before)
    browsing.settled(page)
    found = {"a beam as it was typed": storage_of(page, "file", [text])}

    page = with_file(browser, address, folder / "hinged.toml")
    click(page, "#tab-practice")
    for answer in ("CE", "-2", "7"):
        enter(page, page.locator("#answer"), answer)
    browsing.press(page, "Hint")
    browsing.press(page, "Show the step")
    done = page.get_by_role("progressbar").evaluate("bar => bar.value")
    found["an exercise in progress"] = storage_of(page, "practice") | {"questions_done": done}
    return found


if __name__ == "__main__":
    folder = Path(sys.argv[1]).resolve()
    with browsing.chromium() as browser, browsing.serving(listening(0)) as address:
        write_record(folder, "page", links(browser, address, folder) | storages(browser, address, folder))
