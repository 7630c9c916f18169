"""Results named as a course names them, such as A_y or T@C, in the names that every course shares."""

import re
from collections.abc import Collection

from gerber.model.course import Course


def function_names(course: Course) -> dict[str, str]:
    """Our letter, by each way to type the course's symbol. The longest come first."""
    names = {typed: ours for ours, symbol in course.functions.items() for typed in symbol.spellings}
    return dict(sorted(names.items(), key=lambda item: -len(item[0])))


def reaction_names(course: Course, points: Collection[str]) -> dict[str, str]:
    """V_B, by each way to type the course's name for it."""
    names: dict[str, str] = {}
    for point in points:
        for kind, pattern in course.patterns.items():
            # A document falls back on the others where the course's own name would mean two things.
            others = (
                [f"{pattern.letter}_R{point}{pattern.after}"]
                if pattern.letter
                else [f"F_{point},{pattern.after}", f"F_{point}{pattern.after}"]
            )
            names |= {typed: f"{kind}_{point}" for typed in others if typed[2:] not in points}
            names |= dict.fromkeys(pattern.at(point).spellings, f"{kind}_{point}")
    return names


def with_decimal_points(text: str) -> str:
    return re.sub(r"(?<=\d),(?=\d)", ".", text)


def in_our_names(typed: str, course: Course, points: Collection[str]) -> str:
    """Of a reaction, or of a value at a section. What the course does not name is left as it is."""
    if found := re.fullmatch(r"(.+?)\s*@(.+)", typed):
        place = with_decimal_points(found[2]) if course.decimal == "," else found[2]
        return f"{function_names(course).get(found[1], found[1])}@{place}"
    return reaction_names(course, points).get(typed, typed)
