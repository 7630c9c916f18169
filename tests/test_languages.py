"""The catalogues are whole, nothing bypasses them, and the mechanics are the same in every language."""

import html
import io
import json
import os
import re
import shutil
import subprocess
import sys

import pytest
from pypdf import PdfReader

import gerber
from gerber.languages import BUNDLED, entries_in, fault_in, in_language
from gerber.messages import sentence
from gerber.reading.files.loading import load
from tests import catalogues
from tests.beams import continuous, path_of, solved, stable_mappings
from tests.drawing.test_figures import assert_all_legible
from tests.explain.printed_lines import check_lines, document_of, statements, with_points

CODES = ["de", "pl", "ru", "es", "pt"]
BEAM = "examples/exercise_4_14.toml"
every_language = pytest.mark.parametrize("code", CODES)


@every_language
def test_a_catalogue_is_whole_and_up_to_date(code):
    """If not, run python -m tests.catalogues, and translate what it leaves empty or fuzzy."""
    catalogue = catalogues.read(code)
    assert {message.id for message in catalogue} == {message.id for message in catalogues.template()}
    for message in filter(lambda own: own.id, catalogue):
        forms = message.string if message.pluralizable else [message.string]
        assert all(forms) and not message.fuzzy, message.id
        assert len(forms) == (catalogue.num_plurals if message.pluralizable else 1), message.id
    assert [entry.msgid for entry in entries_in(BUNDLED / f"{code}.po") if fault_in(entry)] == []
    assert "model-made, and no native speaker has reviewed it" in catalogue.header_comment


@every_language
def test_a_translation_keeps_the_flags_that_are_to_be_typed(code):
    for entry in entries_in(BUNDLED / f"{code}.po"):
        flags = set(re.findall(r"--[a-z][a-z-]*[a-z]", entry.msgid))
        translation = entry.msgstr or entry.msgstr_plural.get(0, "")
        assert flags == set(re.findall(r"--[a-z][a-z-]*[a-z]", translation)), entry.msgid


@pytest.mark.parametrize(
    ("code", "forms"),
    [("pl", {1: "przegub", 2: "przeguby", 5: "przegubów", 12: "przegubów", 22: "przeguby"}),
     ("ru", {1: "шарнир", 2: "шарнира", 5: "шарниров", 11: "шарниров", 21: "шарнир"})],
)  # fmt: skip
def test_plurals(code, forms):
    for count, word in forms.items():
        beam = continuous([4] * (count + 1), hinges=[5 + 4 * span for span in range(count)])
        text = gerber.solve(gerber.Beam.from_dict(beam)).report(language=code)
        assert re.search(rf"\b{count}\s+{word}\b", text), count


@pytest.fixture(scope="module")
def strange(tmp_path_factory):
    return catalogues.made_up(tmp_path_factory.mktemp("language") / "eo.po")


# What is no prose: the words of formulas, and those that are typed in files and commands.
NO_PROSE = """max min dx ext rot fix kink slope dead snow wind winter storm kip ft in
    loads supports down points hinges reactions moments shears segments extremes name type pin pinn toml html csv"""
COMMANDS = [
    "solve examples/exercise_4_17.toml --deflections --load-terms area",
    "solve examples/exercise_4_14.toml --statics whole --course ru",
    "solve examples/exercise_4_14.toml --statics virtual-work",
    "solve examples/springs.toml --method both",
    "solve examples/slider.toml --method slope-deflection",
    "solve examples/temperature.toml --load-terms table",
    "solve examples/cable.toml",
    "solve examples/moment_distribution.toml --method moment-distribution",
    "solve examples/fixed_ends.toml --assume-hinges 2,8",
    *(f"displacement examples/exercise_4_15.toml w@3 --method {method}" for method in
      ("unit-load", "conjugate-beam", "moment-area", "macaulay")),
    "find examples/find_settlement.toml --for s --such-that V_A=V_B",
    "influence examples/bridge.toml Q@12",
    "influence examples/two_spans.toml M@B --patch 5,2",
    "envelope examples/purlin.toml",
    "envelope examples/truck.toml",
    "check examples/exercise_4_14.toml examples/exercise_4_14_answers.toml --show",
]  # fmt: skip


def english_in(text, *own_words):
    """Formulas run letters together, as in qx, so a word has three or more."""
    for own in own_words:
        text = text.replace(own, "")
    text = html.unescape(re.sub(r"<(style|script)\b.*?</\1>|<[^>]*>", " ", text, flags=re.DOTALL))
    return set(re.findall(r"(?<!\w)[A-Za-z][a-z]{2,}(?!\w)", text)) - set(NO_PROSE.split())


@pytest.mark.parametrize("line", COMMANDS)
def test_no_english_bypasses_the_catalogue_in_a_document(command, strange, line):
    status, out, err = command(*line.split(), "--format", "html", "--language", strange)
    title = load(path_of(re.search(r"examples/(\w+)", line)[1])).mapping["title"]
    assert status < 2
    assert "ø" in out
    assert english_in(html.unescape(out).replace("<!DOCTYPE html>", "") + err, title, "A. Student") == set()


@pytest.mark.parametrize(
    "text",
    [
        "points = { A = 0, B = 4",
        "points = { A = 0 B = 4 }",
        'points = { A = 0, B = 4 }\nsupports = { A = "pinn" }\nloads = [{ at = 9, down = "2 m" }]',
        'points = { A = 0, B = 4 }\nsupports = { A = "pin" }',
        'points = { A = 0, B = 6000 }\nsupports = { A = "fixed" }\nloads = [{ from = 0, to = 4, down = "0-6" }]',
    ],
)
def test_no_english_bypasses_it_in_an_error_or_a_warning(command, strange, tmp_path, text):
    (tmp_path / "b.toml").write_text(text)
    err = command("solve", "b.toml", "--language", strange).err
    assert "ø" in err
    assert english_in(re.sub(r'"\w+"', "", err)) <= {"roller", "fixed", "sleeve", "guided", "spring", "link"}


def test_no_english_bypasses_it_in_practice_and_on_sheets(command, strange, tmp_path, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("?\n?\n?\n-8\nzz\n\n" * 4))
    shown = [command("practice", "--seed", 1, "--language", strange).out]
    assert command("generate", "--count", 1, "--seed", 1, "-o", "set", "--language", strange).status == 0
    shown += [path.read_text(encoding="utf-8") for path in tmp_path.rglob("*.html")]
    shown.append(command("check", "set/exercise_01.toml", "--template", "--language", strange).out)
    assert ["ø" in text for text in shown] == [True] * 6
    assert english_in(" ".join(shown)) <= {"medium", "exercise", "answers", "xlsx"}


def test_what_was_read_and_solved_in_english_is_told_in_another_language(strange):
    beam = continuous([4, 4], loads=[{"from": 0, "to": 4, "down": "0-6"}], hinges=[0], train={"axles": [1]})
    assert english_in(gerber.solve(gerber.Beam.from_dict(beam)).report(language=strange)) == set()


@every_language
def test_the_printed_equations_stay_true(code):
    methods = ["both", "slope-deflection", "three-moment"] * 2
    for mapping, method in zip(stable_mappings(CODES.index(code), 6), methods):
        solution = gerber.solve(gerber.Beam.from_dict(mapping), method=method)
        english, own = (
            [str(line) for line in statements(document_of(solution, language=language, deflections=True).sections)]
            for language in ("en", code)
        )
        with in_language(code):
            names = {sentence(word): word for word in ("kink", "step", "sin")}
        for name, ours in names.items():
            own = [line.replace(name, ours) for line in own]
        assert check_lines(map(with_points, own)).checked == check_lines(english).checked > 0


@every_language
def test_the_data_are_the_same(command, code):
    for format in ("json", "csv"):
        status, out, _ = command("solve", "examples/bridge.toml", "--format", format, "--course", code)
        assert status == 0
        assert out.splitlines() == solved("bridge").report(format).splitlines()


@pytest.mark.sweep
@pytest.mark.parametrize("code", [*CODES, "made up"])
def test_longer_words_overlap_no_label(code, strange):
    with in_language(strange if code == "made up" else code):
        assert_all_legible(solved("exercise_4_14"), statics="virtual-work")
        assert_all_legible(solved("springs", method="both"))
        assert_all_legible(gerber.influence(gerber.read(path_of("bridge")), "Q@12"))


@every_language
def test_a_pdf_carries_its_language(code, tmp_path):
    solved("two_spans").save(tmp_path / "a.pdf", language=code)
    pdf = PdfReader(tmp_path / "a.pdf")
    with in_language(code):
        assert pdf.trailer["/Root"]["/Lang"] == code
        assert sentence("The beam") in pdf.pages[0].extract_text()
    assert f'<html lang="{code}">' in solved("two_spans").report("html", language=code)


@pytest.mark.sweep
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs a TeX installation")
@every_language
def test_latex_prints_it(code, tmp_path, caplog):
    solved("exercise_4_17", course=code).save(tmp_path / "a.tex", deflections=True)
    subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, check=True, capture_output=True)
    assert not re.search(r"Overfull \\hbox|Missing character", (tmp_path / "a.log").read_text(errors="replace"))
    assert caplog.text == ""
    assert "[U+" not in (tmp_path / "a.tex").read_text(encoding="utf-8")


def test_who_chooses_the_language(command, tmp_path, monkeypatch):
    monkeypatch.setenv("LANG", "de_DE.UTF-8")
    (tmp_path / "pl.json").write_text(json.dumps(continuous([4], course="pl")))
    for arguments, heading in [
        ([BEAM], "The beam"),
        ([BEAM, "--language", "DE-at"], "System"),
        ([BEAM, "--course", "ru"], "Балка"),
        ([BEAM, "--course", "ru", "--language", "en"], "The beam"),
        (["pl.json"], "Belka"),
        (["pl.json", "--course", "us"], "The beam"),
        ([BEAM], "The beam"),
    ]:
        assert heading in re.search(r"\n1  .*", command("solve", *arguments).out)[0], arguments
    assert "Choose en, de, es, pl, pt or ru" in command("solve", BEAM, "--language", "xx").err


def test_an_error_is_in_the_language_of_the_files_course(command, tmp_path):
    for text in ('course = "ru"\npoints = { A = 0', 'course = "ru"\npoints = { A = 0, B = 4 }\nhinges = ["C"]'):
        (tmp_path / "b.toml").write_text(text)
        status, _, err = command("solve", "b.toml")
        assert status == 2
        assert re.match("ошибка: b.toml: .*[а-я]{4}", err)


def test_a_language_requires_no_conventions_and_its_direction_words_are_read():
    beam = gerber.read(path_of("exercise_4_14"))
    marking = gerber.check(beam, {"V_B": "15 кН вверх", "V_E": "-8 вниз", "V_C": 1}, language="ru")
    assert {answer.name.rpartition(".")[2]: answer.verdict for answer in marking.answers} == {
        "V_B": "right", "V_E": "right", "V_C": "wrong"
    }  # fmt: skip
    assert "кН" not in json.dumps(gerber.solve(beam, course="ru").to_dict(), ensure_ascii=False)
    assert re.search("[а-я]{4}", marking.report())
    with pytest.raises(gerber.GerberError, match="Pass the language to check"):
        marking.report(language="de")


@pytest.mark.parametrize(
    ("code", "typed"),
    [("es", "8 kN·m en sentido antihorario"), ("pt", "-8 no sentido horário"), ("ru", "8 против час. стрелки"),
     ("pl", "-8 w prawo"), ("de", "8 gegen Uhrzeigersinn"), ("de", "-8 im Uhrzeigersinn"), ("de", "8 ccw")],
)  # fmt: skip
def test_a_couple_with_its_direction(code, typed):
    beam = gerber.Beam({"A": 0, "B": 4}, {"A": "fixed"}, loads=[gerber.Force("B", down=2)])
    assert gerber.check(beam, {"M_A": typed}, language=code).score == 1


def test_letters_from_a_russian_keyboard(command, tmp_path):
    (tmp_path / "class.csv").write_text("Фамилия;V_В;DE.M\n1;15;6х - х^2 - 8\n", encoding="utf-8")
    _, out, err = command("check", BEAM, "class.csv", "--language", "ru", "--format", "json")
    verdicts = sorted(answer["verdict"] for answer in json.loads(out)[0]["answers"])
    assert verdicts == ["right", "unreadable"]
    assert "V_В" not in err


def test_a_terminal_that_lacks_the_letters():
    def shown(code):
        arguments = [sys.executable, "-m", "gerber", "solve", path_of("two_spans"), "--language", code]
        return subprocess.run(
            arguments, capture_output=True, check=True, env=os.environ | {"PYTHONIOENCODING": "ascii"}
        )

    polish = shown("pl")
    assert b"?" not in polish.stdout
    assert polish.stderr == b""
    assert b"Write a file with -o" in shown("ru").stderr


def test_a_new_example_has_its_title_in_the_language(command, tmp_path):
    command("new", "a.toml", "--example", "two_spans", "--language", "ru")
    assert re.search("[а-я]{4}", gerber.read(tmp_path / "a.toml").title)


def test_the_commonest_slips_of_a_class_are_translated(command, strange, tmp_path):
    (tmp_path / "class.csv").write_text("name,V_B,V_E\n1,-15,8\n2,15,123\n")
    err = command("check", BEAM, "class.csv", "--language", strange).err
    assert len(err.splitlines()) == 3
    assert english_in(err) == set()


def test_a_teacher_adds_a_language_without_code(command, tmp_path, monkeypatch):
    assert command("new", "fr.po").status == 0
    blank = (tmp_path / "fr.po").read_text(encoding="utf-8")
    french = blank.replace('msgid "The beam"\nmsgstr ""', 'msgid "The beam"\nmsgstr "La poutre étudiée"')
    (tmp_path / "fr.po").write_bytes(french.replace("\n", "\r\n").encode("utf-8-sig"))
    page = command("solve", BEAM, "--language", "fr.po", "--format", "html").out
    assert 'lang="fr"' in page
    assert "La poutre étudiée" in page
    assert "Summary" in page
    monkeypatch.setenv("GERBER_LANGUAGES", str(tmp_path))
    assert "La poutre" in solved("two_spans", course={"language": "fr"}).report()


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ('msgid "Part {part}"\nmsgstr "Partie {partie}"', "line 4: the translation of"),
        ('msgid "Part {part}"\nmsgstr "Partie {part.__class__}"', "must keep its slots"),
        ('msgid "Part {part}"\nmsgstr "Partie {part"', "must keep its slots"),
        ('msgid "Summary"\nmsgstr "Résumé', "line 5: this cannot be read"),
        ('msgid "Summary"\nmsgstr Résumé', "line 5: this cannot be read"),
        ('msgid "Summary"\nmsgstr "R\udce9sum\udce9"', "not in UTF-8"),
        ('msgid "{count} hinge"\nmsgid_plural "{count} hinges"\nmsgstr[0] "rotule"', "Plural-Forms"),
        ('msgid "Part {part}"\nPartie', "line 5: this cannot be read"),
    ],
)
def test_a_faulty_catalogue_is_refused_with_its_line(command, tmp_path, entry, message):
    (tmp_path / "fr.po").write_text(f'msgid ""\nmsgstr ""\n\n{entry}\n', encoding="utf-8", errors="surrogateescape")
    status, _, err = command("solve", BEAM, "--language", "fr.po")
    assert status == 2, err
    assert message in err, err
