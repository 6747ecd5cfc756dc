"""What the viewer fetches from the server."""

import pytest

from dashboard import runs
from dashboard.app import create_app
from dashboard.runs.service import Service
from dashboard.settings import Settings
from tests.draw.documents import loaded, minimal


@pytest.fixture(scope="module")
def fetch(tmp_path_factory):
    server = create_app(Service(Settings(home=tmp_path_factory.mktemp("home")))).server
    with server.test_request_context():
        stored = runs.add_layout(loaded(minimal()))
    return lambda what, run=stored: server.test_client().get(f"/viewer/{run}/{what}")


def test_changes_are_given_in_either_direction(fetch):
    sentences = [change["sentence"] for change in fetch("changes?before=1&after=0").json]
    assert sentences == ["Albania appeared", "Sweden left NATO"]


@pytest.mark.parametrize(
    "what", ["changes?before=2&after=0", "changes?after=x", "changes?before=0&after=-1"]
)
def test_timestamp_out_of_range_is_refused_with_the_range(fetch, what):
    answer = fetch(what)
    assert answer.status_code == 400
    assert "Use 0 to 1" in answer.json["error"]


def test_unknown_run_says_what_to_do(fetch):
    assert "Choose the dataset again" in fetch("frames?first=0", run="gone").json["error"]


def test_unreadable_overlays_are_ignored(fetch):
    assert fetch("frames?first=0&show=[").json == fetch("frames?first=0").json
