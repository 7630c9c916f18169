"""Files typed from memory are read, or shown corrected. Following the advice gives the beam that was meant."""

import re

import pytest

import gerber

CLEAN = """points = { A = 0, B = 0.5, "Б" = 4, "C'" = 6 }
supports = { A = "fixed", "C'" = "roller" }
hinges = ["B", "Б"]
loads = [{ from = "A", to = "B", down = 2 }, { at = "Б", down = "8/3" }]
"""


def read(tmp_path, text, name="beam.toml"):
    (tmp_path / name).write_text(text, encoding="utf-8")
    return gerber.read(tmp_path / name)


def error_of(tmp_path, text):
    with pytest.raises(gerber.GerberError) as caught:
        read(tmp_path, text)
    return str(caught.value)


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace("= 6 }", "= 6, }").replace("B = 0.5,", "\n  B = 0.5,  # a comment\n"),
        CLEAN.replace('"', ""),
        CLEAN.replace("0.5", ".5").replace("down = 2", "down = 2 kN/m"),
    ],
)
def test_what_lacks_only_quotes_is_read(tmp_path, text):
    assert read(tmp_path, text) == read(tmp_path, CLEAN)


@pytest.mark.parametrize("typed", ["12' 6\"", '"12\' 6""', "12'-6\"", '150"'])
def test_inch_marks_need_no_escape(tmp_path, typed):
    assert read(tmp_path, f"units = {{ force = kip, length = ft }}\npoints = {{ A = 0, B = {typed} }}").length == 12.5


def test_a_last_comma_in_json(tmp_path):
    assert read(tmp_path, '{"title": "a,]", "points": {"A": 0, "B": 4,},}', "beam.json").title == "a,]"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("0.5", "0,5"),
        ("0.5,", "0.5"),
        ("0.5,", "0.5;"),
        ("A = 0", "A: 0"),
        ("= 6 }", "= 6"),
        ('["B", "Б"]', "B, Б"),
        ('["B", "Б"]', '"B", "Б"'),
        ('["B", "Б"]', '{"B", "Б"}'),
        ("}, {", "} {"),
        ('"8/3" }]', '"8/3" }'),
        ('{ A = "fixed", "C\'" = "roller" }', '[A = "fixed", "C\'" = "roller"]'),
        ("}, {", "}]\nloads = [{"),
    ],
)
def test_any_other_change_is_shown_and_not_made(tmp_path, old, new):
    (shown,) = re.findall("^    (.*)", error_of(tmp_path, CLEAN.replace(old, new)), re.MULTILINE)
    others = [line for line in CLEAN.splitlines() if line.split()[0] != shown.split()[0]]
    assert read(tmp_path, "\n".join([*others, shown])) == read(tmp_path, CLEAN)


SPAN = 'points = { A = 0, B = 4, C = 6 }\nsupports = { A = "pin", C = "roller" }\n'


@pytest.mark.parametrize(
    ("load", "reactions"),
    [
        ('at = "B", moment = 6', [-1, 1]),
        ('at = "B", type = "moment", value = 6', [-1, 1]),
        ('at = "B", down = "6 kNm"', [-1, 1]),
        ('at = "B", value = 6', [2, -2]),
        ('x = 4, P = 6, direction = "up"', [-2]),
        ('at = "B", force = 6', [2, 2]),
        ('at = "B", dwon = 6', [2]),
        ('start = "A", end = "C", q = -2', [6, -6]),
        ('from = "A", to = "C", down = "12 kN"', [6, 36]),
    ],
)
def test_each_load_that_is_offered_keeps_the_size_and_kind(tmp_path, load, reactions):
    offered = re.findall(r"\{.*?\}", error_of(tmp_path, f"{SPAN}loads = [{{ {load} }}]"))
    assert [gerber.solve(read(tmp_path, f"{SPAN}loads = [{item}]")).reactions["A"].V for item in offered] == reactions


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ('loads = [{ at = "B", down = 3, cw = 6 }]', '{ at = "B", down = 3 }, { at = "B", cw = 6 }'),
        ('loads = [{ at = "B", down = 3, up = 6 }]', '{ at = "B", down = 3 }, { at = "B", up = 6 }'),
        ('loads = [{ from = "A", to = "B", down = "0 to 6" }]', "down = [0, 6]"),
        ('[[loads]]\nat = "B"\ndown = 3\nhinges = ["B"]', 'above the first heading: hinges = ["B"]'),
        ('[loads]\nat = "B"\ndown = 3\n[loads]\nat = "A"\ndown = 3', "[[loads]]"),
        ('[[loads]]\nat = "B"\ndown = 3\nat = "A"', "a [[loads]] heading of its own"),
        ('hinges = ["В"]', 'Cyrillic, and only looks like the Latin letter. Write "B"'),
        ('loads = [{ at = "B", down = 1,500 lb }]', "Write 1.500 or 1500"),
        ("EI = 20,000 kNm2", "Write 20.000 or 20000"),
        ('loads = [{ at = "B", down = 20, angle = 60° }]', "force = 20, angle = 300 }"),
        ('loads = [{ at = "B", down = "3 kN up" }]', '{ at = "B", up = "3 kN" }'),
        ("loads = [{ at = [1, 2], down = 3 }]", "{ at = 1, down = 3 }, { at = 2, down = 3 }"),
        ("loads = { at = 1, up = 3 }\nloads = { at = 2, up = 4 }", "[{ at = 1, up = 3 }, { at = 2, up = 4 }]"),
        ("[loads]\nP = { at = 1, up = 3 }", "loads = [{ at = 1, up = 3 }]"),
        ("given = L 4, q 2", "given = { L = 4, q = 2 }"),
        ('settlement = { C = "-15 mm" }', "for one that sinks"),
        ("E = 210e6", "the product of E and I"),
        ('moments = [{ at = "B", cw = 1 }]', "the one list, loads"),
    ],
)
def test_advice(tmp_path, text, advice):
    assert advice in error_of(tmp_path, SPAN + text)


def test_the_pound_sign_hides_no_load(tmp_path):
    text = SPAN + 'units = { force = "lb", length = "ft" }\n'
    beam = read(tmp_path, text + "loads = [{ at = 2, down = 600# }, { from = 0, to = 6, down = 100 #/ft }]")
    assert gerber.solve(beam).reactions["A"].V == 700
    beam = read(tmp_path, text + "[[loads]]\nat = 2\ndown = 600#\n")
    assert '"600 lb"' in gerber.solve(beam).notes[0]


def test_a_named_code_page(command, tmp_path):
    (tmp_path / "b.toml").write_bytes(f'title = "Nosník č. 1"\n{SPAN}'.encode("cp1250"))
    (tmp_path / "a.toml").write_bytes('name = "Dvořák"\n[reactions]\nV_A = 0'.encode("cp1250"))
    status, out, err = command("check", "b.toml", "a.toml", "--encoding", "cp1250")
    assert (status, "Nosník č. 1" in out, "Dvořák" in out, err) == (0, True, True, "")
    assert "unknown encoding" in command("solve", "b.toml", "--encoding", "czech").err
    assert "not in ascii" in command("solve", "b.toml", "--encoding", "ascii").err


@pytest.mark.parametrize("value", ["2EI1", "2*E*I2", "EI1"])
def test_an_undeclared_stiffness_gets_a_line_to_copy(tmp_path, value):
    text = CLEAN + f"""EI = [{{ from = "A", to = "C'", value = "{value}" }}]\n"""
    line = re.search(r"symbols = \[.*\]", error_of(tmp_path, text))[0]
    assert read(tmp_path, f"{line}\n{text}").points["B"] * 2 == 1


def test_an_infinite_stiffness_is_pointed_to_rigid(tmp_path):
    assert 'write "rigid"' in error_of(tmp_path, CLEAN + "EI = inf")
