"""The page's figures fill the room that they are given, and keep still while something is dragged."""

import re

import pytest

import gerber
from tests.beams import EXAMPLES, continuous, mapping_of
from tests.drawing.geometry import faults_of, size_of, texts_in
from tests.web.engine.asking import asked


def place_of(figure):
    """Of the beam, in points from the top left."""
    width, height = size_of(figure["svg"])
    axis = figure["axis"]
    return round(axis["left"] * width, 1), round(axis["right"] * width, 1), round(axis["level"] * height, 1)


@pytest.mark.parametrize("room", [304, 630])
def test_the_beam_takes_most_of_the_room_and_its_diagrams_stand_under_it(room):
    for path in EXAMPLES[::3]:
        reply = asked("draw", beam=gerber.read(path).to_dict(), room=room)
        beam, diagrams = reply["figure"], reply["diagrams"]
        assert beam["axis"]["right"] - beam["axis"]["left"] >= 0.8, path.stem
        assert place_of(beam)[:2] == place_of(diagrams)[:2]
        assert faults_of(beam["svg"], room) + faults_of(diagrams["svg"], room) == [], path.stem


@pytest.mark.parametrize(
    "load", [{"down": 1234.5}, {"right": -1234.5}, {"cw": 1234.5}, {"force": 1234.5, "angle": 20}], ids=str
)
def test_the_beam_keeps_its_place_while_a_load_is_dragged_from_end_to_end(load):
    places = set()
    for x in (0, 1, 3, 7, 11, 14, 17, 18):
        mapping = mapping_of("exercise_4_14")
        mapping["loads"] = [own for own in mapping["loads"] if "from" in own] + [{"at": x} | load]
        figure = asked("draw", beam=mapping, room=304, hidesResults=True)["figure"]
        assert faults_of(figure["svg"], 304) == []
        places.add(place_of(figure))
    assert len(places) == 1


def test_the_beam_gives_way_to_a_link_that_leans_out():
    mapping = continuous([4, 4])
    mapping["supports"]["P2"] = {"type": "link", "angle": 40}
    reply = asked("draw", beam=mapping, room=304)
    assert faults_of(reply["figure"]["svg"], 304) == []
    assert place_of(reply["figure"])[:2] == place_of(reply["diagrams"])[:2]


@pytest.mark.parametrize("name", ["truck", "bridge"])
def test_the_envelope_keeps_its_size_while_the_train_crosses(name):
    mapping = mapping_of(name)
    start, end = asked("envelope", beam=mapping)["train"]["reach"]
    fronts = [start + (end - start) * step / 12 for step in range(13)]
    figures = [asked("envelope", beam=mapping, room=304, front=front)["figure"] for front in fronts]
    assert [fault for figure in figures for fault in faults_of(figure["svg"], 304)] == []
    assert len({(size_of(figure["svg"]), place_of(figure)) for figure in figures}) == 1


def test_the_dragged_trains_diagrams_have_their_extremes():
    """One axle of 100 stands 2 from the left end of a span of 10."""
    mapping = continuous([10]) | {"loads": [], "train": {"axles": [100]}}
    texts = texts_in(asked("envelope", beam=mapping, room=304, front=2)["figure"]["svg"])
    lines = [re.sub("[=≈]", "is", text) for text in texts if text.startswith("max")]
    assert lines == ["max Q is 80; min Q is −20", "max M is 160; min M is 0"]


@pytest.mark.parametrize("room", ["wide", None, [304]])
def test_a_room_that_is_no_number(room):
    assert "cannot be read" in str(asked("draw", beam=continuous([4]), room=room)["fault"])
