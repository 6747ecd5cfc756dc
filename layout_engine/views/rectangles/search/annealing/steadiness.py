"""The stability terms of a packed layout."""

from layout_engine.kernels.compiled import inlined
from layout_engine.kernels.integers import blocks
from layout_engine.kernels.lanes import (
    WIDTH,
    load,
    magnitude,
    maximum,
    minimum,
    spread,
    store,
    total,
)
from layout_engine.kernels.structs import clear
from layout_engine.views.rectangles.search.annealing.memory import Place, Term, Work

CHANGER_ANCHOR = 0.05  # an element that changed its sets says little about where things belong
ALIGNMENTS = 2  # times that frames are lined up, each with the groups' places from the last
NEARLY_STILL = 4.0  # units; shorter steps all have the same say in that
_TINY = 1e-9


@inlined
def add_pull(
    work: Work, terms: list[Term], count: int, own: int, theirs: list[Place], cost_price: float
) -> None:
    """`own` is 0 if the part is in the earlier frame. `cost_price` is that of a unit of cost."""
    if count == 0:
        return
    pull, nodes = work.pull[work.pulls], work.nodes + WIDTH
    work.pulls += 1
    clear(pull.weight, nodes)
    clear(pull.other_weight, nodes)
    clear(pull.anchor, nodes)
    for axis in range(2):
        clear(pull.target[axis], nodes)
        clear(pull.other[axis], nodes)
        clear(pull.home[axis], nodes)
    for k in range(count):
        term = terms[k]
        low, high, price = term.low[own], term.high[own], term.step_price / cost_price + _TINY
        anchor = price if term.stays else price * CHANGER_ANCHOR
        weight = pull.weight if term.stays else pull.other_weight
        weight[low] += price
        pull.anchor[low] += anchor
        if low != high:
            weight[high] = term.growth_price / cost_price
        for axis in range(2):
            start, end = theirs[term.low[1 - own]].at[axis], theirs[term.high[1 - own]].at[axis]
            mean, home = pull.target[axis] if term.stays else pull.other[axis], pull.home[axis]
            mean[low] += ((start + end) / 2 - mean[low]) * price / weight[low]
            home[low] += ((start + end) / 2 - home[low]) * anchor / pull.anchor[low]
            if low != high:
                mean[high] = end - start


@inlined
def _line_up(work: Work, axis: int, refine: bool) -> None:
    """Shift each neighbour by the mean step; `refine` goes on from there towards the median."""
    at = work.at[axis]
    for side in range(work.pulls):
        pull, steps, weights = work.pull[side], spread(0), spread(_TINY**2)
        for i in blocks(work.nodes):
            step, weight = load(at, i) - load(pull.home[axis], i), load(pull.anchor, i)
            if refine:
                weight = weight / (magnitude(step - pull.shift[axis]) + NEARLY_STILL)
            steps, weights = steps + weight * step, weights + weight
        pull.shift[axis] = total(steps) / total(weights)


@inlined
def _slide(work: Work, axis: int) -> None:
    """Each group goes as near as it can to its place in the neighbours, or else to its middle."""
    at = work.at[axis]
    for i in blocks(work.nodes):
        earliest, latest = load(work.earliest[axis], i), load(work.latest[axis], i)
        places, weights = (earliest + latest) * (_TINY**2 / 2), spread(_TINY**2)
        for side in range(work.pulls):
            pull = work.pull[side]
            weight = load(pull.anchor, i)
            places = places + weight * (load(pull.home[axis], i) + pull.shift[axis])
            weights = weights + weight
        store(at, i, maximum(earliest, minimum(latest, places / weights)))


@inlined
def price_movement(work: Work) -> float:
    """Give each group a place in its range, and price what movement is left."""
    price, sets = spread(0), work.sets
    for axis in range(2):
        at, packed = work.at[axis], work.packed[axis]
        earliest, latest = work.earliest[axis], work.latest[axis]
        for s in range(sets):
            earliest[s] = latest[s] = (packed[s] + packed[sets + s]) / 2
            earliest[sets + s] = latest[sets + s] = packed[sets + s] - packed[s]
        for i in blocks(work.nodes):
            store(at, i, (load(earliest, i) + load(latest, i)) * 0.5)
        for turn in range(ALIGNMENTS if work.pulls else 0):
            _line_up(work, axis, turn > 0)
            _slide(work, axis)
        for side in range(work.pulls):
            pull = work.pull[side]
            for i in blocks(work.nodes):
                here = load(at, i) - load(work.shifting, i) * pull.shift[axis]
                stayers = magnitude(here - load(pull.target[axis], i)) * load(pull.weight, i)
                changers = magnitude(here - load(pull.other[axis], i)) * load(pull.other_weight, i)
                price = price + stayers + changers
        for edge in range(work.edges):
            at[edge] = packed[edge]
    return total(price)
