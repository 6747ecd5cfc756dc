import pytest

import layout_engine
from layout_engine.model.dataset import Dataset
from layout_engine.views.rectangles.drawing.trace import frame_at
from layout_engine.views.rectangles.objective import TERMS
from layout_engine.views.rectangles.verify import faults
from tests.views.rectangles.support import QUICK, boxes, dataset, drawable, solved

DATA = drawable(5, sets=7, points=50, frames=4)


@pytest.fixture(scope="module")
def document():
    return solved(DATA)


def test_raising_alpha_trades_compactness_for_steadiness():
    loose, steady = (solved(DATA, alpha=a, max_iterations=100_000)["statistics"] for a in (0, 0.95))
    assert loose["cost"] < steady["cost"]
    assert steady["movement"] < loose["movement"] / 2


def test_stillness_holds_the_elements_whose_sets_did_not_change():
    paper, still = (solved(DATA, stillness=k, max_iterations=100_000) for k in (1, 100))
    assert still["statistics"]["movement"] < paper["statistics"]["movement"] / 2


@pytest.mark.parametrize("term", TERMS)
def test_each_weight_lowers_its_term(term):
    none = dict.fromkeys(TERMS, 0)
    off, on = (solved(DATA, alpha=0.9, **w)["statistics"] for w in (none, none | {term: 1}))
    assert on["stability"][term] < 0.7 * off["stability"][term]


@pytest.mark.parametrize("frames", [3, 30])
def test_unchanged_data_holds_still(frames):
    document = solved(dataset(*["a ab b bc c cd"] * frames), max_iterations=5000)
    assert document["statistics"]["movement"] < 1e-6


def test_cold_start_gives_another_valid_layout(document):
    cold = solved(DATA, warm_start=False)
    assert list(faults(cold, DATA)) == []
    assert list(map(boxes, cold["frames"])) != list(map(boxes, document["frames"]))


def test_elements_keep_their_order_in_a_group():
    frames = solved(dataset(dict.fromkeys("zxy", "a"), dict.fromkeys("ywxz", "a")))["frames"]
    assert [f["parts"][0]["groups"][0]["elements"] for f in frames] == [[*"zxy"], [*"zxyw"]]


def test_statistics_match_the_boxes(document):
    before, after = document["frames"][:2]
    old, new, figures = boxes(before), boxes(after), after["statistics"]
    x0, y0, x1, y1 = zip(*new.values(), strict=True)
    side = max(max(x1) - min(x0), max(y1) - min(y0))
    assert figures["cost"] == pytest.approx(sum(x1) - sum(x0) + sum(y1) - sum(y0) + 2 * side)
    assert sum(figures["cost_terms"].values()) == pytest.approx(figures["cost"])
    steps = [
        sum(abs(new[s][k] + new[s][k + 2] - old[s][k] - old[s][k + 2]) / 2 for k in (0, 1))
        for s in old.keys() & new.keys()
    ]
    assert figures["stability"]["set_position"] == pytest.approx(sum(steps) / len(steps), abs=1e-3)
    assert figures["zones"]["filled"]["pieces"] == len(DATA.frames[1].groups)
    assert (figures["bound"], figures["gap"]) == (None, None)
    assert 0 < figures["iterations"] <= QUICK


def test_every_layout_along_the_trace_is_valid(document):
    trace = document["statistics"]["trace"]
    assert trace[-1]["objective"] < trace[0]["objective"]
    for step in range(len(document["frames"][0]["statistics"]["trace"])):
        frames = [frame_at(frame, step) for frame in document["frames"]]
        assert list(faults({"gap": document["gap"] - 0.2, "frames": frames}, DATA)) == []


def test_stop_keeps_the_best_layout_so_far():
    drafts, fractions = [], []

    def watch(progress):
        fractions.append(progress.fraction)
        if progress.draft:
            drafts.append(progress.draft())

    stopped = layout_engine.layout(DATA, progress=watch, stop=lambda: bool(drafts)).to_dict()
    assert fractions == sorted(fractions)
    assert stopped["statistics"]["cut_short"]
    assert Dataset.from_dict(drafts[0]).frames == Dataset.from_dict(stopped).frames
    assert stopped["statistics"]["iterations"] < 100_000


def test_no_time_at_all_still_gives_a_valid_layout():
    document = solved(DATA, time_limit=0)
    assert list(faults(document, DATA)) == []
    assert document["statistics"]["cut_short"]
