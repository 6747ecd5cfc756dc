"""The content of a file goes to the reader of its format."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.readers.formats.blob import Blob
from layout_engine.readers.formats.dataframes import read_spss, read_stata
from layout_engine.readers.formats.description import is_description, read_description
from layout_engine.readers.formats.gmt import looks_like_gmt, read_gmt
from layout_engine.readers.formats.hif import is_hif
from layout_engine.readers.formats.mappings import check_is_data, count_rows, read_mapping
from layout_engine.readers.formats.records import Records, records_in
from layout_engine.readers.formats.typed import Typed
from layout_engine.readers.formats.workbook import Workbook, is_workbook
from layout_engine.readers.hints import Hints
from layout_engine.readers.limits import MAX_WHOLE_BYTES, MEGABYTE, check_size
from layout_engine.readers.readings.shape import starts_with_values
from layout_engine.readers.tables.grid import Grid, gather
from layout_engine.readers.tables.large_text import suits_pyarrow, text_grid
from layout_engine.readers.tables.table import Table, table_of
from layout_engine.readers.text.cells import clean
from layout_engine.readers.text.decoding import decode
from layout_engine.readers.text.delimited import delimited
from layout_engine.readers.text.garbled import all_repaired, repaired
from layout_engine.readers.text.json_text import looks_like_json, parse_json

LEAST_STREAMED_BYTES = 4 * MEGABYTE  # of text that is not decoded in memory first

_JSON_EXTENSIONS = (".json", ".hif", ".jsonl", ".ndjson")
_MARKUP = ("<?xml", "<!doctype", "<html", "<svg", "<table")
_OLD_STATA = re.compile(rb"[\x66-\x73][\x01\x02]\x01\x00")  # its version, and its byte order
_SIGNATURE_BYTES = 16


@dataclass(frozen=True, slots=True)
class Cells:
    """A grid whose header and meaning are still to be found."""

    grid: Grid
    name: str = ""
    titled: bool = True  # whether it can have titles and notes
    notices: Sequence[str] = ()
    timestamps: Sequence[str] = ()
    orders: Mapping[str, Sequence[str]] = field(default_factory=dict)

    def mended(self, hints: Hints) -> Cells:
        return replace(self, grid=self.grid.repaired()) if hints.repair_names else self

    def table(self, header_row: int | None) -> Table:
        table = table_of(self.grid, header_row, self.titled)
        if header_row is None and self.titled and starts_with_values(table):
            return self.table(0)
        notices = [*self.notices, *table.notices]
        if header_row == 0:
            notices.append(f"There is no header: row {table.rows[0]} is read as data.")
        table = replace(table, name=self.name, notices=tuple(notices))
        return replace(table, timestamps=self.timestamps, orders=self.orders)


Content = Cells | Workbook | Dataset  # a dataset, where the format has only one reading


def parse(blob: Blob, hints: Hints) -> Content:
    key = (hints.encoding, hints.repair_names, hints.sheet is None)
    return blob.kept(key, lambda: _parse(blob, hints))


def _parse(blob: Blob, hints: Hints) -> Content:
    name, head = dataset_name(blob.name), blob.head(_SIGNATURE_BYTES)
    if is_workbook(head):
        return Workbook(blob.whole(MAX_WHOLE_BYTES), name)
    if hints.sheet is not None:
        raise InputError(f"It is not a workbook, so it has no sheet {hints.sheet!r}. Name none.")
    typed = _parse_typed(blob, head)
    return replace(cells_of(typed) if typed else _parse_text(blob, hints), name=name)


def parse_value(value: object, hints: Hints) -> Cells | Dataset:
    """The same for a mapping or a list of records."""
    if not isinstance(value, Mapping):
        return cells_of(Records.of(value if isinstance(value, list) else [value]))
    check_is_data(value)
    if (counts := count_rows(value)) is not None:
        return Cells(gather(counts), titled=False)
    records = None if is_hif(value) else records_in(value)
    if records:
        return cells_of(records)
    return read_mapping(all_repaired(value) if hints.repair_names else value)


def cells_of(content: Typed | Records) -> Cells:
    if isinstance(content, Typed):
        return Cells(content.grid(), titled=False, orders=content.clean_orders())
    return Cells(gather(content.rows()), titled=False, notices=content.notices)


def dataset_name(file_name: str) -> str:
    return clean(PurePath(file_name).stem.removesuffix(".hif"))


def _parse_typed(blob: Blob, head: bytes) -> Typed | Records | None:
    if head.startswith((b"PAR1\x15", b"PAR1\x00", b"ARROW1\0", b"\xff\xff\xff\xff")):
        from layout_engine.readers.formats.columnar import read_feather, read_parquet

        return read_parquet(blob) if head.startswith(b"PAR1") else read_feather(blob)
    if head.startswith(b"<stata_dta>") or _OLD_STATA.match(head):
        return read_stata(blob)
    return read_spss(blob) if head.startswith((b"$FL2", b"$FL3")) else None


def _parse_text(blob: Blob, hints: Hints) -> Cells | Dataset:
    extension = PurePath(blob.name).suffix.lower()
    if blob.size > LEAST_STREAMED_BYTES:
        with suppress(UnicodeError):
            if cells := _parse_streamed(blob, extension, hints):
                return cells
    text, notices = decode(blob.whole(), hints.encoding)
    if _is_table(text, extension):
        return Cells(text_grid(*delimited(text)), notices=notices)
    check_size(blob.size, MAX_WHOLE_BYTES)
    if extension in _JSON_EXTENSIONS or looks_like_json(text):
        value = parse_json(text)
        lone = extension in _JSON_EXTENSIONS[2:] and not isinstance(value, list)
        content = parse_value([value] if lone else value, hints)
    elif _is_zones(text, extension):
        content = read_description(text)
    else:
        content = read_gmt(repaired(text) if hints.repair_names else text)
    return replace(content, notices=(*notices, *content.notices))


def _parse_streamed(blob: Blob, extension: str, hints: Hints) -> Cells | None:
    """Only of a table in UTF-8. Raises UnicodeError where its start alone is that."""
    from layout_engine.readers.large.delimited import stream_grid

    head = blob.head(MEGABYTE)
    head = head[: head.rfind(b"\n") + 1] or head
    if b"\0" in head and head.strip(b"\0"):  # UTF-16
        return None
    head.decode()
    text = decode(head)[0]
    if not _is_table(text, extension):
        check_size(blob.size, MAX_WHOLE_BYTES)
        return None
    body, delimiter, first = delimited(text)
    stated = re.sub(r"\W|_|sig", "", (hints.encoding or "utf8").lower())
    if stated != "utf8" or not head.endswith(body.encode()) or not suits_pyarrow(delimiter):
        return None
    with blob.open() as stream:
        stream.read(len(head) - len(body.encode()))
        return Cells(stream_grid(stream, blob.size, delimiter, first))


def _is_table(text: str, extension: str) -> bool:
    if extension in (*_JSON_EXTENSIONS, ".gmt") or looks_like_json(text) or looks_like_gmt(text):
        return False
    if text[:1000].lstrip().lower().startswith(_MARKUP):
        raise InputError("It is a web page or XML, not a table. Save the data as CSV or XLSX.")
    return not _is_zones(text, extension)


def _is_zones(text: str, extension: str) -> bool:
    described = is_description(text) and ("∅" in text or " " in text.strip())
    return described and extension != ".gmt" and not looks_like_gmt(text)
