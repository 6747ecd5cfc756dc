"""What the browser selects and draws, against a plain recount of random histories."""

import json
import random
import shutil
import subprocess
from pathlib import Path

import pytest

from layout_engine.export.browser.directory import Directory
from layout_engine.export.browser.timeline import run_timeline_data
from layout_engine.views.timeline.drawing import cohort
from layout_engine.views.timeline.drawing.compose import chart
from tests.support import missing
from tests.views.timeline.support import dataset, random_history, recount, timeline_of

OPERATIONS = {"add": set.union, "intersect": set.intersection, "subtract": set.difference}


def random_query(rng, data):
    def term():
        clause = {
            "within": rng.sample(data.sets, 1),
            "without": rng.sample(data.sets, rng.randint(0, 1)),
        }
        when = {"at": rng.choice(data.timestamps)} if rng.random() < 0.6 else {}
        return {"op": rng.choice(list(OPERATIONS)), "all": [clause | when]}

    return [term() | {"op": "add"}, *(term() for _ in range(rng.randint(0, 2)))]


def questions(query, data):
    times = {"query": query, "timestamps": list(data.timestamps[-2:])}
    return [
        ("search", {"text": "E1", "most": 1}),
        ("life", {"name": "e3"}),
        ("life", {"name": "nobody"}),
        ("names", {**times, "text": "e1", "offset": 1, "most": 4}),
        ("histories", {**times, "pinned": "e7", "most": 6}),
        ("census", {**times, "sets": list(data.sets[:2]), "among": ["e1", "e2", "e3"]}),
        ("places", {"query": query, "at": data.timestamps[0]}),
    ]


def plain(value):
    """As JSON has it, and without any order among lists of pairs."""
    value = json.loads(json.dumps(value), parse_float=lambda text: round(float(text), 4))
    if isinstance(value, dict) and "groups" in value:
        value |= {"groups": list(map(sorted, value["groups"])), "names": sorted(value["names"])}
    return value


@pytest.fixture(scope="module")
def cases():
    """Every third is weighted, and the last are busy enough for stubs."""
    if not (node := shutil.which("node")):
        missing("Node is not installed")
    rng, made = random.Random(0), []
    for seed in range(20):
        elements = 25 if seed < 18 else 200
        history = random_history(
            seed, sets=2 + seed % 4, timestamps=1 + seed % 5, elements=elements
        )
        data = dataset(history, weighted=seed % 3 == 0)
        sent = run_timeline_data(data, {"max_rows": rng.choice([3, 7, 30]) if seed < 18 else 12})
        query = random_query(rng, data)
        case = {"data": sent, "query": query, "questions": questions(query, data)}
        made.append({"history": history, "dataset": data, **case})
    asked = json.dumps([{key: each[key] for key in case} for each in made])
    probe = Path(__file__).with_name("timeline-probe.mjs")
    answers = json.loads(subprocess.check_output([node, probe], input=asked, text=True))
    return [case | answer for case, answer in zip(made, answers, strict=True)]


def test_query_selects_what_members_gives_in_python(cases):
    for case in cases:
        data, expected = dataset(case["history"]), set()
        for term in case["query"]:
            expected = OPERATIONS[term["op"]](expected, data.members(**term["all"][0]))
        assert set(case["selected"]) == expected
    assert sum(bool(case["selected"]) for case in cases) > len(cases) / 2


def test_server_gives_the_answers_that_the_page_gives(cases):
    for case in cases:
        directory = Directory(case["dataset"])
        for (question, asked), answer in zip(case["questions"], case["answers"], strict=True):
            assert plain(getattr(directory, question)(**asked)) == plain(answer), question


@pytest.mark.parametrize("kind", ["groups", "intersections", "sets"])
def test_band_selects_its_own_elements_and_shows_its_share_of_a_selection(cases, kind):
    stubs = 0
    for case in cases:
        bars, flows = recount(case["history"], kind, case["data"]["charts"][kind]["subjects"])
        bands, directory = case[kind]["bands"], Directory(case["dataset"])
        assert len(bands) >= len(flows) + sum(map(bool, bars.values()))
        minor = [(b["at"], b["source"], b["target"]) for b in bands if b["kind"] == "minor"]
        for band in bands:
            at, source, target = band["at"], band["source"], band["target"]
            if band["kind"] in ("out", "in"):
                own = (m for m in minor if m[0] == at and (m[1] == source or m[2] == target))
                held, stubs = set().union(*(flows[m] for m in own)), stubs + 1
            else:
                is_bar = band["kind"] in ("bar", "length")
                held = bars[at, source] if is_bar else flows[at, source, target]
            assert set(band["clicked"]) == held
            assert set(directory.selected_names([{"all": band["term"]}])) == held
            assert (band["number"], band["share"]) == (len(held), len(held & {*case["selected"]}))
    assert bool(stubs) == (kind == "groups")


@pytest.mark.parametrize("kind", ["groups", "sets"])
def test_shares_are_drawn_alike_in_the_browser_and_in_files(cases, kind):
    def summary(part):
        return part["kind"], part["at"], str(part["source"]), str(part["target"]), part["number"]

    for case in cases:
        data = case["dataset"]
        record = timeline_of(data, rows=kind, max_rows=case["data"]["maxRows"])
        parts, numbers = cohort.shares(chart(record, data).body, record, data, case["selected"])
        ours = sorted((part._asdict() for part in parts if part.kind != "minor"), key=summary)
        theirs = sorted((p for p in case[kind]["parts"] if p["kind"] != "minor"), key=summary)
        assert list(map(summary, ours)) == list(map(summary, theirs))
        for key in ("y0", "y1", "x1", "thickness"):
            assert [p[key] for p in theirs] == pytest.approx([p[key] for p in ours], abs=0.35)
        assert [number.text for number in numbers] == case[kind]["numbers"]


def test_rows_of_elements_are_the_same_in_the_browser_and_in_files(cases):
    for case in cases:
        data = case["dataset"]
        record = timeline_of(data, rows="elements", max_rows=case["data"]["maxRows"])
        assert case["elements"]["subjects"] == record["rows"]
        drawn = case["elements"]["bands"]
        for ours, theirs in zip(chart(record, data).body.bands, drawn, strict=True):
            numbers = {k: v for k, v in ours._asdict().items() if k not in ("kind", "paint")}
            assert {key: theirs[key] for key in numbers} == pytest.approx(numbers)
            name = getattr(ours.paint, "name", None)
            assert theirs["paint"] == ([name, "solid"] if name else ours.paint)
