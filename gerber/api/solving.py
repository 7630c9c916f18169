"""From a Beam to its Solution: the checks on what was asked, and the choice of method."""

from collections.abc import Iterable

from gerber.analysis.solving import analyse
from gerber.analysis.stability import bending_degree
from gerber.api.beam import Beam, as_read, beam_in_numbers
from gerber.api.solution import Solution
from gerber.collector import collector_paused
from gerber.errors import GerberError
from gerber.explain.methods.table import BOTH, METHODS, USUAL, WITH_REDUNDANTS
from gerber.messages import sentence
from gerber.reading.beam_file import ReadBeam
from gerber.reading.fields import items, unknown
from gerber.reading.quantities import read_quantity, with_combination


def method_names() -> list[str]:
    return [*METHODS, BOTH]


def solve(
    beam: Beam,
    *,
    exact: bool = True,
    method: str = "three-moment",
    redundants: Iterable[str] | str = (),
    combination: str | None = None,
) -> Solution:
    """Solve a beam.

    Args:
        beam: The beam.
        exact: Fractions if true, and else floats, which are faster on a long beam.
        method: For what statics cannot solve: "three-moment", "force", or "both" to compare the two.
        redundants: Such as "V_B" or "M@B". They choose the force method, and steer it.
        combination: The name of a load combination. Otherwise all loads act at factor 1.

    Raises:
        MechanismError: If the beam can move.
        GerberError: If the request does not fit the beam.

    Example:
        >>> import gerber
        >>> solve(gerber.read("examples/two_spans.toml"), redundants="V_B").reactions["B"].V
        Fraction(315, 2)
    """
    if method not in method_names():
        raise GerberError(unknown("method", method, method_names()))
    read = to_compute(beam, exact)
    structure, combination = with_combination(read.structure, combination)
    asked = [read_quantity(text, structure, read.scope) for text in items(redundants)]
    if asked:
        structure = structure.with_points(quantity.x for quantity in asked)
        method = BOTH if method == BOTH else WITH_REDUNDANTS
    elif method != USUAL and not bending_degree(structure):
        method = USUAL  # statics solves it all
    with collector_paused():
        analysis = analyse(
            structure,
            exact=exact,
            solver=METHODS[USUAL if method == BOTH else method].solver,
            second_solver=METHODS[WITH_REDUNDANTS].solver if method == BOTH else None,
            redundants=asked,
            combination=combination,
        )
        return Solution(beam, analysis)


def to_compute(beam: Beam, exact: bool) -> ReadBeam:
    return as_read(beam if exact else beam_in_numbers(beam, sentence("computing in floats needs numbers")))
