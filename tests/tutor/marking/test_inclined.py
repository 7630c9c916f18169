"""Marking the force along a link or an inclined roller."""

import pytest

import gerber
from tests.tutor.filled_sheets import charged, verdicts


def held_by(kind, angle, **more):
    """V_B is 16 and V_A is 8, unless `more` changes the beam."""
    return gerber.Beam.from_dict(
        {
            "points": {"A": 0, "B": 3, "C": 4},
            "supports": {"A": "pin", "B": {"type": kind, "angle": angle}},
            "loads": [{"from": "A", "to": "C", "down": 6}],
        }
        | more
    )


CABLE, STRUT, ROLLER = held_by("link", 150), held_by("link", 210), held_by("roller", 30)


@pytest.mark.parametrize(
    ("beam", "name", "value", "key"),
    [
        (CABLE, "S_B", 32, "S_B"),
        (CABLE, "T_B", "32 kN tension", "S_B"),
        (CABLE, "R_B", 32, "S_B"),
        (CABLE, "R_B", 16, "V_B"),
        (STRUT, "S_B", -32, "S_B"),
        (STRUT, "R_B", "32 compression", "S_B"),
        (ROLLER, "R_B,n", 32, "R_Bn"),
        (ROLLER, "R_B", 32, "R_Bn"),
        (held_by("link", 90), "R_B", 16, "V_B"),
    ],
)
def test_its_names_and_sign(beam, name, value, key):
    assert verdicts(beam, {"reactions": {name: value}}) == verdicts(beam, {name: value}) == {key: "right"}


def test_a_level_link():
    beam = held_by(
        "link",
        180,
        supports={"A": "roller", "B": "roller", "C": {"type": "link", "angle": 180}},
        loads=[{"at": "B", "right": 5}],
    )
    assert verdicts(beam, {"S_C": 5, "H_C": -5}) == {"S_C": "right", "H_C": "right"}


@pytest.mark.parametrize(
    ("value", "kind"),
    [(-32, "sign_reversed"), (16, "part_for_the_force"), (8, "times_the_sine"), (18.48, "cosine_for_sine")],
)
def test_its_slips_are_named(value, kind):
    (wrong,) = charged(CABLE, {"R_B": value, "V_B": 16})
    assert (wrong.name, kind in wrong.mistakes) == ("S_B", True)


@pytest.mark.parametrize("sheet", [{"V_B": 12, "S_B": 24, "V_A": 12}, {"S_B": 24, "V_A": 12}])
def test_a_slip_in_it_is_charged_once(sheet):
    assert len(charged(CABLE, sheet)) == 1


@pytest.mark.parametrize(("beam", "shown"), [(CABLE, "Right is S_B = 32 kN"), (ROLLER, "Right is R_B,n = 32 kN")])
def test_it_is_shown_as_the_solution_prints_it(beam, shown):
    assert shown in " ".join(gerber.check(beam, {"T_B": 1.7}, show=True).report().split())
