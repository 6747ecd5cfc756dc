"""The facts behind a layout as tables: CSV, XLSX and DataFrames, with what is left out of them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from layout_engine.answers import catalogue
from layout_engine.answers.catalogue import table_named, tables_of
from layout_engine.answers.table import Row, rows_of
from layout_engine.document.focus import focus_line
from layout_engine.document.types import Document
from layout_engine.draw.writers.spreadsheets import to_csv, to_xlsx
from layout_engine.export.options import ExportOptions
from layout_engine.export.sheet import frame_indices
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import TooLargeError
from layout_engine.model.lookup import unknown
from layout_engine.views.focusing import narrowed
from layout_engine.views.registry import Request

if TYPE_CHECKING:
    from pandas import DataFrame

_NOTE = "Note"


def tables_of_layout(
    document: Document, extension: str, options: ExportOptions, named: Dataset | None = None
) -> bytes:
    """`named` is the layout's data with its names, where the document has left them out."""
    line = _left_out(document, options.timestamp)
    return table_file(named or Dataset.as_drawn(document), extension, options, line)


def tables_of_request(
    whole: Dataset, keywords: Mapping[str, object], extension: str, options: ExportOptions
) -> bytes:
    """The tables of what `layout` would draw with these keywords, without waiting for it."""
    request = Request.of(keywords)
    data, line = narrowed(whole, request.focus, request.view)
    return table_file(data, extension, options, line)


def table_file(data: Dataset, extension: str, options: ExportOptions, left_out: str = "") -> bytes:
    """A CSV or XLSX file. Tables need no layout."""
    if options.timestamp not in (None, *data.timestamps):
        raise unknown(str(options.timestamp), data.timestamps, "timestamp", "timestamp")
    return (_csv if extension == "csv" else _workbook)(data, options, left_out)


def data_frame(
    document: Document, name: str, timestamp: str | None, named: Dataset | None = None
) -> DataFrame:
    line = _left_out(document, timestamp)
    frame = catalogue.data_frame(named or Dataset.as_drawn(document), name, timestamp)
    if line:
        frame.attrs["left_out"] = line
    return frame


def _csv(data: Dataset, options: ExportOptions, left_out: str) -> bytes:
    """CSV has no place for a remark, so what is left out stands in a last column's first row."""
    columns = table_named(options.table or "groups", data).columns(data, options.timestamp)
    header, rows = list(columns), rows_of(columns)
    if not left_out:
        return to_csv(header, rows)
    first = next(rows, ("",) * len(header))
    return to_csv((*header, _NOTE), [(*first, left_out), *((*row, "") for row in rows)])


def _workbook(data: Dataset, options: ExportOptions, left_out: str) -> bytes:
    wanted = {options.table: table_named(options.table, data)} if options.table else tables_of(data)
    sheets: dict[str, tuple[Sequence[str], Iterable[Row]]] = {}
    notes = [left_out] if left_out else []
    for name, table in wanted.items():
        try:
            columns = table.columns(data, options.timestamp)
        except TooLargeError as error:
            if options.table:
                raise
            notes.append(str(error))
        else:
            sheets[name.title()] = list(columns), rows_of(columns)
    if "findings" in wanted:
        from layout_engine.answers.findings import remarks

        sheets["Remarks"] = (_NOTE,), [(line,) for line in remarks(data)]
    if notes:
        sheets["Left out"] = (_NOTE,), [(line,) for line in notes]
    return to_xlsx(sheets)


def _left_out(document: Document, timestamp: str | None) -> str:
    indices = frame_indices(document, timestamp)
    return focus_line(document, None if timestamp is None else indices[0])
