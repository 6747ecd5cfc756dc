"""The exact area by depth against the paper's R-tree grid, on its dense bimodal data.

Usage: python -m benchmarks.overlap [files of rectangles]. It fails if an aim is missed.
"""

from __future__ import annotations

import os
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from rtree.index import Index

from benchmarks.report import peak_megabytes
from layout_engine.overlap import HeatMap, generate, read
from layout_engine.overlap.limits import LARGEST_GRID
from layout_engine.overlap.rectangles import Rectangles

Row = tuple[str, str, str, bool]  # what, the figure, the aim, and whether it is met

_LARGE, _SMALL = 100_000, 2_000  # rectangles
_MOST_SECONDS, _MOST_MEGABYTES, _LEAST_RATIO = 10, 1_000, 100
_ACCURACY = 0.95
_GRID_STEP = 50  # cells along a side
_RASTER_SIDE = 600  # pixels


def seconds(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def smallest_accurate_grid(heat: HeatMap) -> int:
    """By bisection, to the nearest step."""
    low, high = 0, LARGEST_GRID // _GRID_STEP
    while high - low > 1:
        middle = (low + high) // 2
        enough = heat.grid(middle * _GRID_STEP).area_accuracy >= _ACCURACY
        low, high = (low, middle) if enough else (middle, high)
    return high * _GRID_STEP


def rtree_grid(data: Rectangles, size: int) -> np.ndarray:
    """The paper's Algorithm 1 at its quickest: bulk loading, and one call for a row of cells."""
    index = Index((i, box, None) for i, box in enumerate(data.boxes.tolist()))
    x0, y0, x1, y1 = data.bounds()
    xs, ys = np.linspace(x0, x1, size + 1), np.linspace(y0, y1, size + 1)
    values = np.empty((size, size), np.int32)
    for row in range(size):
        starts = np.column_stack([xs[:-1], np.full(size, ys[row])])
        ends = np.column_stack([xs[1:], np.full(size, ys[row + 1])])
        values[row] = index.intersection_v(starts, ends)[1]
    return values


def scale_rows() -> list[Row]:
    data = generate(_LARGE, distribution="bimodal")
    exact = seconds(lambda: HeatMap(data).area_by_depth, 3)
    memory = peak_megabytes()
    heat = HeatMap(data)
    whole = seconds(lambda: HeatMap(data).to_dict(), 1)
    raster = seconds(lambda: heat.raster(heat.bounds, _RASTER_SIDE, _RASTER_SIDE), 3)
    return [
        (
            f"{_LARGE:,}: area by depth",
            f"{exact:.2f} s",
            f"≤ {_MOST_SECONDS} s",
            exact <= _MOST_SECONDS,
        ),
        (
            f"{_LARGE:,}: peak memory",
            f"{memory:.0f} MB",
            f"≤ {_MOST_MEGABYTES:,} MB",
            memory <= _MOST_MEGABYTES,
        ),
        (f"{_LARGE:,}: every figure of the JSON", f"{whole:.2f} s", "", True),
        (f"{_LARGE:,}: raster of {_RASTER_SIDE} × {_RASTER_SIDE}", f"{raster:.2f} s", "", True),
    ]


def peer_rows() -> list[Row]:
    data = generate(_SMALL, distribution="bimodal")
    heat = HeatMap(data)
    grid = heat.grid(smallest_accurate_grid(heat))
    exact = seconds(lambda: HeatMap(data).area_by_depth, 9)
    start = time.perf_counter()
    values = rtree_grid(data, grid.size)
    peer = time.perf_counter() - start
    wrong = int((values != grid.values).sum())
    accuracy, ratio = grid.area_accuracy, peer / exact
    return [
        (f"{_SMALL:,}: area by depth", f"{1000 * exact:.1f} ms", "", True),
        (f"{_SMALL:,}: R-tree grid of {grid.size:,} × {grid.size:,}", f"{peer:.2f} s", "", True),
        ("Its cells that differ from our grid's", f"{wrong:,}", "0", wrong == 0),
        ("Its area accuracy", f"{accuracy:.1%}", f"≥ {_ACCURACY:.0%}", accuracy >= _ACCURACY),
        ("Exact is faster by", f"{ratio:,.0f} ×", f"≥ {_LEAST_RATIO} ×", ratio >= _LEAST_RATIO),
    ]


def file_row(path: Path) -> Row:
    data = read(path)
    heat = HeatMap(data)
    what = f"{path.name}: depth {heat.max_depth}, {heat.total_overlaps} overlaps"
    return what, f"{1000 * seconds(lambda: HeatMap(data).to_dict(), 5):.1f} ms", "", True


def main(paths: list[str]) -> None:
    HeatMap([(0, 0, 1, 1)]).to_dict()  # compiles
    rows = [*scale_rows(), *peer_rows(), *(file_row(Path(path)) for path in paths)]
    print(f"Dense bimodal rectangles, after compilation, on one of {os.cpu_count()} cores\n")
    print("| What | Measured | Aim |\n|---|---|---|")
    for what, figure, aim, met in rows:
        print(f"| {what} | {figure} | {aim}{'' if met else ' (missed)'} |")
    sys.exit(not all(met for *_, met in rows))


if __name__ == "__main__":
    main(sys.argv[1:])
