from concurrent.futures import ThreadPoolExecutor

import pytest

from dashboard.store import queue, runs


def submit(database, owner="ann", key="key", dataset="europe", max_queue=100):
    return runs.submit(database, runs.Order(owner, dataset, {}, key), max_queue)


def finish(database, state="done", **values):
    run = queue.claim(database, None)
    queue.write(database, run, b"layout", state=state, **values)
    return run.id


def test_runs_are_taken_in_order_and_know_their_place(database):
    ids = [submit(database, key=key) for key in "abc"]
    assert [runs.ahead_of(database, runs.get(database, i))[0] for i in ids] == [0, 1, 2]
    assert [queue.claim(database, None).id for _ in ids] == ids
    assert queue.claim(database, None) is None


def test_jobs_that_claim_at_once_get_different_runs_up_to_the_cap(database):
    for key in "abcdefgh":
        submit(database, key=key)
    with ThreadPoolExecutor(8) as pool:
        claimed = [run.id for run in pool.map(queue.claim, [database] * 8, [3] * 8) if run]
    assert len(claimed) == len(set(claimed)) == 3


def test_full_queue_refuses_new_work_but_not_finished_work(database):
    submit(database, key="finished")
    finished = finish(database)
    waiting = submit(database, key="a", max_queue=1)
    with pytest.raises(runs.QueueFullError, match="queue is full"):
        submit(database, key="b", max_queue=1)
    assert submit(database, key="a", max_queue=1) == waiting
    assert submit(database, key="finished", max_queue=1) == finished


def test_equal_data_of_another_visitor_gets_its_own_copy_of_the_result(database):
    submit(database, dataset="ann's")
    anns = finish(database)
    bobs = runs.get(database, submit(database, "bob", dataset="bob's"))
    assert bobs.id != anns
    assert (bobs.state, bobs.dataset) == ("done", "bob's")
    assert runs.result(database, bobs.id) == b"layout"


@pytest.mark.parametrize("ending", [{"state": "stopped"}, {"state": "failed"}, {"reuse_key": None}])
def test_unfinished_result_is_never_reused(database, ending):
    submit(database)
    finish(database, **ending)
    assert runs.get(database, submit(database)).state == "queued"


def test_stop_reaches_only_the_visitors_own_run(database):
    anns, bobs = submit(database, "ann"), submit(database, "bob")
    running = queue.claim(database, None)
    runs.stop(database, "bob", anns)
    runs.stop_others(database, "bob", bobs)
    assert queue.write(database, running) is False
    runs.stop(database, "ann", anns)
    assert queue.write(database, running) is True
    assert runs.get(database, bobs).state == "queued"
    assert submit(database, "ann") != anns


def test_job_that_was_taken_for_dead_cannot_overwrite_its_successor(database):
    run_id = submit(database)
    first = queue.claim(database, None)
    queue.hand_back(database, first, died=True)
    second = queue.claim(database, None)
    queue.write(database, second, b"second")
    queue.hand_back(database, first, died=True)
    assert queue.write(database, first, b"first", state="done") is None
    assert (runs.get(database, run_id).state, runs.result(database, run_id)) == (
        "running",
        b"second",
    )


def test_second_death_fails_a_run_and_only_its_owner_retries_it(database):
    run_id = submit(database)
    for died, state in [(False, "queued"), (True, "queued"), (True, "failed")]:
        queue.hand_back(database, queue.claim(database, None), died=died)
        assert runs.get(database, run_id).state == state
    assert not runs.retry(database, "bob", run_id, 100)
    assert runs.retry(database, "ann", run_id, 100)
    assert queue.claim(database, None).deaths == 0


def test_run_that_was_asked_to_stop_is_not_started_again(database):
    run_id = submit(database)
    run = queue.claim(database, None)
    runs.stop(database, "ann", run_id)
    queue.hand_back(database, run, died=True)
    assert runs.get(database, run_id).state == "stopped"
