"""The methods by which a beam can be practised."""

from gerber.analysis.methods.end_moments.members import Members, cut_into_members
from gerber.analysis.methods.end_moments.moment_distribution import sharing_of
from gerber.analysis.record import Analysis
from gerber.model.course import Course
from gerber.model.methods import MOMENT_DISTRIBUTION, PRACTISED_METHODS, SLOPE_DEFLECTION, THREE_MOMENT
from gerber.tutor.questions.exercise import is_asked_by_members


def methods_that_differ(analysis: Analysis, course: Course) -> list[str]:
    """Each has questions or hints of its own. There are none if all are alike. The analysis is by three moments."""
    stages = [
        solved.stage for solved in analysis.forces.steps if solved.stretch and is_asked_by_members(solved.stretch)
    ]
    if not stages:
        return []
    if any(_shows_distribution(cut_into_members(analysis.decomposition, stage, analysis.values)) for stage in stages):
        return list(PRACTISED_METHODS)
    if course.method == MOMENT_DISTRIBUTION:
        return [THREE_MOMENT, MOMENT_DISTRIBUTION]
    return [THREE_MOMENT, SLOPE_DEFLECTION]


def _shows_distribution(cut: Members) -> bool:
    """It has factors to ask for, or else a table in its hints. Members that sway are hinted at by slope-deflection."""
    return bool(sharing_of(cut).stiffnesses) or not cut.translations
