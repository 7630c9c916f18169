"""The methods for what statics cannot solve. The command and the Python API list them from here."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from gerber.analysis.methods.end_moments import moment_distribution, slope_deflection
from gerber.analysis.methods.force import method as force
from gerber.analysis.methods.three_moment import method as three_moment
from gerber.analysis.record import Analysis
from gerber.analysis.solving import USUAL_SOLVER, Solver, analyse
from gerber.analysis.stability import indeterminacy_in_bending
from gerber.analysis.stages import Forces
from gerber.document.blocks import Section
from gerber.errors import UnsuitableMethod
from gerber.explain.methods.force import force_sections
from gerber.explain.methods.moment_distribution import moment_distribution_sections
from gerber.explain.methods.slope_deflection import slope_deflection_sections
from gerber.explain.methods.three_moment import three_moment_sections
from gerber.messages import Message
from gerber.model.course import Course
from gerber.model.quantity import Quantity
from gerber.model.structure import Structure
from gerber.notation.notation import Notation


class Method(NamedTuple):
    title: Message
    solver: Solver
    explain: Callable[[Notation, Analysis, Forces[Any]], list[Section]]


METHODS = {
    three_moment.NAME: Method(Message("Three moments"), USUAL_SOLVER, three_moment_sections),
    force.NAME: Method(Message("Force method"), Solver(force.solve), force_sections),
    slope_deflection.NAME: Method(
        Message("Slope-deflection"), Solver(slope_deflection.solve), slope_deflection_sections
    ),
    moment_distribution.NAME: Method(
        Message("Moment distribution"), Solver(moment_distribution.solve), moment_distribution_sections
    ),
}
USUAL, WITH_REDUNDANTS = three_moment.NAME, force.NAME
BOTH = "both"  # these two, side by side


def by_method(
    structure: Structure,
    method: str,
    exact: bool = True,
    redundants: Sequence[Quantity] = (),
    combination: str | None = None,
) -> Analysis:
    """Redundants choose the force method. A beam that statics solves needs none."""
    if redundants:
        structure = structure.with_points(quantity.x for quantity in redundants)
        method = BOTH if method == BOTH else WITH_REDUNDANTS
    elif method != USUAL and indeterminacy_in_bending(structure) <= 0:
        method = USUAL
    return analyse(
        structure,
        exact=exact,
        solver=METHODS[USUAL if method == BOTH else method].solver,
        second_solver=METHODS[WITH_REDUNDANTS].solver if method == BOTH else None,
        redundants=redundants,
        combination=combination,
    )


def by_the_course(structure: Structure, course: Course, exact: bool = True, combination: str | None = None) -> Analysis:
    """For a command that offers no choice of method. Three moments stand in where the course's method cannot."""
    try:
        return by_method(structure, course.method, exact, combination=combination)
    except UnsuitableMethod as error:
        note = Message(
            "The three-moment equation is used in place of the course's method: {reason}.",
            reason=error.reason,
        )
        return by_method(replace(structure, notes=(*structure.notes, note)), USUAL, exact, combination=combination)
