import random
from collections import Counter
from itertools import pairwise

import pytest

import layout_engine
from layout_engine import InputError, Layout
from layout_engine.model.dataset import Dataset, Frame
from tests.draw.documents import loaded, minimal
from tests.export.support import focused


def random_history(seed):
    rng = random.Random(seed)
    frames = (
        {
            e: rng.sample("ABC", rng.randint(0, 2))
            for e in ("Al", "Bo", "Cy", "Di")
            if rng.random() < 0.8
        }
        for _ in range(6)
    )
    return Dataset(
        tuple("ABC"), tuple(Frame.of(str(2000 + 5 * t), f) for t, f in enumerate(frames))
    )


def held(data):
    return {
        (f.timestamp, e, s)
        for f in data.frames
        for e, sets in f.memberships().items()
        for s in sets
    }


@pytest.mark.parametrize("seed", range(5))
def test_spells_read_back_as_the_same_memberships(seed):
    data = random_history(seed)
    assert held(layout_engine.read(data.table("spells"))) == held(data)


@pytest.mark.parametrize("seed", range(5))
def test_flows_agree_with_a_plain_recount(seed):
    data, counted = random_history(seed), Counter()
    for before, after in pairwise(data.frames):
        for element in {*before.memberships(), *after.memberships()}:
            ends = (frame.memberships().get(element) for frame in (before, after))
            counted[
                after.timestamp, *("-" if s is None else "; ".join(sorted(s)) for s in ends)
            ] += 1
    flows = data.table("flows").fillna({"From sets": "-", "To sets": "-"})
    assert flows.set_index(["To", "From sets", "To sets"])["Count"].to_dict() == counted


def test_spells_of_a_layout_read_back_from_its_files(tmp_path):
    result = Layout(focused())
    for name in ("spells.csv", "spells.xlsx"):
        result.save(tmp_path / name, table="spells")
        assert held(layout_engine.read(tmp_path / name)) == held(Dataset.from_dict(focused()))


def test_table_of_a_layout_says_which_groups_are_drawn():
    groups = Layout(focused()).table("groups", 2025)
    assert groups[["Sets", "Exclusive", "Inclusive", "Drawn"]].to_numpy()[:3].tolist() == [
        ["A", 9, 11, "yes"],
        ["B", 6, 8, "yes"],
        ["A; B", 2, 2, "no"],
    ]


def test_unknown_table_or_timestamp_is_refused_with_the_known_ones():
    result = Layout(loaded(minimal()))
    with pytest.raises(InputError, match=r"'spell'.*flows, spells"):
        result.table("spell")
    with pytest.raises(InputError, match=r"'1999'.*'2020' and '2025'"):
        result.table("spells", 1999)
