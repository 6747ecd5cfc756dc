"""What a run gives when there is too little time. No clock decides."""

import pytest

from layout_engine.views.polygons import solve
from layout_engine.views.polygons.optimise import problem, starts
from layout_engine.views.watch import Watch
from tests.views.polygons.support import dataset, lay_out, marks

DATA = dataset({"A": "abcd", "B": "cdef"}, {"A": "abc", "B": "cdef", "C": "fg"}, {"A": "a"})


@pytest.mark.parametrize("cards", ["names", "counts"])
def test_circles_need_no_kernel_and_have_no_stray(monkeypatch, cards):
    monkeypatch.setattr(Watch, "load_kernels", lambda *_, **__: False)
    monkeypatch.delattr(solve._Run, "arrange")
    document = lay_out(DATA, cards=cards)
    assert document["statistics"]["cut_short"]
    assert "at all timestamps the vertices stand on a circle" in document["notices"][0]
    for index in range(3):
        drawn = marks(document, index, sides="both")
        assert drawn and not any(mark.key.startswith("stray") for mark in drawn)


def test_frame_is_given_up_midway_when_it_is_overdue(monkeypatch):
    lay_out(DATA)
    messages = [""]
    monkeypatch.setattr(Watch, "overdue", lambda _: messages[-1].endswith("of 1"))
    document = lay_out(DATA, progress=lambda report: messages.append(report.message))
    assert ["statistics" in frame for frame in document["frames"]] == [True, False, False]
    assert "at the last 2 timestamps" in document["notices"][0]


def test_kernel_calls_are_short_enough_for_stop_to_be_heard(monkeypatch):
    lay_out(DATA)
    rounds, evaluations = [], []
    spread, descend = starts.spread, problem.descend
    monkeypatch.setattr(starts, "STINT", 40)
    monkeypatch.setattr(problem, "MAX_CALL_WORK", 0)
    monkeypatch.setattr(starts, "spread", lambda *a: rounds.append(len(a[3])) or spread(*a))
    monkeypatch.setattr(problem, "descend", lambda *a: evaluations.append(a[2]) or descend(*a))
    lay_out(dataset({"A": "abcd", "B": "abe", "C": "abf", "D": "abg"}), time_limit=3600)
    assert max(rounds) == 4 and sum(rounds) >= starts.FORCE_ROUNDS
    assert max(evaluations) == 1
