"""The timeline: counting large histories, answers about their names, and its tab in real Chromium.

python -m benchmarks.timeline [congress.csv]

The tab is measured on the given file, or else on a generated history. An entry is one
element at one timestamp.
"""

from __future__ import annotations

import csv
import json
import multiprocessing
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import layout_engine
from benchmarks.answers import generated, spells
from benchmarks.report import heading, peak_megabytes, row
from layout_engine.export.browser.insights import Insights
from layout_engine.export.browser.timeline import TabData, run_timeline_data
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.history.queries import Term
from tests.servers import PATIENCE, App

DENSITY = 0.25  # of memberships
LARGEST = "ten million entries"
CASES: dict[str, Callable[[], Dataset]] = {
    "900,000 spells": spells,
    "a million entries": partial(generated, 42_000, 6, 24, DENSITY),
    LARGEST: lambda: replace(generated(420_000, 6, 24, DENSITY), source_rows=10_080_000),
}
CONGRESS_SETS = ("chamber", "generation", "party_code")
_REPEATS = 5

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
    do {{  // the server may be asked
        if (performance.now() - start > {PATIENCE * 1000}) throw new Error("Nothing is selected");
        await painted();
    }} while (!document.querySelector(".board .shares path"));
    return performance.now() - start;
}}"""


def count(case: str) -> None:
    data = CASES[case]()
    started = time.perf_counter()
    layout_engine.layout(data, view="timeline")
    counted = time.perf_counter()
    sent = json.dumps(run_timeline_data(data, {}), separators=(",", ":"))
    seconds = (f"{s:.2f}" for s in (counted - started, time.perf_counter() - counted))
    row(case, *seconds, f"{len(sent) / 1e6:.2f}", f"{peak_megabytes():.0f}")


def ask() -> None:
    """What the server does for a page that holds no names. The first answers sort them."""
    tab = TabData(CASES[LARGEST](), {})
    directory, insights, times = tab.directory, Insights(tab), tab.shown.data.timestamps
    query: list[Term] = [{"all": [{"within": ["Set 1"], "at": times[3]}]}]
    rows = tab.timeline({})["charts"]["groups"]["subjects"]
    questions: dict[str, Callable[[], object]] = {
        "first search": lambda: directory.search("123", 12),
        "search": lambda: directory.search("4567", 12),
        "pin": lambda: directory.life("E0004567"),
        "selection: its count and cards": lambda: directory.census(query, ["Set 1"], times, []),
        "selection: a page of names": lambda: directory.names(query, "", 0, 80, times[-1:]),
        "selection: its shares of the timeline": lambda: directory.shares(
            query, "groups", rows, times
        ),
        "selection: its file": lambda: directory.table(query, "", times[-1:]),
        "findings": insights.findings,
        "the four charts": lambda: insights.charts([]),
    }
    for question, answer in questions.items():
        started = time.perf_counter()
        answer()
        row(question, f"{time.perf_counter() - started:.2f}")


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

    with App(home) as app, sync_playwright() as playwright:
        link = viewer.store(app, {"it": layout_engine.layout(data, view="timeline").to_dict()})[
            "it"
        ]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(base_url=app.url, viewport={"width": 1440, "height": 900})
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


def in_new_process(work: Callable[..., None], *arguments: str) -> None:
    process = multiprocessing.get_context("spawn").Process(target=work, args=arguments)
    process.start()
    process.join()


def main() -> None:
    heading("Counting", "Data", "Layout (s)", "The tab's data (s)", "Sent (MB)", "Peak (MB)")
    for case in CASES:
        in_new_process(count, case)
    heading(f"Asking the server about {LARGEST}", "Question", "Seconds")
    in_new_process(ask)
    columns = "First opening", "Opening, median", "Selection, median", "Selection, slowest"
    heading("The tab, from a link (ms)", "Data", *columns)
    with tempfile.TemporaryDirectory() as folder:
        if sys.argv[1:]:
            browse(Path(sys.argv[1]).name, congress(sys.argv[1]), Path(folder, "home"))
        else:
            browse("generated", generated(3_000, 6, 24, DENSITY), Path(folder, "home"))


if __name__ == "__main__":
    main()
