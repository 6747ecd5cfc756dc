"""The best coordinates for the options that a layout has picked, by a linear program."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from layout_engine.views.rectangles.mip.bounds import Bounds, Rows
from layout_engine.views.rectangles.mip.dual import solve_dual
from layout_engine.views.rectangles.mip.program import Program, changes, charge_cost, grant_wishes
from layout_engine.views.rectangles.objective import Objective, Prices, hull
from layout_engine.views.rectangles.part import Diagram, PartLayout
from layout_engine.views.rectangles.placement import slot_rows
from layout_engine.views.rectangles.rules import AXES, X, Y
from layout_engine.views.watch import Watch

WINDOW = 12  # frames in one program; longer timelines take several, so that time grows linearly
WINDOW_NODES = 1500  # large frames get fewer: Stop and Ctrl+C must wait for a program
LATE_SECONDS = 0.1  # for a program that is nearly solved when the time is up
LOOK_AHEAD = 2  # further frames that a window sees, and the next one solves again
# Tie-breaks, as shares of the price of a unit of cost:
TIDINESS = 1e-5  # things with room to spare line up at the top left
ALIGNMENT = 1e-3  # frames share their top-left corner
OVERFLOW = 1e3  # the price of a unit beyond the room, in units of cost
_UNBOUNDED = Bounds()


@dataclass(frozen=True, slots=True)
class _Unknowns:
    """One frame's variables: the nodes of each slot, and the frame's top-left corner."""

    nodes: dict[int, list[int]]
    origin: list[int]


def polish(
    diagrams: Sequence[Diagram],
    objective: Objective,
    prices: Sequence[Prices],
    watch: Watch,
    bounds: Bounds = _UNBOUNDED,
) -> list[Diagram] | None:
    """All frames in their common plane, or None if the time runs out or wishes cannot be met."""
    rows = bounds.rows or slot_rows(diagrams)
    done: list[Diagram] = []
    nodes = max(sum(layout.at.size for layout in diagram.values()) for diagram in diagrams)
    window = min(WINDOW, max(1, WINDOW_NODES // nodes))
    while (first := len(done)) < len(diagrams):
        if first in objective.pinned:
            done.append(diagrams[first])
            continue
        if watch.expired():
            return None
        end = min(first + window + min(LOOK_AHEAD, window), len(diagrams))
        program, unit = Program(), prices[first].cost
        frames = [_fixed_frame(program, done[-1])] if done else []
        for t in range(first, end):
            if t in objective.pinned:
                frame = _fixed_frame(program, diagrams[t])
            else:
                frame = _free_frame(program, diagrams[t], rows, prices[t].cost / unit, bounds)
            if frames:
                _join(program, frames[-1], frame, objective, t, prices[t].terms / unit)
            frames.append(frame)
        if not (done or bounds.room or any(t in objective.pinned for t in range(end))):
            for variable in frames[0].origin:
                program.bounds[variable] = (0, 0)
        values = solve_dual(program, watch.remaining() + LATE_SECONDS)
        if values is None:
            return None
        solutions = [
            {k: replace(s, at=values[frame.nodes[k]].reshape(2, -1)) for k, s in diagram.items()}
            for diagram, frame in zip(diagrams[first:end], frames[first - end :], strict=True)
        ]
        done += solutions if end == len(diagrams) else solutions[:window]
    return done


def _fixed_frame(program: Program, diagram: Diagram) -> _Unknowns:
    nodes = {slot: program.constants(layout.at) for slot, layout in diagram.items()}
    return _Unknowns(nodes, program.constants(hull(diagram)[0]))


def _free_frame(
    program: Program, diagram: Diagram, rows: Rows, price: float, bounds: Bounds
) -> _Unknowns:
    origin = [program.variable() for _ in AXES]
    nodes, near, far = {}, {}, {}
    for slot, layout in diagram.items():
        x = nodes[slot] = _keep_picks(program, layout)
        near[slot] = [program.variable() for _ in AXES]
        far[slot] = charge_cost(program, layout.part.nodes, x, near[slot], price)
        for axis, variables in zip(AXES, (x[: len(x) // 2], x[len(x) // 2 :]), strict=True):
            program.at_least([(near[slot][axis], 1), (origin[axis], -1)], 0)
            program.charge((variable, TIDINESS) for variable in variables)
            program.charge([(origin[axis], -TIDINESS * len(variables))])
    present = [row for row in ([slot for slot in row if slot in diagram] for row in rows) if row]
    apart = [(a, b, X) for row in present for a, b in pairwise(row)]
    apart += [(a, b, Y) for above, below in pairwise(present) for a in above for b in below]
    for a, b, axis in apart:
        program.at_least([(near[b][axis], 1), (far[a][axis], -1)], bounds.part_gap)
    for axis, side in zip(AXES, bounds.room or (), strict=False):
        overflow = program.variable(cost=OVERFLOW)
        program.at_least([(overflow, 1)], 0)
        program.at_least([(origin[axis], 1)], 0)
        for corner in far.values():
            program.at_least([(overflow, 1), (corner[axis], -1)], -side)
    return _Unknowns(nodes, origin)


def _keep_picks(program: Program, layout: PartLayout) -> list[int]:
    half = layout.halves().ravel().tolist()
    x = [program.variable() for _ in half]
    for u, v, length in layout.arcs():
        program.at_least([(x[v], 1), (x[u], -1)], length + half[u] + half[v])
    grant_wishes(program, layout.part.rules, x)
    return x


def _join(
    program: Program,
    before: _Unknowns,
    after: _Unknowns,
    objective: Objective,
    t: int,
    prices: np.ndarray,
) -> None:
    for (old, new), link in objective.links[t].items():
        program.magnitudes += changes(link, before.nodes[old], after.nodes[new], prices)
    for a, b in zip(before.origin, after.origin, strict=True):
        program.magnitudes.append(([(a, 1), (b, -1)], ALIGNMENT))
