"""The default solver: search, then polish the best few timelines and keep the winner."""

from __future__ import annotations

import math
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

from layout_engine.kernels import loading
from layout_engine.kernels.cores import usable_cores
from layout_engine.views.rectangles.journal import Journal, ReportCallback
from layout_engine.views.rectangles.objective import Objective, Prices
from layout_engine.views.rectangles.part import Diagram
from layout_engine.views.rectangles.placement import place
from layout_engine.views.rectangles.rough import spaced
from layout_engine.views.watch import COMPILING, Watch

KERNELS = f"{__package__}.warm_up"
SEARCH_SHARE = 0.9  # of the solver's progress
POLISH_SECONDS_PER_CHOICE = 3e-5  # what a time limit holds back for the polish
POLISHED_FRAMES = 16  # finalists are polished until they add up to so many frames
FIRST_DRAFT_SECONDS = 1.0  # after which a draft is shown even if it lacks the later frames


def search(
    starts: Sequence[Diagram],
    objective: Objective,
    watch: Watch,
    journal: Journal,
    report: ReportCallback,
) -> list[Diagram]:
    with journal.stage("loading"):
        compiling = not watch.expired() and not loading.begin(KERNELS)
        rough = _rough(starts, objective, watch, report) if compiling else None
        ready = watch.load_kernels(KERNELS) and not watch.overdue()
    if ready:
        best = _searched(starts, objective, watch, journal, report)
    else:
        journal.cut_short = True
        with journal.stage("polish"):
            best = rough or _rough(starts, objective, watch, None)
    journal.note_timeline(watch.elapsed(), "polish", best)
    return best


def _rough(
    starts: Sequence[Diagram], objective: Objective, watch: Watch, report: ReportCallback | None
) -> list[Diagram]:
    """What can be had without the kernels."""
    watch.doing("spacing the diagrams out")
    diagrams: list[Diagram] = []
    first_draft = math.inf
    for start in starts:
        if report and watch.elapsed() > first_draft:
            report(0, COMPILING, place(diagrams, objective))
            first_draft = math.inf
        diagrams.append(spaced(start, objective.options, watch))
        if len(diagrams) == 1:  # which has loaded the libraries
            first_draft = watch.elapsed() + FIRST_DRAFT_SECONDS
    placed = place(diagrams, objective)
    if report:
        report(0, COMPILING, placed)
    return placed


def _searched(
    starts: Sequence[Diagram],
    objective: Objective,
    watch: Watch,
    journal: Journal,
    report: ReportCallback,
) -> list[Diagram]:
    # Numba is slow to load.
    from layout_engine.views.rectangles.search.timeline import LONG, LONG_FIRMNESS, Search

    choices = sum(len(s.part.rules.choices) for diagram in starts for s in diagram.values())
    reserve = min(choices * POLISH_SECONDS_PER_CHOICE, watch.remaining() / 2)
    watch.doing("compacting the diagrams")
    with ThreadPoolExecutor(objective.options.threads or usable_cores()) as pool:
        with journal.stage("search"):
            engine = Search(starts, objective, watch, journal, pool)
            engine.run(lambda done, best: report(SEARCH_SHARE * done, "Compacting", best), reserve)
        report(SEARCH_SHARE, "Polishing")
        watch.doing("polishing the diagrams")
        with journal.stage("polish"):
            finalists = engine.finalists(max(1, POLISHED_FRAMES // len(starts)))
            aim = objective.firmer(LONG_FIRMNESS) if len(starts) >= LONG else objective
            polished = _polished(finalists, aim, engine.prices, watch, pool)
    journal.cut_short |= len(polished) < len(finalists)
    if len(polished) == 1:
        return polished[0]
    totals = [round(objective.total(timeline, engine.prices), 9) for timeline in polished]
    return polished[totals.index(min(totals))] if polished else engine.placed()


def _polished(
    finalists: Sequence[Sequence[Diagram]],
    objective: Objective,
    prices: Sequence[Prices],
    watch: Watch,
    pool: ThreadPoolExecutor,
) -> list[list[Diagram]]:
    """The first is polished in this thread, which alone may ask the watch and be interrupted."""
    if watch.expired():
        return []
    from layout_engine.views.rectangles.mip.polish import polish  # SciPy is slow to load

    first, *others = finalists
    if objective.options.threads == 1:
        results = [polish(each, objective, prices, watch) for each in finalists]
    else:
        clock = Watch(watch.remaining())
        later = pool.map(lambda each: polish(each, objective, prices, clock), others)
        results = [polish(first, objective, prices, watch), *later]
    return [timeline for timeline in results if timeline]
