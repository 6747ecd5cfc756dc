"""The DataFrames of pandas and of other libraries, and the files of Stata and SPSS."""

from __future__ import annotations

import io
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING

from layout_engine.extras import how_to_install
from layout_engine.model.errors import InputError
from layout_engine.readers.formats.blob import Blob
from layout_engine.readers.formats.records import Records
from layout_engine.readers.formats.typed import Typed
from layout_engine.readers.large.progress import Stage, reached
from layout_engine.readers.limits import MAX_ROWS, check_extent
from layout_engine.readers.tables.column import Column, narrow
from layout_engine.readers.text.cells import as_text, cell_text

if TYPE_CHECKING:
    import pandas as pd


def read_frame(source: object) -> Typed | Records | None:
    """A frame of pandas, or of any library that narwhals knows; else None."""
    pandas = sys.modules.get("pandas")  # without it, nobody has one of its frames
    if pandas is not None and isinstance(source, pandas.Series):
        counts = source.dtype.kind in "iuf"
        return _of_pandas(source.to_frame("count" if counts else source.name or "sets"))
    if pandas is not None and isinstance(source, pandas.DataFrame):
        return _of_pandas(source)
    import narwhals

    frame = narwhals.from_native(source, pass_through=True)
    if isinstance(frame, narwhals.LazyFrame):
        frame = frame.head(MAX_ROWS + 1).collect()
    if not isinstance(frame, narwhals.DataFrame):
        return None
    from layout_engine.readers.formats.columnar import read_arrow

    return read_arrow(frame.to_arrow())


def read_stata(blob: Blob) -> Typed:
    """A value with a label is that label."""
    import pandas as pd

    raw = blob.whole()
    with _guarded("Stata"):
        try:
            frame = pd.read_stata(io.BytesIO(raw))
        except ValueError:  # two values have one label, which categories cannot
            frame = pd.read_stata(io.BytesIO(raw), convert_categoricals=False)
    return _of_pandas(frame)


def read_spss(blob: Blob) -> Typed:
    try:
        import pyreadstat
    except ImportError:
        raise InputError(
            f"It is an SPSS file, which needs pyreadstat. {how_to_install('spss')} Or save the "
            "data as CSV."
        ) from None
    raw = io.BytesIO(blob.whole())
    with _guarded("SPSS"):
        frame, _ = pyreadstat.read_sav(
            raw, apply_value_formats=True, formats_as_ordered_category=True, row_limit=MAX_ROWS + 1
        )
    return _of_pandas(frame)


def _of_pandas(frame: pd.DataFrame) -> Typed:
    """An index that is more than a count comes first."""
    check_extent(*frame.shape)
    items = [(_header(name), values) for name, values in frame.items()]
    index = frame.index
    if index.names != [None] or index.dtype.kind not in "iu" or _lacks_names(frame):
        levels = (index.get_level_values(level) for level in range(index.nlevels))
        items[:0] = [(i.name, i.to_series()) for i in levels if i.name not in frame.columns]
    columns, orders = [], {}
    for name, values in items:
        columns.append(replace(_column(values), name=as_text(name)))
        if getattr(values.dtype, "ordered", False):
            orders[as_text(name)] = list(map(as_text, values.cat.categories))
        reached(Stage.ROWS, len(columns) / len(items))
    return Typed(columns, orders)


def _header(name: object) -> object:
    """Several rows of column names are joined, as in "2001: Status"."""
    if not isinstance(name, tuple):
        return name
    return ": ".join(t for t in map(as_text, name) if t and not t.startswith("Unnamed: "))


def _lacks_names(frame: pd.DataFrame) -> bool:
    return all(v.dtype.kind in "biuf" and v.dropna().isin([0, 1]).all() for _, v in frame.items())


def _column(values: pd.Series) -> Column:
    from pandas.api.types import infer_dtype

    if values.dtype.kind == "O" and infer_dtype(values) not in ("string", "categorical"):
        cells = zip(values, values.isna(), strict=True)  # lists have no hash, and 1 has True's
        return Column.of("", 0, ("" if gap else cell_text(value) for value, gap in cells))
    codes, distinct = values.factorize()
    own = distinct.to_numpy() if values.dtype.kind == "f" else distinct  # whose 0.1 stays 0.1
    texts = Column.of("", 0, [*map(as_text, own), ""])  # a missing value has the code -1
    return replace(texts, codes=narrow(texts.codes, len(texts.levels))[codes])


@contextmanager
def _guarded(kind: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except Exception:  # neither library says what it raises for a damaged file
        raise InputError(
            f"It is a {kind} file that is damaged or cut off. Save it again, or as CSV."
        ) from None
