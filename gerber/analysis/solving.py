"""From a checked beam to its record."""

import logging
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from gerber.algebra.numbers import as_letters, is_plain
from gerber.analysis import usual_method
from gerber.analysis.axial import solve_axial
from gerber.analysis.decomposition import Decomposition, decompose
from gerber.analysis.inclined import require_stiffness_to_sway, swayed
from gerber.analysis.mechanism import require_stable
from gerber.analysis.record import Analysis
from gerber.analysis.rounding import in_floats, is_delicate
from gerber.analysis.stability import bending_degree
from gerber.analysis.stages import Forces
from gerber.collector import collector_paused
from gerber.errors import stiffness_missing
from gerber.messages import listed, sentence
from gerber.model.quantity import Quantity
from gerber.model.structure import Structure

_MOST_LETTERS = 5


class Solver(NamedTuple):
    """`solve` takes the decomposition, and the redundants that the user chose, if any."""

    solve: Callable[[Decomposition, Sequence[Quantity]], Forces[Any]]
    suits_uneven_spans: bool = False  # whether floats stay accurate on rigid supports, however close


USUAL_SOLVER = Solver(usual_method.solve, suits_uneven_spans=True)


def analyse(
    structure: Structure,
    *,
    exact: bool = True,
    solver: Solver = USUAL_SOLVER,
    second_solver: Solver | None = None,
    redundants: Sequence[Quantity] = (),
    combination: str | None = None,
) -> Analysis:
    """Raises MechanismError if the beam can move, and GerberError if it lacks an EI that it needs."""
    require_stable(structure)
    _warn_if_huge(structure)
    require_stiffness(structure)
    with collector_paused():
        is_safe = solver.suits_uneven_spans and (second_solver or solver).suits_uneven_spans
        round_afterwards = not exact and is_delicate(structure, rigid_supports_are_safe=is_safe)
        structure = structure if exact or round_afterwards else structure.in_floats()
        decomposition = decompose(swayed(loaded_only(structure)))
        forces = solver.solve(decomposition, redundants)
        axial = solve_axial(forces)
        compared = second_solver.solve(decomposition, redundants) if second_solver else None
        if round_afterwards:
            structure, forces, axial, compared = in_floats((structure, forces, axial, compared))
        return Analysis(structure, forces, axial, compared, combination)


def loaded_only(structure: Structure) -> Structure:
    """Without EI the movements cannot be added to EI·w. They cause no force then, and are kept apart."""
    return structure.unmoved() if not structure.stiffness and structure.has_movements else structure


def require_stiffness(structure: Structure) -> None:
    """Ask for EI where the forces depend on it."""
    require_stiffness_to_sway(structure)
    if structure.stiffness or not structure.has_movements or not bending_degree(structure):
        return
    rigid = usual_method.solve(decompose(structure.unmoved())).M
    trials = (structure.with_EI(EI) for EI in (1, 7))
    if all(rigid == usual_method.solve(decompose(trial)).M for trial in trials):
        return
    supports = structure.supports.values()
    causes = {
        sentence("settlement"): any(support.settlement for support in supports),
        sentence("imposed rotation"): any(support.rotation for support in supports),
        sentence("springs"): any(support.is_elastic for support in supports),
        sentence("temperature"): bool(structure.curvatures),
    }
    present = listed(cause for cause, found in causes.items() if found)
    reason = sentence("The beam is indeterminate, so with {causes} its forces depend on EI", causes=present)
    raise stiffness_missing(reason, structure.EI_name)


def _warn_if_huge(structure: Structure) -> None:
    if not structure.alphabet or bending_degree(structure) < _MOST_LETTERS - 2:
        return
    sizes = {*structure.gaps, *(structure.stiffness or structure.multiples or ())}
    letters = {name for size in sizes if not is_plain(size) for name in as_letters(size).letters}
    if len(letters) > _MOST_LETTERS:
        logging.getLogger("gerber").warning(
            sentence(
                "with {count} letters for lengths and stiffnesses the answer is huge, and each further span makes it "
                "several times longer and slower. Use one letter for equal spans, or give the letters values and "
                "take them out of symbols",
                count=len(letters),
            )
        )
