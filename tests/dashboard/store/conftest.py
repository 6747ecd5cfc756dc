from contextlib import closing

import pytest

from dashboard.settings import Settings
from dashboard.store import schema
from dashboard.store.database import Database
from tests.servers import Postgres


@pytest.fixture(scope="package")
def postgres():
    with Postgres() as running:
        yield running


@pytest.fixture(params=["sqlite", "postgres"])
def settings(request, tmp_path):
    """The settings of a store that does not exist yet."""
    if request.param == "sqlite":
        yield Settings(tmp_path)
        return
    settings = Settings(tmp_path, request.getfixturevalue("postgres").url)
    with closing(Database(settings)) as cleaner:
        cleaner.check()
        with cleaner.transaction() as connection:
            schema.metadata.drop_all(connection)
    yield settings


@pytest.fixture
def database(settings):
    with closing(Database(settings)) as opened:
        yield opened
