"""What the Statistics tab and the About panel say of layouts that do not show every name."""

from dataclasses import replace

import pytest
from dash.development.base_component import Component

from dashboard import runs
from dashboard.panels import about
from dashboard.review import listing
from dashboard.statistics import groups, tab
from dashboard.widgets.notes import note
from layout_engine import Dataset, layout, read
from layout_engine.model.dataset import Frame, Group

CLUBS = read({"A": ["a1", "a2", "a3", "ab"], "B": ["b1", "b2", "ab"], "C": ["c"]})
COUNTS = (Group(frozenset("A"), (), 10**9), Group(frozenset("AB"), (), 7))
COUNTED = Dataset(("A", "B"), (Frame("2020", COUNTS, (), 5),))


def words(tree):
    if isinstance(tree, Component):
        return words(getattr(tree, "children", None))
    return " ".join(filter(None, map(words, tree))) if isinstance(tree, list) else str(tree or "")


@pytest.fixture
def told(monkeypatch):
    def tell(data, **options):
        document = layout(data, max_iterations=200, **options).to_dict()
        monkeypatch.setattr(runs, "document", lambda _id: document)
        scope = {"run": "id", "revision": 1, "timestamp": document["frames"][0]["timestamp"]}
        table, _ = groups.page_of("id", scope, "", "Exclusive count", 1, None)
        cards = [*tab.view_cards("id", scope), tab.sizes("id", scope, None), table]
        return words([*cards, *about.describe(document, None)])

    return tell


def test_fitted_run_says_what_is_left_out_and_still_counts_it(told):
    text = told(CLUBS, max_sets=2, max_groups=2)
    assert "2 of 3 sets; 1 smaller group with 1 element" in text
    assert "A B not drawn 1 1 ab" in text
    assert "A 3 4 a1, a2, a3" in text
    assert "In none of these sets 1" in text
    assert "7 elements in 3 sets." in text


@pytest.mark.parametrize("view", ["rectangles", "timeline"])
def test_counts_are_listed_without_members(told, view):
    text = told(COUNTED, view=view)
    assert "Sets Exclusive Inclusive A 1,000,000,000 1,000,000,007 A B 7 7 In no set 5" in text
    assert "1,000,000,012 elements in 2 sets." in text


def test_zone_of_an_omitted_group_is_not_unwanted():
    data = read(
        {"A": ["a", "a2", "abc", "abc2", "ab"], "B": ["abc", "abc2", "ab"], "C": ["abc", "abc2"]}
    )
    [frame] = layout(data, max_groups=2, max_iterations=200).to_dict()["frames"]
    assert [group["sets"] for group in frame["omitted"]] == [["A", "B"]]
    assert frame["statistics"]["zones"]["unwanted"]["pieces"] == 0


def test_details_of_a_notice_are_folded_away(told):
    notice = "It is rough. Run it again. Details: the MIP timed out."
    gist, details = note(notice).children
    assert (gist, type(details).__name__) == ("It is rough. Run it again.", "Details")
    assert "Run it again. Details The MIP timed out." in told(replace(CLUBS, notices=(notice,)))


@pytest.mark.parametrize("view", ["rectangles", "curves", "polygons"])
def test_a_run_has_one_time_here_and_in_the_runs_tab(monkeypatch, view):
    document = layout(CLUBS, view=view, max_iterations=200).to_dict()
    document["statistics"]["total_seconds"] = 12.34
    monkeypatch.setattr(runs, "document", lambda _id: document)
    scope = {"run": view, "revision": 1, "timestamp": ""}
    in_runs = listing.written(view, "Time", listing._measured(view, 1)["Time"])
    assert f"Time {in_runs}" in words(tab.view_cards(view, scope))


def test_names_of_large_data_are_searched_but_not_sent(told, monkeypatch):
    monkeypatch.setattr(groups, "MOST_NAMED", 3)
    assert "a1" not in told(CLUBS)
    found, _ = groups.page_of("id", {"timestamp": ""}, "B2", "Exclusive count", 1, None)
    assert words(found).endswith("Inclusive B 2 3")
