"""What the words of an expression are: declared names, several of them run together, or units."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise

from gerber.reading.expressions.dimensions import FORCE
from gerber.reading.expressions.parser import ARCTANGENT, FUNCTIONS, JOINED
from gerber.reading.expressions.tokens import Token
from gerber.reading.expressions.unit_table import lookalikes, spellings

# These are units even where declared letters could spell them.
_NEVER_SPLIT = ("mm", "cm", "kN", "Nm", "kNm", "Nmm", "MPa", "GPa", "kPa", "ft", "in", "lb", "inch", "foot")
_LONGEST_SPLIT = 40
# The functions in any letter case, and as Spanish, Portuguese, Polish and Russian books write them.
_FUNCTIONS_ELSEWHERE = {"sin": "sin", "sen": "sin", "cos": "cos", "tan": "tan", "tg": "tan", "arctg": ARCTANGENT}


def with_words_parted(tokens: Sequence[Token], declares: Callable[[str], bool], literally: bool) -> list[Token]:
    """Read "wL" as w·L, "kN-m" as kN·m and "kN per m" as kN/m."""
    result: list[Token] = []
    for position, token in enumerate(tokens):
        if not isinstance(token, str) or declares(token) or token in FUNCTIONS:
            result.append(token)
        elif token in ("atan", "arctan"):
            result.append(ARCTANGENT)
        elif token.lower() in _FUNCTIONS_ELSEWHERE and not _pieces(token, declares):
            result.append(_FUNCTIONS_ELSEWHERE[token.lower()])
        elif token == "-":
            result.append(JOINED if _joins_units(tokens, position, declares) else token)
        elif token in ("X", "per"):
            result.append("x" if token == "X" else "/")
        elif (pieces := _pieces(token, declares)) and (literally or not _is_meant_as_unit(tokens, position, declares)):
            for piece in pieces[:-1]:
                result += [piece, JOINED]
            result.append(pieces[-1])
        else:
            result.append(token)
    return result


def follows_a_number(tokens: Sequence[Token], position: int) -> bool:
    """Whether a word stands where a unit does: after a number, or after another word that does."""
    while position > 0:
        before = tokens[position - 1]
        if isinstance(before, Fraction) or before == ")":
            return True
        if before in ("*", "/", JOINED):
            position -= 1
            if position == 0 or isinstance(tokens[position - 1], Fraction):
                return before == "/"  # as in 1.2e-5/C, but not 2*T
        elif is_word(before):
            position -= 1
        else:
            return False
    return False


def is_word(token: Token) -> bool:
    return isinstance(token, str) and (token[0].isalpha() or token[0] in "°_") and token not in FUNCTIONS


def _pieces(word: str, declares: Callable[[str], bool]) -> list[str]:
    """The declared names that spell the word, or none."""
    pieces = []
    if word in _NEVER_SPLIT or len(word) >= _LONGEST_SPLIT:
        return []
    while word:
        ends = [end for end in range(len(word), 0, -1) if word[:end] == "x" or declares(word[:end])]
        if not ends:
            break
        pieces.append(word[: ends[0]])
        word = word[ends[0] :]
    return [] if word else pieces


def _is_meant_as_unit(tokens: Sequence[Token], position: int, declares: Callable[[str], bool]) -> bool:
    """Pa is P·a in "3Pa", but the pascal after a number too large for a factor, or among other units."""
    word = tokens[position]
    if word not in spellings() or not follows_a_number(tokens, position):
        return False
    earlier = tokens[:position]
    is_large = any(isinstance(token, Fraction) and token >= 1000 for token in earlier)
    has_power_of_ten = any(token == 10 and after == "^" for token, after in pairwise(earlier))
    others = [token for token in tokens if isinstance(token, str) and token in spellings() and token != word]
    return is_large or has_power_of_ten or any(not (declares(other) or _pieces(other, declares)) for other in others)


def _joins_units(tokens: Sequence[Token], position: int, declares: Callable[[str], bool]) -> bool:
    """Whether a dash stands between a unit of force and one of length, in either order."""
    if not 0 < position < len(tokens) - 1:
        return False
    words = [str(token) for token in (tokens[position - 1], tokens[position + 1]) if is_word(token)]
    if len(words) < 2 or all(map(declares, words)):
        return False
    if any(declares(word) and word not in ("N", "k", "m") for word in words):
        return False
    is_force = [any(unit.dimension == FORCE for unit in lookalikes(word)) for word in words]
    is_length = [any(unit.dimension.length > 0 == unit.dimension.force for unit in lookalikes(word)) for word in words]
    return (is_force[0] and is_length[1]) or (is_length[0] and is_force[1])
