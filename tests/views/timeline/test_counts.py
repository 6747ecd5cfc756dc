import json
import random
import subprocess
import sys
from collections import Counter
from itertools import combinations

import pytest

from layout_engine import InputError, Layout, layout, read
from layout_engine.model.focus.summarising import as_counts
from layout_engine.views.timeline.options import TimelineOptions
from tests.views.timeline.support import (
    dataset,
    only_counts,
    random_history,
    recount,
    ribbon_length,
    size_of,
    timeline_of,
    weight_of,
)

KINDS = ("groups", "intersections", "sets", "elements")


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("max_rows", [1, 3, 8, 100])
def test_counts_and_flows_are_those_of_a_plain_recount(kind, max_rows):
    for seed in range(12):
        history = random_history(seed, sets=1 + seed % 6, timestamps=1 + seed % 5)
        record = timeline_of(dataset(history), rows=kind, max_rows=max_rows)
        rows = record["rows"]
        bars, flows = recount(history, kind, rows)
        assert len(rows) <= max_rows
        assert record["counts"] == [
            [len(bars[t, row]) for row in range(len(rows))] for t in range(len(history))
        ]
        said = sorted(
            (f["step"], str(f["from"]), str(f["to"]), f["count"]) for f in record["flows"]
        )
        assert said == sorted((t, str(a), str(b), len(held)) for (t, a, b), held in flows.items())


@pytest.mark.parametrize("kind", KINDS)
def test_weights_and_their_parts_are_those_of_a_plain_recount(kind):
    def weight(held, t):
        return sum(weight_of(element, times[t]) for element in held)

    def parts(held, t):
        return [weight([e for e in held if size_of(e) == value], t) for value in values]

    history = random_history(4, elements=60)
    data, times = dataset(history, weighted=True), list(history)
    document = layout(data, view="timeline", rows=kind, max_rows=6, colour_by="size").to_dict()
    record, values = document["timeline"], document["by_values"]
    bars, flows = recount(history, kind, record["rows"])
    for (t, row), held in bars.items():
        assert record["weights"][t][row] == weight(held, t)
        assert record["by"][t][row] == parts(held, t)
    assert len(record["flows"]) == len(flows)
    for flow in record["flows"]:
        held = flows[flow["step"], flow["from"], flow["to"]]
        counted_at = flow["step"] + (flow["from"] is None)
        assert flow["weight"] == weight(held, counted_at)
        assert kind == "sets" or flow.get("by", [0, 0]) == parts(held, counted_at)
        if flow["to"] is not None:
            assert flow["weight_after"] == weight(held, flow["step"] + 1)


def test_counts_and_flows_give_the_timeline_that_the_names_give():
    data = dataset(random_history(7, elements=60), weighted=True)
    for kind in ("groups", "sets"):
        assert timeline_of(as_counts(data), rows=kind) == timeline_of(data, rows=kind)


SIZES = {"A": 9, "B": 1, "C": 6, "AB": 4, "BC": 2, "ABC": 3, "": 5}


def rows_of(**keywords):
    rows = timeline_of(only_counts(SIZES), **keywords)["rows"]
    return ["".join(row["sets"]) if "sets" in row else row["other"] for row in rows]


@pytest.mark.parametrize(
    ("keywords", "rows"),
    [
        ({"order": "size"}, ["A", "C", "", "AB", "ABC", "BC", "B"]),
        ({"order": "degree"}, ["", "A", "C", "B", "AB", "BC", "ABC"]),
        ({"order": "name"}, ["A", "AB", "ABC", "B", "BC", "C", ""]),
        ({"order": [["C", "B"], "B"], "max_rows": 4}, ["BC", "B", "A", 4]),
        ({"order": [["B"]], "rows": "sets"}, ["B", "A", "C"]),
        ({"min_degree": 2}, ["AB", "ABC", "BC", 4]),
        ({"min_degree": 1, "max_degree": 1, "min_size": 6}, ["A", "C", 5]),
        ({"max_degree": 0}, ["", 6]),
        ({"min_size": 11, "rows": "sets"}, ["A", "C", 1]),
        ({"min_size": 99}, [7]),
        ({"rows": "intersections", "min_degree": 2, "max_degree": 2}, ["AB", "BC", "AC", 4]),
        ({"rows": "intersections", "min_size": 7, "order": [["A", "B"]]}, ["AB", *"ACB", 1]),
    ],
)
def test_rows_are_chosen_and_ordered_as_asked(keywords, rows):
    assert rows_of(**keywords) == rows


def test_intersections_are_the_largest_of_all_that_there_are():
    history = random_history(2, sets=6, elements=90)
    held = [sets for frame in history.values() for sets in frame.values()]
    every = [set(c) for degree in (2, 3) for c in combinations(sorted(set().union(*held)), degree)]
    sizes = sorted((sum(sets <= own for own in held) for sets in every), reverse=True)
    record = timeline_of(dataset(history), rows="intersections", min_degree=2, max_rows=20)
    assert [sum(column) for column in zip(*record["counts"], strict=True)][:-1] == sizes[:19]


@pytest.mark.parametrize(
    ("keywords", "said"),
    [
        ({"order": [["EU", "Nato"]]}, "order: the data has no set 'Nato'.*'NATO'"),
        ({"order": "largest"}, "flow, size, degree, name; or a list of rows"),
        ({"min_degree": 3, "max_degree": 2}, "no combination would get a row"),
        ({"min_size": -1}, "min_size is -1"),
    ],
)
def test_rows_that_cannot_be_had_are_refused(keywords, said):
    with pytest.raises(InputError, match=said):
        timeline_of("europe", **keywords)


def test_row_in_the_order_that_nobody_is_in_gets_a_notice():
    [notice] = layout(only_counts(SIZES), view="timeline", order=[["A", "C"]]).notices
    assert "order names A + C, but the groups have no such row" in notice


def test_order_is_written_as_a_flag_and_read_again():
    option, rows = TimelineOptions.declarations()["order"], [["A, B", "C"], ["D"]]
    assert option.kind.parsed("--order", option.kind.written(rows)) == rows
    assert option.kind.parsed("--order", ["A,B;C"]) == [["A", "B"], ["C"]]
    assert option.kind.parsed("--order", ["size"]) == "size"


def test_last_row_gathers_the_smallest_groups_and_says_how_many():
    history = random_history(1, sets=5, elements=80)
    sizes = Counter(held for frame in history.values() for held in frame.values())
    *named, last = timeline_of(dataset(history), max_rows=6)["rows"]
    kept = {frozenset(row["sets"]) for row in named}
    assert last == {"other": len(sizes) - 5}
    assert min(sizes[sets] for sets in kept) >= max(sizes[sets] for sets in sizes.keys() - kept)


def test_groups_that_max_groups_omits_get_no_row():
    document = layout("europe", view="timeline", max_groups=4).to_dict()
    omitted = [group["sets"] for frame in document["frames"] for group in frame.get("omitted", ())]
    *named, last = document["timeline"]["rows"]
    assert omitted
    assert "other" in last
    assert not [row for row in named if row["sets"] in omitted]


def test_ribbons_are_under_half_as_long_as_in_an_order_by_number_of_sets():
    record = timeline_of("europe")
    *named, last = range(len(record["rows"]))
    plain = [*sorted(named, key=lambda row: len(record["rows"][row]["sets"])), last]
    assert ribbon_length(record) < ribbon_length(record, plain) / 2


def test_a_chain_of_moves_is_put_in_a_line():
    stations = [f"S{i}" for i in range(12)]
    random.Random(0).shuffle(stations)
    before = {f"e{i}": {name} for i, name in enumerate(stations[:-1])}
    history = {"1": dict(sorted(before.items(), key=lambda item: min(item[1])))}
    history["2"] = {f"e{i}": {name} for i, name in enumerate(stations[1:])}
    assert ribbon_length(timeline_of(dataset(history))) == len(stations) - 1


def test_elements_that_changed_most_come_first():
    history = {
        "1": {"calm": "A", "once": "A", "often": "A"},
        "2": {"calm": "A", "once": "A", "often": "B", "late": "A"},
        "3": {"calm": "A", "once": "AB", "often": "A", "late": "A"},
    }
    rows = timeline_of(dataset(history), rows="elements")["rows"]
    assert [row["element"] for row in rows] == ["often", "once", "late", "calm"]


def test_data_with_only_counts_has_bars_and_no_flows():
    data = only_counts({"A": 5, "AB": 2, "": 1}, {"A": 3, "B": 9, "": 0})
    groups, sets = timeline_of(data), timeline_of(data, rows="sets")
    assert [row["sets"] for row in groups["rows"]] == [["B"], ["A"], ["A", "B"], []]
    assert groups["counts"] == [[0, 5, 2, 1], [9, 3, 0, 0]]
    assert sets["counts"] == [[2, 7], [9, 3]]
    assert groups["flows"] == sets["flows"] == []
    with pytest.raises(InputError, match=r"only counts.*Use groups or sets"):
        timeline_of(data, rows="elements")


@pytest.mark.parametrize("kind", KINDS)
def test_saved_timeline_opens_again_with_its_names(kind, tmp_path):
    result = layout("europe", view="timeline", rows=kind, max_rows=7)
    result.save(tmp_path / "it.json")
    assert Layout.load(tmp_path / "it.json").to_dict() == result.to_dict()
    assert "Sweden" in (tmp_path / "it.json").read_text("utf-8")


@pytest.mark.parametrize(
    ("damage", "said"),
    [
        (lambda t: t["counts"][1].reverse(), "counts at '2001'"),
        (lambda t: t["counts"].pop(), "counts for 4 of 5"),
        (lambda t: t["flows"].pop(), "flows of step 3"),
        (lambda t: t["flows"][0].update(to=99), "flows of step 0"),
        (lambda t: t["rows"][-1].update(other=1), "gathers 1"),
        (lambda t: t["rows"][1].update(t["rows"][0]), "row 1 "),
        (lambda t: t["rows"][0].update(sets=["nowhere"]), "row 0 "),
        (lambda t: t["rows"][0].clear(), "row 0 "),
        (lambda t: t.update(of="elements"), "row 0 "),
    ],
)
def test_saved_timeline_that_misstates_its_groups_is_refused(damage, said, tmp_path):
    document = layout(dataset(random_history(0)), view="timeline", max_rows=5).to_dict()
    damage(document["timeline"])
    (tmp_path / "it.json").write_text(json.dumps(document))
    with pytest.raises(InputError, match=said):
        Layout.load(tmp_path / "it.json")


def test_command_draws_a_timeline_without_the_compiler(tmp_path):
    code = (
        "import sys; from layout_engine.cli import main; main(sys.argv[1:]);"
        "assert 'numba' not in sys.modules"
    )
    flags = ["layout", "europe", "--view", "timeline", "--rows", "sets", "--max-rows", "4"]
    subprocess.run([sys.executable, "-c", code, *flags, "-o", tmp_path / "it.json"], check=True)
    rows = json.loads((tmp_path / "it.json").read_bytes())["timeline"]["rows"]
    assert rows[0] == {"sets": ["Council of Europe"]}
    assert rows[3:] == [{"other": len(read("europe").sets) - 3}]
