"""Valid layouts from bare orders, without the search: for drafts, and for when time is up."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from layout_engine.views.rectangles.objective import Objective
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.rectangles.part import Diagram, PartLayout
from layout_engine.views.watch import Watch

STRETCH = 1000  # makes any cell of a start larger than any card
RANK_STEP = 40  # units between neighbouring edges of a drawing that has only an order


def spaced(start: Diagram, options: RectangleOptions, watch: Watch) -> Diagram:
    """The tightest layout of a start's order or, once time is up, a looser one."""
    loose = {slot: _pushed_apart(layout) for slot, layout in start.items()}
    if watch.expired():
        return loose
    from layout_engine.views.rectangles.mip.polish import polish  # SciPy is slow to load

    objective = Objective.of([loose], options)
    return (polish([loose], objective, objective.prices([loose]), watch) or [loose])[0]


def tightened(start: PartLayout, options: RectangleOptions) -> PartLayout | None:
    """The tightest layout of a start's order, however late it is. None if a wish forbids it."""
    from layout_engine.views.rectangles.mip.polish import polish

    loose = [{0: _pushed_apart(start)}]
    objective = Objective.of(loose, options)
    polished = polish(loose, objective, objective.prices(loose), Watch())
    return polished[0][0] if polished else None


def _pushed_apart(start: PartLayout) -> PartLayout:
    """Every node as early as its arcs allow, and then each low edge as late."""
    order, half = start.at.ravel().tolist(), start.halves().ravel().tolist()
    arcs = replace(start, at=start.at * STRETCH).arcs()
    arcs.sort(key=lambda arc: order[arc[0]])
    at = [0.0] * len(order)
    for u, v, length in arcs:
        at[v] = max(at[v], at[u] + length + half[u] + half[v])
    latest = np.reshape(at, (2, -1))
    latest[:, : 2 * len(start.part.sets) : 2] = math.inf
    at = latest.ravel().tolist()
    for u, v, length in reversed(arcs):
        at[u] = min(at[u], at[v] - length - half[u] - half[v])
    return replace(start, at=np.reshape(at, (2, -1)))
