"""The timeline: counting generated histories, and its tab in real Chromium.

python -m benchmarks.timeline [congress.csv]

The tab is measured on the given file, or else on the smaller generated history.
"""

from __future__ import annotations

import csv
import multiprocessing
import random
import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

import layout_engine
from benchmarks.report import heading, peak_megabytes, row
from layout_engine.model.dataset import Dataset, Frame

SETS, TIMESTAMPS, ELEMENTS = 40, 40, (3_000, 30_000)
MOVING_SHARE = 0.1  # of the elements join or leave a set at each step
CONGRESS_SETS = ("chamber", "generation", "party_code")
_REPEATS = 5
_WINDOW = {"width": 1440, "height": 900}

# Milliseconds, measured in the page up to the frame that shows the result.
_PAINTED = "const painted = () => new Promise((r) => requestAnimationFrame(() => setTimeout(r)));"
_WATCH = f"""{_PAINTED}
    window.shownAt = new Promise((resolve) => {{
        const look = () => document.querySelector(".mode:not([hidden]) .bands path")
            ? painted().then(() => resolve(performance.now())) : setTimeout(look, 10);
        look();
    }});"""
_SELECT = f"""async (index) => {{
    {_PAINTED}
    RectEuler.viewer.update({{ selection: null }});
    await new Promise((resolve) => setTimeout(resolve, 300));
    const names = document.querySelectorAll(".board text[data-set]");
    const start = performance.now();
    names[index % names.length].dispatchEvent(new MouseEvent("click", {{ bubbles: true }}));
    await painted();
    if (!document.querySelector(".board .shares path")) throw new Error("Nothing is selected");
    return performance.now() - start;
}}"""


def write_history(path: Path, elements: int) -> None:
    """A matrix with a row for each element and timestamp."""
    rng = random.Random(0)
    held = [{rng.randrange(SETS) for _ in range(2)} for _ in range(elements)]
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["Element", "Year", *(f"Set {s}" for s in range(SETS))])
        for year in range(1980, 1980 + TIMESTAMPS):
            for number, sets in enumerate(held):
                writer.writerow([f"Element {number}", year, *(int(s in sets) for s in range(SETS))])
                if rng.random() < MOVING_SHARE:
                    sets ^= {rng.randrange(SETS)}


def count(path: Path) -> None:
    started = time.perf_counter()
    data = layout_engine.read(path)
    read = time.perf_counter()
    layout_engine.layout(data, view="timeline")
    rows = sum(frame.size for frame in data.frames)
    seconds = (f"{span:.2f}" for span in (read - started, time.perf_counter() - read))
    row(f"{rows:,}", *seconds, f"{peak_megabytes():.0f}", "yes" if "numba" in sys.modules else "no")


def congress(path: str) -> Dataset:
    frames: dict[int, dict[str, set[str]]] = {}
    with Path(path).open(encoding="utf-8", newline="") as file:
        for seat in csv.DictReader(file):
            sets = frames.setdefault(int(seat["congress"]), {}).setdefault(
                seat["bioguide_id"], set()
            )
            sets.update(seat[column] for column in CONGRESS_SETS)
    made = tuple(Frame.of(str(number), frames[number]) for number in sorted(frames))
    return Dataset(tuple(sorted(set().union(*(frame.used_sets() for frame in made)))), made)


def browse(name: str, data: Dataset, home: Path) -> None:
    from playwright.sync_api import sync_playwright

    from tests.browser import viewer
    from tests.servers import App

    with App(home) as app, sync_playwright() as playwright:
        link = viewer.store(app, {"it": layout_engine.layout(data, view="timeline").to_dict()})[
            "it"
        ]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(base_url=app.url, viewport=_WINDOW)
        page.add_init_script(_WATCH)
        openings = []
        for _ in range(_REPEATS):
            page.goto(f"{link}&tab=timeline", wait_until="commit")
            openings.append(page.evaluate("() => window.shownAt"))
            page.get_by_role("tablist").wait_for(timeout=120_000)
            page.wait_for_load_state("networkidle")
        clicks = [page.evaluate(_SELECT, index) for index in range(2 * _REPEATS)]
        medians = (f"{statistics.median(times):.0f}" for times in (openings, clicks))
        row(name, f"{openings[0]:.0f}", *medians, f"{max(clicks):.0f}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{elements}.csv") for elements in ELEMENTS]
        heading("Counting", "Rows", "`read` (s)", "`layout` (s)", "Peak (MB)", "Compiler loaded")
        for path, elements in zip(paths, ELEMENTS, strict=True):
            write_history(path, elements)
            process = multiprocessing.get_context("spawn").Process(target=count, args=(path,))
            process.start()
            process.join()
        columns = "First opening", "Opening, median", "Selection, median", "Selection, slowest"
        heading("The tab, from a link (ms)", "Data", *columns)
        if sys.argv[1:]:
            browse(Path(sys.argv[1]).name, congress(sys.argv[1]), Path(folder, "home"))
        else:
            browse("generated", layout_engine.read(paths[0]), Path(folder, "home"))


if __name__ == "__main__":
    main()
