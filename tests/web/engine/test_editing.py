"""An edit gives a beam that can be read, or a fault."""

import subprocess
import sys

import pytest

import gerber
from tests.beams import EXAMPLES
from tests.web.engine.asking import asked

BEAM = {
    "points": {"A": 0, "B": 4, "C": 10},
    "supports": {"A": {"type": "pin", "settlement": 0.01}, "B": {"type": "link", "angle": 90}, "C": "roller"},
    "loads": [{"at": "B", "down": 10}, {"at": "C", "ccw": 5}, {"from": "A", "to": "C", "down": [1, 2]}],
    "train": {"axles": [10, 20], "spacings": [2], "lane": 3},
}
FORCE, COUPLE, INTENSITY = ["loads", 0, "down"], ["loads", 1, "ccw"], ["loads", 2, "down", 1]
SPAN = {"symbols": ["L"], "points": {"A": 0, "B": "L"}}


def after(text, beam=BEAM, **where):
    return asked("typed", beam=beam, text=text, **where)["model"]


def stiffnesses(beam):
    return [(own["from"] + own["to"], own["value"]) for own in beam["EI"]]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_tidying_leaves_an_example_the_same_beam(path):
    beam = gerber.read(path)
    model = asked("read", beam=beam.to_dict())["model"]
    assert gerber.Beam.from_dict(asked("edited", beam=model["beam"])["model"]["beam"]) == beam


@pytest.mark.parametrize(
    ("path", "text", "letters"),
    [
        (FORCE, "P", ["P"]),
        (FORCE, "2F", ["F"]),
        (FORCE, "qL", ["q", "L"]),
        (FORCE, "2 wL", ["w", "L"]),
        (FORCE, "αP", ["α", "P"]),
        (FORCE, "alpha*P_1", ["alpha", "P_1"]),
        (FORCE, "2k", []),
        (COUPLE, "Pa", ["P", "a"]),
        (COUPLE, "2Pa", ["P", "a"]),
        (COUPLE, "qL^2/8", ["q", "L"]),
        (COUPLE, "qL²/8", ["q", "L"]),
        (COUPLE, "m", ["m"]),
        (COUPLE, "2M", ["M"]),
        (COUPLE, "10 kN-m", []),
        (INTENSITY, "q0", ["q0"]),
        (INTENSITY, "2kN/m", []),
        (["supports", "C", "k_rot"], "3EI/L", ["EI", "L"]),
        (["EI"], "2EI", []),
    ],
)
def test_letters_need_no_declaring(path, text, letters):
    assert after(text, path=path)["letters"] == letters


@pytest.mark.parametrize(
    ("where", "text"),
    [
        *(({"path": FORCE}, text) for text in ("abc", "1O", "3 m", "3m", "10 kN/m", "10 kN/M", "1,500", "")),
        *(({"gap": 0}, text) for text in ("10 kN", "10N", "−3", "0", "-L", "abc", "")),
        *(({"path": path}, "") for path in (INTENSITY, ["supports", "B", "angle"], ["train", "axles", 0])),
        ({"path": ["supports", "B", "angle"]}, "α"),
        ({"path": ["points", "B"]}, "10"),
        ({"stretch": ["A", "B"]}, ""),
    ],
)
def test_a_wrong_text_is_a_fault_with_a_place(where, text):
    assert asked("typed", beam=BEAM, text=text, **where)["fault"]["problems"]


@pytest.mark.parametrize(("text", "value"), [("2,5", 2.5), ("−3", -3), ("0,125", 0.125), ("2 kN", "2 kN")])
def test_a_number_is_kept_as_one(text, value):
    assert after(text, path=FORCE)["beam"]["loads"][0]["down"] == value


def test_an_empty_text_removes_what_is_optional():
    assert after("", path=["supports", "A", "settlement"])["beam"]["supports"]["A"] == "pin"
    assert after("", path=["supports", "C", "angle"])["beam"]["supports"]["C"] == "roller"
    assert "lane" not in after("", path=["train", "lane"])["beam"]["train"]
    assert "EI" not in after("", BEAM | {"EI": 5}, path=["EI"])["beam"]


def test_a_letter_does_not_take_the_place_of_a_unit():
    beam = after("m", BEAM | {"points": {"A": 0, "B": "4 m", "C": 10}}, path=COUPLE)["beam"]
    assert after("7 m", beam, gap=1)["lengths"] == [4, 7]
    assert "fault" in asked("typed", beam=beam, text="3 m", path=FORCE)
    misspelt = BEAM | {"points": {"A": 0, "B": "4 M", "C": 10}}
    assert '"4 M"' in asked("typed", beam=misspelt, text="M", path=COUPLE)["fault"]["message"]


def test_a_letter_goes_with_its_last_use():
    beam = after("5", after("P", path=FORCE)["beam"], path=["given", "P"])["beam"]
    assert beam["given"] == {"P": 5}
    assert after("", beam, path=["given", "P"])["beam"].keys() & {"given", "symbols"} == {"symbols"}
    assert after("7", beam, path=FORCE)["letters"] == []


def test_a_name_that_loses_its_value_stays_a_letter():
    beam = BEAM | {"given": {"P": "2*F", "F": 3}, "loads": [{"at": "B", "down": "P"}]}
    assert after("", beam, path=["given", "F"])["beam"]["symbols"] == ["F"]


def test_a_half_typed_text_loads_neither_sympy_nor_pint():
    script = f"""
import sys
from tests.web.engine.asking import asked
for where in ({{"path": {FORCE}}}, {{"path": ["EI"]}}, {{"gap": 0}}, {{"stretch": ["A", "B"]}}):
    for text in ("P", "qL", "abc", "10 kil", "3 MM MM", "2 km", "rig", "2EI+"):
        assert "fault" in asked("typed", beam={BEAM}, text=text, mayDeclare=False, **where), text
assert "model" in asked("typed", beam={BEAM}, text="2EI", mayDeclare=False, stretch=["A", "B"])
assert not {{"sympy", "pint"}} & sys.modules.keys()
"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=EXAMPLES[0].parent.parent)


def test_a_gap_is_counted_along_the_beam_however_the_points_are_listed():
    model = after("5", {"points": {"1": 4, "A": 0, "C": 10}}, gap=0)
    assert model["order"] == ["A", "1", "C"]
    assert model["lengths"] == [5, 6]


def test_stretches_are_split_and_merged():
    assert after("500", stretch=["A", "B"])["beam"]["EI"] == 500
    assert stiffnesses(after("rigid", stretch=["C", "B"])["beam"]) == [("AB", "EI"), ("BC", "rigid")]
    stepped = after("2EI", stretch=["A", "B"])["beam"]
    assert stiffnesses(stepped) == [("AB", "2EI"), ("BC", "EI")]
    assert after("2EI", stepped, stretch=["B", "C"])["beam"]["EI"] == "2EI"
    assert after("300", stepped, path=["EI"])["beam"]["EI"] == 300
    assert "multiples of EI" in asked("typed", beam=stepped, text="300", stretch=["A", "B"])["fault"]["message"]


def test_a_multiple_on_a_beam_with_a_number_is_a_multiple_of_that_number():
    beam = after("2EI", BEAM | {"EI": 500}, stretch=["A", "B"])["beam"]
    numbers = after("1000", BEAM | {"EI": 500}, stretch=["A", "B"])["beam"]
    assert gerber.solve(gerber.Beam.from_dict(beam)).w(7) == gerber.solve(gerber.Beam.from_dict(numbers)).w(7)
    assert after("", beam, path=["given", "EI"])["letters"] == []


def test_stretches_follow_the_beam():
    stepped = after("2EI", stretch=["A", "B"])["beam"]
    assert stiffnesses(asked("placed", beam=stepped, places=["-1", "12 m"])["model"]["beam"]) == [
        ("DB", "2EI"),
        ("BE", "EI"),
    ]


def test_a_couple_that_comes_to_a_hinge_gets_a_side():
    beam = BEAM | {"hinges": ["B"], "loads": [{"at": "B", "cw": 1}]}
    assert asked("edited", beam=beam)["model"]["beam"]["loads"][0]["side"] == "right"


@pytest.mark.parametrize(
    ("beam", "places", "lengths"),
    [
        (BEAM, ["12 m"], [4, 6, 2]),
        (BEAM, ["B"], [4, 6]),
        (BEAM, ["a"], ["a", "4 - a", 6]),
        (BEAM, ["10 - b"], [4, "6 - b", "b"]),
        (SPAN, ["2L"], ["L", "L"]),
        (SPAN, ["a"], ["a", "L - a"]),
        (SPAN, ["a", "b"], ["a", "-a + b", "L - b"]),
        (SPAN, [0.52], ["L/2", "L/2"]),
    ],
)
def test_where_a_new_point_lies(beam, places, lengths):
    reply = asked("placed", beam=beam, places=places)
    assert reply["model"]["lengths"] == lengths
    assert reply["x"] == [reply["model"]["points"][name] for name in reply["names"]]


def test_an_order_that_javascript_would_change_is_refused():
    assert "fault" in asked("placed", beam=SPAN | {"points": {"1": 0, "2": "L"}}, places=["a"])
