"""What is plain is read, and the advice for what is not works when it is followed."""

import pytest

import gerber

SPAN = {"points": {"A": 0, "B": 4, "C": 6}, "supports": {"A": "pin", "C": "roller"}}


def error_of(mapping):
    with pytest.raises(gerber.GerberError) as caught:
        gerber.Beam.from_dict(mapping)
    return str(caught.value)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Einspannung", "fixed"),
        ("empotrado", "fixed"),
        ("empotrada", "fixed"),
        ("каток", "roller"),
        ("apoio movel", "roller"),
        ("Festlager", "pin"),
        ("sprężyna", "spring"),
        ("roler", "roller"),
    ],
)
def test_a_support_in_another_language(typed, meant):
    assert f'Did you mean "{meant}"?' in error_of(SPAN | {"supports": {"A": typed}})


@pytest.mark.parametrize(
    ("typed", "meant"), [("punkty", "points"), ("puntos", "points"), ("опоры", "supports"), ("Lasten", "loads")]
)
def test_a_key_in_another_language(typed, meant):
    assert f'Did you mean "{meant}"?' in error_of(SPAN | {typed: {"A": 0}})


def test_a_load_in_another_language():
    error = error_of(SPAN | {"loads": [{"von": "A", "bis": "C", "unten": 2}]})
    assert 'Write { from = "A", to = "C", down = 2 }' in error
