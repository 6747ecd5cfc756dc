"""A sheet of an Excel workbook becomes rows of cells."""

from __future__ import annotations

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from typing import TYPE_CHECKING

from layout_engine.model.errors import InputError
from layout_engine.readers.limits import MAX_UNPACKED_BYTES, MEGABYTE, check_extent
from layout_engine.readers.text.cells import as_text, listing, quote
from layout_engine.readers.text.delimited import Row

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb"""\sr=["']([A-Za-z]{1,7})(\d{1,12})["'][^<>]{0,200}(?<!/)>""")
_UNPLACED_CELL = re.compile(rb"<(?:\w{1,20}:)?c(?![^<>]{0,200}\sr=)[\s/>]")
_ROW_START = re.compile(rb"<(?:\w{1,20}:)?row\b")
_ROW_NUMBER = re.compile(rb"""\sr=["'](\d{1,12})["']""")
_ERROR_CELL = re.compile(rb'<c r="(\w+)"[^<>]{0,200} t="e"[^<>]{0,200}>[^#]{0,2000}(#[^<]{1,20})<')
_DAMAGED = "It is not an XLSX workbook, or it is damaged. Save it again as XLSX or CSV."


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((_ZIP, _OLD_EXCEL))


def sheet_names(raw: bytes) -> list[str]:
    from python_calamine import CalamineError, CalamineWorkbook

    _check_archive(raw)
    try:
        return CalamineWorkbook.from_filelike(io.BytesIO(raw)).sheet_names
    except CalamineError:
        raise InputError(_DAMAGED) from None


def sheet_rows(raw: bytes, sheet: str | None = None) -> tuple[Iterator[Row], list[str]]:
    """The rows of the named sheet, or of the first visible one that holds a table, and notices."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    notices = _check_archive(raw)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
        if sheet is not None and sheet not in book.sheet_names:
            raise InputError(
                f"It has no sheet {quote(sheet)}. Choose one of {listing(book.sheet_names)}."
            )
        visible = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
        names = [sheet] if sheet is not None else visible or book.sheet_names
        tables = (s for s in map(book.get_sheet_by_name, names) if min(s.width, s.height) > 1)
        chosen = next(tables, None) or book.get_sheet_by_name(names[0])
    except (CalamineError, IndexError):
        raise InputError(_DAMAGED) from None
    if sheet is None and (others := [name for name in book.sheet_names if name != chosen.name]):
        notices.append(
            f"The sheet {quote(chosen.name)} is read, and not {listing(others)}. "
            "Set the sheet to read another."
        )
    return _rows(chosen), notices


def _check_archive(raw: bytes) -> list[str]:
    """Refuse what would take too much memory, before the sheet is built as a full grid."""
    if raw.startswith(_OLD_EXCEL):
        raise InputError(
            "It is an old Excel file (XLS), or has a password. Save it as plain XLSX or as CSV."
        )
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            members = archive.infolist()
            if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
                raise InputError(
                    f"It unpacks to more than the limit of {MAX_UNPACKED_BYTES // MEGABYTE} MB. "
                    "Remove sheets that you do not need, or save the one sheet as CSV."
                )
            if "xl/workbook.xml" not in archive.namelist():
                raise InputError(_DAMAGED)
            # Unpacking checks each member against the size that it declares.
            return [notice for member in members for notice in _check_part(archive.read(member))]
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, UnicodeError):
        raise InputError(_DAMAGED) from None


def _check_part(xml: bytes) -> list[str]:
    if b"sheetData" not in xml:
        return []
    letters, rows = set(), 0
    for cell in _FILLED_CELL.finditer(xml):
        letters.add(cell[1])
        rows = max(rows, int(cell[2]))
    columns = max(map(_column_number, letters), default=0)
    if _UNPLACED_CELL.search(xml):  # some programs let a cell's place follow from its order
        pieces = _ROW_START.split(xml)
        rows = max(rows, len(pieces) - 1, *map(int, _ROW_NUMBER.findall(xml)))
        columns += max(len(_UNPLACED_CELL.findall(piece)) for piece in pieces)
    check_extent(max(0, rows - 1), columns)
    if b't="e"' in xml and (error := _ERROR_CELL.search(xml)):
        place, value = (part.decode(errors="replace") for part in error.groups())
        return [f"Cell {place} of a sheet holds the error {value}. Such cells are read as blank."]
    return []


def _column_number(letters: bytes) -> int:
    return sum((code - ord("A") + 1) * 26**i for i, code in enumerate(reversed(letters.upper())))


def _rows(sheet: CalamineSheet) -> Iterator[Row]:
    grid = sheet.to_python(skip_empty_area=False)
    # A cell that is merged downward, such as a year, holds for each row that it spans.
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        if left == right and top < len(grid) and left < len(grid[top]):
            for cells in grid[top + 1 : bottom + 1]:
                cells[left] = grid[top][left]
    common: dict[object, str] = {"": "", 0: "0", 1: "1"}
    for row, cells in enumerate(grid, 1):
        yield row, [common.get(cell) or as_text(cell) for cell in cells]
