"""Counting the zones of a layout, by which the search breaks ties."""

from layout_engine.kernels.compiled import inlined
from layout_engine.kernels.integers import mix
from layout_engine.kernels.structs import clear
from layout_engine.views.rectangles.search.annealing.compaction import sort_edges
from layout_engine.views.rectangles.search.annealing.memory import Work


@inlined
def count_zones(work: Work) -> int:
    """The combinations of sets that the layout shows. Those beyond its groups' are unwanted."""
    edges, size, found = work.edges, 8, 0
    sort_edges(work)
    for axis in range(2):
        at, order, covering = work.at[axis], work.order[axis], 0
        for i in range(edges - 1):
            edge = order[i]
            covering ^= 1 << (edge if edge < work.sets else edge - work.sets)
            # Edges in one line have no slab between them.
            work.slabs[axis][i] = covering if at[order[i + 1]] > at[edge] else 0
    while size < 2 * edges * edges:
        size *= 2
    clear(work.zones, size)
    for i in range(edges - 1):
        for j in range(edges - 1 if work.slabs[0][i] else 0):
            zone = work.slabs[0][i] & work.slabs[1][j]
            slot = mix(zone, 0) & size - 1
            while work.zones[slot] != 0 and work.zones[slot] != zone:
                slot = slot + 1 & size - 1
            found += work.zones[slot] != zone
            work.zones[slot] = zone
    return found
