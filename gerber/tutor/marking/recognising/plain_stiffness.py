"""Recognising a sheet that takes 4EI/l toward a pinned end too, and then balances the pin like any joint.

Its factors differ from ours, and its end moments do not. With those factors and nothing carried back to the pin, the
end moments come out wrong, so only they can tell the way of working from the slip.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

from gerber.analysis.actions import Name
from gerber.messages import Message
from gerber.tutor.closeness import Floats
from gerber.tutor.marking.marker import Marker
from gerber.tutor.marking.recognising.trial import Trial
from gerber.tutor.marking.verdicts import Reading
from gerber.tutor.questions import OnMembers, OnOverhang, Question
from gerber.tutor.reworking.end_moments import end_of, plain_factor
from gerber.tutor.reworking.reworking import Reworking, Written

_WORDS = Message("the stiffness is 4EI/l toward a pinned end too, and the pin is balanced like any joint")


def recognise_plain_stiffness(trial: Trial) -> None:
    """It is taken if the sheet keeps to it, and bears it out."""
    readings = trial.readings(trial.convention)
    plain = _plain_factors(trial.marker, readings)
    if plain and _is_borne_out(trial.marker, readings, plain):
        keys = frozenset(question.key for question in plain.values())
        trial.take(replace(trial.convention, plain_factors=keys), _WORDS, trial.entries, is_ruled=False)


def _plain_factors(marker: Marker, readings: Sequence[Reading]) -> dict[Name, Question]:
    """The factors that are worked so. There are none if another is worked in our way."""
    plain = {}
    for reading in readings:
        question = reading.question
        name = question.name
        source = marker.exercise.source_of(question)
        if not (name and name.letter == "D" and isinstance(source, OnMembers)):
            continue
        as_plain = question._replace(truth=plain_factor(source, end_of(source, name)))
        is_ours = marker.is_right(reading)
        is_plain = marker.is_right(reading._replace(question=as_plain))
        if is_ours and not is_plain:
            return {}
        if is_plain and not is_ours:
            plain[name] = question
    return plain


def _is_borne_out(marker: Marker, readings: Sequence[Reading], plain: Mapping[Name, Question]) -> bool:
    """By the end moments and forces, worked from the sheet's own fixed-end moments and factors."""
    close = marker.close
    joints = {name.point for name in plain}
    table = _start_of_the_table(marker, readings)
    our_factors: Written = {name: close.floats(question.truth) for name, question in plain.items()}
    with_the_pin_balanced = Reworking(marker.steps, {**table, **our_factors})
    with_the_slip = Reworking(marker.steps, table)

    is_borne_out = False
    for reading in readings:
        question = reading.question
        name = question.name
        if name is None or name.letter not in ("V", "M"):
            continue
        written = _value(marker, reading)
        balanced = (with_the_pin_balanced.value(name),)
        slipped = (with_the_slip.value(name),)
        if close.fits(question, written, balanced):
            # Where a joint has next to nothing to share, both ways give its right moments.
            is_at_the_joint = name.is_end_moment and name.point in joints
            may_be_the_slip = close.gives(question, balanced, slipped) or close.gives(question, written, slipped)
            if is_at_the_joint or not may_be_the_slip:
                is_borne_out = True
        elif close.fits(question, written, slipped):
            return False
    return is_borne_out


def _start_of_the_table(marker: Marker, readings: Sequence[Reading]) -> dict[Hashable, Floats]:
    """The sheet's fixed-end moments, factors, overhangs' moments and hinge forces."""
    table: dict[Hashable, Floats] = {}
    for reading in readings:
        name = reading.question.name
        if name is None:
            continue
        is_on_overhang = isinstance(marker.exercise.sources.get(name), OnOverhang)
        if name.letter in ("F", "D") or is_on_overhang or reading.question.table == "hinges":
            table[name] = _value(marker, reading)
    return table


def _value(marker: Marker, reading: Reading) -> Floats:
    """A fixed-end moment has several readings, and the right one need not be the first."""
    for value in reading.values:
        if marker.close.is_right(reading.question, value):
            return marker.close.floats(value)
    return marker.close.floats(reading.values[0])
