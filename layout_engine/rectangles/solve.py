"""The rectangle view from end to end: plan, solve, polish, describe."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from layout_engine.dataset import Dataset
from layout_engine.options import Options
from layout_engine.rectangles.cards import GAP
from layout_engine.rectangles.journal import Journal
from layout_engine.rectangles.objective import Objective, hull
from layout_engine.rectangles.output import parts_json
from layout_engine.rectangles.part import Diagram
from layout_engine.rectangles.plan import Plan, plan_frames
from layout_engine.rectangles.search.solver import search
from layout_engine.rectangles.statistics import Report
from layout_engine.views import Json
from layout_engine.watch import Watch

PLANNING_SHARE = 0.1  # of the progress bar


def solve(data: Dataset, options: Options, watch: Watch) -> Json:
    journal, plans = Journal(), []
    for plan in plan_frames(data, options, watch):
        journal.spend("topology", plan.seconds, len(plans))
        plans.append(plan)
        watch.report(
            PLANNING_SHARE * (plan.index + 1) / len(data.frames), "Finding what fits together"
        )
    starts = [plan.start for plan in plans]
    objective = Objective.of(starts, options)
    writer = _Writer(data, plans)

    def show(done: float, message: str, diagrams: Sequence[Diagram] = ()) -> None:
        draft = partial(writer.share, diagrams) if diagrams else None
        watch.report(PLANNING_SHARE + (1 - PLANNING_SHARE) * done, message, draft)

    diagrams = search(starts, objective, watch, journal, show) if plans else []
    share = writer.share(diagrams)
    report = Report(diagrams, objective, objective.prices(diagrams), journal, writer.rank)
    drawn = [share["frames"][plan.index] for plan in plans]
    for t, frame in enumerate(drawn):
        frame["statistics"] = report.frame(t, frame)
    overall = report.overall([frame["statistics"] for frame in drawn])
    return {**share, "statistics": {**overall, "total_seconds": watch.elapsed()}}


@dataclass(frozen=True, slots=True)
class _Writer:
    data: Dataset
    plans: Sequence[Plan]

    @property
    def rank(self) -> dict[str, int]:
        return {name: i for i, name in enumerate(self.data.sets)}

    def share(self, diagrams: Sequence[Diagram]) -> Json:
        """The frames up to the first that is still to be laid out, with the plane's corner at 0."""
        waiting = self.plans[len(diagrams) :]
        count = waiting[0].index if waiting else len(self.data.frames)
        frames: list[Json] = [{"parts": [], "split": None} for _ in range(count)]
        corner = np.min([hull(diagram)[0] for diagram in diagrams] or [0], axis=0)
        rank = self.rank
        for plan, diagram in zip(self.plans, diagrams, strict=False):
            moved = {slot: sketch.shifted(-corner) for slot, sketch in diagram.items()}
            frames[plan.index] = {"parts": parts_json(moved, rank), "split": plan.split}
        return {"gap": GAP, "frames": frames}
