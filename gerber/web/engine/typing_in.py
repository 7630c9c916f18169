"""A text typed into a field, as the value that the beam keeps."""

import re
from contextlib import AbstractContextManager
from typing import Any

from gerber.messages import sentence
from gerber.reading.expressions.dimensions import Dimension
from gerber.reading.expressions.tokens import BadValue
from gerber.reading.expressions.units import without_pint_for
from gerber.web.engine.letters import declare, new_letters, with_units_in_full, words_in
from gerber.web.engine.models import letters_of
from gerber.web.engine.requests import Request

_SIGNS = str.maketrans("−–", "--")
_AMBIGUOUS = re.compile(r"-?[1-9]\d{0,2},\d{3}")  # the reader asks what the comma of 1,500 marks


def may_declare(request: Request) -> bool:
    """False for a text that may be half typed, which must not set off the download of SymPy or Pint."""
    return bool(request.fields.get("mayDeclare", True))


def sparing_pint(request: Request, text: str) -> AbstractContextManager[None]:
    """Around the reading of the text."""
    return without_pint_for(() if may_declare(request) else words_in(text))


def as_value(text: str) -> Any:
    """A number if the text is one, with either decimal mark."""
    signed = text.translate(_SIGNS)
    if re.fullmatch(r"-?[0-9]{1,15}", signed):
        return int(signed)
    if re.fullmatch(r"-?[0-9]{1,9}[.,][0-9]{1,6}", signed) and not _AMBIGUOUS.fullmatch(signed):
        return float(signed.replace(",", "."))
    return text


def taken_in(mapping: dict[str, Any], text: str, dimension: Dimension, may_add_letters: bool) -> Any:
    """The value of a quantity. The mapping gets the letters that are new in it. Raises BadValue."""
    letters = letters_of(mapping)
    new = new_letters(text, dimension, letters)
    if new and not may_add_letters:
        raise BadValue(sentence("expected a number, found {typed}", typed=f'"{text}"'))
    declare(mapping, new)
    return as_value(with_units_in_full(text, dimension, letters))
