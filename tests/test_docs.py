"""What the README and the docs show really runs."""

import doctest
import inspect
import io
import re
import shlex
import shutil
import tomllib

import pytest

import gerber
from gerber.reading.course.course_file import course_from
from tests.beams import ROOT, path_of, solved

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def pages_with(language):
    return pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, language)], ids=lambda page: page.name)


@pages_with("sh")
def test_commands(page, command, tmp_path, monkeypatch):
    (tmp_path / "docs").mkdir()
    monkeypatch.setattr("sys.stdin", io.StringIO(""))
    for line in "".join(blocks(page, "sh")).splitlines():
        program, *arguments = shlex.split(line, comments=True)
        holds_a_slip = line.endswith("_answers.toml")
        assert program == "gerber", line
        assert command(*arguments).status == int(holds_a_slip), line


@pages_with("toml")
def test_files(page):
    for mapping in map(tomllib.loads, blocks(page, "toml")):
        if "points" in mapping:
            assert gerber.solve(gerber.Beam.from_dict(mapping)).reactions
        elif any(key in mapping for key in ("based_on", "shear")):
            assert course_from(mapping) != course_from("default")
        else:
            assert gerber.check(gerber.read(path_of("exercise_4_14")), mapping).score == 1


def test_python(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    failed, attempted = doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    assert failed == 0
    assert attempted > 10


PUBLIC_FUNCTIONS = [name for name in gerber.__all__ if inspect.isfunction(getattr(gerber, name))]


@pytest.mark.parametrize("name", [*PUBLIC_FUNCTIONS, "Beam"])
def test_a_docstring_names_the_parameters_and_has_an_example_that_runs(name, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    public = getattr(gerber, name)
    if name in PUBLIC_FUNCTIONS:
        assert [p for p in inspect.signature(public).parameters if not re.search(rf"\b{p}\b.*:", public.__doc__)] == []
    runner = doctest.DocTestRunner()
    for example in doctest.DocTestFinder().find(public):
        runner.run(example)
    assert runner.failures == 0
    assert runner.tries > 0


def test_the_readme_excerpt_is_real():
    assert blocks(PAGES[0], "text")[0] in solved("exercise_4_14").report()


def test_the_excerpt_under_three_courses_is_real():
    excerpts = blocks(ROOT / "docs" / "courses.md", "text")
    for course, excerpt in zip(("us", "de", "ru"), excerpts, strict=True):
        report = " ".join(solved("exercise_4_14", course=course).report().split())
        assert all(" ".join(line.split()) in report for line in excerpt.splitlines()), course


def test_the_architecture_names_only_files_that_exist():
    text = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    paths = re.findall(r"`(\w+/[\w/]*(?:\.py)?)`", text)
    present = [
        path.as_posix() for folder in ("gerber", "tests") for path in [ROOT / folder, *(ROOT / folder).rglob("*")]
    ]
    assert len(paths) > 50
    for path in paths:
        assert any(own.endswith("/" + path.rstrip("/")) for own in present), path


def test_links_lead_somewhere():
    links = [(page, target) for page in PAGES for target in re.findall(r"\]\(([^)]+)\)", page.read_text("utf-8"))]
    assert links
    assert [(page.name, target) for page, target in links if not (page.parent / target).exists()] == []


def names_in(text):
    """Those that begin a piece of code, as in `read(path)`, and those that an example takes from gerber."""
    return set(re.findall(r"(?:`|\bgerber\.)(?!gerber\.)(\w+)(?=[`(.])", text))


def test_a_word_in_a_sentence_documents_no_name():
    assert names_in("Read it, then read `ready` and find `solve(beam)` or gerber.check(beam).") == {
        "ready",
        "solve",
        "check",
    }


@pytest.mark.parametrize("name", gerber.__all__)
def test_a_public_name_is_documented(name):
    docstring = getattr(gerber, name).__doc__
    assert docstring
    assert not docstring.startswith(f"{name}("), "this is the one that a dataclass or a named tuple makes"
    assert name in names_in((ROOT / "docs" / "python.md").read_text(encoding="utf-8"))
