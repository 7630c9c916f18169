"""How a class writes things down. A course changes documents and figures, and never a number."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Course:
    """`symbols` gives the course's own letter for any of ours, such as {"Q": "T"}."""

    digits: int = 5
    exact: bool = False  # no fraction is too long to print
    numbers: str = "auto"  # or "fractions" or "decimals"; see numbers.py
    load_terms: str = "rotation"
    moment_side: str = "tension"
    symbols: Mapping[str, str] = field(default_factory=dict)
