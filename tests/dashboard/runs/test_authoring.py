"""Titles, notes and wishes in the store, and the runs' numbers."""

from contextlib import closing

import pytest

from dashboard import runs
from dashboard.app import create_app
from dashboard.runs import extending, orders, visitor
from dashboard.runs.service import Service
from dashboard.settings import Settings
from dashboard.store import runs as stored
from dashboard.store import uploads, words
from dashboard.store.numbers import numbered
from dashboard.store.schema import State, new_id
from layout_engine import layout, read

NOTE = {"at": "2020", "about": "EU", "text": "<i>Brexit</i>"}
YEARS = {str(year): {"A": ["x", f"y{year}"], "B": ["x"]} for year in range(2020, 2024)}


def write(client, dataset="europe", **content):
    version = new_id()
    return version, client.put(f"/words/{version}", json={"dataset": dataset, "words": content})


def opening(client):
    return client.post("/runs/first").json["words"]


def record(service, dataset="europe", state=State.DONE, **options):
    order = stored.Order("owner", dataset, orders.OPENING | orders.checked_options(options), None)
    return stored.record(service.database, order, state, content=b"" if state == "done" else None)


def test_words_outlast_a_restart_and_reach_others_only_by_the_link(tmp_path, monkeypatch):
    def visitors(service):
        monkeypatch.setattr(service.manager, "call", lambda: None)
        clients = [create_app(service).server.test_client() for _ in "ab"]
        for client, letter in zip(clients, "ab", strict=True):
            client.set_cookie(visitor.COOKIE, letter * 32)
        return clients

    with closing(Service(Settings(tmp_path))) as service:
        ann, bob = visitors(service)
        write(ann, title="First")
        version, _ = write(ann, title="Clubs", notes=[NOTE])
        bob.put(f"/words/{version}", json={"dataset": "europe", "words": {"title": "Mine"}})
    with closing(Service(Settings(tmp_path))) as service:
        ann, bob = visitors(service)
        assert (opening(ann), opening(bob)) == (version, None)
        assert bob.get(f"/words/{version}").json == {"title": "Clubs", "notes": [NOTE]}


@pytest.mark.parametrize(
    ("content", "told"),
    [
        ({"title": "x" * 2000}, "“Title” has more than"),
        ({"notes": [{"at": "2020"}]}, "needs a text"),
        ({"dataset": "gone"}, "deleted"),
    ],
)
def test_bad_words_are_refused(client, content, told):
    assert told in write(client, **content)[1].json["error"]


def test_saved_layout_hands_its_words_to_its_dataset_until_that_is_deleted(flask, service):
    saved = layout(YEARS, max_iterations=100, notes=[NOTE | {"about": "A"}]).to_dict()
    with flask.test_request_context():
        run = stored.get(service.database, runs.add_layout(saved | {"style": {"title": "T"}}))
    version = words.latest(service.database, run.owner, run.dataset)
    assert words.get(service.database, version) == {"title": "T", "notes": saved["notes"]}
    uploads.delete_dataset(service.database, run.owner, run.dataset)
    assert words.get(service.database, version) is None


def test_wish_that_is_taken_back_leaves_no_trace_in_the_layout(flask, service):
    first, second, third = "EU left of NATO", "EFTA above EU", "NATO left of EU"
    free = record(service)
    one = record(service, place=[first], earlier=free)
    two = record(service, place=[first, second], earlier=one)
    refused = record(service, state=State.REFUSED, place=[first, second, third], earlier=two)

    def placed(*wishes):
        options = {"place": list(wishes) or None, "earlier": refused}
        return stored.get(service.database, orders.place(service, "owner", "europe", options))

    with flask.test_request_context():
        assert [placed(first, second).id, placed(first).id, placed().id] == [two, one, free]
        other = placed(second)
        stored.stop(service.database, "owner", other.id)
    assert other.options["earlier"] == free


def test_only_data_that_continues_the_open_layout_is_offered_to_extend_it(flask, service):
    def offer(data, **options):
        return extending.offer(record(service, dataset, **options), read(data))

    short = {year: YEARS[year] for year in ("2020", "2021")}
    with flask.test_request_context():
        dataset = runs.add_dataset(read(short))
        assert offer(YEARS).startswith("This file adds 2022 and 2023")
        assert offer(short, until="2020").startswith("This file adds 2021 to")
        assert offer(short) == offer({year: {"S": ["x"]} for year in YEARS}) == ""
        run = record(service, dataset, until="2020", seed=3)
        assert extending.options(run) == {
            **orders.OPENING,
            "view": "rectangles",
            "seed": 3,
            "earlier": run,
        }


def test_run_keeps_its_number_when_older_runs_join_the_list_or_leave_it(service):
    older, stopped, own, newer = (record(service, "music") for _ in range(4))
    assert numbered(service.database, "ann", "music", [stopped, own]) == {stopped: 1, own: 2}
    later = numbered(service.database, "ann", "music", [older, own, newer])
    assert [later[run] for run in (older, own, newer)] == [3, 2, 4]
    assert numbered(service.database, "bob", "music", [own]) == {own: 1}
