"""A class in a spreadsheet: a row for each student, and the blank one to hand out."""

import io
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

from gerber.errors import GerberError
from gerber.messages import Message, sentence
from gerber.reading.files.spreadsheets import Spreadsheet, read_spreadsheets
from gerber.reading.foreign_words import keyword_for
from gerber.reading.keywords import folded
from gerber.reading.raw_values import clean_text, quoted
from gerber.reading.suggestions import unknown

_ROLES = ("first name", "last name", "name", "exercise", "id")
_OF_A_NAME = ("first name", "last name", "name")
_OF_FORMS = ("timestamp", "starttime", "completiontime", "lastmodifiedtime")
_NUMBER_OR_ADDRESS = re.compile(r"[\d\s./-]+|\S+@\S+")


class StudentRow(NamedTuple):
    number: int
    student: str
    exercise: str
    answers: dict[str, str]


class ClassTable(NamedTuple):
    """A row for each student, and notes on what was read otherwise than it stands."""

    rows: list[StudentRow]
    notes: list[Message]


def _heading(cell: str) -> str:
    """Without the unit that may follow it, as in V_B [kN]."""
    return re.sub(r"\s*\[.*\]$|\s+\(.*\)$|\(s\)$|[:*]$", "", clean_text(cell))


def _role_of(cell: str) -> str | None:
    """What a column holds that is no answer."""
    return keyword_for(_heading(cell), _ROLES)


def _header_of(sheet: Spreadsheet) -> int | None:
    """The number of the first row with a column for the name. A header of two rows has its answers in the second."""
    for number, cells in sheet.rows.items():
        column = next((column for column, cell in enumerate(cells) if _role_of(cell) in _OF_A_NAME), None)
        if column is None:
            continue
        while sheet.rows.get(number + 1, [])[column : column + 1] == [cells[column]]:
            number += 1
        return number
    return None


def read_class(path: Path, encoding: str | None = None) -> ClassTable:
    """From the first sheet that has a column for the name."""
    table = _class_in(read_spreadsheets(path, encoding), path)
    if table is None:
        raise GerberError(
            sentence(
                "{file}: no column is headed name. The first row must hold name, and the names of the answers",
                file=path,
            )
        )
    return table


def _class_in(sheets: Sequence[Spreadsheet], path: Path) -> ClassTable | None:
    headed = [(sheet, header) for sheet in sheets if (header := _header_of(sheet))]
    if not headed:
        return None
    sheet, header = headed[0]
    notes = list(sheet.notes)
    if sheet is not sheets[0] or len(headed) > 1:
        notes.append(Message('{file}: only the sheet "{sheet}" is read', file=path, sheet=clean_text(sheet.title)))

    rows = []
    for number, cells in sheet.rows.items():
        if number <= header or cells == sheet.rows[header]:
            continue
        row = _row(number, cells, sheet.rows[header])
        label = row.student or next(filter(None, cells))
        is_of_units = not row.student and not any(re.search(r"\d", cell) for cell in cells)
        if keyword_for(label, ["sums"]) or (is_of_units and not row.exercise):
            notes.append(_left_out(path, number, label))
        else:
            rows.append(row)
    return ClassTable(rows, notes)


def _left_out(path: Path, number: int, label: str) -> Message:
    return Message(
        "{file}: row {number}, {label}, is no student and is left out", file=path, number=number, label=quoted(label)
    )


def _row(number: int, cells: Sequence[str], header: Sequence[str]) -> StudentRow:
    by_role: dict[str, str] = {}
    answers: dict[str, str] = {}
    for column, (cell, heading) in enumerate(zip_longest(cells, header, fillvalue=""), 1):
        if not cell or folded(heading) in _OF_FORMS:
            continue
        if role := _role_of(heading):
            by_role[role] = clean_text(cell)
        else:
            answers[_heading(heading) or sentence("column {number}", number=column)] = cell
    return StudentRow(number, _full_name(by_role), by_role.get("exercise", ""), answers)


def _full_name(by_role: Mapping[str, str]) -> str:
    """Beside a first name, a column headed Name holds the last one, and the other way round."""
    first, last, name = (by_role.get(role, "") for role in _OF_A_NAME)
    if first and last:
        return f"{first} {last}"
    if first and first not in name.split():
        return f"{first} {name}".strip()
    if last and last not in name:
        return f"{name} {last}".strip()
    return name


def exercise_file(folder: Path, typed: str) -> Path:
    """By its stem, or by its number alone."""
    files = {path.stem: path for path in sorted(folder.iterdir()) if path.suffix.lower() in (".toml", ".json")}
    if not typed:
        raise GerberError(sentence("the row names no exercise. Fill in its column exercise"))
    stem = re.sub(r"\.(toml|json|html|pdf)$", "", typed)
    alike = [own for own in files if folded(own) == folded(stem)]
    if not alike and (number := re.fullmatch(r"[^\W\d]*[\s_.]*0*(\d{1,6})", stem)):
        alike = [own for own in files if re.fullmatch(rf"\D*0*{number[1]}", own)]
    if len(alike) != 1:
        raise GerberError(unknown("exercise", typed, files))
    return files[alike[0]]


def read_names(path: Path, encoding: str | None = None) -> tuple[list[str], list[Message]]:
    """The students of a class list, and notes on how it was read. A list with no header has one to a line."""
    sheets = read_spreadsheets(path, encoding)
    table = _class_in(sheets, path)
    if table is None:
        filled = next((sheet for sheet in sheets if sheet.rows), Spreadsheet({}))
        table = _one_to_a_line(filled, path)
    names = [row.student for row in table.rows if row.student]
    if not names:
        raise GerberError(sentence("{file}: there are no names in it. Write one to a line", file=path))
    repeated = [name for name, count in Counter(names).items() if count > 1]
    if repeated:
        table.notes.append(Message("{file}: several students are called {names}", file=path, names=repeated))
    return names, table.notes


def _one_to_a_line(sheet: Spreadsheet, path: Path) -> ClassTable:
    numbers = list(sheet.rows)
    # A first line that stands apart above a list without gaps is a title.
    has_a_title = len(numbers) > 2 and numbers[1] > numbers[0] + 1 and numbers[2] == numbers[1] + 1
    rows, notes = [], list(sheet.notes)
    for number, cells in sheet.rows.items():
        words = [cell for cell in cells if cell and not _NUMBER_OR_ADDRESS.fullmatch(cell)]
        name = clean_text(", ".join(words or filter(None, cells)))
        is_a_heading = number == numbers[0] and (has_a_title or any(map(_role_of, cells)))
        if is_a_heading or keyword_for(name, ["sums"]):
            notes.append(_left_out(path, number, name))
        else:
            rows.append(StudentRow(number, name, "", {}))
    return ClassTable(rows, notes)


def workbook(rows: Iterable[Sequence[str]]) -> bytes:
    """Every cell is text, so that 8/3 does not become a date, nor −2x a formula."""
    import openpyxl

    book, content = openpyxl.Workbook(), io.BytesIO()
    sheet = book.worksheets[0]
    for number, row in enumerate(rows, 1):
        for column, text in enumerate(row, 1):
            cell = sheet.cell(number, column, text or None)
            cell.number_format = "@"
            if text:
                cell.data_type = "s"
    sheet.freeze_panes = "C2"
    sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = 24, 14
    book.save(content)
    return content.getvalue()
