"""Rows of cells become clean columns, before anything is known of a header."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count, islice, zip_longest

import numpy as np

from layout_engine.readers.limits import MAX_SPARSE_CELLS, check_extent
from layout_engine.readers.tables.column import Codes, Column
from layout_engine.readers.text.cells import clean
from layout_engine.readers.text.delimited import Row
from layout_engine.readers.text.garbled import first_garbled, repaired

MOST_TITLE_ROWS = 20

_BATCH_ROWS = 256  # few enough to stay in the processor's cache
_BYTE_VALUES = 256
_MARKS = bytes(32 if code == ord("|") else code * (32 <= code < 127) for code in range(256))


@dataclass(frozen=True)
class Grid:
    """The rows that have any content."""

    columns: Sequence[Column]
    numbers: Codes  # of the rows, as a spreadsheet counts
    lengths: Codes  # how many cells each row had, blank ones too
    # Cells that were decoded twice, as they should be. Cleaning loses some of their letters.
    repairs: Mapping[str, str] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.numbers)

    def row(self, index: int) -> list[str]:
        return [column[index] for column in self.columns]

    def repaired(self) -> Grid:
        columns = [c.spelled(self.repairs.get(v, v) for v in c.values) for c in self.columns]
        return replace(self, columns=columns, repairs={})

    @cached_property
    def filled(self) -> Codes:
        """How many cells of each row are not blank."""
        total = np.zeros(len(self), np.int32)
        for column in self.columns:
            total += column.codes > 0
        return total

    @cached_property
    def extents(self) -> Codes:
        """The number of cells of each row, up to its last filled one."""
        extents = np.zeros(len(self), np.int32)
        for column in self.columns:
            np.putmask(extents, column.codes > 0, column.position)
        return extents


class _Coder:
    """Gathers one column, batch by batch."""

    def __init__(self) -> None:
        self._index: defaultdict[str, int] = defaultdict(count(1).__next__, {"": 0})
        self._batches: list[tuple[int, Codes]] = []

    def add(self, start: int, cells: Sequence[str]) -> None:
        codes = list(map(self._index.__getitem__, cells))
        small = len(self._index) <= _BYTE_VALUES
        batch = np.frombuffer(bytes(codes), np.uint8) if small else np.array(codes, np.int32)
        self._batches.append((start, batch))

    def column(self, position: int, rows: int) -> Column:
        small = len(self._index) <= _BYTE_VALUES
        codes: Codes = np.zeros(rows, np.uint8) if small else np.zeros(rows, np.int32)
        for start, batch in self._batches:
            codes[start : start + len(batch)] = batch
        return Column("", position, codes, list(self._index))


def gather(source: Iterable[Row]) -> Grid:
    grid = as_written(source)
    return grid_of(grid.columns, grid.numbers, grid.lengths)


def as_written(source: Iterable[Row]) -> Grid:
    """With cells that are not cleaned yet."""
    coders: list[_Coder] = []
    numbers, lengths, total = [np.zeros(0, np.int32)], [np.zeros(0, np.int32)], 0
    source = iter(source)
    while batch := list(islice(source, _BATCH_ROWS)):
        if not (rows := [row for row in batch if any(row[1])]):
            continue
        places, cells = zip(*rows, strict=True)
        sizes = list(map(len, cells))
        coders += [_Coder() for _ in range(max(sizes) - len(coders))]
        check_extent(total + len(rows) - MOST_TITLE_ROWS, len(coders), MAX_SPARSE_CELLS)
        for coder, column in zip(coders, zip_longest(*cells, fillvalue=""), strict=False):
            coder.add(total, column)
        numbers.append(np.array(places, np.int32))
        lengths.append(np.array(sizes, np.int32))
        total += len(rows)
    columns = [coders.pop(0).column(position, total) for position in range(1, len(coders) + 1)]
    return Grid(columns, np.concatenate(numbers), np.concatenate(lengths))


def grid_of(columns: Sequence[Column], numbers: Codes, lengths: Codes) -> Grid:
    """With clean cells, and without the rows that are blank."""
    cleaned = list(map(_cleaned, columns))
    changed = (c for c, new in zip(columns, cleaned, strict=True) if new is not c)  # others: ASCII
    garbled = (c for c in changed if first_garbled("\n".join(c.levels)))
    repairs = {clean(v): clean(new) for c in garbled for v in c.values if (new := repaired(v)) != v}
    grid = Grid(cleaned, numbers, lengths, repairs)
    if (kept := grid.filled > 0).all():
        return grid
    return Grid([c.taken(kept) for c in grid.columns], numbers[kept], lengths[kept], repairs)


def _cleaned(column: Column) -> Column:
    text = "|".join([*column.levels, ""])
    # Spaces and bars become one sign, so that one quick search finds any space that is to go.
    if (
        text.isascii()
        and b"\0" not in (marks := text.encode().translate(_MARKS))
        and b"  " not in marks
    ):
        return column
    broken = (clean(value) for value in column.values if "\n" in value.strip())
    return replace(column.spelled(map(clean, column.values)), multiline=max(broken, default=""))
