"""The tables against plain recounts, and their statistics against SciPy's."""

from dataclasses import replace
from itertools import combinations, groupby, permutations

import numpy as np
import pytest
from scipy import stats

import layout_engine
from layout_engine import InputError, TooLargeError
from layout_engine.answers.catalogue import tables_of
from layout_engine.answers.chance import log_lower_tail, log_upper_tail
from layout_engine.model.dataset import Dataset, Frame, Group
from tests.model.histories import SETS, dataset, rows, steps

seeded = pytest.mark.parametrize("seed", range(3))


@seeded
def test_turnover_counts_and_weighs_who_came_and_went(seed):
    table = rows(seed)
    given = dataset(table).table("turnover").set_index(["To", "Set"])
    for year, step in steps(table):
        for name in SETS:
            was, now = (
                step[end].map(lambda s, n=name: n in (s or ())) for end in ("sets", "sets_after")
            )
            there, stays = step.sets.notna(), step.sets_after.notna()
            for column, who, weight in (
                ("Before", was, "weight"),
                ("Joined", there & ~was & now, "weight"),
                ("Appeared", ~there & now, "weight_after"),
                ("Left", was & stays & ~now, "weight"),
                ("Vanished", was & ~stays, "weight"),
                ("After", now, "weight_after"),
            ):
                figures = given.loc[(year, name), [column, f"Weight {column.lower()}"]]
                assert list(figures) == [who.sum(), step[weight][who].sum()]


@seeded
def test_retention_is_the_estimate_of_kaplan_and_meier(seed):
    data = dataset(rows(seed, years=8))
    frames, given = [frame.memberships() for frame in data.frames], data.table("retention")
    for name in SETS:
        ended, censored = [], []
        for element in data.elements:
            within = [name in frame.get(element, ()) for frame in frames]
            for held, run in groupby(range(8), within.__getitem__):
                times = list(run)
                if held and times[0]:
                    (ended if times[-1] < 7 else censored).append(len(times) - (times[-1] == 7))
        own = given[given.Set == name]
        curve = stats.ecdf(stats.CensoredData(ended, right=censored)).sf
        assert list(own.Staying) == pytest.approx(curve.evaluate(own.Steps))
        assert (own.Ended.sum(), own.Steps.max()) == (len(ended), max(ended + censored))


@seeded
def test_next_counts_those_who_could_join_and_did(seed):
    table = rows(seed)
    given = dataset(table).table("next").set_index(["Set", "Next"])
    moves = [pair for _, s in steps(table) for pair in zip(s.sets, s.sets_after, strict=True)]
    for one, other in permutations(SETS, 2):
        could = [other in b for a, b in moves if None not in (a, b) and one in a and other not in a]
        assert list(given.loc[one, other]) == [len(could), sum(could), np.mean(could)]


@pytest.mark.parametrize("universe", [None, 20_000])
def test_overlaps_are_tested_among_the_universe(universe):
    table = rows(0)
    given = dataset(table, universe=universe).table("overlaps")
    for year, own in table.groupby("year"):
        held = {name: own.sets.map(lambda sets, n=name: n in sets) for name in SETS}
        total, said = universe or len(own), given[given.Timestamp == year]
        both, a, b = np.array(
            [
                [(held[x] & held[y]).sum(), held[x].sum(), held[y].sum()]
                for x, y in combinations(SETS, 2)
            ]
        ).T
        p = stats.hypergeom.sf(both - 1, total, a, b)
        expected = [both, a * b / total, both / (a + b - both), p, stats.false_discovery_control(p)]
        figures = said[["Both", "Expected", "Jaccard", "p", "q"]].to_numpy().T
        np.testing.assert_allclose(figures, expected, rtol=1e-8)
        assert set(said.Universe) == {total}


@pytest.mark.parametrize("total", [1, 7, 300, 50_000])
def test_tails_are_those_of_the_hypergeometric_law(total):
    rng = np.random.default_rng(total)
    a, b = rng.integers(0, total + 1, (2, 200))
    near = np.rint(a * b / total + rng.normal(0, 1 + total**0.5 / 2, 200))
    both = np.clip(near, np.maximum(0, a + b - total), np.minimum(a, b))
    for tail, expected in (
        (log_upper_tail, stats.hypergeom.sf(both - 1, total, a, b)),
        (log_lower_tail, stats.hypergeom.cdf(both, total, a, b)),
    ):
        np.testing.assert_allclose(np.exp(tail(both, a, b, total)), expected, 1e-7, 1e-290)


def test_one_timestamp_has_overlaps_but_no_turnover():
    data = layout_engine.read({"A": ["x", "y"], "B": ["y"], "C": []})
    assert list(data.table("overlaps").Jaccard) == [0.5, 0, 0]
    assert tables_of(data).keys().isdisjoint({"turnover", "retention", "next"})
    with pytest.raises(InputError, match=r"only one timestamp.*'retention'.*overlaps"):
        data.table("retention")


def test_plain_counts_give_the_ends_of_a_step_and_leave_the_rest_blank():
    frames = (Frame(str(n), (Group(frozenset("A"), (), n),)) for n in (5, 8))
    data = Dataset(("A",), tuple(frames))
    [row] = data.table("turnover").itertuples()
    assert (row.Before, row.After) == (5, 8) and data.table("turnover").Left.isna().all()
    assert "only counts" in data.table("findings").attrs["remarks"][0]


def test_pairs_of_too_many_sets_are_refused():
    data = replace(dataset(rows(0)), sets=(*SETS, *map(str, range(6000))))
    with pytest.raises(TooLargeError, match="fewer sets"):
        data.table("overlaps")
    assert "300 largest" in " ".join(data.table("findings").attrs["remarks"])


def test_every_table_that_is_offered_can_be_made_of_odd_data():
    rng = np.random.default_rng(0)
    for _ in range(25):
        sets, elements, years = "ABC"[: rng.integers(4)], rng.choice([0, 1, 30]), rng.integers(1, 8)
        frames = tuple(
            Frame.of(str(year), {str(e): [s for s in sets if rng.random() < odds] for e in there})
            for year in range(years)
            for odds, there in [(rng.choice([0, 0.5, 1]), range(elements * (rng.random() < 0.8)))]
        )
        data = Dataset(tuple(sets), frames, panels=rng.choice(["", "file"]))
        for name in tables_of(data):
            assert not np.isinf(data.table(name).select_dtypes(float)).any(axis=None)
