"""Times and memory where there is no peer."""

import math
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np

import layout_engine
from benchmarks.rectangles.cases import lengthened, scattered
from benchmarks.rectangles.timing import timed
from benchmarks.report import heading, peak_megabytes, row
from layout_engine.model.dataset import Dataset, Frame

_PATIENCE_MS = 300_000
_COMMAND = (sys.executable, "-m", "layout_engine.cli", "layout")
# Elements, sets, groups, frames, and the limit in seconds.
_LIMITED = (
    (1000, 24, 220, 10, 3),
    (2000, 64, 500, 5, 5),
    (20_000, 8, 15, 50, 5),
    (200, 8, 15, 300, 3),
)


def _command(data: str) -> float:
    with tempfile.TemporaryDirectory() as folder:
        command = [*_COMMAND, data, "-o", f"{folder}/o.json"]
        started = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        return time.perf_counter() - started


def files(paths: Sequence[Path]) -> None:
    heading("Default effort", "File", "Frames", "Parts", "Cost", "Call (s)", "Command (s)")
    for path in paths:
        data = layout_engine.read(path)
        figures, seconds = timed(data)
        sizes = len(data.frames), figures["parts"], f"{figures['cost']:,.0f}"
        row(path.stem, *sizes, f"{seconds:.2f}", f"{_command(str(path)):.2f}")


def first_run() -> None:
    """With nothing compiled: when the command's file first holds a diagram, and when it ends."""
    with tempfile.TemporaryDirectory() as folder:
        picture, started, first = Path(folder, "europe.svg"), time.perf_counter(), math.inf
        command = [*_COMMAND, "europe", "-q", "-o", str(picture)]
        with subprocess.Popen(command, env=os.environ | {"NUMBA_CACHE_DIR": folder}) as process:
            while process.poll() is None:
                if picture.exists():
                    first = min(first, time.perf_counter() - started)
                time.sleep(0.05)
        seconds = time.perf_counter() - started
    if process.returncode:
        sys.exit("The first run failed.")
    heading("With nothing compiled", "Command", "First diagram (s)", "Result (s)")
    row("`recteuler layout europe`", f"{min(first, seconds):.1f}", f"{seconds:.1f}")
    row("`recteuler serve`", *(f"{seconds:.1f}" for seconds in _first_visit()))


def _first_visit() -> tuple[float, float]:
    """From the command to the first diagram and to the result, in a browser that is open."""
    from playwright.sync_api import sync_playwright

    from tests.browser import viewer
    from tests.servers import App

    with tempfile.TemporaryDirectory() as folder, sync_playwright() as driver:
        page = driver.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        ).new_page()
        page.set_default_timeout(_PATIENCE_MS)
        started = time.perf_counter()
        with App(Path(folder), NUMBA_CACHE_DIR=folder) as app:
            page.goto(app.url)
            page.locator(f"{viewer.MODE} text[data-role='label']").first.wait_for()
            first = time.perf_counter() - started
            viewer.settle(page)
            return first, time.perf_counter() - started


def time_limits() -> None:
    heading(
        "Time limits, on random combinations",
        *("Elements", "Sets", "Groups", "Frames", "Limit (s)", "Call (s)", "Parts a frame"),
    )
    for *sizes, limit in _LIMITED:
        figures, seconds = timed(scattered(*sizes, seed=0), time_limit=limit)
        row(*sizes, limit, f"{seconds:.1f}", f"{figures['parts'] / sizes[-1]:.1f}")


def _measure(data: Dataset) -> tuple[int, float, float]:
    layout_engine.layout({"A": ["x"]})
    figures, seconds = timed(data)
    return figures["parts"], seconds, peak_megabytes()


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
    cases |= {"Europe": europe, "Europe, ten times as long": lengthened(europe, 10)}
    cases["100,000 elements"] = _crowd(100_000, 20, seed=0)
    heading("Scale", "Data", "Frames", "Most groups", "Parts", "Call (s)", "Peak memory (MB)")
    for name, data in cases.items():
        with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as fresh:
            parts, seconds, megabytes = fresh.submit(_measure, data).result()
        groups = max(len(frame.groups) for frame in data.frames)
        row(name, len(data.frames), groups, parts, f"{seconds:.1f}", f"{megabytes:.0f}")
