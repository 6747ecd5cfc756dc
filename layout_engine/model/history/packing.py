"""A dataset as bytes: a ZIP archive of its arrays, beside the JSON of all else."""

from __future__ import annotations

import io
import json
import zipfile
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypedDict

from layout_engine.model.dataset import Dataset, Group
from layout_engine.model.history.columns import Attribute, Columns, Members, Names, Value
from layout_engine.model.records import DatasetRecord

if TYPE_CHECKING:
    from numpy.typing import NDArray

_HEADER = "dataset.json"


class _Header(TypedDict):
    dataset: DatasetRecord  # whose groups have counts. The entries follow their order.
    names: list[str] | None  # None in data that has only counts
    levels: dict[str, list[Value] | None]  # of each attribute; None where they are an array


def to_bytes(data: Dataset) -> bytes:
    """The same dataset always gives the same bytes."""
    import numpy as np

    arrays: dict[str, NDArray[Any]] = {}
    if data.only_counts or not data.frames:
        header: _Header = {"dataset": data.to_dict(), "names": None, "levels": {}}
    else:
        columns, levels = data.history.columns, dict[str, list[Value] | None]()
        entries = np.concatenate([snapshot.entries for snapshot in data.history.snapshots])
        arrays["elements"] = columns.elements[entries]
        if data.weighted and columns.weights is not None:
            arrays["weights"] = columns.weights[entries]
        for number, (name, attribute) in enumerate(columns.attributes.items()):
            arrays[f"codes {number}"] = attribute.codes[entries]
            if isinstance(attribute.levels, np.ndarray):
                arrays[f"levels {number}"], levels[name] = attribute.levels, None
            else:
                levels[name] = list(attribute.levels)
        counts = replace(data, frames=tuple(f.mapped(Group.nameless) for f in data.frames))
        names = columns.names.array.tolist()
        header = {"dataset": counts.to_dict(), "names": names, "levels": levels}
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr(zipfile.ZipInfo(_HEADER), json.dumps(header), zipfile.ZIP_DEFLATED, 1)
        for name, array in arrays.items():
            with archive.open(zipfile.ZipInfo(name), "w", force_zip64=True) as member:
                np.lib.format.write_array(member, array, allow_pickle=False)
    return content.getvalue()


def from_bytes(content: bytes) -> Dataset:
    import numpy as np

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        header: _Header = json.loads(archive.read(_HEADER))
        arrays = {
            name: np.lib.format.read_array(archive.open(name), allow_pickle=False)
            for name in archive.namelist()
            if name != _HEADER
        }
    data = Dataset.as_drawn(header["dataset"])
    if header["names"] is None:
        return data
    attributes = {
        name: Attribute(arrays[f"codes {n}"], arrays[f"levels {n}"] if levels is None else levels)
        for n, (name, levels) in enumerate(header["levels"].items())
    }
    columns = Columns(Names(header["names"]), arrays["elements"], arrays.get("weights"), attributes)
    entries, start = np.arange(len(columns.elements), dtype=np.int32), 0

    def named(group: Group) -> Group:
        nonlocal start
        own = entries[start : (start := start + group.size)]
        return replace(group, elements=Members(columns, own), count=None)

    return replace(data, frames=tuple(frame.mapped(named) for frame in data.frames))
