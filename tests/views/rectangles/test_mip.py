import sys

import gurobipy
import pytest

import layout_engine
from tests.views.rectangles.support import IMPOSSIBLE, dataset, drawable, solved


def exact(data, **options):
    return layout_engine.layout(data, solver="gurobi", **options).to_dict()


@pytest.mark.parametrize(
    "data",
    [
        dataset("a ab b"),
        dataset("a ab abc d"),
        dataset("ab bc ac"),
        {"A long name for a set": [*"uvwxyz"], "B": ["z", "Somebody else"]},
    ],
)
def test_search_reaches_the_proven_optimum(data):
    proven = exact(data)["statistics"]
    assert proven["gap"] == pytest.approx(0, abs=1e-5)
    assert solved(data, max_iterations=None)["statistics"]["cost"] == pytest.approx(proven["cost"])


def test_incumbents_are_recorded_with_bound_gap_and_nodes():
    trace = exact(dataset("a ab b bc c"))["statistics"]["trace"]
    assert trace[0]["cost"] > trace[-1]["cost"]
    assert all(step["nodes"] is not None for step in trace)
    assert all(step["bound"] <= trace[-1]["objective"] + 1e-6 for step in trace if step["bound"])
    assert trace[-1]["bound"] == pytest.approx(trace[-1]["objective"], rel=1e-5)


@pytest.mark.parametrize("warm_start", [True, False])
def test_chain_is_steady_and_each_frame_is_proven(warm_start):
    data = dataset("a ab b", "a ab b", "a ab b c")
    document = exact(data, alpha=0.9, warm_start=warm_start)
    assert document["frames"][1]["statistics"]["stability"]["element_position"] < 1e-3
    assert [f["statistics"]["gap"] for f in document["frames"]] == pytest.approx([0] * 3, abs=1e-4)
    assert document["statistics"]["bound"] is None


def test_start_from_the_search_is_no_worse_than_it():
    data = drawable(1, frames=2)
    alone = solved(data, max_iterations=300)["statistics"]
    refined = exact(data, from_search=True, max_iterations=300)["statistics"]
    assert {"search", "mip"} <= set(refined["seconds"])
    assert refined["objective"] <= alone["objective"] * 1.01


def test_frame_without_an_incumbent_is_drawn_with_a_notice():
    document = exact(dataset(IMPOSSIBLE), max_iterations=1)
    assert len(document["frames"][0]["parts"]) == 2
    assert "Gurobi found no layout" in document["notices"][0]


def test_papers_strategy_splits_when_the_mip_finds_nothing_in_time():
    frame = exact(dataset("a ab b bc c"), split="cluster", split_time=0)["frames"][0]
    assert len(frame["parts"]) > 1
    assert not frame["split"]["proven"]


@pytest.mark.parametrize(
    ("code", "words"),
    [
        (gurobipy.GRB.Error.SIZE_LIMIT_EXCEEDED, "too many for this Gurobi licence"),
        (gurobipy.GRB.Error.NO_LICENSE, "missing or has expired"),
    ],
)
def test_licence_trouble_points_to_the_default_solver(monkeypatch, code, words):
    def refuse(**_):
        raise gurobipy.GurobiError(code, "refused")

    monkeypatch.setattr(gurobipy, "Env", refuse)
    with pytest.raises(layout_engine.InputError, match=f"{words}.*default solver, search"):
        exact(dataset("a"))


def test_missing_package_points_to_the_default_solver(monkeypatch):
    monkeypatch.setitem(sys.modules, "gurobipy", None)
    with pytest.raises(
        layout_engine.InputError, match=r"pip install gurobipy.*default solver, search"
    ):
        exact(dataset("a"))
