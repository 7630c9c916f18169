"""Every influence line that an envelope needs, from a few solutions under a unit load.

Between two supports, releases or steps in EI a line is a cubic, or straight if the beam is determinate. A unit force
at each end of such a stretch gives the ordinates of all the lines there, and a unit couple gives their slopes.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from gerber.algebra import polynomial as poly
from gerber.algebra.numbers import Number, difference
from gerber.algebra.piecewise import Piece, Side
from gerber.analysis.actions import Name
from gerber.analysis.solving import loaded_only, require_stiffness
from gerber.analysis.stability import bending_degree
from gerber.messages import sentence
from gerber.model.loads import PointLoad
from gerber.model.structure import Structure
from gerber.progress import tracked
from gerber.studies.loadings import Results, in_place, solved


class Lines(NamedTuple):
    """Of M and Q at the start of each stretch, and of each reaction."""

    moments: Sequence[Sequence[Piece]]
    shears: Sequence[Sequence[Piece]]
    reactions: Mapping[Name, Sequence[Piece]]


class _Stretch(NamedTuple):
    """The results under a unit force, and under a unit couple, at its two ends. Straight lines need no couples."""

    first: int
    blank: Piece  # of a line that is zero here
    under_forces: Sequence[Results]
    under_couples: Sequence[Results]

    def piece(self, ordinates: Sequence[Number], slopes: Sequence[Number]) -> Piece:
        """The piece of a line that has these at the two ends."""
        if not any(ordinates) and not any(slopes):
            return self.blank
        return self.blank._replace(terms=poly.from_ends(self.blank.length, ordinates, slopes))


def is_curved(structure: Structure) -> bool:
    """Whether its influence lines are. On inclined supports alone, one reaction more is still determinate."""
    return bending_degree(structure) > (1 if structure.sways else 0)


def lines_of(structure: Structure, exact: bool) -> Lines:
    """The structure is in fractions. Unless `exact`, it is solved in floats."""
    unloaded = in_place(replace(structure, loads=()))
    if not exact:
        unloaded = unloaded.in_floats()
    stretches = _stretches(unloaded, _nodes(structure), is_curved(structure))
    names = [Name(letter, point) for point, support in structure.supports.items() for letter in support.held]
    return Lines(
        moments=[_of_section(stretches, "M", own.first, unloaded.zero) for own in stretches],
        shears=[_of_section(stretches, "Q", own.first, unloaded.zero) for own in stretches],
        reactions={name: _of_reaction(stretches, name, unloaded.zero) for name in names},
    )


def _nodes(structure: Structure) -> list[int]:
    """The points at which a line may break."""
    nodes = {0, *structure.supports, *structure.releases, structure.last}
    if is_curved(structure):
        nodes |= {gap for gap in range(1, structure.last) if structure.typed_EI(gap) != structure.typed_EI(gap - 1)}
    return sorted(nodes)


def _stretches(unloaded: Structure, nodes: Sequence[int], with_couples: bool) -> list[_Stretch]:
    known: dict[PointLoad, Results] = {}  # neighbours share a node

    def under(load: PointLoad) -> Results:
        if load not in known:
            loaded = replace(unloaded, loads=(load,))
            require_stiffness(loaded)
            known[load] = solved(loaded_only(loaded))
        return known[load]

    stretches = []
    for first, last in tracked(list(pairwise(nodes)), sentence("moving a unit load along")):
        forces = [under(_unit_force(unloaded, first, "right")), under(_unit_force(unloaded, last, "left"))]
        couples = []
        if with_couples:
            couples = [under(_unit_couple(unloaded, first, "right")), under(_unit_couple(unloaded, last, "left"))]
        start, end = unloaded.x[first], unloaded.x[last]
        stretches.append(_Stretch(first, Piece(start, end, end - start, ()), forces, couples))
    return stretches


def _unit_force(structure: Structure, point: int, side: Side) -> PointLoad:
    """Its side matters only at a slider."""
    is_slider = structure.releases.get(point) == "slider"
    return PointLoad(1, point, down=structure.one, side=side if is_slider else None)


def _unit_couple(structure: Structure, point: int, side: Side) -> PointLoad:
    """Clockwise, as a downward force adds by moving to the right. Its side matters only at a hinge."""
    is_hinge = structure.releases.get(point) == "hinge"
    return PointLoad(1, point, ccw=-structure.one, side=side if is_hinge else None)


def _of_section(stretches: Sequence[_Stretch], letter: str, point: int, zero: Number) -> list[Piece]:
    """The line of M or Q just right of the point."""

    def read(results: Results) -> Number:
        terms = results.diagrams[letter][point]
        return terms[0] if terms else zero

    pieces = []
    for stretch in stretches:
        ordinates = list(map(read, stretch.under_forces))
        slopes = list(map(read, stretch.under_couples))
        # A load on the point itself is left of the section. The line needs it on the right, without its own term.
        if stretch.first == point and letter == "Q":
            ordinates[0] = difference(ordinates[0], -1)
        elif stretch.first == point and slopes:
            slopes[0] = difference(slopes[0], 1)
        pieces.append(stretch.piece(ordinates, slopes))
    return pieces


def _of_reaction(stretches: Sequence[_Stretch], name: Name, zero: Number) -> list[Piece]:
    pieces = []
    for stretch in stretches:
        ordinates = [results.reactions.get(name, zero) for results in stretch.under_forces]
        slopes = [results.reactions.get(name, zero) for results in stretch.under_couples]
        pieces.append(stretch.piece(ordinates, slopes))
    return pieces
