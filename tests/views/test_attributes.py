"""Weights, attributes and saved layouts on their way through the focus."""

import json
from dataclasses import replace
from itertools import pairwise

import pytest

import layout_engine
from layout_engine import InputError, Layout
from layout_engine.answers.key_frames import MOST_IN_OVERVIEW, key_indices
from layout_engine.document.focus import focus_line
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.focus import summarising
from layout_engine.model.news import news
from layout_engine.saved import load_document
from tests.model.histories import dataset, rows

TABLE = rows(0, elements=120, years=3)
DATA = dataset(TABLE, noun="customer")


def laid_out(data, **options):
    return layout_engine.layout(data, max_iterations=100, **options).to_dict()


def groups(frame):
    return [group for part in frame["parts"] for group in part["groups"]]


def reopened(document):
    return load_document(json.dumps(document).encode(), "a.json")


@pytest.fixture(scope="module")
def coloured():
    return laid_out(DATA, colour_by="segment", max_sets=2, cards="counts")


def test_fit_keeps_what_weighs_most_unless_told_to_count():
    table = TABLE.assign(sets=[frozenset("B" if e == "e0" else "A") for e in TABLE.element])
    data = dataset(table.assign(weight=[1e6 if e == "e0" else 1.0 for e in table.element]))
    assert laid_out(data, max_sets=1)["sets"] == ["B"]
    by_count = laid_out(data, max_sets=1, weighted=False)
    assert by_count["sets"] == ["A"] and "weight" not in json.dumps(by_count["frames"][0]["parts"])
    assert "< 1 % of revenue" in focus_line(laid_out(data, max_groups=1))


def test_groups_are_divided_by_an_attribute(coloured):
    assert coloured["by_values"] == ["small", "large", "huge"]
    for frame in coloured["frames"]:
        own = TABLE[TABLE.year == frame["timestamp"]].set_index("element")
        assert list(frame["values"]) == ["segment"]
        for group in groups(frame):
            theirs = own.loc[group["elements"]].groupby("segment").weight
            assert (group["by"], group["by_weight"]) == (dict(theirs.size()), dict(theirs.sum()))
    assert reopened(coloured) == coloured


def test_numbers_go_in_quartiles_and_rare_values_into_other():
    ages = laid_out(DATA, colour_by="age", view="timeline")
    assert len(ages["by_values"]) == 4 and ages["by_values"][0].startswith("18 to ")
    for frame in ages["frames"]:
        own = TABLE[TABLE.year == frame["timestamp"]].set_index("element").age
        for element, label in frame["values"]["age"].items():
            assert int(label.split()[0]) <= int(own[element]) <= int(label.split()[-1])
    many = dataset(TABLE.assign(segment="v" + TABLE.age))
    values = laid_out(many, colour_by="segment", view="timeline")["by_values"]
    assert (len(values), values[-1]) == (9, "other")


def test_panels_divide_one_timestamp():
    document = laid_out(DATA, panels="segment", timestamp=2001, sets=["A", "B"])
    sizes = {frame.timestamp: frame.size for frame in Dataset.from_dict(document).frames}
    assert sizes == dict(TABLE[TABLE.year == "2001"].segment.value_counts())
    assert focus_line(document).startswith("At 2001; 2 of 4 sets")
    assert focus_line(laid_out(DATA, panels="segment", view="timeline")) == "At 2002"


@pytest.mark.parametrize("option", ["colour_by", "panels"])
def test_unknown_attribute_is_refused_with_the_nearest(option):
    with pytest.raises(InputError, match=rf"{option}.*'segmnt'.*'segment'"):
        laid_out(DATA, **{option: "segmnt"})


def test_picture_says_what_was_filtered():
    document = laid_out(replace(DATA, where="age > 17"), view="timeline")
    assert focus_line(document) == "Only where age > 17"


def test_line_names_a_set_that_loses_far_more_than_the_whole():
    members = {f"a{n}": "A" for n in range(80)} | {f"b{n}": "B" for n in range(8)}
    members |= {f"c{n}": "AB" for n in range(7)} | {f"d{n}": "BC" for n in range(5)}
    data = Dataset(tuple("ABC"), (Frame.of("", members),))
    assert focus_line(laid_out(data, max_groups=2)) == (
        "2 smaller groups with 12 elements (12 %) are not drawn, "
        "and with them all of C and 60 % of B"
    )


def test_saved_layout_that_is_run_again_keeps_its_colours_and_what_it_left_out(coloured):
    saved = reopened({**coloured, "colours": dict.fromkeys(coloured["sets"], "#123456")})
    stored = Dataset.from_dict(Dataset.from_dict(saved).to_dict())
    again = laid_out(stored, alpha=0.2)
    assert again["colours"] == saved["colours"]
    assert "only in the other sets" in focus_line(again) == focus_line(saved)
    fewer = laid_out(stored, sets=saved["sets"][:1], timestamp=2000)
    direct = laid_out(DATA, sets=saved["sets"][:1], timestamps=[2000])
    assert focus_line(fewer) == focus_line(direct)


def test_a_draft_says_that_it_is_one():
    drafts = []
    done = laid_out(DATA, sets=["A"], progress=lambda p: p.draft and drafts.append(p.draft()))
    assert drafts and all(focus_line(draft).startswith("Unfinished run") for draft in drafts)
    assert focus_line(done) == ""


@pytest.mark.parametrize("view", ["rectangles", "timeline"])
def test_layout_of_too_many_names_holds_counts_and_flows(view, monkeypatch):
    monkeypatch.setattr(summarising, "_MOST_ENTRIES_OF_LARGE", 100)
    assert "names_left_out" not in laid_out(DATA, view="timeline")
    document = laid_out(replace(DATA, source_rows=2_000_000), view=view, sets=["A", "B"])
    assert '"e7"' not in json.dumps(document) and "counts and flows" in document["notices"][0]
    turnover = Layout(reopened(document)).table("turnover")
    assert turnover.equals(DATA.select(["A", "B"]).table("turnover"))
    document["frames"][1]["flows"]["2000"][0]["count"] += 1
    with pytest.raises(InputError, match="flows from '2000' to '2001'"):
        reopened(document)


def test_layout_without_names_keeps_its_overviews_captions_and_its_tables(monkeypatch):
    monkeypatch.setattr(summarising, "_MOST_ENTRIES_OF_LARGE", 100)
    data = dataset(rows(0, elements=400, years=16), source_rows=2_000_000)
    result = layout_engine.layout(data, view="timeline")
    counts = Dataset.as_drawn(reopened(result.to_dict()))
    for step in pairwise(key_indices(counts, MOST_IN_OVERVIEW)):
        assert news(counts, *step) == news(data, *step)
    assert result.table("retention").equals(data.table("retention"))


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda frame: frame["weights"].update(dict.fromkeys(frame["weights"], 1.0)), "weight"),
        (lambda frame: groups(frame)[0]["by"].update(small=999), "parts of a group"),
        (lambda frame: frame.pop("values"), "parts of a group"),
        (lambda frame: frame.update(missing={"Z": []}), "'Z'"),
    ],
)
def test_saved_layout_that_misstates_its_weights_or_parts_is_refused(coloured, damage, message):
    document = json.loads(json.dumps(coloured))
    damage(document["frames"][0])
    with pytest.raises(InputError, match=message):
        reopened(document)
