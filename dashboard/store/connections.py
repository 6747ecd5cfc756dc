"""From the settings to a pool of connections, to SQLite or PostgreSQL."""

from __future__ import annotations

import sqlite3
from functools import partial
from pathlib import Path

import psutil
import sqlalchemy as sa

from dashboard.settings import MEGABYTE, Settings, missing_extra
from layout_engine import InputError

_BUSY_SECONDS = 30  # how long SQLite waits for another writer
_KEPT_JOURNAL_BYTES = 16 * MEGABYTE  # or it stays as large as the largest upload
_POOL_SECONDS = 10  # how long a thread waits for a connection
_POSTGRESQL = {
    "connect_timeout": 3,  # seconds
    "tcp_user_timeout": 10_000,  # milliseconds for which a packet may go unacknowledged
    "client_encoding": "utf8",  # or a database in SQL_ASCII would answer in bytes
    "prepare_threshold": None,  # behind PgBouncer, the next transaction is in another session
}
_NETWORK_FILE_SYSTEMS = (
    *("nfs", "cifs", "smb", "afs", "afpfs", "webdav", "9p", "ceph", "lustre", "gpfs", "beegfs"),
    *("fuse.sshfs", "fuse.glusterfs", "fuse.ceph"),
)


def pool(settings: Settings) -> sa.Engine:
    """No transaction begins inside another, so a small pool makes threads wait, not deadlock."""
    url = _url(settings)
    if url.get_backend_name() == "sqlite":
        engine = sa.create_engine(url, connect_args={"timeout": _BUSY_SECONDS}, max_overflow=-1)
        # In WAL mode readers never wait for the writer, but all must share one machine's memory.
        journal = "DELETE" if _is_on_network(Path(str(url.database))) else "WAL"
        sa.event.listen(engine, "connect", partial(_configure_sqlite, journal))
        return engine
    try:
        return sa.create_engine(
            url,
            pool_pre_ping=True,
            pool_size=settings.database_connections,
            max_overflow=0,
            pool_timeout=_POOL_SECONDS,
            connect_args={**_POSTGRESQL, **url.query},
        )
    except ImportError:
        raise missing_extra("DATABASE_URL") from None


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


def _is_on_network(path: Path) -> bool:
    path = path.resolve()  # on Windows, a mapped drive becomes \\host\share
    if path.drive.startswith("\\\\"):
        return True
    mounts = [m for m in psutil.disk_partitions(all=True) if path.is_relative_to(m.mountpoint)]
    nearest = max(reversed(mounts), key=lambda mount: len(mount.mountpoint), default=None)
    return nearest is not None and nearest.fstype.lower().startswith(_NETWORK_FILE_SYSTEMS)


def _configure_sqlite(journal: str, connection: sqlite3.Connection, _record: object) -> None:
    connection.execute(f"PRAGMA journal_mode = {journal}")
    connection.execute("PRAGMA foreign_keys = ON")
    # Some builds overwrite what is deleted. That goes through the journal, so it needs free space.
    connection.execute("PRAGMA secure_delete = FAST")
    connection.execute(f"PRAGMA journal_size_limit = {_KEPT_JOURNAL_BYTES}")
