import shutil
import sqlite3
from contextlib import closing
from types import SimpleNamespace

import pytest
import sqlalchemy as sa
from flask import Flask

from dashboard.runs import health
from dashboard.runs.service import Service
from dashboard.settings import Settings
from dashboard.store import health as store_health
from dashboard.store import runs, schema, uploads
from dashboard.store.errors import StoreFullError


@pytest.fixture
def own(tmp_path):
    """A service that the test may damage."""
    with closing(Service(Settings(tmp_path))) as service:
        order = runs.Order("ann", "europe", {}, "key")
        service.kept = runs.record(service.database, order, "done", content=b"layout" * 50_000)
        yield service


def verdict(service):
    server = Flask(__name__)
    service.install(server)
    server.register_blueprint(health.routes)
    response = server.test_client().get("/health")
    return response.status_code, response.json["status"], response.json["database"]


def test_disk_that_is_nearly_full_shows_until_there_is_room(own, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=4096))
        code, status, words = verdict(own)
    assert (code, status, "disk is full" in words) == (200, "degraded", True)
    assert verdict(own) == (200, "ok", "ok")


def test_store_that_cannot_grow_says_so_and_still_opens_layouts(own):
    def fill(connection, _record):
        connection.execute("PRAGMA max_page_count = 1")  # as many as there are

    own.database.close()
    sa.event.listen(sa.pool.Pool, "connect", fill)
    try:
        assert verdict(own)[1] == "degraded"
        with pytest.raises(StoreFullError, match="disk is full"):
            uploads.add_file(own.database, "ann", bytes(100_000))
        assert runs.result(own.database, own.kept).startswith(b"layout")
    finally:
        sa.event.remove(sa.pool.Pool, "connect", fill)


@pytest.mark.parametrize("damage", ["pages", "table"])
def test_damaged_store_is_down(own, tmp_path, damage):
    path = tmp_path / "store" / "store.sqlite"
    own.database.close()
    if damage == "table":
        with closing(sqlite3.connect(path)) as connection:
            connection.execute("DROP TABLE recteuler_files")
    else:
        with path.open("r+b") as file:
            file.seek(-100_000, 2)  # within the layout, which no probe reads
            file.write(b"\xff" * 20_000)
    code, status, words = verdict(own)
    assert (code, status, "restore a backup" in words) == (503, "down", True)


def test_corrupt_job_cache_is_thrown_away(tmp_path):
    settings = Settings(tmp_path)
    (settings.folder("jobs") / "cache.db").write_text("no database " * 100)
    with closing(Service(settings)) as service:
        assert verdict(service) == (200, "ok", "ok")
        assert service.manager.handle.set("key", "value")


def test_room_that_deleting_has_made_counts_though_the_file_keeps_its_size(own, monkeypatch):
    uploads.add_file(own.database, "ann", bytes(20 * 2**20))
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=4096))
    assert verdict(own)[1] == "degraded"
    with own.database.transaction() as connection:
        connection.execute(schema.files.delete())
    assert verdict(own) == (200, "ok", "ok")


def test_scan_that_meets_a_full_disk_is_not_remembered_as_damage(own, monkeypatch):
    def full(*_, **__):
        error = sqlite3.OperationalError("database or disk is full")
        error.sqlite_errorcode = sqlite3.SQLITE_FULL
        raise error

    with monkeypatch.context() as patch:
        patch.setattr(sqlite3, "connect", full)
        patch.setattr(store_health, "_SCAN_SHARE", 1e-9)  # as for a large file, the next is far off
        verdict(own)
    assert verdict(own) == (200, "ok", "ok")
