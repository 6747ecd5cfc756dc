"""What surrounds the data on a sheet: titles above the header, and notes between and below."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import accumulate, takewhile
from statistics import median_high

import numpy as np

from layout_engine.readers import lexicon
from layout_engine.readers.tables.column import Mask
from layout_engine.readers.tables.grid import MOST_TITLE_ROWS, Grid
from layout_engine.readers.text.cells import number, truth
from layout_engine.readers.time.dates import is_date

_SAMPLE_ROWS = 200
_YEAR = re.compile(r"(?:1[6-9]|20)\d\d")
_LEAST_YEARS = 3  # in a row that is a header for that reason
_NOTE = re.compile(
    r"[*†‡#]+ ?\S+(?: \S+){2}|[*†‡]+ \S|(?:notes?|sources?|quelle|fuente|last updated?) ?:"
    r"|data from database|(?:\(?[a-z\d][.)]|\[\w\])(?: \S+){6}|©",
    re.IGNORECASE,
)
_MOST_HEADER_ROWS = 3
_LEAST_BODY = 2  # rows under such a header
_FILLERS = ("Response", "Open-Ended Response")  # of SurveyMonkey, under a question without options
_GAPS = lexicon.MISSING | {"", "?"}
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


def header_rows(grid: Grid, top: int) -> range:
    """The rows of a header that has several, as years over measures or questions over options."""
    below = range(top + 1, min(top + _MOST_HEADER_ROWS, len(grid) - _LEAST_BODY))
    last = max((index for index in below if _is_subheader(grid, top, index)), default=top)
    names, first = list(filter(None, grid.row(top))), top
    if last == top and 2 * len(set(names)) <= len(names) + 1:  # the same few, again and again
        above = range(top - 1, max(-1, top - _MOST_HEADER_ROWS), -1)
        first = min(takewhile(lambda index: grid.filled[index] > 1, above), default=top)
    return range(first, last + 1)


def _is_subheader(grid: Grid, top: int, index: int) -> bool:
    """Whether the row names columns that the top one spans, or has words over numbers."""
    head, row = grid.row(top), grid.row(index)
    if any(map(_is_value, filter(None, row))) or len(set(row) - {""}) < 2:
        return False
    body = [c.at(np.arange(index + 1, min(len(grid), index + _SAMPLE_ROWS))) for c in grid.columns]
    spanned = [i for i in range(2, len(head)) if not head[i] and body[i].filled]
    keyed = body[0].filled == len(body[0]) and row[0] in ("", head[0])
    if spanned and keyed and all(row[i] for i in spanned):
        return True
    valued = [
        i for i, c in enumerate(body) if c.filled and all(map(_is_value, set(c.cells) - {""}))
    ]
    words = {row[i] for i in valued} - _GAPS
    return len(words) > 1 and all(row[i] not in _GAPS for i in valued[1:])


def _is_value(cell: str) -> bool:
    return number(cell) is not None or truth(cell) is not None or is_date(cell)


def joined_header(rows: Sequence[Sequence[str]]) -> list[str]:
    """Such as "2001: Status". A first row that tells the columns apart needs no other."""
    *uppers, lower = rows
    named = [name for name, under in zip(rows[0], lower, strict=True) if name or under]
    if all(named[1:]) and len(set(named)) == len(named):
        return list(rows[0])
    years = max(uppers, key=lambda row: sum(bool(_YEAR.fullmatch(cell)) for cell in row))
    if sum(bool(_YEAR.fullmatch(cell)) for cell in years) > 1:
        uppers = [["", *years[1:]]]  # its corner says what the years are
    spread = ([row[0], *accumulate(row[1:], _spanning)] for row in uppers)
    return [
        ": ".join(dict.fromkeys(part for part in parts if part and part not in _FILLERS))
        if parts[-1] or any(row[place] for row in uppers)
        else ""
        for place, parts in enumerate(zip(*spread, lower, strict=True))
    ]


def _spanning(left: str, cell: str) -> str:
    return cell or left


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
