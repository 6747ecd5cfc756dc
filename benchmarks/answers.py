"""The five tables of answers, and the tables and `fit` of many spells.

python -m benchmarks.answers

Each large case runs in a process of its own. "More MB" is the rise of its peak memory.
"""

from __future__ import annotations

import multiprocessing
import time
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

import layout_engine
from benchmarks.report import header, peak_megabytes, row
from layout_engine.answers.catalogue import tables_of
from layout_engine.kernels.cores import usable_cores
from layout_engine.model.dataset import Dataset
from layout_engine.model.history.building import frames_from_arrays
from layout_engine.readers import examples

ANSWERS = ("turnover", "retention", "next", "overlaps", "findings")
FLIP_SHARE = 0.02  # of the memberships end at each step, and as many begin
SPELLS, PEOPLE, CLUBS = 900_000, 300_000, 6


def generated(elements: int, sets: int, timestamps: int, density: float) -> Dataset:
    rng, names = np.random.default_rng(0), [f"Set {s}" for s in range(sets)]
    held, index, codes = rng.random((elements, sets)) < density, dict[bytes, int](), []
    for _ in range(timestamps):
        odds = np.where(held, FLIP_SHARE, FLIP_SHARE * density / (1 - density))
        held ^= rng.random(held.shape) < odds
        packed = np.packbits(held, axis=1)
        kinds, own = np.unique(packed.view(f"V{packed.shape[1]}").ravel(), return_inverse=True)
        numbers = [index.setdefault(kind.tobytes(), len(index)) for kind in kinds]
        codes.append(np.array(numbers, np.int32)[own])
    bits = (np.flatnonzero(np.unpackbits(np.frombuffer(kind, np.uint8))) for kind in index)
    frames = frames_from_arrays(
        [str(1900 + t) for t in range(timestamps)],
        np.repeat(np.arange(timestamps, dtype=np.int16), elements),
        [f"E{number:07}" for number in range(elements)],
        np.tile(np.arange(elements, dtype=np.int32), timestamps),
        [frozenset(names[s] for s in each) for each in bits],
        np.concatenate(codes),
        np.tile(rng.uniform(1, 100, elements), timestamps),
    )
    return Dataset(tuple(names), frames)


def spells() -> Dataset:
    rng = np.random.default_rng(0)
    starts = rng.integers(1990, 2020, SPELLS)
    table = {
        "person": [f"P{number:06}" for number in rng.integers(PEOPLE, size=SPELLS)],
        "club": [f"Club {number}" for number in rng.integers(CLUBS, size=SPELLS)],
        "start": starts,
        "end": np.minimum(2024, starts + rng.integers(0, 9, SPELLS)),
    }
    return layout_engine.read(pd.DataFrame(table))


def timed(case: str, task: str, work: Callable[[], object]) -> None:
    before, started = peak_megabytes(), time.perf_counter()
    work()
    row(case, task, f"{time.perf_counter() - started:.2f}", f"{peak_megabytes() - before:.0f}")


def tables(data: Dataset) -> list[pd.DataFrame]:
    return [data.table(name) for name in ANSWERS if name in tables_of(data)]


def of_examples() -> None:
    tables(layout_engine.read("europe"))  # loads the libraries
    for name in examples.catalogue():
        timed(name, "five tables", partial(tables, layout_engine.read(name)))


def of_many_rows() -> None:
    data = generated(280_000, 6, 24, 0.25)
    memberships = sum(frame.set_sizes().total() for frame in data.frames)
    timed(f"{memberships:,} rows", "five tables", lambda: tables(data))


def of_many_sets() -> None:
    data = generated(5000, 200, 100, 0.05)
    timed("200 sets, 100 timestamps, 5,000 elements", "overlaps", lambda: data.table("overlaps"))


def of_spells() -> None:
    data, case = spells(), f"{SPELLS:,} spells"
    layout_engine.layout({"A": ["x"]})  # loads the kernels
    timed(case, "changes", lambda: data.table("changes"))
    timed(case, "fit", lambda: layout_engine.layout(data, fit=True))


def main() -> None:
    print(f"{usable_cores()} cores")
    header("Data", "Task", "Seconds", "More MB")
    for case in (of_examples, of_many_rows, of_many_sets, of_spells):
        process = multiprocessing.get_context("spawn").Process(target=case)
        process.start()
        process.join()


if __name__ == "__main__":
    main()
