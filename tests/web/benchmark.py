"""The static site on loopback, in Chromium: `python -m tests.web.benchmark [SITE]`. It needs the `browser` extra."""

import gzip
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from gerber.web.hosting.export import export_site
from tests.web.browsing import centre, chromium, hosting, settled, spot


def first_visit(browser, address, folder):
    """Seconds to the first result, and the gzipped megabytes fetched by then."""
    context, fetched = browser.new_context(viewport={"width": 1360, "height": 1000}, service_workers="block"), set()
    context.on("request", lambda request: fetched.add(request.url.removeprefix(address).partition("#")[0]))
    page, start = context.new_page(), time.perf_counter()
    page.goto(address)
    page.wait_for_selector(".reactions td")
    seconds = time.perf_counter() - start
    return (
        page,
        seconds,
        sum(len(gzip.compress((folder / (name or "index.html")).read_bytes())) for name in fetched) / 1e6,
    )


def drag(page):
    """Milliseconds from a move of the pointer to the new figures in the page."""
    settled(page)
    page.mouse.move(*centre(page, "Support at C"))
    page.mouse.down()
    for x in [5.5, 5, 4.5, 4, 4.5, 5, 5.5, 6.5, 7, 7.5] * 4:
        page.mouse.move(*spot(page, x, 0, 18))
        settled(page)
    page.mouse.up()
    return median(page.evaluate("performance.getEntriesByName('drag').map(entry => entry.duration)"))


def measure(folder):
    visits = []
    with chromium() as browser, hosting(folder) as address:
        for _ in range(3):
            page, seconds, megabytes = first_visit(browser, address, folder)
            visits.append((seconds, megabytes, drag(page)))
            page.context.close()
    seconds, megabytes, redrawn = map(min, zip(*visits))
    print(f"| first result | {seconds:.1f} s, {megabytes:.1f} MB gzipped | goal 5 s, 12 MB |")
    print(f"| a drag on Exercise 4.14, median | {redrawn:.0f} ms | goal 50 ms |")


def main(exported=None):
    with tempfile.TemporaryDirectory() as scratch:
        if exported is None:
            export_site(exported := Path(scratch, "site"), lambda _: None)
        measure(Path(exported))


if __name__ == "__main__":
    main(*sys.argv[1:])
