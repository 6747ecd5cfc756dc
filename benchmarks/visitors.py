"""Twenty visitors at once on the Procfile's server: with one worker, two, and beside heavy work.

Each uploads data of its own, follows its run as a page does, reloads the page now and then, and
fetches its diagram. In the last round, others keep exporting a large run, uploading a large table
and measuring a large overlap map. Redis, PostgreSQL and the server are started here, on loopback.
`--quick` has that round alone.
"""

from __future__ import annotations

import itertools
import json
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from threading import Event

import psutil

from benchmarks import report
from dashboard.settings import MEGABYTE, Settings
from dashboard.store import runs
from dashboard.store.database import Database
from dashboard.store.packing import unpack
from layout_engine import read
from layout_engine.kernels.cores import usable_cores
from layout_engine.views.registry import VIEWS
from tests.servers import PATIENCE, Deployment, Postgres, Redis
from tests.visitor import ACTIVE, Visitor, table

VISITORS, EARLY_VISITORS = 20, 4  # the second load the engines and the web processes
TIMESTAMPS = 2
POLL_SECONDS = 0.4  # as in assets/runs.js
POLLS_PER_RELOAD = 10
PAGE = ("/", "/_dash-layout", "/_dash-dependencies")  # what a browser cannot take from its cache
TARGET_SECONDS = 1  # for pages, at the 95th percentile
LARGE_RUN = {"timestamps": 40, "elements": 400}
LARGE_UPLOAD = {"timestamps": 20, "elements": 20_000}
LARGE_MAP = 200_000  # rectangles


class TimedVisitor(Visitor):
    poll_seconds = POLL_SECONDS

    def __init__(self, url: str) -> None:
        self.answers: list[float] = []
        self.pages: list[float] = []
        super().__init__(url)

    def send(self, path: str, body: object = None) -> tuple[int, bytes]:
        started = time.perf_counter()
        answer = super().send(path, body)
        self.answers.append(time.perf_counter() - started)
        return answer

    def reload(self) -> None:
        for path in PAGE:
            self.fetch(path)
        self.pages.append(sum(self.answers[-len(PAGE) :]))

    def visit(self, text: str) -> str:
        _, run_id = self.upload(text)
        for poll in range(int(PATIENCE / POLL_SECONDS)):
            if poll % POLLS_PER_RELOAD == 0:
                self.reload()
            if self.status(run_id)["run"]["state"] not in ACTIVE:
                self.fetch(f"/viewer/{run_id}/frames?first=0")
                break
            time.sleep(POLL_SECONDS)
        return run_id


@dataclass(slots=True)
class HeavyWork:
    """Visitors who ask for one large thing after another."""

    url: str
    seconds: dict[str, list[float]] = field(default_factory=dict)

    @contextmanager
    def going_on(self) -> Iterator[None]:
        """At its end, it waits for what has been begun."""
        exporter, uploader, mapper = (TimedVisitor(self.url) for _ in range(3))
        dataset = exporter.keep(table(0, **LARGE_RUN))["dataset"]
        run_id = exporter.ask(dataset, fit=False, cards="names", time_limit=2)
        exporter.wait(run_id)
        text, ended = table(0, **LARGE_UPLOAD), Event()

        def export(turn: int) -> None:
            wish = {"run": run_id, "revision": turn, "extension": ("pdf", "png")[turn % 2]}
            exporter.fetch("/" + json.loads(exporter.fetch("/export", wish))["url"])

        def upload(turn: int) -> None:
            uploader.keep(text.replace("Club", f"Club {turn}", 1))

        def measure_map(turn: int) -> None:
            view = "window=0,0,1000,1000&width=800&height=800"
            mapper.fetch(f"/overlap/raster/exact?data=uniform:{LARGE_MAP}:5:{turn}&{view}")

        def repeat(name: str, work: Callable[[int], None]) -> None:
            for turn in itertools.takewhile(lambda _: not ended.is_set(), itertools.count()):
                started = time.perf_counter()
                work(turn)
                self.seconds.setdefault(name, []).append(time.perf_counter() - started)

        kinds = {
            f"PDF or PNG of {LARGE_RUN['timestamps']} timestamps": export,
            f"Upload of {len(text) / MEGABYTE:.0f} MB": upload,
            f"Overlap map of {LARGE_MAP:,} rectangles": measure_map,
        }
        with ThreadPoolExecutor(len(kinds)) as pool:
            repeating = [pool.submit(repeat, *kind) for kind in kinds.items()]
            try:
                yield
            finally:
                ended.set()
            for future in repeating:
                future.result()


def is_valid(database: Database, run_id: str, text: str, folder: Path) -> bool:
    """Whether the run has finished with a true layout of this very data."""
    run, content = runs.get(database, run_id), runs.result(database, run_id)
    if run is None or run.state != "done" or content is None:
        return False
    (folder / "sent.csv").write_text(text)
    return not list(VIEWS["rectangles"].faults(unpack(content), read(folder / "sent.csv")))


def crowd(url: str, texts: list[str]) -> tuple[list[TimedVisitor], list[str]]:
    def come(text: str) -> tuple[TimedVisitor, str]:
        visitor = TimedVisitor(url)
        return visitor, visitor.visit(text)

    with ThreadPoolExecutor(len(texts)) as pool:
        visitors, run_ids = zip(*pool.map(come, texts), strict=True)
    return list(visitors), list(run_ids)


def measure(deployment: Deployment, workers: int, heavy: HeavyWork | None, folder: Path) -> bool:
    """Print a round's row, and say whether it met the targets."""
    deployment.start(workers)
    # All rounds get the same tasks under other names, so that no result is reused.
    name = f"Club {workers}{'+' if heavy else '-'}"
    texts = [table(n, TIMESTAMPS).replace("Club", name) for n in range(VISITORS + EARLY_VISITORS)]
    crowd(deployment.web.url, texts[VISITORS:])
    with heavy.going_on() if heavy else nullcontext():
        started = time.perf_counter()
        visitors, run_ids = crowd(deployment.web.url, texts[:VISITORS])
        seconds = time.perf_counter() - started
    with closing(Database(Settings(folder, deployment.postgres.url))) as database:
        valid = sum(is_valid(database, *pair, folder) for pair in zip(run_ids, texts, strict=False))
    page = _p95([page for visitor in visitors for page in visitor.pages])
    answer = _p95([answer for visitor in visitors for answer in visitor.answers])
    web = max(p.memory_info().rss for p in psutil.Process(deployment.web.process.pid).children())
    report.row(
        *(workers, "yes" if heavy else "no", f"{valid} of {VISITORS}"),
        *(f"{60 * VISITORS / seconds:.0f}", f"{page:.2f} s", f"{answer:.2f} s"),
        f"{web / MEGABYTE:.0f} MB",
    )
    return valid == VISITORS and page <= TARGET_SECONDS


def _p95(values: list[float]) -> float:
    return statistics.quantiles(values, n=20, method="inclusive")[-1]


def main() -> None:
    print(f"{VISITORS} visitors, 2 web processes, 1 thread a worker, {usable_cores()} cores")
    report.header(
        *("Workers", "Heavy work", "Valid results", "Runs a minute"),
        *("Page, p95", "Request, p95", "A web process"),
    )
    with tempfile.TemporaryDirectory() as name, Redis(name) as redis, Postgres() as postgres:
        folder = Path(name)
        with closing(Deployment(folder, redis, postgres, RECTEULER_JOB_THREADS=1)) as deployment:
            heavy = HeavyWork(deployment.web.url)
            rounds = [(2, heavy)] if "--quick" in sys.argv else [(1, None), (2, None), (2, heavy)]
            met = [measure(deployment, *each, folder) for each in rounds]
    report.header("Heavy work", "Times", "Seconds, median")
    for kind, seconds in heavy.seconds.items():
        report.row(kind, len(seconds), f"{statistics.median(seconds):.1f}")
    if not all(met):
        sys.exit(f"A result is missing or false, or pages took over {TARGET_SECONDS} s.")


if __name__ == "__main__":
    main()
