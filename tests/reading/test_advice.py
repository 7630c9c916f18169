"""What is plain is read, and the advice for what is not works when it is followed."""

import json

import pytest

import gerber
from tests.beams import continuous

SPAN = {"points": {"A": 0, "B": 4, "C": 6}, "supports": {"A": "pin", "C": "roller"}}


def error_of(mapping):
    with pytest.raises(gerber.GerberError) as caught:
        gerber.Beam.from_dict(mapping)
    return str(caught.value)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Einspannung", "fixed"),
        ("empotrado", "fixed"),
        ("empotrada", "fixed"),
        ("каток", "roller"),
        ("apoio movel", "roller"),
        ("Festlager", "pin"),
        ("sprężyna", "spring"),
        ("roler", "roller"),
    ],
)
def test_a_support_in_another_language(typed, meant):
    assert f'Did you mean "{meant}"?' in error_of(SPAN | {"supports": {"A": typed}})


@pytest.mark.parametrize(
    ("typed", "meant"), [("punkty", "points"), ("puntos", "points"), ("опоры", "supports"), ("Lasten", "loads")]
)
def test_a_key_in_another_language(typed, meant):
    assert f'Did you mean "{meant}"?' in error_of(SPAN | {typed: {"A": 0}})


def test_a_load_in_another_language():
    error = error_of(SPAN | {"loads": [{"von": "A", "bis": "C", "unten": 2}]})
    assert 'Write { from = "A", to = "C", down = 2 }' in error


def force_of(typed, **keys):
    beam = gerber.Beam.from_dict(SPAN | {"loads": [{"at": "A", "down": typed}]} | keys)
    return gerber.solve(beam).reactions["A"].V


@pytest.mark.parametrize("typed", ["10 sen(30)", "10*SIN(30)", "5 tg(45)", "10 sen 30°", "25/3 sen(arctg(3/4))"])
def test_functions_as_other_books_write_them(typed):
    assert float(force_of(typed)) == pytest.approx(5)


def test_declared_letters_win_over_such_a_function():
    assert force_of("tg(3)", given={"t": 2, "g": 5}) == 30


@pytest.mark.parametrize("typed", ["10 ctg(30)", "10*ln(2)", "asin(0.5)"])
def test_an_unknown_function_is_not_to_be_declared(typed):
    error = error_of(SPAN | {"loads": [{"at": "B", "down": typed}]})
    assert "is no function that can be read" in error
    assert "Declare" not in error


def test_an_apostrophe_may_mark_decimals():
    notes = gerber.solve(gerber.Beam.from_dict(SPAN | {"loads": [{"at": "2'5", "down": 1}]})).notes
    assert any('If it marks decimals, write "2.5"' in note for note in notes)
    assert 'write "2.5 kN"' in error_of(SPAN | {"loads": [{"at": "B", "down": "2'5 kN"}]})


@pytest.mark.parametrize("typed", ["2'5\"", "2'5 1/2\"", "2'-5"])
def test_feet_and_inches_are_not_taken_for_decimals(typed):
    notes = gerber.solve(gerber.Beam.from_dict(SPAN | {"loads": [{"at": typed, "down": 1}]})).notes
    assert not any("marks decimals" in note for note in notes)


@pytest.mark.parametrize("line", [{"EJ": "const"}, {"EI": "const."}, {"EI": "cte"}, {"E": "konstant"}], ids=str)
def test_a_constant_stiffness_is_to_be_left_out(line):
    assert "leave this line out" in error_of(SPAN | line)


def test_EJ_with_a_value_is_EI():
    assert 'Did you mean "EI"?' in error_of(SPAN | {"EJ": 20000})


@pytest.mark.parametrize("case", ["G1'", "ft", "k"])
def test_the_name_of_a_case_is_no_unit(case):
    assert gerber.solve(gerber.Beam.from_dict(SPAN | {"loads": [{"at": "B", "down": 1, "case": case}]})).notes == []


@pytest.mark.parametrize(
    ("typed", "course", "advice"),
    [
        ('down = "1.500 N"', "de", "write 1500"),
        ('down = "1.500 N"', "default", "write 1500"),
        ('down = "1.200 kgf"', "default", "write 1200"),
        ('down = "2.375 kN"', "pl", "write 2375"),
        ("down = 21.000", "de", "write 21000"),
        ('down = "2.375 kN"', "default", None),
        ("down = 21.000", "us", None),
        ("down = 2.375", "de", None),
        ('down = "0.500 kN"', "de", None),
    ],
)
def test_a_point_that_may_mark_thousands(typed, course, advice, command, tmp_path):
    text = f'points = {{ A = 0, B = 3 }}\nsupports = {{ A = "fixed" }}\nloads = [{{ at = "B", {typed} }}]\n'
    (tmp_path / "beam.toml").write_text(text)
    status, out, err = command("solve", "beam.toml", "--course", course, "--language", "en", "--format", "json")
    assert status == 0
    assert json.loads(out)["reactions"]["A"]["V"] < 22
    if advice:
        assert advice in err
        assert advice in json.loads(out)["notes"][0]
    else:
        assert err == ""


@pytest.mark.parametrize("name", ["R_B", "RB", "B_y", "By", "VB"])
def test_a_reaction_under_its_usual_names(name, command):
    status, out, _ = command("solve", "examples/two_spans.toml", "--redundant", name)
    assert status == 0
    assert out == command("solve", "examples/two_spans.toml", "--redundant", "V_B").out


@pytest.mark.parametrize(
    ("typed", "method"),
    [
        ("cross", "moment-distribution"),
        ("Cross", "moment-distribution"),
        ("slope_deflection", "slope-deflection"),
    ],
)
def test_a_method_under_its_usual_names(typed, method, command):
    _, out, _ = command("solve", "examples/two_spans.toml", "--method", typed, "--format", "json")
    assert json.loads(out)["parts"][0]["method"] == method
    beam = gerber.Beam.from_dict(continuous([4, 6]))
    assert gerber.solve(beam, method=typed).parts["P0P2"].method == method
    assert gerber.solve(beam, course={"method": typed}).parts["P0P2"].method == method


def test_a_command_with_no_choice_of_method_does_not_ask_for_one():
    values = (1000, "rigid", 1000)
    steps = [{"from": f"P{span}", "to": f"P{span + 1}", "value": value} for span, value in enumerate(values)]
    beam = gerber.Beam.from_dict(continuous([4, 4, 4], EI=steps, course={"method": "moment-distribution"}))
    found = gerber.displacement(beam, "w@2")
    assert found.value == gerber.solve(beam, method="three-moment").w(2)
    assert "in place of the course's method: member P1P2 is rigid" in found.notes[0]
    with pytest.raises(gerber.GerberError, match="Use --method slope-deflection"):
        gerber.solve(beam)


@pytest.mark.parametrize("word", ["Grad", "grados", "stopni", "град"])
def test_degrees_in_our_languages(word):
    assert force_of(f"10 sin((30 {word}))") == 5


def test_a_ton_is_asked_about_however_it_is_spelt():
    assert 'Write "2 t"' in error_of(SPAN | {"loads": [{"at": "B", "down": "2 tn"}]})


def test_decimal_commas_between_semicolons(command, tmp_path):
    (tmp_path / "beam.toml").write_text('loads = [{ from = "A", to = "B", down = [0; 2,5] }]')
    assert "down = [0, 2.5]" in command("solve", "beam.toml").err
