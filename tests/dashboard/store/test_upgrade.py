"""Dumps of stores that releases filled: released.sql at 8e83c01, released_2.sql at a944ce6."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from dashboard.app import create_app
from dashboard.overlap import sources
from dashboard.runs import visitor
from dashboard.runs.service import Service
from dashboard.settings import Settings
from dashboard.store import connections, queue, runs, schema, uploads
from dashboard.store.packing import unpack
from layout_engine.export.render import render
from layout_engine.saved import load_document
from layout_engine.views.registry import VIEWS, Request
from tests.dashboard.waiting import answered

TABLES = (schema.version, schema.datasets, schema.files, schema.runs, schema.results)


def restore(home, dump="released.sql"):
    with closing(sqlite3.connect(Settings(home).folder("store") / "store.sqlite")) as connection:
        connection.executescript(Path(__file__).with_name(dump).read_text())


def rows(settings):
    engine = connections.pool(settings)
    with engine.connect() as connection:
        found = {
            t: connection.execute(t.select().order_by(t.c[0])).mappings().all() for t in TABLES
        }
    engine.dispose()
    return found


@pytest.fixture
def before(settings):
    """The rows of the old store, which is now that of the settings."""
    restore(settings.home)
    found = rows(Settings(settings.home))
    if settings.database_url:
        engine = connections.pool(settings)
        with engine.begin() as connection:
            schema.metadata.create_all(connection, TABLES)
            for table in TABLES:
                connection.execute(table.insert(), found[table])
        engine.dispose()
    return found


def test_upgrade_keeps_every_row_and_the_queue(before, settings, database):
    database.check()
    after = rows(settings)
    assert [row["version"] for row in before.pop(schema.version)] == [1]
    assert [row["version"] for row in after.pop(schema.version)] == [schema.VERSION]
    assert after == before
    [upload] = before[schema.datasets]
    assert len(runs.asked_for(database, upload["owner"], upload["id"], 10)) == 5
    assert Request.of(queue.claim(database, None).options).values["seed"] == 1


def test_visitor_finds_the_upload_each_views_layout_and_the_overlap_map(tmp_path):
    restore(tmp_path)
    old = rows(Settings(tmp_path))
    with closing(Service(Settings(tmp_path))) as service:
        server = create_app(service).server
        client = server.test_client()
        client.set_cookie(visitor.COOKIE, "a" * 32)
        upload = client.get("/runs/status?datasets").json["datasets"][0]
        assert (upload["label"], upload["title"]) == ("clubs", "Your upload")
        data = uploads.dataset(service.database, upload["value"])
        assert (data.timestamps, list(data.pictures)) == (("2020", "2021"), ["Ann"])

        done = {r["options"]["view"]: r["id"] for r in old[schema.runs] if r["state"] == "done"}
        assert sorted(done) == ["curves", "polygons", "rectangles"]
        for view, run_id in done.items():
            document = unpack(runs.result(service.database, run_id))
            assert list(VIEWS[view].faults(document, data)) == []
            assert "Björn" in render(document, "svg").decode()
            page = answered(lambda run_id=run_id: client.get(f"/viewer/{run_id}/frames?first=0"))
            assert [frame["timestamp"] for frame in page.json["frames"]] == ["2020", "2021"]

        [refused] = (row["id"] for row in old[schema.runs] if row["state"] == "refused")
        assert "Rowing" in client.get(f"/runs/status?run={refused}").text
        with server.test_request_context():
            heat = sources.heat_map.__wrapped__(f"file:{old[schema.files][0]['id']}")
        assert (heat.rectangles.name(1), heat.max_depth) == ("high", 2)


def test_store_of_schema_2_opens_whole_and_takes_what_is_new(tmp_path):
    restore(tmp_path, "released_2.sql")
    old = rows(Settings(tmp_path))
    assert [row["version"] for row in old.pop(schema.version)] == [2]
    with closing(Service(Settings(tmp_path))) as service:
        database, client = service.database, create_app(service).server.test_client()
        client.set_cookie(visitor.COOKIE, "a" * 32)
        [upload] = old[schema.datasets]
        assert uploads.dataset(database, upload["id"]).members("Choir") == ["Ann", "Björn"]
        assert old.items() <= rows(service.settings).items()
        assert len(runs.asked_for(database, upload["owner"], upload["id"], 10)) == 4
        for result in old[schema.results]:
            document = load_document(json.dumps(unpack(result["content"])).encode(), "stored")
            assert "Chess" in render(document, "svg").decode()
            address = f"/viewer/{result['run']}/frames?first=0"
            assert len(answered(lambda a=address: client.get(a)).json["frames"]) == 2
        sent = client.post("/uploads", data=b"a,b", content_type="application/octet-stream")
        assert list(uploads.stream(database, sent.json["file"])) == [b"a,b"]
