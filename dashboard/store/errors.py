"""What can go wrong with the store, told apart by the databases' own error codes."""

from __future__ import annotations

import sqlite3

import sqlalchemy as sa

from layout_engine import InputError, RectEulerError

FULL = "The server's disk is full, so nothing new can be kept. Finished layouts still open."
_READ_ONLY = "The server's store cannot be written, so nothing new can be kept."
_PRIMARY_CODE = 0xFF  # the part of an extended result code of SQLite that gives its kind
_FULL_CODES = (sqlite3.SQLITE_FULL, "53100")  # SQLite's result codes, PostgreSQL's SQLSTATEs
_READ_ONLY_CODES = (sqlite3.SQLITE_READONLY, "25006")
_DAMAGE_CODES = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, "XX001", "XX002", "42P01")
_UNTRANSLATABLE = "22P05"


class StoreError(RectEulerError):
    """The store cannot be used."""


class StoreDownError(StoreError):
    """The store does not answer. It may come back."""


class StoreFullError(StoreDownError):
    """The store can be read, but not written, until somebody makes room."""


class QueueFullError(RectEulerError):
    """So much work waits that no more is taken."""


class QuotaError(InputError):
    """The visitor keeps as much as one visitor may."""


def damaged(path: str | None, cause: object) -> StoreError:
    """`path` is that of a SQLite file."""
    if path is None:
        return StoreError(f"The store is damaged: {cause}. Restore it from a backup.")
    return StoreError(
        f"The store {path} cannot be used: {cause}. "
        "Move that file away to start afresh, or restore a backup."
    )


def wrong_encoding() -> StoreError:
    return StoreError(
        "The database's encoding cannot hold every name. "
        "Create one with “createdb --encoding=UTF8 --template=template0”, and set DATABASE_URL."
    )


def is_damage(cause: object) -> bool:
    return _code(cause) in _DAMAGE_CODES or str(cause).startswith("no such table")


def _code(cause: object) -> object:
    return getattr(cause, "sqlstate", None) or getattr(cause, "sqlite_errorcode", 0) & _PRIMARY_CODE


def translated(error: sa.exc.SQLAlchemyError, path: str | None) -> StoreError | None:
    """The error for users, or None if it is a fault of our own SQL."""
    cause = getattr(error, "orig", error)
    code = _code(cause)
    if code in _FULL_CODES:
        return StoreFullError(FULL)
    if code in _READ_ONLY_CODES:
        return StoreFullError(_READ_ONLY)
    if is_damage(cause):
        return damaged(path, str(cause).partition("\n")[0])
    if code == _UNTRANSLATABLE:
        return wrong_encoding()
    if isinstance(error, sa.exc.OperationalError | sa.exc.InterfaceError | sa.exc.TimeoutError):
        detail = f" ({cause})" if path else ""  # PostgreSQL's names host and user
        return StoreDownError(f"The database does not answer{detail}.")
    return None
