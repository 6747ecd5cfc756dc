from layout_engine.model import news as telling
from layout_engine.model.changes import changes
from layout_engine.model.dataset import Dataset, Frame, Group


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


def test_changes_of_counts_are_differences_with_the_greatest_first():
    a, both = frozenset("A"), frozenset("AB")
    before = Frame("1", (Group(a, (), 5), Group(both, (), 2000)))
    after = Frame("2", (Group(a, (), 7),))
    assert news(before, after) == ["A & B only: 2,000 → 0 (-2,000)", "A only: 5 → 7 (+2)"]
