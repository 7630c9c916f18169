"""EI along the beam, edited stretch by stretch."""

from collections.abc import Sequence
from copy import deepcopy
from itertools import groupby
from typing import Any

from gerber.messages import sentence
from gerber.reading.beam.beam_file import ReadBeam, resolve
from gerber.reading.beam.own_stiffness import as_multiples
from gerber.reading.beam.stiffness import is_rigid
from gerber.reading.expressions.scope import Scope
from gerber.web.engine.fields import refusal


def points_alone(mapping: dict[str, Any]) -> ReadBeam:
    """The beam with nothing on it, so that a fault elsewhere does not stand in the way."""
    return resolve({key: deepcopy(mapping[key]) for key in ("points", "units", "given", "symbols") if key in mapping})


def fit_stretches(mapping: dict[str, Any]) -> None:
    """Make the stretches cover the beam once, after its points have moved. A new overhang continues its neighbour."""
    stretches = mapping.get("EI")
    if not isinstance(stretches, list) or not all(_is_between_points(own, mapping) for own in stretches):
        return
    names = points_alone(mapping).structure.names
    values = _by_gap(stretches, names)
    known = [value for value in values if value is not None] or [own["value"] for own in stretches]
    if not known:
        del mapping["EI"]
        return
    before = known[0]
    for gap, value in enumerate(values):
        if value is None:
            values[gap] = before
        before = values[gap]
    mapping["EI"] = _merged(values, names)


def _is_between_points(stretch: Any, mapping: dict[str, Any]) -> bool:
    if not isinstance(stretch, dict) or stretch.keys() != {"from", "to", "value"}:
        return False
    return all(isinstance(stretch[end], str) and stretch[end] in mapping["points"] for end in ("from", "to"))


def _by_gap(stiffness: Any, names: Sequence[str]) -> list[Any]:
    """None where there is no value."""
    if not isinstance(stiffness, list):
        return [stiffness] * (len(names) - 1)
    values = [None] * (len(names) - 1)
    for stretch in stiffness:
        first, last = sorted(names.index(stretch[end]) for end in ("from", "to"))
        values[first:last] = [stretch["value"]] * (last - first)
    return values


def _merged(values: Sequence[Any], names: Sequence[str]) -> Any:
    """Equal neighbours make one stretch, and a single stretch is one value."""
    stretches = []
    for value, run in groupby(range(len(values)), values.__getitem__):
        gaps = list(run)
        stretches.append({"from": names[gaps[0]], "to": names[gaps[-1] + 1], "value": value})
    if len(stretches) == 1:
        return values[0]
    return stretches


def set_stretch(mapping: dict[str, Any], ends: Sequence[str], value: Any) -> None:
    """Give EI that value between the two points, and the rest of the beam one that goes with it."""
    bare = points_alone(mapping)
    names, scope = bare.structure.names, bare.scope
    first, last = sorted(names.index(end) for end in ends)
    values = _by_gap(mapping.get("EI"), names)
    rest = [*values[:first], *values[last:]]
    bending = [own for own in dict.fromkeys(rest) if not is_rigid(own, scope)]
    relative = _relative_to([value], scope)

    if bending == [None]:
        default = relative or ("EI" if is_rigid(value, scope) else value)
        values = [default] * len(values)
    elif bending and relative and not _relative_to(bending, scope):
        if len(bending) > 1:
            raise refusal(["stretch"], sentence("the other stretches have different numbers. Give this one a number"))
        mapping["given"] = {**mapping.get("given", {}), relative: bending[0]}
        values = [relative if own == bending[0] else own for own in values]
    elif not relative and not is_rigid(value, scope) and (name := _relative_to(bending, scope)):
        message = sentence(
            "the other stretches are multiples of {name}, which has no value. Write a multiple here too, such as "
            "2{name}",
            name=name,
        )
        raise refusal(["stretch"], message)
    values[first:last] = [value] * (last - first)
    mapping["EI"] = _merged(values, names)


def _relative_to(values: Sequence[Any], scope: Scope) -> str | None:
    """The name of the stiffness that they are all multiples of, if that has no value."""
    multiples = as_multiples(values, scope)
    if multiples is None or multiples.has_value:
        return None
    return multiples.own_EI.name
