from contextlib import closing
from types import SimpleNamespace

import pytest

from dashboard.jobs.supervisor import Supervisor
from dashboard.settings import Settings
from dashboard.store import queue, runs, tasks
from dashboard.store.database import Database


@pytest.fixture
def manager(tmp_path):
    """A manager whose calls nobody takes up."""
    settings, calls = Settings(tmp_path), []
    with closing(Database(settings)) as database:
        for key in "ab":
            runs.submit(database, runs.Order("ann", "europe", {}, key), 10)
        yield SimpleNamespace(
            settings=settings,
            database=database,
            calls=calls,
            call=lambda: calls.append(None),
            waiting=lambda: len(calls),
            trouble=lambda: "",
        )


def test_lost_calls_are_replaced_once(manager):
    supervisor = Supervisor(manager)
    for _ in range(3):
        supervisor.make_round()
    assert len(manager.calls) == 2


def test_no_calls_are_made_while_nobody_could_take_them(manager):
    manager.trouble = lambda: "No worker"
    supervisor = Supervisor(manager)
    supervisor.make_round()
    assert (supervisor.trouble, manager.calls) == ("No worker", [])


def test_only_a_job_without_heartbeats_loses_its_run(manager):
    database, supervisor = manager.database, Supervisor(manager)
    slow, dead = queue.claim(database, None), queue.claim(database, None)
    for number in range(40):
        if number % 10 == 0:
            queue.write(database, slow)
        supervisor.make_round()
    assert runs.get(database, slow.id).state == "running"
    assert (runs.get(database, dead.id).state, runs.get(database, dead.id).deaths) == ("queued", 1)


def test_task_of_a_dead_process_is_freed(manager):
    database, supervisor = manager.database, Supervisor(manager)
    task = tasks.submit(database, tasks.Call("ann", "export:file", b""))
    tasks.claim(database, brief=False)
    for _ in range(20):
        supervisor.make_round()
    assert tasks.get(database, task.id).state == "queued"
