"""The price of the wishes that a packed layout does not meet."""

from layout_engine.kernels.compiled import inlined
from layout_engine.kernels.integers import each_bit
from layout_engine.kernels.lanes import maximum
from layout_engine.views.rectangles.cards import GAP
from layout_engine.views.rectangles.rules import LEAD_GAPS
from layout_engine.views.rectangles.search.annealing.memory import Work

# In units of cost. It is high enough that sets are rather moved than stretched.
STRETCH_PRICE = 8.0  # of a unit by which the polish would have to move an edge


@inlined
def with_wishes(work: Work, cost: float) -> float:
    """A wish that no stretching can meet, as neither edge leads, costs the whole cost again."""
    sets, total = work.sets, cost
    for s in range(sets):
        for axis in range(2):
            at = work.packed[axis]
            for t in each_bit(work.rule[s].precedes[axis]):
                low, high = at[t] - at[s], at[sets + t] - at[sets + s]
                total += STRETCH_PRICE * maximum(0.0, 2.0 * LEAD_GAPS * GAP - low - high)
                total += cost if low <= 0 and high <= 0 else 0.0
    return total
