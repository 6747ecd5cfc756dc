"""From rough coordinates to a tight layout: pick an option for each choice, then pack.

An option may be picked only if its arcs agree with the order of the coordinates. The arcs in
force then have no cycle, and sorting the nodes by coordinate sorts them topologically.
"""

import numpy as np

from layout_engine.kernels.compiled import inlined, widen
from layout_engine.views.rectangles.search.arrays import EXCUSED, UNMET, Graph, Scratch, State

FAR = 1e18


@inlined
def slack(graph: Graph, state: State, option: int) -> float:
    """The room in the option's tightest arc; -FAR if one of them runs backward."""
    least = FAR
    for arc in range(graph.first_arc[option], graph.first_arc[option + 1]):
        u, v = graph.tail[arc], graph.head[arc]
        distance = state.at[v] - state.at[u]
        room = distance - state.half[u] - state.half[v] - graph.length[arc]
        least = min(least, room if distance > 0 else -FAR)
    return least


@inlined
def best_option(graph: Graph, state: State, choice: int) -> int:
    escape = graph.escape[choice]
    if escape >= 0 and state.picked[escape] >= 0:
        return EXCUSED
    best, most = EXCUSED if graph.is_escape[choice] else UNMET, -FAR
    for option in range(graph.first_option[choice], graph.first_option[choice + 1]):
        room = slack(graph, state, option)
        best = widen(option) if room > most else best
        most = max(most, room)
    return best


@inlined
def pick_all(graph: Graph, state: State) -> bool:
    """Give every choice its roomiest option, and say whether any changed."""
    changed = False
    for choice in range(len(state.picked)):
        option = best_option(graph, state, choice)
        changed |= option != state.picked[choice]
        state.picked[choice] = option
    return changed


@inlined
def sort_nodes(graph: Graph, at: np.ndarray, order: np.ndarray) -> None:
    """Insertion sort, since one move changes the order little."""
    for first in (0, graph.per_axis):
        for i in range(first + 1, first + graph.per_axis):
            node, j = order[i], i
            while j > first and at[order[j - 1]] > at[node]:
                order[j] = order[j - 1]
                j -= 1
            order[j] = node


@inlined
def gather_arcs(graph: Graph, state: State, work: Scratch) -> int:
    """List the arcs in force by their tails' order. Returns their number, or 0 on a cycle."""
    count = widen(graph.first_arc[0])
    for arc in range(count):
        if state.at[graph.head[arc]] <= state.at[graph.tail[arc]]:
            return 0
    for option in state.picked:
        if option >= 0:
            for arc in range(graph.first_arc[option], graph.first_arc[option + 1]):
                work.active[count] = arc
                count += 1
    sort_nodes(graph, state.at, work.order)
    for node in range(len(work.slot)):
        work.slot[node] = 0
    for i in range(count):
        work.slot[graph.tail[work.active[i]]] += 1
    filled = 0
    for node in work.order:
        filled, work.slot[node] = filled + work.slot[node], filled
    for i in range(count):
        arc = work.active[i]
        u, v = graph.tail[arc], graph.head[arc]
        k = work.slot[u]
        work.slot[u] = k + 1
        work.tail[k], work.head[k] = u, v
        work.length[k] = graph.length[arc] + state.half[u] + state.half[v]
    return count


@inlined
def _push_forward(at: np.ndarray, work: Scratch, arcs: int) -> None:
    for k in range(arcs):
        v = work.head[k]
        at[v] = max(at[v], at[work.tail[k]] + work.length[k])


@inlined
def pack(graph: Graph, state: State, work: Scratch, arcs: int) -> float:
    """Nearly the least cost that the arcs allow, in three longest-path passes.

    Everything goes to its earliest place. Low edges are then pulled up against the high edges,
    which stay unless they are `trailing`. Last, high edges and groups fall back again.
    """
    at, edges = state.at, 2 * graph.sets
    for node in range(len(at)):
        at[node] = 0.0
    _push_forward(at, work, arcs)
    side = 0.0
    for node in range(len(at)):
        side = max(side, at[node])
    for first in (0, graph.per_axis):
        for i in range(graph.per_axis):
            stays = i < edges and i & 1 == 1 and not state.trailing[first + i]
            at[first + i] = at[first + i] if stays else side
    for k in range(arcs - 1, -1, -1):
        u = work.tail[np.uint64(k)]
        at[u] = min(at[u], at[work.head[np.uint64(k)]] - work.length[np.uint64(k)])
    for first in (0, graph.per_axis):
        for i in range(graph.per_axis):
            at[first + i] = at[first + i] if i < edges and i & 1 == 0 else 0.0
    _push_forward(at, work, arcs)
    cost = 2 * side
    for first in (0, graph.per_axis):
        for low in range(first, first + edges, 2):
            cost += at[low + 1] - at[low]
    return cost


@inlined
def find_latest(state: State, work: Scratch, arcs: int) -> None:
    """How far each group can slide from its packed place with the edges held."""
    for node in range(len(state.at)):
        work.latest[node] = FAR
    for k in range(arcs):
        u = work.tail[k]
        work.latest[u] = min(work.latest[u], state.at[work.head[k]] - work.length[k])


@inlined
def count_unwanted(graph: Graph, state: State, work: Scratch) -> int:
    """The combinations of sets that the layout shows and no group has."""
    edges = 2 * graph.sets
    sort_nodes(graph, state.at, work.order)
    for axis in range(2):
        first, covering, slab, last = axis * graph.per_axis, np.uint64(0), -1, -FAR
        for i in range(first, first + graph.per_axis):
            node = work.order[i]
            if node - first < edges:
                covering ^= np.uint64(1) << np.uint64((node - first) // 2)
                slab += state.at[node] > last  # edges in one line have no slab between them
                last = state.at[node]
                work.slabs[axis, slab] = covering
        for unused in range(slab + 1, edges):
            work.slabs[axis, unused] = 0
    known = graph.groups
    for g in range(known):
        work.zones[g] = graph.masks[g]
    for i in range(edges):
        for j in range(edges):
            zone, k = work.slabs[0, i] & work.slabs[1, j], 0
            if zone:
                work.zones[known] = zone
                while work.zones[k] != zone:
                    k += 1
                known += k == known
    return known - graph.groups
