import pickle
from collections import Counter
from dataclasses import replace

import pytest

from layout_engine import InputError
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.focus.attributes import coloured
from layout_engine.model.focus.narrowing import merged
from layout_engine.model.focus.summarising import as_counts
from layout_engine.model.history.columns import Names
from layout_engine.model.history.flows import flows
from layout_engine.model.history.packing import from_bytes, to_bytes
from layout_engine.model.wording import counted, noun_of, weighed
from tests.model.histories import SETS, dataset, rows, steps

SEEDS = range(3)


@pytest.mark.parametrize("seed", SEEDS)
def test_frames_of_arrays_are_those_of_names(seed):
    table = rows(seed)
    named = (
        Frame.of(y, dict(zip(r.element, r.sets, strict=True))) for y, r in table.groupby("year")
    )
    data = dataset(table, weighted=False)
    assert data == Dataset(SETS, tuple(named))
    assert isinstance(data.frames[0].groups[0].elements, tuple)


@pytest.mark.parametrize("seed", SEEDS)
def test_weights_of_groups_sets_and_flows_are_those_of_a_plain_recount(seed):
    table = rows(seed)
    data = dataset(table)
    cells = table.sets.map(lambda sets: "; ".join(sorted(sets)))
    groups = data.table("groups").set_index(["Timestamp", "Sets"]).Weight
    assert groups.to_dict() == table.groupby([table.year, cells]).weight.sum().to_dict()
    each = table.assign(sets=table.sets.map(list)).explode("sets").groupby(["year", "sets"])
    assert data.table("sets").set_index(["Timestamp", "Set"]).Weight.to_dict() == dict(
        each.weight.sum()
    )
    for index, (_, step) in enumerate(steps(table)):
        sums = Counter()
        for row in step.itertuples():
            sums[row.sets, row.sets_after] += row.weight_after if row.sets is None else row.weight
        assert {(f.source, f.target): f.weight for f in flows(data, index)} == dict(sums)
    assert data.table("flows").Weight.sum() > 0


def test_choosing_and_merging_keep_each_element_its_weight():
    table = rows(0)
    few = ["e1", "e2", "e3", "e4"]
    data = merged(dataset(table), {"AB": ("A", "B")}).select(["AB"], few)
    data = replace(data, frames=tuple(replace(frame, omitted=()) for frame in data.frames))
    listed = data.table("members").set_index(["Timestamp", "Element"]).Weight.to_dict()
    assert listed == table[table.element.isin(few)].set_index(["year", "element"]).weight.to_dict()


def test_counting_looks_up_no_names(monkeypatch):
    data = dataset(rows(0, elements=400))
    monkeypatch.setattr(Names, "array", property(lambda _: pytest.fail("Names were looked up")))
    counts = as_counts(coloured(merged(data, {"AB": ("A", "B")}), "segment").select(["AB", "C"]))
    assert counts.element_count == max(frame.size for frame in data.frames)
    for name in ("sets", "flows", "turnover", "retention", "next", "overlaps"):
        assert len(data.table(name))


@pytest.mark.parametrize(
    "stored",
    [
        lambda data: from_bytes(to_bytes(data)),
        lambda data: Dataset.from_dict(data.to_dict()),
        lambda data: pickle.loads(pickle.dumps(data)),
    ],
)
def test_stored_dataset_comes_back_whole(stored):
    table = rows(1)
    gaps = {"A": table.sets.map(lambda sets: not sets).to_numpy()}
    data = dataset(table, missing=gaps, noun="person/people", universe=50, where="age > 17")
    again = stored(data)
    assert (again, again.noun) == (data, data.noun)
    assert again.table("members").equals(data.table("members"))
    assert coloured(again, "segment") == coloured(data, "segment")
    assert stored(as_counts(data)) == as_counts(data)


def test_counts_and_flows_give_the_tables_that_the_names_give():
    data = dataset(rows(2))
    for chosen in (None, ["A", "C"]):
        named, counts = data.select(chosen), as_counts(data).select(chosen)
        for name in ("sets", "turnover", "next", "overlaps"):
            assert counts.table(name).equals(named.table(name)), name
    with pytest.raises(InputError, match=r"counts and flows.*'members'"):
        counts.table("members")


def test_universe_below_the_number_of_elements_is_refused():
    with pytest.raises(InputError, match=r"universe is 10, but the data has \d+ genes at '2000'"):
        dataset(rows(0), universe=10, noun="gene")


@pytest.mark.parametrize(
    ("given", "one", "two"),
    [
        ("countries", "country", "countries"),
        ("Country", "country", "countries"),
        ("person/people", "person", "people"),
        ("people", "person", "people"),
        ("movies", "movie", "movies"),
        ("class", "class", "classes"),
        ("viruses", "virus", "viruses"),
        ("species", "species", "species"),
        ("member states", "member state", "member states"),
        ("SNPs", "SNP", "SNPs"),
    ],
)
def test_noun_has_both_its_forms(given, one, two):
    assert [counted(n, noun_of(given)) for n in (1, 2000)] == [f"1 {one}", f"2,000 {two}"]


def test_weights_are_written_short_with_their_unit():
    assert [weighed(1_234_567, "$"), weighed(38.2e6, "people")] == ["$1.2M", "38M people"]
    assert [weighed(x) for x in (0, 0.25, 9.96, 1234.4, 999_700)] == [
        "0",
        "0.25",
        "10",
        "1,234",
        "1M",
    ]
    assert weighed(-12_000, "€", signed=True) == "\N{MINUS SIGN}€12k"
