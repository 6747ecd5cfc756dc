"""The exact stability terms between layouts of neighbouring frames."""

import numpy as np

from layout_engine.kernels.compiled import hot_kernel, inlined
from layout_engine.kernels.integers import blocks
from layout_engine.kernels.lanes import WIDTH, load, magnitude, spread, total, where
from layout_engine.kernels.structs import Bytes, Struct, field, viewer
from layout_engine.views.rectangles.search.annealing.memory import (
    FAR,
    Place,
    Reals,
    Term,
    as_places,
    as_terms,
)


class Steps(Struct):
    """Room for one block of terms."""

    step: Reals = field(np.float32, WIDTH)
    price: Reals = field(np.float32, WIDTH)


as_steps = viewer(Steps)


@inlined
def _least_steps(room: list[Steps], count: int) -> float:
    """The price of the steps after a shift by their weighted median."""
    low, high, price = -FAR, FAR, spread(0)  # the median lies above one, and up to the other
    for k in range(count):
        pivot = room[k >> 3].step[k & 7]
        if low < pivot < high:
            balance = spread(0)
            for i in blocks(count):
                weight = load(room[i >> 3].price, 0)
                balance = balance + where(load(room[i >> 3].step, 0) > pivot, weight, 0 - weight)
            if total(balance) > 0:
                low = pivot
            else:
                high = pivot
    for i in blocks(count):
        price = price + magnitude(load(room[i >> 3].step, 0) - high) * load(room[i >> 3].price, 0)
    return total(price)


@inlined
def _price(
    terms: list[Term], count: int, before: list[Place], after: list[Place], room: list[Steps]
) -> float:
    price = 0.0
    for axis in range(2):
        for k in range(count):
            term = terms[k]
            low = after[term.low[1]].at[axis] - before[term.low[0]].at[axis]
            high = after[term.high[1]].at[axis] - before[term.high[0]].at[axis]
            room[k >> 3].step[k & 7], room[k >> 3].price[k & 7] = (low + high) / 2, term.step_price
            price += term.growth_price * abs(high - low)
        price += _least_steps(room, count)
    return price


@hot_kernel
def least_prices(link: Bytes, earlier: Reals, later: Reals, zeros: Bytes, prices: Reals) -> None:
    """For each of some earlier layouts and each later one, the terms once they are lined up.

    `zeros` is room for the link's terms, as `Steps`.
    """
    for a in range(len(earlier)):
        for b in range(len(later)):
            before, after = as_places(earlier[a]), as_places(later[b])
            prices[a, b] = _price(as_terms(link), len(link), before, after, as_steps(zeros))
