"""A document as text or as files, in the format asked for. A new format is a writer and one line here."""

import os
import re
import zlib
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from gerber.document.blocks import Document, Figure, Page
from gerber.saving import is_stream


class Format(NamedTuple):
    """`writer` names the module, which is loaded when needed. `figures` is the kind of file they go into, if any."""

    writer: str
    figures: str | None = None


DOCUMENT_FORMATS = {
    "text": Format("text"),
    "html": Format("html"),
    "pdf": Format("pdf"),
    "md": Format("markdown", figures="svg"),
    "tex": Format("latex", figures="pdf"),
}


def document_files(document: Document, path: Path | None, format: str, page: Page) -> dict[Path, str | bytes]:
    """The figures come first, so that the document is the last file to be replaced. With no path it has none."""
    writer, kind = DOCUMENT_FORMATS[format]
    files: dict[Path, str | bytes] = {}

    def place(figure: Figure) -> str | None:
        from gerber.drawing.files import picture_bytes

        if path is None or kind is None or is_stream(path):
            return None
        name = f"{_figure_stem(path, format)}-figure-{len(files) + 1}.{kind}"
        files[path.with_name(name)] = picture_bytes(figure.draw(), kind)
        return name

    render: Callable[[Document, Page], str | bytes] = import_module(f"gerber.document.writers.{writer}").render
    content = render(document, page._replace(place=place))
    return files | {path or Path(): content}


def _figure_stem(path: Path, format: str) -> str:
    """Plain characters, which every TeX and Markdown reads. A name that has to change gets a code of its own."""
    stem = re.sub(r"[^A-Za-z0-9_-]", "-", path.stem)
    return stem if path.name == f"{stem}.{format}" else f"{stem}-{zlib.crc32(os.fsencode(path.name)):08x}"
