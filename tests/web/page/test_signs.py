"""Every sign is seen in WebKit by a reader who has no math font. The tests look at the pixels."""

import io
import re
from itertools import cycle

import pytest
from PIL import Image, ImageChops

import gerber
from tests.beams import mapping_of, path_of, solved
from tests.web.browsing import link
from tests.web.webkit import NO_SIGNS, WITH_SIGNS

pytestmark = pytest.mark.browser
IN_NO_FONT = "\u0378"
GREYS = cycle(range(0, 200, 20))
# Keeps one text for each sign in each kind of element. A variable counts too: it is set in a letter of its own.
FIND_SIGNS = r"""
const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
window.signs = new Map();
while (texts.nextNode()) {
  const text = texts.currentNode, element = text.parentElement;
  if (!element.getClientRects().length) continue;
  const found = text.data.match(/[^\s\p{ASCII}\p{M}\p{Script=Latin}\p{Script=Cyrillic}]|[ᵢⱼₙʲⁿ]/gu) ?? [];
  if (element.localName === "mi" && text.data === "V") found.push("V");
  const place = element.closest("math, svg")?.localName ?? "text";
  const kind = `${place} ${element.localName} in the ${element.closest(".gerber") ? "working" : "page"}`;
  for (const sign of found) signs.set(`${sign} ${kind}`, text);
}
return [...signs.keys()];
"""
# Leaves nothing in the window but that element, with the given text. Its font and its place stay as they are.
SHOW_ALONE = """
const [key, shown, grey] = arguments, text = signs.get(key);
window.restore?.();
const [element, before] = [text.parentElement, text.data];
document.documentElement.style.overflow = "hidden"; // a fading scroll bar would count as a mark
document.body.style.visibility = "hidden";
const svg = element.closest("svg"); // WebKit paints nothing of a hidden one
for (const part of svg?.children ?? []) part.style.visibility = "hidden";
if (svg) svg.style.visibility = "visible";
const siblings = [...element.childNodes].filter((node) => node !== text);
element.replaceChildren(text);
element.style.visibility = "visible";
text.data = shown;
element.scrollIntoView({ block: "center", inline: "center" });
window.restore = () => {
  text.data = before;
  element.style.visibility = "";
  element.append(...siblings);
};
document.documentElement.style.background = `linear-gradient(rgb(${grey} ${grey} ${grey}) 4px, white 4px) fixed`;
return text.isConnected;
"""


def screenshot(driver, key, text):
    """A screenshot may show an earlier frame, so each frame has a strip of its own grey along the top."""
    grey = next(GREYS)
    assert driver.execute_script(SHOW_ALONE, key, text, grey), f"{key} has left the page"
    for _ in range(100):
        image = Image.open(io.BytesIO(driver.get_screenshot_as_png())).convert("L")
        if abs(image.getpixel((1, 1)) - grey) < 5:
            return image.crop((0, 10, image.width, image.height))
    raise AssertionError(f"{key} was never painted")


def differ(one, other):
    _least, most = ImageChops.difference(one, other).getextrema()
    return most > 20  # of 255: the same thing painted twice may differ a little


def is_seen(driver, key):
    """It leaves a mark, and not the box that stands for a missing letter."""
    sign, blank, box = (screenshot(driver, key, text) for text in (key[0], "\N{NO-BREAK SPACE}", IN_NO_FONT))
    return differ(sign, blank) and differ(sign, box)


def assert_all_seen(driver, **expected):
    """`expected` holds the signs that must be among them: in `math`, in `text` and in `svg`."""
    driver.execute_async_script("document.fonts.ready.then(() => arguments[0]())")
    keys = driver.execute_script(FIND_SIGNS)
    unseen = [key for key in keys if not is_seen(driver, key)]
    assert not unseen, ", ".join(unseen)
    for place, signs in expected.items():
        assert set(signs) <= {key[0] for key in keys if key.split()[1] == place}, place


def wait_for(driver, selector):
    driver.implicitly_wait(90)
    driver.find_element("css selector", selector)


@pytest.fixture(scope="module")
def reader(open_webkit, tmp_path_factory):
    with open_webkit([NO_SIGNS], tmp_path_factory.mktemp("reader")) as driver:
        yield driver


def with_roots():
    return gerber.find(path_of("find_equal_overhangs"), "a", "M@B = M@C")


def by_macaulay():
    return gerber.displacement(gerber.read(path_of("exercise_4_15")), "w@3", method="macaulay")


def test_a_solution_in_a_file(reader, tmp_path):
    solved("springs", method="both").save(tmp_path / "a.html", language="ru")
    reader.get((tmp_path / "a.html").as_uri())
    assert_all_seen(reader, math="V−≈Σδ′", text="−⇒✓", svg="−")


@pytest.mark.parametrize(("result", "signs"), [(with_roots, "√−"), (by_macaulay, "⟨⟩")])
def test_what_a_notebook_shows(reader, tmp_path, result, signs):
    (tmp_path / "a.html").write_text('<meta charset="utf-8">' + result()._repr_html_(), encoding="utf-8")
    reader.get((tmp_path / "a.html").as_uri())
    assert_all_seen(reader, math=signs)


def test_the_page(reader, site):
    reader.get(site + link(mapping_of("exercise_4_14"), view="solution"))
    wait_for(reader, "main[aria-busy=false] article math")
    assert_all_seen(reader, math="V−Σ", text="−⇒✓", svg="−")


def test_without_our_styles_a_sign_comes_from_any_font_that_has_it(open_webkit, tmp_path):
    stripped = re.sub(r'<style>.*?</style>| (style|class)="[^"]*"', "", with_roots().report("html"), flags=re.DOTALL)
    (tmp_path / "a.html").write_text(stripped, encoding="utf-8")
    with open_webkit([NO_SIGNS, WITH_SIGNS], tmp_path) as driver:
        driver.get((tmp_path / "a.html").as_uri())
        assert_all_seen(driver, math="√−")
