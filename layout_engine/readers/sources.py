"""The content of a file goes to the reader of its format."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.model.errors import named as named
from layout_engine.readers.formats.dataframes import record_rows
from layout_engine.readers.formats.description import is_description, read_description
from layout_engine.readers.formats.gmt import looks_like_gmt, read_gmt
from layout_engine.readers.formats.mappings import count_rows, read_mapping
from layout_engine.readers.formats.workbook import Workbook, is_workbook
from layout_engine.readers.hints import Hints
from layout_engine.readers.limits import check_size
from layout_engine.readers.readings.shape import starts_with_values
from layout_engine.readers.tables.grid import Grid, gather
from layout_engine.readers.tables.large_text import text_grid
from layout_engine.readers.tables.table import Table, table_of
from layout_engine.readers.text.cells import clean
from layout_engine.readers.text.decoding import decode
from layout_engine.readers.text.json_text import looks_like_json, parse_json


@dataclass(frozen=True, slots=True)
class Cells:
    """A grid whose header and meaning are still to be found."""

    grid: Grid
    name: str = ""
    titled: bool = True  # whether it can have titles and notes
    notices: Sequence[str] = ()
    timestamps: Sequence[str] = ()

    def table(self, header_row: int | None) -> Table:
        table = table_of(self.grid, header_row, self.titled)
        if header_row is None and self.titled and starts_with_values(table):
            return self.table(0)
        notices = [*self.notices, *table.notices]
        if header_row == 0:
            notices.append(f"There is no header: row {table.rows[0]} is read as data.")
        return replace(table, name=self.name, notices=tuple(notices), timestamps=self.timestamps)


Content = Cells | Workbook | Dataset  # a dataset, where the format has only one reading


def parse(raw: bytes, file_name: str, hints: Hints) -> Content:
    check_size(len(raw))
    name = dataset_name(file_name)
    if is_workbook(raw):
        return Workbook(raw, name)
    if hints.sheet is not None:
        raise InputError(f"It is not a workbook, so it has no sheet {hints.sheet!r}. Name none.")
    text, notices = decode(raw, hints.encoding)
    content = _parse_text(text, PurePath(file_name).suffix.lower())
    return replace(content, name=name, notices=(*notices, *content.notices))


def parse_value(value: object) -> Cells | Dataset:
    """The same for a mapping or a list of records."""
    if not isinstance(value, Mapping):
        rows = record_rows(value if isinstance(value, list) else [value])
    elif (counts := count_rows(value)) is not None:
        rows = iter(counts)
    else:
        return read_mapping(value)
    return Cells(gather(rows), titled=False)


def dataset_name(file_name: str) -> str:
    return clean(PurePath(file_name).stem.removesuffix(".hif"))


def _parse_text(text: str, extension: str) -> Cells | Dataset:
    if extension in (".json", ".hif") or looks_like_json(text):
        return parse_value(parse_json(text))
    if extension == ".gmt" or looks_like_gmt(text):
        return read_gmt(text)
    if text[:1000].lstrip().lower().startswith(("<?xml", "<!doctype", "<html", "<svg", "<table")):
        raise InputError("It is a web page or XML, not a table. Save the data as CSV or XLSX.")
    if is_description(text) and ("∅" in text or " " in text.strip()):
        return read_description(text)
    return Cells(text_grid(text))
