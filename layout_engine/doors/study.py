"""The reader's work on an upload. Importing this loads pandas."""

from layout_engine.readers.formats.description import read_description
from layout_engine.readers.study import ColumnStudy, Histogram, RuleStudy, Study, study

__all__ = ["ColumnStudy", "Histogram", "RuleStudy", "Study", "read_description", "study"]
