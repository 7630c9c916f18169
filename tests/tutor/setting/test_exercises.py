"""New exercises."""

import pytest

import gerber


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"difficulty": "easy"},
        {"difficulty": "hard"},
        {"hinges": 0, "loads": ["uniform"]},
        {"hinges": 1, "degree": 1},
        {"hinges": 0, "degree": 2},
    ],
)
def test_exercises(options):
    beams = gerber.generate(8, 1, **options)
    assert beams == gerber.generate(8, 1, **options) != gerber.generate(8, 2, **options)
    assert len({repr(beam.to_dict() | {"title": ""}) for beam in beams}) == 8
    for beam in beams:
        solution = gerber.solve(beam)
        assert solution.indeterminacy == (options.get("degree", 0), 0)
        assert len(beam.hinges) == options["hinges"] if "hinges" in options else beam.hinges
        assert "." not in beam.to_toml()
        assert all((100 * value).denominator == 1 for reaction in solution.reactions.values() for value in reaction)
        assert not any(part.M.is_zero for part in solution.parts.values())


def test_exercises_vary_in_how_the_parts_rest():
    assert (
        len(
            {
                tuple(sorted(d for _, d in gerber.solve(beam).graph.out_degree))
                for beam in gerber.generate(10, 0, hinges=2)
            }
        )
        > 1
    )


def test_generate_writes_a_set_and_overwrites_nothing(command, tmp_path):
    arguments = ["generate", "--count", "2", "--seed", "5", "--difficulty", "easy", "-o", "set"]
    assert "2 of 2" in command(*arguments).err
    names = {
        "exercise_01.toml",
        "exercise_02.toml",
        "solution_01.html",
        "solution_02.html",
        "problems.html",
        "answer_key.html",
        "students",
    }
    assert {path.name for path in (tmp_path / "set").iterdir()} == names
    assert "<math" not in (tmp_path / "set" / "problems.html").read_text(encoding="utf-8")
    (tmp_path / "set" / "problems.html").write_text("mine")
    assert command(*arguments).status == 2
    assert (tmp_path / "set" / "problems.html").read_text() == "mine"
    assert command(*arguments, "--force").status == 0
