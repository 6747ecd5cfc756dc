from layout_engine.model.changes import changes
from layout_engine.model.dataset import Frame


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
