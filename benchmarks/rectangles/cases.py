"""Datasets for the benchmarks."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from layout_engine.model.dataset import Dataset, Frame

MOVERS = 0.03  # the share of elements that change their sets at each step


def drifting(elements: int, frames: int, sets: int, seed: int) -> Dataset:
    """Points among fixed rectangles, of which a few jump at each step. No frame need be split."""
    rng = np.random.default_rng(seed)
    middles, halves = rng.uniform(0.2, 0.8, (sets, 2)), rng.uniform(0.15, 0.35, (sets, 2))
    at, names = rng.random((elements, 2)), _set_names(sets)
    timeline = []
    for t in range(frames):
        timeline.append(_frame(str(t), names, (abs(at[:, None] - middles) < halves).all(axis=2)))
        jumps = rng.random(elements) < MOVERS
        at[jumps] = rng.random((jumps.sum(), 2))
    return Dataset(names, tuple(timeline))


def scattered(elements: int, sets: int, combinations: int, frames: int, seed: int) -> Dataset:
    """Elements that move among random combinations of one to four sets. Large ones are split."""
    rng = np.random.default_rng(seed)
    pool: dict[bytes, np.ndarray] = {}
    while len(pool) < combinations:
        row = rng.permutation(sets) < rng.integers(1, 5)
        pool[row.tobytes()] = row
    rows, names = np.array(list(pool.values())), _set_names(sets)
    homes = np.arange(elements) % combinations
    timeline = []
    for t in range(frames):
        timeline.append(_frame(str(t) if frames > 1 else "", names, rows[homes]))
        jumps = rng.random(elements) < MOVERS
        homes[jumps] = rng.integers(combinations, size=jumps.sum())
    return Dataset(names, tuple(timeline))


def lengthened(data: Dataset, times: int) -> Dataset:
    """The timeline forward, backward, forward and so on."""
    frames = [f for k in range(times) for f in data.frames[:: -1 if k % 2 else 1]]
    return replace(data, frames=tuple(replace(f, timestamp=str(t)) for t, f in enumerate(frames)))


def _set_names(count: int) -> tuple[str, ...]:
    return tuple(f"Set {s + 1}" for s in range(count))


def _frame(timestamp: str, names: Sequence[str], inside: np.ndarray) -> Frame:
    rows = enumerate(inside)
    return Frame.of(timestamp, {f"Element {i}": np.compress(r, names).tolist() for i, r in rows})
