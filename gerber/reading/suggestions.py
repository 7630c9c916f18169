"""What an unknown word may have been meant for."""

import unicodedata
from collections.abc import Iterable, Sequence
from itertools import islice

from gerber.messages import Message, either, listed, sentence
from gerber.model.symbols import in_latin
from gerber.reading.foreign_words import keyword_for, keyword_near
from gerber.reading.raw_values import quoted

_LEAST_LIKENESS = 0.7
_UNKNOWN = {
    "direction": Message("unknown direction {word}"),
    "answer": Message("unknown answer {word}"),
    "choice": Message("unknown choice {word}"),
    "combination": Message("unknown combination {word}"),
    "course": Message("unknown course {word}"),
    "difficulty": Message("unknown difficulty {word}"),
    "example": Message("unknown example {word}"),
    "exercise": Message("unknown exercise {word}"),
    "format": Message("unknown format {word}"),
    "key": Message("unknown key {word}"),
    "kind": Message("unknown kind of load {word}"),
    "case": Message("unknown load case {word}"),
    "method": Message("unknown method {word}"),
    "name": Message("unknown name {word}"),
    "option": Message("unknown option {word}"),
    "part": Message("unknown part {word}"),
    "point": Message("unknown point {word}"),
    "segment": Message("unknown segment {word}"),
    "side": Message("unknown side {word}"),
    "stretch": Message("unknown part or segment {word}"),
    "type": Message("unknown support type {word}"),
}
_KEYWORDS = ("direction", "key", "side", "type")  # the others are names that the user chose
_ALPHABETS = {"LATIN": Message("Latin"), "CYRILLIC": Message("Cyrillic"), "GREEK": Message("Greek")}


def close_matches(word: str, choices: Iterable[str]) -> list[str]:
    """What a word may be a slip of the keyboard for: the closest choice, or two that are about as close."""
    from difflib import SequenceMatcher

    typed = word[:60].lower()
    likeness = {choice: SequenceMatcher(None, typed, choice[:60].lower()).ratio() for choice in islice(choices, 2000)}
    best = max(likeness.values(), default=0)
    close = [choice for choice, ratio in likeness.items() if ratio >= max(_LEAST_LIKENESS, best - 0.14)]
    return sorted(close, key=lambda choice: -likeness[choice])[:2]


def keywords_meant(word: str, keywords: Sequence[str]) -> list[str]:
    """What a word may stand for: a keyword in one of our languages, or one with a slip of the keyboard."""
    foreign = keyword_for(word, keywords) or keyword_near(word, keywords)
    return [foreign] if foreign else close_matches(word, keywords)


def suggestion(word: str, choices: Iterable[str]) -> str | None:
    return _did_you_mean(close_matches(word, choices))


def _did_you_mean(close: Sequence[str]) -> str | None:
    return sentence("Did you mean {words}?", words=either(map(quoted, close))) if close else None


def with_advice(problem: str, advice: str | None) -> str:
    return f"{problem}. {advice}" if advice else problem


def unknown(what: str, word: object, choices: Iterable[str]) -> str:
    """`what` is one of the keys of _UNKNOWN."""
    known, problem = list(choices), sentence(_UNKNOWN[what].template, word=quoted(word))
    twins = [choice for choice in known if choice != word and in_latin(choice) == in_latin(str(word))]
    if twins:
        typed, meant = next(pair for pair in zip(str(word), twins[0]) if pair[0] != pair[1])
        advice = sentence(
            "Its {letter} is {alphabet}, and only looks like the {other} letter. Write {twin}",
            letter=typed,
            alphabet=_ALPHABETS[unicodedata.name(typed).split()[0]],
            other=_ALPHABETS[unicodedata.name(meant).split()[0]],
            twin=quoted(twins[0]),
        )
        return with_advice(problem, advice)
    options = sentence("Choose from {choices}", choices=listed(known, most=20)) if known else None
    search = keywords_meant if what in _KEYWORDS else close_matches
    return with_advice(problem, _did_you_mean(search(str(word), known)) or options)
