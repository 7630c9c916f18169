"""Recognising a sheet that takes 4EI/l toward a pinned end too, and then balances the pin like any joint.

Its factors differ from ours, and its end moments do not. With those factors and nothing carried back to the pin, the
end moments come out wrong, so only they can tell the way of working from the slip.
"""

from collections.abc import Sequence

from gerber.analysis.actions import Name
from gerber.tutor.marking.marker import Marker, Reading
from gerber.tutor.questions import OnMembers, OnOverhang
from gerber.tutor.reworking.end_moments import end_of, plain_factor
from gerber.tutor.reworking.reworking import Reworking, Written


def plain_factors(marker: Marker, readings: Sequence[Reading]) -> frozenset[str]:
    """The keys of the factors that are worked so. None, unless the sheet keeps to it and bears it out."""
    plain: dict[Name, Reading] = {}
    for reading in readings:
        question = reading.question
        source = marker.exercise.sources.get(question.name) if question.name else None
        if not (isinstance(source, OnMembers) and question.name and question.name.letter == "D"):
            continue
        as_plain = question._replace(truth=plain_factor(source, end_of(source, question.name)))
        is_ours, is_plain = marker.is_right(reading), marker.is_right(reading._replace(question=as_plain))
        if is_ours and not is_plain:
            return frozenset()
        if is_plain and not is_ours:
            plain[question.name] = reading
    is_taken = plain and _is_borne_out(marker, readings, plain)
    return frozenset(own.question.key for own in plain.values() if is_taken)


def _is_borne_out(marker: Marker, readings: Sequence[Reading], plain: dict[Name, Reading]) -> bool:
    """By the end moments and forces, worked from the sheet's own fixed-end moments and factors."""
    close, joints = marker.close, {name.point for name in plain}
    named = [(own.question.name, own) for own in readings if own.question.name]
    table: Written = {name: _value(marker, own) for name, own in named if _is_an_input(marker, name, own)}
    balanced = Reworking(
        marker.steps, {**table, **{name: close.floats(own.question.truth) for name, own in plain.items()}}
    )
    mixed, is_borne_out = Reworking(marker.steps, table), False
    for name, own in named:
        if name.letter in ("V", "M"):
            mine, by_balanced, by_mixed = _value(marker, own), (balanced.value(name),), (mixed.value(name),)
            if close.fits(own.question, mine, by_balanced):
                # Where a joint has next to nothing to share, both ways give its right moments.
                is_at_the_joint = name.is_end_moment and name.point in joints
                differs = not close.gives(own.question, by_balanced, by_mixed)
                is_borne_out |= is_at_the_joint or (differs and not close.gives(own.question, mine, by_mixed))
            elif close.fits(own.question, mine, by_mixed):
                return False
    return is_borne_out


def _is_an_input(marker: Marker, name: Name, reading: Reading) -> bool:
    """What the table of moments starts from."""
    is_on_overhang = isinstance(marker.exercise.sources.get(name), OnOverhang)
    return name.letter in ("F", "D") or is_on_overhang or reading.question.table == "hinges"


def _value(marker: Marker, reading: Reading) -> tuple[float, ...]:
    """A fixed-end moment has several readings, and the right one need not be the first."""
    right = (own for own in reading.values if marker.close.is_right(reading.question, own))
    return marker.close.floats(next(right, reading.values[0]))
