"""How each method is told."""

from collections.abc import Callable
from typing import Any

from gerber.analysis.record import Analysis
from gerber.analysis.stages import Forces
from gerber.document.blocks import Section
from gerber.explain.methods.force import force_sections
from gerber.explain.methods.moment_distribution import moment_distribution_sections
from gerber.explain.methods.slope_deflection import slope_deflection_sections
from gerber.explain.methods.three_moment import three_moment_sections
from gerber.model.methods import FORCE, MOMENT_DISTRIBUTION, SLOPE_DEFLECTION, THREE_MOMENT
from gerber.notation.notation import Notation

SECTIONS_OF: dict[str, Callable[[Notation, Analysis, Forces[Any]], list[Section]]] = {
    THREE_MOMENT: three_moment_sections,
    FORCE: force_sections,
    SLOPE_DEFLECTION: slope_deflection_sections,
    MOMENT_DISTRIBUTION: moment_distribution_sections,
}
