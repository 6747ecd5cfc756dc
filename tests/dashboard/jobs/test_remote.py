"""The manager and a worker's signs of life, on a real Redis that speaks only TLS."""

import shutil
import subprocess
import time
from contextlib import closing
from dataclasses import replace

import pytest
from dash import Dash

from dashboard.jobs.remote import RemoteManager
from dashboard.jobs.worker import Worker
from dashboard.settings import Settings
from dashboard.store import runs
from dashboard.store.database import Database
from layout_engine import InputError
from tests.servers import Redis
from tests.support import missing


@pytest.fixture(scope="module")
def redis(tmp_path_factory):
    folder = tmp_path_factory.mktemp("redis")
    if not shutil.which("openssl"):
        missing("openssl is not installed")
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test"
    files = "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out certificate.pem"
    command = ["openssl", *request.split(), *files.split()]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    with Redis(folder, tls=True) as running:
        running.trusted = f"{running.url}?ssl_ca_certs={folder / 'certificate.pem'}"
        yield running


@pytest.fixture
def connect(tmp_path):
    with closing(Database(Settings(tmp_path, precompile=False))) as database:
        yield lambda url, **more: RemoteManager(replace(database.settings, **more), database, url)


@pytest.mark.parametrize("spelling", ["CERT_REQUIRED", "required", "CERT_NONE", None])
def test_each_spelling_of_verification_reaches_redis(redis, connect, spelling):
    manager = connect(redis.trusted + (f"&ssl_cert_reqs={spelling}" if spelling else ""))
    assert "No worker is running" in manager.trouble()
    before = manager.waiting()
    manager.attach(Dash(__name__))
    manager.call()
    assert manager.waiting() == before + 1


def test_unknown_certificate_is_not_taken_for_an_outage(redis, connect):
    assert "certificate that is not trusted" in connect(redis.url).trouble()
    assert "No worker" in connect(redis.url, redis_verify=False).trouble()


@pytest.mark.parametrize(
    ("url", "words"),
    [
        ("rediss://:secret@127.0.0.1/0?ssl_cert_reqs=yes", "Use CERT_REQUIRED"),
        ("redis://:secret@127.0.0.1/0?ssl_cert_reqs=required", "rediss://"),
        ("redis://:secret@127.0.0.1:port/0", "not the address"),
        ("secret", "not the address"),
    ],
)
def test_bad_address_is_refused_without_its_password(connect, url, words):
    with pytest.raises(InputError, match=words) as raised:
        connect(url)
    assert "secret" not in str(raised.value)


def test_worker_that_is_alive_but_takes_no_work_shows(redis, connect, monkeypatch):
    manager = connect(redis.trusted)
    stuck, sound = Worker(manager), Worker(manager)
    stuck.give_sign_of_life()
    assert manager.health() == ""
    then = time.monotonic() + manager.settings.silence_seconds
    monkeypatch.setattr(time, "monotonic", lambda: then)
    stuck.give_sign_of_life()
    assert "A worker is alive but not taking work" in manager.trouble()
    manager.redis.delete("recteuler")
    sound.stand_in()
    sound.give_sign_of_life()
    assert (manager.trouble(), "not taking work" in manager.health()) == ("", True)


def test_worker_takes_up_a_call_that_celery_leaves_waiting(redis, connect):
    manager = connect(redis.trusted)
    manager.attach(Dash(__name__))
    run_id = runs.submit(manager.database, runs.Order("ann", "deleted", {}, "key"), 10)
    manager.call()
    worker = Worker(manager)
    for _ in range(3):
        assert runs.get(manager.database, run_id).state == "queued"
        worker.stand_in()
    assert runs.get(manager.database, run_id).state == "refused"
