"""The numbers by which a visitor knows the runs of a dataset. Once given, a number stays."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import count

import sqlalchemy as sa

from dashboard.store.database import Database
from dashboard.store.errors import StoreFullError
from dashboard.store.schema import numbers, runs


def numbered(
    database: Database, owner: str, dataset_id: str, run_ids: Sequence[str]
) -> dict[str, int]:
    """The number of each run. Those that have none get the next ones, in the order given."""
    with database.transaction() as connection:
        known = _known(connection, owner, dataset_id)
    if all(run_id in known for run_id in run_ids):
        return known
    with suppress(StoreFullError), database.transaction(exclusive=True) as connection:
        known = _known(connection, owner, dataset_id)
        new = _further(known, run_ids)
        for run_id in connection.scalars(sa.select(runs.c.id).where(runs.c.id.in_(new))).all():
            connection.execute(numbers.insert().values(run=run_id, owner=owner, number=new[run_id]))
    return known | _further(known, run_ids)


def _known(connection: sa.Connection, owner: str, dataset_id: str) -> dict[str, int]:
    own = (numbers.c.owner == owner) & (runs.c.dataset == dataset_id)
    rows = connection.execute(sa.select(numbers.c.run, numbers.c.number).join(runs).where(own))
    return {row.run: row.number for row in rows}


def _further(known: dict[str, int], run_ids: Sequence[str]) -> dict[str, int]:
    lacking = (run_id for run_id in run_ids if run_id not in known)
    return dict(zip(lacking, count(max(known.values(), default=0) + 1)))
