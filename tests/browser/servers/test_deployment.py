"""The Procfile's commands on real Redis and PostgreSQL, in Chromium."""

import os
import signal
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
import pytest
import redis
from playwright.sync_api import expect

from dashboard.settings import Settings
from dashboard.store import runs as stored
from dashboard.store import uploads
from dashboard.store.database import Database
from layout_engine import read
from tests.browser import strip as runs
from tests.servers import (
    LINGERING,
    PATIENCE,
    App,
    Deployment,
    Postgres,
    Redis,
    prefixed,
    procfile,
    suspended,
    wait_for,
)
from tests.visitor import LONG, QUICK, Visitor, table


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("deployment")
    limits = prefixed({"SILENCE_SECONDS": 4, "JOB_THREADS": 1, "STOP_SECONDS": PATIENCE})
    with (
        Redis(folder) as broker,
        Postgres() as postgres,
        closing(Deployment(folder, broker, postgres, **limits, **LINGERING)) as deployment,
    ):
        yield deployment


@pytest.fixture
def page(site, visit):
    site.start()
    return visit(site.web.url, outages=True)


def health(page):
    response = page.request.get("/health")
    return response.status, response.json()["status"]


def engines(site):
    return [engine for worker in site.workers for engine in worker.engines()]


def test_two_web_processes_and_two_workers_take_an_upload_to_a_diagram(site, visit, tmp_path):
    site.start()
    page = visit(site.web.url)
    assert len(psutil.Process(site.web.process.pid).children()) == 2
    assert health(page) == (200, "ok")
    runs.open_blank(page)
    runs.upload(page, table(1, 2))
    runs.expect_diagram(page, 1)
    assert site.web.engines() == []
    assert [path.name for path in site.web.home.iterdir()] == ["server.log"]
    with closing(Database(Settings(tmp_path, site.postgres.url))) as database:
        assert stored.get(database, runs.run_id(page)).state == "done"


def test_two_visitors_get_the_same_example_and_stop_only_their_own(site, page, visit):
    runs.stop_only_ones_own(page, visit(site.web.url), suspended(engines(site)))


def test_without_redis_the_page_says_so_and_recovers(site, page):
    site.redis.kill()
    runs.open_blank(page)
    runs.upload(page, table(2, 1))
    expect(runs.strip(page)).to_contain_text("Redis")
    assert health(page) == (200, "degraded")
    site.redis.start()
    runs.expect_diagram(page, 2)


def test_worker_takes_runs_after_redis_was_down_at_the_end_of_one(site):
    site.start(workers=1)
    ann = Visitor(site.web.url)
    with redis.Redis.from_url(site.redis.url) as client:  # or its stand-in would take the run
        wait_for(lambda: "brpop" in [c["cmd"] for c in client.client_list()], "Celery to listen")
    with suspended(site.workers[0].engines()):
        first = ann.ask("europe", seed=1, **QUICK)
        ann.wait(first, lambda run: run["state"] == "running")
        site.redis.kill()
    assert ann.wait(first)["run"]["state"] == "done"
    wait_for(lambda: "Couldn't ack" in site.workers[0].log.read_text(), "Celery to notice")
    site.redis.start()
    assert ann.wait(ann.ask("europe", seed=2, **QUICK))["run"]["state"] == "done"


def test_orderly_restarts_of_gunicorn_are_no_crashes_of_its_run(tmp_path):
    variables = {"WEB_CONCURRENCY": 1, "RECTEULER_JOB_THREADS": 1, **LINGERING}
    with (
        App(tmp_path, [*procfile()["web"], "--graceful-timeout", "2"], **variables) as web,
        closing(Database(Settings(tmp_path))) as database,
    ):
        (tmp_path / "clubs.csv").write_text(table(0, LONG))
        dataset = uploads.add_dataset(database, "ann", read(tmp_path / "clubs.csv"))
        run_id = stored.submit(database, stored.Order("ann", dataset, {}, "key"), 10)
        for ask in (os.kill, os.killpg):  # as an operator does, and as systemd and Heroku do
            web.start()
            wait_for(lambda: stored.get(database, run_id).state == "running", "the run")
            with closing(HTTPConnection(urlsplit(web.url).netloc)) as slow:  # a visitor's upload
                headers = {"Content-Type": "application/json", "Content-Length": "99"}
                slow.request("POST", "/export", "{", headers)
                assert web.ready()  # so the earlier request has been taken up
                ask(web.process.pid, signal.SIGTERM)
                web.process.wait(PATIENCE)
            run = stored.get(database, run_id)
            assert (run.state, run.deaths) == ("queued", 0)


def test_without_the_database_pages_say_so_and_recover_with_the_result(site, page, visit):
    newcomer = visit(site.web.url, outages=True)
    runs.open_blank(page)
    with suspended(engines(site)):
        runs.upload(page, table(3, 1))
        wait_for(lambda: runs.current(page)["state"] == "running", "a worker")
        site.postgres.stop()
    newcomer.goto("/?tab=playback")
    for waiting in (page, newcomer):
        expect(runs.strip(waiting)).to_contain_text("The database does not answer")
    assert health(page) == (503, "down")
    site.postgres.start()
    runs.expect_diagram(page, 3)
    expect(runs.text(newcomer, "element", "Sweden")).to_be_attached()
    runs.settle(newcomer)


def test_killed_worker_and_killed_engine_lead_to_a_second_try_and_then_retry(site, page):
    def kill_workers():
        for worker in site.workers:
            worker.kill()
        site.workers[0].start()

    def kill_engine():
        for engine in site.workers[0].engines():
            engine.kill()

    killers = [kill_workers, kill_engine]
    runs.kill_twice_and_retry(page, lambda: killers.pop(0)(), site.workers[0].engines)


def test_without_a_worker_the_page_says_so_and_recovers(site, visit):
    site.start(workers=0)
    page = visit(site.web.url)
    runs.open_blank(page)
    runs.upload(page, table(4, 1))
    expect(runs.strip(page)).to_contain_text("No worker is running")
    assert health(page) == (200, "degraded")
    site.workers[0].start()
    runs.expect_diagram(page, 4)
