"""Inclined rollers and links. Each holds the beam along one line, and the beam is rigid along its axis.

While a pin or clamp keeps the beam from moving sideways, an inclined support holds it up like any other. With none,
the beam sways by some u, and each inclined support lets it sink by u·lean. ΣX = 0 then fixes u.
"""

from dataclasses import replace
from typing import NamedTuple

from gerber.algebra.numbers import Number, known_sign, sine, total
from gerber.analysis import usual_method
from gerber.analysis.actions import actions_at, loads_between, offsets_of
from gerber.analysis.decomposition import decompose
from gerber.analysis.mechanism import sliding_away
from gerber.analysis.stages import Forces
from gerber.errors import GerberError, stiffness_missing
from gerber.messages import sentence
from gerber.model.structure import Structure


def swayed(structure: Structure) -> Structure:
    """The beam with what its sway lets each support sink. Raises MechanismError if nothing resists the sway."""
    if not structure.sways:
        return structure
    in_place = {point: support._replace(settlement=0, rotation=0) for point, support in structure.supports.items()}
    resistance = _push(_moved(replace(structure, supports=in_place, loads=()), structure.one))
    if not resistance:
        raise sliding_away(structure, is_pushed=True)
    return _moved(structure, -_push(structure) / resistance)


def require_stiffness_to_sway(structure: Structure) -> None:
    if structure.sways and structure.has_movements and not structure.stiffness:
        raise stiffness_missing(
            sentence("How far the beam sways on its inclined supports depends on EI"), structure.EI_name
        )


def require_no_sway(structure: Structure) -> None:
    if structure.sways:
        raise GerberError(
            sentence(
                "only inclined supports hold this beam sideways. Influence lines, moving loads and assumed hinges "
                "need a pin or a clamp that does"
            )
        )


def _moved(structure: Structure, sway: Number) -> Structure:
    supports = {
        point: support._replace(settlement=support.settlement + sway * support.lean)
        for point, support in structure.supports.items()
    }
    return replace(structure, supports=supports)


def _push(structure: Structure) -> Number:
    """ΣX, if the beam is kept from swaying further."""
    forces = usual_method.solve(decompose(structure))
    loads = loads_between(structure, 0, offsets_of(structure, 0, structure.last), axial=True)
    loads += [load for end in (0, structure.last) for load in actions_at(structure, end, structure.zero, axial=True)]
    reactions = [forces.value("V", point) * structure.supports[point].lean for point in structure.leaning]
    return total([*reactions, *(load.value for load in loads)], structure.zero)


def sway_of(structure: Structure, forces: Forces[object]) -> Number:
    """To the right. It is EI·u where EI is absent."""
    given, moved = (own.supports[structure.leaning[0]] for own in (structure, forces.structure))
    return (moved.settlement - given.settlement) / given.lean


class AlongItsLine(NamedTuple):
    """The one reaction of a support with an angle. For a link it is the tension."""

    point: int
    is_link: bool
    value: Number

    @property
    def is_compression(self) -> bool:
        """True only of a link that is known to push, whatever the letters are."""
        return self.is_link and known_sign(self.value) == -1


def along_its_line(structure: Structure, point: int, H: Number, V: Number) -> AlongItsLine:
    support = structure.supports[point]
    assert support.angle is not None
    is_link, rise = support.type == "link", sine(support.angle)
    if not rise:
        return AlongItsLine(point, is_link, -H if support.angle % 360 else H)
    return AlongItsLine(point, is_link, V / (float(rise) if isinstance(V, float) else rise))
