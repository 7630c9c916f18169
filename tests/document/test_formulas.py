"""Each format's formulas are read back and evaluated, as the text's are."""

import re
from fractions import Fraction

import pytest

import gerber
from gerber.document.blocks import Page
from gerber.document.writers import latex, markdown
from gerber.document.writers.mathml import mathml, mathml_in_a_cell
from gerber.document.writers.pdf import typst_source
from gerber.document.writers.typst_math import formula
from tests.beams import path_of, solved, stable_mappings
from tests.document.read_back import from_mathml, from_tex, from_typst
from tests.explain.printed_lines import check_lines, check_report, document_of, statements

FORMATS = {
    "html": (mathml, from_mathml),
    "pdf": (formula, from_typst),
    "tex": (latex._math, from_tex),
    "md": (lambda math, _display: markdown._math(math), from_tex),
}
every_format = pytest.mark.parametrize("format", FORMATS)


def without_brackets(text):
    return re.sub(r"[()\s]", "", text)


@pytest.fixture
def read_back(format, tmp_path):
    """Gives the statements of a result, as they stand in its file."""
    write, read = FORMATS[format]

    def lines(result, **options):
        document = document_of(result, **options)
        file = typst_source(document, Page(), tmp_path) if format == "pdf" else result.report(format, **options)
        for math in statements(document.sections):
            forms = [write(math, True), write(math, False)]
            if format == "html":
                forms.append(mathml_in_a_cell(math))
            markup = next(markup for markup in forms if markup in file)
            assert without_brackets(read(markup)) == without_brackets(str(math))
            yield read(markup)

    return lines


@every_format
def test_beams_in_numbers(read_back):
    beams = [solved(name).beam for name in ("exercise_4_17", "springs", "triangular_overhang")]
    beams += map(gerber.Beam.from_dict, stable_mappings(21, 3, lambda s: s.indeterminacy.bending, most_points=5))
    for number, beam in enumerate(beams):
        form = ("rotation", "area", "table")[number % 3]
        solution = gerber.solve(beam, method="both")
        options = {"load_terms": form, "deflections": True, "exact": number > 2}
        assert check_lines(read_back(solution, **options)).checked == check_report(solution, **options).checked > 10


@every_format
def test_a_beam_in_letters(read_back):
    solution, letters = solved("letters"), {"w": Fraction(7, 5), "L": Fraction(9, 4)}
    assert check_lines(read_back(solution), letters).checked == check_report(solution, letters).checked > 10


@every_format
def test_roots(read_back):
    found = gerber.find(path_of("find_equal_overhangs"), "a", "M@B = M@C")
    assert [line for line in read_back(found) if "√" in line]


@pytest.mark.parametrize(
    ("read", "upside_down"),
    [
        (from_mathml, "<math><mfrac><mn>2</mn><mn>6</mn></mfrac><mo>=</mo><mn>3</mn></math>"),
        (from_tex, r"$\frac{2}{6} = 3$"),
        (from_typst, "$frac(2, 6) = 3$"),
    ],
)
def test_a_false_formula_is_caught(read, upside_down):
    assert read(upside_down) == "((2)/(6)) = 3"
    with pytest.raises(AssertionError):
        check_lines([read(upside_down)])
