"""Twenty visitors at once on the Procfile's server, with one worker and with two.

Each uploads data of its own, follows its run as a page does, reloads the page now and then, and
fetches its diagram. Redis, PostgreSQL and the server are started here, on loopback.
"""

from __future__ import annotations

import os
import statistics
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from dashboard.settings import Settings
from dashboard.store import runs
from dashboard.store.database import Database
from dashboard.store.packing import unpack
from layout_engine import read
from layout_engine.views.registry import VIEWS
from tests.servers import PATIENCE, Deployment, Postgres, Redis
from tests.visitor import ACTIVE, Visitor, table

VISITORS = 20
TIMESTAMPS = 2
POLL_SECONDS = 0.4  # as in assets/runs.js
POLLS_PER_RELOAD = 10
PAGE = ("/", "/_dash-layout", "/_dash-dependencies")  # what a browser cannot take from its cache
TARGET_SECONDS = 1  # for pages, at the 95th percentile


class TimedVisitor(Visitor):
    def __init__(self, url: str) -> None:
        self.answers: list[float] = []
        self.pages: list[float] = []
        super().__init__(url)

    def fetch(self, path: str, body: object = None) -> bytes:
        started = time.perf_counter()
        content = super().fetch(path, body)
        self.answers.append(time.perf_counter() - started)
        return content

    def visit(self, text: str) -> str:
        _, run_id = self.upload(text)
        for poll in range(int(PATIENCE / POLL_SECONDS)):
            if self.status(run_id)["run"]["state"] not in ACTIVE:
                self.fetch(f"/viewer/{run_id}/frames?first=0")
                break
            if poll % POLLS_PER_RELOAD == 0:
                for path in PAGE:
                    self.fetch(path)
                self.pages.append(sum(self.answers[-len(PAGE) :]))
            time.sleep(POLL_SECONDS)
        return run_id


@dataclass(frozen=True, slots=True)
class Round:
    valid: int
    seconds: float
    page_seconds: float
    answer_seconds: float


def is_valid(database: Database, run_id: str, text: str, folder: Path) -> bool:
    """Whether the run has finished with a true layout of this very data."""
    run, content = runs.get(database, run_id), runs.result(database, run_id)
    if run is None or run.state != "done" or content is None:
        return False
    (folder / "sent.csv").write_text(text)
    return not VIEWS["rectangles"].faults(unpack(content), read(folder / "sent.csv"))


def crowd(url: str, texts: list[str]) -> tuple[list[TimedVisitor], list[str]]:
    def come(text: str) -> tuple[TimedVisitor, str]:
        visitor = TimedVisitor(url)
        return visitor, visitor.visit(text)

    with ThreadPoolExecutor(len(texts)) as pool:
        visitors, run_ids = zip(*pool.map(come, texts), strict=True)
    return list(visitors), list(run_ids)


def measure(deployment: Deployment, workers: int, folder: Path) -> Round:
    deployment.start(workers)
    # Both rounds get the same tasks under other names, so that no result is reused.
    texts = [table(n, TIMESTAMPS).replace("Club", f"Club {workers}") for n in range(VISITORS + 4)]
    crowd(deployment.web.url, texts[VISITORS:])  # loads the engines and the web processes
    started = time.perf_counter()
    visitors, run_ids = crowd(deployment.web.url, texts[:VISITORS])
    seconds = time.perf_counter() - started
    with closing(Database(Settings(folder, deployment.postgres.url))) as database:
        valid = sum(is_valid(database, *pair, folder) for pair in zip(run_ids, texts, strict=False))
    pages = [page for visitor in visitors for page in visitor.pages]
    answers = [answer for visitor in visitors for answer in visitor.answers]
    return Round(valid, seconds, _p95(pages), _p95(answers))


def _p95(values: list[float]) -> float:
    return statistics.quantiles(values, n=20, method="inclusive")[-1]


def main() -> None:
    with tempfile.TemporaryDirectory() as name, Redis(name) as redis, Postgres() as postgres:
        folder = Path(name)
        with closing(Deployment(folder, redis, postgres, RECTEULER_JOB_THREADS=1)) as deployment:
            rounds = {workers: measure(deployment, workers, folder) for workers in (1, 2)}
    print(f"{VISITORS} visitors, 2 web processes, 1 thread a worker, {os.cpu_count()} cores\n")
    print("| Workers | Valid results | Seconds | Runs a minute | Page, p95 | Request, p95 |")
    print("|---|---|---|---|---|---|")
    for workers, r in rounds.items():
        pace = f"{r.seconds:.1f} | {60 * VISITORS / r.seconds:.0f}"
        waits = f"{r.page_seconds:.2f} s | {r.answer_seconds:.2f} s"
        print(f"| {workers} | {r.valid} of {VISITORS} | {pace} | {waits} |")
    print(f"\nTwo workers have {rounds[1].seconds / rounds[2].seconds:.2f} times the throughput.")
    if any(r.valid < VISITORS or r.page_seconds > TARGET_SECONDS for r in rounds.values()):
        sys.exit(f"A result is missing or false, or pages took over {TARGET_SECONDS} s.")


if __name__ == "__main__":
    main()
