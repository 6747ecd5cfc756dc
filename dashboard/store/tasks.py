"""Tasks: heavy work other than layouts. As with runs, the table is the queue.

A task is one call of a function, and lasts only while its page asks for it.
"""

from __future__ import annotations

import hashlib
import time
from collections import Counter
from dataclasses import asdict, dataclass, fields
from typing import ClassVar

import sqlalchemy as sa

from dashboard.settings import MEGABYTE
from dashboard.store import leases
from dashboard.store.database import Database
from dashboard.store.errors import QueueFullError
from dashboard.store.leases import hand_back as hand_back
from dashboard.store.schema import ACTIVE, State, tasks

ABANDONED_SECONDS = 180  # a hidden tab may ask only once a minute
_RENEW_SECONDS = 10
RESULT_SECONDS = 600
FAILURE_SECONDS = 3  # time for a page to fetch the message; a later call tries again
KEPT_RESULTS = 8  # of each function, for each visitor
_KEPT_BYTES = 128 * MEGABYTE  # of a visitor's results besides the newest
_MOST_UNFINISHED = 16  # of one visitor


@dataclass(frozen=True, slots=True)
class Call:
    owner: str
    function: str  # module:name
    arguments: bytes  # a list, packed
    brief: bool = False  # follows a gesture, so it must not wait behind an export

    @property
    def topic(self) -> str:
        """A visitor's calls into one module tend to need the same data, which an engine keeps."""
        return f"{self.owner}:{self.function.partition(':')[0]}"


@dataclass(frozen=True, slots=True)
class Task:
    table: ClassVar[sa.Table] = tasks
    died_twice: ClassVar[str] = (
        "The server was interrupted twice at this. Try again, or try with less data."
    )

    id: str
    owner: str
    brief: bool
    state: str
    message: str  # of a finished task, a note that goes with its file
    fraction: float
    job: str | None
    beats: int
    deaths: int
    asked: float
    kind: str  # of the result: "json", "bytes" or "file"
    name: str  # of the file


_SELECT = sa.select(*(tasks.c[field.name] for field in fields(Task)))


def submit(database: Database, call: Call) -> Task:
    """The task for a call. Equal calls share one."""
    task_id = hashlib.sha256(f"{call.owner} {call.function} ".encode() + call.arguments).hexdigest()
    now = time.time()
    this, failed = tasks.c.id == task_id, tasks.c.state == State.FAILED
    with database.transaction(exclusive=True) as connection:
        connection.execute(
            tasks.delete().where(this, failed, tasks.c.asked < now - FAILURE_SECONDS)
        )
        connection.execute(tasks.update().where(this, ~failed).values(asked=now))
        if connection.scalar(sa.select(tasks.c.id).where(this)) is None:
            _admit(connection, call.owner, database.settings.max_queue)
            row = {"id": task_id, "created": now, "asked": now, "state": State.QUEUED}
            connection.execute(tasks.insert().values(**row, **asdict(call), topic=call.topic))
        return Task(*connection.execute(_SELECT.where(this)).one())


def get(database: Database, task_id: str) -> Task | None:
    with database.transaction() as connection:
        row = connection.execute(_SELECT.where(tasks.c.id == task_id)).first()
    return None if row is None else Task(*row)


def renew(database: Database, task: Task) -> None:
    """Note that a page still waits, or is about to fetch the outcome."""
    if task.state != State.FAILED and time.time() - task.asked < _RENEW_SECONDS:
        return
    with database.transaction() as connection:
        connection.execute(tasks.update().where(tasks.c.id == task.id).values(asked=time.time()))


def content(database: Database, task_id: str) -> bytes | None:
    with database.transaction() as connection:
        return connection.scalar(sa.select(tasks.c.content).where(tasks.c.id == task_id))


def cancel(database: Database, owner: str, task_id: str) -> None:
    """Its job ends at the next heartbeat."""
    with database.transaction() as connection:
        connection.execute(tasks.delete().where(tasks.c.id == task_id, tasks.c.owner == owner))


def claim(database: Database, *, brief: bool) -> tuple[Task, Call] | None:
    """Take the oldest task of the visitors who have the fewest running. A topic has only one."""
    other = tasks.alias()
    running = sa.select(sa.func.count()).where(
        other.c.owner == tasks.c.owner, other.c.state == State.RUNNING
    )
    twin = (other.c.topic == tasks.c.topic) & (other.c.state == State.RUNNING)
    waiting = sa.select(tasks.c.id).where(
        tasks.c.state == State.QUEUED, tasks.c.brief == brief, ~sa.exists().where(twin)
    )
    first = waiting.order_by(running.scalar_subquery(), tasks.c.created).limit(1)
    with database.transaction() as connection:  # an idle job holds up no writer
        if connection.scalar(first) is None:
            return None
    with database.transaction(exclusive=True) as connection:
        if not leases.acquire(connection, tasks, task_id := connection.scalar(first)):
            return None
        this = tasks.c.id == task_id
        call = sa.select(*(tasks.c[field.name] for field in fields(Call))).where(this)
        task = Task(*connection.execute(_SELECT.where(this)).one())
        return task, Call(*connection.execute(call).one())


def finish(database: Database, task: Task, **values: object) -> None:
    """Save the outcome, and drop those of the owner's older results that are too many."""
    sizes = sa.select(tasks.c.id, tasks.c.function, sa.func.length(tasks.c.content))
    ended = (tasks.c.owner == task.owner) & tasks.c.state.not_in(ACTIVE)
    with database.transaction(exclusive=True) as connection:
        older = connection.execute(sizes.where(ended).order_by(tasks.c.asked.desc())).all()
        leases.renew(connection, task, asked=time.time(), arguments=b"", **values)
        seen: Counter[str] = Counter()
        total = 0
        for task_id, function, size in older:
            seen[function] += 1
            total += size or 0
            if seen[function] >= KEPT_RESULTS or total > _KEPT_BYTES:
                connection.execute(tasks.delete().where(tasks.c.id == task_id))


def running(database: Database) -> list[Task]:
    with database.transaction() as connection:
        rows = connection.execute(_SELECT.where(tasks.c.state == State.RUNNING))
        return [Task(*row) for row in rows]


def expire(database: Database) -> None:
    now = time.time()
    abandoned = tasks.c.state.in_(ACTIVE) & (tasks.c.asked < now - ABANDONED_SECONDS)
    with database.transaction(exclusive=True) as connection:
        connection.execute(tasks.delete().where(abandoned | (tasks.c.asked < now - RESULT_SECONDS)))


def _admit(connection: sa.Connection, owner: str, max_queue: int) -> None:
    owners = connection.scalars(sa.select(tasks.c.owner).where(tasks.c.state.in_(ACTIVE))).all()
    if owners.count(owner) >= _MOST_UNFINISHED or len(owners) >= max(max_queue, _MOST_UNFINISHED):
        raise QueueFullError("The server is busy with other files. Try again in a minute.")
