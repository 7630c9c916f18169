"""The `course=` keyword, and the defaults that a course may change."""

import os
from collections.abc import Mapping
from typing import Any, Literal, TypeAlias, cast

from gerber.model.methods import THREE_MOMENT

CourseChoice: TypeAlias = str | os.PathLike[str] | Mapping[str, Any] | None  # a bundled name, a file, or its keys
MomentSide: TypeAlias = Literal["tension", "compression"]


class _Usual(str):
    """A default that gives way to the course's. The same word, when it is passed, does not."""


USUAL_METHOD: str = _Usual(THREE_MOMENT)
USUAL_SIDE = cast("MomentSide", _Usual("tension"))


def if_passed(value: str | None) -> str | None:
    return None if isinstance(value, _Usual) else value
