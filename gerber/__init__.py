"""A tutor for multispan beams: exact worked solutions, figures, marking and exercises."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from gerber.beam import Beam, read
from gerber.errors import GerberError, MechanismError
from gerber.model.elements import Couple, Distributed, Force, Stiffness, Support, Temperature, Train
from gerber.solution import Solution
from gerber.solving import solve

if TYPE_CHECKING:
    from gerber.drawing import draw_beam, draw_diagrams, draw_free_body, draw_scheme
    from gerber.studies.approximation import approximate
    from gerber.studies.design import find
    from gerber.studies.envelopes import envelope
    from gerber.studies.influence_lines import influence
    from gerber.tutor.exercises import generate
    from gerber.tutor.marking import check

__version__ = "0.1.0"

__all__ = [
    "Beam",
    "Couple",
    "Distributed",
    "Force",
    "GerberError",
    "MechanismError",
    "Solution",
    "Stiffness",
    "Support",
    "Temperature",
    "Train",
    "approximate",
    "check",
    "draw_beam",
    "draw_diagrams",
    "draw_free_body",
    "draw_scheme",
    "envelope",
    "find",
    "generate",
    "influence",
    "read",
    "solve",
]

# Loaded on first use, so that solving a beam never waits for matplotlib or SymPy.
_LAZY = {
    "approximate": "studies.approximation",
    "check": "tutor.marking",
    "envelope": "studies.envelopes",
    "find": "studies.design",
    "generate": "tutor.exercises",
    "influence": "studies.influence_lines",
} | {name: "drawing" for name in __all__ if name.startswith("draw_")}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _LAZY:
            raise AttributeError(f"module 'gerber' has no attribute {name!r}")
        return getattr(import_module(f"gerber.{_LAZY[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
