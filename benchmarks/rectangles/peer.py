"""The peer: the MIP of `--solver gurobi`, given to CP-SAT where Gurobi's licence is too small."""

import math
import os
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from layout_engine.model.dataset import Dataset
from layout_engine.model.errors import InputError
from layout_engine.views.rectangles.document import RectangleStatistics
from layout_engine.views.rectangles.mip.gurobi import Incumbent, Task, solve_with_gurobi
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.rectangles.solve import solve
from layout_engine.views.watch import Watch

FAR = 100_000  # bounds the variables that the MIP leaves free
Found = Callable[[Incumbent], None]


@dataclass(frozen=True)
class PeerRun:
    solvers: str
    statistics: RectangleStatistics
    seconds: float
    head_start: float  # spent on SAT and a fallback layout, which the MIP does not use


class _NoLayoutError(Exception):
    """The peer found none for a frame."""


def run_peer(data: Dataset, seconds_per_frame: float, **settings: Any) -> PeerRun | None:
    """None, unless the peer finds a layout for every frame."""
    used: set[str] = set()

    def backend(task: Task, options: RectangleOptions, watch: Watch, found: Found) -> Incumbent:
        task = Task(task.program, task.start, seconds_per_frame)
        try:
            last = solve_with_gurobi(task, options, watch, found)
            used.add("Gurobi")
        except InputError:
            last = _solve_with_cp_sat(task, found)
            used.add("CP-SAT")
        if last.values is None:
            raise _NoLayoutError
        return last

    watch = Watch()
    try:
        statistics = solve(data, RectangleOptions(solver="gurobi", **settings), watch, backend)[
            "statistics"
        ]
    except _NoLayoutError:
        return None
    head_start = statistics["seconds"]["topology"] + statistics["seconds"]["polish"]
    seconds = watch.elapsed() - head_start
    return PeerRun(", ".join(sorted(used)), statistics, seconds, head_start)


def _solve_with_cp_sat(task: Task, found: Found) -> Incumbent:
    """Sizes are whole numbers, so coordinates can be. Rows are doubled, for the means."""
    program, model = task.program, cp_model.CpModel()
    x = [
        model.new_int_var(round(max(low, -FAR)), round(min(high, FAR)), "")
        for low, high in program.bounds
    ]
    equalities = set(program.equalities)
    for r, (entries, floor) in enumerate(zip(program.rows, program.floors, strict=True)):
        total = sum(round(2 * factor) * x[v] for v, factor in entries)
        model.add(total == round(2 * floor) if r in equalities else total >= math.ceil(2 * floor))
    model.minimize(sum(cost * v for cost, v in zip(program.costs, x, strict=True) if cost))
    for variable, value in task.start.items():
        model.add_hint(x[variable], round(value))

    def incumbent(source: Any) -> Incumbent:
        values = np.array([source.value(v) for v in x], np.float64)
        return Incumbent(values, source.best_objective_bound, source.num_branches, 0)

    class Listener(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            found(incumbent(self))

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = task.seconds
    solver.parameters.num_workers = os.cpu_count()
    if solver.solve(model, Listener()) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return incumbent(solver)
    return Incumbent(None, None, 0, 0)
