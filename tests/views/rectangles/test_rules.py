import json
import os
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import layout_engine
from layout_engine.draw.text import LABEL_SIZE, PADDING, text_width
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.views.rectangles.cards.names import NameCards
from layout_engine.views.rectangles.verify import faults
from tests.views.rectangles.support import (
    boxes,
    dataset,
    drawable,
    nested,
    solved,
    without_statistics,
)


@pytest.mark.parametrize("seed", range(30))
def test_data_from_random_rectangles_is_drawn_in_one_piece(seed):
    data = drawable(seed, sets=2 + seed % 9, points=5 + 3 * seed, frames=1 + seed % 3)
    document = solved(data, seed=seed, max_iterations=3000)
    assert list(faults(document, data)) == []
    assert [len(f["parts"]) for f in document["frames"]] == [bool(f.groups) for f in data.frames]


frames = st.dictionaries(st.sampled_from("mnopqrstuvwxyz0123"), st.sets(st.sampled_from("abcdefg")))


@settings(max_examples=40, derandomize=True, deadline=None, database=None)
@given(st.lists(frames, min_size=1, max_size=4), st.sampled_from(["proof", "cluster", "random"]))
def test_any_memberships_come_back_unchanged(memberships, split):
    data = dataset(*memberships)
    drawn = Dataset.from_dict(solved(data, split=split, max_iterations=1500))
    assert [f.memberships() for f in drawn.frames] == [f.memberships() for f in data.frames]


def test_subset_is_nested_and_equal_sets_are_nested_either_way():
    box = boxes(solved(dataset("a ab abcd e"))["frames"][0])
    assert nested(box["b"], box["a"])
    assert nested(box["c"], box["d"]) or nested(box["d"], box["c"])


def test_empty_sets_and_outsiders_are_listed():
    first, second, third = solved(dataset({"x": "a", "y": ""}, {"x": ""}, {"y": "b"}))["frames"]
    assert (first["outside"], first["empty_sets"]) == (["y"], ["b"])
    assert (second["parts"], second["empty_sets"]) == ([], ["a", "b"])
    assert list(boxes(third)) == ["b"]


def test_boxes_are_sized_from_the_font():
    [part] = solved({"WWWW": ["iiii"], "iiii": ["WWWW"]})["frames"][0]["parts"]
    for s in part["sets"]:
        room = s["label"][2] - s["label"][0] - 2 * PADDING
        assert 0 <= room - text_width(s["name"], LABEL_SIZE, bold=True) < 1.01
    assert text_width("WWWW", 10) > 3 * text_width("iiii", 10)


def test_large_group_keeps_all_elements_in_a_small_card():
    names = [f"e{i}" for i in range(900)]
    [group] = solved({"A": names})["frames"][0]["parts"][0]["groups"]
    assert group["elements"] == names
    last = NameCards().card(names, 1, group["columns"]).cells[-2:]
    assert [cell.text for cell in last] == ["+ 886 more,", "900 in all"]


def test_seed_decides_the_layout_whatever_the_threads():
    data = drawable(3, sets=8, points=60, frames=3)
    one, four, other = (solved(data, seed=s, threads=t) for s, t in ((1, 1), (1, 4), (2, 1)))
    assert without_statistics(one) == without_statistics(four)
    assert without_statistics(one["frames"]) != without_statistics(other["frames"])


def test_hash_seed_changes_nothing():
    code = (
        "import json; from tests.views.rectangles.support import *;"
        "print(json.dumps(without_statistics(solved(dataset('a ab gh', IMPOSSIBLE + ' gh')))))"
    )
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", code], env=os.environ | {"PYTHONHASHSEED": h}
        )
        for h in "12"
    )
    assert first == second
    assert len(json.loads(first)["frames"][1]["parts"]) == 2


def test_too_many_sets_or_groups_are_refused_with_a_way_out():
    with pytest.raises(layout_engine.TooLargeError, match=r"65 sets.*--sets.*polygons"):
        layout_engine.layout({f"S{i}": [f"e{i}"] for i in range(65)})
    members = {str(n): [str(s) for s in range(10) if n >> s & 1] for n in range(1, 502)}
    with pytest.raises(layout_engine.TooLargeError, match="501 combinations"):
        layout_engine.layout(Dataset(tuple("0123456789"), (Frame.of("", members),)))


def test_sixty_four_sets_are_drawn():
    document = solved({f"S{i}": [f"e{i}", f"e{i // 2}"] for i in range(64)}, max_iterations=500)
    assert len(boxes(document["frames"][0])) == 64


@pytest.mark.parametrize(
    "option",
    [{"alpha": 0.96}, {"set_size": -1}, {"seed": 1.5}, {"split": "x"}, {"time_limit": "1"}],
)
def test_bad_option_is_named(option):
    with pytest.raises(layout_engine.InputError, match=f"^{next(iter(option))} is .* Use "):
        layout_engine.layout(dataset("a"), **option)
