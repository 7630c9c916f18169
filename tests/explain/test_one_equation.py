"""The three-moment equation that is printed is the one that is solved: a change in a formula changes both."""

import pytest

import gerber
from gerber.analysis.methods.three_moment import equations
from tests.beams import continuous


def other_left_side(before, here, after, left_length, right_length):
    return before * left_length, 7 * here * (left_length + right_length), after * right_length


def other_right_side(rotation):
    return -(7 * rotation)


def other_chord(near_sink, far_sink, length):
    return (near_sink - far_sink) / (7 * length)


def support_moment_and_general_equation():
    beam = continuous([4, 5], EI=20_000)
    beam["supports"]["P1"] = {"type": "roller", "settlement": 0.01}
    solution = gerber.solve(gerber.Beam.from_dict(beam))
    lines = solution.report().partition("The slope is the same on both sides of each support:")[2]
    return solution.M(4), lines.strip().partition("at P1")[0]


@pytest.mark.parametrize(
    ("formula", "changed"),
    [
        (equations.three_moments, other_left_side),
        (equations.right_side, other_right_side),
        (equations.chord_rotation, other_chord),
    ],
)
def test_a_changed_formula_changes_the_answer_and_the_printed_line(monkeypatch, formula, changed):
    moment, printed = support_moment_and_general_equation()
    monkeypatch.setattr(formula, "__code__", changed.__code__)  # as if its source were edited
    other_moment, other_printed = support_moment_and_general_equation()
    assert other_moment != moment
    assert "7·" not in printed
    assert "7·" in other_printed
