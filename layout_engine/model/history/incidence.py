"""Which sets each combination has, as a sparse matrix: there may be thousands of both."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain, repeat

import numpy as np

from layout_engine.model.history.columns import Codes
from layout_engine.model.history.frames import Sets

Pairs = tuple[Codes, Codes]  # rows, in rising order, and with each of them a set's index


class Incidence:
    def __init__(self, combinations: Sequence[Sets], sets: Sequence[str]) -> None:
        index = {name: i for i, name in enumerate(sets)}
        held = np.fromiter(map(index.get, chain.from_iterable(combinations), repeat(-1)), np.int32)
        owners = np.repeat(np.arange(len(combinations)), list(map(len, combinations)))
        self._width = max(1, len(sets))
        keys = np.sort((owners * self._width + held)[held >= 0])
        self._sets = (keys % self._width).astype(np.int32)
        # One more, which is empty, for ABSENT.
        self._degrees = np.bincount(keys // self._width, minlength=len(combinations) + 1)
        self._starts = np.cumsum(self._degrees) - self._degrees

    def pairs(self, combinations: Codes) -> Pairs:
        """Each row of the array with each set of its combination."""
        rows, places = spread(self._starts[combinations], self._degrees[combinations])
        return rows, self._sets[places]

    def differences(self, before: Codes, after: Codes) -> tuple[Pairs, Pairs]:
        """Each row with the sets that it has only before, and with those that it has only after."""
        was, now = (rows * self._width + sets for rows, sets in map(self.pairs, (before, after)))

        def only(keys: Codes, others: Codes) -> Pairs:
            nearest = np.append(others, -1)[np.searchsorted(others, keys)]
            return np.divmod(keys[nearest != keys], self._width)

        return only(was, now), only(now, was)


def spread(starts: Codes, lengths: Codes) -> Pairs:
    """All places in some ranges, each with the number of its range."""
    rows = np.repeat(np.arange(len(lengths)), lengths)
    return rows, np.arange(len(rows)) + (starts - np.cumsum(lengths) + lengths)[rows]
