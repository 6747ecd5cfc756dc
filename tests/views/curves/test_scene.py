import json
from dataclasses import replace
from itertools import combinations

import pytest
import shapely

import layout_engine
from layout_engine.draw.scene import Image, Shape, Text
from layout_engine.draw.text import text_width
from layout_engine.model.dataset import Picture
from layout_engine.model.errors import InputError
from layout_engine.saved import load_document
from layout_engine.views.curves import regions
from layout_engine.views.curves.drawing.scene import scene
from layout_engine.views.curves.drawing.stage_names import STAGES
from tests.views.curves.support import VIEWS, assert_labels_are_unmistakable, drawn


def marks(document, role=None, **show):
    return [mark for mark in scene(document, 0, show).marks if role in (None, mark.role)]


def box_of(mark):
    if isinstance(mark, Image):
        return shapely.box(*mark.box)
    if isinstance(mark, Shape):
        return shapely.Polygon(mark.rings[0])
    half = text_width(mark.text, mark.size) / 2
    return shapely.box(mark.x - half, mark.y - mark.size / 2, mark.x + half, mark.y + mark.size / 2)


def assert_names_are_clear(document):
    zones = regions.zones(document["frames"][0]["curves"])
    names = [m for m in marks(document) if m.role in ("element", "more")]
    tabs = [mark for mark in marks(document, "label") if isinstance(mark, Shape)]
    for name in names:
        assert zones[frozenset(name.sets)][0].contains(box_of(name)), name.key
    for one, other in combinations(names + tabs, 2):
        assert not box_of(one).intersects(box_of(other)), (one.key, other.key)


@pytest.mark.parametrize("view", VIEWS)
def test_names_lie_inside_their_zones_and_clear_of_each_other_and_the_tabs(view):
    assert_names_are_clear(drawn("animals", view))


def test_pictures_and_long_names_get_room():
    data = layout_engine.read({"A": ["cat", "x" * 200, "dog"], "B": ["dog", "eel"]})
    data = replace(data, pictures=dict.fromkeys(["cat", "dog"], Picture("data:,", 90, 60)))
    document = layout_engine.layout(data, view="dual").to_dict()
    assert sum(isinstance(mark, Image) for mark in marks(document)) == 2
    assert_names_are_clear(document)


def test_large_group_shows_its_first_names_and_counts_the_rest():
    elements = [f"e{i}" for i in range(1500)]
    document = layout_engine.layout({"A": elements}, view="curves").to_dict()
    [more] = marks(document, "more")
    assert [m.text for m in marks(document, "element")] + list(more.elements) == elements
    assert more.text == f"+ {len(more.elements):,} more,"
    assert [mark.text for mark in marks(document, "count")] == ["1,500 in all"]
    assert_names_are_clear(document)


@pytest.mark.parametrize("view", VIEWS)
def test_each_label_belongs_to_its_own_curve(view):
    music = layout_engine.layout("music", view=view, timestamp="2023").to_dict()
    others = (drawn(source, view) for source in ("animals", "ab abc", "a ab abc d de f g h"))
    for document in (music, *others):
        assert_labels_are_unmistakable(document["frames"][0])
        assert_names_are_clear(document)


def test_only_helper_zones_are_shaded():
    hints = {mark.hint for mark in marks(drawn("a b abc", "curves"), "ground") if mark.hint}
    assert hints == {"No element is in a and b only"}
    assert not any(mark.hint for mark in marks(drawn("a b abc", "dual"), "ground"))


def test_curves_that_run_together_are_drawn_side_by_side():
    a, b, _ = marks(drawn("ab abc", "dual"), "set")
    assert box_of(a).exterior.distance(box_of(b).exterior) >= a.stroke_width


@pytest.mark.parametrize("source", ["animals", "a", "ab bc ac", "a ab abc d de f g h"])
@pytest.mark.parametrize("view", VIEWS)
def test_each_stage_is_another_picture_with_every_zone(view, source):
    document = load_document(json.dumps(drawn(source, view)).encode(), "saved.json")
    groups = {tuple(group["sets"]) for group in document["frames"][0]["groups"]}
    pictures = [marks(document, stage=stage) for stage in STAGES[view]]
    assert len(set(map(tuple, pictures))) == len(pictures)
    for picture in pictures:
        assert {mark.sets for mark in picture if mark.role == "group"} == groups
        assert len({mark.key for mark in picture}) == len(picture)


def test_edges_of_the_euler_dual_have_the_colour_of_the_set_that_they_add():
    picture = marks(drawn("a b ab", "curves"), stage="dual")
    nodes = {(round(m.x), round(m.y)): m.text for m in picture if m.key.startswith("node-text")}
    [edges] = [mark for mark in picture if mark.key == "edges:b"]
    ends = {nodes.get((round(x), round(y))) for line in edges.rings for x, y in line}
    assert edges.stroke.name == "b"
    assert ends - {None} == {"∅", "b", "a", "ab"}


def test_circular_layout_has_a_control_point_for_each_edge_and_gates():
    keys = [mark.key for mark in marks(drawn("a b c ab bc ac abc", "curves"), stage="circular")]
    assert sum(key.startswith("control:") for key in keys) == 12
    assert sum(key.startswith("gate:") for key in keys) >= 12


def test_stage_of_the_other_view_gives_the_curves_and_an_unknown_one_is_refused():
    document = drawn("a b ab", "curves")
    assert marks(document, stage="spring") == marks(document)
    with pytest.raises(InputError, match=r"stage is 'ring'.*circular"):
        marks(document, stage="ring")


def test_layout_with_nothing_but_curves_and_points_is_drawn():
    frame = drawn("a b ab", "dual")["frames"][0]
    bare = {key: frame[key] for key in ("timestamp", "outside", "curves", "points")}
    saved = {"format": "recteuler-layout", "version": 1, "view": "dual", "frames": [bare]}
    picture = marks(load_document(json.dumps(saved).encode(), "bare.json"))
    texts = [(mark.role, mark.text) for mark in picture if isinstance(mark, Text)]
    assert sorted(texts) == [
        *(("element", e) for e in ("a", "ab", "b")),
        ("label", "a"),
        ("label", "b"),
    ]
