"""Runs as jobs see them. The table of runs is the queue, so a lost message loses no run.

A job that claims a run gets a token, and each of its writes names that token. A job that was
taken for dead therefore cannot overwrite the work of its successor.
"""

from __future__ import annotations

from typing import Any

import sqlalchemy as sa

from dashboard.store.database import Database
from dashboard.store.runs import SELECT_RUNS, Run, count, finished_result
from dashboard.store.schema import State, new_id, results, runs

MAX_DEATHS = 2  # a run whose job dies so often has failed


def claim(database: Database, max_running: int | None) -> Run | None:
    """Take the run that has waited longest, unless too many are running."""
    oldest = sa.select(runs.c.id).where(runs.c.state == State.QUEUED).order_by(runs.c.created)
    with database.transaction(exclusive=True) as connection:
        if max_running and count(connection, runs.c.state == State.RUNNING) >= max_running:
            return None
        if (run_id := connection.scalar(oldest.limit(1))) is None:
            return None
        taken = {"state": State.RUNNING, "job": new_id(), "fraction": 0, "message": ""}
        connection.execute(runs.update().where(runs.c.id == run_id).values(**taken))
        return Run(*connection.execute(SELECT_RUNS.where(runs.c.id == run_id)).one())


def twin_result(database: Database, run: Run) -> bytes | None:
    """The result of an equal run that has finished while this one waited."""
    with database.transaction() as connection:
        return finished_result(connection, run.reuse_key)


def write(database: Database, run: Run, content: bytes | None = None, **values: Any) -> bool | None:
    """Beat the job's heart, and save the values together with the packed layout, if any.

    Returns whether the owner has asked to stop, or None if the run is no longer this job's.
    """
    values |= {"beats": runs.c.beats + 1, "revision": runs.c.revision + int(content is not None)}
    with database.transaction() as connection:
        if not connection.execute(_held(run).values(**values)).rowcount:
            return None
        if content is not None:
            connection.execute(results.delete().where(results.c.run == run.id))
            connection.execute(results.insert().values(run=run.id, content=content))
        return connection.scalar(sa.select(runs.c.stop_asked).where(runs.c.id == run.id))


def hand_back(database: Database, run: Run, *, died: bool) -> None:
    """Free a run whose job has ended early. It keeps its place at the head of the queue."""
    deaths = run.deaths + died
    state, message = State.QUEUED, ""
    if deaths >= MAX_DEATHS:
        state = State.FAILED
        message = "The process that computed this layout died twice, perhaps for lack of memory."
    with database.transaction(exclusive=True) as connection:
        stopped = _held(run).where(runs.c.stop_asked)
        connection.execute(stopped.values(state=State.STOPPED, message=""))
        connection.execute(_held(run).values(state=state, message=message, deaths=deaths))


def survey(database: Database) -> tuple[int, list[Run]]:
    """How many runs wait, and which are running."""
    with database.transaction() as connection:
        rows = connection.execute(SELECT_RUNS.where(runs.c.state == State.RUNNING)).all()
        return count(connection, runs.c.state == State.QUEUED), [Run(*row) for row in rows]


def _held(run: Run) -> sa.Update:
    running = runs.c.state == State.RUNNING
    return runs.update().where(runs.c.id == run.id, runs.c.job == run.job, running)
