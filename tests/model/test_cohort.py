import random

import pytest

from layout_engine import InputError, read
from tests.views.timeline.support import dataset, only_counts, random_history


def test_members_are_those_of_a_plain_recount():
    rng = random.Random(0)
    for seed in range(60):
        history = random_history(seed)
        data = dataset(history)
        within, without = (rng.sample(data.sets, rng.randint(0, 2)) for _ in range(2))
        at = rng.choice([None, *history])
        expected = {
            element
            for timestamp, frame in history.items()
            for element, sets in frame.items()
            if at in (None, timestamp) and sets >= set(within) and not sets & set(without)
        }
        assert data.members(within=within, without=without, at=at) == sorted(expected)


def test_one_set_and_a_year_need_no_list_and_no_quotes():
    assert read("europe").members("Benelux", at=1995) == ["Belgium", "Luxembourg", "Netherlands"]


@pytest.mark.parametrize(
    ("keywords", "said"),
    [
        ({"within": ["Nato"]}, "within: .*no set 'Nato'.*'NATO'"),
        ({"without": ["Eurozon"]}, "without: .*no set 'Eurozon'.*'Eurozone'"),
        ({"at": "1996"}, "at: .*no timestamp '1996'.*'1995'"),
    ],
)
def test_unknown_name_is_refused_with_the_nearest(keywords, said):
    with pytest.raises(InputError, match=said):
        read("europe").members(**keywords)


def test_data_with_only_counts_has_no_members_to_name():
    with pytest.raises(InputError, match="only counts"):
        only_counts({"A": 3, "": 0}).members(within=["A"])
