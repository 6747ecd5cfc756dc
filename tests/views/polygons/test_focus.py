"""Counts, and what `fit` opens on."""

import json

import pytest
import shapely

import layout_engine
from layout_engine.draw.scene import Dot, Shape, Text
from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.saved import load_document
from layout_engine.views.polygons.limits import capacity_for, tangle
from layout_engine.views.polygons.verify import faults
from layout_engine.views.registry import VIEWS
from tests.views.polygons.support import dataset, lay_out, marks

WINDOW = 1400, 720  # pixels that the diagram has on a screen of 1440 × 900
LEAST_PIXELS = 7.5  # of text that the viewer shows


def counts(**sizes):
    groups = tuple(Group(frozenset(zone), (), size) for zone, size in sizes.items())
    return Dataset(tuple(sorted(set("".join(sizes)))), (Frame("", groups),))


def texts(drawn, role):
    return [mark for mark in drawn if isinstance(mark, Text) and mark.role == role]


def pixels(document, index=0):
    x0, y0, x1, y1 = VIEWS["polygons"].scene(document, index, {}).box
    return min(WINDOW[0] / (x1 - x0), WINDOW[1] / (y1 - y0))


@pytest.mark.parametrize("side", ["primal", "dual"])
def test_data_with_only_counts_has_a_vertex_for_each_group_and_no_element(side):
    saved = lay_out(counts(a=3 * 10**9, ab=10**9, bc=7, c=1), max_groups=3)
    document = load_document(json.dumps(saved).encode(), "saved.json")
    drawn = marks(document, sides=side, colour="size")
    assert {t.text for t in texts(drawn, "count")} == {"3,000,000,000", "1,000,000,000", "7"}
    assert "8 in all" in {t.text for t in texts(drawn, "label")}  # with the omitted group
    assert not document["frames"][0]["vertices"]
    assert not any(mark.elements or "[" in mark.hint for mark in drawn)
    assert "Areas mean nothing" in VIEWS["polygons"].legend(document, {"sides": side})


def test_members_stand_at_their_groups_vertex_and_are_verified_there():
    data = dataset({"A": "xyz", "B": "zw"})
    document = lay_out(data, cards="counts")
    dots = [mark for mark in marks(document) if isinstance(mark, Dot)]
    assert {dot.elements for dot in dots} == {("x", "y"), ("z",), ("w",)}
    points = document["frames"][0]["vertices"]
    points["x"] = points["z"]
    assert "not at the vertices of their groups" in " ".join(faults(document, data))
    document["frames"][0]["group_vertices"].popitem()
    assert "has no vertex" in " ".join(faults(document, data))


def test_tangle_counts_cycles_beyond_the_first():
    chain, ring = ({frozenset(sets): 1 for sets in each.split()} for each in ("ab bc", "ab bc ca"))
    assert tangle(chain) == tangle(ring) == 0
    assert tangle({frozenset("ab"): 6, frozenset("c"): 2}) == 4 / 8


def test_films_open_whole_with_their_names_readable():
    document = lay_out("films", fit=True)
    scale = pixels(document)
    shown = [t for t in texts(marks(document), "element") if t.size * scale >= LEAST_PIXELS]
    assert len(document["sets"]) == 37
    assert len({t.elements for t in shown}) >= 0.9 * len(document["frames"][0]["vertices"])


def test_europe_opens_on_a_clear_part_in_which_each_set_is_named_at_its_own_polygon():
    document = lay_out("europe", fit=True)
    assert 4 <= document["focus"]["sets"]["shown"] < document["focus"]["sets"]["total"]
    assert document["statistics"]["final"]["primal"]["strays"] == 0
    for index in (0, len(document["frames"]) - 1):
        drawn, scale = marks(document, index), pixels(document, index)
        shapes = {m.key: shapely.Polygon(m.rings[0]) for m in drawn if isinstance(m, Shape)}
        areas = {key[4:]: area for key, area in shapes.items() if key.startswith("set:")}
        labels = {text.sets[0]: text for text in texts(drawn, "label")}
        assert labels.keys() == areas.keys()
        for name, text in labels.items():
            assert text.size * scale >= LEAST_PIXELS
            if tab := shapes.get(f"label-tab:{name}"):
                assert tab.distance(areas[name].boundary) < 2
            else:
                around = [n for n, a in areas.items() if shapely.contains_xy(a, text.x, text.y)]
                assert around == [name]


def test_large_sets_open_as_counts():
    data = layout_engine.read(
        {"A": list(map(str, range(200))), "B": list(map(str, range(150, 300)))}
    )
    assert capacity_for(data).preferred_sets == ()
    assert len(lay_out(data, fit=True)["frames"][0]["group_vertices"]) == 3


def test_counts_have_fewer_sets_rather_than_most_members_left_out():
    crossed = counts(**{a + b + c: 100 for a in "ab" for b in "cd" for c in "efgh"})
    frame = lay_out(crossed, fit=True)["frames"][0]
    drawn, omitted = (sum(g["count"] for g in frame.get(key, ())) for key in ("groups", "omitted"))
    assert drawn >= 0.85 * (drawn + omitted) and len(frame["dual_vertices"]) >= 4


def test_polygons_that_share_a_side_both_show_their_colour():
    document = lay_out(dataset({"A": "abcd", "B": "cde"}))
    one, other = (
        shapely.LinearRing(m.rings[0]) for m in marks(document) if m.key in ("set:A", "set:B")
    )
    assert one.intersection(other).length == 0
