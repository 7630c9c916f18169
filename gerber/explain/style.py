"""The choices in how a result is told."""

from dataclasses import dataclass, fields

from gerber.api.results import Options
from gerber.errors import GerberError
from gerber.model.structure import Structure
from gerber.notation.notation import Notation
from gerber.notation.values import Precision
from gerber.reading.fields import unknown

MOST_DIGITS = 15
CHOICES = {
    "load_terms": ("rotation", "area", "table"),
    "moment_side": ("tension", "compression"),
    "paper": ("a4", "letter"),
}


@dataclass(frozen=True)
class Style:
    digits: int = 5
    brief: bool = False
    deflections: bool = False
    load_terms: str = "rotation"
    moment_side: str = "tension"
    reveal: bool = False
    paper: str = "a4"
    exact: bool = False

    def __post_init__(self) -> None:
        if not isinstance(self.digits, int) or not 1 <= self.digits <= MOST_DIGITS:
            raise GerberError(f"digits must be a whole number from 1 to {MOST_DIGITS}")
        for option, choices in CHOICES.items():
            if getattr(self, option) not in choices:
                raise GerberError(unknown(option, getattr(self, option), choices))

    def notation(self, structure: Structure) -> Notation:
        return Notation(structure, Precision(self.digits, self.exact))


def style_from(options: Options) -> Style:
    known = [field.name for field in fields(Style)]
    for option in options:
        if option not in known:
            raise GerberError(unknown("option", option, known))
    return Style(**options)
