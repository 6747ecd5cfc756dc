"""Whatever `read` is given, a path, a folder, a stream or a Python value, is opened and read."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import IO, Any

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError, named
from layout_engine.model.history.sweeps import rare_sweeps
from layout_engine.readers import examples
from layout_engine.readers.formats.blob import chunks
from layout_engine.readers.formats.dataframes import read_frame
from layout_engine.readers.formats.description import is_description, read_description
from layout_engine.readers.formats.kinds import is_data_file
from layout_engine.readers.hints import Hints
from layout_engine.readers.interpreting import dataset_of, interpret, interpret_files
from layout_engine.readers.sources import cells_of, parse_value
from layout_engine.readers.text.cells import clean, quote


@rare_sweeps()
def read_source(source: Any, hints: Hints) -> Dataset:
    if isinstance(source, Dataset):
        return dataset_of(interpret(source, hints)) if hints.keywords() else source
    if isinstance(source, str | os.PathLike):
        return _read_path(os.fspath(source), hints)
    if isinstance(source, list | tuple) and source and all(map(_is_path, source)):
        return _read_files([Path(path) for path in source], hints)
    if isinstance(source, Mapping | list):
        return dataset_of(interpret(parse_value(source, hints), hints))
    if (frame := read_frame(source)) is not None:
        said = getattr(source, "attrs", None)
        timestamps = list(map(str, said.get("timestamps", ()))) if isinstance(said, dict) else []
        return dataset_of(interpret(replace(cells_of(frame), timestamps=timestamps), hints))
    if hasattr(source, "read"):
        return _read_stream(source, str(getattr(source, "name", "")), hints)
    raise InputError(f"{quote(source)} is not data. Give a path, a DataFrame or {{set: elements}}.")


def _is_path(value: object) -> bool:
    return isinstance(value, str | os.PathLike)


def _read_path(path: str, hints: Hints) -> Dataset:
    if path == "-":
        return _read_stream(sys.stdin.buffer, "standard input", hints)
    folder = os.path.isdir(path)  # noqa: PTH112 - Path's can raise
    if os.path.exists(path) and not folder:  # noqa: PTH110
        return _read_files([Path(path)], hints)
    if example := examples.find(path):
        with named(path):
            return example.load(hints)
    if folder and (paths := _data_files(Path(path))):
        with named(path):
            return _read_files(paths, hints, clean(Path(path).resolve().name))
    if is_description(path):
        return dataset_of(interpret(replace(read_description(path), name=clean(path)), hints))
    problem = "It is a folder without data files" if folder else "There is no such file"
    raise InputError(
        f"{path[:300]}: {problem}. Give the path of a data file, a description such as '∅ a b ab', "
        f"or one of the examples: {', '.join(examples.catalogue())}."
    )


def _data_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("*") if is_data_file(path) and path.is_file())


def _read_files(paths: Sequence[Path], hints: Hints, folder: str = "") -> Dataset:
    files = [(path.name if folder else str(path), path) for path in paths]
    if len(files) > 1 or folder:
        return dataset_of(interpret_files(files, hints, folder))
    with named(files[0][0]):
        return dataset_of(interpret_files(files, hints))


def _read_stream(stream: IO[Any], name: str, hints: Hints) -> Dataset:
    with named(name or "The file"):
        parts = list(chunks(stream))
        if parts and isinstance(parts[0], str):
            parts = [part.encode(errors="replace") for part in parts]
            hints = replace(hints, encoding=None)
        content = b"".join(parts)
        parts.clear()
        return dataset_of(interpret_files([(name, content)], hints))
