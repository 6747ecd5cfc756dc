"""How much every two sets share, and how much chance would give them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from layout_engine.answers.chance import false_discovery_rates, log_upper_tail
from layout_engine.answers.pairs import admit, shared
from layout_engine.answers.table import Column, Columns, Texts, rows_of, stacked
from layout_engine.model.base import BaseDataset
from layout_engine.model.history.columns import Floats

_HEADER = ("Timestamp", "Set", "Other", "Both", "Expected", "Jaccard", "p", "q", "Universe")


@dataclass(frozen=True, slots=True)
class Overlap:
    """`p` is the chance of at least `both` among `universe`; `q` allows for the other pairs."""

    timestamp: str
    set: str
    other: str
    both: int
    expected: float
    jaccard: float
    p: float
    q: float
    universe: int


def overlaps(data: BaseDataset, timestamp: str | None = None) -> list[Overlap]:
    return [Overlap(*row) for row in rows_of(table(data, timestamp))]  # type: ignore[arg-type]


def universe(data: BaseDataset, index: int) -> int:
    """How many the sets of a frame are taken to be drawn from."""
    return data.universe or int(data.history.sizes[index].sum())


def intersections(data: BaseDataset, index: int) -> Floats:
    """The number in both of every two sets. The sets' own sizes are on the diagonal."""
    history = data.history
    held = history.incidence(data.sets).pairs(history.kinds[index])
    return shared(held, held, history.sizes[index], len(data.sets))


def table(data: BaseDataset, timestamp: str | None) -> Columns:
    indices = [t for t, own in enumerate(data.timestamps) if timestamp in (None, own)]
    admit(len(data.sets), len(indices), "overlaps")
    ones, others = np.triu_indices(len(data.sets), 1)
    names = Texts.of(data.sets, ones), Texts.of(data.sets, others)

    def block(index: int) -> list[Column | str]:
        matrix, total = intersections(data, index), universe(data, index)
        both, a, b = matrix[ones, others], matrix[ones, ones], matrix[others, others]
        p = np.exp(log_upper_tail(both, a, b, total))
        return [
            data.timestamps[index],
            *names,
            both.astype(np.int64),
            a * b / max(1, total),
            both / np.maximum(1, a + b - both),
            p,
            false_discovery_rates(p),
            np.full(len(p), total),
        ]

    return stacked(_HEADER, map(block, indices))
