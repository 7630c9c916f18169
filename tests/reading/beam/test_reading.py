"""Files as people save and type them, clear errors, and limits."""

import random
import re

import pytest

import gerber
from tests.beams import EXAMPLES, path_of

CLEAN = """title = "Träger für Übung"
points = { A = 0, B = 2.5, C = 6 }
supports = { A = "fixed", C = "pin" }
loads = [{ from = "A", to = "B", down = [1, 4] }, { at = "B", down = -3 }]
"""
FORMS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "code page": CLEAN.encode("cp1252"),
    "Markdown fence": f"```toml\n{CLEAN}```\n",
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "letter case": CLEAN.replace("points", "Points").replace("down", "DOWN").replace("fixed", "Fixed"),
    "stray spaces": CLEAN.replace('"pin"', '" pin "').replace("at =", '"at " ='),
    "other words": CLEAN.replace("fixed", "clamped").replace('"pin"', '"pinned"'),
    "typographic minus": CLEAN.replace("-3", "−3"),
    "typographic quotes": re.sub('"(.*?)"', r"“\1”", CLEAN),
    "decimal comma": CLEAN.replace("2.5", '"2,5"'),
    "swapped ends": CLEAN.replace('from = "A", to = "B", down = [1, 4]', 'from = "B", to = "A", down = [4, 1]'),
}


def read(tmp_path, content):
    path = tmp_path / "beam.toml"
    path.write_bytes(content.encode(errors="replace") if isinstance(content, str) else content)
    return gerber.read(path)


@pytest.mark.parametrize("form", FORMS)
def test_the_same_as_a_clean_file(tmp_path, form):
    assert read(tmp_path, FORMS[form]) == read(tmp_path, CLEAN)


@pytest.mark.parametrize(
    ("title", "page"),
    [
        ("Belka żółta, ciągła", "cp1250"),
        ("Poutre à trois travées", "cp1252"),
        ("Неразрезная балка", "cp1251"),
        ("三跨连续梁", "gbk"),
        ("ゲルバー梁の表", "cp932"),
        ("게르버 보", "cp949"),
    ],
)
def test_the_code_page_is_guessed(tmp_path, title, page):
    assert read(tmp_path, CLEAN.replace("Träger für Übung", title).encode(page)).title == title


def test_a_guessed_code_page_is_a_message_and_no_part_of_the_result(command, tmp_path):
    (tmp_path / "old.toml").write_bytes(FORMS["code page"])
    (tmp_path / "new.toml").write_bytes(CLEAN.encode())
    old, new = command("solve", "old.toml"), command("solve", "new.toml")
    assert (old.out, "cp1252" in old.err, new.err) == (new.out, True, "")


def test_one_stray_byte_does_not_spoil_a_utf8_file(tmp_path):
    assert read(tmp_path, CLEAN.encode() + b"# \xe9\n") == read(tmp_path, CLEAN)


def test_the_solution_restates_a_load_that_may_be_a_decimal_comma(tmp_path):
    beam = read(tmp_path, CLEAN.replace("[1, 4]", "[2,5]"))
    assert "linear, down: 2 kN/m at A to 5 kN/m at B" in gerber.solve(beam).report(brief=True)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('at = "B"', "at = 7", "loads item 2, at: x = 7 is off the beam"),
        ("C = 6", "C = 6, D = 6.0", "C and D name the same place"),
        ('to = "B"', 'to = "A"', "zero length"),
        ("title", "EI = -1\ntitle", "EI: must be positive"),
        ("title", 'EI = [{ from = "A", to = "B", value = 1 }]\ntitle', "gap: no value from B to C"),
        ("-3", "nan", "NaN"),
        ("-3", '"1/(2-2)"', "division by zero"),
        ("-3", '"1,000"', "ambiguous"),
        ("2.5", "2,5", "line 2.*decimal comma"),
        ("supports", "suports", 'Did you mean "supports"'),
        ('"pin"', '"rollr"', 'Did you mean "roller"'),
        ("-3", "\"__import__('os').getcwd()\"", "loads item 2, down"),
        ("title", 'hinges = ["A", 0, "C"]\nformat = 2\ntitle', "format 1"),
        ("down = -3 }]", 'ccw = 1 }]\nhinges = ["B"]', "Say which part takes it"),
        ("-3", '"9^9^9^9"', "limit"),
        ("-3", "1e999999999", "limit"),
        ("-3", f'"{"(" * 100}1{")" * 100}"', "nested deeper"),
        ("-3", f'"{"1+" * 2000}1"', "longer than the limit"),
        ("[1, 4]", '"x^99"', "degree"),
        ("title", f"# {'x' * 4_000_000}\ntitle", "larger than the limit"),
    ],
    ids=lambda value: value[:20],
)
def test_errors_name_the_file_the_place_and_the_cause(tmp_path, old, new, message):
    with pytest.raises(gerber.GerberError, match=f"(?s)beam.toml: .*{message}"):
        read(tmp_path, CLEAN.replace(old, new))


def test_all_problems_are_reported_at_once(tmp_path):
    with pytest.raises(gerber.GerberError, match="3 problems"):
        read(tmp_path, CLEAN.replace('"pin"', '"pn"').replace("-3", "nan").replace('to = "B"', 'to = "Z"'))


def test_too_many_points():
    with pytest.raises(gerber.GerberError, match="limit"):
        gerber.Beam({f"P{i}": i for i in range(50_001)})


SCRAPS = [
    *'"[]{}=,.-#\n0159ABx ',
    "nan",
    "inf",
    '"1/0"',
    "true",
    "[]",
    "{}",
    "1e400",
    '"x"',
    "−",
    "\0",
    "1979-05-27",
    "down",
    '"L"',
    "0.0",
    '""',
]


def mutated(rng, text):
    tokens = re.findall(r'"[^"\n]*"|[\w.]+|\s+|.', re.sub("#.*", "", text))
    words = [i for i, token in enumerate(tokens) if token[0] == '"' or token[0].isalnum()]
    for _ in range(rng.randint(1, 2)):
        where = rng.choice(words) if rng.random() < 0.85 else rng.randrange(len(tokens))
        tokens[where] = rng.choice(
            [rng.choice(SCRAPS), tokens[rng.choice(words)], tokens[rng.choice(words)], str(rng.randint(-2, 9))]
        )
    return "".join(tokens)


@pytest.mark.sweep
@pytest.mark.parametrize("seed", range(2))
def test_mutated_files_give_a_result_or_a_gerber_error(tmp_path, seed):
    rng, texts, results = random.Random(seed), [path.read_text(encoding="utf-8") for path in EXAMPLES], 0
    for _ in range(900):
        try:
            solution = gerber.solve(read(tmp_path, mutated(rng, rng.choice(texts))))
            results += bool(solution.report() and solution.report("json"))
        except gerber.GerberError:
            continue
    assert results > 20


@pytest.mark.sweep
def test_mutated_answers_give_a_result_or_a_gerber_error(tmp_path):
    rng, beam, results = random.Random(0), gerber.read(path_of("exercise_4_14")), 0
    for _ in range(200):
        (tmp_path / "a.toml").write_text(mutated(rng, path_of("exercise_4_14_answers").read_text()), encoding="utf-8")
        try:
            results += bool(gerber.check(beam, tmp_path / "a.toml", show=True).report())
        except gerber.GerberError:
            continue
    assert results > 20


@pytest.mark.sweep
def test_random_expressions_give_a_result_or_a_gerber_error():
    rng, results = random.Random(0), 0
    scraps = [*"0129+-*/^()x.,L ²e", "kN", "m", "sqrt", "sin", "pi", "1e9", "**", "√", "°", "w", "½"]
    for attempt in range(4000):
        text = "".join(rng.choices(scraps, k=rng.randint(1, 7)))
        mapping = {
            "points": {"A": 0, "B": 2},
            "supports": {"A": "fixed"},
            "given": {"L": 2},
            "symbols": ["w"] * (attempt % 8 == 0),
        }
        try:
            results += bool(
                gerber.solve(gerber.Beam.from_dict(mapping | {"loads": [{"from": 0, "to": 2, "down": text}]})).to_dict()
            )
        except gerber.GerberError:
            continue
    assert results > 200
