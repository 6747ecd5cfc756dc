"""A late run is one whose watch was started long ago. Nothing here is timed."""

import time

import pytest

import layout_engine
from layout_engine import api
from layout_engine.kernels import loading
from layout_engine.model.dataset import Dataset
from layout_engine.views.rectangles.packing import repacker
from layout_engine.views.rectangles.topology import sat
from layout_engine.views.watch import COMPILING, STILL_COMPILING, Watch
from tests.views.rectangles.support import IMPOSSIBLE, dataset, drawable, solved, zones_of

DENSE = zones_of("abcdefghijklmn", 1, 2)


@pytest.fixture
def late(monkeypatch):
    def watch(*arguments, started):
        return Watch(*arguments, started=time.perf_counter() - 60)

    monkeypatch.setattr(api, "Watch", watch)


@pytest.mark.parametrize(
    "options", [{}, {"split": "cluster"}, {"solver": "gurobi", "split": "random"}]
)
def test_a_late_run_is_split_without_sat_and_says_how_late_it_was(late, monkeypatch, options):
    monkeypatch.setattr(sat.Topology, "__init__", lambda *_: pytest.fail("SAT was asked"))
    data = dataset(DENSE, DENSE + " abc", DENSE.replace("ab ", ""))
    document = solved(data, time_limit=1, **options)
    drawn = Dataset.from_dict(document)
    assert [f.memberships() for f in drawn.frames] == [f.memberships() for f in data.frames]
    assert all(len(f["parts"]) < 40 and not f["split"]["proven"] for f in document["frames"])
    assert document["statistics"]["cut_short"]
    assert "after the time limit of 1 s" in document["notices"][-1]


def test_a_small_timestamp_is_drawn_whole_however_late(late):
    [frame] = solved(dataset(zones_of("abc", 1, 2, 3)), time_limit=1)["frames"]
    assert len(frame["parts"]) == 1


def test_stop_during_splitting_asks_sat_little_more(monkeypatch):
    solver = type(sat.new_solver())
    slices, solve = [], solver.solve
    monkeypatch.setattr(solver, "solve", lambda *a: slices.append(a) or solve(*a))
    monkeypatch.setattr(Watch, "overdue", Watch.expired)  # no grace
    document = solved(dataset(DENSE, DENSE + " abc"), stop=lambda: len(slices) >= 3)
    assert len(slices) == 3
    assert sum(len(part["groups"]) for part in document["frames"][0]["parts"]) == len(DENSE.split())


@pytest.mark.parametrize("data", [drawable(1, frames=3), dataset(IMPOSSIBLE)])
def test_a_draft_needs_no_kernels_and_is_the_result_if_stopped_while_they_compile(
    monkeypatch, data
):
    monkeypatch.setattr(loading, "is_loaded", lambda _: False)
    monkeypatch.setattr(loading, "begin", lambda _: False)
    monkeypatch.setattr(loading, "load", lambda _, keep_waiting: keep_waiting() and False)
    drafts = []

    def note(progress):
        if progress.draft:
            drafts.append((progress.message, progress.draft()))

    document = layout_engine.layout(data, progress=note).to_dict()
    message, draft = drafts[-1]
    assert message == COMPILING
    assert [f["parts"] for f in draft["frames"]] == [f["parts"] for f in document["frames"]]
    assert document["notices"] == [STILL_COMPILING]
    assert document["statistics"]["cut_short"]


@pytest.mark.filterwarnings("ignore:To fit")
@pytest.mark.parametrize(("hurry", "searches"), [({}, True), ({"time_limit": 60}, False)])
def test_under_a_time_limit_a_measure_starts_no_second_search(monkeypatch, hurry, searches):
    calls, reshaped = [], repacker.reshaped
    monkeypatch.setattr(repacker, "reshaped", lambda *given: calls.append(1) or reshaped(*given))
    layout_engine.layout("europe", timestamp=2025, width="70mm", **hurry)
    assert bool(calls) == searches
