"""Titles and notes. A version never changes, so a link shows what its sender saw."""

from __future__ import annotations

import json
import time
from collections.abc import Mapping

import sqlalchemy as sa

from dashboard.store import space
from dashboard.store.database import Database
from dashboard.store.schema import words
from layout_engine.readers.examples import catalogue

KEPT_VERSIONS = 2000  # of one visitor's words on one dataset, the newest are kept


def add(
    database: Database, owner: str, dataset_id: str, version_id: str, content: Mapping[str, object]
) -> None:
    """Keep a version, unless its id is taken: a page may send it twice."""
    text = json.dumps(content)
    row: dict[str, str | None] = {
        "id": version_id,
        "owner": owner,
        "dataset": dataset_id,
        "content": text,
    }
    row["upload"] = None if dataset_id in catalogue() else dataset_id  # it goes when that does
    newest = _newest_first(owner, dataset_id).limit(KEPT_VERSIONS)
    with database.transaction(exclusive=True) as connection:
        if connection.scalar(sa.select(words.c.id).where(words.c.id == version_id)):
            return
        space.make_room(database, connection, owner, len(text))
        connection.execute(words.insert().values(**row, created=time.time()))
        surplus = _own(owner, dataset_id) & words.c.id.not_in(newest)
        connection.execute(words.delete().where(surplus))


def get(database: Database, version_id: str) -> dict[str, object] | None:
    with database.transaction() as connection:
        text = connection.scalar(sa.select(words.c.content).where(words.c.id == version_id))
    return None if text is None else json.loads(text)


def latest(database: Database, owner: str, dataset_id: str) -> str | None:
    """The id of what the owner last wrote on the dataset."""
    with database.transaction() as connection:
        return connection.scalar(_newest_first(owner, dataset_id).limit(1))


def _own(owner: str, dataset_id: str) -> sa.ColumnElement[bool]:
    return (words.c.owner == owner) & (words.c.dataset == dataset_id)


def _newest_first(owner: str, dataset_id: str) -> sa.Select[str]:
    return sa.select(words.c.id).where(_own(owner, dataset_id)).order_by(words.c.created.desc())
