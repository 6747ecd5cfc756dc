"""What surrounds the data on a sheet: titles above the header, and notes between and below."""

from __future__ import annotations

import re
from statistics import median_high

import numpy as np

from layout_engine.readers.tables.column import Mask
from layout_engine.readers.tables.grid import MOST_TITLE_ROWS, Grid
from layout_engine.readers.text.cells import number, truth

_SAMPLE_ROWS = 200
_YEAR = re.compile(r"(?:1[6-9]|20)\d\d")
_LEAST_YEARS = 3  # in a row that is a header for that reason
_NOTE = re.compile(
    r"[*†‡#]+ ?\S+(?: \S+){2}|[*†‡]+ \S|(?:notes?|sources?|quelle|fuente|last updated?) ?:"
    r"|data from database|(?:\(?[a-z\d][.)]|\[\w\])(?: \S+){6}|©",
    re.IGNORECASE,
)
_MOST_NOTES = 200
_LEAST_WIDTH = 3  # cells in a row of a table in which a lone cell stands out


def header_index(grid: Grid) -> int:
    """Titles are the first rows that have one cell, or that are narrower than the table."""
    filled, extents = grid.filled[:_SAMPLE_ROWS].tolist(), grid.extents[:_SAMPLE_ROWS].tolist()
    if max(filled) == 1:
        return 0
    usual, found = median_high(extents), 0
    for index in range(min(MOST_TITLE_ROWS, len(filled) - 1)):
        narrow = filled[index] == 1 or extents[index] < usual
        alone = filled[index] == 1 and extents[index] < extents[index + 1]
        if not alone and (not narrow or _is_data(grid, index + 1)):
            found = index
            break
    return _row_of_years(grid, found)


def notes(grid: Grid, start: int) -> Mask:
    """The rows from `start` on that are not data."""
    found = np.zeros(len(grid), bool)
    if len(grid) - start < 2 or grid.filled[start:].max() == 1:
        return found
    found[_last_block(grid, start) :] = True
    lone = start + np.flatnonzero(grid.filled[start:] == 1)
    keyed = _is_keyed(grid, start)
    for index in lone[-_MOST_NOTES:].tolist():
        indented = keyed and not grid.columns[0].codes[index]
        set_off = found[index - 1] or grid.numbers[index] > grid.numbers[index - 1] + 1
        found[index] |= bool(_NOTE.match("".join(grid.row(index))) or (indented and set_off))
    found[start : _legend_end(grid, start)] = True
    return found


def _is_data(grid: Grid, index: int) -> bool:
    """Whether the row ends like one of a matrix or of numbers, which a header does not."""
    last = grid.columns[grid.extents[index] - 1][index]
    return truth(last) is not None or number(last) is not None


def _row_of_years(grid: Grid, first: int) -> int:
    """Under several rows of headings, the header is the one that counts years across."""
    for index in range(first, min(MOST_TITLE_ROWS, len(grid) - 1)):
        years = [int(cell) for cell in grid.row(index) if _YEAR.fullmatch(cell)]
        if len(years) >= max(_LEAST_YEARS, grid.filled[index] - 2) and years == sorted(set(years)):
            below = (grid.row(i) for i in range(index + 1, min(len(grid), index + MOST_TITLE_ROWS)))
            dated = any(_YEAR.fullmatch(cell) for cells in below for cell in cells)
            return first if dated or index == len(grid) - 2 else index
    return first


def _last_block(grid: Grid, start: int) -> int:
    """Notes are the last rows of one cell, set off by an empty row from a table that has none."""
    end, numbers = len(grid), grid.numbers
    while end > start + 1 and grid.filled[end - 1] == 1 and len(grid) - end < MOST_TITLE_ROWS:
        end -= 1
        if numbers[end] > numbers[end - 1] + 1:
            solid = numbers[end - 1] - numbers[start] == end - 1 - start
            return end if solid and grid.filled[end - 1] > 1 else len(grid)
    return len(grid)


def _is_keyed(grid: Grid, start: int) -> bool:
    """Whether the first column is filled in nearly all the full rows of a wide table."""
    full = grid.filled[start:] >= _LEAST_WIDTH
    return bool(full.any()) and float((grid.columns[0].codes[start:][full] > 0).mean()) >= 0.9


def _legend_end(grid: Grid, start: int) -> int:
    """Indented rows between the header and an empty row explain the table, and are not of it."""
    keys = np.flatnonzero(grid.columns[0].codes[start:])
    if not len(keys) or not 0 < keys[0] < MOST_TITLE_ROWS or not _is_keyed(grid, start + keys[0]):
        return start
    end = start + int(keys[0])
    return end if grid.numbers[end] > grid.numbers[end - 1] + 1 else start
