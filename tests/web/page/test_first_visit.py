"""What a first visit to the static site shows, and how many bytes it needs for that."""

import json

import pytest

from tests.beams import mapping_of
from tests.web.browsing import _QUIET, PHONE, chromium_path, link, serving, settled
from tests.web.hosting.usual_host import UsualHost

pytestmark = pytest.mark.browser

DESKTOP = {"viewport": {"width": 1360, "height": 800}}
EXAMPLE = mapping_of("exercise_4_14")
# Notes in every frame whether anything of the opening example's diagrams could be seen.
WATCH_THE_DIAGRAMS = """
window.hasFlashed = false;
(function look() {
    const diagrams = [...document.querySelectorAll(".opening-results svg")];
    window.hasFlashed ||= diagrams.some((svg) => svg.getClientRects().length > 0);
    requestAnimationFrame(look);
})();
"""
# Notes whether the page had a drawing at the moment when the opening example went.
WATCH_THE_CHANGE = """() => new MutationObserver(() => {
    if (document.getElementById("opening")) return;
    window.hadADrawing ??= Boolean(document.querySelector(".editor .figure svg"));
}).observe(document.body, { childList: true })"""
# An engine of the test's own. It gives what the student was told during the request, and the sizes around it.
ASK = """async ([action, fields]) => {
    const { Engine } = await import("./engine/engine.js");
    const { workerChannel } = await import("./engine/channels.js");
    const site = await (await fetch("site.json")).json();
    const engine = new Engine((own) => workerChannel(own, site));
    await engine.ask("start");
    const [told, before] = [[], engine.downloadFor("typst")];
    engine.onProgress = () => engine.progress && told.push(engine.progress);
    const reply = await engine.ask(action, fields);
    return { reply, told, before, after: engine.downloadFor("typst") };
}"""


@pytest.fixture(scope="module")
def served(site_folder):
    host = UsualHost(site_folder.resolve())
    with serving(host) as host.address:
        yield host


@pytest.fixture
def host(served):
    served.sent, served.held = [], ()
    served.release.clear()
    yield served
    served.release.set()


@pytest.mark.parametrize("screen", [PHONE, DESKTOP], ids=["phone", "desktop"])
def test_the_first_100_kb_show_the_example_with_no_script(visit, host, site_folder, screen):
    page = visit(host.address, wait=False, java_script_enabled=False, **screen)
    beam, diagrams = page.locator("#starting svg:visible").all()
    assert "10 kN" in beam.text_content()
    assert "kNm" in diagrams.text_content().replace("·", "")
    for shown in (beam, page.locator("progress"), page.locator("#starting-words"), page.get_by_text("an example")):
        box = shown.bounding_box()
        assert box["y"] + box["height"] <= screen["viewport"]["height"]
    assert diagrams.bounding_box()["y"] < screen["viewport"]["height"] / 2

    blocking = page.eval_on_selector_all(
        "link[rel=stylesheet], script:not([type=module])",
        "all => all.map(own => own.getAttribute('href') ?? own.getAttribute('src'))",
    )
    without_compression = sum((site_folder / name).stat().st_size for name in ["index.html", *blocking])
    assert without_compression <= 100_000


@pytest.mark.parametrize(
    ("fragment", "may_show"),
    [
        ("", True),
        ("#language=de", True),
        ("#exercise=yes&" + link(EXAMPLE)[1:], False),
        (link(EXAMPLE, view="practice"), False),
        (link(EXAMPLE, view="prac"), False),
        ("#exer", False),
    ],
    ids=["none", "language", "exercise", "older exercise", "cut at the end", "cut at the start"],
)
def test_the_diagrams_never_show_before_an_exercise(visit, host, fragment, may_show):
    host.held = ("python/",)
    page = visit(host.address + "icon.svg", wait=False)
    page.add_init_script(WATCH_THE_DIAGRAMS)
    page.goto(host.address + fragment)
    page.evaluate("new Promise((resolve) => requestAnimationFrame(resolve))")
    assert page.locator("#starting svg").nth(2).is_visible()
    assert page.evaluate("hasFlashed") == may_show


def test_the_diagrams_do_not_show_to_a_student_with_an_exercise_in_hand(visit, local):
    page = visit(local + link(EXAMPLE, view="practice"))
    page.route("**/engine", lambda route: None)
    page.goto(local)
    assert page.locator("#starting svg:visible").count() == 1


def test_the_example_stays_until_the_first_result_which_needs_at_most_8_5_mb(visit, host):
    host.held = ("python/views", "python/python_rest", "python/sympy", "python/pint", "offline.js")
    page = visit(host.address + "#language=ru", wait=False, **PHONE)
    page.evaluate(WATCH_THE_CHANGE)
    page.wait_for_function("() => 'hadADrawing' in window", timeout=55_000)
    assert page.evaluate("hadADrawing")
    assert sum(size for _, size in host.sent) <= 8_500_000
    assert [name for name, _ in host.sent if name.startswith("python/words")] == ["python/words_ru.zip"]


def test_no_file_is_near_the_limit_of_a_host(site_folder):
    assert max(json.loads((site_folder / "site.json").read_bytes())["files"].values()) < 20_000_000


def test_a_pdf_tells_its_size_beforehand_and_its_progress(visit, host):
    page = visit(host.address + "icon.svg", wait=False, service_workers="block")
    asked = page.evaluate(ASK, ["download", {"beam": EXAMPLE, "format": "pdf"}])
    assert asked["reply"]["content"].startswith("JVBER")
    fetched = sum(size for name, size in host.sent if name.startswith("python/typst"))
    assert asked["before"] == pytest.approx(fetched / 1e6, abs=0.1)
    assert asked["after"] == 0
    words = f"Fetching what a PDF needs, {asked['before']:g} MB…"
    shares = [told["share"] for told in asked["told"] if told["words"] == words]
    assert shares == sorted(shares)
    assert shares[0] == 0
    assert shares[-1] > 0.9


def test_a_rare_unit_is_fetched_and_read(visit, host):
    page = visit(host.address + "icon.svg", wait=False, service_workers="block")
    asked = page.evaluate(ASK, ["read", {"beam": EXAMPLE | {"loads": [{"at": "A", "down": "3 gigadyne"}]}}])
    assert "fault" not in asked["reply"]
    assert any("rare units" in told["words"] for told in asked["told"])


def test_a_download_is_not_the_beams_own_long_work(visit, host):
    host.held = ("python/sympy",)
    page = visit(host.address + "icon.svg", wait=False)
    page.clock.install()
    page.goto(host.address + link(mapping_of("letters")))
    page.locator("#starting").get_by_text("Fetching what letters need").wait_for(timeout=55_000)
    page.clock.run_for(10_000)
    assert page.locator("#starting").get_by_text("Fetching what letters need").is_visible()
    assert '"unfinished":["' not in page.evaluate("Object.values(localStorage).join()")
    host.release.set()
    settled(page)


def test_the_site_can_be_added_to_the_home_screen(browser, site, tmp_path):
    """Chromium installs nothing in a private window, so this test has a profile of its own."""
    with browser.browser_type.launch_persistent_context(tmp_path, executable_path=chromium_path(), args=_QUIET) as own:
        page = own.new_page()
        page.goto(site)
        session = own.new_cdp_session(page)
        assert session.send("Page.getInstallabilityErrors")["installabilityErrors"] == []
        found = session.send("Page.getAppManifest")
        assert found["errors"] == []
        assert found["manifest"]["startUrl"] == site
        assert found["manifest"]["scope"] == site
