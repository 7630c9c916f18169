"""Threads, pickles, notebooks, GitHub's Markdown and other scripts' fonts, each tried on the real thing."""

import copy
import html
import pickle
import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import cmarkgfm
import matplotlib
import nbclient
import nbformat
import pypdf
import pytest
from matplotlib.font_manager import findfont, findSystemFonts
from matplotlib.ft2font import FT2Font

import gerber
from tests.beams import EXAMPLES, ROOT, continuous, path_of, solved


def test_reports_in_threads():
    solutions = [solved(f"exercise_4_{number}") for number in (14, 15, 16, 17)]
    before = matplotlib.rcParams["svg.hashsalt"]

    def work(solution):
        return solution.report("html"), gerber.draw_scheme(solution)._repr_png_()

    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(work, solutions))
    assert together == list(map(work, solutions))
    assert matplotlib.rcParams["svg.hashsalt"] == before


def results():
    in_letters, purlin = gerber.read(path_of("letters")), gerber.read(path_of("purlin"))
    listed = gerber.Beam({"A": 0, "C": "a", "B": "L"}, {"A": "fixed"}, symbols=["L", "a"], loads=[{"at": "C", "up": 1}])
    yield from (gerber.solve(in_letters, method="both"), gerber.solve(listed), solved("springs"))
    yield from (
        gerber.influence(in_letters, "V_B"),
        gerber.envelope(purlin),
        gerber.approximate(in_letters, ["L/4", "5L/4"]),
    )
    yield gerber.find(path_of("find_settlement"), "s", "V_A = V_B")
    yield gerber.check(in_letters, {"reactions": {"V_C": "3wL/7"}})


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda result: pickle.loads(pickle.dumps(result))])
def test_every_result_can_be_pickled_and_copied(copied):
    for result in results():
        fresh, text = copied(result), result.report()
        assert fresh.report() == copied(result).report() == text


def test_a_fresh_kernel_shows_figures_and_solutions():
    notebook = nbformat.read(ROOT / "examples" / "tour.ipynb", as_version=4)
    first = "import gerber\ngerber.draw_diagrams(gerber.solve(gerber.read('two_spans.toml')))"
    notebook.cells.insert(0, nbformat.v4.new_code_cell(first))
    nbclient.execute(notebook, cwd=str(ROOT / "examples"), kernel_name="python3")
    shown = [set(output.get("data", ())) for cell in notebook.cells for output in cell.get("outputs", ())]
    assert "image/png" in shown[0]
    assert {"image/svg+xml", "text/html"} <= set().union(*shown)


def test_githubs_parser_leaves_every_formula_whole():
    for path in EXAMPLES:
        text = gerber.solve(gerber.read(path), method="both").report("md", deflections=True, load_terms="area")
        page = html.unescape(cmarkgfm.github_flavored_markdown_to_html(text))
        assert re.findall(r"\$.*?\$", page) == re.findall(r"\$.*?\$", text), path.name


def test_a_name_that_tex_cannot_spell_stays_text_in_markdown():
    beam = gerber.Beam({"A_1": 0, "B": 2}, {"A_1": "fixed"}, loads=[gerber.Force("B", down=3)])
    page = cmarkgfm.github_flavored_markdown_to_html(gerber.solve(beam).report("md"))
    assert "V_A_1 = 3 kN" in page
    assert not re.search(r"\\char|<em>", page)


def titled(title):
    return gerber.solve(gerber.Beam.from_dict(continuous([4], title=title)))


@pytest.mark.parametrize("title", ["คาน", "धरन", "连续梁"])
def test_other_scripts_get_an_installed_font(title, tmp_path, caplog):
    if not any(FT2Font(path).get_char_index(ord(title[0])) for path in findSystemFonts() if "Noto" in path):
        pytest.skip("needs the Noto fonts")
    solution = titled(title)
    solution.save(tmp_path / "a.pdf", brief=True)
    assert title in pypdf.PdfReader(tmp_path / "a.pdf").pages[0].extract_text()
    (label,) = (text for text in gerber.draw_beam(solution.beam).axes[0].texts if text.get_text() == title)
    assert FT2Font(findfont(label.get_fontfamily()[-1])).get_char_index(ord(title[0]))
    assert not [record for record in caplog.records if record.name == "gerber"]


@pytest.mark.parametrize("call", ["solve -o a.pdf", "plot -o a.png", "solve -o a.tex"])
def test_a_letter_that_no_font_has_gets_a_warning(command, call):
    titled("Beam \U00030edd\U000323af").beam.write("b.toml")
    name, *options = call.split()
    status, _, err = command(name, "b.toml", *options)
    assert (status, len(re.findall("^warning: .*font", err, re.MULTILINE))) == (0, 1)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs a TeX installation")
def test_pdflatex_builds_accented_letters(tmp_path):
    titled("Grindă și țeavă, dầm").save(tmp_path / "a.tex", brief=True)
    subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, check=True, capture_output=True)
    assert "U+" not in pypdf.PdfReader(tmp_path / "a.pdf").pages[0].extract_text()
