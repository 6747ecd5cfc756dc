"""The intersection graph, and the number of its cliques, which are never listed.

Rectangles that overlap in pairs have a common part. So a clique has one member that starts last
in x and one that starts last in y, and its other members are any subset of the k earlier
rectangles that cover the corner which those two form. The sweep tallies the corners by k, and
the count is the sum of 2^k.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from layout_engine.kernels.compiled import kernel
from layout_engine.overlap.rectangles import Floats, Integers
from layout_engine.overlap.sweep.events import MOST_STEPS, Events

_MOST_BITS = 1023  # programs that read JSON numbers as doubles cannot hold more
_TOO_LARGE = "it has more than 300 digits"


@dataclass(frozen=True, slots=True)
class Overlaps:
    """The graph's edges, and its cliques of two or more. `notice` says why one is None."""

    pairs: int | None
    total: int | None
    notice: str = ""


def count_overlaps(boxes: Floats, events: Events, max_depth: int) -> Overlaps:
    if max_depth > _MOST_BITS:
        return _out_of_reach(None, _TOO_LARGE, max_depth)
    order = np.argsort(boxes[:, 1], kind="stable")
    place = np.empty_like(order)
    place[order] = np.arange(len(order))
    reach = np.searchsorted(boxes[order, 1], boxes[:, 3], "left")
    if (reach - place).sum() > MOST_STEPS:
        return _out_of_reach(None, "counting them would take too long", max_depth)
    corners = np.zeros(max_depth, np.int64)
    pairs = _tally(events, place, reach, np.zeros((2, len(boxes)), np.int32), corners)
    total = sum(count << k for k, count in enumerate(corners.tolist())) - len(boxes)
    if total.bit_length() > _MOST_BITS:
        return _out_of_reach(pairs, _TOO_LARGE, max_depth)
    return Overlaps(pairs, total)


def _out_of_reach(pairs: int | None, reason: str, max_depth: int) -> Overlaps:
    notice = (
        f"The number of overlaps is out of reach: {reason}. "
        f"Areas and depths, up to the greatest of {max_depth:,}, are exact all the same."
    )
    return Overlaps(pairs, None, notice)


@kernel
def _tally(
    events: Events, place: Integers, reach: Integers, state: Integers, corners: Integers
) -> int:
    """Tally the corners, and return the number of overlapping pairs.

    In order of y0, a rectangle is at `place`, and holds the y0 of those from there to `reach`.
    """
    is_open, covers = state[0], state[1]  # covers: the open, earlier rectangles that hold its y0
    pairs = 0
    for e in range(len(events.x)):
        own, end, step = place[events.rectangle[e]], reach[events.rectangle[e]], events.step[e]
        later_open, later_covers = is_open[own + 1 : end], covers[own + 1 : end]
        if step > 0:
            corners[covers[own]] += 1
            pairs += covers[own]
            for other in range(len(later_open)):
                if later_open[other]:
                    corners[later_covers[other]] += 1
                    pairs += 1
        is_open[own] += step
        for other in range(len(later_covers)):
            later_covers[other] += step
    return pairs
