"""The order in which a sheet's conventions are sought."""

from collections.abc import Sequence

from gerber.tutor.marking.conventions import Convention
from gerber.tutor.marking.equation_faults import judge_equation
from gerber.tutor.marking.marker import Marker
from gerber.tutor.marking.recognising.hinge_forces import recognise_from_equations, recognise_hinge_forces
from gerber.tutor.marking.recognising.origins import recognise_the_origin
from gerber.tutor.marking.recognising.plain_stiffness import recognise_plain_stiffness
from gerber.tutor.marking.recognising.signs import recognise_signs
from gerber.tutor.marking.recognising.trial import Recognised, Trial
from gerber.tutor.sheets.answers import Entry, Sheet


def recognise(marker: Marker, sheet: Sheet, entries: Sequence[Entry]) -> tuple[Convention, list[Recognised]]:
    """The sheet's convention, and how it differs from the course's. `entries` are in the order of work."""

    def wrong_equations(convention: Convention) -> set[str]:
        return {own.key for own in sheet.equations if judge_equation(marker, own, convention, {}).faults}

    trial = Trial(marker, sheet.names, entries)
    if not trial.explains_all(entries):
        _from_the_answers(trial)
    recognise_from_equations(trial, wrong_equations)
    return trial.convention, trial.found


def _from_the_answers(trial: Trial) -> None:
    recognise_hinge_forces(trial)
    trial.forget_what_was_expected()
    has_another_origin = recognise_the_origin(trial)
    has_another_sign = recognise_signs(trial)
    if has_another_sign and not has_another_origin:  # x and a sign may both differ, and the one hides the other
        recognise_the_origin(trial)
    recognise_plain_stiffness(trial)
