from itertools import combinations
from statistics import median

import pytest
import shapely

from layout_engine.draw.geometry import sides
from layout_engine.draw.scene import Dot, Shape, Text
from layout_engine.draw.text import text_width
from layout_engine.export.sheet import frame_scene
from layout_engine.model.errors import InputError
from layout_engine.views.polygons.drawing.marks import STRAY
from tests.export.support import sheet
from tests.views.polygons.support import dataset, lay_out, marks


@pytest.fixture(scope="module")
def films():
    return lay_out("films", polygons="joint")


def shapes(drawn, role="set"):
    names = (lambda mark: mark.sets) if role == "set" else (lambda mark: mark.elements)
    return {names(m): m for m in drawn if isinstance(m, Shape) and m.role == role}


def area(shape):
    return shapely.Polygon(shape.rings[0])


def notes(drawn):
    return [mark.text for mark in drawn if isinstance(mark, Text) and mark.role == "note"]


def test_every_member_is_a_corner_and_larger_polygons_lie_behind(films):
    frame, sizes = films["frames"][0], []
    for (name,), shape in shapes(marks(films, sides="primal")).items():
        members = [
            e for group in frame["groups"] if name in group["sets"] for e in group["elements"]
        ]
        assert {tuple(frame["vertices"][e]) for e in members} <= set(shape.rings[0])
        assert area(shape).is_valid and area(shape).area > 300
        sizes.append(len(members))
    assert sizes == sorted(sizes, reverse=True) and {1, 2, 3} < set(sizes)


def test_waterdrops_point_away_from_other_shapes(films):
    dual = shapes(marks(films, sides="dual"), "element").values()
    for drop in (shape for shape in dual if len(shape.sets) == 1):
        rivals = [s for s in dual if s is not drop and drop.sets[0] in s.sets]
        assert all(area(drop).intersection(area(s)).area < area(drop).area / 20 for s in rivals)


def test_counterparts_stand_side_by_side_and_tell_the_same(films):
    drawn = marks(films)
    assert marks(lay_out(dataset({"A": "abc"}))) == marks(
        lay_out(dataset({"A": "abc"})), sides="primal"
    )
    polygon, vertex = (
        next(m for m in drawn if isinstance(m, kind) and m.role == "set" and m.sets == ("Alien",))
        for kind in (Shape, Dot)
    )
    assert polygon.hint == vertex.hint and "director: Ridley Scott" in vertex.hint
    primal = max(x for shape in shapes(drawn).values() for x, _ in shape.rings[0])
    assert primal < min(x for s in shapes(drawn, "element").values() for x, _ in s.rings[0])


def test_names_wait_for_the_zoom_and_do_not_collide(films):
    texts = [m for m in marks(films) if isinstance(m, Text) and m.role != "note"]
    boxes = [
        shapely.box(t.x - half, t.y - t.size / 2, t.x + half, t.y + t.size / 2)
        for t in texts
        for half in [text_width(t.text, t.size) / 2]
    ]
    assert all(text.detail for text in texts if text.role == "element")
    assert {e for t in texts for e in t.elements} == set(films["frames"][0]["vertices"])
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize(
    ("colour", "alike", "unlike", "legend"),
    [
        ("size", "Jaws", "Alien", "Members:"),
        ("attribute:genre", "Fargo", "Alien", "Crime"),
        ("year", "The Godfather", "Gravity", "year:"),
    ],
)
def test_polygons_are_coloured_by_a_value(films, colour, alike, unlike, legend):
    drawn = marks(films, colour=colour)
    fill = {name: shape.fill for (name,), shape in shapes(drawn).items()}
    assert fill["The Sting"] == fill[alike] != fill[unlike]
    assert legend in notes(drawn)


def test_a_missing_attribute_and_a_bad_side_are_named(films):
    assert "No set has the attribute “budget”" in notes(marks(films, colour="budget"))
    with pytest.raises(InputError, match="'left'"):
        marks(films, sides="left")


def test_a_stray_vertex_is_marked_and_explained():
    document = lay_out(dataset({"A": "abc", "B": "cd"}))
    assert not any(isinstance(m, Dot) and m.fill == STRAY for m in marks(document, sides="primal"))
    document["frames"][0]["vertices"].update(a=[0, 0], b=[200, 0], c=[0, 200], d=[50, 50])
    drawn = marks(document, sides="primal")
    [ring] = [m for m in drawn if isinstance(m, Dot) and m.fill == STRAY and m.role == "element"]
    assert ring.elements == ("d",) and "does not belong to: A" in ring.hint
    assert any(note.startswith("1 vertex lies in a polygon") for note in notes(drawn))


@pytest.mark.parametrize(("members", "many"), [("a", 17), ("ab", 5), ("abcd", 5)])
def test_equal_sets_are_told_apart_or_counted(members, many):
    few = shapes(marks(lay_out(dataset(dict.fromkeys("ABC", members)))))
    assert len({shape.rings for shape in few.values()}) == 3
    names = tuple(f"S{i}" for i in range(many))
    [(sets, shape)] = shapes(marks(lay_out(dataset(dict.fromkeys(names, members))))).items()
    assert sets == names and shape.hint.startswith(f"{many} sets with the same members")


def test_the_words_round_a_large_diagram_are_as_legible_as_its_names():
    document = lay_out("films")
    for picture in (sheet(document), frame_scene({**document, "frames": [dated(document)]}, 0)):
        texts = [mark for mark in picture.marks if isinstance(mark, Text)]
        names = median(text.size for text in texts if text.role == "element")
        words = [text.size for text in texts if text.role not in ("element", "label")]
        assert min(words) > 0.8 * names


def dated(document):
    return {**document["frames"][0], "timestamp": "2000", "outside": ["Nobody"]}


def test_a_small_timestamp_takes_less_room_than_a_large_one():
    history = {"1": {"A": list("abc")}, "2": {"A": list("abcdefghijklmnopqrst")}}
    document = lay_out(history)
    small, large = (sides(frame_scene(document, index).box) for index in (0, 1))
    assert small[1] < 0.8 * large[1]
