"""A start for one part, taken from the layout of a neighbouring frame."""

from layout_engine.kernels.compiled import hot_kernel, inlined
from layout_engine.kernels.lanes import WIDTH, maximum
from layout_engine.kernels.structs import Bytes, clear, copy
from layout_engine.views.rectangles.search.annealing.loading import load_part, save_layout
from layout_engine.views.rectangles.search.annealing.memory import (
    Counterpart,
    Place,
    Reals,
    Work,
    as_counterparts,
    as_places,
    as_rules,
    as_work,
)
from layout_engine.views.rectangles.search.annealing.order import VALID, find_overlap
from layout_engine.views.rectangles.search.annealing.random_numbers import uniform
from layout_engine.views.rectangles.search.annealing.untangle import (
    CLEARANCE,
    bound_sets,
    untangle,
)

JITTER = 0.01  # of a side; it parts groups that lie in one line, or start at the same counterpart


@inlined
def _enclose(work: Work, counterparts: list[Counterpart], old: list[Place], side: float) -> bool:
    """Draw each set tightly round its groups, then put back each former edge that does no harm."""
    sets = work.sets
    bound_sets(work)
    for axis in range(2):
        at = work.at[axis]
        for s in range(sets):
            margin = CLEARANCE / 2 * (s + 1) / (sets + 1)  # a superset has a higher number
            at[s], at[sets + s] = at[s] - margin, at[sets + s] + margin
        for node in range(work.nodes):
            at[node] *= side
    for k in range(4 * sets):
        at, edge = work.at[k >> 1 & 1], sets - 1 - (k >> 2) + sets * (k & 1)
        if counterparts[edge].node >= 0:
            tight, at[edge] = at[edge], old[counterparts[edge].node].at[k >> 1 & 1]
            if find_overlap(work) != VALID:
                at[edge] = tight
    return find_overlap(work) == VALID


@hot_kernel
def carry_over(
    workspace: Bytes,
    rules: Bytes,
    sets: int,
    matches: Bytes,
    neighbour: Reals,
    start: Reals,
    steps: int,
    tidying: int,
    seed: int,
) -> bool:
    """Groups keep their places and cards as far as the rules allow, if a way is found."""
    work, counterparts, old = as_work(workspace)[0], as_counterparts(matches), as_places(neighbour)
    nodes, side, is_whole = len(rules), 1.0, True
    load_part(work, as_rules(rules), nodes, sets, seed)
    for node in range(nodes):
        counterpart, cards = counterparts[node], work.rule[node].cards
        is_whole &= not counterpart.is_new
        shape = cards // 3 if counterpart.is_new else int(old[counterpart.node].shape)
        work.shape[node] = cards - 1 if 0 < cards <= shape else shape
        for axis in range(2 if counterpart.node >= 0 else 0):
            work.at[axis][node] = old[counterpart.node].at[axis]
            side = maximum(side, work.at[axis][node])
    if not (is_whole and find_overlap(work) == VALID):
        clear(work.clearance, nodes + WIDTH)
        clear(work.weight, nodes + WIDTH)
        for axis in range(2):
            clear(work.home[axis], nodes + WIDTH)
            for node in range(work.edges, nodes):
                work.weight[node] = counterparts[node].weight
                work.home[axis][node] = work.at[axis][node] / side + JITTER * (uniform(work) - 0.5)
        if not untangle(work, steps, tidying):
            return False
        for axis in range(2):
            copy(work.at[axis], work.best[axis], nodes)
        if not _enclose(work, counterparts, old, side):
            return False
    save_layout(work, as_places(start))
    return True
