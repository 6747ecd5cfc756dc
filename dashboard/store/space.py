"""How much each visitor may keep, and for how long."""

from __future__ import annotations

import shutil
import time
from pathlib import Path

import sqlalchemy as sa

from dashboard.settings import MEGABYTE
from dashboard.store.database import Database
from dashboard.store.errors import FULL, QuotaError, StoreFullError
from dashboard.store.schema import ACTIVE, datasets, files, pieces, requests, results, runs, words

DAY_SECONDS = 24 * 3600
SCRATCH_SECONDS = DAY_SECONDS
_LARGE_BYTES = MEGABYTE
_RUN_BYTES = 1024  # what a run counts for besides its options and its layout


def make_room(database: Database, connection: sa.Connection, owner: str, size: int) -> None:
    """Raise QuotaError unless the owner may keep so many more bytes.

    Plain files are passing things, so the oldest give way. Datasets and layouts never do.
    """
    if database.path and size > _LARGE_BYTES and free_bytes(database, connection) < 2 * size:
        raise StoreFullError(FULL)  # now, while deleting still has room for its journal
    if (quota_mb := database.settings.quota_mb) is None:
        return
    kept = _kept(connection, owner)
    room = quota_mb * MEGABYTE - kept - size
    if room < 0:
        raise QuotaError(_refusal(quota_mb, kept, size))
    streamed = sa.select(sa.func.coalesce(sa.func.sum(sa.func.length(pieces.c.content)), 0))
    rest = streamed.where(pieces.c.file == files.c.id).scalar_subquery()
    own = sa.select(files.c.id, sa.func.length(files.c.content) + rest).where(
        files.c.owner == owner
    )
    for file_id, length in connection.execute(own.order_by(files.c.created.desc())).all():
        if (room := room - length) < 0:
            connection.execute(files.delete().where(files.c.id == file_id))


def free_bytes(database: Database, connection: sa.Connection) -> int:
    """For a SQLite file. It does not shrink: what is deleted leaves free pages in it."""
    pages = connection.exec_driver_sql("PRAGMA freelist_count").scalar_one()
    page_bytes = connection.exec_driver_sql("PRAGMA page_size").scalar_one()
    return shutil.disk_usage(Path(str(database.path)).parent).free + pages * page_bytes


def used(database: Database, owner: str) -> int:
    """The bytes of the owner's datasets and layouts."""
    with database.transaction() as connection:
        return _kept(connection, owner)


def delete_layouts(database: Database, owner: str, but: str) -> None:
    """Delete the owner's ended runs, but one. A run that others have asked for becomes theirs."""
    own = (runs.c.owner == owner) & (runs.c.id != but) & runs.c.state.not_in(ACTIVE)
    others = (requests.c.run == runs.c.id) & (requests.c.owner != owner)
    heir = sa.select(sa.func.min(requests.c.owner)).where(others).scalar_subquery()
    with database.transaction(exclusive=True) as connection:
        connection.execute(runs.update().where(own, heir.is_not(None)).values(owner=heir))
        connection.execute(runs.delete().where(own))


def expire(database: Database) -> None:
    """Delete old scratch files and, under an age limit, all that nobody has asked for lately."""
    now = time.time()
    with database.transaction(exclusive=True) as connection:
        stale = files.c.created < now - SCRATCH_SECONDS
        connection.execute(files.delete().where(files.c.scratch, stale))
        if database.settings.keep_days is None:
            return
        since = now - database.settings.keep_days * DAY_SECONDS
        asked_for = sa.exists().where(requests.c.run == runs.c.id, requests.c.asked >= since)
        ended = runs.c.state.not_in(ACTIVE)
        connection.execute(runs.delete().where(runs.c.created < since, ended, ~asked_for))
        in_use = sa.exists().where(runs.c.dataset == datasets.c.id)
        connection.execute(datasets.delete().where(datasets.c.created < since, ~in_use))
        connection.execute(files.delete().where(files.c.created < since))
        connection.execute(requests.delete().where(requests.c.asked < since))
        drawn = sa.exists().where(runs.c.dataset == words.c.dataset)
        connection.execute(words.delete().where(words.c.created < since, ~drawn))


def _kept(connection: sa.Connection, owner: str) -> int:
    length, total = sa.func.length, sa.func.sum
    run_size = length(sa.cast(runs.c.options, sa.Text)) + _RUN_BYTES
    sums = (
        sa.select(total(length(datasets.c.content))).where(datasets.c.owner == owner),
        sa.select(total(run_size)).where(runs.c.owner == owner),
        sa.select(total(length(results.c.content))).join(runs).where(runs.c.owner == owner),
        sa.select(total(length(words.c.content))).where(words.c.owner == owner),
    )
    return sum(connection.scalar(query) or 0 for query in sums)


def _refusal(quota_mb: float, kept: int, size: int) -> str:
    quota = f"this server keeps {quota_mb:g} MB for each visitor"
    if size > quota_mb * MEGABYTE:
        return f"This needs {size / MEGABYTE:.3g} MB, but {quota}. Use the command line for it."
    return (
        f"Your space is full: {quota}, and you have {kept / MEGABYTE:.3g} MB. "
        "Delete an upload that you no longer need, or your other layouts."
    )
