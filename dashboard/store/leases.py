"""How jobs hold runs and tasks. Their tables are the queues, so a lost message loses no work.

A job that claims a row gets a token, and each of its writes names that token. A job that was
taken for dead therefore cannot overwrite the work of its successor.
"""

from __future__ import annotations

from typing import ClassVar, Protocol

import sqlalchemy as sa

from dashboard.store.database import Database
from dashboard.store.schema import State, new_id

MAX_DEATHS = 2  # work whose job dies so often has failed


class Leased(Protocol):
    """A run or a task."""

    table: ClassVar[sa.Table]
    died_twice: ClassVar[str]  # what its owner is then told

    @property
    def id(self) -> str: ...
    @property
    def job(self) -> str | None: ...  # the token
    @property
    def beats(self) -> int: ...  # counts the renewals
    @property
    def deaths(self) -> int: ...


def acquire(connection: sa.Connection, table: sa.Table, work_id: str | None) -> bool:
    taken = {"state": State.RUNNING, "job": new_id(), "fraction": 0, "message": ""}
    claimed = table.update().where(table.c.id == work_id).values(taken)
    return connection.execute(claimed).rowcount > 0


def held(work: Leased) -> sa.Update:
    """An update that changes nothing once the work is no longer this job's."""
    columns = work.table.c
    mine = columns.id == work.id, columns.job == work.job, columns.state == State.RUNNING
    return work.table.update().where(*mine)


def renew(connection: sa.Connection, work: Leased, **values: object) -> bool:
    """Give a heartbeat, and save the values. False if the lease is lost."""
    renewed = held(work).values(beats=work.table.c.beats + 1, **values)
    return connection.execute(renewed).rowcount > 0


def hand_back(database: Database, work: Leased, *, died: bool) -> None:
    """Free work whose job has ended early. It keeps its place at the head of the queue."""
    deaths = work.deaths + died
    state, message = (State.FAILED, work.died_twice) if deaths >= MAX_DEATHS else (State.QUEUED, "")
    with database.transaction(exclusive=True) as connection:
        if "stop_asked" in work.table.c:
            stopped = held(work).where(work.table.c.stop_asked)
            connection.execute(stopped.values(state=State.STOPPED, message=""))
        renew(connection, work, state=state, message=message, fraction=0, deaths=deaths)
