"""A sheet's cells, with what a spreadsheet would show of them and its file does not."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from layout_engine.model.errors import InputError
from layout_engine.readers.formats.sheet_parts import Place, address
from layout_engine.readers.formats.workbook import Workbook
from layout_engine.readers.hints import Hints
from layout_engine.readers.sources import Cells
from layout_engine.readers.tables.column import constant
from layout_engine.readers.tables.grid import gather
from layout_engine.readers.text.cells import listing, quote


def sheet_cells(book: Workbook, sheet: str, hints: Hints) -> Cells:
    cells, facts = Cells(gather(book.rows(sheet)), book.name).mended(hints), book.facts(sheet)
    if facts.uncalculated:
        cells = _without_formulas(cells, facts.uncalculated, hints)
    if not (hidden := sorted(set(facts.hidden).intersection(cells.grid.numbers.tolist()))):
        return cells
    notice = (
        f"These rows are hidden in the sheet, and are read like the others: {listing(hidden)}. "
        "To leave them out, delete them."
    )
    return replace(cells, notices=[*cells.notices, notice])


def _without_formulas(cells: Cells, uncalculated: Sequence[Place], hints: Hints) -> Cells:
    """They are refused, unless their column is ignored, or a stated reading does not name it."""
    table = cells.table(hints.header_row)
    headers = {column.position - 1: column.key for column in table.columns}
    ignored = {name.casefold() for name in hints.ignore}
    places = [
        (row, column)
        for row, column in uncalculated
        if row + 1 >= table.header_row and headers.get(column, "").casefold() not in ignored
    ]
    stated = hints.element_column and (hints.set_column or hints.rules or hints.expand)
    said = str(list(hints.keywords().values())).casefold()
    if used := [p for p in places if not stated or headers.get(p[1], "").casefold() in said]:
        more = f", like {len(used) - 1:,} more" if len(used) > 1 else ""
        header = headers.get(used[0][1])
        raise InputError(
            f"The cell {address(used[0])} holds a formula that was never calculated{more}. Open "
            "the workbook in Excel or LibreOffice, recalculate it and save it"
            + (f"; or leave out the column {quote(header)}." if header else ".")
        )
    if not (unused := {column: headers[column] for _, column in places}):
        return cells
    blank = constant("", len(cells.grid))
    columns = [
        replace(blank, position=column.position) if index in unused else column
        for index, column in enumerate(cells.grid.columns)
    ]
    notice = (
        f"Columns of formulas that were never calculated are left out: {listing(unused.values())}."
    )
    return replace(cells, grid=replace(cells.grid, columns=columns), notices=[notice])
