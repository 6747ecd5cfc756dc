"""An app in this process, with real engines for its tasks, which the tests here share."""

from contextlib import closing

import pytest

from dashboard.app import create_app
from dashboard.runs.service import Service
from dashboard.settings import Settings


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    settings = Settings(tmp_path_factory.mktemp("service"), silence_seconds=1.5, job_memory_mb=700)
    with closing(Service(settings)) as running:
        yield running


@pytest.fixture(scope="session")
def flask(service):
    return create_app(service).server


@pytest.fixture
def client(flask):
    """A new visitor."""
    visitor = flask.test_client()
    visitor.get("/")
    return visitor
