"""How many elements went from each combination of sets to each other, and what they weigh."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from layout_engine.model.base import BaseDataset
from layout_engine.model.history.arrays import History
from layout_engine.model.history.columns import Codes, Floats
from layout_engine.model.history.frames import Flow

_MOST_BINS = 1 << 20  # pairs of combinations; more are sorted, not counted into bins


def has_flows(data: BaseDataset) -> bool:
    """Whether the data says who went where. Plain counts do not, and panels are not time."""
    recorded = (a.timestamp in b.flows for a, b in pairwise(data.frames))
    return not data.panels and (not data.only_counts or all(recorded))


def flows(data: BaseDataset, first: int, second: int | None = None) -> Sequence[Flow]:
    """From one frame to the next, or to another; the largest first. None of plain counts."""
    second = first + 1 if second is None else second
    if data.only_counts:
        return data.frames[second].flows.get(data.frames[first].timestamp, ())
    return _counted(data.history, first, second)


def distinct_pairs(before: Codes, after: Codes, kinds: int) -> tuple[Codes, Codes]:
    """A number for each distinct pair of combinations, and where each number first stands."""
    keys = (before.astype(np.int64) + 1) * (kinds + 1) + after + 1
    if (kinds + 1) ** 2 > min(_MOST_BINS, 16 * len(keys)):
        _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
        return numbers, firsts
    firsts = np.full((kinds + 1) ** 2, len(keys))
    np.minimum.at(firsts, keys, np.arange(len(keys)))
    used = firsts < len(keys)
    return (np.cumsum(used) - 1)[keys], firsts[used]


def _counted(history: History, first: int, second: int) -> list[Flow]:
    step, ends = history.step(first, second), [*history.combinations, None]
    numbers, firsts = distinct_pairs(step.before, step.after, len(history.combinations))
    counts = np.bincount(numbers)
    order = np.lexsort((firsts, -counts))

    def summed(weights: Floats | None) -> Sequence[float | None]:
        if weights is None:
            return [None] * len(order)
        sums: list[float] = np.bincount(numbers, weights)[order].tolist()
        return sums

    sources = (ends[code] for code in step.before[firsts[order]].tolist())
    targets = (ends[code] for code in step.after[firsts[order]].tolist())
    weights = summed(step.weights), summed(step.weights_after)
    return list(map(Flow, sources, targets, counts[order].tolist(), *weights))
