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


def test_a_name_of_two_letters_keeps_its_dot_in_a_product():
    for load, moment in (("Fa", "Fa·L"), ("F", "FL")):
        beam = gerber.Beam(
            {"A": 0, "B": "L"}, {"A": "fixed"}, loads=[gerber.Force("B", down=load)], symbols=[load, "L"]
        )
        assert re.search(rf"⇒ +M_A = (.* = )?{moment}$", gerber.solve(beam).report(), re.MULTILINE)


def test_a_high_power_of_x_keeps_its_digits_on_a_long_beam():
    """With fewer, the printed M would not come back to zero at the far end."""
    beam = gerber.Beam.from_dict(continuous([700], loads=[{"from": 0, "to": 700, "down": [0, 1]}]))
    assert "≈ −0.0002381x³ + 116.67x" in gerber.solve(beam).report(numbers="decimals")


def test_a_root_that_is_a_fraction_is_printed_as_one():
    """V_P1 = 3·a/4 must be 1."""
    beam = gerber.Beam.from_dict(continuous([4], symbols=["a"], given={"a": 1}, loads=[{"at": "a", "down": 3}]))
    assert re.search(r"a = 4/3\b", gerber.find(beam, "a", "V_P1 = 1").report())
