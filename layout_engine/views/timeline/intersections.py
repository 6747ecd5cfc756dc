"""The largest intersections of sets, by best-first search: one more set never adds elements."""

from __future__ import annotations

import heapq
from collections.abc import Iterator

import numpy as np

from layout_engine.model.history.columns import Floats, Mask

_MOST_VISITS = 20_000  # a high least degree could otherwise take exponential time


def largest_intersections(
    holds: Mask, sizes: Floats, least: int, most: int
) -> Iterator[tuple[int, ...]]:
    """The columns of `holds` that meet, by falling size. A row of `holds` is a combination."""
    deep = holds.sum(axis=1) >= least
    queue: list[tuple[float, int, tuple[int, ...]]] = [(0.0, 0, ())]
    for _ in range(_MOST_VISITS):
        if not queue:
            return
        _, degree, columns = heapq.heappop(queue)
        if degree >= max(1, least):
            yield columns
        if degree >= most:
            continue
        inside = np.flatnonzero(holds[:, columns].all(axis=1))
        first = columns[-1] + 1 if columns else 0
        later = holds[inside, first:]
        totals = sizes[inside] @ later
        # A further set is worth a visit only if enough others can follow it.
        following = later[deep[inside], ::-1].cumsum(axis=1)[:, ::-1]
        reaching = (later[deep[inside]] & (degree + following >= least)).any(axis=0)
        for column in np.flatnonzero(reaching).tolist():
            heapq.heappush(queue, (-totals[column], degree + 1, (*columns, first + column)))
