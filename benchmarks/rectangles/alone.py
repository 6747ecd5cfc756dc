"""Times and memory where there is no peer."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path

import numpy as np

import layout_engine
from benchmarks.rectangles.timing import timed
from benchmarks.report import heading, peak_megabytes, row
from layout_engine.model.dataset import Dataset, Frame


def _command(data: str, **environment: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "dashboard.cli", "layout", data, "-o", f"{folder}/o.json"]
        started = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True, env=os.environ | environment)
        return time.perf_counter() - started


def files(paths: Sequence[Path]) -> None:
    heading("Default effort", "File", "Frames", "Parts", "Cost", "Call (s)", "Command (s)")
    for path in paths:
        data = layout_engine.read(path)
        figures, seconds = timed(data)
        sizes = len(data.frames), figures["parts"], f"{figures['cost']:,.0f}"
        row(path.stem, *sizes, f"{seconds:.2f}", f"{_command(str(path)):.2f}")


def first_run() -> None:
    with tempfile.TemporaryDirectory() as cache:
        seconds = _command("europe", NUMBA_CACHE_DIR=cache)
    print(f"\nFirst run of `recteuler layout europe`, with compilation: {seconds:.1f} s")


def _measure(data: Dataset) -> tuple[int, float, float]:
    layout_engine.layout({"A": ["x"]})
    figures, seconds = timed(data)
    return figures["parts"], seconds, peak_megabytes()


def _lengthened(data: Dataset, times: int) -> Dataset:
    """The timeline forward, backward, forward and so on."""
    frames = [f for k in range(times) for f in data.frames[:: -1 if k % 2 else 1]]
    return replace(data, frames=tuple(replace(f, timestamp=str(t)) for t, f in enumerate(frames)))


def _crowd(elements: int, groups: int, seed: int) -> Dataset:
    rng = np.random.default_rng(seed)
    sets = tuple("ABCDEF")
    masks = rng.choice(np.arange(1, 2 ** len(sets)), groups, replace=False)
    zones = [[name for s, name in enumerate(sets) if mask >> s & 1] for mask in masks]
    members = {f"Element {i}": zones[g] for i, g in enumerate(rng.integers(groups, size=elements))}
    return Dataset(sets, (Frame.of("", members),))


def scale(paths: Sequence[Path]) -> None:
    europe = layout_engine.read("europe")
    cases = {path.stem: layout_engine.read(path) for path in paths}
    cases |= {"Europe": europe, "Europe, ten times as long": _lengthened(europe, 10)}
    cases["100,000 elements"] = _crowd(100_000, 20, seed=0)
    heading("Scale", "Data", "Frames", "Most groups", "Parts", "Call (s)", "Peak memory (MB)")
    for name, data in cases.items():
        with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as fresh:
            parts, seconds, megabytes = fresh.submit(_measure, data).result()
        groups = max(len(frame.groups) for frame in data.frames)
        row(name, len(data.frames), groups, parts, f"{seconds:.1f}", f"{megabytes:.0f}")
