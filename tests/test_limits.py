"""Large jobs take short ways that give the same results. Their times are in tests/scaling.py."""

import os
import select
import subprocess
import sys
from fractions import Fraction

import pytest

import gerber
from tests import scaling
from tests.beams import continuous
from tests.explain.printed_lines import check_report


def solved(mapping, **options):
    return gerber.solve(gerber.Beam.from_dict(mapping), **options)


def test_a_cut_among_many_loads_goes_on_from_the_segment_before():
    beam = scaling.forces(60)
    beam["loads"] += [{"at": x, "right": 2} for x in range(1, 50)] + [{"at": 30, "cw": 9}]
    beam["loads"] += [{"from": 5, "to": 55, "down": [1, 4], "left": 1}]
    solution = solved(beam)
    assert check_report(solution, exact=True).checked > 400
    assert "going on from" in solution.report()


@pytest.mark.parametrize(("make", "method"), [(scaling.forces, "three-moment"), (scaling.spans, "force")])
@pytest.mark.sweep
def test_the_text_grows_as_the_beam_does(make, method):
    short, long = (len(solved(make(size), method=method, exact=False).report()) for size in (100, 300))
    assert long < 3.6 * short


def test_the_force_method_on_a_long_beam():
    solution = solved(scaling.spans(33), method="force")
    assert solution.reactions == solved(scaling.spans(33)).reactions
    assert check_report(solution).checked > 300


def test_loads_that_lie_deep_are_added_up_first():
    beam = continuous([4, 5, 6])
    loads = [{"from": i % 4, "to": 15 - i % 3, "down": [i, 2], "right": i % 2} for i in range(30)]
    together = solved(beam | {"loads": loads})
    apart = [solved(beam | {"loads": loads[start::2]}) for start in (0, 1)]
    assert ("added up first" in together.notes[0], apart[0].notes) == (True, [])
    for x in (1, 4, Fraction(27, 2)):
        assert [together.M(x), together.N(x)] == [apart[0].M(x) + apart[1].M(x), apart[0].N(x) + apart[1].N(x)]


def test_a_huge_answer_is_announced_before_it_is_worked_out(caplog):
    def with_letters(count):
        letters = "abcdefg"[:count]
        points = {f"P{i}": "+".join(letters[:i]) or 0 for i in range(count + 1)}
        return {"points": points, "symbols": list(letters), "supports": dict.fromkeys(points, "pin")}

    solved(with_letters(5))
    assert not caplog.records
    solved(with_letters(6))
    assert "take them out of symbols" in caplog.records[0].getMessage()


@pytest.mark.parametrize("method", ["three-moment", "force"])
@pytest.mark.parametrize("apart", ["1e-4", "1e-7"])
def test_floats_hold_their_accuracy_across_a_very_short_stretch(method, apart):
    beam = {
        "points": {"A": 0, "B": 5, "C": f"5 + {apart}", "D": 12},
        "supports": {"A": "pin", "B": "guided", "C": "guided", "D": "roller"},
        "loads": [{"from": "A", "to": "D", "down": 7}, {"at": "B", "down": 11}],
    }
    exact, floats = solved(beam), solved(beam, exact=False, method=method)
    for name, reaction in floats.reactions.items():
        assert all(type(value) is float for value in reaction)
        assert reaction == pytest.approx(tuple(map(float, exact.reactions[name])), rel=1e-9)
    assert floats.w(3) == pytest.approx(float(exact.w(3)), rel=1e-9)
    assert floats.report(deflections=True)


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_long_work_shows_progress_on_a_terminal():
    script = """
import sys
from gerber.cli.ticker import showing_progress
from gerber.progress import tracked
with showing_progress():
    for step in tracked(range(3), "waiting"):
        if step == 1:
            sys.stdin.readline()
"""
    screen, terminal = os.openpty()
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stderr=terminal) as process:
        shown = b""
        while b"waiting: 1 of 3" not in shown and select.select([screen], [], [], 30)[0]:
            shown += os.read(screen, 200)
        process.communicate(b"\n")
    shown += os.read(screen, 2000)
    os.close(screen)
    os.close(terminal)
    assert b"waiting: 1 of 3" in shown
    assert shown.endswith(b"   \r")  # the line is wiped
