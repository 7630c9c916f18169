"""One style of number in a document."""

import re

import pytest

import gerber
from tests.beams import continuous, solved

FRACTION = re.compile(r"[=≈] −?\d+/\d+(?: kN|$|,)", re.MULTILINE)


def steps(text):
    return text[: text.index("Summary")]


def test_small_denominators_stay_fractions():
    text = solved("fixed_end_and_overhang").report()
    assert "60/11" in steps(text)
    assert "Numbers are decimals" not in text


def test_one_large_denominator_puts_all_in_decimals_but_the_exact_reactions():
    text = solved("suspended_span_on_continuous_beam").report()
    assert text.count("Numbers are decimals") == 1
    assert not FRACTION.search(steps(text))
    assert "34627/1170 ≈ 29.596" in text


def test_decimal_data_give_decimals():
    solution = gerber.solve(gerber.Beam.from_dict(continuous([4.5], loads=[{"at": 1.5, "down": 10}])))
    assert "≈ 3.333 kN" in solution.report()
    assert "= 10/3 ≈" in steps(solution.report(numbers="fractions"))


def test_the_style_can_be_asked_for(command):
    assert not FRACTION.search(steps(solved("fixed_end_and_overhang").report(numbers="decimals")))
    assert "Numbers are decimals" in command("solve", "examples/exercise_4_17.toml", "--numbers", "decimals").out


@pytest.mark.parametrize(("angle", "printed"), [(-60, "√3·P/4"), (-45, "√2·P/4"), (-30, "P/4")])
def test_sines_stay_roots_in_letters(angle, printed):
    mapping = continuous([4], symbols=["P"], loads=[{"at": 2, "force": "P", "angle": angle}])
    assert f"V_P1 = {printed}" in re.sub(r"= [^=\n]* =", "=", gerber.solve(gerber.Beam.from_dict(mapping)).report())


def test_greek_and_numbered_letters():
    heat = {"from": 0, "to": 4, "dT": "T2 - T1", "alpha": "alpha", "depth": 1}
    mapping = continuous([4, 4], symbols=["alpha", "T1", "T2"], EI=1, loads=[heat])
    text = gerber.solve(gerber.Beam.from_dict(mapping)).report()
    assert "α·(T₂ − T₁)" in text
    assert not re.search("alpha|T1", text)
