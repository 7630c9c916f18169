"""Design questions on beams whose data hold a sine or a root."""

import math
import re

import pytest
import sympy

import gerber


def beam(angle, **changes):
    mapping = {
        "symbols": ["P"],
        "points": {"A": 0, "B": 2, "C": 4, "D": 6},
        "supports": {"A": "pin", "D": "roller"},
        "loads": [{"at": "B", "force": 10, "angle": angle}, {"at": "C", "down": "P"}],
    }
    return gerber.Beam.from_dict(mapping | changes)


def has_no_long_number(design):
    return not re.search(r"\d{9}|10[¹²³⁴⁵⁶⁷⁸⁹]", design.report())


def test_a_sine_of_60_degrees_gives_a_root_in_closed_form():
    design = gerber.find(beam(240), "P", "V_A = 10")
    assert design.roots == [30 - 10 * sympy.sqrt(3)]
    assert "P = 30 − 10√3 ≈ 12.679" in design.report()
    assert has_no_long_number(design)


@pytest.mark.parametrize("angle", [200, 225, 233, 305.5])
def test_any_sine_gives_its_root(angle):
    design = gerber.find(beam(angle), "P", "V_A = 10")
    assert list(map(float, design.roots)) == [pytest.approx(30 + 20 * math.sin(math.radians(angle)))]
    assert has_no_long_number(design)


def test_an_irrational_number_in_the_condition():
    (root,) = gerber.find(beam(270), "P", "V_A = P*sin(40)").roots
    assert float(root) == pytest.approx(20 / 3 / (math.sin(math.radians(40)) - 1 / 3))


def test_equal_sines_cancel():
    loads = [{"at": "B", "force": "P", "angle": 230}, {"at": "C", "down": "P*cos(40)"}]
    assert gerber.find(beam(0, loads=loads), "P", "V_A = V_D").always


@pytest.mark.parametrize("angle", [240, 233])
def test_a_length_is_found_beside_other_letters(angle):
    changes = {
        "symbols": ["P", "a", "L"],
        "points": {"A": 0, "B": "L/2", "D": "L", "E": "L + a"},
        "loads": [{"at": "B", "force": "P", "angle": angle}, {"from": "D", "to": "E", "down": "P/L"}],
    }
    design = gerber.find(beam(0, **changes), "a", "V_A = 0")
    (root,) = design.roots
    assert float(root / sympy.Symbol("L", positive=True)) == pytest.approx(math.sqrt(-math.sin(math.radians(angle))))
    assert has_no_long_number(design)


def test_the_largest_moment_under_an_inclined_force():
    loads = [{"at": "B", "force": 10, "angle": 233}, {"from": "A", "to": "D", "down": "P"}]
    design = gerber.find(beam(0, loads=loads), "P", "max(M) = 40")
    (root,) = design.roots
    solved = gerber.solve(beam(0, loads=loads, symbols=[], given={"P": float(root)}))
    assert float(solved.M.extremes.max.value) == pytest.approx(40)
    assert has_no_long_number(design)
