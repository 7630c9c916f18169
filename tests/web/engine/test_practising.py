"""A move in practice names its question, and keeps its verdict and the value that was read."""

import json

import pytest

from gerber.tutor.marking.marker import Marker
from tests.beams import ROOT, mapping_of
from tests.web.engine.asking import asked, shown

# V_A = 15 and V_B = 5. On AC, Q = 15 and M = 15x. On CB, Q = -5.
SPAN = {
    "points": {"A": 0, "C": 1, "B": 4},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"at": "C", "down": 20}],
}


def practised(moves, move=None, beam=SPAN, language="en", **settings):
    return asked("practise", beam=beam, settings=settings, moves=moves, move=move, language=language)


def skipped_to(question, moves=(), **options):
    """The reply once the step of each earlier question has been shown."""
    reply = practised(list(moves), **options)
    while reply.get("question") != question:
        reply = practised(reply["moves"], {"question": reply["question"], "ask": "step"}, **options)
    return reply


def answered(reply, text, **options):
    return practised(reply["moves"], {"question": reply["question"], "answer": text}, **options)


def test_the_stored_format():
    reply = answered(skipped_to("V_A"), "15 kN down")
    reply = practised(reply["moves"], {"question": "V_A", "ask": "hint", "time": 3})
    assert answered(reply, " 30/2 ")["moves"][-3:] == [
        {"question": "V_A", "answer": "15 kN down", "verdict": "wrong", "value": ["-15"]},
        {"question": "V_A", "ask": "hint"},
        {"question": "V_A", "answer": "30/2", "verdict": "right", "value": ["15"]},
    ]
    function = answered(skipped_to("CB.M", course="de"), "15 - 5x", course="de")["moves"][-1]
    assert function == {"question": "CB.M", "answer": "15 - 5x", "verdict": "right", "value": [["20", "-5"]]}


@pytest.mark.parametrize("move", [{"answer": "15"}, {"answer": "14"}, {"ask": "step"}])
def test_a_second_tap_changes_nothing(move):
    move = {"question": "V_A", **move}
    before = skipped_to("V_A")["moves"]
    once = practised(before, move)
    assert len(once["moves"]) == len(before) + 1
    assert practised(once["moves"], move) == once


def test_an_unreadable_answer_is_told_and_not_stored():
    before = skipped_to("V_A")
    reply = answered(before, "fifteen")
    assert reply["verdict"] == "unreadable"
    assert "cannot be read" in reply["told"]
    assert reply["moves"] == before["moves"]


@pytest.mark.parametrize(("text", "verdict"), [("15 kN nach oben", "right"), ("15 kN nach unten", "wrong")])
def test_another_language_words_the_last_move_afresh(text, verdict):
    start = skipped_to("V_A")
    in_german = answered(start, text, language="de")
    typed_in_english = answered(start, text.replace("nach oben", "up").replace("nach unten", "down"))
    reply = practised(in_german["moves"])
    assert in_german["verdict"] == reply["verdict"] == verdict
    assert reply == typed_in_english | {"moves": in_german["moves"]}


@pytest.mark.parametrize(
    ("beam", "question", "text"),
    [(SPAN, "CB.M", "5x - 15"), (mapping_of("exercise_4_14"), "first_part", "AD")],
    ids=["function", "part"],
)
def test_a_wrong_answer_is_told_again_from_its_value(beam, question, text):
    reply = answered(skipped_to(question, beam=beam, course="de"), text, beam=beam, course="de")
    assert reply["verdict"] == "wrong"
    assert practised(reply["moves"], beam=beam, course="de") == reply


def test_a_wrong_answer_in_letters_is_told_again():
    beam = SPAN | {"symbols": ["P"], "loads": [{"at": "C", "down": "P"}]}
    reply = answered(skipped_to("V_A", beam=beam), "-3P/4", beam=beam)
    assert "sign" in reply["told"]
    assert practised(reply["moves"], beam=beam) == reply


def test_a_verdict_stands_under_a_course_that_would_read_the_answer_otherwise():
    """The one course starts x at C, and the other at A."""
    start = skipped_to("CB.M", course="de")
    assert practised(answered(start, "15 - 5x", course="de")["moves"], course="us")["verdict"] == "right"
    wrong = practised(answered(start, "20 - 5x", course="de")["moves"], course="us")
    assert wrong["verdict"] == "wrong"
    assert answered(wrong, "20 - 5x", course="us")["verdict"] == "right"


@pytest.mark.parametrize("other", [{"course": "ru"}, {"method": "moment-distribution"}])
def test_changing_back_restores_the_progress(other):
    beam = mapping_of("two_spans")
    at_the_end = skipped_to(None, beam=beam)
    changed = practised(at_the_end["moves"], beam=beam, **other)
    assert changed["moves"] == at_the_end["moves"]
    assert 0 < changed["position"] < changed["count"]
    assert changed["question"] not in {move["question"] for move in changed["moves"]}

    finished = skipped_to(None, changed["moves"], beam=beam, **other)
    assert finished["position"] == finished["count"]
    back = practised(finished["moves"], beam=beam)
    assert back["moves"] == finished["moves"]
    assert "question" not in back
    assert back["summary"] == at_the_end["summary"]


def test_hints_go_on_from_those_that_are_stored():
    hint = {"question": "V_A", "ask": "hint"}
    first = practised(skipped_to("V_A")["moves"], hint)
    second = practised(first["moves"], hint)
    assert second["told"] != first["told"]
    assert practised(second["moves"]) == second
    assert "0 of" in answered(second, "15")["summary"]
    assert "1 of" in answered(skipped_to("V_A"), "15")["summary"]


def test_stored_answers_are_not_marked_again(monkeypatch):
    moves = answered(answered(skipped_to("V_A"), "14"), "15")["moves"]
    monkeypatch.delattr(Marker, "mark")
    assert practised(moves)["verdict"] == "right"


def test_the_moves_of_the_release_come_back_named():
    record = json.loads((ROOT / "tests/released/a3a4a2e/record/page.json").read_text(encoding="utf-8"))
    old = record["an exercise in progress"]
    stored = json.loads(old["storage"]["gerber / practice"])
    beam = json.loads(stored["exercise"])[0]
    reply = practised(stored["moves"], beam=beam)
    assert reply["position"] == int(old["questions_done"])
    assert [move["question"] for move in reply["moves"]] == ["first_part", "H_C", "H_A", "H_A", "H_A"]
    assert practised(reply["moves"], beam=beam) == reply


def test_only_a_move_of_the_release_is_read_in_any_language():
    start = skipped_to("V_A")
    assert practised([*start["moves"], {"answer": "15 kN nach oben"}])["verdict"] == "right"
    assert answered(start, "15 kN nach oben")["verdict"] == "unreadable"


def test_malformed_moves_are_passed_over():
    malformed = [None, 3, "step", [], {}, {"ask": "all"}, {"answer": None}, {"question": [], "ask": "step"}]
    malformed.append({"question": "V_A", "answer": "15", "verdict": ["right"]})
    start = skipped_to("V_A")
    assert practised([*malformed, *start["moves"], *malformed], move=[]) == start


@pytest.mark.parametrize("value", [None, [], ["1/0"], ["what"], [["1"]], "15"])
def test_a_wrong_answer_with_a_damaged_value_still_counts_as_a_try(value):
    moves = [*skipped_to("V_A")["moves"], {"question": "V_A", "answer": "1", "verdict": "wrong", "value": value}]
    assert "0of" in shown(answered(practised(moves), "15")["summary"])
