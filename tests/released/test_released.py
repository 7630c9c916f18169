"""Programs keep working, and files keep opening: today's gerber against the record of each release."""

import json
from pathlib import Path

import pytest

import gerber
from tests.released import promises

FOLDER = Path(__file__).parent / "format_1"
WORDING = ("cause", "notes")


def recorded(name):
    return json.loads((FOLDER / "record" / f"{name}.json").read_text())


def assert_holds(new, old, where="result"):
    """Keys may be added, and sentences reworded. All else stays."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert key in new, f"{where}.{key} is gone"
            if key in WORDING:
                assert type(new[key]) is type(value), f"{where}.{key}"
            else:
                assert_holds(new[key], value, f"{where}.{key}")
    elif isinstance(old, list):
        assert len(new) == len(old), where
        for position, (new_item, old_item) in enumerate(zip(new, old)):
            assert_holds(new_item, old_item, f"{where}[{position}]")
    elif type(old) in (int, float):
        assert new == pytest.approx(old, rel=1e-10, abs=1e-12), where
    else:
        assert new == old, where


@pytest.mark.parametrize("command", recorded("results"))
def test_results(command):
    assert_holds(promises.result_of(command, FOLDER), recorded("results")[command])


def test_a_call_that_worked_still_does():
    now = promises.signatures(FOLDER)
    for name, old in recorded("signatures").items():
        assert name in now
        by_position = [parameter for parameter in old if parameter["kind"].startswith("POSITIONAL")]
        assert now[name][: len(by_position)] == by_position, name
        assert all(parameter in now[name] for parameter in old), name
        added = [parameter for parameter in now[name] if parameter not in old]
        assert all(parameter["default"] or parameter["kind"].startswith("VAR") for parameter in added), name


def test_every_flag_and_choice_stays():
    now = promises.flags()
    for flag, old in recorded("flags").items():
        assert now[flag]["is_flag"] == old["is_flag"], flag
        assert set(old["choices"]) <= set(now[flag]["choices"]), flag


def test_a_seed_gives_the_same_beams():
    assert promises.generated() == recorded("generated")["beams"]


def test_every_blank_of_the_released_sheet_is_still_asked(tmp_path):
    blank = (FOLDER / "blank_answers.toml").read_text(encoding="utf-8")
    (tmp_path / "ones.toml").write_text(blank.replace('= ""', '= "1"'), encoding="utf-8")
    marking = gerber.check(gerber.read(FOLDER / "hinged.toml"), tmp_path / "ones.toml")
    assert len(marking.answers) == blank.count('= ""') - 1  # one blank is for the name
