"""The sheets of an XLSX, XLS or ODS workbook become rows of cells."""

from __future__ import annotations

import io
from bisect import bisect
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import TYPE_CHECKING, Any

from layout_engine.model.errors import InputError
from layout_engine.readers.formats.kinds import OLD_EXCEL, ZIP
from layout_engine.readers.formats.sheet_parts import DAMAGED, SheetFacts, inspected
from layout_engine.readers.text.cells import as_text, listing, quote
from layout_engine.readers.text.delimited import Row

if TYPE_CHECKING:
    from python_calamine import CalamineSheet


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((ZIP, OLD_EXCEL))


class Workbook:
    def __init__(self, raw: bytes, name: str = "") -> None:
        from python_calamine import CalamineWorkbook, SheetVisibleEnum

        self.name, self.size = name, len(raw)
        raw, self._facts = inspected(raw)
        with _guarded():
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
        self.sheets: list[str] = self._book.sheet_names
        if not self.sheets:
            raise InputError(DAMAGED)
        shown = (s for s in self._book.sheets_metadata if s.visible == SheetVisibleEnum.Visible)
        self._visible = [sheet.name for sheet in shown] or self.sheets
        self._last: CalamineSheet | None = None

    def filled(self) -> list[str]:
        """The visible sheets that have more than one row."""
        return [name for name in self._visible if self._sheet(name).height > 1]

    def tables(self, most: int = 1) -> list[str]:
        """The first visible sheets with two rows and columns; failing that, with two rows."""
        sheets = map(self._sheet, self._visible)
        found = islice((sheet.name for sheet in sheets if min(sheet.width, sheet.height) > 1), most)
        return list(found) or self.filled()[:most] or self._visible[:1]

    def facts(self, name: str) -> SheetFacts:
        if name not in self.sheets:
            raise InputError(
                f"It has no sheet {quote(name)}. Choose one of {listing(self.sheets)}."
            )
        return self._facts.get(self.sheets.index(name), SheetFacts())

    def rows(self, name: str) -> Iterator[Row]:
        """A cell with an error holds its name, such as #DIV/0!"""
        facts, sheet = self.facts(name), self._sheet(name)
        with _guarded():
            grid, merged = sheet.to_python(skip_empty_area=False), sheet.merged_cell_ranges
        numbers = facts.numbers or range(1, len(grid) + 1)

        def spanned(top: int, bottom: int, column: int) -> list[list[Any]]:
            rows = grid[bisect(numbers, top) : bisect(numbers, bottom + 1)]
            return rows if rows and column < len(rows[0]) else []

        for (row, column), error in facts.errors.items():
            for cells in spanned(row, row, column):
                if cells[column] in ("", 0):
                    cells[column] = error
        # A cell that is merged downward, such as a year, holds for each row that it spans.
        for (top, left), (bottom, right) in merged or ():
            if left == right and (first := spanned(top, top, left)):
                for cells in spanned(top + 1, bottom, left):
                    cells[left] = first[0][left]
        common: dict[object, str] = {"": "", 0: "0", 1: "1"}
        texts = ([common.get(c) or as_text(c) for c in cells] for cells in grid)
        return zip(numbers, texts, strict=False)

    def _sheet(self, name: str) -> CalamineSheet:
        if self._last is None or self._last.name != name:
            with _guarded():
                self._last = self._book.get_sheet_by_name(name)
        return self._last


def sheet_rows(raw: bytes, sheet: str | None = None) -> tuple[Iterator[Row], list[str]]:
    """The rows of the named sheet, or of the first visible one that holds a table, and notices."""
    book = Workbook(raw)
    chosen = book.tables()[0] if sheet is None else sheet
    others = [name for name in book.sheets if name != chosen and sheet is None]
    notice = (
        f"The sheet {quote(chosen)} is read, and not {listing(others)}. "
        "Set the sheet to read another."
    )
    return book.rows(chosen), [notice] if others else []


@contextmanager
def _guarded() -> Iterator[None]:
    from python_calamine import CalamineError, PasswordError

    try:
        yield
    except PasswordError:
        raise InputError("It has a password. Save it without one, as XLSX or CSV.") from None
    except (CalamineError, IndexError, OverflowError, ValueError, MemoryError, OSError):
        raise InputError(DAMAGED) from None
    except BaseException as error:
        # A panic in Rust arrives as a BaseException whose class cannot be imported.
        if type(error).__name__ != "PanicException":
            raise
        raise InputError(DAMAGED) from None
