"""What a run gives when there is too little time. Plans are made tight, so no clock decides."""

import pytest

import layout_engine
from layout_engine.views.curves import frames, solve
from layout_engine.views.curves.drawing.scene import scene
from layout_engine.views.pace import Pace
from layout_engine.views.watch import Watch
from tests.views.curves.support import assert_labels_are_unmistakable, series

HOUR = 3600.0
BASE = {"x": "a", "y": "b", **dict.fromkeys("pqrst", "ab")}
DATA = series(*(BASE | {"z": z} for z in ("c", "bc", "a") * 4), {"x": ""})  # five zones in all


def run(**options):
    document = layout_engine.layout(DATA, view="curves", **options).to_dict()
    assert len(document["frames"]) == len(DATA.frames)
    assert document["statistics"]["cut_short"]
    for index in range(3):
        assert_labels_are_unmistakable(document["frames"][index])
        assert scene(document, index, {"stage": "routed"}).marks
    return document


def test_timestamps_share_one_drawing_if_each_cannot_have_its_own(monkeypatch):
    monkeypatch.setattr(solve, "HURRIED_ZONE_SECONDS", HOUR / 10)
    document = run(time_limit=HOUR)
    first, second, third = document["frames"][:3]
    assert first["curves"] == second["curves"]
    assert (first["helper_zones"], second["helper_zones"]) == ([["b", "c"]], [["c"]])
    assert list(third["curves"]) == ["a", "b"]
    assert "at all timestamps the same curves" in document["notices"][0]


@pytest.mark.parametrize("cards", ["names", "counts"])
def test_bubbles_need_no_kernel(monkeypatch, cards):
    monkeypatch.setattr(Watch, "load_kernels", lambda *_, **__: False)
    monkeypatch.delattr(frames.Drafter, "draw")
    assert "as a bubble" in run(cards=cards)["notices"][0]


def test_drawing_is_given_up_midway_when_it_is_overdue(monkeypatch):
    layout_engine.layout("∅ a", view="curves")
    fractions = [0.0]
    monkeypatch.setattr(Watch, "overdue", lambda _: fractions[-1] > 0.1)
    monkeypatch.setattr(Pace, "hurried", lambda _: True)
    document = run(progress=lambda report: fractions.append(report.fraction))
    assert ["stages" in frame for frame in document["frames"][:3]] == [True, True, False]
    assert "at the last 10 timestamps" in document["notices"][0]
