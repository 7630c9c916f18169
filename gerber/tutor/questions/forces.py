"""Questions about reactions and hinge forces."""

from gerber.analysis.actions import LEFT, RIGHT, Name
from gerber.analysis.inclined import AlongItsLine, along_its_line
from gerber.analysis.record import Analysis
from gerber.model.structure import Structure
from gerber.tutor.questions.question import AlongALine, Question


def force_question(analysis: Analysis, name: Name) -> Question:
    """A reaction or a hinge force. The sheet leaves out one that is only a share of a reaction, such as V_B′."""
    structure = analysis.structure
    key = f"{name.letter}_{structure.names[name.point]}{name.mark}"
    return Question(
        key,
        table="reactions" if _is_a_reaction(structure, name) else "hinges",
        entry=key.replace(LEFT, "'").replace(RIGHT, "''"),
        kind="force",
        letter=name.letter,
        truth=analysis.values.get(name, structure.zero),
        name=name,
        on_sheet=not name.mark,
    )


def _is_a_reaction(structure: Structure, name: Name) -> bool:
    support = structure.supports.get(name.point)
    if support is None:
        return False
    return support.holds(name.letter) or name.point not in structure.releases


def along_question(structure: Structure, force: AlongItsLine) -> Question:
    """The whole force of a link, or of an inclined roller."""
    point = structure.names[force.point]
    if force.is_link:
        name = Name("S", force.point)
        key = f"S_{point}"
    else:
        name = Name("R", force.point)
        key = f"R_{point}n"
    return Question(
        key,
        table="reactions",
        entry=key,
        kind="along",
        letter=name.letter,
        truth=force.value,
        name=name,
        on_sheet=False,
    )


def along_source(structure: Structure, point: int) -> AlongALine:
    """How the whole force at an inclined support follows from one of its components."""
    letter = "V" if structure.supports[point].holds_V else "H"
    factor = along_its_line(structure, point, H=structure.one, V=structure.one).value
    return AlongALine(Name(letter, point), factor)
