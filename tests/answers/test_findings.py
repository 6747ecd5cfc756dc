import subprocess
import sys
from dataclasses import replace

import pytest

import layout_engine
from layout_engine.answers.findings import findings, remarks
from layout_engine.answers.key_frames import key_indices
from layout_engine.model.dataset import Dataset, Frame
from tests.answers.elements import finding_elements
from tests.model.histories import dataset, rows

CALM = {"elements": 1500, "years": 14, "leaving": 0.03}


def history(*frames, **facts):
    """Each frame gives the number of elements for each combination. They keep their numbers."""
    made = []
    for year, counts in enumerate(frames, 2000):
        each = [sets for sets, count in counts.items() for _ in range(count)]
        made.append(Frame.of(str(year), {f"e{n}": sets for n, sets in enumerate(each)}))
    sets = sorted(frozenset().union(*(frame.used_sets() for frame in made)))
    return Dataset(tuple(sets), tuple(made), **facts)


def said(data):
    return {
        (finding.kind, finding.set, finding.other): finding.sentence for finding in findings(data)
    }


@pytest.mark.parametrize("seed", range(3))
def test_a_shock_leads_and_can_be_recounted_and_calm_data_says_that_it_is_calm(seed):
    data = dataset(rows(seed, shock=("2009", "B", 0.25), **CALM), noun="customer")
    first, *others = findings(data)
    left = data.table("turnover").set_index(["To", "Set"]).Left["2009", "B"]
    assert (first.kind, first.timestamp, first.set, first.count) == ("surge", "2009", "B", left)
    assert first.sentence.startswith(f"{left} customers ($")
    assert first.sentence.endswith("times its usual year") and "left B in 2009" in first.sentence
    assert "surge" not in {finding.kind for finding in others}
    gone = set(data.members("B", at=2008)) & set(data.members(without="B", at=2009))
    assert set(data.history.named(finding_elements(data, first))) == gone
    assert key_indices(data, 4) == [0, 8, 9, 13]
    calm = dataset(rows(seed, **CALM))
    assert "surge" not in {finding.kind for finding in findings(calm)}
    assert remarks(calm)[0].startswith("No surge")


def test_a_long_step_is_no_surge():
    data = dataset(rows(0, **CALM)).select(timestamps=[str(y) for y in (*range(2000, 2006), 2013)])
    assert "surge" not in {finding.kind for finding in findings(data)}


def test_missing_values_are_no_surge():
    table = rows(0, shock=("2009", "B", 1), **CALM)
    gaps = {"B": (table.year == "2009").to_numpy()}
    assert [f for f in findings(dataset(table, missing=gaps)) if f.timestamp == "2009"] == []


def test_one_move_between_two_sets_is_told_once():
    data = history(*[{"A": 60, "B": 40}] * 4, *[{"A": 30, "B": 70}] * 3)
    assert [(f.kind, f.count) for f in findings(data)] == [("surge", 30)]


def test_trends_beginnings_and_ends():
    frames = [{"A": n, "": 100 - n} for n in (10, 20, 30, 28, 40, 50)]
    frames[0] |= {"C": 20}
    frames[4] |= {"B": 8}
    frames[5] |= {"B": 8}
    told = said(history(*frames, noun="country/countries"))
    assert told["trend", "A", ""].startswith(
        "A grew in 4 of 5 years, from 10 countries in 2000 to 50"
    )
    assert told["first", "B", ""] == "B begins in 2004, with 8 countries"
    assert told["last", "C", ""] == "C is last seen in 2000, with 20 countries"


def test_relations_name_their_universe():
    data = history({"AB": 30, "A": 10, "B": 10, "ABC": 15}, universe=2000, noun="gene")
    told = said(data)
    assert told["together", "A", "B"] == "A and B share 45 genes, where chance gives 1.5 (of 2,000)"
    assert sum(kind == "implies" for kind, _, _ in told) == 1
    assert "2,000 genes" in remarks(data)[-1]
    apart = said(history({"A": 100, "B": 100, "AB": 5, "": 20}))
    assert apart["apart", "A", "B"].startswith("A and B share only 5 elements")


def test_what_holds_by_construction_is_no_finding():
    assert (
        said(history({("size: S",): 99, ("size: L",): 99, ("size: S", "size: L"): 1, (): 5})) == {}
    )
    assert said(history({"A": 100, "B": 100, "AB": 5})) == {}  # everyone listed has one of them
    assert said(history({"A": 400, "B": 100, "AB": 1, "": 2})) == {}  # as two chambers are
    nested = history({"A": 50, "AB": 50, "": 200})
    assert list(said(nested)) == [("implies", "B", "A")]
    assert said(replace(nested, reading={"rules": {"A": "gdp > 1", "B": "gdp >= 2"}})) == {}


def test_few_elements_give_no_claims_and_a_reason():
    data = history({"AB": 2, "": 2}, {"AB": 2, "": 2})
    assert findings(data) == []
    assert "fewer than 5 timestamps" in remarks(data)[0] and "only 4" in remarks(data)[1]


def test_europe_leads_with_the_enlargement():
    table = layout_engine.read("europe").table("findings")
    assert "joined" in table["In words"][0] and "EU" in table["In words"][0]
    assert (table.Timestamp[0], table.Count[0]) == ("2005", 10)
    assert ("implies", "Eurozone", "EU") in set(
        zip(table.Kind, table.Set, table.Other, strict=True)
    )


def test_independent_checker_agrees(shared):
    checker = [sys.executable, shared / "tools/check_answers.py", "100"]
    judged = subprocess.run(checker, capture_output=True, text=True)
    assert judged.returncode == 0, judged.stdout + judged.stderr
