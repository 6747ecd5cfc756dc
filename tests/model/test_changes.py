import re
from dataclasses import replace

import pytest

from layout_engine import InputError
from layout_engine.model import news as telling
from layout_engine.model.changes import changes
from layout_engine.model.dataset import Dataset, Frame, Group
from layout_engine.model.description import describe


def news(before, after, most=8, followed=(), **facts):
    sets = tuple(sorted(before.used_sets() | after.used_sets()))
    data = Dataset(sets, (before, after), **facts)
    return [line.sentence for line in telling.news(data, 0, 1, most, followed)]


def test_every_kind_of_change_is_put_in_words():
    before = Frame.of("1", {"Sweden": ["EFTA"], "USSR": ["UN"], "France": ["EU"], "Malta": []})
    after = Frame.of(
        "2", {"Sweden": ["EU"], "Latvia": ["UN", "EU"], "France": ["EU"], "Malta": [], "Kosovo": []}
    )
    assert [change.sentence for change in changes(before, after)] == [
        "Kosovo appeared",
        "Latvia appeared in EU and UN",
        "Sweden left EFTA",
        "Sweden joined EU",
        "USSR vanished from UN",
    ]


def test_leaving_the_last_set_is_not_vanishing():
    [change] = changes(Frame.of("1", {"UK": ["EU"]}), Frame.of("2", {"UK": []}))
    assert (change.kind, change.element, change.sets) == ("left", "UK", ("EU",))


def test_those_who_made_the_same_move_are_told_together():
    before = Frame.of("1990", {"Sweden": ["EFTA"], "Finland": ["EFTA"], "GDR": ["Comecon"]})
    after = Frame.of("1995", {"Sweden": ["EU"], "Finland": ["EU"], "Latvia": []})
    assert news(before, after) == [
        "Finland and Sweden moved from EFTA to EU",
        "GDR vanished from Comecon",
        "Latvia appeared",
    ]
    assert news(before, after, most=1)[1:] == ["and 2 other changes"]
    assert news(after, after) == ["No change since 1995"]
    assert news(after, after, other_sets=2) == ["No change in these sets since 1995"]


def test_changes_of_counts_are_differences_with_the_greatest_first():
    a, both = frozenset("A"), frozenset("AB")
    before = Frame("1", (Group(a, (), 5), Group(both, (), 2000)))
    after = Frame("2", (Group(a, (), 7),))
    assert news(before, after) == ["A & B only: 2,000 → 0 (-2,000)", "A only: 5 → 7 (+2)"]


def crowd(prefix, count, sets):
    return {f"{prefix}{number:04}": sets for number in range(count)}


def test_a_sentence_that_names_a_set_gives_its_whole_number():
    before = Frame.of("1", crowd("C", 20, ["Storage"]) | crowd("D", 5, ["Storage"]))
    after = Frame.of("2", crowd("C", 20, []) | crowd("D", 5, ["API"]))
    told = ["25 customers left Storage", "5 customers joined API"]
    assert news(before, after, noun="customer") == told
    assert (
        news(before, after, followed=["D0001"])[0] == "25 elements, among them D0001, left Storage"
    )


def test_sets_of_a_family_go_by_their_values():
    before = Frame.of("1", {"Cyprus": ["Region: Asia"]})
    after = Frame.of("2", {"Cyprus": ["Region: Europe"]})
    assert news(before, after) == ["Cyprus moved from Asia to Europe"]


def test_a_missing_value_is_not_leaving():
    rich = Frame.of("1", {"Kuwait": ["Rich"], "Gabon": ["Rich"]})
    gap = replace(Frame.of("2", {"Kuwait": [], "Gabon": []}), missing={"Rich": ("Kuwait",)})
    assert news(rich, gap) == ["Gabon left Rich", "Kuwait is missing a value for Rich"]
    assert news(gap, rich) == ["Gabon joined Rich", "Kuwait is in Rich, after a missing value"]
    assert list(Dataset(("Rich",), (rich, gap)).table("changes").Change) == ["left", "missing"]


def test_nobody_joins_or_leaves_between_panels():
    frames = Frame.of("liver", {"a": "X", "b": "X"}), Frame.of("lung", {"a": "Y", "c": "Y"})
    data = Dataset(("X", "Y"), frames, panels="file")
    assert news(*frames, panels="file") == []
    said = data.table("changes").to_csv() + data.table("flows").to_csv() + describe(data)
    assert "a is in X in liver, but not in lung" in said
    assert not re.search("joined|left|moved|appeared|vanished|stayed|Since", said)
    with pytest.raises(InputError, match="panels in place of time"):
        data.table("turnover")
