"""Counting what every two sets have in common."""

from __future__ import annotations

import numpy as np

from layout_engine.model.errors import TooLargeError
from layout_engine.model.history.columns import Codes, Floats
from layout_engine.model.history.incidence import Pairs

MOST_CELLS = 25_000_000  # in all matrices of pairs of sets that one table needs
_BLOCK_CELLS = 4_000_000  # of a dense block of rows by sets
_EXACT_IN_FLOAT32 = 2**24


def admit(sets: int, matrices: int, table: str) -> None:
    if sets**2 * matrices > MOST_CELLS:
        raise TooLargeError(
            f"The table {table!r} of {sets:,} sets would have about "
            f"{sets * (sets - 1) * matrices // 2:,} rows.",
            "Choose fewer sets or timestamps.",
        )


def shared(one: Pairs, other: Pairs, counts: Codes, sets: int) -> Floats:
    """At [a, b], the sum of the counts of the rows that have a in `one` and b in `other`."""
    total, height = np.zeros((sets, sets)), max(1, _BLOCK_CELLS // max(1, sets))
    number = np.float32 if counts.sum() < _EXACT_IN_FLOAT32 else np.float64
    for start in range(0, len(counts), height):
        own = counts[start : start + height]
        left, right = np.zeros((2, len(own), sets), number)
        for block, (rows, columns) in ((left, one), (right, other)):
            inside = slice(*np.searchsorted(rows, [start, start + height]))
            block[rows[inside] - start, columns[inside]] = (
                counts[rows[inside]] if block is left else 1
            )
        total += left.T @ right
    return total
