"""What a page may ask about a run's data, and what it is told if it asks amiss."""

import json
from xml.etree import ElementTree

import pytest

from dashboard import runs
from dashboard.app import create_app
from dashboard.export.wish import Wish, export_of
from dashboard.runs.service import Service
from dashboard.settings import Settings
from layout_engine import layout
from layout_engine.export.render import render
from tests.views.timeline.support import dataset

EU = [{"all": [{"within": ["EU"], "at": "1990"}]}]


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    return create_app(Service(Settings(home=tmp_path_factory.mktemp("home")))).server


def stored(server, data):
    with server.test_request_context():
        return runs.add_layout(layout(data, view="timeline").to_dict())


@pytest.fixture(scope="module")
def europe(server):
    return stored(server, "europe")


def test_search_ignores_case_and_accents_and_puts_whole_names_first(server):
    run = stored(server, dataset({"": dict.fromkeys(("Asøren", "Sørensen", "Søren"), "A")}))
    asked = {"text": "SOREN", "most": 5}
    found = server.test_client().post(f"/insights/{run}/elements/search", json=asked).json
    assert found["answer"] == {"names": ["Søren", "Sørensen", "Asøren"], "total": 3}


@pytest.mark.parametrize(
    ("route", "sent", "said"),
    [
        ("elements/places", {"query": EU, "at": "1991"}, "no timestamp '1991'"),
        ("elements/places", {"query": [{"all": [{"within": ["eu"]}]}], "at": "1990"}, "'EU'"),
        ("elements/places", {"query": [{"all": []}], "at": "1990"}, "not understood"),
        ("elements/search", {"text": 7}, "not understood"),
        ("elements/table", {"query": EU, "text": "", "timestamps": []}, "not understood"),
        (
            "elements/shares",
            {"query": EU, "of": "sets", "rows": [{"sets": ["Mars"]}], "timestamps": ["1990"]},
            "not that of this data",
        ),
        ("charts", [], "not understood"),
    ],
)
def test_bad_question_is_refused_in_words(server, europe, route, sent, said):
    assert said in server.test_client().post(f"/insights/{europe}/{route}", json=sent).json["error"]


def test_selection_of_nobody_gets_a_line_and_no_charts(server, europe):
    nobody = {"query": [{"all": [{"within": ["EU"], "without": ["EU"]}]}]}
    answer = server.test_client().post(f"/insights/{europe}/charts", json=nobody).json["answer"]
    assert answer["charts"] == [] and "Nobody is selected" in answer["lacks"][0]


def test_exports_tell_a_pin_from_a_selection_as_the_screen_does(server, europe):
    def svg(**wish):
        sent = {"run": europe, "extension": "svg", "highlight": ["element:Sweden"], **wish}
        with server.test_request_context():
            export = export_of(Wish.of(sent))
        picture = ElementTree.fromstring(render(export.document, "svg", export.options))
        return " ".join(text.text for text in picture.findall(".//{*}text"))

    assert "The line follows Sweden" in svg() and "highlighted" not in svg()
    both = svg(selection=json.dumps(EU))
    assert "follows Sweden" in both and "the 12 highlighted" in both
    assert "highlighted" not in svg(chart="turnover")
    assert "Only the 12 countries" in svg(chart="turnover", selection=json.dumps(EU))
