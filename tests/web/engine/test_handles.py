"""A tap on a thing in the figure opens that thing."""

import re

import pytest

import gerber
from tests.beams import EXAMPLES, mapping_of
from tests.web.engine.asking import asked

ROOMS = [304, 344, 630]
FINGER = 24


def size_of(figure, room):
    width, height = map(float, re.search(r'viewBox="\S+ \S+ (\S+) (\S+?)"', figure["svg"]).groups())
    return room, height * room / width


def handles_of(mapping, room):
    """With their middles and sizes in pixels, from the uppermost to the lowest."""
    figure = asked("draw", beam=mapping, room=room, hidesResults=True)["figure"]
    across, down = size_of(figure, room)
    handles = []
    for handle in figure["handles"]:
        left, top, right, bottom = handle["box"]
        middle = (left + right) / 2 * across, (top + bottom) / 2 * down
        handles.append(handle | {"middle": middle, "size": ((right - left) * across, (bottom - top) * down)})
    return sorted(handles, key=lambda handle: handle["size"][0] * handle["size"][1])


def opened_at(place, handles):
    for handle in handles:
        if all(abs(x - own) < max(size, FINGER) / 2 for x, own, size in zip(place, handle["middle"], handle["size"])):
            return handle["item"]
    return None


@pytest.mark.parametrize("room", ROOMS)
def test_the_middle_of_each_handle_is_its_own(room):
    hidden = []
    for path in EXAMPLES:
        handles = handles_of(gerber.read(path).to_dict(), room)
        hidden += [(path.stem, own["label"]) for own in handles if opened_at(own["middle"], handles) != own["item"]]
    assert hidden == []


@pytest.mark.parametrize("room", ROOMS)
def test_each_stiffness_is_a_handle(room):
    ends = [("A", "C", 20000), ("C", "E", "rigid"), ("E", "G", 30000)]
    stretches = [{"from": start, "to": end, "value": value} for start, end, value in ends]
    handles = handles_of(mapping_of("exercise_4_14") | {"EI": stretches}, room)
    labels = [own for own in handles if own["item"] == {"kind": "stiffness"} and own["isValue"]]
    assert [opened_at(own["middle"], handles) for own in labels] == [{"kind": "stiffness"}] * 3


@pytest.mark.parametrize("room", ROOMS)
@pytest.mark.parametrize("height", [8, 11, 14])
def test_the_middle_of_the_opening_examples_uniform_load(room, height):
    """It runs from x = 2 to 12, and a couple stands at x = 8."""
    mapping = mapping_of("exercise_4_14")
    figure = asked("draw", beam=mapping, room=room, hidesResults=True)["figure"]
    across, down = size_of(figure, room)
    axis = figure["axis"]
    place = (axis["left"] + (axis["right"] - axis["left"]) * 7 / 18) * across, axis["level"] * down - height * 1.4
    assert opened_at(place, handles_of(mapping, room)) == {"kind": "load", "index": 1}
