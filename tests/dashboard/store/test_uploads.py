from dataclasses import replace

import pytest
import sqlalchemy as sa

from dashboard.store import runs, schema, space, uploads
from layout_engine import InputError, read
from layout_engine.model.dataset import Picture

DATA = read({"A": ["x", "y"], "B": ["y"]})


def test_dataset_comes_back_with_its_pictures_and_odd_names(database):
    odd = replace(
        read({"'; DROP TABLE recteuler_runs; --": ["<b>é</b>", "😀"]}),
        name="nul\0 and half \ud83d",
        pictures={"😀": Picture("data:image/png;base64,AAAA", 30, 40, "tip")},
    )
    assert uploads.dataset(database, uploads.add_dataset(database, "ann", odd)) == odd
    assert [upload.name for upload in uploads.listed(database, "ann")] == ["nul? and half ?"]


def test_visitors_see_only_their_own_and_what_a_link_names(database):
    anns, bobs = (uploads.add_dataset(database, owner, DATA) for owner in ("ann", "bob"))
    assert uploads.add_dataset(database, "ann", DATA) == anns != bobs
    assert [upload.id for upload in uploads.listed(database, "bob")] == [bobs]
    assert [upload.id for upload in uploads.listed(database, "bob", anns)] == [anns, bobs]


def test_only_the_owner_deletes_and_the_results_go_too(database):
    anns = uploads.add_dataset(database, "ann", DATA)
    run_id = runs.record(database, runs.Order("ann", anns, {}, "key"), "done", content=b"layout")
    assert not uploads.delete_dataset(database, "bob", anns)
    assert runs.result(database, run_id) == b"layout"
    assert uploads.delete_dataset(database, "ann", anns)
    assert runs.get(database, run_id) is None
    with database.transaction() as connection:
        assert connection.execute(sa.select(schema.results)).all() == []
    with pytest.raises(InputError, match="deleted"):
        uploads.dataset(database, anns)


def test_example_cannot_be_deleted(database):
    run_id = runs.record(database, runs.Order("ann", "europe", {}, "key"), "done", content=b"x")
    assert not uploads.delete_dataset(database, "ann", "europe")
    assert runs.result(database, run_id) == b"x"


def test_each_visitors_newest_files_are_kept(database):
    bobs = uploads.add_file(database, "bob", b"bob")
    anns = [uploads.add_file(database, "ann", bytes([n])) for n in range(uploads.KEPT_FILES + 1)]
    assert [uploads.file(database, i) for i in (bobs, *anns[:2])] == [b"bob", None, b"\1"]


def test_scratch_files_go_with_a_deleted_dataset_or_after_a_day(database, monkeypatch):
    anns, bobs = (uploads.add_file(database, who, b"x", scratch=True) for who in ("ann", "bob"))
    lasting = uploads.add_file(database, "ann", b"x")
    uploads.delete_dataset(database, "ann", uploads.add_dataset(database, "ann", DATA))
    assert [uploads.file(database, i) for i in (anns, bobs, lasting)] == [None, b"x", b"x"]
    monkeypatch.setattr(space, "SCRATCH_SECONDS", 0)
    space.expire(database)
    assert [uploads.file(database, i) for i in (bobs, lasting)] == [None, b"x"]
