"""From a result to text or to files, in the format asked for."""

import csv
import io
import json
import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from gerber.collector import collector_paused
from gerber.errors import GerberError, listed
from gerber.reading.fields import unknown
from gerber.report import text
from gerber.report.document import Document, Figure
from gerber.report.style import Style, style_from
from gerber.results import Options, Result
from gerber.saving import save

FORMATS = ("text", "html", "pdf", "md", "tex", "json", "csv")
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
        endings = listed((".txt", *(f".{format}" for format in FORMATS[1:])), "or")
        raise GerberError(f"{path}: the name does not tell the format. End it in {endings}") from None


def as_text(result: Result, format: str, options: Options) -> str:
    """Markdown and LaTeX come without figures, which need files."""
    if (format := format_named(format)) == "pdf":
        raise GerberError("a PDF needs a file. Name one, as in -o solution.pdf")
    return str(_files(result, None, format, style_from(options))[Path()])


def write(result: Result, path: str | os.PathLike[str], format: str | None, options: Options) -> None:
    target = Path(path)
    save(_files(result, target, format_named(format) if format else format_of(target), style_from(options)))


def _files(result: Result, path: Path | None, format: str, style: Style) -> dict[Path, str | bytes]:
    try:
        if format == "json":
            return {path or Path(): json.dumps(result.to_dict(style.exact), indent=2, allow_nan=False) + "\n"}
        if format == "csv":
            return {path or Path(): csv_text(result._rows(style))}
        with collector_paused():
            document = result._document(style)
        return document_files(document, path, format, style)
    except OverflowError:
        raise GerberError("a result is too large for a floating-point number. Check the sizes in the file") from None


def document_files(document: Document, path: Path | None, format: str, style: Style) -> dict[Path, str | bytes]:
    """The figures come first, so that the document is the last file to be replaced."""
    files: dict[Path, str | bytes] = {}

    def place(figure: Figure) -> str | None:
        from gerber.drawing.export import figure_bytes

        if path is None:
            return None
        kind = "svg" if format == "md" else "pdf"
        stem = re.sub(r"[^A-Za-z0-9_-]", lambda found: f"{ord(found[0]):x}" if found[0].isalpha() else "-", path.stem)
        name = f"{stem}-figure-{len(files) + 1}.{kind}"
        files[path.with_name(name)] = figure_bytes(figure.draw(), kind)
        return name

    content: str | bytes
    if format == "text":
        content = text.render(document)
    else:
        from gerber.report import html, latex, markdown, pdf

        if format == "html":
            content = html.page(document, style.reveal, style.paper)
        elif format == "pdf":
            content = pdf.render(document, style.paper)
        else:
            content = markdown.render(document, place) if format == "md" else latex.render(document, place, style.paper)
    return files | {path or Path(): content}


def csv_text(rows: Iterable[Sequence[Any]]) -> str:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""
    table = io.StringIO()
    csv.writer(table, lineterminator="\n").writerows(
        [f"'{cell}" if isinstance(cell, str) and re.match(r"\s*[-+=@]|[\t\r]", cell) else cell for cell in row]
        for row in rows
    )
    return table.getvalue()
