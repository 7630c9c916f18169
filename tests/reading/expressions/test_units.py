"""Values whose meaning is plain, however they are spelt."""

import subprocess
import sys
from fractions import Fraction as F

import pint
import pytest

import gerber
from gerber.reading.expressions import units
from gerber.reading.expressions.unit_table import TABLE, lookalikes, spellings

US = {"force": "kip", "length": "ft"}
KIP, FOOT, TONNE = F("4.4482216152605"), F("0.3048"), F("9.80665")


def cantilever(load, **keys):
    return gerber.solve(gerber.Beam({"A": 0, "B": 1}, {"A": "fixed"}, loads=[load], **keys))


def read_as(kind, typed, **keys):
    """The number that a value stands for, found from what it does to a beam."""
    if kind == "length":
        return gerber.Beam({"A": 0, "B": typed}, **keys).points["B"]
    if kind == "EI":
        return 1 / (3 * cantilever(gerber.Force("B", down=1), EI=typed, **keys).w("B"))
    if kind in ("dT", "alpha"):
        heat = gerber.Temperature("A", "B", **{"dT": 1, "alpha": 1, "depth": 1, kind: typed})
        return -2 * cantilever(heat, EI=1, **keys).w("B")
    loads = {"force": {"at": "B", "down": typed}, "moment": {"at": "B", "cw": typed}}
    reaction = cantilever(loads.get(kind, {"from": "A", "to": "B", "down": typed}), **keys).reactions["A"]
    return reaction.M if kind == "moment" else reaction.V


@pytest.mark.parametrize(
    ("typed", "feet"),
    [
        *((typed, F(1, 24)) for typed in ('0.5"', "0.5”", "0.5''", "0.5″", '1/2"', '½"', "0.5 in.", "0.5 IN")),
        *((typed, 6) for typed in ("6'", "6’", "6′", "6 ft.", "6 FT", "'6'", "6 Feet")),
        *((typed, F(25, 2)) for typed in ("12' 6\"", "12'-6\"", "12' - 6\"", "12'6", "12 ft 6 in", "12 ft-6 in")),
        ("12'-6 1/2\"", 12 + F(13, 24)),
        ('6-1/2"', F(13, 24)),
        ("-4 ft 6 in", F(-9, 2)),
        ("2*4'-6\"", 9),
        ("10' - 2'", 8),
        ("10 ft-18 in", F(17, 2)),
        ("1'000", 1000),
        ("2 1/2", F(5, 2)),
        ("3 m 50 cm", F(7, 2) / FOOT),
    ],
)
def test_feet_and_inches(typed, feet):
    assert read_as("length", typed, units=US) == feet


PLAIN = [
    *(("moment", typed, 2 * KIP * FOOT) for typed in ("2 ft-kip", "2 kip-ft", "2 k-ft", "2 K-FT", "2 ftkip", "2 k'")),
    *(("moment", typed, 2) for typed in ("200 kN-cm", "0.002 MN-m", "2 knm", "2 KN-M", "2 m-kN", "2 кН·м", "2 кНм")),
    *(("force", typed, 2 * TONNE) for typed in ("2 t", "2 T", "2 Mp", "2000 kp", "2 tonnes", "2000 kg")),
    *(("intensity", typed, 2) for typed in ("2 KN/M", "2 kn/m", "2 kN per m", "2 кН/м", "2 N/MM")),
    *(
        ("dT", typed, 20)
        for typed in ("20 celsius", "20 degreeC", "20 ° C", "20 deg C", "20℃", "20 C", "36 fahrenheit")
    ),
    *(("EI", typed, 5) for typed in ("5 kN-m2", "5 kN-m^2", "5 KNM2", "5e9 N.mm²", "0.5 GPA * 1000 CM^4")),
    ("alpha", "1.2e-5/celsius", F("1.2e-5")),
    ("alpha", "12 x 10^-6 /C", F("1.2e-5")),
    ("moment", "2000 ft-lb", 2 * KIP * FOOT),
    ("moment", "2 tm", 2 * TONNE),
    ("EI", "144 kip-in2", KIP * FOOT**2),
    ("force", "2 kipf", 2 * KIP),
    ("intensity", "2 k/ft", 2 * KIP / FOOT),
    ("intensity", "2 t/m", 2 * TONNE),
]


@pytest.mark.parametrize(("kind", "typed", "value"), PLAIN)
def test_plain_meanings(kind, typed, value):
    assert read_as(kind, typed) == value
    assert read_as(kind, "g1", given={"g1": typed}) == value


def test_the_common_units_need_no_pint():
    rows = [row[:2] for row in PLAIN]
    script = f"""
import sys, gerber
from gerber.reading.expressions import dimensions as d
from gerber.reading.expressions.scope import Scope
from gerber.model.structure import Units
kinds = dict(moment=d.MOMENT, force=d.FORCE, intensity=d.INTENSITY, dT=d.TEMPERATURE, EI=d.RIGIDITY, alpha=d.EXPANSION)
for kind, typed in {rows!a}:
    Scope(Units("kip", "ft"), {{}}, ()).read(typed, kinds[kind])
print("pint" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.strip() == b"False"


def test_the_table_agrees_with_pint():
    in_pint = {"t": "tf", "Mp": "tf", "K": "kelvin", "°F": "degF", "N": "newton", "m": "meter"}
    per_foot = {"plf": ("lbf", 1), "klf": ("kip", 1), "psf": ("lbf", 2), "ksf": ("kip", 2)}
    for unit in TABLE.values():
        name, power = per_foot.get(unit.symbol, (in_pint.get(unit.symbol, unit.symbol), 0))
        theirs, foot = units.from_pint(name), units.from_pint("ft")
        assert unit.size == theirs.size / foot.size**power, unit
        assert unit.dimension == theirs.dimension.times(foot.dimension, -power), unit


def test_no_spelling_hides_another_unit_of_its_dimension():
    """But for the pond, which Pint 0.24 takes a thousand times too large."""
    for word in {
        form(word) for word in spellings() if "pond" not in word for form in (str, str.lower, str.upper, str.title)
    }:
        theirs = units.from_pint(word)
        for mine in [spellings()[word]] if word in spellings() else lookalikes(word):
            assert not theirs or theirs.dimension != mine.dimension or theirs.size == mine.size, word


def test_an_offset_is_no_part_of_a_difference_in_any_scale():
    assert read_as("dT", "16 reaumur") == 16 * units.from_pint("reaumur").size < 30


@pytest.mark.parametrize("EI", ["210e9 Pa * 8e-5 m^4", "E*I", "2.1·10¹¹ Pa * I"])
def test_the_pascal_among_letters_that_spell_it(EI):
    given = {"P": 10, "a": 2, "E": "210*10^9 Pa", "I": "8e-5 m^4"}
    assert read_as("EI", EI, given=given) == 16_800
    assert [read_as("moment", typed, given=given) for typed in ("Pa", "3 Pa", "2000 Pa")] == [20, 60, 40_000]


def test_letters_typed_as_one_word_divide_together():
    assert read_as("force", "24/EI + 8/EI^2", given={"E": 2, "I": 4}) == 3 + F(1, 4)


@pytest.mark.parametrize(
    ("kind", "typed", "message"),
    [
        ("force", "2 ton", 'tonne of 9.81 kN, the US ton .* Write "2 t", "2 \\* 2000 lb"'),
        ("force", "2 mn", "expected a force"),
        ("moment", "2 MN", "is a force"),
        ("length", "2 Nm", "is a moment"),
        ("force", "t", "neither a declared name"),
        ("force", "2*T", "neither a declared name"),
    ],
)
def test_no_guess_where_two_meanings_fit(kind, typed, message):
    with pytest.raises(gerber.GerberError, match=message):
        read_as(kind, typed)


def test_units_of_the_file():
    beam = gerber.Beam({"A": 0, "B": "2 m"}, units={"force": "Tonnes", "length": "см"})
    assert beam.units == ("t", "cm")
    assert beam.length == 200


def test_quantities_of_pint():
    u = pint.UnitRegistry()
    beam = gerber.Beam(
        {"A": 0 * u.m, "B": 600 * u.cm},
        {"A": "fixed", "B": "fixed"},
        EI=200 * u.GPa * (10_000 * u.cm**4),
        loads=[
            gerber.Distributed(0 * u.m, 6 * u.m, down=[2, 2] * u("kN/m")),
            gerber.Temperature("A", "B", dT=u.Quantity(20, "degC"), alpha=1.2e-5 / u.K, depth=0.4 * u.m),
        ],
    )
    assert gerber.solve(beam).reactions["A"].M == 6 + 12
    assert gerber.Beam.from_dict(beam.to_dict()) == beam


@pytest.mark.parametrize(
    ("package", "use"),
    [("pint", lambda: units.from_pint("furlongs")), ("typst", lambda: cantilever({"at": 1, "up": 1}).save("a.pdf"))],
)
def test_a_broken_package_is_not_the_users_fault(package, use, tmp_path, monkeypatch):
    (tmp_path / f"{package}.py").write_text("import a_package_that_is_missing")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, package, raising=False)
    with pytest.raises(ImportError, match="a_package_that_is_missing"):
        use()
