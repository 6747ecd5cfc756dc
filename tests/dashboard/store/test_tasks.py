import time

import pytest

from dashboard.store import tasks
from dashboard.store.errors import QueueFullError


def submit(database, owner="ann", function="export:file", arguments=b"", brief=False):
    return tasks.submit(database, tasks.Call(owner, function, arguments, brief))


def claim(database, brief=False):
    claimed = tasks.claim(database, brief=brief)
    return claimed and claimed[0]


def later(monkeypatch, seconds):
    then = time.time() + seconds
    monkeypatch.setattr(time, "time", lambda: then)


def test_equal_calls_share_a_task_but_visitors_do_not(database):
    first = submit(database)
    assert submit(database).id == first.id
    assert first.id not in (submit(database, "bob").id, submit(database, arguments=b"1").id)


def test_busy_visitor_does_not_hold_up_others_nor_an_export_a_gesture(database):
    ids = [
        submit(database, *call).id
        for call in [("ann", "export:a"), ("ann", "export:b"), ("ann", "upload:a"), ("bob",)]
    ]
    gesture = submit(database, function="map:a", brief=True)
    assert claim(database, brief=True).id == gesture.id
    assert [claim(database).id for _ in range(3)] == [ids[3], ids[0], ids[2]]
    assert claim(database) is None  # the second export follows the first


def test_failure_is_told_and_later_tried_again(database, monkeypatch):
    submit(database)
    for _ in range(2):
        tasks.hand_back(database, claim(database), died=True)
    assert "interrupted twice" in submit(database).message
    later(monkeypatch, tasks.FAILURE_SECONDS + 1)
    assert submit(database).state == "queued"


def test_one_visitor_can_pile_up_neither_tasks_nor_results(database):
    with pytest.raises(QueueFullError):
        for number in range(100):
            submit(database, arguments=bytes([number]))
    done = []
    while task := claim(database):
        tasks.finish(database, task, state="done", content=b"x")
        done.append(task.id)
    assert [i for i in done if tasks.content(database, i)] == done[-tasks.KEPT_RESULTS :]


def test_task_of_a_closed_page_is_dropped(database, monkeypatch):
    left, watched = submit(database), submit(database, "bob")
    later(monkeypatch, tasks.ABANDONED_SECONDS + 1)
    tasks.renew(database, watched)
    tasks.expire(database)
    assert [tasks.get(database, task.id) is None for task in (left, watched)] == [True, False]
