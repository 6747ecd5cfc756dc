"""A large table in the app: from the drop to the first diagram, with another visitor beside it.

python -m benchmarks.large_upload FILE ...

Each file is one that the reader takes without a question. Run is pressed as soon as it can be.
"""

from __future__ import annotations

import shutil
import sys
import tempfile
import time
from pathlib import Path
from threading import Event, Thread

from playwright.sync_api import Page, Response, sync_playwright

from benchmarks import report
from benchmarks.first_minute import DIAGRAM, once_there
from layout_engine.kernels.cores import usable_cores
from tests.servers import PATIENCE, App
from tests.visitor import Visitor

LOOKING_SECONDS = 5  # for which a user looks for the file, with the form open
VISIT_PAUSE_SECONDS = 0.5


def keep_visiting(url: str, seconds: list[float], done: Event) -> None:
    visitor = Visitor(url)
    while not done.wait(VISIT_PAUSE_SECONDS):
        started = time.perf_counter()
        for path in ("/", "/_dash-layout", "/runs/status?datasets"):
            visitor.fetch(path)
        seconds.append(time.perf_counter() - started)


def measure(page: Page, url: str, file: Path) -> None:
    page.goto(f"{url}/?run=none")
    page.locator("#upload-open").click()
    time.sleep(LOOKING_SECONDS)
    answers: list[Response] = []
    visits: list[float] = []
    page.on("response", lambda answer: answers.append(answer))
    other = Thread(target=keep_visiting, args=(url, visits, done := Event()))
    other.start()
    started, times = time.perf_counter(), []
    page.locator("#upload-file input").set_input_files(file)
    once_there(page, "#upload-run:enabled").click()
    times.append(time.perf_counter() - started)
    once_there(page, DIAGRAM)
    times.append(time.perf_counter() - started)
    page.wait_for_function("() => RectEuler.viewer.run?.state === 'done'")
    times.append(time.perf_counter() - started)
    done.set()
    other.join()
    sent = sum(int(answer.headers.get("content-length", 0)) for answer in answers)
    size, waits = f"{file.stat().st_size / 1e6:.0f} MB", (f"{each:.1f} s" for each in times)
    report.row(file.name, size, *waits, f"{sent / 1e6:.2f} MB", f"{max(visits):.2f} s")


def main() -> None:
    print(f"{usable_cores()} cores")
    columns = "Form", "First diagram", "Final diagram", "Sent to the page", "Slowest other page"
    report.header("File", "Size", *columns)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for file in map(Path, sys.argv[1:]):
            with (
                tempfile.TemporaryDirectory() as home,
                App(home, RECTEULER_PRECOMPILE="on") as app,
                browser.new_page(viewport={"width": 1440, "height": 900}) as page,
            ):
                page.set_default_timeout(PATIENCE * 1000)
                measure(page, app.url, file)


if __name__ == "__main__":
    main()
