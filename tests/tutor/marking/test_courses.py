"""Sheets, marking and exercises in a course's names, signs and x."""

import tomllib

import pytest

import gerber

# A pin at 0, a roller at 6, and 12 kN at 2.
BEAM = gerber.Beam.from_dict(
    {"points": {"A": 0, "C": 2, "B": 6}, "supports": {"A": "pin", "B": "roller"}, "loads": [{"at": "C", "down": 12}]}
)


@pytest.mark.parametrize(
    ("course", "answers"),
    [
        ("us", {"reactions": {"A_y": 8, "By": 4}, "segments": {"CB": {"V": -4, "M": "24 - 4x"}}}),
        ("de", {"reactions": {"A_V": 8}, "segments": {"CB": {"Q": -4, "M(x2)": "16 - 4x₂"}}}),
        ("pl", {"segments": {"AC": {"M": "8x1"}, "CB": {"T": -4, "M": "4 x_2"}}}),
        ("ru", {"reactions": {"R_A": 8, "V_B": 4}, "shears": {"C-": 8, "C+": -4}, "moments": {"C": 16}}),
        ({"shear_sign": "-dM/dx"}, {"segments": {"CB": {"Q": 4}}, "extremes": {"AB": {"Q_max": 4, "Q_min": -8}}}),
    ],
)
def test_answers_are_read_in_the_course(course, answers):
    assert {answer.verdict for answer in gerber.check(BEAM, answers, course=course).answers} == {"right"}


def test_another_x_is_named_as_the_cause():
    (answer,) = gerber.check(BEAM, {"segments": {"CB": {"M": "24 - 4x"}}}, course="de", language="en").answers
    assert answer.verdict == "wrong"
    assert "x₂ from C" in answer.cause


def test_another_sign_is_charged_to_the_first_answer_that_has_it():
    answers = {"reactions": {"A_y": 8, "B_y": 4}, "segments": {"AC": {"V": -8, "M": "8x"}, "CB": {"V": 4}}}
    assert {answer.name: answer.verdict for answer in gerber.check(BEAM, answers, course="us").answers} == {
        "V_A": "right", "V_B": "right", "AC.Q": "wrong", "AC.M": "right", "CB.Q": "follows"
    }  # fmt: skip


def test_another_x_is_not_charged_to_a_function_that_it_leaves_as_it_is():
    answers = {"segments": {"AC": {"V": 8, "M": "8x"}, "CB": {"V": -4, "M": "16 - 4x"}}}
    marking = gerber.check(BEAM, answers, course="us")
    assert [(answer.name, answer.verdict) for answer in marking.answers if answer.verdict != "right"] == [
        ("CB.M", "wrong")
    ]


def test_the_right_value_is_shown_as_the_course_writes_it():
    assert "M(x₂) = 4x₂" in gerber.check(BEAM, {"segments": {"CB": {"M": 1}}}, course="pl", show=True).report()


def test_a_blank_sheet_asks_in_the_course(command):
    us, ru = (command("check", "examples/exercise_4_14.toml", "--template", "--course", c).out for c in ("us", "ru"))
    assert "B_y" in tomllib.loads(us)["reactions"]
    assert list(tomllib.loads(us)["segments"]["DE"])[-2:] == ["V", "M"]
    assert "Q" not in str(tomllib.loads(ru).get("segments"))
    assert "B-" in tomllib.loads(ru)["shears"]


def test_generated_exercises_carry_their_course(command, tmp_path):
    assert command("generate", "--count", "1", "--seed", "3", "-o", "set", "--course", "us").status == 0
    beam = gerber.read(tmp_path / "set" / "exercise_01.toml")
    assert beam.to_dict()["course"] == "us"
    assert beam == gerber.generate(1, 3)[0]
    assert "<mtext>y</mtext>" in (tmp_path / "set" / "answer_key.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(("positive", "sense"), [("down", 1), ("up", -1)])
def test_a_deflection_and_a_slope_have_the_sign_of_the_course(positive, sense):
    """The tip of this cantilever sinks by P·l³/3EI = 72 mm, and turns clockwise by P·l²/2EI = 0.036."""
    beam = gerber.Beam({"A": 0, "B": 3}, {"A": "fixed"}, loads=[gerber.Force("B", down=8)], EI=1000)
    course = {"deflection_positive": positive}
    for table, value, unit in (("deflections", 72, "mm"), ("slopes", 0.036, "rad")):
        right, wrong = (
            gerber.check(beam, {table: {"B": f"{way * value} {unit}"}}, course=course, show=True)
            for way in (sense, -sense)
        )
        assert [answer.verdict for answer in (*right.answers, *wrong.answers)] == ["right", "wrong"]
        assert f"= {sense * value} {unit}" in wrong.report().replace("−", "-").partition("Right is")[2]
