"""Databases that are set up otherwise than ours."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from types import SimpleNamespace

import psutil
import psycopg
import pytest
import sqlalchemy as sa

from dashboard.settings import Settings
from dashboard.store import queue, runs, uploads
from dashboard.store.database import Database
from dashboard.store.errors import StoreError
from layout_engine import read
from tests.servers import PgBouncer

NAME = "東京 Ελλάδα"


def created(postgres, name, encoding="UTF8"):
    with psycopg.connect(postgres.url, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} ENCODING '{encoding}' TEMPLATE template0")
    return f"{postgres.url.rpartition('/')[0]}/{name}"


def traffic(database, visitors=12):
    """More threads than connections, each with statements that repeat."""

    def visit(number):
        for turn in range(4):
            runs.submit(database, runs.Order(str(number), "europe", {}, f"{number} {turn}"), 100)
            run = queue.claim(database, None)
            queue.write(database, run, b"layout", state="done")
            assert runs.result(database, run.id) == b"layout"

    with ThreadPoolExecutor(visitors) as pool:
        list(pool.map(visit, range(visitors)))


def test_database_in_sql_ascii_keeps_any_name(postgres, tmp_path):
    url = created(postgres, "ascii", "SQL_ASCII")
    with closing(Database(Settings(tmp_path, url))) as database:
        dataset = uploads.add_dataset(database, "ann", replace(read({NAME: ["x"]}), name=NAME))
        run_id = runs.submit(database, runs.Order("ann", dataset, {"sets": [NAME]}, "key"), 10)
        assert uploads.listed(database, "ann")[0].name == NAME
        assert runs.get(database, run_id).options == {"sets": [NAME]}


def test_database_in_latin_1_is_refused_with_the_reason(postgres, tmp_path):
    database = Database(Settings(tmp_path, created(postgres, "latin", "LATIN1")))
    with closing(database), pytest.raises(StoreError, match=r"encoding.*UTF8"):
        database.check()


def test_store_works_through_pgbouncer_in_transaction_mode(postgres, tmp_path):
    created(postgres, "pooled")
    with (
        PgBouncer(postgres, "pooled") as bouncer,
        closing(Database(Settings(tmp_path, bouncer.url))) as database,
    ):
        traffic(database)


def test_threads_share_no_more_connections_than_are_allowed(postgres, tmp_path):
    url = created(postgres, "small")
    with psycopg.connect(postgres.url, autocommit=True) as connection:
        connection.execute("CREATE ROLE modest LOGIN CONNECTION LIMIT 2")
        connection.execute("ALTER DATABASE small OWNER TO modest")
    settings = Settings(tmp_path, url.replace("test@", "modest@"), database_connections=2)
    with closing(Database(settings)) as database:
        traffic(database)


@pytest.mark.parametrize(("kind", "journal"), [("ext4", "wal"), ("nfs4", "delete")])
def test_sqlite_on_a_network_does_without_shared_memory(tmp_path, monkeypatch, kind, journal):
    mounts = [("/", "ext4"), (str(tmp_path.resolve()), kind)]
    found = [SimpleNamespace(mountpoint=place, fstype=fstype) for place, fstype in mounts]
    with closing(Database(Settings(tmp_path))) as earlier:
        earlier.check()
    monkeypatch.setattr(psutil, "disk_partitions", lambda all: found)
    with closing(Database(Settings(tmp_path))) as database:
        database.check()
        traffic(database, 3)
        with database.transaction() as connection:
            assert connection.scalar(sa.text("PRAGMA journal_mode")) == journal
