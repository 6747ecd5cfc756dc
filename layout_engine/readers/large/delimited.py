"""Large delimited text becomes a grid, block by block.

PyArrow parses a block whose rows are plain and equally long. Any other is halved until its odd
rows are few, and those go through the `csv` module, as all of a small file does. So the cells, the
numbers of the rows and the errors do not depend on the size of the file.
"""

from __future__ import annotations

import codecs
import csv
import os
import re
from bisect import bisect
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.compute
import pyarrow.csv

from layout_engine.readers.large.coding import Pieces
from layout_engine.readers.large.progress import Stage, reached
from layout_engine.readers.limits import MAX_SPARSE_CELLS, MEGABYTE, check_extent
from layout_engine.readers.tables.column import Codes
from layout_engine.readers.tables.grid import MOST_TITLE_ROWS, Grid, as_written, grid_of
from layout_engine.readers.text.delimited import rows_of

BLOCK_BYTES = 4 * MEGABYTE
FEW_BYTES = 64 * 1024  # that are not halved again

_MOST_THREADS = 4  # each holds a block and its cells
_MOST_COLUMNS = 2000  # beyond which PyArrow is the slower
_QUOTE, _LINE_ENDS = ord('"'), b"\r\n"


@dataclass(frozen=True, slots=True)
class _Block:
    text: bytes
    columns: list[pa.DictionaryArray] | None  # None: PyArrow might not read it as `csv` does


def stream_grid(stream: IO[bytes], size: int, delimiter: str, first: int) -> Grid:
    """The stream is UTF-8, and `first` the number of its first row.

    Raises:
        UnicodeError: it is not UTF-8 text after all.
    """
    columns: list[Pieces] = []
    numbers: list[Codes] = [np.zeros(0, np.int32)]
    lengths = numbers.copy()
    rows = done = 0
    for block in _parsed(_blocks(stream, delimiter), delimiter):
        if not block.text.lstrip(_LINE_ENDS):
            first += len(block.text) - block.text.count(_LINE_ENDS)
            check_extent(first // 2)  # some programs write an empty line after each row
            continue
        if block.columns is None:
            listed = list(rows_of(block.text.decode(), delimiter, first))
            grid, count = as_written(listed), len(listed)
            columns += [Pieces() for _ in grid.columns[len(columns) :]]
            for pieces, column in zip(columns, grid.columns, strict=False):
                pieces.add_coded(rows, column.codes, pa.array(column.levels, pa.string()))
            numbers.append(grid.numbers)
            lengths.append(grid.lengths)
        else:
            count = len(block.columns[0])
            columns += [Pieces() for _ in block.columns[len(columns) :]]
            for pieces, cells in zip(columns, block.columns, strict=False):
                pieces.add(rows, cells)
            numbers.append(np.arange(first, first + count, dtype=np.int32))
            lengths.append(np.full(count, len(block.columns), np.int32))
        rows, first, done = rows + len(numbers[-1]), first + count, done + len(block.text)
        check_extent(rows - MOST_TITLE_ROWS, len(columns), max(MAX_SPARSE_CELLS, done))
        reached(Stage.ROWS, done / size * len(columns) / (len(columns) + 1))
    whole = []
    for position, pieces in enumerate(columns, 1):
        whole.append(replace(pieces.column(rows), position=position))
        reached(Stage.ROWS, (len(columns) + position / len(columns)) / (len(columns) + 1))
    pa.default_memory_pool().release_unused()
    return grid_of(whole, np.concatenate(numbers), np.concatenate(lengths))


def _blocks(stream: IO[bytes], delimiter: str) -> Iterator[bytes]:
    """Each ends where a row does. One in which none ends has a fault for `csv` to name."""
    rest = b""
    while more := stream.read(BLOCK_BYTES):
        if b"\0" in more:
            raise UnicodeError
        text = rest + more
        end = _last_row_end(text, len(text), delimiter) or (len(rest) > BLOCK_BYTES) * len(text)
        rest = text[end:]
        if end:
            yield text[:end]
    if rest := rest.rstrip(b"\x1a"):
        yield rest


def _parsed(texts: Iterable[bytes], delimiter: str) -> Iterator[_Block]:
    threads = min(_MOST_THREADS, os.cpu_count() or 1)
    with ThreadPoolExecutor(threads) as pool:
        waiting: deque[Future[list[_Block]]] = deque()
        for text in texts:
            waiting.append(pool.submit(_halved, text, delimiter))
            if len(waiting) > threads:
                yield from waiting.popleft().result()
        while waiting:
            yield from waiting.popleft().result()


def _halved(text: bytes, delimiter: str) -> list[_Block]:
    if empty := len(text) - len(rest := text.lstrip(_LINE_ENDS)):
        return [_Block(text[:empty], None), *(_halved(rest, delimiter) if rest else ())]
    columns = _plain_columns(text, delimiter)
    if columns is not None or len(text) <= FEW_BYTES:
        return [_Block(text, columns)]
    if not (middle := _last_row_end(text, len(text) // 2, delimiter)):
        return [_Block(text, None)]
    return [*_halved(text[:middle], delimiter), *_halved(text[middle:], delimiter)]


def _plain_columns(text: bytes, delimiter: str) -> list[pa.DictionaryArray] | None:
    quoted = b'"' in text
    width = text.count(delimiter.encode(), 0, max(0, text.find(b"\n"))) + 1  # or fewer
    if width > _MOST_COLUMNS or text.startswith(codecs.BOM_UTF8):  # which it would drop
        return None
    if quoted and _paired_quotes(text, delimiter) is None:
        return None
    try:
        table = pyarrow.csv.read_csv(
            pa.BufferReader(text),
            pyarrow.csv.ReadOptions(
                use_threads=False, block_size=len(text) + 1, autogenerate_column_names=True
            ),
            pyarrow.csv.ParseOptions(
                delimiter=delimiter, newlines_in_values=quoted, ignore_empty_lines=False
            ),
            pyarrow.csv.ConvertOptions(column_types={f"f{i}": pa.string() for i in range(width)}),
        )
    except pa.ArrowInvalid:
        return None
    if table.num_columns > width:
        return None
    columns = [_coded(column.combine_chunks()) for column in table.columns]
    sizes = (pyarrow.compute.binary_length(column.dictionary) for column in columns)
    longest = max(pyarrow.compute.max(each).as_py() for each in sizes)
    unclosed = quoted and text.count(b'"') % 2
    return None if unclosed or longest > csv.field_size_limit() else columns


def _coded(cells: pa.StringArray) -> pa.DictionaryArray:
    """Cells of one byte each, as in a matrix of 0 and 1, need no hashing."""
    _, offsets, content = cells.buffers()
    ends = np.frombuffer(offsets, np.int32, len(cells) + 1, cells.offset * 4)
    if ends[-1] - ends[0] != len(cells) or not (np.diff(ends) == 1).all():
        return cells.dictionary_encode()
    coded = pa.array(np.frombuffer(content, np.uint8, len(cells), ends[0])).dictionary_encode()
    letters = pa.array(map(chr, coded.dictionary.to_pylist()), pa.string())
    return pa.DictionaryArray.from_arrays(coded.indices, letters, safe=False)


def _paired_quotes(text: bytes, delimiter: str) -> Codes | None:
    """The places of the quotation marks, if each opens or closes a cell, or is doubled in one."""
    data = np.frombuffer(text, np.uint8)
    quotes = np.flatnonzero(data == _QUOTE)
    beside = np.zeros(256, bool)
    beside[[_QUOTE, ord(delimiter), *_LINE_ENDS]] = True
    before, after = np.maximum(quotes[::2] - 1, 0), np.minimum(quotes[1::2] + 1, len(data) - 1)
    return quotes if beside[data[before]].all() and beside[data[after]].all() else None


def _last_row_end(text: bytes, limit: int, delimiter: str) -> int:
    """The place after the last line break before `limit` that is in no quotation; or 0."""
    marks: list[int] | Codes | None = _paired_quotes(text, delimiter) if b'"' in text else []
    if marks is None:
        cell = rb'(?<![^%b\r\n]) *"(?:[^"]++|"")*+(?:"|\Z)' % re.escape(delimiter.encode())
        marks = [at for found in re.finditer(cell, text) for at in (found.start(), found.end())]
        marks[1::2] = [end - (end < len(text)) for end in marks[1::2]]
    while True:
        end = text.rfind(b"\n", 0, limit)
        end = max(end, text.rfind(b"\r", end + 1, max(0, limit - 1)))
        passed = bisect(marks, end)
        if end < 0 or passed % 2 == 0:
            return end + 1
        limit = int(marks[passed - 1])
