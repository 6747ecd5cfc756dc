"""Datasets and runs, as the panels use them. Each function needs a current request or task."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

from dashboard.derivation import Derivation, derived
from dashboard.jobs.calling import File
from dashboard.runs import orders, visitor, words
from dashboard.runs.controls import delete_button, panel
from dashboard.runs.limits import allowance
from dashboard.runs.records import RunRecord
from dashboard.runs.service import database
from dashboard.runs.streams import add_stream, spooled, upload_limit
from dashboard.runs.tasks import expect_tasks, heavy, progress
from dashboard.store import runs, uploads
from dashboard.store.packing import pack, unpack
from dashboard.store.schema import State
from layout_engine import Dataset
from layout_engine.document.types import Document
from layout_engine.draw.fonts import installed_families

__all__ = [
    "File",
    "RunRecord",
    "add_dataset",
    "add_file",
    "add_layout",
    "add_stream",
    "allowance",
    "data",
    "dataset",
    "delete_button",
    "document",
    "expect_tasks",
    "file",
    "heavy",
    "panel",
    "progress",
    "small_dataset",
    "small_layout",
    "spooled",
    "upload_limit",
]

_SMALL_BYTES = 150_000  # packed; opening so much takes a few hundredths of a second


def document(run_id: str) -> Document | None:
    """A run's result or its best layout so far. None if there is none, or no such run."""
    content = runs.result(database(), str(run_id))
    return None if content is None else unpack(content)


def dataset(dataset_id: str) -> Dataset:
    """An example or an upload. Raises InputError if it has been deleted."""
    return uploads.dataset(database(), str(dataset_id))


def data(dataset_id: str, options: Mapping[str, object]) -> Dataset:
    """A dataset with the weights and the filter of a run's options."""
    stored = dataset(dataset_id)
    asked = Derivation.among(options)
    return stored if asked == Derivation() else _derived(str(dataset_id), asked)


@lru_cache(maxsize=2)  # a page's panels ask for the same one, many times
def _derived(dataset_id: str, asked: Derivation) -> Dataset:
    return derived(dataset(dataset_id), dataset_id, vars(asked))


def small_layout(run_id: str) -> bool:
    return runs.result_size(database(), run_id) <= _SMALL_BYTES


def small_dataset(dataset_id: str) -> bool:
    return uploads.size(database(), dataset_id) <= _SMALL_BYTES


def add_dataset(data: Dataset) -> str:
    """Keep a dataset for the current visitor, and return its id."""
    return uploads.add_dataset(database(), visitor.owner(), data)


def add_layout(saved: Document) -> str:
    """Keep a verified layout document and its data, and return the id of a finished run."""
    if (font := saved["options"].get("font")) and font not in installed_families():
        saved["options"].pop("font")  # it may be a path on this machine
    dataset_id = add_dataset(Dataset.from_dict(saved))
    words.adopt(saved, dataset_id)
    order = runs.Order(visitor.owner(), dataset_id, orders.saved_options(saved), reuse_key=None)
    return runs.record(database(), order, State.DONE, content=pack(saved))


def add_file(content: bytes, *, scratch: bool = False) -> str:
    """Keep a file where every web process finds it, and return its id.

    A scratch file lasts a day, or until the visitor deletes a dataset.
    """
    return uploads.add_file(database(), visitor.owner(), content, scratch=scratch)


def file(file_id: str) -> bytes | None:
    return uploads.file(database(), str(file_id))
