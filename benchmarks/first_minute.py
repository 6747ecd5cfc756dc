"""The first minute on a machine with nothing compiled, from `recteuler serve` on, in Chromium."""

from __future__ import annotations

import shutil
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Locator, Page, sync_playwright

from benchmarks import report
from tests.servers import PATIENCE, App
from tests.visitor import table

TARGET_SECONDS = 8
DIAGRAM = "#viewer .stage-plot text"


def once_there(page: Page, selector: str) -> Locator:
    """It looks at every frame. Playwright's own waits pause longer."""
    page.wait_for_function("selector => document.querySelector(selector) !== null", arg=selector)
    return page.locator(selector)


def open_example(page: Page) -> None:
    page.goto("/")


def upload_own_file(page: Page) -> None:
    file = {"name": "clubs.csv", "mimeType": "text/plain", "buffer": table(0, 8, 40).encode()}
    page.goto("/?run=none", wait_until="commit")
    once_there(page, "#upload-open").click()
    once_there(page, "#upload-file input").set_input_files(file)
    once_there(page, "#upload-run:enabled").click()


def main() -> None:
    report.header("Data", "Server answers", "First diagram", "Final diagram")
    firsts = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for name, begin in {
            "The first example": open_example,
            "An upload": upload_own_file,
        }.items():
            with tempfile.TemporaryDirectory() as folder:
                cold = {"NUMBA_CACHE_DIR": Path(folder, "numba"), "RECTEULER_PRECOMPILE": "on"}
                app = App(folder, **cold)
                app.popen["env"].pop("NUMBA_CACHE_LOCATOR_CLASSES", None)
                page = browser.new_page(base_url=app.url)
                page.set_default_timeout(PATIENCE * 1000)
                started, times = time.perf_counter(), []
                with app:
                    times.append(time.perf_counter() - started)
                    begin(page)
                    once_there(page, DIAGRAM)
                    times.append(time.perf_counter() - started)
                    page.wait_for_function("() => RectEuler.viewer.run?.state === 'done'")
                    times.append(time.perf_counter() - started)
                    page.close()
            report.row(name, *(f"{seconds:.1f} s" for seconds in times))
            firsts.append(times[1])
    if max(firsts) > TARGET_SECONDS:
        sys.exit(f"A first diagram took over {TARGET_SECONDS} s.")


if __name__ == "__main__":
    main()
