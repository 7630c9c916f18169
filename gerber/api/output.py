"""The formats by name and by ending, and the text of the two that hold data."""

import csv
import io
import json
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from gerber.document.formats import DOCUMENT_FORMATS
from gerber.errors import GerberError
from gerber.messages import either, sentence
from gerber.reading.suggestions import unknown
from gerber.saving import require_format

FORMATS = (*DOCUMENT_FORMATS, "json", "csv")
_ALIASES = {"txt": "text", "htm": "html", "markdown": "md", "latex": "tex"}


def format_named(name: str) -> str:
    format = _ALIASES.get(name.lower(), name.lower())
    if format not in FORMATS:
        raise GerberError(unknown("format", name, FORMATS))
    return format


def format_of(path: Path) -> str:
    try:
        return format_named(path.suffix[1:])
    except GerberError:
        endings = either(".txt" if format == "text" else f".{format}" for format in FORMATS)
        if path.suffix.lower() in (".png", ".svg"):
            problem = sentence(
                "{file}: this result is a document, not a picture. End the name in {endings}. Pictures come from "
                "gerber plot, and in Python from the functions and methods that draw",
                file=path,
                endings=endings,
            )
            raise GerberError(problem) from None
        raise GerberError(
            sentence("{file}: the name does not tell the format. End it in {endings}", file=path, endings=endings)
        ) from None


def format_for(path: Path, asked: str | None) -> str:
    format = format_named(asked) if asked else format_of(path)
    require_format(path, format)
    return format


def json_text(data: Any) -> str:
    try:
        return json.dumps(data, indent=2, allow_nan=False) + "\n"
    except ValueError:
        raise OverflowError from None


def csv_text(rows: Iterable[Sequence[Any]], for_a_file: bool = False) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front.

    Excel takes a file for UTF-8 only if it starts with a byte-order mark, so one that is not ASCII gets it.
    """
    table = io.StringIO()
    csv.writer(table, lineterminator="\n").writerows(
        [f"'{cell}" if isinstance(cell, str) and re.match(r"\s*[-+=@]|[\t\r]", cell) else cell for cell in row]
        for row in rows
    )
    text = table.getvalue()
    return "\ufeff" + text if for_a_file and not text.isascii() else text
