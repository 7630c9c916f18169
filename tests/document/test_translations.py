"""Whatever a teacher's catalogue holds, each format shows it as text."""

import html
import re
import shutil
import subprocess
from xml.etree import ElementTree

import cmarkgfm
import pytest
from babel.messages.catalog import Catalog
from pypdf import PdfReader

import gerber
from tests import catalogues
from tests.beams import path_of, solved

# What means something in LaTeX, Typst, HTML, SVG or Markdown. Each sentence gets it, between two marks.
SPECIAL = '% & $a$ #b _c_ {d} \\e ^ ~ <b> &lt; "f" *g* `h` [i](j) | @k // ]]>\n\n- l\n==='
OPENING = "    1. "  # a list or code, at the start of a line of Markdown
HARMLESS = "words"


def catalogue_with(opening, inserted, path):
    inserted = inserted.replace("{", "{{").replace("}", "}}")

    def translation(text):
        return f"{opening}QQ{inserted}ZZ {text} "

    catalogue = Catalog(locale="eo")
    for message in catalogues.template():
        if message.pluralizable:
            catalogue.add(message.id, tuple(map(translation, message.id)))
        elif message.id:
            catalogue.add(message.id, translation(message.id))
    catalogues.write(catalogue, path)
    return path


@pytest.fixture(scope="module")
def special(tmp_path_factory):
    return catalogue_with(OPENING, SPECIAL, tmp_path_factory.mktemp("special") / "eo.po")


@pytest.fixture(scope="module")
def harmless(tmp_path_factory):
    return catalogue_with("", HARMLESS, tmp_path_factory.mktemp("harmless") / "eo.po")


RESULTS = {
    "solution": lambda: solved("exercise_4_17"),
    "influence": lambda: gerber.influence(gerber.read(path_of("two_spans")), "M@B"),
}


@pytest.fixture(params=RESULTS)
def result(request):
    return RESULTS[request.param]()


def without_spaces(text):
    return "".join(text.split())


def assert_shown_as_text(*pages):
    """A page's end may cut one sentence in two."""
    whole = f"QQ{without_spaces(SPECIAL)}ZZ"
    texts = [without_spaces(page) for page in pages]
    begun = sum(text.count("QQ") for text in texts)
    intact = sum(text.count(whole) for text in texts)
    assert intact > 0
    assert begun - intact <= len(pages) - 1


def text_in(markup):
    return html.unescape(re.sub(r"<style>.*?</style>|<[^>]*>", "", markup, flags=re.DOTALL))


def pages_of(path):
    return [page.extract_text() for page in PdfReader(path).pages]


def test_html(result, special):
    assert_shown_as_text(text_in(result.report("html", language=special)))


def test_markdown_and_its_figures(result, special, harmless, tmp_path):
    def as_html(language):
        result.save(tmp_path / "a.md", language=language)
        return cmarkgfm.github_flavored_markdown_to_html((tmp_path / "a.md").read_text(encoding="utf-8"))

    usual, page = as_html(harmless), as_html(special)
    assert re.findall(r"<\w+", page) == re.findall(r"<\w+", usual)
    assert_shown_as_text(text_in(page))
    labels = [label for path in tmp_path.glob("*.svg") for label in ElementTree.parse(path).findall(".//{*}text")]
    assert_shown_as_text("".join(text for label in labels for text in label.itertext()))


def test_pdf(result, special, tmp_path):
    result.save(tmp_path / "a.pdf", language=special)
    assert_shown_as_text(*pages_of(tmp_path / "a.pdf"))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs a TeX installation")
@pytest.mark.sweep
def test_latex(result, special, tmp_path):
    result.save(tmp_path / "a.tex", language=special)
    subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, check=True, capture_output=True)
    pages = pages_of(tmp_path / "a.pdf")
    assert "Figure2." in without_spaces("".join(pages))
    assert_shown_as_text(*pages)
