"""The figures that describe a result, and how the solver got there."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import TypeVar

import numpy as np

from layout_engine.model.records import Json
from layout_engine.views.rectangles.drawing.trace import boxes_of
from layout_engine.views.rectangles.drawing.zones import KINDS, pieces
from layout_engine.views.rectangles.journal import Journal, Step
from layout_engine.views.rectangles.objective import TERMS, Objective, Prices, cost, hull, terms
from layout_engine.views.rectangles.output import parts_json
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

    def frame(self, t: int, drawn: Json) -> Json:
        diagram, journal = self.diagrams[t], self.journal
        steps = journal.steps[t]
        if all(step.nodes is None for step in steps):
            boxes = sum(s.at.shape[1] for s in diagram.values()) * len(self.diagrams)
            steps = _thinned(steps, TRACE_BOXES // boxes)
        trace = [
            {**self._figures(t, step), "boxes": boxes_of(parts_json(step.diagram, self.rank))}
            for step in steps
        ]
        extents = [sketch.extent() for sketch in diagram.values()]
        sides = sum(float(extent.sum()) for extent in extents)
        squareness = sum(float(np.ptp(extent)) for extent in extents)
        change = terms(self.diagrams[t - 1], diagram, self.objective.links[t])
        copies = Counter(s["name"] for part in drawn["parts"] for s in part["sets"])
        found = [piece for part in drawn["parts"] for piece in pieces(part, drawn)]
        return {
            "seconds": {stage: self._seconds(t, stage) for stage in journal.seconds},
            "iterations": journal.iterations[t],
            "cost": cost(diagram),
            "cost_terms": {
                "set_sizes": cost(diagram) - sides - squareness,
                "hull": sides,
                "squareness": squareness,
            },
            "stability": dict(zip(TERMS, change.tolist(), strict=True)),
            **{key: trace[-1][key] for key in ("objective", "bound", "gap")},
            "parts": len(diagram),
            "repeated_sets": [name for name, count in copies.items() if count > 1],
            "zones": {
                kind: {
                    "pieces": sum(piece.kind == kind for piece in found),
                    "area": sum(piece.area for piece in found if piece.kind == kind),
                }
                for kind in KINDS
            },
            "trace": trace,
        }

    def overall(self, frames: Sequence[Json]) -> Json:
        """Sums of the frames' statistics, but for the stability terms, which are means."""
        if len(frames) == 1:
            trace = [{k: v for k, v in step.items() if k != "boxes"} for step in frames[0]["trace"]]
        else:
            trace = [self._timeline_figures(steps) for steps in self.journal.timelines]
        only = frames[0] if len(frames) == 1 else {}  # frames' bounds do not bound a timeline
        return {
            "seconds": dict(self.journal.seconds),
            **{
                key: sum(f[key] for f in frames)
                for key in ("iterations", "cost", "objective", "parts")
            },
            "cost_terms": {
                key: sum(f["cost_terms"][key] for f in frames)
                for key in ("set_sizes", "hull", "squareness")
            },
            "stability": {
                key: fmean([f["stability"][key] for f in frames[1:]] or [0]) for key in TERMS
            },
            "bound": only.get("bound"),
            "gap": only.get("gap"),
            "repeated_sets": list(
                dict.fromkeys(name for f in frames for name in f["repeated_sets"])
            ),
            "zones": {
                kind: {
                    key: sum(f["zones"][kind][key] for f in frames) for key in ("pieces", "area")
                }
                for kind in KINDS
            },
            "trace": trace,
            "movement": self._movement(),
            "cut_short": self.journal.cut_short,
        }

    def _seconds(self, t: int, stage: str) -> float:
        """A stage that works on all frames at once is shared out by iterations."""
        journal = self.journal
        if (t, stage) in journal.frame_seconds:
            return journal.frame_seconds[t, stage]
        whole = journal.iterations.total() + len(self.diagrams)
        return journal.seconds[stage] * (journal.iterations[t] + 1) / whole

    def _figures(self, t: int, step: Step) -> Json:
        value = self.objective.value(t, step.before or {}, step.diagram, self.prices[t])
        bound = None if step.bound is None else min(value, step.bound * self.prices[t].cost)
        return {
            "seconds": step.seconds,
            "stage": step.stage,
            "iterations": step.iterations,
            "objective": value,
            "cost": cost(step.diagram),
            "bound": bound,
            "gap": None if bound is None else round(1 - bound / value, 6),
            "nodes": step.nodes,
        }

    def _timeline_figures(self, steps: Sequence[Step]) -> Json:
        each = [self._figures(t, step) for t, step in enumerate(steps)]
        sums = {key: sum(f[key] for f in each) for key in ("iterations", "objective", "cost")}
        return {**each[-1], **sums, "bound": None, "gap": None, "nodes": None}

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


def _thinned(steps: Sequence[T], most: int) -> list[T]:
    """Evenly spread steps, with the first and the last."""
    kept = np.linspace(0, len(steps) - 1, min(len(steps), max(2, most))).round()
    return [steps[int(i)] for i in kept]
