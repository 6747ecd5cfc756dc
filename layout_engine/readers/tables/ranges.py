"""A column of ranges such as "1970–1975, 1980–present" becomes a start and an end."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from layout_engine.readers.tables import lists
from layout_engine.readers.tables.column import Column
from layout_engine.readers.tables.table import Table
from layout_engine.readers.time.dates import is_open_end

_RANGE = re.compile(r"(\d{4})(?: ?(?:[-–—]|to|bis) ?(\d{4}|[^\W\d]*))?")
_LEAST_LENGTHS = 3  # different ones; ranges that are all alike, as seasons are, are timestamps


def with_ranges_split(table: Table) -> Table:
    """A row with several ranges becomes a row for each."""
    column = next(filter(_holds_ranges, table.columns), None)
    if column is None:
        return table
    found = lists.items(column, lists.any_delimiter(column))
    rows = np.concatenate([found.rows, blank := np.flatnonzero(column.codes == 0)])
    codes, order = np.pad(found.names.codes, (0, len(blank))), np.argsort(rows, kind="stable")
    ranges = replace(found.names, codes=codes[order], original=None)
    bounds = [_bounds(value) or ("", "") for value in ranges.values]
    columns: list[Column] = []
    for other in table.columns:
        if other is not column:
            columns.append(other.taken(rows[order]))
            continue
        for side, cells in zip(("start", "end"), zip(*bounds, strict=True), strict=True):
            columns.append(replace(ranges.spelled(cells), name=f"{column.key} ({side})"))
    origin = table.origin and table.origin.taken(rows[order])
    return replace(table, columns=tuple(columns), rows=table.rows[rows[order]], origin=origin)


def _bounds(text: str) -> tuple[str, str] | None:
    if (match := _RANGE.fullmatch(text)) is None:
        return None
    start, end = match[1], match[1] if match[2] is None else match[2]
    return (start, end) if not end or end.isdecimal() or is_open_end(end) else None


def _holds_ranges(column: Column) -> bool:
    if not column.text[:4].isdecimal() or not _RANGE.fullmatch(
        re.split("[,;|]", column.values[0])[0]
    ):
        return False
    lengths = set()
    for value in lists.items(column, lists.any_delimiter(column)).names.values:
        if (bounds := _bounds(value)) is None:
            return False
        lengths.add(int(bounds[1]) - int(bounds[0]) if bounds[1].isdecimal() else None)
    return len(lengths) >= _LEAST_LENGTHS or None in lengths
