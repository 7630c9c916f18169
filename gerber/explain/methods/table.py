"""How each method is told."""

from typing import Any

from gerber.analysis.record import Analysis
from gerber.analysis.stages import Forces
from gerber.document.blocks import Section
from gerber.explain.statics.stages import statics_sections
from gerber.model.methods import FORCE, MOMENT_DISTRIBUTION, SLOPE_DEFLECTION, STATICS, THREE_MOMENT
from gerber.notation.notation import Notation


def method_sections(notation: Notation, analysis: Analysis, forces: Forces[Any]) -> list[Section]:
    """The steps that found these forces. Each method's telling is loaded here, when a beam first needs it."""
    if forces.method == STATICS:
        return statics_sections(notation, analysis, forces.steps)
    if forces.method == THREE_MOMENT:
        from gerber.explain.methods.three_moment import three_moment_sections

        return three_moment_sections(notation, analysis, forces)
    if forces.method == FORCE:
        from gerber.explain.methods.force import force_sections

        return force_sections(notation, analysis, forces)
    if forces.method == SLOPE_DEFLECTION:
        from gerber.explain.methods.slope_deflection import slope_deflection_sections

        return slope_deflection_sections(notation, analysis, forces)
    if forces.method == MOMENT_DISTRIBUTION:
        from gerber.explain.methods.moment_distribution import moment_distribution_sections

        return moment_distribution_sections(notation, analysis, forces)
    raise KeyError(forces.method)
