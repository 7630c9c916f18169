"""Symbols and sentences each have one source, which reaches every document and figure."""

import re

import gerber
from gerber.document.blocks import Page
from gerber.document.writers import html
from gerber.explain.style import Style
from gerber.reading.course.course_file import course_from
from tests.beams import path_of, solved


def results():
    bridge = gerber.read(path_of("bridge"))
    return [
        *(solved(name, method="both") for name in ("exercise_4_14", "exercise_4_17", "springs", "slider", "letters")),
        gerber.influence(bridge, "Q@12"),
        gerber.envelope(gerber.read(path_of("purlin"))),
        gerber.approximate(gerber.read(path_of("fixed_ends")), [2, 8]),
    ]


def words_of(result, **course):
    """All that the page shows below its title, figures included."""
    page = html.render(result._document(Style(course_from(course), deflections=True)), Page())
    return re.sub(r"<[^>]*>", " ", page[page.index("</h1>") :])


def test_the_symbols_are_changed_everywhere():
    course = {"shear": "T", "axial": "Z", "deflection": "y", "reactions": ["U_A", "Y_A", "M_A"]}
    shown = " ".join(words_of(result, **course) for result in results())
    assert re.findall(r".{0,40}\b[QNV]\b.{0,40}", shown) == []
    assert all(re.search(rf"\b{letter}\b", shown) for letter in "TZyUY")
