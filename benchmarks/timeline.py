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


def generated(elements: int) -> Dataset:
    rng, names = random.Random(0), [f"Set {s}" for s in range(SETS)]
    held = {f"Element {e}": set(rng.choices(names, k=2)) for e in range(elements)}
    frames = []
    for year in range(1980, 1980 + TIMESTAMPS):
        frames.append(Frame.of(str(year), held))
        for sets in held.values():
            if rng.random() < MOVING_SHARE:
                sets ^= {rng.choice(names)}
    return Dataset(tuple(names), tuple(frames))


def write_matrix(data: Dataset, path: Path) -> None:
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["Element", "Year", *data.sets])
        for frame in data.frames:
            for element, sets in frame.memberships().items():
                writer.writerow([element, frame.timestamp, *(int(s in sets) for s in data.sets)])


def count(source: int | Path) -> None:
    """From a file, or from so many elements in memory: a file may hold only a million rows."""
    data = generated(source) if isinstance(source, int) else source
    started = time.perf_counter()
    layout_engine.layout(data, view="timeline")
    seconds = time.perf_counter() - started
    rows = TIMESTAMPS * (source if isinstance(source, int) else ELEMENTS[0])
    kind, compiler = "Dataset" if isinstance(source, int) else "CSV", "numba" in sys.modules
    row(f"{rows:,}", kind, f"{seconds:.2f}", f"{peak_megabytes():.0f}", "yes" if compiler else "no")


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
        small, path = generated(ELEMENTS[0]), Path(folder, "history.csv")
        write_matrix(small, path)
        heading("Counting", "Rows", "From", "Seconds", "Peak (MB)", "Compiler loaded")
        for source in (path, *ELEMENTS):
            process = multiprocessing.get_context("spawn").Process(target=count, args=(source,))
            process.start()
            process.join()
        columns = "First opening", "Opening, median", "Selection, median", "Selection, slowest"
        heading("The tab, from a link (ms)", "Data", *columns)
        if sys.argv[1:]:
            browse(Path(sys.argv[1]).name, congress(sys.argv[1]), Path(folder, "home"))
        else:
            browse("generated", small, Path(folder, "home"))


if __name__ == "__main__":
    main()
