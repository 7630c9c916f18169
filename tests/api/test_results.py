"""The places where beam tools go wrong: ties, jumps, idle parts, loads on hinges, mechanisms."""

import pickle
from fractions import Fraction as F

import numpy as np
import pytest

import gerber
from gerber import Beam, Couple, Distributed, Force, Stiffness, Support, Temperature
from tests.beams import continuous, mapping_of, solved


def simple(*loads, length=6, **keys):
    return gerber.solve(Beam({"A": 0, "B": length}, {"A": "pin", "B": "roller"}, loads=loads, **keys))


def test_a_stretch_of_zero_shear_and_tied_extremes():
    solution = simple(Force(2, down=3), Force(4, down=3))
    assert solution.parts["AB"].segments[1].Q == ()
    assert solution.M.extremes.max[:3] == (2, 6, (2, 4))
    assert solution.M.extremes.min.places == (0, 6)
    assert solution.contraflexure == []


def test_extremes_at_a_jump():
    solution = simple(Couple(2, ccw=6))
    assert (solution.M(2, "left"), solution.M(2, "right")) == (2, -4)
    assert [extreme[:2] for extreme in solution.M.extremes] == [(2, 2), (2, -4)]
    assert solution.contraflexure == [2]


def test_an_irrational_extreme_is_found_from_the_polynomial():
    extreme = simple(Distributed(0, 6, down=(0, 9))).M.extremes.max
    assert abs(extreme.x**2 - 12) < F(1, 10**30)
    assert (
        simple(Distributed(0, 6, down=(0, 9))).to_dict(exact=True)["parts"][0]["extremes"]["M"]["max"]["x"]
        == "3.46410161513775"
    )


def test_decimal_positions_and_a_load_that_stops_midway():
    solution = simple(Distributed(0.1, 0.1 + 0.2, down=10), Force(0.3, down=1), length=0.7)
    assert list(solution.beam.points.values()) == [0, F(1, 10), F(3, 10), F(7, 10)]
    assert solution.reactions["B"].V == 1


def test_an_unloaded_part_has_no_forces_but_moves():
    beam = Beam({"A": 0, "B": 2, "C": 6}, {"A": "fixed", "C": "roller"}, hinges=["B"], loads=[Force(1, down=6)])
    part = gerber.solve(beam).parts["BC"]
    assert part.M.is_zero
    assert part.M.extremes.max[:2] == (0, 0)
    assert (part.w(0), part.slope(0)) == (5, F(-5, 4))


@pytest.mark.parametrize(("side", "passed"), [(None, 9), ("right", 9), ("left", 3)])
def test_a_force_on_a_hinge_at_the_tip_of_an_overhang_counts_once(side, passed):
    loads = [Force("C", down=6, side=side), Force(7, down=4)]
    beam = Beam({"A": 0, "B": 4, "C": 6, "D": 10}, {"A": "pin", "B": "roller", "D": "roller"}, hinges="C", loads=loads)
    solution = gerber.solve(beam)
    assert [reaction.V for reaction in solution.reactions.values()] == [F(-9, 2), F(27, 2), 1]
    assert passed == solution.hinge_forces["C"].V


def test_a_hinge_over_a_support_sums_the_shares():
    assert "V_B = V_B′ + V_B″ = 2 − 6 = −4 kN" in solved("exercise_4_16").report()


def test_coupled_parts_are_a_cycle():
    assert set(solved("coupled_cantilevers").graph.edges) == {("AB", "BC"), ("BC", "AB")}


def test_functions_take_arrays_names_and_sides():
    solution = solved("exercise_4_14")
    assert solution.parts["DE"].M(np.array([0, 3, 4])).tolist() == [-8, 1, 0]
    assert solution.Q([12], side="left").tolist() == [-2]
    assert (solution.M("C"), solution.parts["EG"].M("F"), solution.M(np.float32(11))) == (-16, -24, 1)
    assert (solution.slope(8, "left"), solution.slope(8, "right")) == (44, 11)
    with pytest.raises(gerber.GerberError, match="outside"):
        solution.M(19)


def test_a_mechanism_that_counts_as_determinate():
    points = {"A": 0, "B": 3, "C": 6, "D": 8, "E": 10}
    beam = Beam(points, {"A": "pin", "B": "roller", "C": "roller"}, hinges=["D"])
    with pytest.raises(
        gerber.MechanismError, match=r"part DE can move.*badly placed.*support at E, or remove the hinge at D"
    ) as caught:
        gerber.solve(beam)
    assert caught.value.parts == ("DE",)


def test_horizontal_load_needs_a_holder():
    rollers = {"points": {"A": 0, "B": 4}, "supports": {"A": "roller", "B": "roller"}}
    assert "horizontally" in gerber.solve(Beam.from_dict(rollers)).notes[0]
    with pytest.raises(gerber.MechanismError, match="make the support at A a pin"):
        gerber.solve(Beam.from_dict(rollers | {"loads": [{"at": "B", "right": 1}]}))


def test_settlement_and_temperature_only_move_a_determinate_beam():
    heat = Temperature("A", "B", dT=20, alpha=1e-5, depth=0.4)
    beam = Beam({"A": 0, "B": 4}, {"A": "pin", "B": Support("roller", settlement="8 mm")}, loads=[heat])
    solution = gerber.solve(beam)
    assert solution.M.is_zero
    assert "only move" in " ".join(solution.report().split())
    assert solution.to_dict(exact=True)["parts"][0]["segments"][0]["w_imposed"] == ["0", "3/1000", "-1/4000"]


def test_EI_is_asked_for_where_the_forces_depend_on_it():
    mapping = mapping_of("settlement")
    del mapping["EI"]
    with pytest.raises(gerber.GerberError, match="EI is missing"):
        gerber.solve(Beam.from_dict(mapping))


def test_symmetry_is_said_and_used():
    text = " ".join(solved("symmetric_overhangs").report().split())
    assert "M₃ = M₂" in text
    assert "at D:" not in text[text.index("The slope is") :]
    assert "acts as a fixed end" in " ".join(gerber.solve(Beam.from_dict(continuous([4, 4]))).report().split())
    assert "symmetric" not in solved("two_spans").report()


@pytest.mark.parametrize(
    ("redundants", "message"),
    [
        (["V_A", "V_B"], "leaves a mechanism.*needs 1 redundant"),
        ("H_A", "cannot be a redundant"),
        ("M_B", "holds M"),
        ("M@A", "an end"),
    ],
)
def test_bad_redundants_are_refused_with_the_reason(redundants, message):
    with pytest.raises(gerber.GerberError, match=message):
        solved("two_spans", redundants=redundants)


@pytest.mark.parametrize("redundant", ["V_A", "V_B", "M@B", "M@1"])
def test_every_redundant_gives_the_same(redundant):
    assert solved("two_spans", redundants=redundant).reactions == solved("two_spans").reactions


def test_approximate_analysis():
    beam = Beam.from_dict(mapping_of("fixed_ends"))
    result = gerber.approximate(beam, [2, 8])
    assert (result.approximate.M(0), result.exact.M(0)) == (-48, -50)
    assert result.to_dict()["true_inflection_points"] == pytest.approx([5 - 5 / 3**0.5, 5 + 5 / 3**0.5])
    with pytest.raises(gerber.GerberError, match="needs 2 assumed hinges"):
        gerber.approximate(beam, [2])
    with pytest.raises(gerber.MechanismError):
        gerber.approximate(beam, [2, 5, 8])


def test_a_beam_from_typed_objects_writes_back(tmp_path):
    beam = Beam(
        {"A": 0, "B": "2*L/3", "C": np.float64(4.5)},
        {"A": "fixed", "C": Support("spring", k=np.int64(300))},
        loads=[Force("B", force=10, angle=240), Distributed("A", "C", down="x^2/3"), Couple(F(1, 3), cw=2)],
        EI=[Stiffness("A", 1, 100), Stiffness(1, "C", 200)],
        given={"L": 4},
        title='A "title" \\ żółta',
    )
    for name in ("beam.toml", "beam.json"):
        beam.write(tmp_path / name)
        assert gerber.read(tmp_path / name) == beam
    assert pickle.loads(pickle.dumps(beam)) == beam


def test_a_result_is_not_saved_as_a_picture(tmp_path):
    with pytest.raises(gerber.GerberError, match=r"not a picture\. End the name in \.txt"):
        solved("two_spans").save(tmp_path / "a.png")
