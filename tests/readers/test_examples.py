"""The bundled examples are described, change over time, and agree with independent sources."""

import re
import runpy
from random import Random

import pytest
from plotly.data import gapminder

import layout_engine
from layout_engine.readers.examples import catalogue
from layout_engine.resources import DATASETS
from tests.readers.support import facts

OF_THE_PAPER = {
    "europe": 8,
    "empires": 11,
    "video_games": 10,
    "companies": 5,
    "music": 5,
    "startups": 5,
    "harry_potter": 7,
}


@pytest.mark.parametrize("name", catalogue())
def test_example_reads_without_notices_and_is_described(name):
    example, data = catalogue()[name], layout_engine.read(name)
    assert data.name == example.title
    assert [notice for notice in data.notices if not re.search("inclusive|attribute", notice)] == []
    assert example.look_for and example.credit


@pytest.mark.parametrize("name", OF_THE_PAPER)
def test_example_has_the_promised_size_and_changes_at_every_step(name):
    example, data = catalogue()[name], layout_engine.read(name)
    assert len(data.frames) == OF_THE_PAPER[name]
    assert 25 <= len(data.elements) <= 50
    assert 7 <= len(data.sets) <= 11
    assert tuple(example.sets) == data.sets
    assert "Model-labelled" in example.credit
    frames = list(facts(data).values())
    assert all(frames[i] != frames[i + 1] for i in range(len(frames) - 1))


@pytest.mark.parametrize("name", [*OF_THE_PAPER, "gapminder"])
def test_example_is_drawn_in_one_part(name):
    frames = layout_engine.layout(name, max_iterations=200).to_dict()["frames"]
    assert {len(frame["parts"]) for frame in frames} == {1}


def test_example_is_found_by_its_title_but_a_file_comes_first(tmp_path, monkeypatch):
    assert layout_engine.read("Historical Empires") == layout_engine.read("empires")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "europe").write_text("Name,A\na,1\n")
    assert layout_engine.read("europe").sets == ("A",)


def test_europe_agrees_with_the_dated_table(shared):
    ours = facts(layout_engine.read("europe"))
    theirs = facts(layout_engine.read(shared / "data/temporal/europe.csv"))
    common = {"EU", "Eurozone", "NATO", "EFTA", "Nordic Council", "Visegrad Group"}
    for year, countries in theirs.items():
        for country, sets in countries.items():
            assert {s.replace("á", "a") for s in ours[year][country]} & common == sets & common


def test_harry_potter_agrees_on_houses(shared):
    ours = facts(layout_engine.read("harry_potter"))["7 Deathly Hallows"]
    theirs = facts(layout_engine.read(shared / "data/temporal/harry_potter.csv"))
    houses = {"Gryffindor", "Slytherin"}
    known = {
        e: sets & houses for frame in theirs.values() for e, sets in frame.items() if e in ours
    }
    assert len(known) > 20
    assert {element: ours[element] & houses for element in known} == known


def test_gapminder_agrees_with_an_independent_derivation(shared):
    theirs = layout_engine.read(shared / "data/temporal/gapminder.csv")
    assert facts(layout_engine.read("gapminder")) == facts(theirs)


def test_all_of_gapminder_is_read_by_rules_alone():
    table, rules = gapminder(), catalogue()["gapminder_world"].reading["rules"]
    by_rules, example = (
        layout_engine.read(table, rules=rules),
        layout_engine.read("gapminder_world"),
    )
    assert (len(by_rules.elements), len(by_rules.frames), by_rules.sets) == (142, 12, tuple(rules))
    assert example.sets == tuple(catalogue()["gapminder_world"].sets)
    rich = table[table.gdpPercap >= 10_000].groupby("year").size().tolist()
    for data in (by_rules, example):
        assert [frame.set_sizes()["Rich"] for frame in data.frames] == rich


def test_bands_are_kept_as_spells():
    data = layout_engine.read("rock_bands")
    assert (data.reading["form"], data.sets) == ("spells", tuple(catalogue()["rock_bands"].sets))
    assert facts(data)["1976"]["Jon Lord"] == {"Deep Purple"}
    assert facts(data)["1984"]["Jon Lord"] == {"Deep Purple", "Whitesnake"}


def test_subscriptions_are_what_their_generator_writes_and_the_catalogue_tells():
    written = runpy.run_path(str(DATASETS / "subscriptions.py"))["rows"](Random(0))
    kept = (DATASETS / "subscriptions.csv").read_text().splitlines()[1:]
    assert sorted(",".join(map(str, row)) for row in written) == sorted(kept)
    last = layout_engine.read("subscriptions").frames[-1]
    large = layout_engine.read("subscriptions", where="segment = Enterprise")
    assert (large.frames[-1].size, large.unit, last.set_sizes()["Assistant"]) == (23, "$", 52)
    assert round(large.frames[-1].magnitude / last.magnitude, 1) == 0.8


def test_world_can_be_seen_by_people():
    data, table = layout_engine.read("gapminder_world", weight_column="pop"), gapminder()
    assert (data.unit, data.weight_rule) == ("people", "once")
    assert [f.magnitude for f in data.frames] == table.groupby("year")["pop"].sum().tolist()
