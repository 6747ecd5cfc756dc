"""Heavy functions, with real engines."""

import os

import psutil
import pytest

from dashboard import runs, viewer
from dashboard.runs import visitor
from dashboard.runs.tasks import PendingError
from layout_engine import InputError
from tests.dashboard.runs import chores
from tests.dashboard.waiting import answered, computed
from tests.draw.documents import loaded, minimal
from tests.servers import wait_for


@pytest.fixture(autouse=True)
def request_of_the_client(flask, client):
    cookie = f"{visitor.COOKIE}={client.get_cookie(visitor.COOKIE).value}"
    with flask.test_request_context(headers={"Cookie": cookie}):
        yield


def halfway(client, gate):
    """The address of a task that waits for a file to exist, and the id of its engine."""
    with pytest.raises(PendingError) as pending:
        chores.wait(str(gate))
    address = f"/tasks/{pending.value.task_id}"
    status = wait_for(lambda: (s := client.get(address).json)["fraction"] and s, "progress")
    assert (status["state"], status["fraction"]) == ("running", 0.5)
    return address, int(status["message"])


def test_function_runs_once_in_another_process_with_the_store():
    original = runs.add_file(b"text")
    process, copy = computed(chores.copy, original)
    assert (process != os.getpid(), runs.file(copy)) == (True, b"TEXT")
    assert chores.copy(original) == [process, copy]


def test_only_a_large_layout_is_drawn_by_a_job_and_it_looks_the_same(client, monkeypatch):
    address = f"/viewer/{runs.add_layout(loaded(minimal()))}/frames?first=0"
    small = client.get(address)
    monkeypatch.setattr(runs, "_SMALL_BYTES", 0)
    monkeypatch.setattr(viewer, "series_data", None)
    assert (small.status_code, answered(lambda: client.get(address)).json) == (200, small.json)


def test_only_a_message_for_users_reaches_the_page():
    with pytest.raises(InputError, match=r"^Row 3 is odd\.$"):
        computed(chores.fail, True)
    with pytest.raises(InputError, match=r"^The job failed \(KeyError\)\. The server's log"):
        computed(chores.fail, False)


def test_task_outlives_its_engine_and_gives_its_file_only_to_its_visitor(flask, client, tmp_path):
    address, engine = halfway(client, tmp_path / "gate")
    psutil.Process(engine).kill()
    (tmp_path / "gate").touch()
    download = computed(chores.wait, str(tmp_path / "gate"))
    assert download == {"url": f"{address[1:]}/file", "name": "東京.txt", "note": "A note"}
    assert client.get(f"{address}/file").data == b"opened"
    with flask.app_context():  # or the stranger would share this request's visitor
        stranger = flask.test_client()
        assert [stranger.get(address + end).status_code for end in ("", "/file")] == [404, 404]


def test_browser_without_cookies_gets_its_task_done(flask, tmp_path):
    def task():
        with flask.app_context(), flask.test_request_context(), pytest.raises(PendingError) as told:
            chores.wait(str(tmp_path / "gate"))
        return told.value.task_id

    first = task()
    assert task() == first
    (tmp_path / "gate").touch()
    with flask.app_context():
        stranger = flask.test_client()
        wait_for(lambda: stranger.get(f"/tasks/{first}").json["state"] == "done", "the task")


def test_stop_ends_the_engine(client, tmp_path):
    address, engine = halfway(client, tmp_path / "gate")
    client.delete(address)
    wait_for(lambda: not psutil.pid_exists(engine), "the engine to end")
    assert client.get(address).status_code == 404


def test_task_over_the_memory_cap_is_ended_and_says_so():
    with pytest.raises(InputError, match="more than the 700 MB of memory"):
        computed(chores.grow)
