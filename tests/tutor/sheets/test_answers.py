"""Answer sheets, and answers as students type them."""

import tomllib

import pytest

import gerber
from tests.beams import path_of
from tests.tutor.marked_examples import verdicts

BEAM = "examples/exercise_4_14.toml"


@pytest.mark.parametrize("typed", ["8/3", "2,67", "2.67 kN", "2667 N", "≈ 2.66", "V_H = 2⅔", 2.67])
def test_numbers_as_students_type_them(typed):
    assert verdicts({"reactions": {"V_H": typed}}, "exercise_4_17") == {"V_H": "right"}


@pytest.mark.parametrize(
    "typed", ["6x - x^2 - 8", "−x² + 6x − 8", "(x-2)(4-x)", "M(x) = 6*x - 2*x*x/2 - 8", "(6x - x**2 - 8) kNm"]
)
def test_functions_as_students_type_them(typed):
    assert verdicts({"Segments": {"de": {"m": typed}}}) == {"DE.M": "right"}


@pytest.mark.parametrize(
    ("name", "value", "meant"), [("Mmax", 1, "M_max"), ("maxM", 1, "M_max"), ("xMmax", 3, "x_max")]
)
def test_an_extreme_and_its_place_under_their_usual_names(name, value, meant):
    assert verdicts({"extremes": {"DE": {name: value}}}) == {f"DE.{meant}": "right"}


def test_the_template_is_a_sheet_that_reads_back(command, tmp_path):
    sheet = command("check", BEAM, "--template").out
    assert "counter-clockwise" in sheet
    assert tomllib.loads(sheet)["hinges"]["V_D"] == ""
    (tmp_path / "a.toml").write_text(sheet.replace('V_B = ""', 'V_B = "15"'), encoding="utf-8")
    assert command("check", BEAM, "a.toml").status == 0
    assert command("check", BEAM, "--template", "-o", "a.toml").status == 2


def test_only_answers_that_exist_are_offered():
    with pytest.raises(gerber.GerberError, match="unknown answer") as raised:
        gerber.check(gerber.read(path_of("exercise_4_14")), {"reactions": {"banana": 15}})
    assert "V_C" in str(raised.value)
    assert "M_C" not in str(raised.value)
