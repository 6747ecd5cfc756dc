import json
import math
import random
from itertools import combinations

import pytest
import shapely

import layout_engine
from benchmarks.curves import figures, venn
from layout_engine.model.errors import TooLargeError
from layout_engine.views.curves import regions
from layout_engine.views.curves.drawing.legend import remark
from layout_engine.views.pace import Pace
from tests.views.curves.support import (
    VIEWS,
    assert_labels_are_unmistakable,
    broken,
    drawn,
    first_frame,
    series,
)

each_view = pytest.mark.parametrize("view", VIEWS)


def without_timings(document):
    frames = [{**frame, "statistics": None} for frame in document["frames"]]
    return json.dumps({**document, "frames": frames, "statistics": None})


@each_view
def test_animals_need_no_remedy_and_are_all_named(view):
    frame = first_frame("animals", view)
    assert broken(frame) <= {"no_triple_points"}
    assert frame["remedies"] == []
    assert sum(frame["names_shown"]) == len(frame["points"]) == 33


def test_skipped_rank_gets_a_helper_zone_on_rings():
    frame = first_frame("a b abc", "curves")
    assert frame["helper_zones"] == [["a", "b"]]
    assert frame["remedies"] == ["Added 1 empty helper zone: a ∩ b."]
    assert "no_concurrency" not in broken(frame)


def test_dual_view_lets_curves_run_together_instead():
    frame = first_frame("a b abc", "dual")
    assert frame["helper_zones"] == []
    assert frame["remedies"][0].startswith("Run together: ")


@each_view
def test_equal_sets_share_one_curve(view):
    frame = first_frame("ab abc", view)
    assert frame["curves"]["a"] == frame["curves"]["b"]
    assert frame["remedies"] == ["Run together: a with b."]


@each_view
def test_subsets_are_nested_and_disjoint_sets_apart(view):
    curves = first_frame("a ab abc d de f g h", view)["curves"]
    shape = {name: regions.region(rings) for name, rings in curves.items()}
    assert all(shape[a].contains_properly(shape[b]) for a, b in ("ab", "bc", "de"))
    assert all(shape[a].distance(shape[b]) > 5 for a, b in combinations("adfgh", 2))


@each_view
def test_lone_set_is_round(view):
    shape = regions.region(first_frame("a", view)["curves"]["a"])
    assert 4 * math.pi * shape.area / shape.length**2 > 0.99


def test_set_that_fits_no_dual_found_is_drawn_as_several_labelled_curves(monkeypatch):
    monkeypatch.setattr(Pace, "hurried", lambda _: True)
    zones = " ".join(random.Random(0).sample(venn(8), 130))
    document = layout_engine.layout(f"∅ {zones}", view="dual").to_dict()
    frame, found = document["frames"][0], figures(document)
    assert found["Split sets"] > 0
    assert found["Misplaced"] == found["Empty zones"] == 0
    assert "one_curve_per_set" in broken(frame)
    assert remark(frame).startswith("Drawn as several curves: ")
    assert_labels_are_unmistakable(frame)
    assert document["statistics"]["cut_short"]


@each_view
def test_thousands_of_elements_all_have_a_point(view):
    data = {"A": [f"e{i}" for i in range(4000)], "B": [f"e{i}" for i in range(3000, 5000)]}
    document = layout_engine.layout(data, view=view).to_dict()
    assert len(document["frames"][0]["points"]) == 5000
    assert figures(document)["Misplaced"] == 0
    assert all(10 < shown < 60 for shown in document["frames"][0]["names_shown"])


@each_view
def test_empty_sets_and_empty_frames_have_no_curve(view):
    data = series({"x": "a", "y": ""}, {"x": "", "y": ""}, {"x": "b", "y": "ab"})
    frames = layout_engine.layout(data, view=view).to_dict()["frames"]
    assert [sorted(frame["curves"]) for frame in frames] == [["a"], [], ["a", "b"]]
    assert [sorted(frame["points"]) for frame in frames] == [["x"], [], ["x", "y"]]


@each_view
def test_frames_stay_alike(view):
    first = {zone: zone for zone in ("a", "b", "c", "d", "ab", "bc", "cd", "ad")}
    data = series(first, first, first | {"new": "b"}, first | {"new": "abc"})
    shares = []
    for seed in range(3):
        frames = layout_engine.layout(data, view=view, seed=seed).to_dict()["frames"]
        assert frames[1]["curves"] == frames[0]["curves"]
        x0, _, x1, _ = shapely.multipoints(list(frames[0]["points"].values())).bounds
        moves = [[math.dist(f["points"][e], frames[0]["points"][e]) for e in first] for f in frames]
        shares.append([sum(each) / len(first) / (x1 - x0) for each in moves])
    names_only, new_zone = list(zip(*shares, strict=True))[2:]
    assert max(names_only) < 0.1
    assert sorted(new_zone)[1] < 0.2  # over 0.5 without the warm start


def test_drafts_hold_the_frames_so_far():
    drafts = []

    def keep(progress):
        if progress.draft:
            drafts.append(len(progress.draft()["frames"]))

    layout_engine.layout(series({"x": "a"}, {"x": "b"}, {"x": "ab"}), view="dual", progress=keep)
    assert drafts == [1, 2]


@each_view
def test_same_seed_gives_the_same_document(view):
    again = layout_engine.layout("animals", view=view, threads=1).to_dict()
    assert without_timings(again) == without_timings(drawn("animals", view))


@each_view
def test_more_than_eight_sets_must_be_chosen_from(view):
    data = {name: [name] for name in "abcdefghi"}
    with pytest.raises(TooLargeError, match=r"has 9 sets.*Choose up to 8"):
        layout_engine.layout(data, view=view)
    chosen = layout_engine.layout(data, view=view, sets=["a", "i"]).to_dict()
    assert list(chosen["frames"][0]["curves"]) == ["a", "i"]
