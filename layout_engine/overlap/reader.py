"""Files, tables and arrays become rectangles."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path, PurePath
from typing import Any

from layout_engine.model.errors import InputError, named
from layout_engine.overlap.records import from_json, from_rows
from layout_engine.overlap.rectangles import Rectangles
from layout_engine.readers.formats.workbook import is_workbook, sheet_rows
from layout_engine.readers.text.cells import as_text, clean, quote
from layout_engine.readers.text.decoding import decode, file_bytes
from layout_engine.readers.text.delimited import split_rows
from layout_engine.readers.text.json_text import parse_json


def read(source: object, *, encoding: str | None = None, sheet: str | None = None) -> Rectangles:
    """Read a CSV, workbook or JSON file, a DataFrame, or rows of x0, y0, x1, y1.

    Swapped corners are put in order. That, and rectangles without area, is told in `notices`.
    """
    if isinstance(source, Rectangles):
        return source
    if isinstance(source, str | os.PathLike):
        path = Path(source)
        with named(str(path)):
            return _parse(file_bytes(path), path.name, encoding, sheet)
    if hasattr(source, "columns") and hasattr(source, "itertuples"):
        return from_rows(_frame_rows(source))
    if isinstance(source, Mapping):
        return from_json(source)
    if isinstance(source, Iterable) and not isinstance(source, bytes):
        return from_json(list(source))
    raise InputError(
        f"Rectangles cannot be read from {quote(source)}. "
        "Give a path, a DataFrame, or rows of x0, y0, x1, y1."
    )


def read_bytes(raw: bytes, name: str) -> Rectangles:
    """Read the content of a file with this name."""
    with named(name):
        return _parse(raw, name, None, None)


def _parse(raw: bytes, name: str, encoding: str | None, sheet: str | None) -> Rectangles:
    if is_workbook(raw):
        rows, notices = sheet_rows(raw, sheet)
        found = from_rows(rows)
    elif sheet is not None:
        raise InputError(f"It is no workbook, so it has no sheet {quote(sheet)}. Leave that out.")
    else:
        text, notices = decode(raw, encoding)
        is_json = text.lstrip().startswith(("{", "[")) and not name.lower().endswith(".csv")
        found = from_json(parse_json(text)) if is_json else from_rows(split_rows(text))
    return replace(found, title=clean(PurePath(name).stem), notices=(*notices, *found.notices))


def _frame_rows(frame: Any) -> Iterable[tuple[int, list[str]]]:
    """A DataFrame's rows, numbered from 1 below its header. An index of text holds names."""
    if len(frame) and isinstance(frame.index[0], str):
        frame = frame.reset_index(names=frame.index.name or "label", allow_duplicates=True)
    header = list(map(as_text, frame.columns))
    if not all(name.isdecimal() for name in header):
        yield 0, header
    for number, row in enumerate(frame.itertuples(index=False), 1):
        yield number, list(map(as_text, row))
