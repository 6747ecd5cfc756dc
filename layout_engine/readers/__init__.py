"""Files, tables and mappings become datasets."""

from typing import Any

from layout_engine.dataset import Dataset


def read(source: Any, *, static: bool | None = None) -> Dataset:
    raise NotImplementedError
