"""A grid becomes a table: a header and its columns, without titles, notes and empty space."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from layout_engine.model.errors import InputError
from layout_engine.model.lookup import nearest
from layout_engine.readers.limits import check_extent
from layout_engine.readers.tables import margins
from layout_engine.readers.tables.column import Codes, Column, Mask
from layout_engine.readers.tables.grid import Grid, gather
from layout_engine.readers.text.cells import clean, listing, quote
from layout_engine.readers.text.delimited import Row

_SAMPLE_ROWS = 200
_FOOTNOTE_MARKS = "*†‡"


@dataclass(frozen=True, slots=True)
class Table:
    columns: tuple[Column, ...]
    rows: Codes  # each row's number in the source
    notices: tuple[str, ...] = ()
    short_rows: tuple[int, ...] = ()  # those that end before the header does
    long_rows: tuple[int, ...] = ()  # those that go on after it
    header_row: int = 1  # 0 if there is none
    name: str = ""  # of its file
    origin: Column | None = None  # each row's sheet or file, where several are stacked
    timestamps: Sequence[str] = ()  # all of them, if the source says so apart from its cells
    orders: Mapping[str, Sequence[str]] = field(default_factory=dict)  # of ordered categories

    def __len__(self) -> int:
        return len(self.rows)

    def column(self, name: str) -> Column:
        """The column with this header, in any letter case if none has it exactly."""
        wanted = clean(str(name))
        alike = [c for c in self.columns if c.key.casefold() == wanted.casefold()]
        if not alike:
            near = listing(nearest(wanted, [column.key for column in self.columns]))
            raise InputError(f"It has no column {quote(name)}. Choose one that it has: {near}.")
        return next((column for column in alike if column.name == wanted), alike[0])

    def place(self, row: int | np.integer, column: Column | None = None) -> str:
        """How a message starts that is about this row, or this cell."""
        source = f" of {quote(self.origin[row])}" if self.origin else ""
        return f"Row {self.rows[row]}{source}" + (f", {column.label}" if column else "")

    def taken(self, rows: Mask, notice: str) -> Table:
        """Only these rows."""
        columns = {column: column.taken(rows) for column in self.columns}
        short, kept = np.array(self.short_rows, np.int64), self.rows[rows]
        return replace(
            self,
            columns=tuple(columns.values()),
            rows=kept,
            notices=(*self.notices, notice),
            short_rows=tuple(short[np.isin(short, kept)].tolist()) if len(short) else (),
            origin=self.origin and (columns.get(self.origin) or self.origin.taken(rows)),
        )


def make_table(source: Iterable[Row], titled: bool = True) -> Table:
    """Gather the cells under the header. Only a `titled` source can have titles and notes."""
    return table_of(gather(source), titled=titled)


def table_of(grid: Grid, header_row: int | None = None, titled: bool = True) -> Table:
    """`header_row` counts as a spreadsheet does, and is 0 for a table without a header."""
    if not len(grid):
        raise InputError("It is empty. Give a table with a header, and a row for each element.")
    top = _header_index(grid, header_row, titled)
    headed = header_row != 0
    tops = margins.header_rows(grid, top) if titled and header_row is None else range(top, top + 1)
    top = tops[-1]
    body = np.arange(len(grid)) >= top + headed
    notes = margins.notes(grid, top + headed) if titled else np.zeros(len(grid), bool)
    aside = np.flatnonzero(notes | (np.arange(len(grid)) < tops[0]))
    notices = _about_notes(grid, aside)
    body &= ~notes
    if headed and grid.lengths[top] > 1 and (again := body & _same_as(grid, top)).any():
        rows = listing(grid.numbers[again].tolist())
        notices.append(f"These rows repeat the header, and are left out: {rows}.")
        body &= ~again
    header, length, width = grid.row(top), int(grid.lengths[top]), int(grid.extents[top])
    if len(tops) > 1:
        header = margins.joined_header([grid.row(index) for index in tops])
        length, width = len(header), 0
        notices.append(
            f"Rows {grid.numbers[tops[0]]} to {grid.numbers[top]} are read as one header, as in "
            f"{quote(max(header, key=lambda name: ': ' in name))}."
        )
    elif not headed:
        header, length, width = [""] * len(header), len(header), 0
    elif body.any() and (grid.extents[body][:_SAMPLE_ROWS] == length + 1).all():
        header, length, width = ["", *header], length + 1, width + 1  # R writes no corner
    check_extent(int(body.sum()), len(grid.columns))
    marks = "".join(_marks(grid, aside[aside > top][:_SAMPLE_ROWS]))
    columns = (_column(c, name, body, marks) for c, name in zip(grid.columns, header, strict=False))
    return Table(
        tuple(column for column in columns if column.name or column.distinct),
        grid.numbers[body],
        tuple(notices),
        tuple(grid.numbers[body & (grid.lengths < width)].tolist()),
        tuple(grid.numbers[body & (grid.lengths > length) & (grid.extents > width)].tolist()),
        int(grid.numbers[top]) if headed else 0,
    )


def _header_index(grid: Grid, header_row: int | None, titled: bool) -> int:
    if not header_row:
        return margins.header_index(grid) if titled else 0
    if header_row not in grid.numbers:
        raise InputError(
            f"Row {header_row} is empty, so it is not the header. Choose a row that has cells, "
            f"from {grid.numbers[0]} to {grid.numbers[-1]}."
        )
    return int(np.searchsorted(grid.numbers, header_row))


def _same_as(grid: Grid, index: int) -> Mask:
    same = np.ones(len(grid), bool)
    for column in grid.columns:
        same &= column.codes == column.codes[index]
    return same


def _column(whole: Column, name: str, body: Mask, marks: str) -> Column:
    column = whole.taken(body)
    column = replace(column, name=name, multiline=whole.multiline * (whole.multiline != name))
    if marks and re.search(rf"[{marks}]$", column.text, re.MULTILINE):
        return column.spelled(value.rstrip(marks + " ") or value for value in column.values)
    return column


def _marks(grid: Grid, notes: Codes) -> set[str]:
    """The signs that footnotes start with. After a value, such a sign is no part of it."""
    return {"".join(grid.row(index))[0] for index in notes.tolist()} & set(_FOOTNOTE_MARKS)


def _about_notes(grid: Grid, aside: Codes) -> list[str]:
    if not len(aside):
        return []
    first = quote(clean(" ".join(grid.row(int(aside[0])))))
    if len(aside) == 1:
        return [
            f"Row {grid.numbers[aside[0]]} ({first}) is taken for a title or note, and left out."
        ]
    rows = listing(grid.numbers[aside].tolist())
    return [f"Rows {rows} are taken for titles or notes, and left out. The first is {first}."]
