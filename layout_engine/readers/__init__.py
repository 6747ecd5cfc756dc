"""Files, tables and mappings become datasets.

Bytes are decoded and split into rows (`decoding`, `delimited`, `workbook`), the rows become a
`table`, its columns get their `roles`, and the reader of its form fills a `collect.Collector`.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.readers.formats.dataframes import dataframe_rows, is_dataframe
from layout_engine.readers.formats.description import is_description, read_description
from layout_engine.readers.hints import Hints
from layout_engine.readers.limits import MAX_FILE_BYTES
from layout_engine.readers.pictures.matching import PICTURE_EXTENSIONS, Configuration, add_pictures
from layout_engine.readers.sources import dataset_name, interpret, named, parse, parse_value
from layout_engine.readers.tables.table import make_table
from layout_engine.readers.text.cells import clean, quote
from layout_engine.readers.text.decoding import decode, file_bytes
from layout_engine.readers.text.json_text import parse_json

_Path = str | os.PathLike[str]


def read(
    source: Any,
    *,
    static: bool | None = None,
    form: str | None = None,
    element_column: str | None = None,
    set_column: str | None = None,
    time_column: str | None = None,
    expand: str | Iterable[str] | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    pictures: _Path | Iterable[_Path] | None = None,
    picture_config: _Path | Mapping[str, Any] | None = None,
    picture_size: str | None = None,
) -> Dataset:
    """Read who belongs to what. Whatever was guessed, merged or left out is in `notices`.

    Args:
        source: the path of a CSV, XLSX, GMT or HIF file, an open file, "-" for standard input,
            the name of a bundled example, a DataFrame, {set: elements},
            {timestamp: {set: elements}}, or a description such as "∅ a b ab".
        static: True keeps names whole and takes no column for time. False insists on time.
        form: "matrix", "long", "lists" or "columns", in place of the reader's guess.
        element_column, set_column, time_column: the headers of these columns.
        expand: headers of columns to turn into a set for each value.
        encoding: of a text file that has no byte-order mark, such as "cp1250".
        sheet: the sheet of a workbook.
        pictures: a folder of SVG, PNG and JPEG files, or such files.
        picture_config: RectEuler's configuration of pictures, as a path or as its content.
        picture_size: the numeric field of the configuration that a picture's size follows.

    Raises:
        InputError: the message names the file, the place, the value and the remedy.
    """
    hints = Hints(
        static=static,
        form=form,
        element_column=element_column,
        set_column=set_column,
        time_column=time_column,
        expand=(expand,) if isinstance(expand, str) else tuple(dict.fromkeys(expand or ())),
        encoding=encoding,
        sheet=sheet,
    )
    data = _read(source, hints)
    if not (pictures or picture_config or picture_size):
        return data
    if not pictures and isinstance(picture_config, str | os.PathLike):
        pictures = Path(picture_config).parent
    files = _picture_files(pictures or ())
    return add_pictures(data, files, _configuration(picture_config), picture_size)


def _read(source: Any, hints: Hints) -> Dataset:
    if isinstance(source, Dataset):
        return interpret(source, hints)
    if isinstance(source, Mapping | list):
        return interpret(parse_value(source), hints)
    if is_dataframe(source):
        return interpret(make_table(dataframe_rows(source), titled=False), hints)
    if hasattr(source, "read"):
        return _read_stream(source, str(getattr(source, "name", "")), hints)
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            f"{quote(source)} is not data. Give a path, a DataFrame or {{set: elements}}."
        )
    if source == "-":
        return _read_stream(sys.stdin.buffer, "standard input", hints)
    path = os.fspath(source)
    if os.path.isdir(path) or not os.path.exists(path):  # noqa: PTH110, PTH112 - Path's can raise
        return _read_name(path, hints)
    with named(path):
        return _read_bytes(file_bytes(Path(path)), path, hints)


def _read_stream(stream: Any, name: str, hints: Hints) -> Dataset:
    with named(name or "The file"):
        content = stream.read(MAX_FILE_BYTES + 1)
        if isinstance(content, str):
            content, hints = content.encode(errors="replace"), replace(hints, encoding=None)
        return _read_bytes(content, name, hints)


def _read_bytes(raw: bytes, name: str, hints: Hints) -> Dataset:
    return replace(interpret(parse(raw, name, hints), hints), name=clean(dataset_name(name)))


def _read_name(name: str, hints: Hints) -> Dataset:
    """What a string that is not the path of a file can stand for."""
    from layout_engine.readers import examples  # which reads its files with this module

    if example := examples.find(name):
        with named(name):
            return example.load(hints)
    if is_description(name):
        return replace(interpret(read_description(name), hints), name=clean(name))
    problem = "It is a folder" if os.path.isdir(name) else "There is no such file"  # noqa: PTH112
    raise InputError(
        f"{name[:300]}: {problem}. Give the path of a data file, a description such as '∅ a b ab', "
        f"or one of the examples: {', '.join(examples.catalogue())}."
    )


def _picture_files(places: _Path | Iterable[_Path]) -> dict[str, bytes]:
    files = {}
    for place in map(Path, [places] if isinstance(places, str | os.PathLike) else places):
        inside = (p for p in sorted(place.glob("*")) if p.suffix.lower() in PICTURE_EXTENSIONS)
        for path in inside if place.is_dir() else [place]:
            with named(str(path)):
                files[path.name] = file_bytes(path)
    return files


def _configuration(source: _Path | Mapping[str, Any] | None) -> Configuration | None:
    if source is None or isinstance(source, Mapping):
        return None if source is None else Configuration.of(source)
    with named(os.fspath(source)):
        return Configuration.of(parse_json(decode(file_bytes(Path(source)))[0]))
