"""Delimited text becomes a grid. Where it is large and plain, no Python code runs for each cell.

pandas would have to make a string of every cell to keep "007" and "1.0" as they are written, which
takes several times as long as finding the different cells of a column among the bytes.
"""

from __future__ import annotations

import csv
import re
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from layout_engine.readers.limits import MAX_CELLS, MAX_ROWS
from layout_engine.readers.tables.column import Codes, Column, factorize, narrow
from layout_engine.readers.tables.grid import MOST_TITLE_ROWS, Grid, cleaned, gather, grid_of
from layout_engine.readers.text.delimited import delimited, rows_of

_LEAST_LETTERS = 50_000
_MOST_COLUMNS = 2000
_BLOCK = 2**18  # bytes that are searched at once, within the processor's cache
_WORD = 8  # bytes
_LONGEST_CELL = 12 * _WORD  # that is compared word by word; longer ones go through a dict
_MASKS = np.array([2 ** (8 * size) - 1 for size in range(_WORD + 1)], np.uint64)
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # 2⁶⁴ over the golden ratio, as in Fibonacci hashing
_POSITIVE = 2**63 - 1
_QUOTED = re.compile(r' *"((?:[^"]|"")*+)" *')


def text_grid(text: str) -> Grid:
    body, delimiter, first = delimited(text)
    grid = from_bytes(body, delimiter, first) if len(body) >= _LEAST_LETTERS else None
    return gather(rows_of(body, delimiter, first)) if grid is None else grid


def from_bytes(text: str, delimiter: str, first: int) -> Grid | None:
    """None wherever the rows might differ from those of `csv`, or have a fault to be named."""
    if not delimiter.isascii() or delimiter in ' "' or "\0" in text:
        return None
    if "\r" in text and "\r" in (text := text.replace("\r\n", "\n")):
        return None
    raw = text.encode(errors="replace") + b"\n" * (not text.endswith("\n")) + bytes(_WORD)
    data = np.frombuffer(raw, np.uint8)
    blocks = ((start, data[start : start + _BLOCK]) for start in range(0, len(data), _BLOCK))
    found = ((start, (block == ord(delimiter)) | (block == ord("\n"))) for start, block in blocks)
    ends = np.concatenate(
        [np.flatnonzero(is_end).astype(np.int32) + start for start, is_end in found]
    )
    if '"' in text:
        quotes = np.flatnonzero(data == ord('"'))
        if len(quotes) % 2:
            return None
        ends = ends[np.searchsorted(quotes, ends) % 2 == 0]
    last_cells = np.flatnonzero(data[ends] == ord("\n"))
    lengths = np.diff(last_cells, prepend=-1).astype(np.int32)
    rows, width = len(lengths), int(lengths.max())
    if rows > MAX_ROWS + MOST_TITLE_ROWS or rows * width > MAX_CELLS or width > _MOST_COLUMNS:
        return None
    columns, starts = [], np.insert(ends[last_cells[:-1]] + 1, 0, 0)
    for place in range(width):
        if rows * width == len(ends):
            stops = ends[place::width].copy()
        else:
            stops = ends[np.minimum(last_cells - lengths + 1 + place, last_cells)]
        starts = np.minimum(starts, stops)  # a cell that a short row lacks is empty
        column = _column(raw, starts, stops - starts)
        starts = stops + 1
        if column is None:
            return None
        columns.append(cleaned(replace(column, position=place + 1)))
    return grid_of(columns, np.arange(first, first + rows, dtype=np.int32), lengths)


def _column(raw: bytes, starts: Codes, sizes: Codes) -> Column | None:
    if (longest := int(sizes.max())) > csv.field_size_limit():
        return None
    column = _by_words(_words(raw, starts, sizes)) if longest <= _LONGEST_CELL else None
    if column is None:
        spans = map(slice, starts.tolist(), (starts + sizes).tolist())
        column = Column.of("", 0, _texts(map(raw.__getitem__, spans)))
    if '"' not in column.text:
        return column
    values = [_unquoted(value) if '"' in value else value for value in column.values]
    return None if None in values else column.spelled(value or "" for value in values)


def _words(raw: bytes, starts: Codes, sizes: Codes) -> NDArray[np.uint64]:
    """The bytes of each cell as a column of words, padded with zeros, after those of a blank."""
    longest = int(sizes.max())
    words = np.zeros((max(1, -(-longest // _WORD)), len(starts) + 1), "<u8")
    if longest <= 1:
        words[0, 1:] = np.frombuffer(raw, np.uint8)[starts] * sizes
        return words
    every = np.ndarray((len(raw) - _WORD + 1,), "<u8", raw, strides=(1,))
    for word, offset in zip(words, range(0, longest, _WORD), strict=True):
        word[1:] = every[np.minimum(starts + offset, len(every) - 1)]
        if sizes.min() == longest:
            word &= _MASKS[min(longest - offset, _WORD)]
        elif sizes.min() < offset + _WORD:
            word[1:] &= _MASKS[(sizes - offset).clip(0, _WORD)]
    return words


def _by_words(words: NDArray[np.uint64]) -> Column | None:
    """None if two different cells happen to mix to the same number."""
    mixed = words[0]
    exact = len(words) == 1 and mixed.max() <= _POSITIVE
    for word in words[1:]:
        mixed = (mixed ^ mixed >> np.uint64(29)) * _MIXER + word * _MIXER
    codes, first = factorize(mixed.view(np.int64) if exact else mixed.view(np.int64) & _POSITIVE)
    levels = words[:, first]
    pairs = zip(levels, words, strict=True)
    if not exact and not all(np.array_equal(each[codes], word) for each, word in pairs):
        return None
    return Column("", 0, narrow(codes[1:], len(first)), _padded_texts(levels))


def _padded_texts(words: NDArray[np.uint64]) -> list[str]:
    """All are decoded at once, with one of the zeros after each left in to part them."""
    padded = np.zeros((words.shape[1], len(words) + 1), "<u8")
    padded[:, :-1] = words.T
    letters = padded.view(np.uint8)
    kept = letters != 0
    kept[:-1, -1] = True
    return letters[kept].tobytes().decode().split("\0")


def _texts(cells: Iterable[bytes]) -> list[str]:
    return b"\0".join(cells).decode().split("\0")


def _unquoted(cell: str) -> str | None:
    match = _QUOTED.fullmatch(cell)
    return match[1].replace('""', '"') if match else None
