import random

import pytest

from layout_engine.draw.labels import set_labels
from layout_engine.draw.writers.shaping import shaped

LONG = "Genes that are strongly up in the treated livers of adult mice, day {} against control"


def texts(sets, *measure):
    return [label.text for label in set_labels(sets, *measure).values()]


def test_families_go_by_their_values_unless_those_say_nothing_or_clash():
    sets = ["Region: Oceania", "Region: Asia", "legs: 2", "legs: 4", "Born: Asia", "Born: Peru"]
    assert texts(sets) == ["Oceania", "Region: Asia", "legs: 2", "legs: 4", "Born: Asia", "Peru"]


def test_long_names_wrap_whole_or_are_cut_where_they_do_not_differ():
    sets = [LONG.format(1), LONG.format(7)]
    assert texts(sets) == sets
    assert texts(sets, 220, 1) == [f"Genes that are… day {n} against…" for n in (1, 7)]


@pytest.mark.parametrize("seed", range(20))
def test_no_two_labels_look_alike(seed):
    rng = random.Random(seed)
    parts = ["treated ", "liver_", "x" * 30, "1", "7", " ", "Ａ", "A", "東京"]
    sets = {"Day " + "".join(rng.choices(parts, k=rng.randint(1, 9))) for _ in range(30)}
    shown = texts(sorted(sets), rng.choice([60, 120, 230]), rng.randint(1, 3))
    assert len({text.replace(" ", "") for text in shown}) == len(sets)


def test_each_script_of_a_name_is_shaped_by_itself():
    [arabic] = shaped("ببب").runs
    mixed = shaped("אבג ببب")
    assert [run.text.strip() for run in mixed.runs if run.text.strip()] == ["ببب", "אבג"]
    assert [g.index for g in mixed.runs[0].glyphs] == [g.index for g in arabic.glyphs]
