"""Rows of cells become a table: a header and clean columns, without titles and empty space."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from statistics import median_high

from layout_engine.model.errors import InputError
from layout_engine.readers.limits import MAX_ROWS, check_extent
from layout_engine.readers.text.cells import clean, listing, number, quote, truth
from layout_engine.readers.text.delimited import Row

_MOST_TITLE_ROWS = 20
_SAMPLE_ROWS = 200


@dataclass(frozen=True, slots=True, eq=False)
class Column:
    name: str
    position: int  # in the source, from 1
    cells: Sequence[str]
    values: Counter[str]  # the filled cells, in order of first use
    multiline: str = ""  # one of them that had a line break before it was cleaned

    @classmethod
    def of(cls, name: str, position: int, cells: Sequence[str], multiline: str = "") -> Column:
        values = Counter(cells)
        del values[""]
        return cls(name, position, cells, values, multiline)

    @property
    def label(self) -> str:
        """How messages refer to it."""
        return f"column {quote(self.name)}" if self.name else f"column {self.position}"


@dataclass(frozen=True, slots=True)
class Table:
    columns: tuple[Column, ...]
    rows: Sequence[int]  # each row's number in the source
    notices: tuple[str, ...] = ()
    short_rows: tuple[int, ...] = ()  # those that end before the header does
    long_rows: tuple[int, ...] = ()  # those that go on after it
    header_row: int = 1

    def column(self, name: str) -> Column:
        """The column with this header, in any letter case if none has it exactly."""
        wanted = clean(str(name))
        alike = [c for c in self.columns if c.name.casefold() == wanted.casefold()]
        if not alike:
            raise InputError(
                f"It has no column {quote(name)}. Choose one that it has: "
                f"{listing([c.name for c in self.columns if c.name])}."
            )
        return next((column for column in alike if column.name == wanted), alike[0])


def make_table(source: Iterable[Row], titled: bool = True) -> Table:
    """Gather the cells under the header. Only a `titled` source can have titles and notes."""
    rows = _filled_rows(source)
    if not rows:
        raise InputError("It is empty. Give a table with a header, and a row for each element.")
    start = _header_index(rows[:_SAMPLE_ROWS]) if titled else 0
    end = _notes_index(rows, start) if titled else len(rows)
    notices = [
        f"Row {row} ({quote(clean(' '.join(cells)))}) is taken for a title or note, and left out."
        for row, cells in rows[:start] + rows[end:]
    ]
    header, body = rows[start][1], rows[start + 1 : end]
    if len(header) > 1 and (again := [row for row, cells in body if cells == header]):
        notices.append(f"These rows repeat the header, and are left out: {listing(again)}.")
        body = [(row, cells) for row, cells in body if cells != header]
    if _lacks_corner(header, body[:_SAMPLE_ROWS]):
        header = ["", *header]
    width = _extent(header)
    check_extent(len(body), max(len(cells) for _, cells in rows[start:end]))
    columns = []
    for position, cells in enumerate(zip_longest(header, *(c for _, c in body), fillvalue=""), 1):
        cleaned = {cell: clean(cell) for cell in set(cells)}
        if any(cleaned.values()):
            name, *values = map(cleaned.__getitem__, cells)
            broken = (
                text for cell, text in cleaned.items() if "\n" in cell.strip() and text != name
            )
            columns.append(Column.of(name, position, values, min(broken, default="")))
    return Table(
        tuple(columns),
        [row for row, _ in body],
        tuple(notices),
        tuple(row for row, cells in body if len(cells) < width),
        tuple(row for row, cells in body if len(cells) > len(header) and _extent(cells) > width),
        rows[start][0],
    )


def _filled_rows(source: Iterable[Row]) -> list[Row]:
    rows = []
    for row in source:
        if any(map(clean, row[1])):
            rows.append(row)
            if len(rows) > MAX_ROWS + _MOST_TITLE_ROWS:
                check_extent(len(rows))
    return rows


def _extent(cells: list[str]) -> int:
    """The number of cells up to the last filled one."""
    return next((i for i in range(len(cells), 0, -1) if cells[i - 1].strip()), 0)


def _filled(cells: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def _is_data(cells: list[str]) -> bool:
    """Whether the row ends like one of a matrix or of numbers, which a header does not."""
    last = clean(cells[_extent(cells) - 1])
    return truth(last) is not None or number(last) is not None


def _header_index(rows: list[Row]) -> int:
    """Titles are the first rows that have one cell, or that are narrower than the table."""
    if max(_filled(cells) for _, cells in rows) == 1:
        return 0
    usual = median_high(_extent(cells) for _, cells in rows)
    for index, (_, cells) in enumerate(rows[: min(_MOST_TITLE_ROWS, len(rows) - 1)]):
        below = rows[index + 1][1]
        narrow = _filled(cells) == 1 or _extent(cells) < usual
        alone = _filled(cells) == 1 and _extent(cells) < _extent(below)
        if not alone and (not narrow or _is_data(below)):
            return index
    return 0


def _notes_index(rows: list[Row], header: int) -> int:
    """Notes are the last rows of one cell, set off by an empty row from a table that has none."""
    end = len(rows)
    while (
        end > header + 2 and _filled(rows[end - 1][1]) == 1 and len(rows) - end < _MOST_TITLE_ROWS
    ):
        end -= 1
        if rows[end][0] > rows[end - 1][0] + 1:
            body = rows[header + 1 : end]
            solid = body[-1][0] - body[0][0] == len(body) - 1
            return end if solid and _filled(body[-1][1]) > 1 else len(rows)
    return len(rows)


def _lacks_corner(header: list[str], body: list[Row]) -> bool:
    """R writes no header cell above the row names."""
    return bool(body) and all(_extent(cells) == len(header) + 1 for _, cells in body)
