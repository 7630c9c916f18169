"""Answers in letters, design questions and units."""

from fractions import Fraction as F

import pytest
import sympy

import gerber
from tests.beams import mapping_of, path_of, solved

w, L, EI = sympy.symbols("w L EI", positive=True)


def in_letters(name):
    mapping = mapping_of(name)
    symbols = list(mapping.pop("given"))
    return gerber.solve(gerber.Beam.from_dict(mapping | {"symbols": symbols}))


@pytest.mark.parametrize(
    ("name", "printed"),
    [
        ("three_equal_spans", "M₂ = −22PL/405"),
        ("fixed_end_and_overhang", "M₂ = 2Fbc/(3a + 4b)"),
        ("fixed_end_far_span_loaded", "− 8wL²/7 = 9wL²/98"),
    ],
)
def test_letters_print_as_in_a_book(name, printed):
    assert printed in in_letters(name).report()


def test_names_that_sympy_reserves_are_ordinary():
    mapping = {
        "symbols": ["E", "I", "N", "S", "Q", "l"],
        "points": {"A": 0, "B": "l"},
        "supports": {"A": "fixed", "B": {"type": "roller", "settlement": "S"}},
        "EI": "E*I",
        "loads": [{"at": "B", "right": "N"}, {"from": "A", "to": "B", "down": "Q"}],
    }
    solution = gerber.solve(gerber.Beam.from_dict(mapping))
    e, i, s, q, length = sympy.symbols("E I S Q l", positive=True)
    assert sympy.expand(solution.reactions["B"].V.as_expr()) == 3 * q * length / 8 - 3 * e * i * s / length**3
    assert solution.to_dict()["reactions"]["A"]["H"] == "-N"
    assert "depends on the letters" in solution.report()


def test_an_unsettled_order_names_the_points():
    mapping = {"symbols": ["a", "L"], "points": {"A": 0, "C": "a", "B": "L"}, "supports": {"A": "fixed"}}
    with pytest.raises(gerber.GerberError, match=r"order of B \(x = L\) and x = a .*Give a value"):
        gerber.Beam.from_dict(mapping | {"points": {"A": 0, "B": "L"}, "hinges": ["a"]})
    assert list(gerber.Beam.from_dict(mapping | {"given": {"a": 5, "L": 4}}).points) == ["A", "B", "C"]


def test_a_letter_with_a_value_gives_both(command):
    out = command("solve", "examples/letters.toml", "--set", "L=4", "--set", "w=14").out
    assert out.index("−wL²/14") < out.index("With the given values") < out.index("−16")


@pytest.mark.parametrize(
    ("name", "letter", "condition", "root", "printed"),
    [
        ("find_equal_overhangs", "a", "M@B = M@C = M@D", L / sympy.sqrt(6), "a = L/√6"),
        ("find_equal_overhangs", "a", "V_B = V_C", (sympy.sqrt(142) - 4) * L / 18, "a = (√142 − 4)L/18"),
        ("find_settlement", "s", "V_A = V_B", 7 * w * L**4 / (1152 * EI), "s = 7wL⁴/(1152·EI)"),
        ("find_hinge_position", "a", "max(M) = -M@B", (3 - 2 * sympy.sqrt(2)) * L, "a = (3 − 2√2)·L"),
        ("find_hinge_position", "a", "DC.M_max = |min(M)|", (3 - 2 * sympy.sqrt(2)) * L, "a² − 6La + L² = 0"),
    ],
)
def test_design_questions(name, letter, condition, root, printed):
    design = gerber.find(gerber.read(path_of(name)), letter, condition)
    assert [sympy.simplify(found - root) for found in design.roots] == [0]
    assert printed in design.report()


MOVING = {
    "given": {"a": 1},
    "points": {"A": 0, "C": 4, "B": 10},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"at": "a", "down": 10}],
}


@pytest.mark.parametrize(
    ("condition", "roots"),
    [("M@C = 12", [2, 7]), ("max(M) = 16 kN*m", [2, 8]), ("M@C = 25", []), ("w@C = max(w)", [10])],
)
def test_every_admissible_root_is_given(condition, roots):
    design = gerber.find(gerber.Beam.from_dict(MOVING), "a", condition)
    assert design.roots == roots
    assert ("no admissible value" in design.report()) == (not roots)


def test_a_root_with_no_closed_form():
    design = gerber.find(gerber.Beam.from_dict(MOVING), "a", "max(w) = 100")
    near, far = map(float, design.roots)
    assert near + far == pytest.approx(10)
    assert 10 * near * (100 - near**2) ** 1.5 / (9 * 3**0.5 * 10) == pytest.approx(100)


def test_a_condition_that_always_holds():
    assert gerber.find(gerber.Beam.from_dict(MOVING), "a", "V_A + V_B = 10").always


def test_a_file_that_needs_the_letter_to_be_read(tmp_path):
    path = tmp_path / "beam.toml"
    path.write_text(path_of("find_hinge_position").read_text().replace("given =", "# given ="))
    assert gerber.find(path, "a", "max M = -M@B").roots == [L * (3 - 2 * sympy.sqrt(2))]


@pytest.mark.parametrize(("letter", "condition"), [("z", "V_A = 1"), ("a", "V_A"), ("a", "V_Z = 1"), ("a", "V_A = (")])
def test_bad_design_questions(letter, condition):
    with pytest.raises(gerber.GerberError):
        gerber.find(gerber.Beam.from_dict(MOVING), letter, condition)


def cantilever(**keys):
    return gerber.Beam.from_dict({"points": {"A": 0, "B": 2}, "supports": {"A": "fixed"}} | keys)


def test_units_convert_exactly():
    loads = [{"from": "A", "to": "B", "down": "1.5 kip/ft"}, {"at": "B", "cw": "12 kNm"}]
    structure = cantilever(EI="200 GPa * 8360 cm^4", loads=loads)._structure
    assert structure.stiffness == (16720,)
    assert structure.loads[0].down == (F("1.5") * F("4.4482216152605") / F("0.3048"),)
    assert structure.loads[1].ccw == -12


def test_a_declared_name_wins_over_a_unit():
    assert gerber.solve(cantilever(given={"mm": 3}, loads=[{"at": "B", "down": "2 mm"}])).reactions["A"].V == 6


def test_a_wrong_dimension_names_the_field_and_what_it_expects():
    with pytest.raises(gerber.GerberError, match=r"loads item 1, down: expected a force \(kN\).*a length"):
        cantilever(loads=[{"at": "B", "down": "10 mm"}])


def test_us_units_show_inches():
    text = solved("us_units").report()
    assert "w [in]" in text
    assert "M [kip·ft]" in text


def test_a_condition_that_fits_no_layout_is_an_error_and_not_an_empty_answer():
    with pytest.raises(gerber.GerberError, match='unknown part "XY"'):
        gerber.find(gerber.Beam.from_dict(MOVING), "a", "max(XY.M) = 16")
