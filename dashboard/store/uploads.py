"""What visitors upload: datasets with their pictures, and plain files."""

from __future__ import annotations

import hashlib
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from itertools import count
from typing import IO, TypeVar

import sqlalchemy as sa

from dashboard.settings import MEGABYTE
from dashboard.store import space
from dashboard.store.database import Database
from dashboard.store.errors import StoreError
from dashboard.store.packing import digest, opened
from dashboard.store.schema import datasets, files, new_id, pieces, runs, tasks
from layout_engine import Dataset, InputError
from layout_engine.model.history.packing import to_bytes
from layout_engine.readers import examples

KEPT_FILES = 20  # of each visitor's plain files, the newest are kept
PIECE_BYTES = 4 * MEGABYTE  # so much of a stream is in memory, and holds up other writers
T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Upload:
    id: str
    owner: str
    name: str


def add_dataset(database: Database, owner: str, data: Dataset) -> str:
    """Keep a dataset and return its id. The owner's equal dataset is not kept twice."""
    content = to_bytes(data)
    mark = hashlib.sha256(content).hexdigest()
    same = (datasets.c.owner == owner) & (datasets.c.digest == mark)
    with database.transaction(exclusive=True) as connection:
        if known := connection.scalar(sa.select(datasets.c.id).where(same)):
            return known
        space.make_room(database, connection, owner, len(content))
        row = {"id": new_id(), "owner": owner, "name": data.name, "digest": mark}
        connection.execute(datasets.insert().values(**row, created=time.time(), content=content))
        return row["id"]


def dataset(database: Database, dataset_id: str) -> Dataset:
    """An upload by its id, or an example by its name."""
    if dataset_id in examples.catalogue():
        return _example(dataset_id)
    return _upload(database, dataset_id, fingerprint(database, dataset_id))


def source(database: Database, dataset_id: str) -> str | bytes:
    """What another process needs to open a dataset: an example's name, or an upload, packed."""
    if dataset_id in examples.catalogue():
        return dataset_id
    return _column(database, dataset_id, datasets.c.content)


def fingerprint(database: Database, dataset_id: str) -> str:
    """The same for equal datasets. An upload is not opened for it."""
    if dataset_id in examples.catalogue():
        return _example_fingerprint(dataset_id)
    return _column(database, dataset_id, datasets.c.digest)


def size(database: Database, dataset_id: str) -> int:
    """An upload's bytes, packed. An example counts as none."""
    if dataset_id in examples.catalogue():
        return 0
    return _column(database, dataset_id, sa.func.length(datasets.c.content))


def _column(database: Database, dataset_id: str, column: sa.ColumnElement[T]) -> T:
    with database.transaction() as connection:
        value = connection.scalar(sa.select(column).where(datasets.c.id == dataset_id))
    if value is None:
        raise InputError("This dataset has been deleted. Choose another, or upload it again.")
    return value


@cache
def _example(name: str) -> Dataset:
    return opened(name)


@cache
def _example_fingerprint(name: str) -> str:
    return digest(_example(name).to_dict())


@lru_cache(maxsize=2)  # a page's panels ask for the same one, many times
def _upload(database: Database, dataset_id: str, _fingerprint: str) -> Dataset:
    """Looking up the fingerprint shows that it has not been deleted."""
    return opened(source(database, dataset_id))


def listed(database: Database, owner: str, linked: str | None = None) -> list[Upload]:
    """The owner's datasets, oldest first, and the one that a link has led to."""
    query = sa.select(datasets.c.id, datasets.c.owner, datasets.c.name).order_by(datasets.c.created)
    with database.transaction() as connection:
        rows = connection.execute(
            query.where((datasets.c.owner == owner) | (datasets.c.id == linked))
        )
        return [Upload(*row) for row in rows]


def delete_dataset(database: Database, owner: str, dataset_id: str) -> bool:
    """Delete the owner's dataset with all its runs. Their jobs end at the next heartbeat."""
    own = (datasets.c.id == dataset_id) & (datasets.c.owner == owner)
    with database.transaction(exclusive=True) as connection:
        if not connection.execute(datasets.delete().where(own)).rowcount:
            return False
        connection.execute(runs.delete().where(runs.c.dataset == dataset_id))
        # The file that the dataset was read from is among these.
        connection.execute(files.delete().where(files.c.owner == owner, files.c.scratch))
        # So are its exports, and the task that would answer the same upload with this id.
        connection.execute(tasks.delete().where(tasks.c.owner == owner))
        return True


def add_file(
    database: Database, owner: str, content: bytes, *, scratch: bool = False, to_follow: int = 0
) -> str:
    file_id, now = new_id(), time.time()
    alike = (files.c.owner == owner) & (files.c.scratch == scratch)
    newest = sa.select(files.c.id).where(alike).order_by(files.c.created.desc()).limit(KEPT_FILES)
    surplus = alike & files.c.id.not_in(newest)
    row = {"id": file_id, "owner": owner, "created": now, "scratch": scratch, "content": content}
    with database.transaction(exclusive=True) as connection:
        space.make_room(database, connection, owner, len(content) + to_follow)
        connection.execute(files.insert().values(row))
        connection.execute(files.delete().where(surplus))
    return file_id


def add_stream(database: Database, owner: str, stream: IO[bytes], size: int) -> str:
    """Keep a scratch file of this size, piece by piece. If it breaks off, nothing is kept."""
    file_id = add_file(database, owner, b"", scratch=True, to_follow=size)
    try:
        for number, content in enumerate(iter(partial(_piece, stream), b"")):
            with database.transaction(exclusive=True) as connection:
                if connection.scalar(sa.select(files.c.id).where(files.c.id == file_id)) is None:
                    raise InputError("It was deleted while it arrived. Drop it again.")
                row = {"file": file_id, "number": number, "content": content}
                connection.execute(pieces.insert().values(row))
    except BaseException:
        with suppress(StoreError), database.transaction(exclusive=True) as connection:
            connection.execute(files.delete().where(files.c.id == file_id))
        raise
    return file_id


def _piece(stream: IO[bytes]) -> bytes:
    content = bytearray()
    while len(content) < PIECE_BYTES and (more := stream.read(PIECE_BYTES - len(content))):
        content += more
    return bytes(content)


def stream(database: Database, file_id: str) -> Iterator[bytes]:
    """The pieces of a file that came as a stream, each read in a transaction of its own."""
    for number in count():
        piece = sa.select(pieces.c.content).filter_by(file=file_id, number=number)
        with database.transaction() as connection:
            content = connection.scalar(piece)
        if content is None:
            return
        yield content


def file(database: Database, file_id: str) -> bytes | None:
    with database.transaction() as connection:
        return connection.scalar(sa.select(files.c.content).where(files.c.id == file_id))
