"""Tables as CSV and XLSX files, in which a name is never taken for a formula."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from layout_engine.answers.table import Cell, Row

if TYPE_CHECKING:
    from xlsxwriter import Workbook

# A spreadsheet computes a CSV cell that starts like this, even in quotes. Numbers are harmless.
_FORMULA = re.compile(r"(?![+-]\d+(\.\d+)?\Z)\s*[=+\-@]")
_ROWS_IN_SHEET = 1_048_575  # Excel's limit, less the header
_LETTERS_IN_CELL = 16_000  # Excel holds 32,767 UTF-16 units, and a letter may take two
_COLUMN_LETTERS = (11, 70)  # least and greatest width
_ROWS_MEASURED = 500


def to_csv(header: Sequence[str], rows: Iterable[Row]) -> bytes:
    """CSV cannot mark a cell as text, so what looks like a formula gets an apostrophe first."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(_defused, header))
    writer.writerows(map(_defused, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles non-ASCII names


def to_xlsx(tables: Mapping[str, tuple[Sequence[str], Iterable[Row]]]) -> bytes:
    """A sheet for each title with its header and rows. A table too long for one goes on."""
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        for title, (header, each_row) in tables.items():
            rows = list(each_row)
            for number, first in enumerate(range(0, max(1, len(rows)), _ROWS_IN_SHEET), 1):
                name = title if number == 1 else f"{title} {number}"
                _add_sheet(book, name, header, rows[first : first + _ROWS_IN_SHEET])
    return content.getvalue()


def _defused(cell: Cell) -> Cell:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _add_sheet(book: Workbook, title: str, header: Sequence[str], rows: Sequence[Row]) -> None:
    sheet = book.add_worksheet(title)
    text = book.add_format({"num_format": "@"})  # stays text when someone edits the cell
    heading = book.add_format({"bold": True, "bottom": 1})
    for x, name in enumerate(header):
        sheet.write_string(0, x, name, heading)
    for y, row in enumerate(rows, 1):
        for x, cell in enumerate(_spilled(row)):
            if isinstance(cell, int | float):
                sheet.write_number(y, x, cell)
            elif cell:
                sheet.write_string(y, x, cell, text)
    least, greatest = _COLUMN_LETTERS
    for x in range(len(header)):
        longest = max((len(str(row[x])) for row in rows[:_ROWS_MEASURED]), default=0)
        sheet.set_column(x, x, min(max(longest, least), greatest) + 2)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(rows), len(header) - 1)


def _spilled(row: Row) -> Row:
    """The row, with whatever does not fit in its cell continued in cells at the end."""
    rest = (
        cell[start : start + _LETTERS_IN_CELL]
        for cell in row
        if isinstance(cell, str)
        for start in range(_LETTERS_IN_CELL, len(cell), _LETTERS_IN_CELL)
    )
    return (*(cell[:_LETTERS_IN_CELL] if isinstance(cell, str) else cell for cell in row), *rest)
