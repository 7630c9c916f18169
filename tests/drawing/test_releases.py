"""A load on one side of a hinge or slider is drawn at it, and on that side."""

import math
from itertools import pairwise

import pytest

import gerber
from gerber.api.beam import beam_picture_of
from gerber.drawing.mpl import figure_of
from gerber.drawing.sketch import LOAD
from tests.drawing.test_figures import assert_legible

WAYS = {"left": -1, "right": 1}
UNIFORM = {"from": "A", "to": "C", "down": 2}
each_side = pytest.mark.parametrize("side", WAYS)


def picture_with(loads, release="hinges", **supports):
    points, supports = {"A": 0, "B": 4, "C": 8}, {"A": "fixed", "C": "fixed", **supports}
    mapping = {"points": points, "supports": supports, release: ["B"], "loads": loads}
    return beam_picture_of(gerber.Beam.from_dict(mapping))


def strokes(picture, width):
    """The loads' lines of that width, measured from B: 1.1 for couples, 1.2 for forces, 0.6 for a spread load."""
    (sketch,) = picture
    paths = [path for pen, own in sketch.lines.items() if (pen.colour, pen.width) == (LOAD, width) for path in own]
    return [[(x - sketch.scale(4), y) for x, y in path] for path in paths]


@each_side
@pytest.mark.parametrize("sense", ["cw", "ccw"])
@pytest.mark.parametrize("others", [[], [UNIFORM, {"at": "B", "down": 5}]], ids=["alone", "among loads"])
def test_a_couple_is_an_arc_around_the_hinge_and_across_its_part(side, sense, others):
    picture = picture_with([{"at": "B", sense: 8, "side": side}, *others])
    (arc,) = strokes(picture, 1.1)
    assert [math.hypot(x, y) for x, y in arc] == pytest.approx([12] * len(arc))
    assert all(x * WAYS[side] > 0 for x, _ in arc)
    assert arc[0][1] * arc[-1][1] < 0
    assert {x0 * y1 > x1 * y0 for (x0, y0), (x1, y1) in pairwise(arc)} == {sense == "ccw"}
    assert not any(0 < tail[0] * WAYS[side] < 14 for tail, _ in strokes(picture, 0.6))
    assert_legible(figure_of(picture))


def test_couples_on_both_sides_are_alike_and_keep_off_a_support():
    couples = [{"at": "B", "cw": 8, "side": side} for side in WAYS]
    picture = picture_with([*couples, UNIFORM], B="roller")
    left, right = strokes(picture, 1.1)
    assert max(x for x, _ in left) < 0 < min(x for x, _ in right)
    assert {round(math.hypot(x, y)) for x, y in left + right} == {12}
    assert all(abs(x) > 8 for x, y in left + right if y < 0)
    assert_legible(figure_of(picture))


@each_side
@pytest.mark.parametrize("release", ["hinges", "sliders"])
@pytest.mark.parametrize("direction", ["down", "up", "left", "right"])
def test_forces_start_next_to_the_release_and_stay_on_their_side(side, release, direction):
    forces = [{"at": "B", direction: size, "side": side} for size in (1, 2, 3)]
    distances = [x * WAYS[side] for shaft in strokes(picture_with(forces, release), 1.2) for x, _ in shaft]
    assert 4 < min(distances) < 12
