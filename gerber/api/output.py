"""From a result to text or to files, in the format asked for."""

import csv
import io
import json
import os
import re
import zlib
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from gerber.api.results import Options, Result
from gerber.collector import collector_paused
from gerber.document.blocks import Document, Figure
from gerber.document.writers import text
from gerber.errors import GerberError, listed, within_float_range
from gerber.explain.style import Style, style_from
from gerber.messages import sentence
from gerber.reading.fields import unknown
from gerber.saving import is_stream, require_format, save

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
        if path.suffix.lower() in (".png", ".svg"):
            raise GerberError(sentence("{file}: a picture is made by gerber plot", file=path)) from None
        endings = listed((".txt", *(f".{format}" for format in FORMATS[1:])), "or")
        raise GerberError(f"{path}: the name does not tell the format. End it in {endings}") from None


def as_text(result: Result, format: str, options: Options) -> str:
    """Markdown and LaTeX come without figures, which need files."""
    if (format := format_named(format)) == "pdf":
        raise GerberError("a PDF needs a file. Name one, as in -o solution.pdf")
    return str(_files(result, None, format, style_from(options))[Path()])


def write(
    result: Result, path: str | os.PathLike[str], format: str | None, options: Options, inputs: Sequence[Path] = ()
) -> None:
    target = Path(path)
    save(_files(result, target, format_for(target, format), style_from(options)), inputs)


def format_for(path: Path, asked: str | None) -> str:
    format = format_named(asked) if asked else format_of(path)
    require_format(path, format)
    return format


def _files(result: Result, path: Path | None, format: str, style: Style) -> dict[Path, str | bytes]:
    with within_float_range():
        if format == "json":
            return {path or Path(): json_text(result.to_dict(style.exact))}
        if format == "csv":
            return {path or Path(): csv_text(result._rows(style), path is not None)}
        with collector_paused():
            document = result._document(style)
        return document_files(document, path, format, style)


def json_text(data: Any) -> str:
    try:
        return json.dumps(data, indent=2, allow_nan=False) + "\n"
    except ValueError:
        raise OverflowError from None


def _figure_stem(path: Path, format: str) -> str:
    """Plain characters, which every TeX and Markdown reads. A name that has to change gets a code of its own."""
    stem = re.sub(r"[^A-Za-z0-9_-]", "-", path.stem)
    return stem if path.name == f"{stem}.{format}" else f"{stem}-{zlib.crc32(os.fsencode(path.name)):08x}"


def document_files(document: Document, path: Path | None, format: str, style: Style) -> dict[Path, str | bytes]:
    """The figures come first, so that the document is the last file to be replaced."""
    files: dict[Path, str | bytes] = {}

    def place(figure: Figure) -> str | None:
        from gerber.drawing.export import figure_bytes

        if path is None or is_stream(path):
            return None
        kind = "svg" if format == "md" else "pdf"
        name = f"{_figure_stem(path, format)}-figure-{len(files) + 1}.{kind}"
        files[path.with_name(name)] = figure_bytes(figure.draw(), kind)
        return name

    content: str | bytes
    if format == "text":
        content = text.render(document)
    else:
        from gerber.document.writers import html, latex, markdown, pdf

        if format == "html":
            content = html.page(document, style.reveal, style.paper)
        elif format == "pdf":
            content = pdf.render(document, style.paper)
        else:
            content = markdown.render(document, place) if format == "md" else latex.render(document, place, style.paper)
    return files | {path or Path(): content}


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
