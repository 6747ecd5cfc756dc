"""Files, tables and mappings become datasets."""

import json
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from layout_engine.dataset import Dataset
from layout_engine.readers.cells import truth
from layout_engine.readers.collect import Collector
from layout_engine.readers.decoding import decode, file_bytes
from layout_engine.readers.delimited import split_rows
from layout_engine.readers.mappings import read_mapping
from layout_engine.readers.table import make_table


def read(source: Any, *, static: bool | None = None) -> Dataset:
    from layout_engine import examples

    if isinstance(source, Mapping):
        return read_mapping(source)
    path = Path(source)
    if not path.is_file() and (example := examples.find(str(source))):
        return example.load()
    text, _ = decode(file_bytes(path))
    if text.lstrip().startswith("{"):
        return replace(read_mapping(json.loads(text)), name=path.stem)
    table = make_table(split_rows(text))
    names, *others = table.columns
    sets = [c for c in others if all(truth(cell) is not None for cell in set(c.cells))]
    collector = Collector([c.name for c in sets], table.notices)
    static = static or not all("_" in name for name in names.cells)
    for i, name in enumerate(names.cells):
        element, timestamp = (name, "") if static else name.split("_", 1)
        held = frozenset(c.name for c in sets if truth(c.cells[i]))
        collector.add_row(element.strip(), held, timestamp.strip(), table.rows[i])
    return replace(collector.dataset("matrix"), name=path.stem)
