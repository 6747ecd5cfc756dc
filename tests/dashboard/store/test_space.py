import random
import time
from contextlib import closing
from dataclasses import replace

import pytest

from dashboard.settings import MEGABYTE
from dashboard.store import runs, space, uploads
from dashboard.store.database import Database
from dashboard.store.errors import QuotaError
from layout_engine import read

DATA = read({"A": ["x", "y"], "B": ["y"]})
THIRD = bytes(MEGABYTE // 3 - 2000)


@pytest.fixture
def database(settings):
    with closing(Database(replace(settings, quota_mb=1, keep_days=30))) as opened:
        yield opened


def record(database, owner, dataset="europe", key=None, content=THIRD):
    return runs.record(database, runs.Order(owner, dataset, {}, key), "done", content=content)


def test_visitor_over_the_quota_is_refused_until_room_is_made_and_others_are_not(database):
    shown, *_ = (record(database, "ann") for _ in range(3))
    rng = random.Random(0)
    large = read({"A": [rng.randbytes(16).hex() for _ in range(1000)]})
    for adding in (
        lambda: record(database, "ann"),
        lambda: uploads.add_file(database, "ann", THIRD),
        lambda: uploads.add_dataset(database, "ann", large),
    ):
        with pytest.raises(QuotaError, match=r"Your space is full.*1 MB for each visitor"):
            adding()
    record(database, "bob")
    space.delete_layouts(database, "ann", but=shown)
    assert runs.result(database, shown) == THIRD
    assert space.used(database, "ann") == space.used(database, "bob")
    uploads.add_dataset(database, "ann", large)


def test_oldest_dropped_files_give_way_within_the_quota(database):
    files = [uploads.add_file(database, "ann", THIRD, scratch=True) for _ in range(5)]
    assert [uploads.file(database, i) is not None for i in files] == [False] * 2 + [True] * 3
    with pytest.raises(QuotaError, match="This needs 2 MB"):
        uploads.add_file(database, "ann", bytes(2 * MEGABYTE))


def test_deleting_ones_layouts_spares_those_that_others_use(database):
    shared = record(database, "ann", key="key")
    assert runs.submit(database, runs.Order("bob", "europe", {}, "key"), 10) == shared
    space.delete_layouts(database, "ann", but="")
    assert (runs.get(database, shared).owner, space.used(database, "ann")) == ("bob", 0)


@pytest.mark.parametrize("keep_days", [30, None])
def test_what_nobody_opens_expires_only_under_an_age_limit(database, monkeypatch, keep_days):
    database.settings = replace(database.settings, keep_days=keep_days)
    used, unused = (uploads.add_dataset(database, "ann", replace(DATA, name=n)) for n in "ab")
    linked, forgotten = (record(database, "ann", d, content=b"x") for d in (used, unused))
    start = time.time()
    monkeypatch.setattr(time, "time", lambda: start + 20 * space.DAY_SECONDS)
    runs.note_opened(database, "bob", linked)
    monkeypatch.setattr(time, "time", lambda: start + 40 * space.DAY_SECONDS)
    space.expire(database)
    kept = [upload.id for upload in uploads.listed(database, "ann")]
    assert kept == ([used] if keep_days else [used, unused])
    assert runs.result(database, linked) == b"x"
    assert (runs.get(database, forgotten) is None) == bool(keep_days)
