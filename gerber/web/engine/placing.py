"""New points, at places that are typed or tapped."""

from bisect import bisect_right
from fractions import Fraction
from typing import Any

from gerber.algebra.numbers import Number, Undecided, sign
from gerber.model.structure import Structure, spare_names
from gerber.reading.beam.beam_file import resolve
from gerber.reading.expressions.dimensions import LENGTH
from gerber.reading.expressions.tokens import BadValue
from gerber.web.engine.fields import refusal
from gerber.web.engine.models import as_typed, length_as_typed, letters_of, model_of, with_named_places
from gerber.web.engine.requests import Reply, Request
from gerber.web.engine.stretches import points_alone
from gerber.web.engine.tidying import read_tidied
from gerber.web.engine.typing_in import may_declare, sparing_pint, taken_in

_FINEST_SHARE = 4  # quarters


def placed(request: Request) -> Reply:
    """The beam with a point at each place, the `names` of those points, and the `x` that each is drawn at.

    A place is typed, with units or letters, and may lie past an end. On a beam in letters it may be the x of a tap,
    which takes the nearest simple share of its segment.
    """
    before = resolve(request.fields["beam"])
    mapping = with_named_places(before)
    names: list[str] = []
    for index, place in enumerate(request.fields["places"]):
        if not isinstance(place, str):
            names.append(_add_point(mapping, as_typed(_tapped(before.structure, place)), names))
        elif place.strip() in before.structure.index:
            names.append(place.strip())
        else:
            try:
                with sparing_pint(request, place):
                    value = taken_in(mapping, place.strip(), LENGTH, may_declare(request))
                    names.append(_add_point(mapping, value, names))
            except BadValue as error:
                raise refusal(["places", index], str(error)) from None
    model = model_of(read_tidied(mapping))
    x = [model["points"][name] for name in names]
    return {"model": model, "x": x, "names": names}


def _tapped(structure: Structure, x: float) -> Number:
    gap = min(max(bisect_right([float(own) for own in structure.x], x) - 1, 0), structure.last - 1)
    share = Fraction((x - float(structure.x[gap])) / float(structure.gaps[gap])).limit_denominator(_FINEST_SHARE)
    return structure.x[gap] + structure.gaps[gap] * min(max(share, Fraction(0)), Fraction(1))


def _add_point(mapping: dict[str, Any], place: Any, earlier: list[str]) -> str:
    """The name of the point at that place, which is added if there is none. Raises BadValue."""
    bare = points_alone(mapping)
    names, x = list(bare.structure.names), bare.scope.number(place, LENGTH)
    sides = [_side(x, other) for other in bare.structure.x]
    if 0 in sides:
        return names[sides.index(0)]
    name = next(spare_names(names, letters_of(mapping)))
    names.insert(_position(sides, [names.index(own) for own in earlier]), name)
    mapping["points"] = {own: mapping["points"].get(own, length_as_typed(x, bare.scope)) for own in names}
    return name


def _side(x: Number, other: Number) -> int | None:
    """1 if x lies to the right of the other, −1 to the left, and None if that depends on the letters."""
    try:
        return sign(x - other)
    except Undecided:
        return None


def _position(sides: list[int | None], earlier: list[int]) -> int:
    """How many points come before the new one.

    Where the letters leave that open it lies on the beam: after the place that was typed before it, or else next to
    the point that it is measured from, as a is from 0 and L − a from L. The beam's notes then tell the order.
    """
    least = max((point + 1 for point, side in enumerate(sides) if side == 1), default=0)
    most = min((point for point, side in enumerate(sides) if side == -1), default=len(sides))
    if least >= most:
        return least
    inside = range(max(least, 1), min(most, len(sides) - 1) + 1)
    if earlier and earlier[-1] + 1 in inside:
        return earlier[-1] + 1
    return inside[0] if least else inside[-1]
