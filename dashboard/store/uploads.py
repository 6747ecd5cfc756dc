"""What visitors upload: datasets with their pictures, and plain files."""

from __future__ import annotations

import time
from dataclasses import dataclass
from functools import cache

import sqlalchemy as sa

from dashboard.store.database import Database
from dashboard.store.packing import digest, pack, unpack
from dashboard.store.schema import datasets, files, new_id, runs
from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.readers import examples

KEPT_FILES = 20  # of each visitor's plain files, the newest are kept
SCRATCH_SECONDS = 24 * 3600


@dataclass(frozen=True, slots=True)
class Upload:
    id: str
    owner: str
    name: str


def add_dataset(database: Database, owner: str, data: Dataset) -> str:
    """Keep a dataset and return its id. The owner's equal dataset is not kept twice."""
    value = data.to_dict()
    fingerprint, content = digest(value), pack(value)
    same = (datasets.c.owner == owner) & (datasets.c.digest == fingerprint)
    with database.transaction(exclusive=True) as connection:
        if known := connection.scalar(sa.select(datasets.c.id).where(same)):
            return known
        row = {"id": new_id(), "owner": owner, "name": data.name, "digest": fingerprint}
        connection.execute(datasets.insert().values(**row, created=time.time(), content=content))
        return row["id"]


def dataset(database: Database, dataset_id: str) -> Dataset:
    """An upload by its id, or an example by its name."""
    if dataset_id in examples.catalogue():
        return _example(dataset_id)
    with database.transaction() as connection:
        content = connection.scalar(
            sa.select(datasets.c.content).where(datasets.c.id == dataset_id)
        )
    if content is None:
        raise InputError("This dataset has been deleted. Choose another, or upload it again.")
    return Dataset.from_dict(unpack(content))


@cache
def _example(name: str) -> Dataset:
    return examples.catalogue()[name].load()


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
        return True


def add_file(database: Database, owner: str, content: bytes, *, scratch: bool = False) -> str:
    file_id, now = new_id(), time.time()
    alike = (files.c.owner == owner) & (files.c.scratch == scratch)
    newest = sa.select(files.c.id).where(alike).order_by(files.c.created.desc()).limit(KEPT_FILES)
    surplus = alike & files.c.id.not_in(newest)
    expired = files.c.scratch & (files.c.created < now - SCRATCH_SECONDS)
    row = {"id": file_id, "owner": owner, "created": now, "scratch": scratch, "content": content}
    with database.transaction() as connection:
        connection.execute(files.insert().values(row))
        connection.execute(files.delete().where(surplus | expired))
    return file_id


def file(database: Database, file_id: str) -> bytes | None:
    with database.transaction() as connection:
        return connection.scalar(sa.select(files.c.content).where(files.c.id == file_id))
