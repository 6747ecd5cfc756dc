"""What the browser selects and draws, against a plain recount of random histories."""

import json
import random
import shutil
import subprocess
from pathlib import Path

import pytest

from layout_engine.export.browser.timeline import run_timeline_data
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


@pytest.fixture(scope="module")
def cases():
    if not (node := shutil.which("node")):
        missing("Node is not installed")
    rng, made = random.Random(0), []
    for seed in range(24):
        history = random_history(seed, sets=2 + seed % 4, timestamps=1 + seed % 5)
        data = dataset(history)
        sent = run_timeline_data(data, {"max_rows": rng.choice([3, 7, 30])})
        made.append({"history": history, "data": sent, "query": random_query(rng, data)})
    asked = json.dumps([{key: case[key] for key in ("data", "query")} for case in made])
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


@pytest.mark.parametrize("kind", ["groups", "sets"])
def test_band_selects_its_own_elements_and_shows_its_share_of_a_selection(cases, kind):
    for case in cases:
        bars, flows = recount(case["history"], kind, case["data"]["charts"][kind]["subjects"])
        assert len(case[kind]) >= len(flows) + sum(map(bool, bars.values()))
        for band in case[kind]:
            place = band["at"], band["source"]
            held = (
                bars[place] if band["kind"] in ("bar", "length") else flows[*place, band["target"]]
            )
            assert set(band["clicked"]) == held
            assert (band["number"], band["share"]) == (len(held), len(held & {*case["selected"]}))


def test_rows_of_elements_are_the_same_in_the_browser_and_in_files(cases):
    for case in cases:
        data = dataset(case["history"])
        record = timeline_of(data, rows="elements", max_rows=case["data"]["maxRows"])
        assert case["elements"]["subjects"] == record["rows"]
        drawn = case["elements"]["bands"]
        for ours, theirs in zip(chart(record, data).body.bands, drawn, strict=True):
            numbers = {k: v for k, v in ours._asdict().items() if k not in ("kind", "paint")}
            assert {key: theirs[key] for key in numbers} == pytest.approx(numbers)
            name = getattr(ours.paint, "name", None)
            assert theirs["paint"] == ([name, "solid"] if name else ours.paint)
