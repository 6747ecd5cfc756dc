"""A solved layout, packed again for a room or a level of detail."""

import json
import math
import subprocess
import sys
from itertools import permutations

import pytest

import layout_engine
from layout_engine.draw.text import TEXT_SIZE
from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.views.packing import Needs, Size
from layout_engine.views.rectangles.cards.content import Contents
from layout_engine.views.rectangles.cards.counts import enlarged
from layout_engine.views.rectangles.verify import faults
from layout_engine.views.registry import VIEWS
from tests.views.rectangles.support import boxes, cards, dataset, drawable, solved, zones_of

VIEW = VIEWS["rectangles"]


@pytest.fixture(scope="module")
def europe():
    return solved("europe")


def packed(document, *room, **needs):
    return VIEW.packed(document, [Size(*room)], Needs(**needs))


def extent(document):
    x0, y0, x1, y1 = zip(*(b for f in document["frames"] for b in boxes(f).values()), strict=True)
    return max(x1) - min(x0), max(y1) - min(y0)


def reversed_pairs(frame, other):
    """Sets and cards of which one lies wholly before another here, and wholly after it there."""
    own, theirs = (
        boxes(f) | {tuple(g["sets"]): g["box"] for p in f["parts"] for g in p["groups"]}
        for f in (frame, other)
    )
    return [
        (a, b)
        for a, b in permutations(own, 2)
        for axis in (0, 1)
        if own[a][axis + 2] < own[b][axis] and theirs[b][axis + 2] < theirs[a][axis]
    ]


def test_things_give_way_in_order_as_the_room_shrinks(europe):
    whole = max(extent(europe))
    sides = [share * whole for share in (1.1, 0.88, 0.72, 0.63)]
    results = [packed(europe, side, side) for side in sides]
    assert results[0].document is europe
    assert [r.document["gap"] for r in results] == [8, 6, 6, 6]
    assert [r.document["cards"] for r in results] == ["names", "names", "counts", "counts"]
    assert results[3].document["area_per_element"] < results[2].document["area_per_element"]
    assert "names gave way to counts" in results[2].gave_way
    for side, result in zip(sides, results, strict=True):
        assert result.room == 0
        assert extent(result.document) == pytest.approx(result.size)
        assert max(result.size) <= side + 1e-3


def test_levels_shrink_and_nothing_changes_sides(europe):
    levels = VIEW.levels(europe)
    widths = [extent(level)[0] for level in levels]
    assert len(levels) == 3
    assert widths == sorted(widths, reverse=True)
    assert widths[-1] < min(480, 0.7 * widths[0])
    for level in levels[1:]:
        for frame, other in zip(europe["frames"], level["frames"], strict=True):
            assert reversed_pairs(frame, other) == []


def test_cards_of_levels_hold_the_gain_since_any_timestamp_at_one_size_of_type(europe):
    level = VIEW.levels(europe)[-1]
    contents = Contents(level)
    sizes = [{tuple(g["sets"]): len(g["elements"]) for g in cards(f)} for f in level["frames"]]
    for card in cards(level["frames"][4]):
        for other in sizes:
            change = len(card["elements"]) - other.get(tuple(card["sets"]), 0)
            words = contents.card(card, change or None).words
            assert {word.size for word in words} == {TEXT_SIZE}
            assert ("gain" in [word.kind for word in words]) == bool(change)


def test_highlighted_elements_keep_their_names_and_so_do_movers_where_there_is_room(europe):
    document = packed(europe, 500, 500, highlight=frozenset({"Malta"})).document
    named = [{n for card in cards(f) for n in card.get("named", ())} for f in document["frames"]]
    assert document["cards"] == "counts"
    assert all("Malta" in names for names in named)
    assert "United Kingdom" in named[6]


@pytest.mark.parametrize("reshape", [False, True])
def test_least_room_of_a_refusal_will_do(europe, reshape):
    refusal = packed(europe, 100, frames=(7,), reshape=reshape)
    again = packed(europe, refusal.size.width, frames=(7,), reshape=reshape)
    assert (refusal.room, again.room) == (None, 0)
    assert 100 < again.size.width <= refusal.size.width


def test_names_that_were_asked_for_do_not_give_way():
    document = solved(drawable(1, points=60), cards="names")
    assert packed(document, 60).document["cards"] == "names"


def test_counts_go_back_to_names_in_a_larger_room(europe):
    small = packed(europe, 400, 400).document
    assert packed(small, 400, 400).document is small
    assert packed(small, 900, 900).document["cards"] == "names"


def test_with_fit_the_smallest_groups_go_and_then_sets_and_all_is_said(tmp_path):
    data = drawable(7, sets=9, points=900)
    document = solved(data, fit=True)
    result = packed(document, 330, 200)
    assert {"the smallest groups were left out", "the smallest sets were left out"} <= {
        *result.gave_way
    }
    (tmp_path / "a.json").write_text(json.dumps(result.document))
    saved = layout_engine.Layout.load(tmp_path / "a.json").to_dict()
    truth = data.select(saved["sets"]).frames[0]
    assert Dataset.from_dict(saved).frames[0].memberships() == truth.memberships()
    assert saved["focus"]["sets"] == {"shown": len(saved["sets"]), "total": 9}
    sizes = saved["focus"]["frames"][""]
    assert sizes["omitted_groups"] == len(saved["frames"][0].get("omitted", ()))
    assert sizes["only_in_other_sets"] == truth.outside_size - data.frames[0].outside_size
    assert packed({**document, "options": {}}, 330, 200).room is None


def test_parts_of_a_split_frame_stand_in_a_column_where_the_room_is_narrow():
    document = solved(dataset(zones_of("abcdef", 1, 2)), split="cluster", split_time=0.01)
    result = packed(document, 330)
    assert len(document["frames"][0]["parts"]) > 1
    assert result.room == 0
    assert extent(result.document)[0] <= 330


@pytest.mark.parametrize("seed", range(6))
def test_rules_hold_in_any_room_with_labels_that_wrap(seed):
    data = drawable(seed, sets=4 + seed, points=60, frames=2)
    names = {
        name: [f"Those who are in the {'very ' * 3 * k}set {k}"] for k, name in enumerate(data.sets)
    }
    frames = tuple(frame.renamed(names) for frame in data.frames)
    data = Dataset(tuple(name for (name,) in names.values()), frames)
    document = solved(data, max_iterations=1000, max_groups=12)
    for room in ((1,), (400,), (700, 300)):
        result = packed(document, *room).document
        assert list(faults(result, Dataset.as_drawn(document))) == []


def test_areas_follow_weights_and_hold_their_amounts():
    weights = {"a": 1.2e6, "ab": 3e5, "b": 0.0}
    groups = tuple(Group(frozenset(sets), (), 5, weight) for sets, weight in weights.items())
    document = solved(Dataset(("a", "b"), (Frame("", groups),), unit="$", weight_column="mrr"))
    for each in (document, packed(document, 200, 200).document):
        large, small, empty = cards(each["frames"][0])
        areas = [math.prod(c["box"][k + 2] - c["box"][k] for k in (0, 1)) for c in (large, small)]
        assert areas[0] == pytest.approx(4 * areas[1], rel=1e-3)
        words = [word for card in (large, empty) for word in Contents(each).card(card).words]
        assert [(word.text, word.size) for word in words] == [("$1.2M", 13), ("$0", 13)]


def test_packing_loads_no_kernel(europe, tmp_path):
    (tmp_path / "a.json").write_text(json.dumps(europe))
    code = (
        "import json, sys; from layout_engine.views.registry import VIEWS;"
        "VIEWS['rectangles'].levels(json.load(open(sys.argv[1]))); print('numba' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code, tmp_path / "a.json"]).split() == [
        b"False"
    ]


@pytest.mark.filterwarnings("ignore:To fit")
def test_independent_checker_accepts_a_figure_made_to_measure(shared, tmp_path):
    path = shared / "data/temporal/gapminder.csv"
    result = layout_engine.layout(path, width="183mm", height="200mm", max_iterations=5000)
    result.save(tmp_path / "a.json")
    checker = [sys.executable, shared / "tools/check_layout.py", path, tmp_path / "a.json"]
    assert result.to_dict()["gap"] == 6
    assert subprocess.run(checker, capture_output=True).returncode == 0


def test_in_busy_data_gains_give_way_so_that_areas_still_show_numbers():
    zones = zones_of("abcd", 1, 2, 3, 4).split()
    frames = (
        Frame(
            str(t),
            tuple(Group(frozenset(z), (), (k + 1) ** 3 * 100 + t * k) for k, z in enumerate(zones)),
        )
        for t in (1, 2)
    )
    level = VIEW.levels(solved(Dataset(tuple("abcd"), tuple(frames))))[-1]
    words = [
        Contents(level).card(card, k).words for k, card in enumerate(cards(level["frames"][1]))
    ]
    gains = ["gain" in [word.kind for word in own] for own in words]
    assert level["few_gains"]
    assert all(gains[-4:])
    assert not all(gains)
    assert enlarged(level) < 15**3 * 100 / 5
