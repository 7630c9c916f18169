"""Supports and releases."""

from fractions import Fraction
from typing import Any

from gerber.algebra.numbers import cotangent, sine
from gerber.messages import Message, listed, sentence
from gerber.model.structure import Release
from gerber.model.supports import PIN, ROLLER, Restraint
from gerber.reading import doubts
from gerber.reading.beam.places import Places
from gerber.reading.beam.values import Values
from gerber.reading.expressions.dimensions import INTENSITY, LENGTH, MOMENT, PURE
from gerber.reading.keywords import Vocabulary, folded
from gerber.reading.problems import Problems, Where
from gerber.reading.raw_values import quoted

_TYPES = Vocabulary(
    "pin roller fixed sleeve guided spring link",
    cable="link",
    strut="link",
    rod="link",
    tie="link",
    pinned="pin",
    clamped="fixed",
    clamp="fixed",
    builtin="fixed",
    encastre="fixed",
    rollers="roller",
)
_HINGED = Message('Write "pin" for a hinged support, or list the point under hinges for a hinge in the beam')
_SIMPLE = Message('Write "pin" if it holds the beam horizontally too, and "roller" if not')
_SLIDING = Message('Write "roller" if it holds V alone, "sleeve" for V and M, or "guided" for H and M')
_OTHER_WORDS = {
    **dict.fromkeys(("hinge", "hinged"), _HINGED),
    **dict.fromkeys(("simple", "simplysupported", "support"), _SIMPLE),
    **dict.fromkeys(("slider", "sliding", "slide"), _SLIDING),
    **dict.fromkeys(("free", "none", ""), Message("A free end needs no entry: leave this point out of supports")),
    **dict.fromkeys(("wall", "cantilever", "fix"), Message('Write "fixed"')),
}
_KEYS = Vocabulary("type settlement rotation k k_rot angle member")
_MEMBERS = Vocabulary("cable strut")
RIGID = {
    "pin": PIN,
    "roller": ROLLER,
    "fixed": Restraint("fixed", holds_H=True, holds_V=True, holds_M=True),
    "sleeve": Restraint("sleeve", holds_H=False, holds_V=True, holds_M=True),
    "guided": Restraint("guided", holds_H=True, holds_V=False, holds_M=True),
}
OPTIONS = {
    "pin": ("settlement", "k_rot"),
    "roller": ("settlement", "k_rot", "angle"),
    "fixed": ("settlement", "rotation"),
    "sleeve": ("settlement", "rotation"),
    "guided": ("rotation",),
    "spring": ("k", "k_rot", "settlement"),
    "link": ("angle", "settlement"),
}
_ON_A_SUPPORT = {
    "hinge": Message("the hinge at {point} stands on a support that holds M. Move it to one side of the support"),
    "slider": Message("the slider at {point} stands on a support that holds V. Move it to one side of the support"),
}
DIMENSIONS = {"settlement": LENGTH, "rotation": PURE, "k": INTENSITY, "k_rot": MOMENT}


def read_support(raw: Any, where: Where, values: Values) -> tuple[Any, Restraint | None]:
    """The support in its standard spelling, and in numbers."""
    if type(raw) is str and raw in RIGID:
        return raw, RIGID[raw]
    problems = values.problems
    table: dict[str, Any] = {"type": raw} if isinstance(raw, str) else problems.table(raw, _KEYS, where)
    kind = _read_type(table, where, problems)
    if kind is None:
        return table, None
    options = _read_options(kind, table, where, values)
    if kind == "spring":
        _check_spring(options, where, problems)
    support = _restraint(kind, options)
    if kind == "link" or (kind == "roller" and "angle" in table):
        return table, _inclined(support, table, where, values)
    return table, support


def _read_type(table: dict[str, Any], where: Where, problems: Problems) -> str | None:
    """None if it is missing or unknown. The table gets its standard spelling."""
    if "type" not in table:
        problems.add(where, sentence('the support has no type. Add one, as in type = "roller"'))
        return None
    if advice := _OTHER_WORDS.get(folded(table["type"])):
        problems.add(
            where, sentence("unknown support type {word}. {advice}", word=quoted(table["type"]), advice=advice)
        )
        return None
    if member := _MEMBERS.get(table["type"]):  # the standard spelling is "link", and must not lose this
        table["member"] = member
    kind = table["type"] = problems.word(table["type"], _TYPES, "type", where)
    return kind


def _read_options(kind: str, table: dict[str, Any], where: Where, values: Values) -> dict[str, Any]:
    """The values of all keys but the type and the angle."""
    problems = values.problems
    options: dict[str, Any] = {}
    for key in [key for key in table if key != "type"]:
        if (kind, key) == ("link", "member"):
            options[key] = table[key] = problems.word(table[key], _MEMBERS, "choice", (*where, key))
        elif key not in OPTIONS[kind]:
            problems.add(
                (*where, key),
                sentence("a {type} support takes only {options}", type=kind, options=listed(OPTIONS[kind])),
            )
        elif key in ("k", "k_rot"):
            options[key] = values.positive(table[key], DIMENSIONS[key], (*where, key), or_zero=True)
        elif key != "angle":
            options[key] = values.number(table[key], DIMENSIONS[key], (*where, key))
    return options


def _check_spring(options: dict[str, Any], where: Where, problems: Problems) -> None:
    if "k" not in options and "k_rot" not in options:
        problems.add(where, sentence('a spring needs k, k_rot or both, as in {{ type = "spring", k = 5000 }}'))
    if options.get("settlement", 0) != 0 and options.get("k", 0) == 0:
        problems.add((*where, "settlement"), sentence("a spring with no k does not hold V, so it cannot settle"))


def _restraint(kind: str, options: dict[str, Any]) -> Restraint:
    """What a support of that type holds, together with its springs."""
    options = {key: value for key, value in options.items() if value != 0}  # a spring of no stiffness holds nothing
    rigid = RIGID.get(kind, Restraint(kind, holds_H=False, holds_V="k" in options, holds_M=False))
    return rigid._replace(holds_M=rigid.holds_M or "k_rot" in options, **options)


def _inclined(support: Restraint, table: dict[str, Any], where: Where, values: Values) -> Restraint | None:
    problems = values.problems
    if "angle" not in table:
        problems.add(
            where,
            sentence(
                "a link needs the angle from the beam to its anchor, in degrees counter-clockwise from +x. For one "
                'that hangs from above write {{ type = "link", angle = 90 }}'
            ),
        )
        return None
    angle = values.number(table["angle"], PURE, (*where, "angle"), in_degrees=True)
    if not isinstance(angle, Fraction):
        problems.add((*where, "angle"), sentence("an angle cannot stay a letter. Take it out of symbols"))
        return None
    for doubt in doubts.about_angle(table["angle"], angle):
        problems.warn((*where, "angle"), doubt)

    if sine(angle):
        return support._replace(holds_V=True, angle=angle, lean=cotangent(angle))
    if support.settlement:
        problems.add((*where, "settlement"), sentence("at this angle the support holds only H, so it cannot settle"))
    if support.type == "roller":
        problems.warn(
            (*where, "angle"),
            Message("the angle is that of the reaction, so this roller holds only H. The usual roller has angle = 90"),
        )
    return support._replace(holds_H=True, holds_V=False, angle=angle)


def read_releases(
    slots: dict[Release, list[int]], places: Places, supports: dict[int, Restraint], problems: Problems
) -> tuple[dict[int, Release], list[Message]]:
    """The releases by point, and a note for each one that was dropped."""
    releases: dict[int, Release] = {}
    notes = []
    for kind, kind_slots in slots.items():
        for item, slot in enumerate(kind_slots, 1):
            if (index := places.index[slot]) is None:
                continue
            where, name, support = (f"{kind}s", item), places.names[index], supports.get(index)
            if support and (support.holds_M if kind == "hinge" else support.holds_V):
                problems.add(where, sentence(_ON_A_SUPPORT[kind].template, point=name))
            elif support and not support.transverse and 0 < index < len(places.x) - 1:
                problems.add(
                    where,
                    sentence(
                        "the support at {point} holds only H, and stands on a release. Move it to another point: it "
                        "holds the beam alike from any",
                        point=name,
                    ),
                )
            elif index in (0, len(places.x) - 1):
                notes.append(
                    Message(
                        "The hinge at {point} is at an end of the beam and joins nothing, so it is dropped.", point=name
                    )
                    if kind == "hinge"
                    else Message(
                        "The slider at {point} is at an end of the beam and joins nothing, so it is dropped.",
                        point=name,
                    )
                )
            elif releases.setdefault(index, kind) != kind:
                problems.add(
                    where,
                    sentence("{name} has both a hinge and a slider, which cuts the beam in two. Keep one", name=name),
                )
    return dict(sorted(releases.items())), notes
