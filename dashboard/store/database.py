"""Transactions, and the schema's creation and upgrade."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import contextmanager

import sqlalchemy as sa

from dashboard.settings import Settings
from dashboard.store import connections, errors, schema
from dashboard.store.errors import StoreDownError, StoreError

__all__ = ["Database", "StoreDownError", "StoreError"]

_LOCK = 0x52454354  # names our advisory lock in PostgreSQL
_ENCODINGS = ("UTF8", "SQL_ASCII")  # the second keeps whatever bytes it is given
_log = logging.getLogger(__name__)


class Database:
    """One store. It connects on first use, so that a server can start before its database."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self._engine = connections.pool(settings)
        self.path = self._engine.url.database if self._engine.dialect.name == "sqlite" else None
        self._checked = False
        self._failing = False

    def check(self) -> None:
        """Raise StoreError unless the store answers, and has a schema that we know."""
        with self.transaction() as connection:
            _known_version(connection)

    @contextmanager
    def transaction(self, *, exclusive: bool = False) -> Iterator[sa.Connection]:
        """All or nothing. Exclusive transactions take turns, so that they can read, then write."""
        try:
            if not self._checked:
                self._prepare()
            with self._begin(exclusive) as connection:
                yield connection
        except sa.exc.SQLAlchemyError as error:
            if (translated := errors.translated(error, self.path)) is None:
                raise
            if not self._failing:
                _log.warning("The store has failed: %s", getattr(error, "orig", error))
            self._failing = True
            raise translated from error
        self._failing = False

    def identity(self) -> str:
        """Tells this store from others, by whatever address it is reached."""
        with self.transaction() as connection:
            return connection.execute(sa.select(schema.version.c.store)).scalar_one()

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def _begin(self, exclusive: bool) -> Iterator[sa.Connection]:
        with self._engine.begin() as connection:
            if exclusive and self.path:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            elif exclusive:  # the lock ends with the transaction, so PgBouncer can pool it
                connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_LOCK)))
            yield connection

    def _prepare(self) -> None:
        try:
            with self._begin(exclusive=True) as connection:
                if not sa.inspect(connection).has_table(schema.version.name):
                    self._create(connection)
                schema.upgrade(connection, _known_version(connection))
        except sa.exc.ProgrammingError as error:  # such as a user who may not create tables
            reason = str(error.orig).partition("\n")[0]
            raise StoreError(f"The store cannot be used: {reason}. Check DATABASE_URL.") from error
        self._checked = True

    def _create(self, connection: sa.Connection) -> None:
        if not self.path and connection.scalar(sa.text("SHOW server_encoding")) not in _ENCODINGS:
            raise errors.wrong_encoding()
        schema.metadata.create_all(connection)
        row = {"version": schema.VERSION, "store": schema.new_id()}
        connection.execute(schema.version.insert().values(row))


def _known_version(connection: sa.Connection) -> int:
    found = connection.scalar(sa.select(schema.version.c.version))
    if found is None:
        raise errors.damaged(None, "it does not say which version it has")
    if found > schema.VERSION:
        raise StoreError(
            f"The store has schema version {found}, but this RectEuler knows only version "
            f"{schema.VERSION}. Upgrade temporal-recteuler, or choose another RECTEULER_HOME or "
            "DATABASE_URL. The store is unchanged."
        )
    return found
