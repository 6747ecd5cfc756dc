"""The tables. A change to them raises VERSION, and comes with a step that upgrades older stores."""

import secrets
from enum import StrEnum
from typing import Any

import sqlalchemy as sa

VERSION = 3
_ID_BYTES = 16


class State(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    STOPPED = "stopped"  # ended early; the best layout so far is kept, if there was one
    FAILED = "failed"  # another try may succeed
    REFUSED = "refused"  # the data or the options are at fault
    TOO_LARGE = "too_large"  # the view cannot draw so much


ACTIVE = (State.QUEUED, State.RUNNING)


def new_id() -> str:
    """An id that nobody can guess: whoever knows it may see what it names."""
    return secrets.token_hex(_ID_BYTES)


class _Text(sa.TypeDecorator[str]):
    """Text that may come from a user: databases refuse NUL and halves of surrogate pairs."""

    impl = sa.Text
    cache_ok = True

    def process_bind_param(self, value: str | None, dialect: sa.Dialect) -> str | None:
        return value and value.replace("\0", "?").encode(errors="replace").decode()


def _owned() -> list[sa.Column[Any]]:
    return [
        sa.Column("id", _Text, primary_key=True),
        sa.Column("owner", _Text, nullable=False, index=True),  # a hash of the visitor's cookie
        sa.Column("created", sa.Double, nullable=False),  # seconds since 1970
    ]


metadata = sa.MetaData()

version = sa.Table(  # one row
    "recteuler_schema",
    metadata,
    sa.Column("version", sa.Integer, nullable=False),
    sa.Column("store", _Text, nullable=False),  # a random id
)

datasets = sa.Table(
    "recteuler_datasets",
    metadata,
    *_owned(),
    sa.Column("name", _Text, nullable=False),
    sa.Column("digest", _Text, nullable=False),
    sa.Column("content", sa.LargeBinary, nullable=False),  # see packing.py
)

files = sa.Table(  # uploads as they came
    "recteuler_files",
    metadata,
    *_owned(),
    sa.Column("scratch", sa.Boolean, nullable=False),  # needed only while a form is filled in
    sa.Column("content", sa.LargeBinary, nullable=False),
)

pieces = sa.Table(  # what follows a file's own content, where it came as a stream
    "recteuler_pieces",
    metadata,
    sa.Column("file", _Text, sa.ForeignKey(files.c.id, ondelete="CASCADE"), primary_key=True),
    sa.Column("number", sa.Integer, primary_key=True),
    sa.Column("content", sa.LargeBinary, nullable=False),
)

runs = sa.Table(
    "recteuler_runs",
    metadata,
    *_owned(),
    sa.Column("dataset", _Text, nullable=False, index=True),  # an id, or an example's name
    sa.Column("options", sa.JSON, nullable=False),
    sa.Column("reuse_key", _Text, index=True),  # null if the result must not be reused
    sa.Column("state", _Text, nullable=False, index=True),
    sa.Column("message", _Text, nullable=False, default=""),
    sa.Column("fraction", sa.Double, nullable=False, default=0),
    sa.Column("revision", sa.Integer, nullable=False, default=0),  # counts the saved layouts
    sa.Column("job", _Text),  # the one job that may write to a running run
    sa.Column("beats", sa.Integer, nullable=False, default=0),
    sa.Column("deaths", sa.Integer, nullable=False, default=0),
    sa.Column("stop_asked", sa.Boolean, nullable=False, default=False),
)

results = sa.Table(
    "recteuler_results",
    metadata,
    sa.Column("run", _Text, sa.ForeignKey(runs.c.id, ondelete="CASCADE"), primary_key=True),
    sa.Column("content", sa.LargeBinary, nullable=False),  # the best layout so far, packed
)

requests = sa.Table(  # who has asked for which run: visitors share the finished runs of an example
    "recteuler_asks",
    metadata,
    sa.Column("run", _Text, sa.ForeignKey(runs.c.id, ondelete="CASCADE"), primary_key=True),
    sa.Column("owner", _Text, primary_key=True, index=True),
    sa.Column("asked", sa.Double, nullable=False),  # when last
)

numbers = sa.Table(  # what a run is called in a visitor's list
    "recteuler_numbers",
    metadata,
    sa.Column("run", _Text, sa.ForeignKey(runs.c.id, ondelete="CASCADE"), primary_key=True),
    sa.Column("owner", _Text, primary_key=True, index=True),
    sa.Column("number", sa.Integer, nullable=False),
)

words = sa.Table(  # a version of a visitor's title and notes on a dataset
    "recteuler_words",
    metadata,
    *_owned(),
    sa.Column("dataset", _Text, nullable=False),  # an id, or an example's name
    sa.Column("upload", _Text, sa.ForeignKey(datasets.c.id, ondelete="CASCADE"), index=True),
    sa.Column("content", _Text, nullable=False),  # JSON
)

tasks = sa.Table(
    "recteuler_tasks",
    metadata,
    *_owned(),
    sa.Column("function", _Text, nullable=False),
    sa.Column("topic", _Text, nullable=False),
    sa.Column("brief", sa.Boolean, nullable=False),
    sa.Column("state", _Text, nullable=False, index=True),  # queued, running, done or failed
    sa.Column("message", _Text, nullable=False, default=""),
    sa.Column("fraction", sa.Double, nullable=False, default=0),
    sa.Column("job", _Text),
    sa.Column("beats", sa.Integer, nullable=False, default=0),
    sa.Column("deaths", sa.Integer, nullable=False, default=0),
    sa.Column("asked", sa.Double, nullable=False),  # when its page last did
    sa.Column("kind", _Text, nullable=False, default=""),
    sa.Column("name", _Text, nullable=False, default=""),
    sa.Column("arguments", sa.LargeBinary, nullable=False),  # packed
    sa.Column("content", sa.LargeBinary),
)


def upgrade(connection: sa.Connection, found: int) -> None:
    """Bring a store of the version found to VERSION, within the caller's transaction."""
    if found < 2:
        metadata.create_all(connection, [requests, tasks])
        own = sa.select(runs.c.id, runs.c.owner, runs.c.created)
        connection.execute(requests.insert().from_select(["run", "owner", "asked"], own))
    if found < 3:
        metadata.create_all(connection, [pieces, numbers, words])
    if found < VERSION:
        connection.execute(version.update().values(version=VERSION))
