"""What every result can do: tell itself in any format."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any, Literal, TypedDict, Unpack

if TYPE_CHECKING:
    from gerber.document.blocks import Document
    from gerber.explain.style import Style


class Options(TypedDict, total=False):
    """How a result is told. Each is also a flag of the command."""

    digits: int
    brief: bool
    deflections: bool
    load_terms: Literal["rotation", "area", "table"]
    moment_side: Literal["tension", "compression"]
    reveal: bool
    paper: Literal["a4", "letter"]
    exact: bool


class Result(ABC):
    @abstractmethod
    def to_dict(self, exact: bool = False) -> dict[str, Any]:
        """The JSON result. With `exact`, or in letters, the values are strings."""

    @abstractmethod
    def _document(self, style: Style) -> Document: ...

    @abstractmethod
    def _rows(self, style: Style) -> list[list[Any]]:
        """The CSV table, with its header."""

    def report(self, format: str = "text", **options: Unpack[Options]) -> str:
        """The worked steps as "text", "html", "md" or "tex", or the data as "json" or "csv"."""
        from gerber.api.output import as_text

        return as_text(self, format, options)

    def save(self, path: str | os.PathLike[str], **options: Unpack[Options]) -> None:
        """Write a file in the format that its name ends in. Markdown and LaTeX get their figures beside them."""
        from gerber.api.output import write

        write(self, path, None, options)

    def _repr_html_(self) -> str:
        from gerber.document.writers.html import fragment
        from gerber.explain.style import Style

        return fragment(self._document(Style()))
