"""In other units a beam stays physically the same."""

import random

import pytest

import gerber
from gerber.reading.expressions.unit_table import TABLE
from gerber.web.engine.unit_systems import SYSTEMS
from tests.beams import EXAMPLES
from tests.web.engine.asking import asked


def converted(mapping, system):
    return asked("in_units", beam=mapping, unitSystem=system, converts=True)["model"]["beam"]


def in_newtons_and_metres(mapping):
    """The reactions, and M and w at each point."""
    beam = gerber.Beam.from_dict({key: value for key, value in mapping.items() if key != "symbols"})
    units = {"force": "kN", "length": "m"} | mapping.get("units", {})
    force, length = TABLE[units["force"]].size, TABLE[units["length"]].size
    solution = gerber.solve(beam)
    results = [(held.H * force, held.V * force, held.M * force * length) for held in solution.reactions.values()]
    for x in beam.points.values():
        side = "right" if x == min(beam.points.values()) else "left"
        results.append((x * length, solution.M(x, side) * force * length, solution.w(x, side) * length))
    return results


def made_up(seed):
    chance = random.Random(seed)

    def size():
        return chance.choice([chance.randint(1, 40), chance.randint(1, 99) / 4])

    return {
        "units": chance.choice(list(SYSTEMS.values()))._asdict(),
        "points": {"A": 0, "B": 2.5, "C": "45/7", "D": 7 + size()},
        "supports": {
            "A": {"type": "fixed", "rotation": 0.01},
            "B": {"type": "roller", "settlement": size(), "k_rot": size()},
            "D": {"type": "spring", "k": size()},
        },
        "EI": [{"from": "A", "to": "C", "value": 1000 * size()}, {"from": "C", "to": "D", "value": "rigid"}],
        "loads": [
            {"at": "C", "down": size(), "left": size()},
            {"at": "D", "cw": size()},
            {"at": "D", "force": size(), "angle": 270},
            {"from": "A", "to": "C", "down": [0, size()]},
            {"from": "B", "to": "D", "up": size(), "total": True},
            {"from": "B", "to": "D", "down": f"{chance.randint(1, 9)} + {chance.randint(2, 9)}*x^2"},
            {"from": "A", "to": "B", "dT": 20, "alpha": 1e-5, "depth": size()},
        ],
        "train": {"axles": [size(), size()], "spacings": [[1, 2]], "lane": size(), "patch": {"down": 1, "length": 2}},
    }


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.sweep
def test_the_solution_stays_and_the_numbers_come_back(seed):
    mapping, system = made_up(seed), list(SYSTEMS)[seed % len(SYSTEMS)]
    there = converted(mapping, system)
    assert in_newtons_and_metres(there) == in_newtons_and_metres(mapping)
    assert converted(there, ", ".join(mapping["units"].values())) == mapping


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_comes_back(path):
    model = asked("read", beam=gerber.read(path).to_dict())["model"]
    back = converted(converted(model["beam"], "lb, in"), model["unitSystem"])
    assert gerber.Beam.from_dict(back) == gerber.read(path)


def test_a_value_is_a_bare_number_where_that_is_short():
    train = {"axles": [10, "2 kip"], "spacings": [3.048]}
    beam = converted({"points": {"A": 0, "B": 6, "C": 6.096}, "EI": "2EI", "train": train}, "kip, ft")
    assert beam["points"] == {"A": 0, "B": "6 m", "C": 20}
    assert beam["train"] == {"axles": ["10 kN", 2], "spacings": [10]}
    assert beam["EI"] == "2EI"
    assert asked("typed", beam=beam, gap=0, text="10")["model"]["lengths"] == [10, "0.096 m"]


@pytest.mark.parametrize("system", ["N, mm", "kip, ft"])
@pytest.mark.parametrize("symbols", [[], ["q", "L", "m"]])
def test_letters_stay_and_their_values_are_converted(system, symbols):
    mapping = {
        "symbols": symbols,
        "given": {"L": 4, "q": 3, "m": 7, "b": "L/2", "P": 5, "E": "210 GPa", "I": "8360 cm^4"},
        "points": {"A": 0, "B": "b", "C": "L", "D": "L + 2"},
        "supports": {"A": "fixed", "C": "roller"},
        "EI": "E*I",
        "loads": [
            {"at": "B", "down": "qL"},
            {"at": "D", "down": "P"},
            {"at": "D", "cw": "m"},
            {"from": "A", "to": "C", "down": "q*(1 - x/L)"},
            {"from": "A", "to": "C", "down": "P/4"},
            {"from": "A", "to": "C", "down": "[0, 2]"},
        ],
    }
    there = converted(mapping, system)
    assert in_newtons_and_metres(there) == in_newtons_and_metres(mapping)
    assert [load.get("down", "m") for load in there["loads"][:4]] == ["qL", "P", "m", "q*(1 - x/L)"]
    assert converted(there, "kN, m")["given"] == mapping["given"]


def test_a_number_beside_a_letter_with_no_value_is_converted():
    beam = {"symbols": ["L"], "points": {"A": 0, "B": "2*L", "C": "2*L + 5"}}
    assert converted(beam, "N, mm")["points"] == {"A": 0, "B": "2*L", "C": "2*L + 5000"}
    assert converted(converted(beam, "kip, ft"), "kN, m")["points"] == beam["points"]


@pytest.mark.parametrize("system", SYSTEMS)
def test_an_order_that_is_taken_as_listed_stays(system):
    beam = {"symbols": ["a", "b"], "points": {"A": 0, "B": "a", "C": 4, "D": "4 + b", "E": 10}}
    assert list(converted(beam, system)["points"]) == list("ABCDE")
