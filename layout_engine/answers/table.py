"""A table as columns, from which a DataFrame or a spreadsheet is made."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from layout_engine.model.history.columns import Codes

Cell = str | int | float | None
Row = tuple[Cell, ...]
Column: TypeAlias = "Sequence[Cell] | NDArray[Any]"
Columns: TypeAlias = "dict[str, Column]"  # by header

SEPARATOR = "; "  # between the names in one cell


def columns_of(header: Sequence[str], rows: Iterable[Row]) -> Columns:
    cells = list(zip(*rows, strict=True)) or [()] * len(header)
    return dict(zip(header, cells, strict=True))


def rows_of(columns: Columns) -> Iterator[Row]:
    cells = (each if isinstance(each, Sequence) else each.tolist() for each in columns.values())
    return zip(*cells, strict=True)


def texts(values: Sequence[str], codes: Codes) -> NDArray[Any]:
    import numpy as np

    return np.array(values, object)[codes]


def stacked(header: Sequence[str], blocks: Iterable[Sequence[Column | str]]) -> Columns:
    """Blocks of rows under each other. A text stands for a column of it; the last is no text."""
    import numpy as np

    parts: list[list[Column]] = [[] for _ in header]
    for block in blocks:
        for part, column in zip(parts, block, strict=True):
            part.append(np.full(len(block[-1]), column, object) if type(column) is str else column)
    return {
        name: np.concatenate([np.asarray(each) for each in part]) if part else ()
        for name, part in zip(header, parts, strict=True)
    }
