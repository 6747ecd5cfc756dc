"""The co-author files, scored by the independent checker."""

import json
import runpy
from dataclasses import replace

import pytest

import layout_engine
from layout_engine.views.polygons import solve
from tests.views.polygons.support import lay_out, marks

SMALL = ["tor_2015_2020a", "tpami_2015", "tpami_2013_2014", "tor_2015_2020b"]
LARGE = ["tpami_2013_2015", "tor_2013_2020"]


@pytest.fixture(scope="module")
def score(shared):
    return runpy.run_path(str(shared / "tools" / "check_polygons.py"))["figures"]


def source(shared, name):
    path = shared / "data" / "coauthors" / f"{name}.hif.json"
    return json.loads(path.read_text(encoding="utf-8")), layout_engine.read(path)


@pytest.mark.parametrize("name", SMALL + LARGE)
def test_no_worse_than_the_published_positions(shared, score, name):
    hif, data = source(shared, name)
    published = score(hif, {n["node"]: [n["attrs"]["x"], n["attrs"]["y"]] for n in hif["nodes"]})
    document = lay_out(data)
    ours = score(hif, document["frames"][0]["vertices"])
    assert ours["overlaps"] <= published["overlaps"] and ours["strays"] <= published["strays"]
    assert ours["regularity"] >= published["regularity"]
    assert ours["crowded"] == 0 and ours["longest_pair"] <= 4
    reported = document["statistics"]["final"]["primal"]
    assert {key: reported[key] or 0 for key in ours} == ours


@pytest.mark.parametrize("name", SMALL)
def test_joint_mode_halves_the_faults_of_its_start_in_both_views(shared, score, name):
    hif, data = source(shared, name)
    start, final = (lay_out(data, polygons="joint", time_limit=t)["frames"][0] for t in (0, None))
    for key, dual in (("vertices", False), ("dual_vertices", True)):
        before, after = score(hif, start[key], dual), score(hif, final[key], dual)
        assert after["overlaps"] <= before["overlaps"] / 2
        assert after["strays"] <= before["strays"] / 2


def test_the_positions_in_the_file_are_not_used(shared):
    data = source(shared, SMALL[0])[1]
    bare = replace(data, element_attributes={})
    assert lay_out(data)["frames"][0]["vertices"] == lay_out(bare)["frames"][0]["vertices"]


def test_huge_sets_are_drawn_with_a_warning(shared, monkeypatch):
    monkeypatch.setattr(solve, "MAX_WORK", 2e7)
    document = lay_out(shared / "data" / "static" / "hallmark.gmt")
    assert any("do not belong to" in notice for notice in document["notices"])
    assert (
        len(
            {s for mark in marks(document, sides="primal") if mark.role == "set" for s in mark.sets}
        )
        == 50
    )
