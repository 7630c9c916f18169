"""Approximate analysis: assumed points of inflection become hinges."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from gerber.algebra.numbers import Number, Undecided, sign
from gerber.algebra.piecewise import Piecewise
from gerber.analysis.inclined import require_no_sway
from gerber.analysis.record import Analysis
from gerber.analysis.solving import analyse
from gerber.analysis.stability import bending_degree, loose_parts
from gerber.errors import GerberError, MechanismError
from gerber.messages import listed, plural, sentence
from gerber.model.structure import Release, Structure
from gerber.studies.loadings import spans_of


class Approximated(NamedTuple):
    approximate: Analysis
    exact: Analysis
    assumed: Sequence[int]  # the points that became hinges


class Deviation(NamedTuple):
    """Of a reaction or the moment at the point `first`, or of the largest moment from there to `last`."""

    kind: Literal["reaction", "moment", "largest"]
    letter: str
    first: int
    last: int
    approximate: Number
    exact: Number

    @property
    def error(self) -> Number:
        """Approximate minus exact."""
        return self.approximate - self.exact

    @property
    def percent(self) -> Number | None:
        """The error as a share of the exact value, or None if that is zero."""
        return self.error / self.exact * 100 if self.exact else None


def with_assumed_hinges(
    structure: Structure, places: Sequence[Number], exact: bool, combination: str | None
) -> Approximated:
    """Raises GerberError unless the hinges leave the beam stable and determinate."""
    structure = structure.with_points(places)
    true = analyse(structure, exact=exact, combination=combination)
    points = sorted({structure.point_at(x) for x in places})
    require_no_sway(structure)
    for point in points:
        _require_room(structure, point)
    needed = bending_degree(structure)
    if not needed:
        raise GerberError(
            sentence("the beam is determinate already, so statics solves it exactly with no assumed hinges")
        )
    releases: dict[int, Release] = {**structure.releases, **dict.fromkeys(points, "hinge")}
    hinged = replace(structure, releases=dict(sorted(releases.items())))
    if loose := [hinged.stretch_name(*ends) for ends in loose_parts(hinged)]:
        cause = plural(
            "the assumed hinges make a mechanism: part {parts} can move.",
            "the assumed hinges make a mechanism: parts {parts} can move.",
            len(loose),
            parts=listed(loose),
        )
        advice = plural(
            "The beam needs {count} hinge, spread so that every part is held",
            "The beam needs {count} hinges, spread so that every part is held",
            needed,
        )
        raise MechanismError(f"{cause} {advice}", loose)
    if len(points) < needed:
        raise GerberError(
            plural(
                "statics needs {count} assumed hinge for this beam, not {given}",
                "statics needs {count} assumed hinges for this beam, not {given}",
                needed,
                given=len(points),
            )
        )
    return Approximated(analyse(hinged, exact=exact, combination=combination), true, points)


def _require_room(structure: Structure, point: int) -> None:
    support, name = structure.supports.get(point), structure.names[point]
    if point in (0, structure.last):
        cause = sentence("no hinge can be assumed at {point}: it is an end of the beam", point=name)
    elif point in structure.releases:
        cause = sentence("no hinge can be assumed at {point}: it is a release already", point=name)
    elif support and support.holds_M:
        cause = sentence("no hinge can be assumed at {point}: it has a support that holds M", point=name)
    elif support and not support.transverse:
        cause = sentence("no hinge can be assumed at {point}: it has a support that holds only H", point=name)
    elif any(load.ccw for load in structure.point_loads.get(point, ())):
        cause = sentence("no hinge can be assumed at {point}: it carries a couple, so M jumps there", point=name)
    else:
        return
    raise GerberError(sentence("{cause}. Move it to one side", cause=cause))


def deviations(study: Approximated) -> list[Deviation]:
    structure, both = study.approximate.structure, (study.approximate, study.exact)
    rows = [
        Deviation("reaction", letter, point, point, *(analysis.value(letter, point) for analysis in both))
        for point, support in structure.supports.items()
        for letter in support.transverse
    ]
    for point in structure.supports:
        moments = [analysis.sides("M", point)["right" if point < structure.last else "left"] for analysis in both]
        if any(moments):
            rows.append(Deviation("moment", "M", point, point, *moments))
    for first, last in spans_of(structure):
        one, other = (Piecewise(analysis.function("M").pieces[first:last]).extremes.max for analysis in both)
        try:
            if one and other and (sign(one.value) > 0 or sign(other.value) > 0):
                rows.append(Deviation("largest", "M", first, last, one.value, other.value))
        except Undecided:
            continue
    return rows
