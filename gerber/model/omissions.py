"""What a result leaves out of the beam's file. Each is said in a note, so that no result is silent about it."""

from dataclasses import replace

from gerber.messages import Message
from gerber.model.loads import PointLoad, SpreadLoad, factor_of
from gerber.model.structure import Structure

_NO_TRAIN = Message("The moving load is left out here. An envelope or an influence line includes it.")


def for_one_loading(structure: Structure, combination: str | None, takes_the_train: bool) -> Structure:
    """The beam with the loads of that combination, or with all its loads at factor 1."""
    notes = []
    factors = dict.fromkeys(structure.cases, 1) if combination is None else structure.combinations[combination]
    if combination is None and structure.combinations:
        notes.append(Message("No combination is chosen, so all loads act together at factor 1."))
    if idle := [case for case in structure.cases if not factors.get(case)]:
        notes.append(Message("The combination {name} leaves out {cases}.", name=combination, cases=idle))
    if any(load.case in structure.patterned and factor_of(load.case, factors) for load in structure.loads):
        notes.append(Message("Patterned cases act on every span here. An envelope puts them where they are adverse."))
    loaded = structure if combination is None else structure.combined(factors)
    if loaded.train and not takes_the_train:
        loaded = replace(loaded, train=None)
        notes.append(_NO_TRAIN)
    return _with_omissions(loaded, notes)


def for_an_envelope(structure: Structure, takes_the_train: bool) -> Structure:
    notes = []
    if structure.train and not takes_the_train:
        structure = replace(structure, train=None)
        notes.append(Message("The moving load is left out, as asked. With it the extremes may be worse."))
    used = {case for factors in structure.combinations.values() for case, factor in factors.items() if factor}
    if structure.combinations and (idle := [case for case in structure.cases if case not in used]):
        notes.append(Message("No combination has {cases}, so those loads are left out.", cases=idle))
    if structure.leaning or any(isinstance(load, PointLoad | SpreadLoad) and load.right for load in structure.loads):
        notes.append(Message("The axial force has no envelope here. The solution of each combination gives it."))
    return _with_omissions(structure, notes)


def _with_omissions(structure: Structure, notes: list[Message]) -> Structure:
    return replace(structure, omissions=tuple(notes)) if notes else structure
