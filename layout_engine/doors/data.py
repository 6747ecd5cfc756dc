"""Datasets and layout documents, with their errors and wording."""

from layout_engine.answers.catalogue import TABLES, tables_of
from layout_engine.answers.listings import group_counts, set_sizes
from layout_engine.document.focus import focus_line
from layout_engine.document.types import ENGINE_VERSION, Document
from layout_engine.export.tables import tables_of_request
from layout_engine.model.changes import changes
from layout_engine.model.dataset import Dataset, Group, frame_of, group_of
from layout_engine.model.errors import InputError, RectEulerError, TooLargeError, named
from layout_engine.model.focus.narrowing import members_over_time, merged
from layout_engine.model.history.packing import from_bytes, to_bytes
from layout_engine.model.news import news
from layout_engine.model.records import Json
from layout_engine.model.wording import counted, listed, plural, weighed
from layout_engine.resources import ASSETS
from layout_engine.saved import is_layout, load_document

__all__ = [
    "ASSETS",
    "ENGINE_VERSION",
    "TABLES",
    "Dataset",
    "Document",
    "Group",
    "InputError",
    "Json",
    "RectEulerError",
    "TooLargeError",
    "changes",
    "counted",
    "focus_line",
    "frame_of",
    "from_bytes",
    "group_counts",
    "group_of",
    "is_layout",
    "listed",
    "load_document",
    "members_over_time",
    "merged",
    "named",
    "news",
    "plural",
    "set_sizes",
    "tables_of",
    "tables_of_request",
    "to_bytes",
    "weighed",
]
