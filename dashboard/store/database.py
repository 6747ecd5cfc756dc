"""Connections, transactions and the check of the schema's version."""

from __future__ import annotations

import logging
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

import sqlalchemy as sa

from dashboard.settings import Settings, missing_extra
from dashboard.store import schema
from layout_engine.model.errors import InputError, RectEulerError

_BUSY_SECONDS = 30  # how long SQLite waits for another writer
_CONNECT_SECONDS = 3
_LOST_MILLISECONDS = 10_000  # how long PostgreSQL may leave a packet unacknowledged
_LOCK = 0x52454354  # names our advisory lock in PostgreSQL
_log = logging.getLogger(__name__)


class StoreError(RectEulerError):
    """The store cannot be used."""


class StoreDownError(StoreError):
    """The store does not answer. It may come back."""


class Database:
    """One store. It connects on first use, so that a server can start before its database."""

    def __init__(self, settings: Settings) -> None:
        self._engine = _engine(_url(settings))
        self._sqlite = self._engine.dialect.name == "sqlite"
        self._checked = False
        self._down = False

    def check(self) -> None:
        """Raise StoreError unless the store answers, and has a schema that we know."""
        with self.transaction() as connection:
            _check_version(connection)

    @contextmanager
    def transaction(self, *, exclusive: bool = False) -> Iterator[sa.Connection]:
        """All or nothing. Exclusive transactions take turns, so that they can read, then write."""
        try:
            if not self._checked:
                self._prepare()
            with self._begin(exclusive) as connection:
                yield connection
        except (sa.exc.OperationalError, sa.exc.InterfaceError, sa.exc.TimeoutError) as error:
            cause = getattr(error, "orig", error)
            if not self._down:
                _log.warning("The database does not answer: %s", cause)
            self._down = True
            detail = f" ({cause})" if self._sqlite else ""  # PostgreSQL's names host and user
            raise StoreDownError(f"The database does not answer{detail}.") from error
        self._down = False

    def identity(self) -> str:
        """Tells this store from others, by whatever address it is reached."""
        with self.transaction() as connection:
            return connection.execute(sa.select(schema.version.c.store)).scalar_one()

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def _begin(self, exclusive: bool) -> Iterator[sa.Connection]:
        with self._engine.begin() as connection:
            if exclusive and self._sqlite:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            elif exclusive:
                connection.execute(sa.select(sa.func.pg_advisory_xact_lock(_LOCK)))
            yield connection

    def _prepare(self) -> None:
        try:
            with self._begin(exclusive=True) as connection:
                if not sa.inspect(connection).has_table(schema.version.name):
                    schema.metadata.create_all(connection)
                    row = {"version": schema.VERSION, "store": schema.new_id()}
                    connection.execute(schema.version.insert().values(row))
                _check_version(connection)
        except sa.exc.OperationalError:
            raise
        except sa.exc.DatabaseError as error:
            place = f"{self._engine.url.database} " if self._sqlite else ""
            remedy = "Move that file away to start afresh." if place else "Check DATABASE_URL."
            raise StoreError(f"The store {place}cannot be used: {error.orig}. {remedy}") from error
        self._checked = True


def _check_version(connection: sa.Connection) -> None:
    found = connection.execute(sa.select(schema.version.c.version)).scalar_one()
    if found > schema.VERSION:
        raise StoreError(
            f"The store has schema version {found}, but this RectEuler knows only version "
            f"{schema.VERSION}. Upgrade temporal-recteuler, or choose another RECTEULER_HOME or "
            "DATABASE_URL. The store is unchanged."
        )


def _url(settings: Settings) -> sa.URL:
    if settings.database_url is None:
        return sa.URL.create("sqlite", database=str(settings.folder("store") / "store.sqlite"))
    try:
        url = sa.make_url(settings.database_url)
    except (sa.exc.ArgumentError, ValueError):
        url = None
    if url is not None and url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url is not None and url.get_backend_name() == "sqlite" and url.database:
        return url
    # The value is not quoted, since it may hold a password.
    raise InputError(
        "DATABASE_URL is not the address of a PostgreSQL database. Write it as "
        "postgresql://USER:PASSWORD@HOST:PORT/NAME, or unset it to use SQLite."
    )


def _engine(url: sa.URL) -> sa.Engine:
    if url.get_backend_name() == "sqlite":
        engine = sa.create_engine(url, connect_args={"timeout": _BUSY_SECONDS})
        sa.event.listen(engine, "connect", _configure_sqlite)
        return engine
    patience = {"connect_timeout": _CONNECT_SECONDS, "tcp_user_timeout": _LOST_MILLISECONDS}
    try:
        return sa.create_engine(url, pool_pre_ping=True, connect_args={**patience, **url.query})
    except ImportError:
        raise missing_extra("DATABASE_URL") from None


def _configure_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    connection.execute("PRAGMA journal_mode = WAL")  # readers never wait for the writer
    connection.execute("PRAGMA foreign_keys = ON")
