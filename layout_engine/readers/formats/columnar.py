"""Parquet, Feather and the tables of PyArrow, batch by batch."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.compute

from layout_engine.model.errors import InputError
from layout_engine.readers.formats.blob import Blob
from layout_engine.readers.formats.records import Records
from layout_engine.readers.formats.typed import Typed
from layout_engine.readers.large.coding import Pieces
from layout_engine.readers.large.progress import Stage, reached
from layout_engine.readers.limits import (
    MAX_FILE_BYTES,
    MAX_WHOLE_BYTES,
    check_extent,
    check_size,
)
from layout_engine.readers.text.cells import as_text, cell_text

BATCH_CELLS = 5_000_000
_PLAIN_FLOATS = 1e-3, 1e6  # between which neither PyArrow nor NumPy writes an exponent
_UNNAMED_INDEX = "__index_level_"  # how pandas heads it


def read_parquet(blob: Blob) -> Typed | Records:
    from pyarrow import parquet

    with _guarded("Parquet"), _seekable(blob) as stream:
        about = parquet.read_metadata(stream)
        check_extent(about.num_rows, about.num_columns)
        check_size(sum(about.row_group(i).total_byte_size for i in range(about.num_row_groups)))
        schema = about.schema.to_arrow_schema()
        texts = [field.name for field in schema if _is_text(field.type)]
        file = parquet.ParquetFile(stream, metadata=about, read_dictionary=texts)
        batches = file.iter_batches(1 + BATCH_CELLS // max(1, about.num_columns))
        return _of_batches(file.schema_arrow, batches, about.num_rows)


def read_feather(blob: Blob) -> Typed | Records:
    """Also the stream of Arrow's batches, which lacks only the index at the end."""
    with _guarded("Feather"), _seekable(blob) as stream:
        if blob.head(1) != b"A":
            reader = pa.ipc.open_stream(stream)
            return _of_batches(reader.schema, _checked(reader), 0)
        file = pa.ipc.open_file(stream)
        batches = map(file.get_batch, range(file.num_record_batches))
        return _of_batches(file.schema, _checked(batches), 0)


def read_arrow(table: pa.Table) -> Typed | Records:
    check_extent(*table.shape)
    batches = table.to_batches(1 + BATCH_CELLS // max(1, table.num_columns))
    return _of_batches(table.schema, batches, table.num_rows)


def _checked(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    """Feather holds arrays as they lie in memory, and PyArrow takes them on trust."""
    size = 0
    for batch in batches:
        batch.validate(full=True)
        check_size(size := size + batch.nbytes, MAX_FILE_BYTES)
        yield batch


def _of_batches(schema: pa.Schema, batches: Iterable[pa.RecordBatch], rows: int) -> Typed | Records:
    """`rows` is 0 where that is not known beforehand."""
    places, names = _order(schema)
    if any(_holds_records(field.type) for field in schema):
        table = pa.Table.from_batches(batches, schema)
        check_size(table.nbytes, MAX_WHOLE_BYTES)
        return Records.of(table.to_pylist())
    empty = _flat(schema.empty_table().select(places).rename_columns(names))
    columns, done = [Pieces() for _ in empty.columns], 0
    orders: dict[str, dict[str, None]] = {}
    for batch in batches:
        check_extent(done + len(batch), len(columns))
        flat = _flat(pa.Table.from_batches([batch]).select(places).rename_columns(names))
        for pieces, name, column in zip(columns, flat.column_names, flat.columns, strict=True):
            cells = column.chunk(0)
            if pa.types.is_dictionary(cells.type) and cells.type.ordered:
                orders.setdefault(name, {}).update(
                    dict.fromkeys(map(as_text, cells.dictionary.to_pylist()))
                )
            pieces.add(done, _hashable(cells))
        done += len(batch)
        reached(Stage.ROWS, done / (rows or 2 * done + 1))
    whole = zip(columns, empty.column_names, strict=True)
    typed = [replace(pieces.column(done, _texts), name=name) for pieces, name in whole]
    pa.default_memory_pool().release_unused()
    return Typed(typed, {name: list(order) for name, order in orders.items()})


def _order(schema: pa.Schema) -> tuple[list[int], list[str]]:
    """The places of the columns, and their headers. The index of pandas comes first, or goes."""
    index = (schema.pandas_metadata or {}).get("index_columns", [])
    counters = [f.name for f in schema if _is_unnamed(f.name) and pa.types.is_integer(f.type)]
    places = [place for place, name in enumerate(schema.names) if name not in counters]
    places.sort(key=lambda place: schema.names[place] not in index)
    return places, ["" if _is_unnamed(name := schema.names[place]) else name for place in places]


def _is_unnamed(name: str) -> bool:
    return name.startswith(_UNNAMED_INDEX)


def _flat(table: pa.Table) -> pa.Table:
    while any(pa.types.is_struct(field.type) for field in table.schema):
        table = table.flatten()
    return table


def _is_text(kind: pa.DataType) -> bool:
    return bool(pa.types.is_string(kind) or pa.types.is_large_string(kind))


def _is_list(kind: pa.DataType) -> bool:
    return isinstance(kind, pa.ListType | pa.LargeListType | pa.FixedSizeListType)


def _holds_records(kind: pa.DataType) -> bool:
    if pa.types.is_struct(kind):
        return any(_holds_records(field.type) for field in kind)
    return _is_list(kind) and not pa.types.is_map(kind) and pa.types.is_struct(kind.value_type)


def _hashable(cells: pa.Array) -> pa.Array:
    """Lists, and any other type that is not plain, are spelled cell by cell."""
    kind = cells.type.value_type if pa.types.is_dictionary(cells.type) else cells.type
    if pa.types.is_string_view(cells.type):
        return cells.cast(pa.large_string())
    plain = (
        _is_text(kind) or pa.types.is_primitive(kind) or pa.types.is_decimal128(kind)
    ) and not (pa.types.is_float16(kind) or pa.types.is_null(kind))
    return cells if plain else pa.array(map(cell_text, cells.to_pylist()), pa.large_string())


def _texts(values: pa.Array) -> pa.Array:
    """As `as_text` spells them. PyArrow does where it agrees, which is many times quicker."""
    kind = values.type
    if _is_text(kind) or pa.types.is_integer(kind) or pa.types.is_date32(kind):
        return values.cast(pa.large_string())
    if pa.types.is_floating(kind):
        numbers = values.to_numpy(zero_copy_only=False)
        odd = ~((np.abs(numbers) >= _PLAIN_FLOATS[0]) & (np.abs(numbers) < _PLAIN_FLOATS[1]))
        own = pa.array(map(as_text, numbers[odd]), pa.large_string())
        return pyarrow.compute.replace_with_mask(values.cast(pa.large_string()), odd, own)
    if pa.types.is_timestamp(kind) and kind.tz is None:
        with suppress(pa.ArrowInvalid):  # as for fractions of a second
            texts = values.cast(pa.timestamp("s")).cast(pa.large_string())
            return pyarrow.compute.replace_substring(texts, " 00:00:00", "")
    return pa.array(map(as_text, values.to_pylist()), pa.large_string())


@contextmanager
def _seekable(blob: Blob) -> Iterator[IO[bytes] | pa.BufferReader]:
    """Inside an archive, each step back would unpack it anew."""
    with blob.open() as stream:
        yield stream if type(stream) is io.BufferedReader else pa.BufferReader(stream.read())


@contextmanager
def _guarded(kind: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except (pa.ArrowException, OSError, ValueError, OverflowError):
        raise InputError(
            f"It is a {kind} file that is damaged or cut off. Write or download it again."
        ) from None
