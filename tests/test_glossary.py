"""Words of sign and direction keep their meaning in every catalogue. The words are those of docs/glossary.md."""

import re
from functools import cache

import pytest

from gerber.languages import BUNDLED, entries_in
from tests.beams import ROOT

CODES = sorted(path.stem for path in BUNDLED.glob("*.po"))
# Slots, flags, and the keys and words of files, which no language changes.
TYPED = r'\{\w+\}|--[\w-]+|"[a-z]+"|\b[a-z_]+ = |down, up, right or left'
# Where an English word of the glossary has another sense.
OTHER_SENSES = [
    r"\b(add|adds|added|adding|make|making|made)( them| it)?[ -]up\b|\bup to\b",
    r"\b(writes a beam|held|levels) down\b|free to sink",
    r"\b(left out|space left|is left:)",
    r"\bright (size|value|answer|or rightly)|^right\.?$|^right (is|at)\b|further right",
    r"\b(above|below) (the first heading|that heading|it\.|the limit|\d)|\b(loads|table|body is) below",
    r"maximum \| points",
]
# Where a translation may have the opposite word too: for "it", or in its term for a settlement.
IMPLIED = {
    "It passes through the releases, whichever way the vertical load goes.": ["horizontal"],
    "moved {size} up": ["down"],
    "A spring pushes up with {k} times its shortening.": ["down"],
}


def read_glossary():
    """Each row under its first English word."""
    lines = (ROOT / "docs" / "glossary.md").read_text(encoding="utf-8").splitlines()
    header, _rule, *rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines if line.startswith("|")]
    return {row[0].split(",")[0]: dict(zip(header, row, strict=True)) for row in rows}


GLOSSARY = read_glossary()


@cache
def patterns(column):
    """One for each row, and one for any form, which tries the longest phrases first."""

    def any_of(forms):
        forms = sorted(forms, key=lambda form: -len(form.split()))
        choices = "|".join(re.escape(form).replace(r"\*", r"\w*") for form in forms)
        return re.compile(rf"(?<![\w-])(?:{choices})(?!\w)", re.IGNORECASE)

    forms = {word: row[column].split(", ") for word, row in GLOSSARY.items()}
    return {word: any_of(own) for word, own in forms.items()}, any_of(form for own in forms.values() for form in own)


def meanings_in(text, column):
    """For each word of the glossary in the text, in their order, the rows that have it."""
    rows, any_form = patterns(column)
    found = any_form.findall(" ".join(re.sub(TYPED, " ", text).split()))
    return [{word for word, own in rows.items() if own.fullmatch(form)} for form in found]


@cache
def meant_by(english):
    plain = re.sub("|".join(OTHER_SENSES), " ", english, flags=re.IGNORECASE)
    return [word for words in meanings_in(plain, "English") for word in words]


def comes_before(one, other, words):
    return one in words and other in words and words.index(one) < words.index(other)


def faults(english, translation, code):
    if not (meant := meant_by(english)):
        return []
    allowed = {*meant, *IMPLIED.get(english, ())}
    said = [word for words in meanings_in(translation, code) for word in words & allowed or words]
    found = []
    for word in dict.fromkeys(meant):
        opposite = GLOSSARY[word]["opposite"]
        if word not in said:
            found.append(f"lacks {word}")
        elif opposite in said and opposite not in allowed:
            found.append(f"says {opposite}")
        elif comes_before(word, opposite, meant) and comes_before(opposite, word, said):
            found.append(f"swaps {word} and {opposite}")
    return found


@pytest.mark.parametrize("code", CODES)
def test_a_catalogue_keeps_to_the_glossary(code):
    entries = entries_in(BUNDLED / f"{code}.po")
    pairs = [(entry.msgid, text) for entry in entries for text in entry.msgstr_plural.values() or [entry.msgstr]]
    assert [(found, english, text) for english, text in pairs if (found := faults(english, text, code))] == []
    assert {word for english, _ in pairs for word in meant_by(english)} == set(GLOSSARY)


@pytest.mark.parametrize("code", CODES)
def test_no_form_stands_for_a_word_and_for_its_opposite(code):
    for word, row in GLOSSARY.items():
        assert GLOSSARY[row["opposite"]]["opposite"] == word
        for form in row[code].replace("*", "").split(", "):
            (meanings,) = meanings_in(form, code)
            assert meanings & {word, row["opposite"]} == {word}, form


@pytest.mark.parametrize(
    ("english", "translation", "code", "fault"),
    [
        ("tension", "Druck", "de", "lacks tension"),
        ("tension | in tension", "Zug | Druck", "de", "says compression"),
        ("turned clockwise", "gira no sentido anti-horário", "pt", "lacks clockwise"),
        ("positive when they sag", "положительны, если растягивают верхние волокна", "ru", "lacks sagging"),
        ("largest solid, smallest dashed", "min linią ciągłą, max kreskową", "pl", "swaps largest and smallest"),
    ],
)
def test_a_wrong_translation_is_found(english, translation, code, fault):
    assert faults(english, translation, code) == [fault]
