"""Input that is valid but probably not what was meant keeps its reading, and gets a warning."""

import json
import re
from fractions import Fraction

import pytest

import gerber
from tests.beams import EXAMPLES, ROOT, stable_mappings

SPAN = {"points": {"A": 0, "B": 4, "C": 6}, "supports": {"A": "pin", "C": "roller"}}
NUMBERED = {"points": {"1": 0, "2": 4, "3": 6}, "supports": {"1": "pin", "3": "roller"}}
HEAT = {"from": "A", "to": "C", "dT": 20, "alpha": 1e-5, "depth": 0.4}


def at_B(**size):
    return SPAN | {"loads": [{"at": "B", **size}]}


def spread(size):
    return SPAN | {"loads": [{"from": "A", "to": "C", "down": size}]}


def held_by(**support):
    return SPAN | {"EI": 1000, "supports": {"A": {"type": "fixed", **support}, "C": "roller"}}


def warnings_of(beam):
    return [str(warning) for warning in beam._structure.warnings]


# The beam, the left reaction that it keeps, and the other spelling that the warning gives.
DOUBTFUL = [
    (NUMBERED | {"loads": [{"at": 2, "down": 10}]}, Fraction(20, 3), '"2" in quotes'),
    (NUMBERED | {"loads": [{"from": "1", "to": 3, "down": 4}]}, 9, '"3" in quotes'),
    (at_B(down=3) | {"points": SPAN["points"] | {"EI": 12000}}, 1, "above the first heading"),
    (at_B(down=3) | {"given": {"EI": 12000}}, 1, "above the first heading"),
    (at_B(down=3) | {"given": {"E": 2, "I": 3}}, 1, 'EI = "E*I"'),
    (spread("2 kN/m") | {"given": {"m": 8}}, 0.75, '"2 kN/metre"'),
    (at_B(down=8) | {"given": {"m": 8}, "points": {"A": 0, "B": 4, "C": "4 m"}}, 7, '"4 metre"'),
    (at_B(force=10, angle="3*pi/2"), -0.27385, '"(3*pi/2) rad"'),
    (at_B(force=10, angle=4.712), -0.27382, '"(4.712) rad"'),
    (at_B(down="10*sin(pi/6)"), 0.03046, '"(pi/6) rad"'),
    (spread("0-6"), -18, "[0, 6]"),
    (spread("(0,6)"), 1.8, "[0, 6]"),
    (at_B(down="3'"), 1, "without the mark"),
    (at_B(down="3 k"), 4.44822, '"3 kN"'),
    (at_B(down="3e6 mN"), 1, '"3e6 MN"'),
    (at_B(down="3 t * 9.81"), 96.2032, "Leave the last factor out"),
    (at_B(down="M/2L") | {"given": {"M": 3, "L": 2}}, 1, '"M/(2L)"'),
    (
        at_B(down=3) | {"points": {"A": 0, "B": "4 ft - 6 in", "C": "7 ft"}, "units": {"length": "ft", "force": "kip"}},
        1.5,
        '"4 ft 6 in"',
    ),
    (at_B(down="3 kip"), 4.44822, 'length = "ft"'),
    (at_B(down=3) | {"points": {"A": 0, "B": 4000, "C": 6000}}, 1, 'length = "mm"'),
    (SPAN | {"points": {"A": 0, "C": "20'"}, "loads": [{"at": 10, "down": 2}]}, 1, 'length = "ft"'),
    (held_by(settlement=10), -138.889, 'settlement = "10 mm"'),
    (held_by(rotation=2), 166.667, 'rotation = "2°"'),
    (SPAN | {"loads": [HEAT | {"depth": 400}]}, 0, 'depth = "400 mm"'),
    (SPAN | {"loads": [HEAT | {"alpha": 12}]}, 0, "alpha = 12e-6"),
    (SPAN | {"loads": [HEAT | {"alpha": "6.5e-6/°F"}]}, 0, 'dT = "20 °F"'),
]


@pytest.mark.parametrize(("mapping", "reaction", "other"), DOUBTFUL)
def test_the_reading_stays_and_the_other_spelling_is_given(mapping, reaction, other):
    beam = gerber.Beam.from_dict(mapping)
    left = next(iter(gerber.solve(beam).reactions.values()))
    assert float(left.V) == pytest.approx(float(reaction), rel=1e-3)
    assert other in warnings_of(beam)[0]


@pytest.mark.parametrize(
    ("mapping", "reaction"),
    [
        (NUMBERED | {"loads": [{"at": "2", "down": 10}]}, Fraction(10, 3)),
        (spread("2 kN/metre") | {"given": {"m": 8}}, 6),
        (at_B(force=3, angle="(3*pi/2) rad"), 1),
        (at_B(down="6*sin((pi/6) rad)"), 1),
        (at_B(down="3k + 2*m") | {"given": {"k": 1, "m": 3}}, 3),
        (spread("[0,6]"), 6),
        (spread("[0; 6000] N/m"), 6),
        (held_by(settlement=0.018), -0.25),
    ],
)
def test_a_plain_spelling_has_no_warning(mapping, reaction):
    beam = gerber.Beam.from_dict(mapping)
    assert (next(iter(gerber.solve(beam).reactions.values())).V, warnings_of(beam)) == (reaction, [])


def test_warnings_are_rare():
    beams = [gerber.read(path) for path in (*EXAMPLES, *(ROOT / "tests" / "cases").glob("*.toml"))]
    beams += gerber.generate(8, 1, difficulty="hard") + [gerber.Beam.from_dict(m) for m in stable_mappings(0, 100)]
    assert [warning for beam in beams for warning in warnings_of(beam)] == []


@pytest.mark.parametrize(
    "call",
    [
        ["solve"],
        ["influence", "V_1"],
        ["envelope"],
        ["find", "--for", "P", "--such-that", "V_1 = 2"],
        ["check", "a.json"],
    ],
    ids=lambda call: call[0],
)
def test_every_result_carries_the_warning(command, tmp_path, call):
    mapping = NUMBERED | {"given": {"P": 10}, "loads": [{"at": 2, "down": "P"}]}
    (tmp_path / "b.json").write_text(json.dumps(mapping))
    (tmp_path / "a.json").write_text('{"reactions": {"V_1": "20/3"}}')
    status, out, err = command(call[0], "b.json", *call[1:])
    (warning,) = re.findall("^warning: (.*)", err, re.MULTILINE)
    assert (status, warning in " ".join(out.split("\n2  ")[0].split())) == (0, True)
    _, out, err = command(call[0], "b.json", *call[1:], "--format", "json")
    assert (json.loads(out)["notes"], err) == ([warning], f"warning: {warning}\n")


def test_points_in_letters_are_taken_in_their_listed_order():
    loads = [gerber.Force("B", down="F"), gerber.Force("C", down="G")]
    beam = gerber.Beam({"A": 0, "C": "d", "B": "L"}, {"A": "fixed"}, symbols=["L", "d", "F", "G"], loads=loads)
    solution = gerber.solve(beam)
    assert str(solution.reactions["A"].M) == "F*L + G*d"
    assert solution.notes == ["The letters do not settle the order of the points, so it is taken as listed: 0 < d < L."]
    assert solution.M.extremes.min.x == 0


@pytest.mark.parametrize("given", [{}, {"L": Fraction(1, 2)}])
def test_a_listed_order_that_takes_several_assumptions(given):
    points = {"A": 0, "B": "a", "C": "b", "D": "L - a", "E": "L"}
    loads = [gerber.Force("B", down=1), gerber.Distributed("C", "D", down=2)]
    beam = gerber.Beam(points, {"A": "fixed", "E": "roller"}, symbols=["L", "a", "b"], given=given, loads=loads)
    values = {"L": Fraction(9), "a": Fraction(1), "b": Fraction(3)}
    solution = gerber.solve(beam)
    assert (
        solution.reactions["E"].V.at(values) == gerber.solve(beam.with_values(**values).in_numbers()).reactions["E"].V
    )
    assert list(beam.points) == list(points)
    assert solution.report("html")


def test_a_spring_of_no_stiffness_is_no_spring():
    supports = {"A": {"type": "pin", "k_rot": 0}, "B": {"type": "spring", "k": 0}, "C": "roller"}
    solution = gerber.solve(gerber.Beam.from_dict(at_B(down=3) | {"supports": supports}))
    assert solution.reactions == gerber.solve(gerber.Beam.from_dict(at_B(down=3))).reactions
    assert solution.notes == ["The spring at B has no stiffness, so it is no support."]
