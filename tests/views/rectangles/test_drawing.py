"""Count cards, long lists of names, and blank zones."""

import json

import numpy as np
import pandas as pd
import pytest
import shapely

from layout_engine import InputError, Layout, read
from layout_engine.draw.geometry import extent, hull, sides
from layout_engine.draw.scene import MUTED
from layout_engine.draw.style import Style, channels
from layout_engine.draw.text import text_width
from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.views.registry import VIEWS
from tests.views.rectangles.support import dataset, drawable, solved

VIEW = VIEWS["rectangles"]


def crowd(**sizes):
    return {f"{sets}{i}": sets for sets, size in sizes.items() for i in range(size)}


def counted(timestamp, **sizes):
    return Frame(timestamp, tuple(Group(frozenset(s), (), n) for s, n in sizes.items()))


def cards(document):
    return [g for frame in document["frames"] for part in frame["parts"] for g in part["groups"]]


def area(card):
    x0, y0, x1, y1 = card["box"]
    return (x1 - x0) * (y1 - y0)


def marks(document, role, **show):
    return [mark for mark in VIEW.scene(document, 0, show).marks if mark.role == role]


@pytest.mark.parametrize("solver", ["search", "gurobi"])
def test_areas_are_proportional_to_counts_on_one_scale_for_all_timestamps(solver):
    data = dataset(crowd(a=182, ab=28, b=60), crowd(a=91, ab=140, b=7))
    document = solved(data, cards="counts", solver=solver)
    scales = [area(card) / len(card["elements"]) for card in cards(document)]
    assert document["cards"] == "counts"
    assert scales == pytest.approx([document["area_per_element"]] * 6, rel=1e-3)


def test_cards_show_their_numbers_and_labels_their_totals_with_omitted_groups():
    document = solved(dataset(crowd(a=1200, ab=28, b=60)), cards="counts", max_groups=2)
    texts = {mark.key.partition(":")[0] + " " + mark.text for mark in marks(document, "count")}
    assert texts >= {"count 1,200", "count 60", "total 1,228", "total 88"}
    assert "1,200 elements (93 %) in a only" in [mark.hint for mark in marks(document, "group")]
    assert marks(document, "element") == []


def test_a_billion_is_drawn_beside_one_without_inventing_elements(tmp_path):
    frames = counted("1", a=10**9, ab=1, b=4 * 10**8), counted("2", a=5 * 10**8, b=4 * 10**8)
    Layout(solved(Dataset(("a", "b"), frames))).save(tmp_path / "a.json")
    document = Layout.load(tmp_path / "a.json").to_dict()
    assert Dataset.from_dict(document).frames == frames
    assert area(cards(document)[0]) == pytest.approx(2 * area(cards(document)[3]), rel=1e-3)
    boxes = {mark.sets: mark.rings[0] for mark in marks(document, "group")}
    for number in (mark for mark in marks(document, "count") if mark.key.startswith("count")):
        (x0, _), _, (x1, _), _ = boxes[number.sets]
        assert number.size >= 12 and text_width(number.text, number.size) < x1 - x0
    assert "(above 1)" in VIEW.legend(document, {})


def test_saved_card_whose_count_was_changed_is_refused(tmp_path):
    document = solved(Dataset(("a", "b"), (counted("", a=500, b=300),)))
    cards(document)[0]["count"] = 900
    (tmp_path / "a.json").write_text(json.dumps(document))
    with pytest.raises(InputError, match="area of the card"):
        Layout.load(tmp_path / "a.json")


def test_auto_shows_all_names_while_they_can_be_read():
    few, many = dataset(crowd(a=40, b=5)), dataset(crowd(a=400, b=5))
    assert len(marks(solved(few, cards="auto"), "element")) == 45
    assert [mark.text for mark in marks(solved(few), "more")] == ["+ 26 more,", "40 in all"]
    assert solved(many, cards="auto")["cards"] == "counts"


@pytest.mark.parametrize("seed", [0, 2])
def test_a_place_is_blank_just_if_no_element_has_its_sets(seed):
    data = drawable(seed)
    document = solved(data, max_groups=7, max_iterations=100)
    lived_in = {group.sets for group in data.frames[0].groups} | {frozenset()}
    sets = {mark.sets[0]: shapely.Polygon(mark.rings[0]) for mark in marks(document, "set")}
    rings = [shapely.Polygon(ring) for mark in marks(document, "blank") for ring in mark.rings]
    xs, ys = (
        {box.bounds[axis] + 2 for box in sets.values()}
        | {box.bounds[axis + 2] + 2 for box in sets.values()}
        for axis in (0, 1)
    )
    for point in (shapely.Point(x, y) for x in xs for y in ys):
        zone = frozenset(name for name, box in sets.items() if box.contains(point))
        assert sum(ring.contains(point) for ring in rings) % 2 == (zone not in lived_in)
    roles = [mark.role for mark in VIEW.scene(document, 0, {}).marks]
    assert rings and "blank" not in roles[roles.index("set") :]
    assert "Blank zones" in VIEW.legend(document, {})
    assert marks(document, "blank", tint_empty=True) == []


def test_fills_stay_light_at_any_depth():
    document = solved(dataset(crowd(a=1, ab=1, abc=1, abcd=1, abcde=1, abcdef=1)))
    style, light = Style.of(document), np.ones(3)
    for ground in marks(document, "ground"):
        colour, share = style.resolve(ground.fill)
        light += share * ground.opacity * (np.array(channels(colour)) - light)
    assert light.min() > 1 - 1.5 * style.fill_opacity


def test_gain_stands_inside_its_card_in_a_neutral_colour():
    document = solved(dataset(crowd(a=30, ab=5), crowd(a=21, ab=14)), cards="counts")
    drawn = {mark.key: mark for mark in VIEW.scene(document, 1, {}).marks}
    for sets, text in (('["a"]', "\N{MINUS SIGN}9"), ('["a", "b"]', "+9")):
        card, gain = extent(drawn[f"group:{sets}"]), drawn[f"gain:{sets}"]
        assert (gain.text, gain.colour, hull([card, extent(gain)])) == (text, MUTED, card)


def test_cards_show_weights_and_are_divided_by_a_value():
    rows = {
        "who": ["x", "y", "z"],
        "set": ["a", "a", "b"],
        "paid": [9e5, 3e5, 5e4],
        "size": list("LSS"),
    }
    columns = {"element_column": "who", "set_column": "set", "weight_column": "paid"}
    data = read(pd.DataFrame(rows), **columns, unit="$", static=True)
    document = solved(data, cards="counts", colour_by="size")
    drawn = {mark.key: mark for mark in VIEW.scene(document, 0, {}).marks}
    assert drawn['count:["a"]'].text == drawn["total:0:a"].text == "$1.2M"
    large, card = (sides(extent(drawn[key]))[0] for key in ('by:["a"]:L', 'group:["a"]'))
    assert large == pytest.approx(0.75 * card)
    assert "A set's total is the whole paid of the" in VIEW.legend(document, {})
