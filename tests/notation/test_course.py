"""Symbols and sentences each have one source, which reaches every document and figure."""

import re

import pytest

import gerber
from gerber.document.blocks import Page
from gerber.document.writers import html
from gerber.explain.style import Style
from gerber.reading.course.course_file import course_from
from tests.beams import continuous, path_of, solved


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


def test_only_a_point_of_one_free_letter_lends_it_to_its_reaction():
    """Under this course V is the shear, and x the coordinate."""
    for point, name in {"B": "B_y", "P1": "F_P1,y", "V": "F_V,y", "x": "F_x,y"}.items():
        beam = gerber.Beam({"A": 0, point: 4}, {"A": "pin", point: "roller"}, loads=[gerber.Force(1, down=4)])
        assert re.search(r"⇒ +(\S+) = 1 kN", gerber.solve(beam, course="us").report())[1] == name


@pytest.mark.parametrize(
    "numerals",
    [
        {1: "I", 3: "III", 4: "IV", 6: "VI", 9: "IX"},
        pytest.param({14: "XIV", 39: "XXXIX", 40: "XL", 50: "L", 90: "XC", 100: "C"}, marks=pytest.mark.sweep),
    ],
)
def test_support_moments_take_roman_numerals_beside_a_couple_called_M1(numerals):
    mapping = continuous([1] * max(numerals), symbols=["M1"], loads=[{"at": 0.5, "ccw": "M1"}])
    text = " ".join(gerber.solve(gerber.Beam.from_dict(mapping)).report().split())
    assert {number: re.search(rf"M_(\w+)( = 0)? at P{number - 1}\b", text)[1] for number in numerals} == numerals
