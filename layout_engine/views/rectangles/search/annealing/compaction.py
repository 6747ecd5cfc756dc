"""From picked options to a tight layout.

No arc joins two groups, so a group only makes arcs between the edges before and after it. The
edges are packed alone, and each group then has a range of places.
"""

from layout_engine.kernels.compiled import inlined
from layout_engine.kernels.integers import blocks, each_bit
from layout_engine.kernels.lanes import (
    WIDTH,
    least,
    load,
    maximum,
    minimum,
    most,
    spread,
    store,
    total,
    where,
)
from layout_engine.kernels.structs import copy
from layout_engine.views.rectangles.cards import GAP
from layout_engine.views.rectangles.search.annealing.memory import FAR, Work

OVERFLOW_PRICE = 20.0  # of a unit beyond the room, in units of cost


@inlined
def _link_group(work: Work, node: int, axis: int) -> None:
    arcs, rule, sets = work.arcs[node][axis], work.rule[node], work.sets
    picked = work.vertical[node] if axis else ~work.vertical[node]
    reach, ahead, count = GAP + work.half[axis][node], work.sides[node].ahead, 0
    for edge in blocks(work.edges):
        store(arcs.entry, edge, -FAR)
        store(arcs.exit, edge, -FAR)
    for s in each_bit(rule.around):
        arcs.entry[s] = reach + work.label[axis][s] * (picked >> s & 1)
        arcs.exit[sets + s], arcs.tails[count] = reach, s
        count += 1
    for s in each_bit(rule.apart & picked & ~ahead):
        arcs.entry[sets + s], arcs.tails[count] = reach, sets + s
        count += 1
    for s in each_bit(ahead & picked):
        arcs.exit[s] = reach
    arcs.count = count


@inlined
def _link_set(work: Work, t: int, axis: int) -> None:
    """The arcs that leave a set's two edges."""
    rule, sides, sets, label = work.rule[t], work.sides[t], work.sets, work.label[axis][t]
    low, high = work.direct[axis][t], work.direct[axis][sets + t]
    picked = work.vertical[t] if axis else ~work.vertical[t]
    for edge in blocks(work.edges):
        store(low, edge, -FAR)
        store(high, edge, -FAR)
    clears = picked | ~(sides.leads[1 - axis] | rule.within)
    for s in each_bit(sides.leads[axis] | rule.within):
        low[s] = GAP + label * (clears >> s & 1)
    holds_label = -1 if axis else ~(sides.leads[0] | sides.leads[1])
    for s in each_bit(sides.meets):
        low[sets + s] = GAP + label * (holds_label >> s & 1)
    low[sets + t] = label
    for s in each_bit(sides.short[axis] | rule.around):
        high[sets + s] = GAP
    for s in each_bit(sides.ahead & picked):
        high[s] = GAP


@inlined
def _gather_arcs(work: Work) -> None:
    """Arcs are written anew only for things whose picks changed since the last time."""
    edges = work.edges
    for t in range(work.sets):
        sides = work.sides[t]
        if sides.linked != sides.key:
            sides.linked = sides.key
            for axis in range(2):
                _link_set(work, t, axis)
    for node in range(edges, work.nodes):
        sides = work.sides[node]
        if sides.linked != sides.key:
            sides.linked = sides.key
            for axis in range(2):
                _link_group(work, node, axis)
    for axis in range(2):
        length, direct = work.length[axis], work.direct[axis]
        for v in blocks(edges):
            for u in range(edges):
                store(length[u], v, load(direct[u], v))
        for node in range(edges, work.nodes):
            arcs = work.arcs[node][axis]
            for k in range(arcs.count):
                u = arcs.tails[k]
                row, entry = length[u], spread(arcs.entry[u])
                for v in blocks(edges):
                    store(row, v, maximum(load(row, v), entry + load(arcs.exit, v)))


@inlined
def sort_edges(work: Work) -> None:
    """Insertion sort, since one move changes the order little."""
    for axis in range(2):
        order, at = work.order[axis], work.at[axis]
        for i in range(1, work.edges):
            edge, j = order[i], i
            while j > 0 and at[order[j - 1]] > at[edge]:
                order[j] = order[j - 1]
                j -= 1
            order[j] = edge


@inlined
def _push_forward(work: Work) -> None:
    """Both axes go in step, so that the processor need not wait for either."""
    x, y, edges = work.packed[0], work.packed[1], work.edges
    for i in range(edges - 1):
        u, w = work.order[0][i], work.order[1][i]
        from_x, from_y = spread(x[u]), spread(y[w])
        for v in blocks(edges):
            store(x, v, maximum(load(x, v), from_x + load(work.length[0][u], v)))
            store(y, v, maximum(load(y, v), from_y + load(work.length[1][w], v)))


@inlined
def _pull_backward(work: Work) -> None:
    edges = work.edges
    for i in range(2, edges + 1):
        for axis in range(2):
            at, u = work.packed[axis], work.order[axis][edges - i]
            if work.trailing[axis][u] > 0:
                limit = spread(at[u])
                for v in blocks(edges):
                    limit = minimum(limit, load(at, v) - load(work.length[axis][u], v))
                # A store of one number would stall the next load of its block.
                block = u & -WIDTH
                store(at, block, where(1 << u - block, least(limit), load(at, block)))


@inlined
def pack(work: Work) -> float:
    """Nearly the least cost that the picks allow, in three longest-path passes.

    Every edge goes to its earliest place. Low edges are then pulled up against the high edges,
    which stay unless they trail. Last, the high edges fall back again.
    """
    _gather_arcs(work)
    sort_edges(work)
    x, y, edges = work.packed[0], work.packed[1], work.edges
    for v in blocks(edges):
        store(x, v, 0)
        store(y, v, 0)
    _push_forward(work)
    right = bottom = spread(0)
    for v in blocks(edges):
        right, bottom = maximum(right, load(x, v)), maximum(bottom, load(y, v))
    width, height, room = most(right), most(bottom), work.rule[0].room
    side, far_x, far_y = maximum(width, height), maximum(width, room[0]), maximum(height, room[1])
    overflow = (far_x - room[0]) + (far_y - room[1])
    far_x, far_y = minimum(side, far_x), minimum(side, far_y)
    for v in blocks(edges):
        store(x, v, minimum(far_x, load(x, v) + load(work.trailing[0], v)))
        store(y, v, minimum(far_y, load(y, v) + load(work.trailing[1], v)))
    _pull_backward(work)
    for v in blocks(edges):
        is_low = maximum(0, 0 - load(work.sign, v))
        store(x, v, load(x, v) * is_low)
        store(y, v, load(y, v) * is_low)
    _push_forward(work)
    sizes = spread(0)
    for v in blocks(edges):
        sizes = sizes + (load(x, v) + load(y, v)) * load(work.sign, v)
    return total(sizes) + 2.0 * side + OVERFLOW_PRICE * overflow


@inlined
def find_ranges(work: Work) -> None:
    """Adopt the packed edges, and find how far each group can slide between them."""
    edges = work.edges
    for axis in range(2):
        at = work.packed[axis]
        copy(work.at[axis], at, edges)
        for node in range(edges, work.nodes):
            arcs, earliest, latest = work.arcs[node][axis], spread(0), spread(FAR)
            for v in blocks(edges):
                earliest = maximum(earliest, load(at, v) + load(arcs.entry, v))
                latest = minimum(latest, load(at, v) - load(arcs.exit, v))
            work.earliest[axis][node], work.latest[axis][node] = most(earliest), least(latest)
