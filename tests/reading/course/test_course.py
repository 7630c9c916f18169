"""Course files: what is taken, and what is refused with its reason."""

import json

import pytest

import gerber
from gerber.reading.course.course_file import BUNDLED, course_from
from tests.beams import continuous, mapping_of


@pytest.mark.parametrize(
    ("course", "said"),
    [
        ("dee", "did you mean"),
        ({"sheer": "V"}, "shear"),
        ({"x": "left"}, '"nearer-end"'),
        ({"shear": "M"}, "both the bending moment and the shear"),
        ({"shear": "N"}, "both the axial force and the shear"),
        ({"deflection": "θ", "slope": "theta"}, "both the deflection and the slope"),
        ({"shear": "shear"}, "is no symbol"),
        ({"reactions": ["A_x", "A_x", "M_A"]}, "both the horizontal reaction and the vertical reaction"),
        ({"reactions": ["H", "V", "M"]}, "holds the point A once"),
        ({"reactions": ["A_x", "A_y"]}, "give three names"),
        ({"based_on": "other.toml"}, "only a bundled course"),
    ],
)
def test_a_bad_course_is_refused_with_the_reason(course, said):
    with pytest.raises(gerber.GerberError) as error:
        gerber.Beam.from_dict(continuous([4], course=course))
    assert said.lower() in str(error.value).lower()


def test_every_problem_of_a_file_is_listed_with_its_place(command, tmp_path):
    (tmp_path / "c.toml").write_text('x = "left"\npaper = "a5"\n')
    status, out, err = command("solve", "examples/two_spans.toml", "--course", "c.toml")
    assert status == 2
    assert out == ""
    assert all(word in err for word in ("c.toml", "x:", "paper:"))


@pytest.mark.parametrize("name", BUNDLED)
@pytest.mark.parametrize("file", ["course.toml", "course.json"])
def test_a_written_copy_is_the_same_course(name, file, command, tmp_path):
    assert command("new", file, "--course", name).status == 0
    assert course_from(tmp_path / file) == course_from(name)


def test_a_flag_wins_over_the_course_and_that_over_the_beams_own(command, tmp_path):
    (tmp_path / "beam.json").write_text(json.dumps(mapping_of("two_spans") | {"course": {"method": "force"}}))
    assert "X₁" in command("solve", "beam.json").out
    status, out, _ = command("solve", "beam.json", "--method", "three-moment")
    assert status == 0
    assert "X₁" not in out
    out = command("solve", "beam.json", "--course", "us").out
    assert "X₁" not in out
    assert "B_y" in out
    assert "X₁" not in gerber.solve(gerber.read(tmp_path / "beam.json"), method="three-moment").report()


@pytest.mark.parametrize("method", ["three-moment", "force", "slope-deflection", "moment-distribution", "both"])
def test_a_course_may_name_any_method(method):
    beam = gerber.Beam.from_dict(continuous([4, 5]))
    assert gerber.solve(beam, course={"method": method}).report() == gerber.solve(beam, method=method).report()


def test_commands_take_the_names_of_the_course_and_the_released_ones():
    beam = gerber.Beam.from_dict(mapping_of("two_spans") | {"course": "us"})
    assert {gerber.influence(beam, name).quantity for name in ("B_y", "By", "V_B")} == {"V_B"}
    assert {gerber.influence(beam, name).quantity for name in ("V@B-", "Q@B-")} == {"Q@B-"}
    assert "X₁ is the reaction B_y" in " ".join(gerber.solve(beam, redundants="B_y").report().split())


def test_with_a_decimal_comma_a_command_takes_one(command):
    in_english = ["--course", "de", "--language", "en"]
    out = command("influence", "examples/two_spans.toml", "M@3,125", "--axles", "20,5", *in_english).out
    assert "M(3,125)" in out
    assert "one axle of 20,5 kN." in out


def test_commands_take_the_names_printed_for_numbered_supports(command, tmp_path):
    beam = {"points": {"0": 0, "1": 4}, "supports": {"0": "fixed", "1": "roller"}, "loads": [{"at": 2, "down": 8}]}
    (tmp_path / "beam.json").write_text(json.dumps(beam | {"course": "us"}))
    for name in ("F_1,y", "M_R0"):
        assert f"X₁ is the reaction {name}" in " ".join(command("solve", "beam.json", "--redundant", name).out.split())
