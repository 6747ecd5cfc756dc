"""Extending an earlier layout, wishes for where sets lie, and notes."""

import pytest

import layout_engine
from layout_engine import InputError, Layout
from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.views.packing import Needs, Size
from layout_engine.views.registry import VIEWS
from tests.views.rectangles.support import QUICK, boxes, dataset, drawable, solved

DATA = drawable(5, sets=6, points=50, frames=4)
NOTE = {"at": "1", "about": "p3", "text": "Look"}
CHAIN = dataset("a ab b bc c cd d", "a ab b bc c d")


@pytest.fixture(scope="module")
def earlier():
    return layout_engine.layout(DATA, until="2", notes=[NOTE], max_iterations=QUICK)


def parts(document):
    return [frame["parts"] for frame in document["frames"]]


def centres(frame, axis):
    return {name: (box[axis] + box[axis + 2]) / 2 for name, box in boxes(frame).items()}


def in_order(document, names, axis=0):
    places = [[centres(frame, axis)[name] for name in names] for frame in document["frames"]]
    return all(own == sorted(set(own)) for own in places)


@pytest.mark.parametrize("options", [{}, {"time_limit": 0}, {"solver": "gurobi"}])
def test_extension_keeps_every_box_colour_and_note(earlier, tmp_path, options):
    earlier.save(tmp_path / "a.json")
    old, new = earlier.to_dict(), solved(DATA, extend=tmp_path / "a.json", **options)
    assert parts(new)[:3] == parts(old)
    assert (len(new["frames"]), new["colours"], new["notes"]) == (4, old["colours"], [NOTE])


def test_new_timestamp_suits_the_one_before():
    old = layout_engine.layout(dataset("a ab b bc c", "a ab b bc c"), max_iterations=QUICK)
    new = solved(dataset(*["a ab b bc c"] * 3), extend=old, seed=9)
    for name, box in boxes(new["frames"][2]).items():
        assert box == pytest.approx(boxes(new["frames"][1])[name], abs=0.01)


def test_new_sets_and_elements_get_room_and_a_colour_of_their_own():
    old = layout_engine.layout(dataset("b bc", "b bc c"))
    new = solved(dataset("b bc", "b bc c", "a ab b bc c"), extend=old)
    assert parts(new)[:2] == parts(old.to_dict())
    assert new["colours"].items() > old.to_dict()["colours"].items()
    assert len(set(new["colours"].values())) == 3
    assert new["notices"] == []


def test_only_a_timestamp_whose_memberships_changed_is_solved_again_with_a_notice():
    old = layout_engine.layout(dataset("a ab", "a ab b", "ab b"))
    new = solved(dataset("a ab", "a b", "ab b"), extend=old)
    assert parts(new)[::2] == parts(old.to_dict())[::2]
    assert len(new["notices"]) == 1
    assert "memberships at 1 differ" in new["notices"][0]


def test_count_scale_is_kept_and_a_notice_says_when_new_counts_outgrow_it():
    frames = [Frame(str(n), (Group(frozenset("a"), (), n),)) for n in (500, 600, 5000)]
    old = layout_engine.layout(Dataset(("a",), tuple(frames[:1])))
    alike, larger = (solved(Dataset(("a",), tuple(frames[:n])), extend=old) for n in (2, 3))
    assert larger["area_per_element"] == old.to_dict()["area_per_element"]
    assert alike["notices"] == []
    assert "do not fit on the earlier layout's scale" in larger["notices"][0]


def test_fitted_layout_keeps_its_sets_and_groups_when_more_data_would_choose_others():
    data = drawable(2, sets=26, points=150, frames=3)
    old = solved(data, until="1", fit=True, max_iterations=500)
    new = solved(data, extend=old, max_iterations=500)
    assert len(old["sets"]) < 26
    assert (new["sets"], parts(new)[:2]) == (old["sets"], parts(old))


def test_layout_that_was_made_to_measure_is_extended_in_its_own_spacing():
    old = solved(DATA, until="2", width="150mm", height="60mm")
    new = solved(DATA, extend=old)
    assert (old["gap"], new["gap"], parts(new)[:3]) == (6, 6, parts(old))


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (dataset("x", "xy"), {}, "no set in common"),
        (DATA.select(timestamps=["3"]), {}, "no timestamp in common"),
        (DATA, {"cards": "counts"}, "cards is 'counts', but the layout to extend"),
        (DATA, {"view": "polygons"}, "view is 'polygons', but the layout to extend"),
    ],
)
def test_what_cannot_be_extended_is_refused(earlier, data, options, message):
    with pytest.raises(InputError, match=message):
        layout_engine.layout(data, extend=earlier, **options)


@pytest.mark.parametrize("options", [{}, {"time_limit": 0}, {"solver": "gurobi"}])
def test_wishes_hold_at_every_timestamp(options):
    place = ["d left of a", "b right of a", "c below b", "c above d"]
    document = solved(CHAIN, place=place, **options)
    assert in_order(document, "dab")
    assert in_order(document, "bcd", axis=1)
    assert document["options"]["place"] == place


def test_wishes_hold_at_every_measure_even_for_nested_sets():
    document = solved("europe", since=2015, place=["EU left of NATO", "EEA above Eurozone"])
    view = VIEWS["rectangles"]
    packing = view.packed(document, [Size(430, 430)], Needs())
    assert packing.room == 0
    for each in (*view.levels(document), packing.document):
        assert in_order(each, ["EU", "NATO"])
        assert in_order(each, ["EEA", "Eurozone"], axis=1)


def test_new_wish_changes_only_what_breaks_it(earlier):
    old = earlier.to_dict()
    order = sorted(old["sets"], key=centres(old["frames"][0], 0).get)
    first, last = order[0], order[-1]
    same = solved(DATA, until="2", extend=earlier, place=[f"{first} left of {last}"])
    turned = solved(DATA, until="2", extend=earlier, place=[f"{last} left of {first}"])
    assert parts(same) == parts(old)
    assert in_order(turned, [last, first])
    assert "To meet the wishes" in turned["notices"][0]
    assert solved(DATA, extend=turned)["options"]["place"] == turned["options"]["place"]
    assert solved(DATA, extend=turned, place=[])["options"]["place"] == []


@pytest.mark.parametrize(
    ("place", "message"),
    [
        (["a beside b"], "place has 'a beside b'. Write two sets"),
        (["a left of bb"], "no set 'bb'. Choose one that it has, such as 'b'"),
        (["a above a"], "'a above a' names one set twice"),
        (
            ["a left of b", "a above d", "c right of b", "c left of a"],
            "place: 'a left of b', 'c right of b' and 'c left of a' contradict each other",
        ),
    ],
)
def test_bad_wishes_are_refused_by_name(place, message):
    with pytest.raises(InputError, match=message):
        layout_engine.layout(CHAIN, place=place)


def test_wishes_that_the_memberships_forbid_are_refused_by_name():
    """a reaches b and c, so it would cover a set that lies between them on both axes."""
    place = ["b left of x", "x left of c", "e left of a", "b above x", "x above c"]
    with pytest.raises(InputError, match="cannot hold together") as refusal:
        solved(dataset("ab ac x e"), place=place)
    assert [wish for wish in place if repr(wish) not in str(refusal.value)] == ["e left of a"]


def test_set_may_go_by_its_label_or_have_a_relation_in_its_name():
    data = {"Region: Asia": ["x"], "Region: Europe": ["y"], "Income above mean": ["x", "y"]}
    document = solved(data, place=["Europe left of Asia", "Income above mean above Asia"])
    assert in_order(document, ["Region: Europe", "Region: Asia"])
    assert in_order(document, ["Income above mean", "Region: Asia"], axis=1)


def test_wish_that_nothing_obeys_is_told():
    other = layout_engine.layout(CHAIN, view="timeline", place=["a left of b"])
    idle = layout_engine.layout(CHAIN, sets=["a", "c"], place=["a left of b"])
    assert "cannot place sets" in other.notices[0]
    assert "'a left of b' changes nothing" in idle.notices[0]


def test_notes_are_saved_and_one_on_what_is_not_drawn_is_told(earlier, tmp_path):
    earlier.save(tmp_path / "a.json")
    assert Layout.load(tmp_path / "a.json").to_dict()["notes"] == [NOTE]
    assert "'Look'" in solved(DATA, timestamp="3", notes=[NOTE])["notices"][0]
    with pytest.raises(InputError, match="no timestamp '7'"):
        layout_engine.layout(DATA, notes=[{**NOTE, "at": 7}])
