"""The rectangle view from end to end: plan, solve, polish, describe."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import cast

import numpy as np

from layout_engine.kernels import loading
from layout_engine.model.dataset import Dataset
from layout_engine.model.history.flows import flows
from layout_engine.model.history.frames import Flow
from layout_engine.views.rectangles.author import extension
from layout_engine.views.rectangles.author.extension import (
    Known,
    as_pinned,
    known_frames,
    sizing_after,
)
from layout_engine.views.rectangles.author.keeping import is_kept, kept
from layout_engine.views.rectangles.author.wishes import idle_wishes
from layout_engine.views.rectangles.cards.sizing import Sizing
from layout_engine.views.rectangles.document import (
    FrameShare,
    PartRecord,
    RectangleDocument,
    RectangleShare,
)
from layout_engine.views.rectangles.journal import Journal, ReportCallback
from layout_engine.views.rectangles.mip.gurobi import Backend, solve_with_gurobi
from layout_engine.views.rectangles.mip.solver import MipChain, find_layout
from layout_engine.views.rectangles.objective import Objective, hull
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.rectangles.output import parts_json
from layout_engine.views.rectangles.part import Diagram
from layout_engine.views.rectangles.placement import cornered
from layout_engine.views.rectangles.search.solver import KERNELS, search
from layout_engine.views.rectangles.statistics import Report
from layout_engine.views.rectangles.topology.plan import Plan, plan_frames
from layout_engine.views.watch import Watch
from layout_engine.views.wishes import wishes_among

PLANNING_SHARE, SHARE_BEFORE_MIP = 0.1, 0.2  # of the progress bar
GROUP_SECONDS, ELEMENT_SECONDS = 4e-4, 2e-6  # to finish one of a frame, on a slow machine
STATING_SHARE = 0.7  # as much again for the cards and rules of the frames still to be planned


def solve(
    data: Dataset, options: RectangleOptions, watch: Watch, backend: Backend = solve_with_gurobi
) -> RectangleShare:
    """`backend` solves the MIPs. Benchmarks give another where Gurobi's licence is too small."""
    journal = Journal()
    watch.reserve = _finishing_seconds(data)
    uses_mip = options.solver == "gurobi"
    uses_search = options.from_search or not uses_mip
    if uses_search and watch.time_limit is None:  # under a limit, a valid layout comes first
        with journal.stage("loading"):
            loading.begin(KERNELS)  # so that a compiler runs beside the planning
    earlier = cast(RectangleDocument | None, options.earlier)
    sizing = sizing_after(earlier, data) if earlier else Sizing.of(data, options)
    wishes = wishes_among(options.place or (), data.sets)
    known = known_frames(earlier, data, sizing, wishes) if earlier else {}
    plans = _plan(data, sizing, known, options, watch, journal)
    diagrams = starts = [plan.start for plan in plans]
    objective = Objective.of(diagrams, options, partial(_flows, data, plans))
    held = {t: known[plan.index].pinned for t, plan in enumerate(plans) if plan.index in known}
    pinned = frozenset(t for t in held if held[t])
    objective = replace(objective, pinned=pinned, anchored=frozenset(held) - pinned)
    is_open = len(pinned) < len(plans)
    writer = _Writer(data, plans, sizing, {i: own.parts for i, own in known.items() if own.pinned})

    def reporter(first: float, last: float) -> ReportCallback:
        def report(done: float, message: str, diagrams: Sequence[Diagram] = ()) -> None:
            draft = partial(writer.share, diagrams) if diagrams else None
            watch.report(first + (last - first) * done, message, draft)

        return report

    if is_open and uses_search:
        report = reporter(PLANNING_SHARE, SHARE_BEFORE_MIP if uses_mip else 1)
        diagrams = search(diagrams, objective, watch, journal, report)
    if is_open and uses_mip:
        report = reporter(SHARE_BEFORE_MIP, 1)
        diagrams = MipChain(objective, watch, journal, report, backend).solve(diagrams)
    if not is_kept(diagrams, starts, objective):
        diagrams = kept(diagrams, starts, objective, [data.timestamps[p.index] for p in plans])
        journal.note_timeline(watch.elapsed(), "polish", diagrams)
    elif plans and not is_open:
        journal.note_timeline(watch.elapsed(), "polish", diagrams)
    watch.doing("describing the layout")
    share = writer.share(diagrams, final=True)
    if watch.expired() or pinned:
        journal.forget_all_but_ends()
    figures = Report(diagrams, objective, objective.prices(diagrams), journal, writer.rank)
    drawn = [share["frames"][plan.index] for plan in plans]
    for t, frame in enumerate(drawn):
        index = plans[t].index
        zones = known[index].zones if t in pinned else None
        frame["statistics"] = figures.frame(t, frame, data.frames[index].omitted, zones)
    share["notices"] = _notices(data, [plans[t] for t in journal.unsolved], options)
    share["notices"] += idle_wishes(options.place or (), diagrams)
    share["notices"] += extension.notices(earlier, data, known) if earlier else ()
    share["statistics"] = figures.overall([frame["statistics"] for frame in drawn], watch.elapsed())
    return share


def _plan(
    data: Dataset,
    sizing: Sizing,
    known: Mapping[int, Known],
    options: RectangleOptions,
    watch: Watch,
    journal: Journal,
) -> list[Plan]:
    as_in_paper = options.solver == "gurobi" and options.split != "proof"
    finder = partial(find_layout, options, watch) if as_in_paper else None
    plans: list[Plan] = []
    watch.doing("finding what fits together")
    reserved = watch.reserve
    watch.reserve += STATING_SHARE * reserved
    for plan in plan_frames(data, sizing, known, options, watch, finder):
        journal.cut_short |= plan.hurried
        journal.spend("topology", plan.seconds, len(plans))
        plans.append(plan)
        done = (plan.index + 1) / len(data.frames)
        watch.reserve = reserved + STATING_SHARE * reserved * (1 - done)
        watch.report(PLANNING_SHARE * done, "Finding what fits together")
    watch.reserve = reserved
    return plans


def _flows(data: Dataset, plans: Sequence[Plan], first: int, second: int) -> Sequence[Flow]:
    ends = plans[first].index, plans[second].index
    drawn = {group.sets for index in ends for group in data.frames[index].groups}
    return () if data.panels else flows(data, *ends, among=drawn)


def _finishing_seconds(data: Dataset) -> float:
    """About how long the quickest layout, its statistics and its verification take."""
    groups = [group for frame in data.frames for group in frame.groups]
    elements = sum(len(group.members) for group in groups)
    return GROUP_SECONDS * len(groups) + ELEMENT_SECONDS * elements


def _notices(data: Dataset, unsolved: Sequence[Plan], options: RectangleOptions) -> list[str]:
    if not unsolved or options.from_search:
        return []
    timestamps = ", ".join(data.frames[plan.index].timestamp for plan in unsolved)
    place = f" for {timestamps}" if timestamps else ""
    return [
        f"Gurobi found no layout{place} within the limits. The diagram is truthful, but not "
        "compact. Allow more time or iterations, or choose the solver Search. Details: on the "
        "command line, these are --time-limit, --max-iterations and --solver search."
    ]


@dataclass(frozen=True, slots=True)
class _Writer:
    data: Dataset
    plans: Sequence[Plan]
    sizing: Sizing
    pinned: Mapping[int, Sequence[PartRecord]]  # by frame

    @property
    def rank(self) -> dict[str, int]:
        return {name: i for i, name in enumerate(self.data.sets)}

    def share(self, diagrams: Sequence[Diagram], final: bool = False) -> RectangleShare:
        """The frames up to the first that is still to be laid out, with the plane's corner at 0
        unless frames are pinned. Those may have shifted in a draft. Panels each start at 0."""
        waiting = self.plans[len(diagrams) :]
        count = waiting[0].index if waiting else len(self.data.frames)
        frames: list[FrameShare] = [{"parts": [], "split": None} for _ in range(count)]
        corner = np.min([hull(diagram)[0] for diagram in diagrams] or [np.zeros(2)], axis=0)
        rank = self.rank
        corner *= not self.pinned
        for plan, diagram in zip(self.plans, diagrams, strict=False):
            moved = {slot: layout.shifted(-corner) for slot, layout in diagram.items()}
            parts = parts_json(cornered(moved) if self.data.panels else moved, rank)
            if final and plan.index in self.pinned:
                parts = as_pinned(parts, self.pinned[plan.index])
            frames[plan.index] = {"parts": parts, "split": plan.split}
        return {**self.sizing.lettering(), "frames": frames}
