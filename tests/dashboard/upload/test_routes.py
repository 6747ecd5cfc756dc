"""Data files as a stream."""

import io
import subprocess
import sys

import pytest
import sqlalchemy as sa

from dashboard.settings import MEGABYTE, Settings
from dashboard.store import schema, spool, uploads

RAW = "application/octet-stream"


def stored_rows(service):
    with service.database.transaction() as connection:
        tables = schema.files, schema.pieces
        return [connection.scalar(sa.select(sa.func.count()).select_from(t)) for t in tables]


def test_file_larger_than_other_requests_arrives_whole(flask, client, service, monkeypatch):
    monkeypatch.setitem(flask.config, "MAX_CONTENT_LENGTH", 100)
    content = bytes(range(256)) * 20_000
    file_id = client.post("/uploads", data=content, content_type=RAW).json["file"]
    pieces = list(uploads.stream(service.database, file_id))
    assert (b"".join(pieces), len(pieces)) == (content, 2)


def test_upload_that_is_cut_off_leaves_nothing_behind(client, service):
    before, part = stored_rows(service), io.BytesIO(bytes(9 * MEGABYTE))
    promised = {"CONTENT_LENGTH": str(20 * MEGABYTE)}
    answer = client.post(
        "/uploads", input_stream=part, content_type=RAW, environ_overrides=promised
    )
    assert (answer.status_code, stored_rows(service)) == (400, before)


def test_upload_past_the_limit_or_from_a_plain_form_is_refused_unread(client, service):
    promised = {"CONTENT_LENGTH": str(service.settings.upload_bytes + 1)}
    answer = client.post("/uploads", data=b"", content_type=RAW, environ_overrides=promised)
    assert (answer.status_code, "This server takes up to" in answer.json["error"]) == (413, True)
    assert client.post("/uploads", data=b"a,b", content_type="text/plain").status_code == 400


@pytest.mark.parametrize("name", ["MAX_UPLOAD_MB", "MAX_REQUEST_MB", "QUOTA_MB"])
def test_deployment_can_lower_the_limit(name):
    assert Settings.from_environment({f"RECTEULER_{name}": "7"}).upload_bytes == 7 * MEGABYTE


def test_files_of_a_killed_job_are_cleared_and_those_of_a_living_one_are_not(tmp_path):
    settings = Settings(tmp_path)
    with subprocess.Popen([sys.executable, "-c", ""]) as ended:
        (orphan := settings.folder("spool") / f"{ended.pid}-x").mkdir()
    with spool.spooled(settings, [b"ab", b"cde"], [3, 0, 2]) as paths:
        spool.clear_orphans(settings)
        assert [path.read_bytes() for path in paths] == [b"abc", b"", b"de"]
    assert not (orphan.exists() or paths[0].exists())
