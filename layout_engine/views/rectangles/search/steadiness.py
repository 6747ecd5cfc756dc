"""The stability terms of a packed layout."""

from layout_engine.kernels.compiled import inlined
from layout_engine.views.rectangles.search.arrays import Graph, Pull, Scratch, State


@inlined
def centre_groups(graph: Graph, state: State, work: Scratch) -> None:
    """Put each group in the middle of its free range."""
    for first in (0, graph.per_axis):
        for node in range(first + 2 * graph.sets, first + graph.per_axis):
            state.at[node] = (state.at[node] + work.latest[node]) / 2


@inlined
def _find_homes(graph: Graph, pull: Pull, state: State, work: Scratch, axis: int) -> None:
    """Line up with each neighbour, and sum up where the neighbours want each group."""
    first = axis * graph.per_axis
    for node in range(first, first + graph.per_axis):
        work.home[node] = work.home_weight[node] = 0.0
    for side in range(len(pull.first) - 1):
        total, weight = 0.0, 1e-12
        for k in range(pull.first[side], pull.first[side + 1]):
            a, b = first + pull.ends[k, 0], first + pull.ends[k, 1]
            middle = (state.at[a] + (work.latest[a] if a == b else state.at[b])) / 2
            total += pull.anchor[k] * (middle - pull.place[k, axis])
            weight += pull.anchor[k]
        shift = work.shift[side, axis] = total / weight
        for k in range(pull.first[side], pull.first[side + 1]):
            a = first + pull.ends[k, 0]
            work.home[a] += pull.anchor[k] * (pull.place[k, axis] + shift)
            work.home_weight[a] += pull.anchor[k]


@inlined
def hold_still(graph: Graph, pull: Pull, state: State, work: Scratch) -> float:
    """Slide each group towards its place in the neighbours, and price what movement is left."""
    price = 0.0
    for axis in range(2):
        first = axis * graph.per_axis
        _find_homes(graph, pull, state, work, axis)
        for node in range(first + 2 * graph.sets, first + graph.per_axis):
            earliest, latest, weight = state.at[node], work.latest[node], work.home_weight[node]
            home = work.home[node] / weight if weight > 0 else (earliest + latest) / 2
            state.at[node] = max(earliest, min(latest, home))
        for side in range(len(pull.first) - 1):
            shift = work.shift[side, axis]
            for k in range(pull.first[side], pull.first[side + 1]):
                low, high = state.at[first + pull.ends[k, 0]], state.at[first + pull.ends[k, 1]]
                price += pull.place_weight[k] * abs((low + high) / 2 - shift - pull.place[k, axis])
                price += pull.size_weight[k] * abs(high - low - pull.size[k, axis])
    return price
