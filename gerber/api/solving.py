"""From a Beam to its Solution: the checks on what was asked, and the choice of method."""

import logging
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Literal, TypeAlias

from gerber.algebra.numbers import is_plain
from gerber.analysis.decomposition import Decomposition
from gerber.analysis.mechanism import moving, require_stable
from gerber.analysis.methods.force.method import ForceMethod
from gerber.analysis.methods.force.redundants import Redundant, completed, released
from gerber.analysis.rounding import in_floats, is_delicate
from gerber.analysis.stability import bending_degree, loose_parts
from gerber.analysis.stages import Bending, Forces
from gerber.api.beam import Beam, structure_of
from gerber.api.solution import Solution
from gerber.collector import collector_paused
from gerber.errors import GerberError, counted, listed, stiffness_missing
from gerber.messages import sentence
from gerber.model.quantity import Quantity
from gerber.model.structure import Structure
from gerber.model.summing import with_loads_summed
from gerber.reading.fields import items, match_name, unknown
from gerber.reading.quantities import read_quantity

Method: TypeAlias = Literal["three-moment", "force", "both"]
METHODS = ("three-moment", "force", "both")
_MOST_LETTERS = 5


def solve(
    beam: Beam,
    *,
    exact: bool = True,
    method: Method = "three-moment",
    redundants: Iterable[str] | str = (),
    combination: str | None = None,
) -> Solution:
    """Solve a beam, in fractions or, with `exact=False`, in floats.

    `method` is for what statics cannot solve; `redundants` such as "V_B" or "M@B" steer the force method.
    Raises MechanismError if the beam can move, and GerberError if the request does not fit it.
    """
    if method not in METHODS:
        raise GerberError(unknown("method", method, METHODS))
    structure, combination = under(beam if exact else in_numbers(beam, "computing in floats"), combination)
    asked = [read_quantity(text, structure) for text in items(redundants)]
    if asked:
        structure = structure.with_points(quantity.x for quantity in asked)
        method = "force" if method == "three-moment" else method
    require_stable(structure)
    _warn_if_huge(structure)
    require_stiffness(structure)
    chosen = _redundants(structure, asked) if method != "three-moment" else []
    with collector_paused():
        round_afterwards = not exact and is_delicate(structure, rigid_supports_are_safe=not chosen)
        structure = structure if exact or round_afterwards else structure.in_floats()
        cut = Decomposition(loaded_only(structure))
        forces: Forces = ForceMethod(cut, chosen) if chosen and method == "force" else Bending(cut)
        second = ForceMethod(cut, chosen) if chosen and method == "both" else None
        if round_afterwards:
            structure, forces, second = in_floats((structure, forces, second))
        return Solution(beam, structure, forces, second, combination)


def _warn_if_huge(structure: Structure) -> None:
    if not structure.alphabet or bending_degree(structure) < _MOST_LETTERS - 2:
        return
    sizes = {*structure.gaps, *(structure.stiffness or ())}
    letters = {name for size in sizes if not is_plain(size) for name in size.letters}
    if len(letters) > _MOST_LETTERS:
        logging.getLogger("gerber").warning(
            sentence(
                "with {count} letters for lengths and stiffnesses the answer is huge, and each further span makes it "
                "several times longer and slower. Use one letter for equal spans, or give the letters values with "
                "--set and pass --float",
                count=len(letters),
            )
        )


def solve_structure(beam: Beam, structure: Structure, combination: str | None = None, exact: bool = True) -> Solution:
    """Solve a variant of the beam that the program made itself."""
    require_stable(structure)
    require_stiffness(structure)
    round_afterwards = not exact and is_delicate(structure, rigid_supports_are_safe=True)
    structure = structure if exact or round_afterwards else structure.in_floats()
    forces = Bending(Decomposition(loaded_only(structure)))
    if round_afterwards:
        structure, forces = in_floats((structure, forces))
    return Solution(beam, structure, forces, None, combination)


def with_given_values(solution: Solution) -> Solution | None:
    """The same solution with its letters replaced by their given values, if any has one."""
    alphabet = solution._structure.alphabet
    if not (alphabet and alphabet.given):
        return None
    return solve(solution.beam.in_numbers(), combination=solution.combination)


def loaded_only(structure: Structure) -> Structure:
    """Without EI the movements cannot be added to EI·w. They cause no force then, and are kept apart."""
    return structure.unmoved() if not structure.stiffness and structure.has_movements else structure


def in_numbers(beam: Beam, purpose: str) -> Beam:
    if not structure_of(beam).alphabet:
        return beam
    beam = beam.in_numbers()
    if alphabet := structure_of(beam).alphabet:
        raise GerberError(f"{purpose} needs numbers. Give {listed(alphabet.names)} a value under given, or with --set")
    return beam


def under(beam: Beam, typed: str | None) -> tuple[Structure, str | None]:
    """The beam with the loads of that combination, and the combination's name as the beam spells it."""
    structure = structure_of(beam)
    if typed is None:
        return with_loads_summed(structure), None
    if not structure.combinations:
        raise GerberError("the beam has no combinations. Add some, as in combinations = { ULS = { dead = 1.35 } }")
    if (name := match_name(str(typed).strip(), structure.combinations)) is None:
        raise GerberError(unknown("combination", typed, structure.combinations))
    return with_loads_summed(structure.combined(structure.combinations[name])), name


def require_stiffness(structure: Structure) -> None:
    """Ask for EI where the forces depend on it."""
    if structure.stiffness or not structure.has_movements or not bending_degree(structure):
        return
    rigid = Bending(Decomposition(structure.unmoved())).M
    for trial in (1, 7):
        if rigid != Bending(Decomposition(replace(structure, stiffness=(structure.one * trial,) * structure.last))).M:
            supports = structure.supports.values()
            causes = {
                "settlement": any(support.settlement for support in supports),
                "imposed rotation": any(support.rotation for support in supports),
                "springs": any(support.k or support.k_rot for support in supports),
                "temperature": bool(structure.curvatures),
            }
            present = listed(cause for cause, found in causes.items() if found)
            raise stiffness_missing(f"The beam is indeterminate, so with {present} its forces depend on EI")


def _redundants(structure: Structure, asked: Sequence[Quantity]) -> list[Redundant]:
    degree = bending_degree(structure)
    chosen = [_redundant(structure, quantity) for quantity in asked]
    names = listed(map(str, asked))
    if len(set(chosen)) < len(chosen):
        raise GerberError(f"a redundant is named twice among {names}")
    if loose := loose_parts(base := released(structure, chosen)):
        reason = moving([base.stretch_name(*ends) for ends in loose])
        advice = f"The beam needs {counted(degree, 'redundant')}" if degree else "The beam is determinate"
        if degree:
            example = [_label(structure, redundant) for redundant in completed(structure, [])]
            advice += f", such as {listed(example)}"
        raise GerberError(f"releasing {names} leaves a mechanism: {reason}. {advice}")
    return completed(structure, chosen)


def _label(structure: Structure, redundant: Redundant) -> str:
    return f"{redundant.letter}{'@' if redundant.inner else '_'}{structure.names[redundant.point]}"


def _redundant(structure: Structure, quantity: Quantity) -> Redundant:
    point = structure.x.index(quantity.x)
    support, name = structure.supports.get(point), structure.names[point]
    if not quantity.at_section and quantity.letter != "H" and getattr(support, f"holds_{quantity.letter}", False):
        return Redundant(quantity.letter, point)
    if not (quantity.at_section and quantity.letter == "M"):
        usual = listed(_label(structure, redundant) for redundant in completed(structure, []))
        raise GerberError(
            f"{quantity} cannot be a redundant. Choose vertical or moment reactions of supports, or bending moments"
            + f", such as {usual}" * bool(usual)
        )
    if support and support.holds_M:
        if point in (0, structure.last):
            return Redundant("M", point)
        raise GerberError(f"{quantity} cannot be a redundant: M jumps at the support. Choose M_{name}")
    if point in structure.releases or point in (0, structure.last):
        raise GerberError(f"{quantity} cannot be a redundant: {name} is a release or an end of the beam already")
    return Redundant("M", point, inner=True)
