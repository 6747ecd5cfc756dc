"""The content of a file goes to the reader of its format."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import PurePath
from typing import Any

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.readers.formats.dataframes import record_rows
from layout_engine.readers.formats.description import is_description, read_description
from layout_engine.readers.formats.gmt import looks_like_gmt, read_gmt
from layout_engine.readers.formats.mappings import read_mapping
from layout_engine.readers.formats.workbook import is_workbook, sheet_rows
from layout_engine.readers.hints import Hints
from layout_engine.readers.limits import check_size
from layout_engine.readers.tables.forms import read_table
from layout_engine.readers.tables.table import Table, make_table
from layout_engine.readers.text.decoding import decode
from layout_engine.readers.text.delimited import split_rows
from layout_engine.readers.text.json_text import looks_like_json, parse_json


@contextmanager
def named(name: str) -> Iterator[None]:
    """Start the message of any InputError with the name of the file that it is about."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{name}: {error}") from None


def parse(raw: bytes, file_name: str, hints: Hints) -> Table | Dataset:
    """A table, whose form is still to be found, or the dataset of a format that has only one."""
    check_size(len(raw))
    if is_workbook(raw):
        rows, notices = sheet_rows(raw, hints.sheet)
        content: Table | Dataset = make_table(rows)
    elif hints.sheet is not None:
        raise InputError(f"It is not a workbook, so it has no sheet {hints.sheet!r}. Name none.")
    else:
        text, notices = decode(raw, hints.encoding)
        content = _parse_text(text, PurePath(file_name).suffix.lower())
    return replace(content, notices=(*notices, *content.notices))


def parse_value(value: Any) -> Table | Dataset:
    """The same for a mapping or a list of records."""
    if isinstance(value, Mapping):
        return read_mapping(value)
    return make_table(record_rows(value if isinstance(value, list) else [value]), titled=False)


def interpret(content: Table | Dataset, hints: Hints) -> Dataset:
    if isinstance(content, Table):
        return read_table(content, hints)
    if hints.about_columns():
        raise InputError(
            f"It is read as {content.form}, which has no columns. Leave out the options for them."
        )
    return content


def dataset_name(file_name: str) -> str:
    return PurePath(file_name).stem.removesuffix(".hif")


def _parse_text(text: str, extension: str) -> Table | Dataset:
    if extension in (".json", ".hif") or looks_like_json(text):
        return parse_value(parse_json(text))
    if extension == ".gmt" or looks_like_gmt(text):
        return read_gmt(text)
    if text.lstrip()[:15].lower().startswith(("<?xml", "<!doctype", "<html", "<svg", "<table")):
        raise InputError("It is a web page or XML, not a table. Save the data as CSV or XLSX.")
    if is_description(text) and ("∅" in text or " " in text.strip()):
        return read_description(text)
    return make_table(split_rows(text))
