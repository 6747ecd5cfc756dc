"""Short keys for data, from which any job can rebuild it.

The key of generated data is its recipe. That of a loaded file names a record in the store.
"""

from __future__ import annotations

import io
import json
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from dashboard import runs
from layout_engine import InputError
from layout_engine.overlap.generator import generate
from layout_engine.overlap.limits import whole_number
from layout_engine.overlap.reader import read_bytes
from layout_engine.overlap.rectangles import Rectangles

if TYPE_CHECKING:
    from layout_engine.overlap import HeatMap
    from layout_engine.overlap.sweep.grid import Grid

LARGEST_GRID = 2_000  # cells along a side; a larger one takes too much of a job's memory
_FILE = "file:"
_KEPT = 2  # heat maps, and grids, in each process
_GONE = "This link's rectangles are no longer on the server. Load the file again, or generate some."


def recipe_key(distribution: str, count: Any, size_percent: Any, seed: Any) -> str:
    return f"{distribution}:{count}:{size_percent}:{seed}"


def _generate(key: str) -> Rectangles:
    try:
        distribution, *texts = key.split(":")
        count, size_percent, seed = (None if text == "None" else float(text) for text in texts)
    except ValueError:
        raise InputError("This link is damaged. Load a file, or generate rectangles.") from None
    recipe: dict[str, Any] = {"count": count, "size_percent": size_percent, "seed": seed}
    return generate(distribution=distribution, **recipe)


def loaded(file_id: str, name: str) -> str:
    """Read a kept file and keep its rectangles, in a form that other processes need not parse."""
    if (content := runs.file(file_id)) is None:
        raise InputError(_GONE)
    found = read_bytes(content, name)
    facts = json.dumps([found.names, found.title, found.space, found.notices]).encode()
    record = io.BytesIO()
    np.savez(record, boxes=found.boxes, facts=np.frombuffer(facts, np.uint8))
    return _FILE + runs.add_file(record.getvalue())


@lru_cache(maxsize=_KEPT)
def heat_map(key: str) -> HeatMap:
    from layout_engine.overlap import HeatMap

    return HeatMap(_stored(key) if key.startswith(_FILE) else _generate(key))


def _stored(key: str) -> Rectangles:
    content = runs.file(key.removeprefix(_FILE))
    if content is None:
        raise InputError(_GONE)
    with np.load(io.BytesIO(content)) as record:
        names, title, space, notices = json.loads(record["facts"].tobytes())
        boxes = record["boxes"]
    return Rectangles(boxes, names, title, space, tuple(notices))


@lru_cache(maxsize=_KEPT)
def grid(key: str, size: Any) -> Grid:
    return heat_map(key).grid(whole_number("The grid size", size, 1, LARGEST_GRID))
