"""Delimited text in memory becomes a grid, by PyArrow where it is large."""

from __future__ import annotations

import io

from layout_engine.readers.tables.grid import Grid, gather
from layout_engine.readers.text.delimited import rows_of

LEAST_LETTERS = 200_000  # from which PyArrow wins back the time that it takes to load


def text_grid(text: str, delimiter: str, first: int) -> Grid:
    """`first` is the number of the first row."""
    if len(text) < LEAST_LETTERS or not suits_pyarrow(delimiter):
        return gather(rows_of(text, delimiter, first))
    from layout_engine.readers.large.delimited import stream_grid

    raw = text.encode(errors="replace")
    return stream_grid(io.BytesIO(raw), len(raw), delimiter, first)


def suits_pyarrow(delimiter: str) -> bool:
    return delimiter.isascii() and delimiter not in ' "'
