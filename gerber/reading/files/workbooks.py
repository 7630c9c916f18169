"""The sheets of an xlsx file, as a person sees them who opens it."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from gerber import limits
from gerber.errors import GerberError
from gerber.messages import Message, sentence

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]+[0-9]+:[A-Z]+[0-9]+)"')
_OTHER_CELL = re.compile(r"\b[A-Z]{1,2}\$?[0-9]+\b")
_MOST_SHEETS = 20


class WorkbookSheet(NamedTuple):
    title: str
    rows: list[list[str]]
    notes: tuple[Message, ...]


def visible_sheets(path: Path, data: bytes, most_rows: int, most_columns: int) -> list[WorkbookSheet]:
    """Raises GerberError if the workbook is damaged or too large."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(entry.file_size for entry in archive.infolist()) > 10 * limits.FILE_BYTES:
            raise GerberError(sentence("{file}: the workbook is too large. Save its first sheet as CSV", file=path))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that play no part here
            return list(islice(_sheets(path, data, most_rows, most_columns), _MOST_SHEETS))
    except GerberError:
        raise
    except Exception:  # a damaged workbook fails in many ways, each of some other library
        raise GerberError(
            sentence("{file}: this is not a workbook that can be read. Save it as xlsx or CSV", file=path)
        ) from None


def _sheets(path: Path, data: bytes, most_rows: int, most_columns: int) -> Iterator[WorkbookSheet]:
    from openpyxl import load_workbook
    from openpyxl.reader.excel import ExcelReader

    reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True)
    reader.read()
    files = {sheet.name: relation.target for sheet, relation in reader.parser.find_sheets()}
    with_formulas = load_workbook(io.BytesIO(data), read_only=True)
    for sheet in reader.wb.worksheets:
        if sheet.sheet_state != "visible":
            continue
        values = _cells(sheet, most_rows, most_columns)
        typed = _cells(with_formulas[sheet.title], most_rows, most_columns)
        rows = [list(map(_text, *pair)) for pair in zip(values, typed)]
        _fill_merged_cells(rows, reader.archive.read(files[sheet.title]))
        notes: tuple[Message, ...] = ()
        if cells := list(_formulas_without_value(values, typed)):
            note = Message(
                "{file}: no value is stored for the formula in {cells}. Open the file in a spreadsheet program, and "
                "save it again",
                file=path,
                cells=cells,
            )
            notes = (note,)
        yield WorkbookSheet(sheet.title, rows, notes)


def _cells(sheet: Any, most_rows: int, most_columns: int) -> list[tuple[Any, ...]]:
    sheet.reset_dimensions()  # some programs write a wrong size
    return [row[:most_columns] for row in islice(sheet.iter_rows(values_only=True), most_rows)]


def _is_a_formula(typed: Any) -> bool:
    return isinstance(typed, str) and typed.startswith("=")


def _text(value: Any, typed: Any) -> str:
    """A formula counts by its value, or by its own text where it has no number for one."""
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()[:10]
    if isinstance(value, int | float):
        return f"{value:.15g}"
    if _is_a_formula(typed) and str(value or "#").startswith("#"):
        return str(typed[1:])
    return str(value or "")


def _formulas_without_value(values: list[tuple[Any, ...]], typed: list[tuple[Any, ...]]) -> Iterator[str]:
    """The cells whose formula needs other cells, which only a spreadsheet program works out."""
    from openpyxl.utils import get_column_letter

    for row, pair in enumerate(zip(values, typed), 1):
        for column, (value, formula) in enumerate(zip(*pair), 1):
            if value is None and _is_a_formula(formula) and _OTHER_CELL.search(formula):
                yield f"{get_column_letter(column)}{row}"


def _fill_merged_cells(rows: list[list[str]], sheet_xml: bytes) -> None:
    """A cell that is merged downward belongs to each of its rows. The file holds it in the first alone."""
    from openpyxl.worksheet.cell_range import CellRange

    for found in islice(_MERGED.finditer(sheet_xml), len(rows) * 10):
        merged = CellRange(found[1].decode())
        column, top = merged.min_col - 1, merged.min_row - 1
        if top >= len(rows) or column >= len(rows[top]):
            continue
        for row in rows[top + 1 : merged.max_row]:
            row += [""] * (column + 1 - len(row))
            row[column] = rows[top][column]
