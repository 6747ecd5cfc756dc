"""A table as columns, from which a DataFrame or a spreadsheet is made."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from pandas import Series

    from layout_engine.model.history.columns import Codes

Cell = str | int | float | None
Row = tuple[Cell, ...]
Column: TypeAlias = "tuple[Cell, ...] | NDArray[Any] | Texts"
Columns: TypeAlias = "dict[str, Column]"  # by header
_Values: TypeAlias = "Sequence[str] | NDArray[Any]"

SEPARATOR = "; "  # between the names in one cell


@dataclass(frozen=True, slots=True)
class Texts:
    """A long column of texts that repeat. A cell joins `values[code]` of each part."""

    parts: tuple[tuple[_Values, Codes], ...]

    @classmethod
    def of(cls, values: _Values, codes: Codes) -> Texts:
        return cls(((values, codes),))

    def __add__(self, other: Texts) -> Texts:
        return Texts(self.parts + other.parts)

    def __len__(self) -> int:
        return len(self.parts[0][1])

    def tolist(self) -> list[str]:
        import numpy as np

        cells = (np.asarray(values, object)[codes] for values, codes in self.parts)
        texts: list[str] = reduce(add, cells).tolist()
        return texts

    def series(self) -> Series:
        """Much quicker than from the cells, as pandas need convert only the values."""
        from pandas import Series

        return reduce(add, (Series(Series(values).array.take(c)) for values, c in self.parts))


def columns_of(header: Sequence[str], rows: Iterable[Row]) -> Columns:
    cells = list(zip(*rows, strict=True)) or [()] * len(header)
    return dict(zip(header, cells, strict=True))


def rows_of(columns: Columns) -> Iterator[Row]:
    cells = (each if isinstance(each, tuple) else each.tolist() for each in columns.values())
    return zip(*cells, strict=True)


def stacked(header: Sequence[str], blocks: Iterable[Sequence[Column | str]]) -> Columns:
    """Blocks of rows under each other. A text stands for a column of it; the last is no text."""
    import numpy as np

    def column(given: Column | str, length: int) -> Column:
        return Texts.of([given], np.zeros(length, np.int8)) if isinstance(given, str) else given

    def whole(pieces: Sequence[Any]) -> Column:
        if not isinstance(pieces[0], Texts):
            return np.concatenate(pieces)
        return Texts(tuple(map(_chained, zip(*(piece.parts for piece in pieces), strict=True))))

    filled = [[column(each, len(block[-1])) for each in block] for block in blocks]
    if not filled:
        return columns_of(header, ())
    return dict(zip(header, map(whole, zip(*filled, strict=True)), strict=True))


def _chained(parts: Sequence[tuple[_Values, Codes]]) -> tuple[_Values, Codes]:
    import numpy as np

    if all(values is parts[0][0] for values, _ in parts):
        return parts[0][0], np.concatenate([codes for _, codes in parts])
    starts = np.cumsum([0, *(len(values) for values, _ in parts)])
    shifted = [codes + start for (_, codes), start in zip(parts, starts, strict=False)]
    return [value for values, _ in parts for value in values], np.concatenate(shifted)
