"""Keys, keywords and names as people type them."""

from collections.abc import Iterable


def folded(word: object) -> str:
    return "".join(str(word).split()).replace("_", "").replace("-", "").casefold()


class Vocabulary:
    """Words that are recognised in any letter case, with stray spaces, or by another name."""

    def __init__(self, words: str, **aliases: str) -> None:
        self.words = words.split()
        self.exact = frozenset(self.words)
        self._by_folded = {folded(word): word for word in self.words} | aliases

    def get(self, word: object) -> str | None:
        """The word's standard spelling, or None if it is not one of these."""
        if type(word) is str and word in self.exact:
            return word
        if type(word) is str and word.isalnum():  # such as each name of a long list of points
            return self._by_folded.get(word.casefold())
        return self._by_folded.get(folded(word))


def match_name(name: str, known: Iterable[str]) -> str | None:
    """The name itself, or the only one that differs from it in letter case alone."""
    names = list(known)
    if name in names:
        return name
    alike = [other for other in names if other.casefold() == name.casefold()]
    return alike[0] if len(alike) == 1 else None
