"""The server as pages meet it, over HTTP."""

import json
import subprocess
import sys
import urllib.request
from contextlib import closing
from urllib.parse import urlsplit

import psutil
import pytest

from dashboard.settings import Settings
from dashboard.store import runs, schema
from dashboard.store.database import Database
from tests.servers import LINGERING, PATIENCE, ROOT, App, environment, prefixed, wait_for
from tests.visitor import LONG, QUICK, Visitor, table


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    limits = {"MAX_JOBS": 1, "MAX_QUEUE": 2, "MAX_REQUEST_MB": 1, "SILENCE_SECONDS": 1.5}
    variables = prefixed({**limits, "JOB_THREADS": 1})
    with App(tmp_path_factory.mktemp("server"), **variables, **LINGERING) as running:
        yield running


def recteuler(home, *arguments, **variables):
    return subprocess.run(
        [sys.executable, "-m", "dashboard.cli", *arguments],
        cwd=ROOT,
        env=environment(home, **variables),
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )


def test_server_listens_on_loopback_with_debugging_off(server):
    sockets = psutil.Process(server.process.pid).net_connections()
    assert {s.laddr.ip for s in sockets if s.status == "LISTEN"} == {"127.0.0.1"}
    visitor = Visitor(server.url)
    page = visitor.fetch("/").decode()
    assert '"ui":false' in page
    assert '"disable_version_check":true' in page
    assert json.loads(visitor.fetch("/health")) == {"status": "ok", "database": "ok", "jobs": "ok"}


@pytest.mark.parametrize("scheme", ["http", "https"])
def test_cookie_is_hidden_from_scripts_and_secure_behind_https(server, scheme):
    request = urllib.request.Request(server.url, headers={"X-Forwarded-Proto": scheme})
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as response:
        cookie = response.headers["Set-Cookie"]
    assert "HttpOnly" in cookie
    assert ("Secure" in cookie) == (scheme == "https")


def test_no_visitor_lists_stops_or_deletes_anothers(server):
    ann, bob = Visitor(server.url), Visitor(server.url)
    dataset, run_id = ann.upload(table(1, LONG))
    assert dataset in [option["value"] for option in ann.status()["datasets"]]
    assert dataset not in json.dumps(bob.status()) + bob.fetch("/_dash-layout").decode()
    ann.wait(run_id, lambda run: run["state"] == "running")

    assert bob.status(run_id)["strip"]["buttons"] == []
    bob.press("stop", run_id)
    bob.press("stop-others", "")
    assert (
        "Only the browser" in bob.command("runs-delete-yes.n_clicks", 1, dataset=dataset)["error"]
    )
    assert ann.status(run_id)["strip"]["buttons"] == ["stop"]

    ann.command("runs-delete-yes.n_clicks", 1, dataset=dataset)
    assert "leads to no run" in bob.status(run_id)["strip"]["text"]
    assert "deleted" in bob.command("request.data", {"dataset": dataset})["error"]


def test_runs_beyond_the_cap_wait_in_line_until_the_queue_is_full(server):
    ann, bob = Visitor(server.url), Visitor(server.url)
    _, first = ann.upload(table(2, LONG))
    ann.wait(first, lambda run: run["state"] == "running")
    second, third = (ann.ask("europe", seed=seed, **QUICK) for seed in (1, 2))
    assert "number 1 in the queue" in ann.status(second)["strip"]["text"]
    assert "number 2 in the queue" in ann.status(third)["strip"]["text"]
    assert "queue is full" in bob.command("request.data", {"dataset": "europe"})["error"]
    ann.press("stop-others", third)
    states = [ann.wait(run_id)["run"]["state"] for run_id in (first, second, third)]
    assert states == ["stopped", "stopped", "done"]
    assert bob.ask("europe", seed=2, **QUICK) == third


def test_new_settings_replace_the_run_on_the_screen(server):
    ann = Visitor(server.url)
    dataset, first = ann.upload(table(3, LONG))
    request = {"dataset": dataset, "options": {"timestamp": "2000"}}
    second = ann.command("request.data", request, run={"id": first})["run"]
    assert [ann.wait(i)["run"]["state"] for i in (first, second)] == ["stopped", "done"]


@pytest.mark.parametrize(
    ("request_", "words"),
    [
        ("europe", "No dataset"),
        ({"dataset": "datasets/europe.csv"}, "deleted"),
        ({"dataset": "europe", "options": [1]}, "options"),
        ({"dataset": "europe", "options": {"alpha": 7}}, "α” is 7"),
    ],
)
def test_bad_request_gets_a_message(server, request_, words):
    assert words in Visitor(server.url).command("request.data", request_)["error"]


def test_refusal_offers_no_retry(server):
    ann = Visitor(server.url)
    status = ann.wait(ann.ask("europe", sets=["Atlantis"]))
    assert (status["run"]["state"], status["strip"]["buttons"]) == ("failed", [])
    assert "Atlantis" in status["strip"]["text"]


def test_large_request_gets_a_message(server):
    answer = Visitor(server.url).command("request.data", {"dataset": "x" * 5_000_000})
    assert "too large: the server takes 1 MB" in answer["error"]


@pytest.mark.parametrize("ending", ["stop", "kill"])
def test_restart_loses_nothing(server, ending):
    ann = Visitor(server.url)
    finished = ann.wait(ann.ask("europe", **QUICK))["run"]
    _, halfway = ann.upload(table(4, LONG))
    ann.wait(halfway, lambda run: run["revision"])
    _, waiting = ann.upload(table(5, 1))
    engines = server.engines()
    if ending == "kill":
        server.process.kill()  # only the server: its engines must notice
        wait_for(lambda: not any(map(alive, engines)), "the engines to end")
    server.stop()
    with closing(Database(Settings(server.home))) as database:
        revision = runs.get(database, halfway).revision
    server.start()
    assert ann.status(finished["id"])["run"] == finished
    resumed = ann.wait(halfway, lambda run: run["revision"] > revision > 0)
    assert ("interrupted" in resumed["strip"]["text"]) == (ending == "kill")
    ann.press("stop", halfway)
    assert ann.wait(waiting)["run"]["state"] == "done"


def alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_busy_port_gets_a_message(server, tmp_path):
    port = urlsplit(server.url).port
    ended = recteuler(tmp_path, "serve", "--no-browser", "--port", str(port))
    assert ended.returncode == 2
    assert ended.stderr.startswith(f"Error: Port {port} is in use")


def test_worker_without_redis_gets_a_message(tmp_path):
    ended = recteuler(tmp_path, "worker")
    assert ended.returncode == 2
    assert ended.stderr.startswith("Error: REDIS_URL is not set")


def test_server_refuses_a_newer_store(tmp_path):
    with closing(Database(Settings(tmp_path))) as database, database.transaction() as connection:
        connection.execute(schema.version.update().values(version=99))
    ended = recteuler(tmp_path, "serve", "--no-browser", "--port", "0")
    assert ended.returncode == 1
    assert ended.stderr.startswith("Error: The store has schema version 99")


def test_bare_command_opens_the_browser(tmp_path):
    opened, script = tmp_path / "opened", tmp_path / "browser"
    script.write_text(f'#!/bin/sh\necho "$1" > "{opened}"\n')
    script.chmod(0o700)
    with App(tmp_path, [sys.executable, "-m", "dashboard.cli"], BROWSER=script) as server:
        assert wait_for(lambda: opened.exists() and opened.read_text(), "it") == f"{server.url}/\n"
