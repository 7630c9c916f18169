"""No output replaces what a command reads, and a file holds the format that its name promises."""

import json
import re
import shutil
import subprocess
import sys

import pytest

import gerber
from tests.beams import path_of

BEAM = "examples/exercise_4_14.toml"


@pytest.fixture
def answers(tmp_path):
    (tmp_path / "class").mkdir()
    for name in ("ann", "Müller"):
        sheet = {"name": name, "reactions": {"V_B": 15}}
        (tmp_path / "class" / f"{name}.json").write_text(json.dumps(sheet))
    return tmp_path / "class"


def test_marks_replace_old_marks_but_no_answers(command, answers):
    before = (answers / "ann.json").read_text()
    status, _, err = command("check", BEAM, "class", "-o", "class/ann.json")
    assert status == 2
    assert "would replace" in err
    assert (answers / "ann.json").read_text() == before
    for _ in range(2):
        assert command("check", BEAM, "class", "-o", "class/marks.json").status == 0
        assert len(json.loads((answers / "marks.json").read_text())) == 2


def test_a_file_that_is_not_marked_is_named_and_kept(command, answers):
    (answers / "bob.txt").write_text("[reactions]")
    assert "bob.txt is not marked" in command("check", BEAM, "class").err
    assert command("check", BEAM, "class", "-o", "class/bob.txt", "--format", "csv").status == 2
    assert [command("check", BEAM, "class", "-o", "class/marks.csv").status for _ in range(2)] == [0, 0]


def test_excel_gets_its_byte_order_mark(command, answers, tmp_path):
    command("check", BEAM, "class", "-o", "marks.csv")
    command("solve", BEAM, "-o", "values.csv")
    assert (tmp_path / "marks.csv").read_bytes().startswith(b"\xef\xbb\xbffile,")
    assert (tmp_path / "values.csv").read_bytes().startswith(b"x,")
    assert command("check", BEAM, "class", "-o", "-").out.startswith("file,")


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("a-figure-1.svg", ["solve", "-o", "a.md"]),
        ("a.svg", ["plot", "-o", "a.svg"]),
        ("a.svg", ["influence", "V_B", "-o", "a.svg"]),
        ("a.png", ["envelope", "-o", "a.png"]),
    ],
)
def test_no_figure_replaces_the_beam(command, tmp_path, name, call):
    shutil.copy(path_of("two_spans"), tmp_path / name)
    assert command(call[0], name, *call[1:]).status == 2
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [path_of("two_spans").read_bytes()]


def test_each_document_has_figures_of_its_own(command, tmp_path):
    names = ["a b.md", "a-b.md", "a-b.markdown", "a+b.md"]
    for name in names:
        assert command("solve", "examples/two_spans.toml", "--brief", "-o", name).status == 0
    figures = [link for name in names for link in re.findall(r"\]\((.*)\)", (tmp_path / name).read_text("utf-8"))]
    assert len(figures) >= len(names)
    assert sorted(figures) == sorted(path.name for path in tmp_path.glob("*.svg"))


@pytest.mark.parametrize(
    "call",
    [
        ["check", BEAM, "--template", "-o", "t.pdf"],
        ["check", BEAM, "--template", "t.csv"],
        ["solve", BEAM, "--format", "html", "-o", "a.pdf"],
        ["solve", BEAM, "--format", "csv", "-o", "a.xlsx"],
        ["new", "beam.pdf"],
    ],
)
def test_a_name_that_promises_another_format_is_refused(command, tmp_path, call):
    status, _, err = command(*call)
    assert status == 2
    assert "the name promises" in err
    assert list(tmp_path.iterdir()) == []


def test_a_blank_sheet_as_json_and_on_the_terminal(command, tmp_path):
    assert "[reactions]" in command("check", BEAM, "--template", "-o", "-").out
    command("check", BEAM, "--template", "-o", "t.json")
    assert [json.loads(path.read_text())["reactions"]["V_B"] for path in tmp_path.iterdir()] == [""]


@pytest.mark.skipif(sys.platform == "win32", reason="there is no /dev/stdout")
def test_standard_output_is_appended_to(tmp_path):
    (tmp_path / "log").write_text("earlier\n")
    with (tmp_path / "log").open("a") as log:
        call = [sys.executable, "-m", "gerber", "solve", path_of("two_spans"), "--format", "csv", "-o", "/dev/stdout"]
        subprocess.run(call, stdout=log, check=True)
    assert (tmp_path / "log").read_text().startswith("earlier\nx,N,Q")


def test_a_loop_of_links(command, tmp_path):
    (tmp_path / "a.txt").symlink_to("b.txt")
    (tmp_path / "b.txt").symlink_to("a.txt")
    status, _, err = command("solve", BEAM, "-o", "a.txt")
    assert status == 2
    assert "cannot be written" in err


@pytest.mark.parametrize(
    "call",
    [
        "plot -o a.png",
        "plot -o a.svg --figure beam",
        "plot -o a.png --float",
        "solve --float --format json",
        "solve --float --format csv",
        "solve --float",
        "solve -o a.html",
        "envelope --float -o a.png",
    ],
)
@pytest.mark.parametrize("supports", [{"A": "fixed"}, {"A": "fixed", "B": "roller"}])
def test_results_beyond_the_range_of_floats(command, call, supports):
    gerber.Beam({"A": 0, "B": 1e30}, supports, loads=[gerber.Distributed("A", "B", down="x^11")]).write("b.toml")
    name, *options = call.split()
    status, out, err = command(name, "b.toml", *options)
    assert status == 2
    assert out == ""
    assert "too large" in err


def test_ctrl_c_during_start_up():
    script = """
import sys
class Interrupting:
    def find_spec(self, name, *rest):
        if name == "click":
            raise KeyboardInterrupt
sys.meta_path.insert(0, Interrupting())
from gerber.__main__ import main
main()
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, check=False)
    assert done.returncode == 130
    assert done.stderr == b""
