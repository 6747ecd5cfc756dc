"""A DataFrame or a Series, or a list of JSON records, becomes rows of cells."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Mapping
from itertools import chain
from typing import TYPE_CHECKING, Any

from layout_engine.model.errors import InputError
from layout_engine.readers.limits import MAX_ROWS, check_extent
from layout_engine.readers.text.cells import as_text, quote
from layout_engine.readers.text.delimited import Row

if TYPE_CHECKING:
    import pandas as pd


def frame_rows(source: object) -> Iterator[Row] | None:
    """The rows of a frame of pandas, or of any library that narwhals knows; else None."""
    pandas = sys.modules.get("pandas")  # without it, nobody has one of its frames
    if pandas is not None and isinstance(source, pandas.Series):
        counts = source.dtype.kind in "iuf"
        return _pandas_rows(source.to_frame("count" if counts else source.name or "sets"))
    if pandas is not None and isinstance(source, pandas.DataFrame):
        return _pandas_rows(source)
    import narwhals

    frame = narwhals.from_native(source, pass_through=True)
    if isinstance(frame, narwhals.LazyFrame):
        frame = frame.head(MAX_ROWS + 1).collect()
    if not isinstance(frame, narwhals.DataFrame):
        return None
    check_extent(*frame.shape)
    columns = (map(_cell, frame.get_column(name).to_list()) for name in frame.columns)
    return enumerate(chain([list(frame.columns)], map(list, zip(*columns, strict=True))), 1)


def _pandas_rows(frame: pd.DataFrame) -> Iterator[Row]:
    """Rows are numbered as in a spreadsheet. An index that is more than a count comes first."""
    check_extent(*frame.shape)
    if frame.columns.nlevels > 1:
        raise InputError("The DataFrame has several rows of column names. Flatten them into one.")
    columns = list(frame.items())
    index = frame.index
    if index.names != [None] or index.dtype.kind not in "iu" or _lacks_names(frame):
        levels = (index.get_level_values(level) for level in range(index.nlevels))
        columns[:0] = [(i.name, i.to_series()) for i in levels if i.name not in frame.columns]
    yield 1, [as_text(name) for name, _ in columns]
    for row, cells in enumerate(zip(*(_texts(values) for _, values in columns), strict=True), 2):
        yield row, list(cells)


def record_rows(records: list[Any]) -> Iterator[Row]:
    for record in records:
        if not isinstance(record, Mapping):
            raise InputError(
                f"The list holds {quote(record)}. Give an object for each row, or sets with their "
                'elements, as in {"Fruit": ["Kiwi", "Tomato"]}.'
            )
    header = list(dict.fromkeys(key for record in records for key in record))
    check_extent(len(records), len(header))
    yield 1, [as_text(key) for key in header]
    for row, record in enumerate(records, 2):
        yield row, [_cell(record.get(key)) for key in header]


def _lacks_names(frame: pd.DataFrame) -> bool:
    return all(v.dtype.kind in "biuf" and v.dropna().isin([0, 1]).all() for _, v in frame.items())


def _texts(values: pd.Series) -> list[str]:
    if values.dtype == object:
        return ["" if gap else _cell(v) for v, gap in zip(values, values.isna(), strict=True)]
    codes, distinct = values.factorize()
    texts = [*map(as_text, distinct), ""]  # a missing value has the code -1
    return [texts[code] for code in codes.tolist()]


def _cell(value: Any) -> str:
    if not isinstance(value, list | tuple | set | frozenset) and getattr(value, "ndim", 0) != 1:
        return as_text(value)
    items = [as_text(item) for item in value]
    if any("|" in item for item in items):
        raise InputError(
            f"The list {quote(value)} has a name with '|', which separates names. Rename it, or "
            "give a row to each item."
        )
    return "|".join(sorted(items) if isinstance(value, set | frozenset) else items)
