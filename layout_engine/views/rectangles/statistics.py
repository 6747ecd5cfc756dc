"""The figures that describe a result, and how the solver got there."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from statistics import fmean
from typing import TypeVar, cast

import numpy as np

from layout_engine.model.dataset import Group, group_record
from layout_engine.views.rectangles.document import (
    FrameShare,
    FrameStatistics,
    RectangleStatistics,
    StabilityTerms,
    TraceStep,
    ZoneFigures,
    Zones,
)
from layout_engine.views.rectangles.drawing.zones import Piece, pieces
from layout_engine.views.rectangles.journal import Journal, Step
from layout_engine.views.rectangles.objective import TERMS, Objective, Prices, cost, hull, terms
from layout_engine.views.rectangles.output import traced_boxes
from layout_engine.views.rectangles.part import Diagram

TRACE_BOXES = 40_000  # in a whole document; longer traces of the search are thinned
T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Report:
    """A finished timeline with its history. All steps are priced as the final layout is."""

    diagrams: Sequence[Diagram]
    objective: Objective
    prices: Sequence[Prices]
    journal: Journal
    rank: Mapping[str, int]
    _described: dict[int, TraceStep] = field(default_factory=dict)  # by a step's identity

    def frame(
        self, t: int, drawn: FrameShare, omitted: Sequence[Group], zones: Zones | None
    ) -> FrameStatistics:
        """`zones` are those of a frame that is pinned, if they are known."""
        diagram, journal = self.diagrams[t], self.journal
        steps = journal.steps[t]
        if all(step.nodes is None for step in steps):
            boxes = sum(s.at.shape[1] for s in diagram.values()) * len(self.diagrams)
            steps = _thinned(steps, TRACE_BOXES // boxes)
        trace: list[TraceStep] = [
            {**self._figures(t, step), "boxes": traced_boxes(step.diagram, self.rank)}
            for step in steps
        ]
        extents = [layout.extent() for layout in diagram.values()]
        sides = sum(float(extent.sum()) for extent in extents)
        squareness = sum(float(np.ptp(extent)) for extent in extents)
        change = terms(self.diagrams[t - 1], diagram, self.objective.links[t])
        copies = Counter(s["name"] for part in drawn["parts"] for s in part["sets"])
        return {
            "seconds": {stage: self._seconds(t, stage) for stage in journal.seconds},
            "iterations": journal.iterations[t],
            "cost": cost(diagram),
            "cost_terms": {
                "set_sizes": cost(diagram) - sides - squareness,
                "hull": sides,
                "squareness": squareness,
            },
            "stability": cast(StabilityTerms, dict(zip(TERMS, change.tolist(), strict=True))),
            "objective": trace[-1]["objective"],
            "bound": trace[-1]["bound"],
            "gap": trace[-1]["gap"],
            "parts": len(diagram),
            "repeated_sets": [name for name, count in copies.items() if count > 1],
            "zones": zones or self._zones(drawn, omitted),
            "trace": trace,
        }

    def overall(self, frames: Sequence[FrameStatistics], seconds: float) -> RectangleStatistics:
        """Sums of the frames' statistics, but for the stability terms, which are means."""
        alone = len(frames) == 1  # frames' bounds do not bound a timeline
        if alone:
            trace = [step.copy() for step in frames[0]["trace"]]
            for step in trace:
                del step["boxes"]
        else:
            trace = [self._timeline_figures(steps) for steps in self.journal.timelines]
        costs = [f["cost_terms"] for f in frames]
        changes = [f["stability"] for f in frames[1:]]
        zones = [f["zones"] for f in frames]
        return {
            "seconds": dict(self.journal.seconds),
            "iterations": sum(f["iterations"] for f in frames),
            "cost": sum(f["cost"] for f in frames),
            "objective": sum(f["objective"] for f in frames),
            "parts": sum(f["parts"] for f in frames),
            "cost_terms": {
                "set_sizes": sum(c["set_sizes"] for c in costs),
                "hull": sum(c["hull"] for c in costs),
                "squareness": sum(c["squareness"] for c in costs),
            },
            "stability": {
                "set_position": fmean([c["set_position"] for c in changes] or [0]),
                "set_size": fmean([c["set_size"] for c in changes] or [0]),
                "element_position": fmean([c["element_position"] for c in changes] or [0]),
            },
            "bound": frames[0]["bound"] if alone else None,
            "gap": frames[0]["gap"] if alone else None,
            "repeated_sets": list(
                dict.fromkeys(name for f in frames for name in f["repeated_sets"])
            ),
            "zones": {
                "filled": _summed([z["filled"] for z in zones]),
                "spare": _summed([z["spare"] for z in zones]),
                "unwanted": _summed([z["unwanted"] for z in zones]),
            },
            "trace": trace,
            "movement": self._movement(),
            "cut_short": self.journal.cut_short,
            "total_seconds": seconds,
        }

    def _zones(self, drawn: FrameShare, omitted: Sequence[Group]) -> Zones:
        """The zone of an `omitted` group has elements, so it is not unwanted."""
        hidden = [group_record(Group(group.sets), self.rank) for group in omitted]
        found = [piece for part in drawn["parts"] for piece in pieces(part, drawn, hidden)]
        return {
            "filled": _zone_figures(found, "filled"),
            "spare": _zone_figures(found, "spare"),
            "unwanted": _zone_figures(found, "unwanted"),
        }

    def _seconds(self, t: int, stage: str) -> float:
        """A stage that works on all frames at once is shared out by iterations."""
        journal = self.journal
        if (t, stage) in journal.frame_seconds:
            return journal.frame_seconds[t, stage]
        whole = journal.iterations.total() + len(self.diagrams)
        return journal.seconds[stage] * (journal.iterations[t] + 1) / whole

    def _figures(self, t: int, step: Step) -> TraceStep:
        if id(step) in self._described:
            return self._described[id(step)]
        value = self.objective.value(t, step.before or {}, step.diagram, self.prices[t])
        bound = None if step.bound is None else min(value, step.bound * self.prices[t].cost)
        self._described[id(step)] = {
            "seconds": step.seconds,
            "stage": step.stage,
            "iterations": step.iterations,
            "objective": value,
            "cost": cost(step.diagram),
            "bound": bound,
            "gap": None if bound is None else round(1 - bound / value, 6),
            "nodes": step.nodes,
        }
        return self._described[id(step)]

    def _timeline_figures(self, steps: Sequence[Step]) -> TraceStep:
        each = [self._figures(t, step) for t, step in enumerate(steps)]
        return {
            **each[-1],
            "iterations": sum(f["iterations"] for f in each),
            "objective": sum(f["objective"] for f in each),
            "cost": sum(f["cost"] for f in each),
            "bound": None,
            "gap": None,
            "nodes": None,
        }

    def _movement(self) -> float:
        """The mean step of an element whose sets did not change, over the diagram's diagonal."""
        total = elements = 0.0
        for t, links in enumerate(self.objective.links):
            low, high = hull(self.diagrams[t])
            for (old, new), link in links.items():
                steps, _ = link.changes(self.diagrams[t - 1][old].at, self.diagrams[t][new].at)
                stayers = link.elements * link.stays
                total += float((np.hypot(*steps) * stayers).sum() / np.hypot(*(high - low)))
                elements += stayers.sum()
        return float(total / elements) if elements else 0.0


def _zone_figures(found: Sequence[Piece], kind: str) -> ZoneFigures:
    areas = [piece.area for piece in found if piece.kind == kind]
    return {"pieces": len(areas), "area": sum(areas)}


def _summed(figures: Sequence[ZoneFigures]) -> ZoneFigures:
    return {"pieces": sum(f["pieces"] for f in figures), "area": sum(f["area"] for f in figures)}


def _thinned(steps: Sequence[T], most: int) -> list[T]:
    """Evenly spread steps, with the first and the last."""
    kept = np.linspace(0, len(steps) - 1, min(len(steps), max(2, most))).round()
    return [steps[int(i)] for i in kept]
