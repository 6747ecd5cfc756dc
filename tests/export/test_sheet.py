from itertools import combinations

import pytest

from layout_engine.draw.geometry import extent, hull
from layout_engine.draw.scene import Text
from layout_engine.export.sheet import frame_scene
from tests.draw.documents import loaded, minimal, split, with_unwanted_zone
from tests.export.support import sheet


def texts(scene):
    return [mark for mark in scene.marks if isinstance(mark, Text)]


def apart(a, b):
    return max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3]) > -1e-6


def crowded():
    """Seven frames with long names and many notes."""
    document = minimal(mover="A very long name " * 9, second_set="A very long set " * 9)
    first = document["frames"][0]
    first["outside"] = [f"Outsider number {i}" for i in range(100)]
    document["frames"] = [{**first, "timestamp": f"Week {i}"} for i in range(7)]
    return loaded(document)


def test_text_stays_on_the_sheet_and_clear_of_other_text():
    scene = sheet(crowded())
    boxes = [extent(text) for text in texts(scene)]
    assert hull([scene.box, *boxes]) == scene.box
    assert all(apart(a, b) for a, b in combinations(boxes, 2))
    assert len({mark.key for mark in scene.marks}) == len(scene.marks)


def test_text_shrinks_into_boxes_that_another_program_sized():
    document = crowded()
    part = document["frames"][0]["parts"][0]
    boxes = [g["box"] for g in part["groups"]] + [s["label"] for s in part["sets"]]
    inside = [text for text in texts(frame_scene(document, 0)) if text.sets]
    assert len(inside) == 5
    for text in inside:
        assert any(hull([box, extent(text)]) == tuple(box) for box in boxes), text.text


def test_every_element_in_no_set_is_named_or_counted():
    marks = [text for text in texts(frame_scene(crowded(), 0)) if not text.sets]
    assert [e for mark in marks for e in mark.elements] == crowded()["frames"][0]["outside"]
    assert {"In no set:", "+ 60 more", "Empty set:", "EFTA"} <= {mark.text for mark in marks}


def test_element_keeps_its_key_as_it_moves_between_frames():
    before, after = (frame_scene(loaded(minimal()), index) for index in (0, 1))
    was, now = ({m.key: m for m in s.marks}["element:Sweden"] for s in (before, after))
    assert (was.sets, now.sets) == (("EU",), ("EU", "NATO"))
    assert now.x > was.x


def test_split_set_is_dashed_joined_and_explained():
    scene = frame_scene(loaded(split()), 0)
    assert [m.sets for m in scene.marks if m.role == "set" and m.dashed] == [("EU",), ("EU",)]
    assert [m.sets for m in scene.marks if m.role == "link"] == [("EU",)]
    assert any(text.text.startswith("Drawn in 2 parts.") for text in texts(scene))


def test_line_under_each_title_spans_all_parts_of_its_frame():
    document = split()
    document["frames"] = [{**document["frames"][0], "timestamp": t} for t in "12"]
    marks = {mark.key: mark for mark in sheet(loaded(document)).marks}
    for cell in ("0/", "1/"):
        [((left, _), (right, _))] = marks[cell + "rule"].rings
        sets = [m for key, m in marks.items() if key.startswith(cell) and m.role == "set"]
        xs = [x for mark in sets for x, _ in mark.rings[0]]
        assert left <= min(xs) < max(xs) <= right


def test_frame_without_members_says_so():
    document = minimal()
    document["frames"][0]["parts"] = []
    assert "No element is in a set." in [text.text for text in texts(sheet(loaded(document)))]


@pytest.mark.parametrize("overlay", ["zones", "depth"])
def test_overlay_is_drawn_only_when_asked_for(overlay):
    document = loaded(with_unwanted_zone())
    assert not any(mark.role == "overlay" for mark in frame_scene(document, 0).marks)
    assert any(mark.role == "overlay" for mark in frame_scene(document, 0, {overlay: True}).marks)


def test_unwanted_zone_is_hatched_over_the_depth_shading():
    scene = frame_scene(loaded(with_unwanted_zone()), 0, {"zones": True, "depth": True})
    [zone] = [mark for mark in scene.marks if mark.hint == "No element is in NATO only"]
    assert zone.fill is None
    assert hull((*end, *end) for line in zone.rings for end in line) == (440, 40, 700, 200)
