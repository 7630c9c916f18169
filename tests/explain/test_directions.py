"""Words of direction agree with the signs, on random beams."""

import re
from collections import Counter
from fractions import Fraction

import pytest

import gerber
from tests.beams import stable_mappings

NUMBER = r"(−?\d+(?:\.\d+)?(?:/\d+)?)"


def number(text):
    return Fraction(text.replace("−", "-"))


@pytest.fixture(scope="module")
def reports():
    found = []
    for mapping in stable_mappings(31, 150, most_points=6):
        solution = gerber.solve(gerber.Beam.from_dict(mapping))
        found.append((mapping, solution, solution.report(deflections=True)))
    return found


def matches(reports, pattern):
    return [
        (solution, *found.groups())
        for _, solution, text in reports
        for found in re.finditer(pattern, " ".join(text.split()))
    ]


@pytest.mark.sweep
def test_the_largest_deflection(reports):
    found = matches(
        reports, rf"largest deflection is [^,]*, (downward|upward), at global x (?:[=≈] \S+ )?[=≈] {NUMBER} m"
    )
    for solution, word, x in found:
        x = min(max(number(x), solution.w.start), solution.w.end)
        largest = max((solution.w(x, side) for side in ("left", "right")), key=abs)
        assert (largest > 0) == (word == "downward")
    assert {word for _, word, _ in found} == {"downward", "upward"}


def test_what_a_part_passes_on(reports):
    """A hinge force is positive upward, or counter-clockwise, on the part that rests. The other gets its opposite."""
    signs = {
        r"presses on \w+": ("V", 1),
        r"pulls \w+ up": ("V", -1),
        r"turns \w+ clockwise": ("M", 1),
        r"turns \w+ counter-clockwise": ("M", -1),
    }
    for words, (letter, sign) in signs.items():
        found = matches(reports, rf"{words} with (?:about )?{NUMBER} \S+ at (\w+)")
        assert found, words
        for solution, size, point in found:
            assert getattr(solution.hinge_forces[point], letter) == pytest.approx(sign * number(size), rel=1e-4)


def test_tension_and_compression(reports):
    found = matches(reports, rf"N\(x\) = (?:[^=]* = )?{NUMBER} kN (tension|compression)")
    assert {(word, number(value) > 0) for _, value, word in found} == {("tension", True), ("compression", False)}


def test_a_maximum_is_where_the_shear_falls(reports):
    pattern = rf"Q\({NUMBER}\) [=≈] {NUMBER}, Q\({NUMBER}\) [=≈] {NUMBER} M\(x\) [^Q]* Q = 0: [^Q]*? a (m\w+)"
    found = matches(reports, pattern)
    crossings = {(word, number(start) > 0) for _, _, start, _, end, word in found if number(start) * number(end) < 0}
    assert crossings == {("maximum", True), ("minimum", False)}


WORDS = {
    "down": ("down", "up"),
    "right": ("to the right", "to the left"),
    "ccw": ("counter-clockwise", "clockwise"),
    "dT": ("degrees warmer below", "degrees cooler below"),
    "settlement": ("down", "up"),
    "rotation": ("counter-clockwise", "clockwise"),
}


def test_the_loads_and_movements_as_read(reports):
    seen = Counter()
    for mapping, _, text in reports:
        problem = text[: text.index("Determinacy")]
        rows = re.findall(r"^ +\d+ {3,}(?:at|\w+ to) .*", problem, re.MULTILINE)
        supports = [
            re.search(rf" at {name}( \([^)]*\))?", " ".join(problem.partition("Support")[2].split()))[0]
            for name in mapping["supports"]
        ]
        for table, said in zip([*mapping["loads"], *mapping["supports"].values()], rows + supports, strict=True):
            for key in WORDS.keys() & table.keys():
                if isinstance(table[key], int | Fraction):
                    word = WORDS[key][0] if table[key] > 0 else WORDS[key][1]
                    assert re.search(rf"[\dmNd] {word}\b", said), (table, said)
                    seen[key, word] += 1
    assert len(seen) == 2 * len(WORDS)
