"""`fit=True` on data that is too large for one diagram, each case in a process of its own.

python -m benchmarks.focus [data files]

A generated history of 120 sets, 1,500 elements, 300 combinations and 80 timestamps is always
among the cases, once with sets of equal and once of falling popularity.
"""

from __future__ import annotations

import multiprocessing
import sys
import time
from pathlib import Path

import numpy as np

import layout_engine
from benchmarks.report import header, peak_megabytes, row
from layout_engine.kernels.cores import usable_cores
from layout_engine.model.dataset import Dataset, Frame

SETS, ELEMENTS, COMBINATIONS, TIMESTAMPS = 120, 1500, 300, 80
MOVING_SHARE = 0.05  # of the elements, at each step
SKEWS = {"generated, even": 0.0, "generated, skewed": 1.0}  # exponents of the sets' popularity


def generated(skew: float, seed: int = 0) -> Dataset:
    rng = np.random.default_rng(seed)
    names = [f"Set {s}" for s in range(SETS)]
    odds = 1 / np.arange(1, SETS + 1) ** skew
    found = dict.fromkeys((name,) for name in names)
    while len(found) < COMBINATIONS:
        chosen = rng.choice(names, rng.integers(2, 5), replace=False, p=odds / odds.sum())
        found[tuple(sorted(chosen.tolist()))] = None
    combinations, homes = list(found), rng.integers(COMBINATIONS, size=ELEMENTS)
    frames = []
    for t in range(TIMESTAMPS):
        members = {f"Element {e}": combinations[home] for e, home in enumerate(homes)}
        frames.append(Frame.of(str(1940 + t), members))
        moving = rng.random(ELEMENTS) < MOVING_SHARE
        homes[moving] = rng.integers(COMBINATIONS, size=moving.sum())
    return Dataset(tuple(names), tuple(frames))


def measure(case: str) -> None:
    data = generated(SKEWS[case]) if case in SKEWS else layout_engine.read(case)
    layout_engine.layout({"A": ["x"]})  # loads the kernels
    started = time.perf_counter()
    document = layout_engine.layout(data, fit=True).to_dict()
    seconds = time.perf_counter() - started
    shown = Dataset.as_drawn(document)
    whole = sum(frame.size for frame in data.frames if frame.timestamp in shown.timestamps)
    row(
        Path(case).name,
        f"{len(shown.sets)} of {len(data.sets)}",
        f"{len(shown.frames)} of {len(data.frames)}",
        max(len(frame.groups) for frame in shown.frames),
        max(len(frame["parts"]) for frame in document["frames"]),
        f"{sum(g.size for frame in shown.frames for g in frame.groups) / whole:.0%}",
        f"{seconds:.1f}",
        f"{peak_megabytes():.0f}",
    )


def main() -> None:
    print(f"{usable_cores()} cores")
    header("Data", "Sets", "Timestamps", "Groups", "Parts", "Elements drawn", "Seconds", "MB")
    for case in (*sys.argv[1:], *SKEWS):
        process = multiprocessing.get_context("spawn").Process(target=measure, args=(case,))
        process.start()
        process.join()


if __name__ == "__main__":
    main()
