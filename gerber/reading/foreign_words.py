"""What our keywords are called in each language of the catalogues, for users who type them in their own."""

import unicodedata
from collections.abc import Collection
from contextlib import suppress
from functools import cache

from gerber.errors import GerberError
from gerber.languages import language_codes, language_named
from gerber.messages import Message

DIRECTIONS = {
    # Translators: this and the next are all the ways to type a direction after a number, as many as you like.
    "up": Message("up | upward"),
    "down": Message("down | downward"),
    "right": Message("right | to the right"),
    "left": Message("left | to the left"),
    "cw": Message("cw | clockwise"),
    "ccw": Message("ccw | counter-clockwise"),
    "tension": Message("tension | in tension"),
    "compression": Message("compression | in compression"),
}
_OF_A_BEAM = {
    # Translators: this and the next are all the words that a user might type for a word of the beam file.
    "title": Message("title | heading"),
    "units": Message("units | unit system"),
    "given": Message("given | data"),
    "symbols": Message("symbols | letters"),
    "points": Message("points | nodes"),
    "supports": Message("supports | bearings"),
    "hinges": Message("hinges | internal hinges"),
    "loads": Message("loads | loading"),
    "EI": Message("stiffness | flexural rigidity"),
    "type": Message("type | kind"),
    "pin": Message("pin | pinned support"),
    "roller": Message("roller | roller support"),
    "fixed": Message("fixed | fixed support"),
    "spring": Message("spring | elastic support"),
    "link": Message("link | cable | strut"),
    "settlement": Message("settlement | sinking"),
    "angle": Message("angle | inclination"),
    "at": Message("at | place"),
    "from": Message("from | start"),
    "to": Message("to | end"),
    "force": Message("force | forces"),
    "length": Message("length | lengths"),
    "value": Message("value | size"),
}
_OF_A_CLASS_LIST = {
    # Translators: this and the next are all the headings that a class list may have for a column, or for a last row.
    "name": Message("name | student | full name | your name | student name"),
    "first name": Message("first name | given name | forename"),
    "last name": Message("last name | surname | family name"),
    "exercise": Message("exercise | exercise number"),
    "id": Message("id | id number | student id | username | email | email address"),
    "sums": Message("total | totals | sum | average | mean | maximum | points possible | student, test"),
}
_WORDS = DIRECTIONS | _OF_A_BEAM | _OF_A_CLASS_LIST
_LIKENESS = 0.85


def keyword_for(typed: str, keywords: Collection[str]) -> str | None:
    """The one of these keywords that the typed word stands for, in any of our languages."""
    spelling = _bare(typed)
    return next((keyword for keyword in keywords if keyword in _WORDS and spelling in _spellings(keyword)), None)


def keyword_near(typed: str, keywords: Collection[str]) -> str | None:
    """The same for a word with another ending, or with a slip in it."""
    from difflib import get_close_matches

    by_spelling = {word: keyword for keyword in keywords if keyword in _WORDS for word in _spellings(keyword)}
    close = get_close_matches(_bare(typed), by_spelling, n=1, cutoff=_LIKENESS)
    return by_spelling[close[0]] if close else None


@cache
def _spellings(keyword: str) -> frozenset[str]:
    spellings: set[str] = set()
    for code in language_codes():
        with suppress(GerberError):  # a teacher's faulty catalogue is reported when it is spoken
            listed = language_named(code).catalogue.gettext(_WORDS[keyword].template)
            spellings.update(map(_bare, listed.split("|")))
    return frozenset(spellings - {""})


def _bare(word: str) -> str:
    """Without capitals, accents, spaces and marks."""
    letters = unicodedata.normalize("NFKD", word[:80].casefold().replace("ł", "l"))
    return "".join(letter for letter in letters if letter.isalnum())
