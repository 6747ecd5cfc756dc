"""The facts behind a layout as tables: CSV, XLSX and DataFrames, with what is left out of them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from layout_engine.document.focus import focus_line
from layout_engine.document.types import Document
from layout_engine.draw.writers.spreadsheets import to_csv, to_xlsx
from layout_engine.export.options import ExportOptions
from layout_engine.export.sheet import frame_indices
from layout_engine.model import tables
from layout_engine.model.dataset import Dataset
from layout_engine.model.tables import Row, table_named, tables_of

if TYPE_CHECKING:
    from pandas import DataFrame

_NOTE = "Note"


def csv_file(document: Document, options: ExportOptions) -> bytes:
    """CSV has no place for a remark, so what is left out stands in a last column's first row."""
    data = Dataset.as_drawn(document)
    table = table_named(options.table or "groups", data)
    header, rows = table.header_for(data), table.rows(data, options.timestamp)
    if not (line := _left_out(document, options.timestamp)):
        return to_csv(header, rows)
    first = next(rows, ("",) * len(header))
    return to_csv((*header, _NOTE), [(*first, line), *((*row, "") for row in rows)])


def workbook(document: Document, options: ExportOptions) -> bytes:
    data = Dataset.as_drawn(document)
    wanted = {options.table: table_named(options.table, data)} if options.table else tables_of(data)
    sheets: dict[str, tuple[Sequence[str], Iterable[Row]]] = {
        name.title(): (table.header_for(data), table.rows(data, options.timestamp))
        for name, table in wanted.items()
    }
    if line := _left_out(document, options.timestamp):
        sheets["Left out"] = ((_NOTE,), [(line,)])
    return to_xlsx(sheets)


def data_frame(document: Document, name: str, timestamp: str | None) -> DataFrame:
    line = _left_out(document, timestamp)
    frame = tables.data_frame(Dataset.as_drawn(document), name, timestamp)
    if line:
        frame.attrs["left_out"] = line
    return frame


def _left_out(document: Document, timestamp: str | None) -> str:
    indices = frame_indices(document, timestamp)
    return focus_line(document, None if timestamp is None else indices[0])
