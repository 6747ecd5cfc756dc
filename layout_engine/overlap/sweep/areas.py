"""The exact area at each depth.

A sweep that updates every slab under every edge takes quadratic time. So the slabs are taken in
bands. Most edges that meet a band span all of it, and only shift its depths by one. Between two
edges that end inside the band it is enough to total the width swept at each shift: the areas are
the convolution of those widths with the band's heights by depth.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from layout_engine.kernels.compiled import kernel, subroutine
from layout_engine.overlap.rectangles import Floats, Integers
from layout_engine.overlap.sweep.events import Events

_BAND_PER_ROOT = 0.7  # slabs in a band, per square root of the number of events


class _Totals(NamedTuple):
    depth: Integers  # of each slab, from the rectangles that end inside its band
    heights: Floats  # by that depth
    widths: Floats  # by the number of rectangles that span the band
    areas: Floats  # by the sum of the two


def area_by_depth(events: Events) -> dict[int, float]:
    """The area that exactly d rectangles cover, for each d > 0 that occurs."""
    depths = len(events.x) // 2 + 1
    totals = _Totals(np.zeros(len(events.ys), np.int32), *np.zeros((3, depths)))
    slabs, band = len(events.ys) - 1, 1 + int(_BAND_PER_ROOT * math.sqrt(len(events.x)))
    firsts = np.arange(0, slabs, band)
    for strip, first, last in events.bands(firsts, np.minimum(firsts + band, slabs)):
        _sweep_band(strip, first, last, totals)
    # No term above depth 0 is negative, so a depth that does not occur has an area of exactly 0.
    return {int(d): float(totals.areas[d]) for d in np.flatnonzero(totals.areas) if d > 0}


@kernel
def _sweep_band(events: Events, first: int, last: int, totals: _Totals) -> None:
    depth, ys = totals.depth[first:last], events.ys[first : last + 1]
    shift = least = most = np.int64(0)
    x = 0.0  # any will do: the width up to the first edge counts as depth 0
    for e in range(len(events.x)):
        low, high = events.low[e], events.high[e]
        if (high <= first) | (low >= last):
            continue
        totals.widths[shift] += events.x[e] - x
        x = events.x[e]
        if low <= first and high >= last:
            shift += events.step[e]
            least, most = min(least, shift), max(most, shift)
            continue
        _settle(depth, ys, least, most, totals)
        least = most = shift
        under = depth[max(low - first, 0) : high - first]
        step = events.step[e]
        for slab in range(len(under)):
            under[slab] += step
    _settle(depth, ys, least, most, totals)


@subroutine
def _settle(depth: Integers, ys: Floats, least: np.int64, most: np.int64, totals: _Totals) -> None:
    """Turn the widths swept at the shifts least to most into areas, and clear them."""
    if least == most and totals.widths[least] == 0:
        return
    shallowest = deepest = current = depth[0]
    since = ys[0]
    for slab in range(len(depth)):
        if depth[slab] != current:
            totals.heights[current] += ys[slab] - since
            current, since = depth[slab], ys[slab]
            shallowest, deepest = min(shallowest, current), max(deepest, current)
    totals.heights[current] += ys[-1] - since
    heights = totals.heights[shallowest : deepest + 1]
    for shift in range(least, most + 1):
        width, areas = totals.widths[shift], totals.areas[shift + shallowest :]
        totals.widths[shift] = 0
        for d in range(len(heights)):
            areas[d] += width * heights[d]
    for d in range(len(heights)):
        heights[d] = 0
