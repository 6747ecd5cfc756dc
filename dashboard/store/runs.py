"""Runs as visitors see them: ask for one, read it, stop it."""

from __future__ import annotations

import json
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, fields
from typing import ClassVar

import sqlalchemy as sa

from dashboard.store import space
from dashboard.store.database import Database
from dashboard.store.errors import QueueFullError, StoreFullError
from dashboard.store.schema import ACTIVE, State, new_id, requests, results, runs


@dataclass(frozen=True, slots=True)
class Order:
    """What a visitor asks for. Orders with the same `reuse_key` have the same result."""

    owner: str
    dataset: str
    options: dict[str, object]
    reuse_key: str | None


@dataclass(frozen=True, slots=True)
class Run(Order):
    table: ClassVar[sa.Table] = runs
    died_twice: ClassVar[str] = (
        "The process that computed this layout died twice, perhaps for lack of memory."
    )

    id: str
    created: float
    state: str
    message: str
    fraction: float
    revision: int
    job: str | None
    beats: int
    deaths: int
    stop_asked: bool


SELECT_RUNS = sa.select(*(runs.c[field.name] for field in fields(Run)))


def submit(database: Database, order: Order, max_queue: int) -> str:
    """The id of a run for the order: a finished one, the owner's unfinished one, or a new one."""
    return submit_all(database, [order], max_queue)[0]


def submit_all(database: Database, orders: Sequence[Order], max_queue: int) -> list[str]:
    """A run for each order, or an error and none."""
    with database.transaction(exclusive=True) as connection:
        return [_submit(database, connection, order, max_queue) for order in orders]


def _submit(database: Database, connection: sa.Connection, order: Order, max_queue: int) -> str:
    same = sa.select(runs.c.id).where(
        runs.c.reuse_key == order.reuse_key, runs.c.dataset == order.dataset
    )
    finished = same.where(runs.c.state == State.DONE)
    # A visitor never joins another's unfinished run, which the other could stop.
    unfinished = same.where(runs.c.state.in_(ACTIVE), runs.c.owner == order.owner)
    for query in (finished, unfinished.where(~runs.c.stop_asked)):
        if known := connection.scalar(query.limit(1)):
            _record_request(connection, order.owner, known)
            return known
    if (content := finished_result(connection, order.reuse_key)) is not None:
        return _insert(database, connection, order, State.DONE, content)
    _admit(connection, max_queue)
    return _insert(database, connection, order, State.QUEUED, None)


def record(
    database: Database, order: Order, state: str, message: str = "", content: bytes | None = None
) -> str:
    """Add a run that needs no job: a saved layout, or a refusal."""
    with database.transaction(exclusive=True) as connection:
        return _insert(database, connection, order, state, content, message)


def note_opened(database: Database, owner: str, run_id: str) -> None:
    """Under an age limit, a run lasts while its link is used."""
    if database.settings.keep_days is None:
        return
    with suppress(StoreFullError), database.transaction(exclusive=True) as connection:
        if count(connection, runs.c.id == run_id):
            _record_request(connection, owner, run_id)


def retry(database: Database, owner: str, run_id: str, max_queue: int) -> bool:
    """Put the owner's failed run at the end of the queue, under the link that it has."""
    failed = runs.update().where(
        runs.c.id == run_id, runs.c.owner == owner, runs.c.state == State.FAILED
    )
    afresh = {"message": "", "fraction": 0, "deaths": 0, "stop_asked": False}
    with database.transaction(exclusive=True) as connection:
        _admit(connection, max_queue)
        queued = failed.values(state=State.QUEUED, created=time.time(), **afresh)
        return connection.execute(queued).rowcount > 0


def stop(database: Database, owner: str, *run_ids: str) -> None:
    _stop(database, (runs.c.owner == owner) & runs.c.id.in_(run_ids))


def stop_others(database: Database, owner: str, run_id: str) -> None:
    _stop(database, (runs.c.owner == owner) & (runs.c.id != run_id))


def get(database: Database, run_id: str) -> Run | None:
    with database.transaction() as connection:
        row = connection.execute(SELECT_RUNS.where(runs.c.id == run_id)).first()
    return None if row is None else Run(*row)


def asked_for(database: Database, owner: str, dataset_id: str, most: int) -> list[Run]:
    """The dataset's runs that the owner has asked for, newest first."""
    own = SELECT_RUNS.join(requests).where(requests.c.owner == owner, runs.c.dataset == dataset_id)
    with database.transaction() as connection:
        rows = connection.execute(own.order_by(runs.c.created.desc()).limit(most))
        return [Run(*row) for row in rows]


def ahead_of(database: Database, run: Run) -> tuple[int, int]:
    """How many runs wait before this one, and how many other unfinished ones its owner has."""
    before = (runs.c.state == State.QUEUED) & (runs.c.created < run.created)
    own = (runs.c.owner == run.owner) & (runs.c.id != run.id) & ~runs.c.stop_asked
    with database.transaction() as connection:
        return count(connection, before), count(connection, own & runs.c.state.in_(ACTIVE))


def result(database: Database, run_id: str) -> bytes | None:
    """The run's best layout so far, packed."""
    with database.transaction() as connection:
        return connection.scalar(sa.select(results.c.content).where(results.c.run == run_id))


def result_size(database: Database, run_id: str) -> int:
    length = sa.select(sa.func.length(results.c.content)).where(results.c.run == run_id)
    with database.transaction() as connection:
        return connection.scalar(length) or 0


def finished_result(connection: sa.Connection, reuse_key: str | None) -> bytes | None:
    if reuse_key is None:
        return None
    same = (runs.c.reuse_key == reuse_key) & (runs.c.state == State.DONE)
    return connection.scalar(sa.select(results.c.content).join(runs).where(same).limit(1))


def count(connection: sa.Connection, condition: sa.ColumnElement[bool]) -> int:
    return connection.execute(sa.select(sa.func.count(runs.c.id)).where(condition)).scalar_one()


def _admit(connection: sa.Connection, max_queue: int) -> None:
    if count(connection, runs.c.state == State.QUEUED) >= max_queue:
        raise QueueFullError(
            f"The queue is full: this server lets at most {max_queue} of its runs wait. "
            "Your data is kept. Try again in a minute."
        )


def _insert(
    database: Database,
    connection: sa.Connection,
    order: Order,
    state: str,
    content: bytes | None,
    message: str = "",
) -> str:
    size = len(json.dumps(order.options)) + len(content or b"")
    space.make_room(database, connection, order.owner, size)
    run_id = new_id()
    row = {field.name: getattr(order, field.name) for field in fields(Order)}
    row |= {"state": state, "message": message, "revision": int(content is not None)}
    connection.execute(runs.insert().values(id=run_id, created=time.time(), **row))
    if content is not None:
        connection.execute(results.insert().values(run=run_id, content=content))
    _record_request(connection, order.owner, run_id)
    return run_id


def _record_request(connection: sa.Connection, owner: str, run_id: str) -> None:
    connection.execute(requests.delete().where(requests.c.run == run_id, requests.c.owner == owner))
    connection.execute(requests.insert().values(run=run_id, owner=owner, asked=time.time()))


def _stop(database: Database, which: sa.ColumnElement[bool]) -> None:
    chosen = runs.update().where(which)
    with database.transaction(exclusive=True) as connection:
        waiting = chosen.where(runs.c.state == State.QUEUED)
        connection.execute(waiting.values(state=State.STOPPED, message=""))
        connection.execute(chosen.where(runs.c.state == State.RUNNING).values(stop_asked=True))
