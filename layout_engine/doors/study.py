"""The reader's work on an upload. Importing this loads pandas."""

from layout_engine.readers.formats.blob import Blob
from layout_engine.readers.formats.description import read_description
from layout_engine.readers.large.progress import watching
from layout_engine.readers.study import ColumnStudy, Histogram, RuleStudy, Study, study
from layout_engine.readers.tables.conditions import written

__all__ = [
    "Blob",
    "ColumnStudy",
    "Histogram",
    "RuleStudy",
    "Study",
    "read_description",
    "study",
    "watching",
    "written",
]
