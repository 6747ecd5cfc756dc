"""What the Timeline tab fetches from the server."""

import pytest

from dashboard import runs
from dashboard.app import create_app
from dashboard.runs.service import Service
from dashboard.settings import Settings
from layout_engine import layout, read
from layout_engine.export.browser.timeline import run_timeline_data


@pytest.fixture(scope="module")
def fetch(tmp_path_factory):
    server = create_app(Service(Settings(home=tmp_path_factory.mktemp("home")))).server
    with server.test_request_context():
        stored = runs.add_layout(layout("europe", view="timeline", max_rows=5).to_dict())
    return lambda query="", run=stored: server.test_client().get(f"/timeline/{run}{query}").json


def test_tab_has_the_rows_of_its_run_unless_it_asks_for_others(fetch):
    assert len(fetch()["charts"]["groups"]["rows"]) == 5
    assert len(fetch("?max_rows=9")["charts"]["groups"]["rows"]) == 9


@pytest.mark.parametrize("most", ["0", "many", "-3", "9" * 5000], ids=len)
def test_bad_number_of_rows_is_refused_with_the_range(fetch, most):
    assert "from 1 to 1000" in fetch(f"?max_rows={most}")["error"]


def test_unknown_run_says_what_to_do(fetch):
    assert "Choose a dataset" in fetch(run="gone")["error"]


def test_tab_keeps_the_users_choices_but_shows_what_fitting_leaves_out():
    data = read("europe")
    fitted = run_timeline_data(data, {"fit": True, "max_groups": 2})
    assert fitted["charts"] == run_timeline_data(data, {})["charts"]
    chosen = run_timeline_data(
        data, {"merge": {"West": ["EU", "NATO"]}, "max_sets": 2, "since": 2020}
    )
    assert chosen["timestamps"] == ["2020", "2025"]
    assert chosen["history"]["timestamps"] == list(data.timestamps)
    assert set(chosen["history"]["sets"]) == {"Council of Europe", "West"}
