import random
import stat
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
import sqlalchemy as sa

from dashboard.settings import Settings
from dashboard.store import runs, schema, uploads
from dashboard.store.database import Database, StoreDownError, StoreError
from dashboard.store.packing import unpack
from layout_engine import InputError
from tests.servers import ROOT, environment, free_port


def test_processes_that_start_together_make_one_store(settings):
    def identity(_):
        with closing(Database(settings)) as database:
            return database.identity()

    with ThreadPoolExecutor(6) as pool:
        assert len(set(pool.map(identity, range(6)))) == 1


def test_newer_schema_is_refused_and_left_alone(settings, database):
    with database.transaction() as connection:
        connection.execute(schema.version.update().values(version=schema.VERSION + 1))
    with closing(Database(settings)) as later, pytest.raises(StoreError, match="Upgrade"):
        uploads.add_file(later, "ann", b"x")
    with database.transaction() as connection:
        assert connection.scalar(sa.select(schema.version.c.version)) == schema.VERSION + 1
        assert connection.execute(sa.select(schema.files)).all() == []
        connection.execute(schema.version.update().values(version=schema.VERSION))


def test_damaged_file_is_named(tmp_path):
    settings = Settings(tmp_path)
    (settings.folder("store") / "store.sqlite").write_text("no database " * 100)
    with pytest.raises(StoreError, match=r"store\.sqlite cannot be used.*Move that file"):
        Database(settings).check()


def test_store_is_private_to_its_user(tmp_path):
    Database(Settings(tmp_path)).check()
    assert stat.S_IMODE((tmp_path / "store").stat().st_mode) == 0o700


def test_both_spellings_reach_the_same_postgresql(postgres, tmp_path):
    short = Database(Settings(tmp_path, postgres.url))
    long = Database(Settings(tmp_path, postgres.url.replace("postgres://", "postgresql://")))
    with closing(short), closing(long):
        assert short.identity() == long.identity()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("url", ["mysql://ann:secret@127.0.0.1/db", "secret", "sqlite://"])
def test_bad_address_is_refused_without_its_password(url, tmp_path):
    with pytest.raises(InputError, match="DATABASE_URL") as raised:
        Database(Settings(tmp_path, url))
    assert "secret" not in str(raised.value)


def test_outage_does_not_tell_visitors_the_address(tmp_path):
    database = Database(Settings(tmp_path, f"postgres://ann@127.0.0.1:{free_port()}/db"))
    with pytest.raises(StoreDownError, match=r"^The database does not answer\.$"):
        database.check()


def test_killing_a_writer_leaves_every_finished_run_whole(settings, database):
    delays, reported = random.Random(0), set()
    variables = environment(settings.home, DATABASE_URL=settings.database_url or "")
    command = [sys.executable, "-m", "tests.dashboard.store.writer"]
    for _ in range(2):
        with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=ROOT, env=variables) as writer:
            first = writer.stdout.readline()
            time.sleep(delays.uniform(0, 0.1))
            writer.kill()
            reported |= set((first + writer.stdout.read()).decode().split())
    with database.transaction() as connection:
        found = [runs.Run(*row) for row in connection.execute(runs.SELECT_RUNS)]
    assert len(reported) >= 2
    assert reported <= {run.id for run in found if run.state == "done"}
    for run in found:
        content = runs.result(database, run.id)
        assert (unpack(content)["revision"] if content else 0) == run.revision
        assert (run.state == "done") == (run.revision == 3)
