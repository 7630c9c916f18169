"""A fault as data: its `kind`, its `message`, the `problems` at its fields, and its `remedies`."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from gerber.errors import GerberError, MechanismError, PackageUnreachable
from gerber.messages import sentence
from gerber.reading.problems import naming_places
from gerber.web.engine.remedies import remedies_for
from gerber.web.engine.requests import Reply, Request
from gerber.web.engine.things import thing_at
from gerber.web.engine.wording import in_the_pages_words

# Advice on a file that no field could have made, as in a link that was written by hand, has no words for the page.
_FILE_SYNTAX = re.compile(r"""\{ \S|\w = ["\[{]|\[\[|(?<!\S)--[a-z]{3}""")


@contextmanager
def worded_for(request: Request) -> Iterator[None]:
    """The view of the file has the terminal's words, and all else a student's."""
    if request.is_for_file:
        yield
        return
    with in_the_pages_words(), naming_places(partial(thing_at, request.fields.get("beam"))):
        yield


def bare_fault(kind: str, message: str) -> Reply:
    """One with no place and no remedy."""
    return {"kind": kind, "message": message, "problems": [], "remedies": []}


def fault_of(error: GerberError, request: Request) -> Reply:
    """Each problem has the path of its field, with list items counted from 0."""
    if isinstance(error, PackageUnreachable):
        return bare_fault("unreachable", str(error))
    if isinstance(error, MechanismError) and not request.structure.supports:
        next_step = sentence("The beam has no supports yet. Tap one of its points to add a support there.")
        return bare_fault("unfinished", next_step)
    problems = [{"path": _path(where), "message": _told(text, request)} for where, text in error.problems]
    message = _told(str(error), request)
    if problems and not request.is_for_file:
        message = "\n".join(dict.fromkeys(_line(where, text, request) for where, text in error.problems))
    return {"kind": "input", "message": message, "problems": problems, "remedies": remedies_for(error, request)}


def _path(where: Sequence[str | int]) -> list[str | int]:
    return [key - 1 if isinstance(key, int) else key for key in where]


def _told(text: str, request: Request) -> str:
    if not request.is_for_file and _FILE_SYNTAX.search(text):
        return sentence("this cannot be read as it is written")
    return text


def _line(where: Sequence[str | int], text: str, request: Request) -> str:
    """It names the thing, unless it will stand at that thing's own field."""
    path, told = _path(where), _told(text, request)
    if len(path) < 2 or path == request.field[: len(path)] or path[0] == "places":
        return told
    return f"{thing_at(request.fields.get('beam'), tuple(where))}: {told}"
