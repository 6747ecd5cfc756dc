"""The default solver: search, then polish the best few timelines and keep the winner."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, partial

import numpy as np

from layout_engine.kernels.compiled import announcing
from layout_engine.model.dataset import Group
from layout_engine.views.rectangles.cards.sizing import Sizing
from layout_engine.views.rectangles.journal import Journal, ReportCallback
from layout_engine.views.rectangles.mip.polish import polish
from layout_engine.views.rectangles.objective import Objective
from layout_engine.views.rectangles.part import Diagram, Part, PartLayout
from layout_engine.views.rectangles.placement import place
from layout_engine.views.rectangles.search.anneal import Schedule, anneal
from layout_engine.views.rectangles.search.arrays import NO_PULL, graph_of
from layout_engine.views.rectangles.search.timeline import Search
from layout_engine.views.rectangles.search.warm import carry_over
from layout_engine.views.rectangles.topology.relations import Relations
from layout_engine.views.watch import Watch

SEARCH_SHARE = 0.9  # of the solver's progress
POLISH_SECONDS_PER_CHOICE = 1e-4  # what a time limit holds back for the polish
POLISHED_FRAMES = 16  # finalists are polished until they add up to so many frames


def search(
    starts: Sequence[Diagram],
    objective: Objective,
    watch: Watch,
    journal: Journal,
    report: ReportCallback,
) -> list[Diagram]:
    with journal.stage("loading"), announcing(partial(report, 0)):
        _load_kernels()
    choices = sum(len(s.part.rules.choices) for diagram in starts for s in diagram.values())
    reserve = min(choices * POLISH_SECONDS_PER_CHOICE, watch.remaining() / 2)
    with journal.stage("search"):
        engine = Search(starts, objective, watch, journal)
        finalists = engine.run(
            lambda done, best: report(SEARCH_SHARE * done, "Compacting", best), reserve
        )
    report(SEARCH_SHARE, "Polishing")
    with journal.stage("polish"):
        candidates = [place(finalists[0], objective)]
        for finalist in finalists[: max(1, POLISHED_FRAMES // len(starts))]:
            if watch.expired():
                journal.cut_short = True
            elif polished := polish(finalist, objective, engine.prices, watch.remaining()):
                candidates.insert(-1, polished)
        best = min(candidates, key=lambda c: round(objective.total(c, engine.prices), 9))
    journal.note_timeline(watch.elapsed(), "polish", best)
    return best


@cache
def _load_kernels() -> None:
    """Run each kernel once on a tiny part, so that no worker thread has to wait for a compiler."""
    groups = [Group(frozenset("a"), ("x",))]
    part = Part.of(Relations.of(groups, {"a": 0}), groups, Sizing())
    graph, start = graph_of(part), PartLayout.of(part, np.array([[0.0, 2.0, 1.0]] * 2))
    anneal(graph, start, NO_PULL, Schedule(0, 1.0, 1.0), 0, np.zeros(1, np.bool_))
    carry_over(start, part, graph, np.random.default_rng(0))
