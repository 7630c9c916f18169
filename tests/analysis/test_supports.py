"""Inclined rollers, links, rigid stretches and loads given as totals."""

import copy
import math
import random
from fractions import Fraction
from itertools import pairwise

import pytest

import gerber
from tests.analysis import stiffness_solver
from tests.analysis.test_random_beams import end_values
from tests.beams import continuous, random_mapping
from tests.explain.printed_lines import check_report
from tests.explain.test_followable import from_nowhere
from tests.tutor.filled_sheets import right_sheet

METHODS = ["three-moment", "force", "slope-deflection", "moment-distribution"]
LEANS = {45: 1, 135: -1, 225: 1, 315: -1, 90: 0, 270: 0}
HUNG = {
    "points": {"A": 0, "B": 4, "C": 6},
    "supports": {"A": "pin", "B": {"type": "link", "angle": 150}},
    "loads": [{"at": "C", "down": 10}],
}


def solve(mapping, **options):
    return gerber.solve(gerber.Beam.from_dict(mapping), **options)


def with_inclined_supports(rng):
    mapping = random_mapping(rng, most_points=6)
    is_free = rng.random() < 0.5
    for name, support in mapping["supports"].items():
        if name not in mapping["sliders"] and (
            support["type"] == "roller" or (is_free and support["type"] in ("pin", "fixed", "guided"))
        ):
            mapping["supports"][name] = {"type": rng.choice(["roller", "link"]), "angle": rng.choice(list(LEANS))}
    ends = [
        name
        for name in mapping["points"]
        if name not in (*mapping["supports"], *mapping["hinges"], *mapping["sliders"])
    ]
    if ends and rng.random() < 0.25:
        mapping["supports"][rng.choice(ends)] = {"type": "link", "angle": rng.choice([0, 180])}
    return mapping


def upright(mapping, sway):
    """For the stiffness solver: rollers that sink as the sway lets them, and a pin's hold for a level link."""
    plain = copy.deepcopy(mapping)
    for name, support in mapping["supports"].items():
        if support.get("angle") in LEANS:
            plain["supports"][name] = {"type": "roller", "settlement": sway * LEANS[support["angle"]]}
        elif "angle" in support:
            plain["supports"][name] = {"type": "level link"}
    return plain


def by_stiffness(mapping):
    leans = {name: LEANS[s["angle"]] for name, s in mapping["supports"].items() if LEANS.get(s.get("angle"))}
    holds = any(
        s["type"] in ("pin", "fixed", "guided") or s.get("angle") in (0, 180) for s in mapping["supports"].values()
    )
    anchor = next(iter(mapping["points"]))

    def attempt(sway):
        plain = upright(mapping, sway)
        if not holds and leans:
            plain["anchor"] = anchor
        first, _ = stiffness_solver.solve(plain)
        plain["loads"] += [{"at": name, "right": lean * first[name][1]} for name, lean in leans.items()]
        reactions, ends = stiffness_solver.solve(plain)
        pushed = {name: (leans[name] * V if name in leans else H, V, M) for name, (H, V, M) in reactions.items()}
        return pushed, ends, plain.get("held back", 0)

    if holds or not leans:
        return attempt(0)[:2]
    at_rest, moved = attempt(0)[2], attempt(1)[2]
    if at_rest == moved:
        raise stiffness_solver.Mechanism
    return attempt(at_rest / (at_rest - moved))[:2]


def solved_by(mapping, method):
    try:
        return solve(mapping, method=method)
    except gerber.GerberError as error:
        if "--method slope-deflection" not in str(error):
            raise
        return solve(mapping, method="slope-deflection")


def test_inclined_supports_agree_exactly_with_the_stiffness_solver():
    rng, swaying, held = random.Random(1), 0, 0
    for count in range(400):
        mapping = with_inclined_supports(rng)
        try:
            reactions, ends = by_stiffness(mapping)
        except stiffness_solver.Mechanism:
            with pytest.raises(gerber.MechanismError):
                solve(mapping)
            continue
        solution = solved_by(mapping, METHODS[count % 4])
        assert {name: reaction[1:] for name, reaction in solution.reactions.items()} == reactions
        assert end_values(solution) == ends
        structure = solution._record.structure
        swaying, held = swaying + structure.sways, held + (bool(structure.leaning) and not structure.sways)
    assert min(swaying, held) > 20


def with_rigid_stretches(rng):
    mapping = random_mapping(rng, most_points=6)
    mapping["loads"] = [load for load in mapping["loads"] if "dT" not in load]
    mapping["EI"] = [
        {"from": a, "to": b, "value": rng.choice([100, 250, "rigid"])} for a, b in pairwise(mapping["points"])
    ]
    return mapping


def nearly_rigid(mapping, factor):
    """Each rigid stretch gets another huge EI, so that what is undetermined comes out differently."""
    steps = [
        step | {"value": 10**30 * factor**place} if step["value"] == "rigid" else step
        for place, step in enumerate(mapping["EI"])
    ]
    return stiffness_solver.solve(mapping | {"EI": steps})


def flat(nested):
    return (
        [float(value) for value in nested] if not isinstance(nested[0], tuple) else [v for n in nested for v in flat(n)]
    )


def test_a_rigid_stretch_is_the_limit_of_a_stiff_one():
    rng, solved, refused = random.Random(2), 0, 0
    for count in range(300):
        mapping = with_rigid_stretches(rng)
        try:
            _, ends = nearly_rigid(mapping, 1)
        except stiffness_solver.Mechanism:
            continue
        try:
            solution = solved_by(mapping, METHODS[count % 4])
        except gerber.GerberError as error:
            assert "undetermined" in str(error)
            refused += 1
            continue
        for other in (ends, nearly_rigid(mapping, 3)[1]):
            assert flat(end_values(solution)) == pytest.approx(flat(other), abs=1e-15)
        solved += 1
    assert solved > 80 and refused > 10


def stable(make, seed, count):
    rng = random.Random(seed)
    while count:
        try:
            yield solved_by(make(rng), METHODS[count % 4])
            count -= 1
        except gerber.GerberError:
            continue


@pytest.mark.parametrize("make", [with_inclined_supports, with_rigid_stretches])
def test_they_are_told_truly_drawn_and_marked(make):
    for number, solution in enumerate(stable(make, 3, 12)):
        statics = ["parts", "whole", "virtual-work"][number % 3]
        check_report(solution, exact=True, deflections=True, statics=statics)
        assert from_nowhere(solution, numbers="fractions", deflections=True) == []
        assert "does not balance" not in solution.report("html")
        assert gerber.check(solution.beam, right_sheet(solution.beam)).grade == 1
        floating = gerber.solve(solution.beam, exact=False)
        assert flat(end_values(floating)) == pytest.approx(flat(end_values(solution)), abs=1e-8)


def test_a_cable_carries_an_overhanging_beam():
    solution = solve(HUNG)
    assert solution.reactions["B"].V == 15
    assert solution.to_dict()["reactions"]["B"]["force"] == pytest.approx(30)
    assert float(solution.N(2)) == pytest.approx(-15 * math.sqrt(3))
    assert solution.notes == []
    text = solution.report()
    assert text.index("V_B = 15") < text.index("H_B ≈ 15·") < text.index("N(x)")
    assert "tension" in text[text.index("link at B:") :]
    check_report(solution)


def test_a_cable_in_compression_is_warned_of(command, tmp_path):
    gerber.Beam.from_dict(HUNG | {"loads": [{"at": "C", "up": 10}]}).write(path := tmp_path / "beam.toml")
    status, out, err = command("solve", path)
    assert status == 0
    assert err.startswith("warning: the link at B is in compression")
    assert "Warning: the link at B" in out


@pytest.mark.parametrize(("kind", "warned"), [("strut", []), ("Cable", ["the cable at B would have to push"])])
def test_a_strut_may_push_and_a_cable_may_not(kind, warned, tmp_path):
    supports = {"A": "pin", "B": {"type": kind, "angle": 150}}
    assert solve(HUNG | {"supports": supports}).notes == []
    pushed = gerber.Beam.from_dict(HUNG | {"supports": supports, "loads": [{"at": "C", "up": 10}]})
    pushed.write(path := tmp_path / "beam.toml")
    for beam in (pushed, gerber.read(path)):
        assert [note.partition(",")[0] for note in gerber.solve(beam).notes] == warned


def test_three_links_are_solved_by_statics():
    links = {
        "A": {"type": "link", "angle": 225},
        "B": {"type": "link", "angle": 270},
        "C": {"type": "link", "angle": 315},
    }
    solution = solve(HUNG | {"supports": links, "loads": [{"at": "B", "down": 12}, {"at": "C", "right": 6}]})
    assert [reaction.V for reaction in solution.reactions.values()] == [6, -6, 12]
    assert solution.indeterminacy == (0, 0)
    assert "three-moment" not in solution.report()


def test_a_roller_and_an_inclined_roller_are_a_mechanism():
    with pytest.raises(gerber.MechanismError, match="swing sideways"):
        solve(HUNG | {"supports": {"A": "roller", "B": {"type": "roller", "angle": 60}}})


def test_two_pins_leave_the_push_of_a_link_undetermined():
    (note,) = solve(HUNG | {"supports": HUNG["supports"] | {"C": "pin"}, "loads": [{"at": 2, "down": 4}]}).notes
    assert "undetermined how A and C share" in note


def test_a_rigid_bar_on_springs_shares_its_load_by_the_lever():
    mapping = continuous([2, 2], EI="rigid", loads=[{"at": "P2", "down": 10}])
    mapping["supports"] = {"P0": "pin", "P1": {"type": "spring", "k": 5}, "P2": {"type": "spring", "k": 5}}
    assert [reaction.V for reaction in solve(mapping).reactions.values()] == [-2, 4, 8]
    with pytest.raises(gerber.GerberError, match=r"undetermined: the rigid stretch P0P2.*support at P2"):
        solve(continuous([2, 2], EI="rigid"))


@pytest.mark.parametrize(("total", "intensity"), [(30, 5), ("30000 N", 5), ([0, 30], [0, 10]), ([30, 0], [10, 0])])
def test_a_total_is_spread_over_its_length(total, intensity):
    given, plain = (
        solve(continuous([6], loads=[{"from": 0, "to": 6, **load}]))
        for load in ({"down": total, "total": True}, {"down": intensity})
    )
    assert given.M.pieces == plain.M.pieces
    assert "30 kN in all" in given.report("html")
    assert from_nowhere(given) == []
    assert gerber.Beam(given.beam.points, given.beam.supports, loads=given.beam.loads) == given.beam


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"supports": {"A": "pin", "B": "cable"}}, "a link needs the angle"),
        ({"supports": {"A": {"type": "pin", "angle": 30}}}, "takes only"),
        ({"loads": [{"from": "A", "to": "B", "down": [1, 2], "total": True}]}, "triangle"),
        ({"loads": [{"from": "A", "to": "B", "total": 30}]}, "total is true or false"),
        ({"EI": "rigid", "loads": [{"from": "A", "to": "B", "dT": 1, "alpha": 1e-5, "depth": 1}]}, "cannot curve"),
    ],
)
def test_a_bad_entry_is_named(change, words):
    with pytest.raises(gerber.GerberError, match=words):
        gerber.Beam.from_dict(HUNG | change)


def test_their_classic_slips_are_named():
    beam = gerber.Beam.from_dict(HUNG)
    swapped = gerber.check(beam, {"reactions": {"V_B": 15, "H_B": -8.66, "H_A": 8.66}})
    assert "swapping sine and cosine for the support at B" in swapped.report()
    assert [answer.verdict for answer in swapped.answers].count("wrong") == 1
    total = gerber.Beam.from_dict(continuous([7], loads=[{"from": 0, "to": 7, "down": 30, "total": True}]))
    assert "taking the total of" in gerber.check(total, {"reactions": {"V_P1": Fraction(105)}}).report()


@pytest.mark.parametrize(
    ("angle", "lean"),
    [("180 - atan(3/4)", "-4/3"), ("arctan(12/5)", "5/12"), ("atan(1) rad", "1"), ("atan(-3/4)", "-4/3")],
)
def test_an_angle_typed_as_a_slope_is_exact(angle, lean, tmp_path):
    loads = [{"at": "C", "force": 10, "angle": "180 + atan(3/4)"}]
    beam = gerber.Beam.from_dict(
        HUNG | {"supports": {"A": "pin", "B": {"type": "strut", "angle": angle}}, "loads": loads}
    )
    beam.write(path := tmp_path / "beam.toml")
    solution = gerber.solve(gerber.read(path))
    A, B = solution.reactions.values()
    assert (6, 8, Fraction(lean)) == (A.V + B.V, A.H + B.H, B.H / B.V)
    assert type(A.H) is Fraction
    assert solution.notes == []
    assert "10·sin 36.87° ≈ 6 kN" in solution.report()
    check_report(solution)


def test_a_slope_typed_as_an_angle_is_pointed_to_atan():
    (note, *_) = solve(HUNG | {"supports": {"A": "pin", "B": {"type": "link", "angle": "3/4"}}}).notes
    assert 'write "atan(3/4)"' in note


@pytest.mark.parametrize("angle", ["3:4", "atan(3:4)", "atan 3/4"])
def test_a_slope_that_cannot_be_read_gets_its_spelling(angle):
    with pytest.raises(gerber.GerberError, match=r"atan\(3/4\)"):
        solve(HUNG | {"supports": {"A": "pin", "B": {"type": "link", "angle": angle}}})


def test_atan_can_still_be_a_name():
    assert solve(HUNG | {"given": {"atan": 5}, "loads": [{"at": "B", "down": "atan"}]}).reactions["B"].V == 5


@pytest.mark.parametrize("method", ["three-moment", "force", "slope-deflection", "moment-distribution"])
def test_the_foot_of_a_spring_settles(method):
    supports = {"A": "pin", "B": {"type": "spring", "k": 500, "settlement": "20 mm"}, "C": "roller"}
    loads = [{"from": "A", "to": "C", "down": 6}]
    beam = gerber.Beam.from_dict({"points": {"A": 0, "B": 4, "C": 8}, "supports": supports, "loads": loads, "EI": 8000})
    solution = gerber.solve(beam, method=method)
    # The simple span of 8 m sinks by 5·q·l⁴/384/EI, less V·l³/48/EI, and that must be 0.02 + V/k.
    force = (Fraction(5 * 6 * 8**4, 384 * 8000) - Fraction(2, 100)) / (Fraction(8**3, 48 * 8000) + Fraction(1, 500))
    assert force == solution.reactions["B"].V
    assert solution.w("B") == Fraction(2, 100) + force / 500
    assert check_report(solution, deflections=True).checked > 10
    for way in ("unit-load", "conjugate-beam", "moment-area", "macaulay"):
        found = gerber.displacement(beam, "w@2", method=way)
        assert found.value == solution.w(2)
        assert check_report(found).checked > 10


def test_a_spring_that_holds_only_M_cannot_settle():
    supports = {"A": "fixed", "B": {"type": "spring", "k_rot": 500, "settlement": 0.01}}
    with pytest.raises(gerber.GerberError, match="cannot settle"):
        gerber.Beam.from_dict({"points": {"A": 0, "B": 4}, "supports": supports})
