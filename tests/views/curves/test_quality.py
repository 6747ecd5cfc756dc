"""The pictures, as the independent checker judges them."""

import importlib

import pytest

import layout_engine
from benchmarks.curves import figures, sampled_descriptions, three_set_descriptions, venn
from layout_engine.model.dataset import Dataset
from tests.views.curves.support import VIEWS, drawn

pytestmark = pytest.mark.parametrize("view", VIEWS)


@pytest.fixture
def checker(shared, monkeypatch):
    monkeypatch.syspath_prepend(shared / "tools")
    return importlib.import_module("check_curves")


@pytest.mark.parametrize("number", [1, 2, 3, 4])
def test_zoo_examples_are_whole_and_have_no_tiny_zone(shared, checker, view, number):
    path = shared / "data" / "speuler" / f"zoo{number}.csv"
    document = layout_engine.layout(path, view=view).to_dict()
    found = checker.figures(document, checker.read_matrix(path))
    assert found.pop("smallest_zone") >= 0.005
    assert found == {"misplaced": 0, "empty_zones": 0, "split_zones": 0, "split_sets": 0}


@pytest.mark.parametrize("description", ["ab bc ac", "a b c abc", " ".join(venn(5))])
def test_benchmark_counts_as_the_checker_does(checker, view, description):
    document = drawn(description, view)
    truth = Dataset.from_dict(document).frames[0].memberships()
    counts, smallest = checker.judge(document["frames"][0], truth)
    assert list(figures(document).values()) == pytest.approx([*counts.values(), smallest])


def test_three_set_and_venn_diagrams_have_nothing_split(view):
    # Renaming the sets turns most descriptions into each other, so one of each shape is drawn.
    shapes = {tuple(map(len, each.split())): each for each in three_set_descriptions()}
    for description in [*shapes.values(), " ".join(venn(4)), " ".join(venn(5))]:
        found = figures(drawn(description, view))
        assert found["Misplaced"] == found["Split zones"] == found["Split sets"] == 0, description
        assert view == "curves" or found["Empty zones"] == 0


def test_random_descriptions_keep_their_sets_whole(view):
    for description in sampled_descriptions(3):
        found = figures(drawn(description, view))
        assert found["Misplaced"] == found["Split zones"] == found["Split sets"] == 0, description
