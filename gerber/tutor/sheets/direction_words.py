"""The words of a direction in the language that is spoken, as a student types them after a number."""

import re
from collections.abc import Iterator

from gerber.reading.foreign_words import DIRECTIONS


def readings_in_english(text: str) -> Iterator[str]:
    """The text as it is, and then with each phrase in it made ours. One phrase may be two directions."""
    yield text
    for phrase, ours in _phrases():
        if phrase and phrase.lower() in text.lower():
            yield re.sub(rf"(?<![^\W\d]){re.escape(phrase)}(?![^\W\d])", ours, text, flags=re.IGNORECASE)


def _phrases() -> list[tuple[str, str]]:
    """Each with our word for it. The longest come first, since one may be a part of another."""
    phrases = []
    for ours, listed in DIRECTIONS.items():
        phrases += [(phrase.strip(), ours) for phrase in str(listed).split("|")]
    return sorted(phrases, key=lambda pair: len(pair[0]), reverse=True)
