"""Solving a program with Gurobi."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from layout_engine.kernels.cores import usable_cores
from layout_engine.model.errors import InputError
from layout_engine.views.rectangles.mip.program import Program
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.rectangles.part import Floats
from layout_engine.views.watch import Watch

_REMEDY = "Use the default solver, search, which needs no licence and has no size limit."
INTEGRALITY = 1e-8  # times a big M, this must stay below the verifier's tolerance


@dataclass(frozen=True, slots=True)
class Task:
    program: Program
    start: Mapping[int, float]  # perhaps of only some binaries
    seconds: float
    first_only: bool = False


@dataclass(frozen=True, slots=True)
class Incumbent:
    values: Floats | None
    bound: float | None
    nodes: int
    iterations: int


Backend = Callable[[Task, RectangleOptions, Watch, Callable[[Incumbent], None]], Incumbent]


def solve_with_gurobi(
    task: Task, options: RectangleOptions, watch: Watch, found: Callable[[Incumbent], None]
) -> Incumbent:
    """Hand each incumbent to `found`, and return the last with the final bound."""
    try:
        import gurobipy
    except ImportError:
        raise InputError(
            f"The Gurobi solver needs the package gurobipy (pip install gurobipy). {_REMEDY}"
        ) from None
    try:
        with gurobipy.Env(params={"OutputFlag": 0}) as env, gurobipy.Model(env=env) as model:
            return _optimise(gurobipy.GRB, model, task, options, watch, found)
    except gurobipy.GurobiError as error:
        if error.errno == gurobipy.GRB.Error.SIZE_LIMIT_EXCEEDED:
            program = task.program
            size = f"{len(program.costs):,} variables and {len(program.rows):,} constraints"
            raise InputError(
                f"The model has {size}, too many for this Gurobi licence. {_REMEDY}"
            ) from None
        if error.errno == gurobipy.GRB.Error.NO_LICENSE:
            problem = "Gurobi's licence is missing or has expired"
        else:
            problem = "Gurobi could not run"
        raise InputError(f"{problem} ({str(error).strip().rstrip('.')}). {_REMEDY}") from None


def _optimise(
    grb: Any,
    model: Any,
    task: Task,
    options: RectangleOptions,
    watch: Watch,
    found: Callable[[Incumbent], None],
) -> Incumbent:
    program = task.program
    kinds, senses = np.full(len(program.costs), "C"), np.full(len(program.rows), ">")
    kinds[program.binaries], senses[program.equalities] = "B", "="
    lower, upper = np.array(program.bounds).T
    x = model.addMVar(len(kinds), lb=lower, ub=upper, obj=np.array(program.costs), vtype=kinds)
    model.addMConstr(program.matrix(), x, senses, np.array(program.floors))
    if task.start:
        given = x[list(task.start)]
        given.Start = given.VarHintVal = np.array(list(task.start.values()))
    model.Params.TimeLimit = task.seconds
    model.Params.IterationLimit = options.max_iterations or math.inf
    model.Params.Threads = options.threads or usable_cores()
    model.Params.Seed = options.seed % grb.MAXINT
    model.Params.IntFeasTol = INTEGRALITY
    model.Params.MIPGap = 1e-6
    if task.first_only:
        model.Params.SolutionLimit = 1
    iterations, best = 0, math.inf
    failures: list[BaseException] = []

    def proven(bound: float) -> float | None:
        return bound if abs(bound) < grb.INFINITY else None

    def listen(_: Any, where: int) -> None:
        nonlocal iterations, best
        try:
            if where == grb.Callback.MIP:
                iterations = int(model.cbGet(grb.Callback.MIP_ITRCNT))
            elif where == grb.Callback.MIPSOL and model.cbGet(grb.Callback.MIPSOL_OBJ) < best:
                best = model.cbGet(grb.Callback.MIPSOL_OBJ)
                bound = proven(model.cbGet(grb.Callback.MIPSOL_OBJBND))
                nodes = int(model.cbGet(grb.Callback.MIPSOL_NODCNT))
                found(Incumbent(model.cbGetSolution(x), bound, nodes, iterations))
            if watch.expired():
                model.terminate()
        except BaseException as failure:  # Gurobi would print it and carry on
            failures.append(failure)
            model.terminate()

    model.optimize(listen)
    if failures:
        raise failures[0]
    if model.Status == grb.INTERRUPTED and not watch.expired():
        raise KeyboardInterrupt  # Gurobi takes Ctrl+C for itself, and only ends this one MIP
    values = x.X if model.SolCount else None
    bound = proven(model.ObjBound) if model.SolCount else None
    return Incumbent(values, bound, int(model.NodeCount), int(model.IterCount))
