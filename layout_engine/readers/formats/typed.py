"""Columns that have types, as those of a DataFrame or a Parquet file do, become a grid of text."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from layout_engine.readers.tables.column import Column, code_type
from layout_engine.readers.tables.grid import Grid, grid_of
from layout_engine.readers.text.cells import clean


@dataclass(frozen=True, slots=True)
class Typed:
    """Each column has its header as its name. `orders` are those of ordered categories."""

    columns: Sequence[Column]
    orders: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def grid(self) -> Grid:
        """Rows are numbered as in a spreadsheet."""
        rows = len(self.columns[0]) + 1 if self.columns else 0
        columns = [_under_header(c, position) for position, c in enumerate(self.columns, 1)]
        numbers = np.arange(1, rows + 1, dtype=np.int32)
        return grid_of(columns, numbers, np.full(rows, len(columns), np.int32))

    def clean_orders(self) -> dict[str, list[str]]:
        return {clean(name): list(map(clean, order)) for name, order in self.orders.items()}


def _under_header(column: Column, position: int) -> Column:
    levels = column.levels if column.name in column.levels else [*column.levels, column.name]
    codes = np.empty(len(column) + 1, code_type(len(levels)))
    codes[0], codes[1:] = levels.index(column.name), column.codes
    return Column("", position, codes, levels)
