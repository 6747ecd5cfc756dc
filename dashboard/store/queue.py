"""Runs as jobs see them."""

from __future__ import annotations

import sqlalchemy as sa

from dashboard.store import leases
from dashboard.store.database import Database
from dashboard.store.leases import hand_back as hand_back
from dashboard.store.runs import SELECT_RUNS, Run, count, finished_result
from dashboard.store.schema import State, results, runs


def claim(database: Database, max_running: int | None) -> Run | None:
    """Take the run that has waited longest, unless too many are running."""
    oldest = sa.select(runs.c.id).where(runs.c.state == State.QUEUED).order_by(runs.c.created)
    with database.transaction(exclusive=True) as connection:
        if max_running and count(connection, runs.c.state == State.RUNNING) >= max_running:
            return None
        if not leases.acquire(connection, runs, run_id := connection.scalar(oldest.limit(1))):
            return None
        return Run(*connection.execute(SELECT_RUNS.where(runs.c.id == run_id)).one())


def twin_result(database: Database, run: Run) -> bytes | None:
    """The result of an equal run that has finished while this one waited."""
    with database.transaction() as connection:
        return finished_result(connection, run.reuse_key)


def write(
    database: Database, run: Run, content: bytes | None = None, **values: object
) -> bool | None:
    """Renew the lease, and save the values together with the packed layout, if any.

    Returns whether the owner has asked to stop, or None if the lease is lost.
    """
    revision = runs.c.revision + int(content is not None)
    with database.transaction() as connection:
        if not leases.renew(connection, run, revision=revision, **values):
            return None
        if content is not None:
            connection.execute(results.delete().where(results.c.run == run.id))
            connection.execute(results.insert().values(run=run.id, content=content))
        return connection.scalar(sa.select(runs.c.stop_asked).where(runs.c.id == run.id))


def survey(database: Database) -> tuple[int, list[Run]]:
    """How many runs wait, and which are running."""
    with database.transaction() as connection:
        rows = connection.execute(SELECT_RUNS.where(runs.c.state == State.RUNNING)).all()
        return count(connection, runs.c.state == State.QUEUED), [Run(*row) for row in rows]
