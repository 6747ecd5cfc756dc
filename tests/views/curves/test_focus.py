"""Counts, omitted groups and `fit`."""

import json
from copy import deepcopy

import pytest
import shapely

import layout_engine
from benchmarks.curves import venn
from layout_engine.draw.scene import Text
from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.saved import load_document
from layout_engine.views.curves import limits, regions
from layout_engine.views.curves.drawing.stage_names import STAGES
from layout_engine.views.registry import VIEWS as REGISTRY
from tests.views.curves.support import VIEWS, series


def counts(**sizes):
    groups = tuple(Group(frozenset(zone), (), size) for zone, size in sizes.items())
    return Dataset(tuple(sorted(set("".join(sizes)))), (Frame("", groups),))


def marks(document, **show):
    return REGISTRY[document["view"]].scene(document, 0, show).marks


@pytest.mark.parametrize("view", VIEWS)
def test_data_with_only_counts_shows_each_in_its_zone_and_no_element(view):
    saved = layout_engine.layout(counts(a=3 * 10**9, ab=10**9, b=7), view=view).to_dict()
    document = load_document(json.dumps(saved).encode(), "saved.json")
    zones = regions.zones(document["frames"][0]["curves"])
    texts = [mark for mark in marks(document) if isinstance(mark, Text)]
    written = {
        "".join(sorted(zone)): [t.text for t in texts if shapely.contains_xy(area, t.x, t.y)]
        for zone, [area] in zones.items()
    }
    assert written["ab"] == ["1,000,000,000", "25 %"]
    assert written["b"][:2] == ["7", "< 1 %"]
    assert {t.text for t in texts if t.key.startswith("total")} == {
        "4,000,000,000",
        "1,000,000,007",
    }
    assert not document["frames"][0]["points"]
    for stage in STAGES[view]:
        assert sum(mark.role == "group" for mark in marks(document, stage=stage)) == 3


def test_areas_do_not_follow_the_counts_and_the_legend_says_so():
    one, other = (
        layout_engine.layout(data, view="dual").to_dict()
        for data in (counts(a=900, ab=5, b=1), counts(a=1, ab=5, b=900))
    )
    assert one["frames"][0]["curves"] == other["frames"][0]["curves"]
    assert "Areas do not show" in REGISTRY["dual"].legend(one, {})


def test_count_in_the_wrong_zone_is_found_out():
    data = counts(a=2, ab=1, b=3)
    document = layout_engine.layout(data, view="dual").to_dict()
    for spoil in (lambda f: f["count_points"].reverse(), lambda f: f.pop("count_points")):
        spoilt = deepcopy(document)
        spoil(spoilt["frames"][0])
        assert "count does not lie" in " ".join(REGISTRY["dual"].faults(spoilt, data))


def test_counts_stand_for_the_members_that_they_hide():
    data = series({"x": "a", "y": "a", "z": "ab"})
    picture = marks(layout_engine.layout(data, view="curves", cards="counts").to_dict())
    assert not any(mark.role == "element" for mark in picture)
    assert {m.elements for m in picture if m.role == "group"} == {("x", "y"), ("z",)}


def test_omitted_group_is_never_hatched_as_empty():
    data = counts(a=9, b=9, abc=9, ab=1, d=1)  # without its members, ab would be a helper zone
    document = layout_engine.layout(data, view="curves", max_groups=3).to_dict()
    assert ["a", "b"] not in document["frames"][0]["helper_zones"]
    assert list(document["frames"][0]["curves"]) == ["a", "b", "c"]


@pytest.mark.parametrize(("zones", "sets"), [(list("abcdefghijkl"), 8), (venn(7), 5)])
def test_fit_keeps_fewer_sets_where_they_make_many_zones(zones, sets):
    assert limits.capacity_for(counts(**dict.fromkeys(zones, 1))).sets == sets


def test_fit_opens_data_that_curves_refuse():
    data = {name: [name] for name in "abcdefghi"}
    document = layout_engine.layout(data, view="dual", fit=True).to_dict()
    assert len(document["frames"][0]["curves"]) == document["focus"]["sets"]["shown"] == 8
