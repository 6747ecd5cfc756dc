"""The paper's chain of MIPs: one frame after another, each held to the one before."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from layout_engine.views.rectangles.journal import Journal, ReportCallback, Step
from layout_engine.views.rectangles.mip.gurobi import Backend, Incumbent, Task, solve_with_gurobi
from layout_engine.views.rectangles.mip.model import Model, build_model
from layout_engine.views.rectangles.mip.program import movement
from layout_engine.views.rectangles.objective import Objective, Prices
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.rectangles.part import Diagram, Floats, Part
from layout_engine.views.rectangles.placement import place
from layout_engine.views.rectangles.rough import spaced
from layout_engine.views.watch import Watch

FRAME_SECONDS = 15.0  # for a frame, or to find any layout before splitting, unless limited
MOMENTS = 16  # the most entries in a timeline's trace


def find_layout(options: RectangleOptions, watch: Watch, part: Part, due: float) -> Floats | None:
    """The paper's test before a split: whether the MIP finds any layout within the limits."""
    seconds = FRAME_SECONDS if options.split_time is None else options.split_time
    model = build_model(part)
    task = Task(model.program, {}, max(0, min(seconds, due - watch.elapsed())), first_only=True)
    values = solve_with_gurobi(task, options, watch, lambda _: None).values
    return None if values is None else model.layout(values).at


@dataclass(frozen=True, slots=True)
class MipChain:
    objective: Objective
    watch: Watch
    journal: Journal
    report: ReportCallback
    backend: Backend = solve_with_gurobi

    def solve(self, starts: Sequence[Diagram]) -> list[Diagram]:
        """With `from_search`, the starts are finished layouts, which the MIP can only improve."""
        journal, refine = self.journal, self.objective.options.from_search
        with journal.stage("polish"):
            options = self.objective.options
            final = range(len(starts)) if refine else self.objective.pinned
            diagrams = [
                d if t in final else spaced(d, options, self.watch) for t, d in enumerate(starts)
            ]
        self.watch.doing("Gurobi")
        for t in range(len(diagrams)):
            with journal.stage("mip", t):
                self._solve_frame(diagrams, t)
            left = len(diagrams) - 1 - t
            if left % math.ceil(len(diagrams) / MOMENTS) == 0 and not (left and journal.cut_short):
                placed = place(diagrams, self.objective)
                journal.timelines.append(journal.steps_of(self.watch.elapsed(), "mip", placed))
        if refine:  # parts are placed more loosely here than by the polish
            prices = self.objective.prices(starts)
            placed = min(
                placed, list(starts), key=lambda d: round(self.objective.total(d, prices), 9)
            )
        for t, step in enumerate(journal.steps_of(self.watch.elapsed(), "mip", placed)):
            last = journal.steps[t][-1] if journal.steps[t] else step
            journal.steps[t].append(replace(step, bound=last.bound, nodes=last.nodes))
        return placed

    def _solve_frame(self, diagrams: list[Diagram], t: int) -> None:
        watch = self.watch
        if t in self.objective.pinned:
            return
        seconds = (
            FRAME_SECONDS if watch.time_limit is None else watch.remaining() / (len(diagrams) - t)
        )
        diagrams[t] = dict(diagrams[t])
        latest: dict[int, Incumbent] = {}
        earlier = self.journal.iterations[t]
        for slot in diagrams[t]:
            if watch.expired():
                self.journal.cut_short = True
                return
            model, start = self._model(diagrams, t, slot)

            def found(incumbent: Incumbent, slot: int = slot, model: Model = model) -> None:
                if incumbent.values is not None:
                    latest[slot] = incumbent
                    diagrams[t][slot] = model.layout(incumbent.values)
                    self.journal.iterations[t] = earlier + sum(
                        i.iterations for i in latest.values()
                    )
                    self._note(diagrams, t, list(latest.values()))

            task = Task(model.program, start, seconds / len(diagrams[t]))
            found(self.backend(task, self.objective.options, watch, found))
        self.journal.cut_short |= watch.expired()
        if len(latest) < len(diagrams[t]):
            self.journal.unsolved.append(t)

    def _model(
        self, diagrams: Sequence[Diagram], t: int, slot: int
    ) -> tuple[Model, dict[int, float]]:
        options, layout = self.objective.options, diagrams[t][slot]
        last = min(t + options.from_search, len(diagrams) - 1)
        links = {u: self.objective.links[u].get((slot, slot)) for u in range(t, last + 1)}
        beside = {u: diagrams[u - 1 if u == t else u][slot] for u, link in links.items() if link}
        model = build_model(layout.part, sum(s.extent().max() for s in beside.values()))
        program = model.program
        for u, other in beside.items():
            link, fixed = self.objective.links[u][slot, slot], program.constants(other.at)
            prices = Prices.after(self._placed(diagrams, u - 1)[-1], options)
            terms = prices.terms / prices.cost
            if u == t:
                program.charge(movement(program, link, fixed, model.nodes, terms))
            else:  # the step to the next frame, which the search has settled, may not grow
                onward = movement(program, link, model.nodes, fixed, terms)
                now = float(link.least_price(layout.at, other.at, terms))
                program.at_least([(v, -price) for v, price in onward], -now - 1e-4)
        if options.from_search:
            return model, model.start_from(layout)
        return model, model.start_from(beside[t]) if options.warm_start and t in beside else {}

    def _placed(self, diagrams: Sequence[Diagram], t: int) -> list[Diagram]:
        """Frame t in one plane with the frame before, if there is one."""
        links = ({}, self.objective.links[t]) if t else ({},)
        return place(diagrams[max(0, t - 1) : t + 1], replace(self.objective, links=links))

    def _note(self, diagrams: Sequence[Diagram], t: int, parts: Sequence[Incumbent]) -> None:
        *before, diagram = self._placed(diagrams, t)
        bounds = [part.bound for part in parts if part.bound is not None]
        # After a split frame the objective's scale depends on where its parts end up.
        proven = len(bounds) == len(diagram) and (t == 0 or len(diagrams[t - 1]) == 1)
        step = Step(
            seconds=self.watch.elapsed(),
            stage="mip",
            iterations=self.journal.iterations[t],
            diagram=diagram,
            before=before[0] if before else None,
            bound=sum(bounds) if proven else None,
            nodes=sum(part.nodes for part in parts),
        )
        self.journal.steps[t].append(step)
        message = f"Gurobi is solving timestamp {t + 1} of {len(diagrams)}"
        self.report(t / len(diagrams), message, place(diagrams[: t + 1], self.objective))
