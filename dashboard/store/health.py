"""Whether the store is whole and has room. That it answers shows neither."""

from __future__ import annotations

import os
import sqlite3
import time
from contextlib import closing
from pathlib import Path
from threading import Lock, Thread

import sqlalchemy as sa

from dashboard.settings import MEGABYTE
from dashboard.store import errors, schema, space
from dashboard.store.database import Database

_LEAST_FREE_BYTES = 16 * MEGABYTE
_PROBE_BYTES = 32_768  # several pages, which no gap between rows can take
_SCAN_SHARE = 0.01  # of the time, at most so much goes into scanning a SQLite file
_SCAN_WAIT_SECONDS = 1  # after that, a check answers with the scan before


class Health:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._damage: str | None = None
        self._next_scan = 0.0
        self._scanning = Lock()

    def check(self) -> None:
        """Raise StoreFullError if the store can only be read, or another StoreError if not that."""
        self._database.check()
        with self._database.transaction() as connection:
            for table in schema.metadata.sorted_tables:
                connection.execute(sa.select(table.c[0]).limit(1)).all()
        if path := self._database.path:
            self._check_file(Path(path))
        self._write()

    def _check_file(self, path: Path) -> None:
        if time.monotonic() >= self._next_scan and self._scanning.acquire(blocking=False):
            scan = Thread(target=self._scan, args=(path,), daemon=True)
            scan.start()
            scan.join(_SCAN_WAIT_SECONDS)
        if self._damage is not None:
            raise errors.damaged(str(path), self._damage)
        with self._database.transaction() as connection:
            if space.free_bytes(self._database, connection) < _LEAST_FREE_BYTES:
                raise errors.StoreFullError(errors.FULL)

    def _scan(self, path: Path) -> None:
        """On a connection of its own: those of the pool remember pages that were once sound."""
        started = time.monotonic()
        try:
            with closing(sqlite3.connect(f"{path.absolute().as_uri()}?mode=rw", uri=True)) as file:
                [verdict] = file.execute("PRAGMA quick_check(1)").fetchone()
            self._damage = None if verdict == "ok" else "some of its pages are damaged"
        except sqlite3.DatabaseError as error:
            if errors.is_damage(error):  # a full or busy disk passes, and other checks tell of it
                self._damage = str(error)
        finally:
            self._next_scan = started + (time.monotonic() - started) / _SCAN_SHARE
            self._scanning.release()

    def _write(self) -> None:
        probe = schema.new_id()
        row = {"id": probe, "owner": "", "created": 0, "scratch": True}
        with self._database.transaction(exclusive=True) as connection:
            connection.execute(
                schema.files.insert().values(**row, content=os.urandom(_PROBE_BYTES))
            )
            connection.execute(schema.files.delete().where(schema.files.c.id == probe))
