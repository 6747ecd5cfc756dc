"""Jobs with real engine processes."""

import multiprocessing
from contextlib import closing
from dataclasses import replace
from threading import Event, Thread

import psutil
import pytest

from dashboard.jobs import solving
from dashboard.jobs.engines import Engines
from dashboard.jobs.job import Job
from dashboard.runs.orders import checked_options, reuse_key
from dashboard.settings import Settings
from dashboard.store import queue, runs, uploads
from dashboard.store.database import Database
from dashboard.store.packing import unpack
from layout_engine import layout, read
from layout_engine.views.registry import VIEWS, Request
from tests.servers import LINGERING, PATIENCE, wait_for
from tests.visitor import LONG, table


@pytest.fixture(scope="module")
def engines(tmp_path_factory):
    settings = Settings(tmp_path_factory.getbasetemp())
    with pytest.MonkeyPatch.context() as patch, closing(Engines(solving.serve, settings)) as pool:
        patch.setenv("PYTHONPATH", LINGERING["PYTHONPATH"])
        yield pool


class Bench:
    def __init__(self, folder, engines):
        self.folder, self.engines, self.closing = folder, engines, Event()
        self.settings = Settings(folder, job_threads=1, silence_seconds=1.5, stop_seconds=PATIENCE)
        self.database = Database(self.settings)

    def submit(self, timestamps, owner="ann", **options):
        path = self.folder / "clubs.csv"
        path.write_text(table(0, timestamps))
        self.data, options = read(path), checked_options(options)
        self.dataset = uploads.add_dataset(self.database, owner, self.data)
        key = reuse_key(uploads.fingerprint(self.database, self.dataset), Request.of(options))
        order = runs.Order(owner, self.dataset, options, key)
        return runs.submit(self.database, order, 10)

    def start(self, **limits):
        self.run = queue.claim(self.database, None)
        job = Job(self.run, self.database, replace(self.settings, **limits), self.closing)
        self.thread = Thread(target=job.perform, args=(self.engines,), daemon=True)
        self.thread.start()
        return self

    def now(self):
        return runs.get(self.database, self.run.id)

    def halfway(self):
        wait_for(lambda: self.now().revision, "a draft")
        assert self.now().state == "running"

    def end(self):
        self.thread.join(PATIENCE)
        assert not self.thread.is_alive()
        return self.now()

    def document(self):
        return unpack(runs.result(self.database, self.run.id))


@pytest.fixture
def bench(tmp_path, engines):
    bench = Bench(tmp_path, engines)
    yield bench
    bench.closing.set()
    bench.end()
    bench.database.close()


def engine_process():
    """The newest child, since other modules may have left theirs."""
    return max(multiprocessing.active_children(), key=lambda c: psutil.Process(c.pid).create_time())


def test_spawned_engine_gives_the_layout_of_the_library_and_is_used_again(bench):
    run_id = bench.submit(1, seed=3)
    assert bench.start().end().state == "done"
    expected = layout(bench.data, seed=3).to_dict()
    assert [f["parts"] for f in bench.document()["frames"]] == [
        f["parts"] for f in expected["frames"]
    ]
    assert bench.submit(1, seed=3) == run_id
    first = engine_process()
    assert isinstance(first, multiprocessing.get_context("spawn").Process)
    bench.submit(1)
    assert bench.start().end().state == "done"
    assert engine_process() is first


def test_run_that_waited_takes_the_result_of_its_twin(bench):
    bench.submit(1, "ann")
    bench.submit(1, "bob")
    bench.start().end()
    first = bench.document()
    assert bench.start().end().owner == "bob"
    assert bench.document() == first  # even its timings


def test_timestamps_are_saved_before_the_end_and_stop_keeps_a_valid_layout(bench):
    run_id = bench.submit(LONG)
    bench.start().halfway()
    assert bench.document()["frames"][0]["parts"]
    runs.stop(bench.database, "ann", run_id)
    assert bench.end().state == "stopped"
    assert len(bench.document()["frames"]) == LONG
    assert list(VIEWS["rectangles"].faults(bench.document(), bench.data)) == []
    assert bench.submit(LONG) != run_id


def test_time_limited_result_is_not_reused(bench):
    run_id = bench.submit(2, time_limit=0)
    assert bench.start().end().state == "done"
    assert bench.submit(2, time_limit=0) != run_id


def test_engines_refusal_reaches_the_run(bench):
    bench.submit(1, sets=["Club Z"])
    run = bench.start().end()
    assert run.state == "refused"
    assert "Club Z" in run.message


def test_overlong_run_is_stopped_and_says_why(bench):
    bench.submit(LONG)
    run = bench.start(job_seconds=0.2).end()
    assert run.state == "stopped"
    assert "limit of 0.2 seconds" in run.message
    assert len(bench.document()["frames"]) == LONG


def test_silent_engine_keeps_its_heartbeat_and_is_killed_if_it_ignores_stop(bench):
    run_id = bench.submit(LONG)
    bench.start(stop_seconds=0.2).halfway()
    engine = engine_process()
    psutil.Process(engine.pid).suspend()  # as silent as a compiler or a solver in C
    beats = bench.now().beats
    wait_for(lambda: bench.now().beats > beats + 5, "heartbeats")
    runs.stop(bench.database, "ann", run_id)
    assert bench.end().state == "stopped"
    assert not engine.is_alive()
    assert bench.document()["frames"]


def test_deleting_the_dataset_ends_its_job(bench):
    bench.submit(LONG)
    bench.start().halfway()
    engine = engine_process()
    uploads.delete_dataset(bench.database, "ann", bench.dataset)
    assert bench.end() is None
    assert not engine.is_alive()


def test_engine_that_is_asked_to_end_with_its_server_is_no_crash(bench):
    bench.submit(LONG)
    bench.start().halfway()
    engine_process().terminate()
    run = bench.end()
    assert (run.state, run.deaths) == ("queued", 0)


def test_layout_over_the_memory_cap_fails_and_says_so(bench):
    bench.submit(LONG)
    run = bench.start(job_memory_mb=20).end()
    assert (run.state, "more than the 20 MB of memory" in run.message) == ("failed", True)


def test_shutdown_hands_the_run_back_without_blame(bench):
    bench.submit(LONG)
    bench.closing.set()
    run = bench.start().end()
    assert (run.state, run.deaths) == ("queued", 0)
