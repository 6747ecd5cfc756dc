"""Keeping each set round its groups while these move."""

from layout_engine.kernels.compiled import inlined
from layout_engine.kernels.integers import blocks, each_bit
from layout_engine.kernels.lanes import load, maximum, minimum, spread, store
from layout_engine.views.rectangles.cards import GAP
from layout_engine.views.rectangles.search.annealing.memory import FAR, Work
from layout_engine.views.rectangles.search.annealing.random_numbers import uniform

LEAST_CLEARANCE = 0.02  # the share of its size that a group gets from a set shrunk onto it
LEAST_STEP = 0.01  # units; it keeps the order of two nodes strict


@inlined
def mark_moved(work: Work, node: int) -> None:
    if node >= work.edges:
        work.clearance[node] = work.moved_clearance
        work.touched |= work.rule[node].sets
    else:
        work.placed |= 1 << (node if node < work.sets else node - work.sets)


@inlined
def bound_groups(work: Work, turn: int) -> None:
    """The bounding box of each set's groups: left, right, top and bottom."""
    low, high, reach = work.earliest, work.latest, work.extents[turn]
    for axis in range(2):
        for i in blocks(work.nodes):
            room = (load(work.half[axis], i) + GAP / 2) * load(work.clearance, i)
            store(low[axis], i, load(work.at[axis], i) - room)
            store(high[axis], i, load(work.at[axis], i) + room)
    for s in blocks(work.sets):
        left = top = spread(FAR)
        right = bottom = spread(-FAR)
        for node in range(work.edges, work.nodes):
            foreign = load(work.foreign[node], s)
            left, top = minimum(left, low[0][node] + foreign), minimum(top, low[1][node] + foreign)
            right = maximum(right, high[0][node] - foreign)
            bottom = maximum(bottom, high[1][node] - foreign)
        store(reach[0], s, left)
        store(reach[1], s, right)
        store(reach[2], s, top)
        store(reach[3], s, bottom)


@inlined
def refit(work: Work, turn: int) -> None:
    """Move each set edge whose outermost group is no longer where it was in the turn before.

    With the least clearance it makes room for just the group's centre, so that a set can reach into
    a narrow place without swallowing its neighbours.
    """
    bound_groups(work, turn)
    for edge in range(4):
        at, first, sign = work.at[edge >> 1], work.sets * (edge & 1), 2.0 * (edge & 1) - 1
        was, now = work.extents[turn - 1][edge], work.extents[turn][edge]
        for s in each_bit(work.touched & ~work.placed):
            if was[s] != now[s]:
                at[first + s] = now[s] + sign * (
                    LEAST_STEP + work.moved_clearance * GAP * uniform(work)
                )
            for inner in each_bit(work.rule[s].within):
                if sign * (at[first + s] - at[first + inner]) <= 0:
                    margin = LEAST_STEP + work.moved_clearance * GAP * uniform(work)
                    at[first + s] = at[first + inner] + sign * margin
