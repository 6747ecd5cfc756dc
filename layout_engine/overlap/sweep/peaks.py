"""The greatest depth within each pixel of a raster, so that no rectangle is too small to show."""

from __future__ import annotations

import numpy as np

from layout_engine.draw.scene import Box
from layout_engine.kernels.compiled import kernel, subroutine
from layout_engine.overlap.rectangles import Floats, Integers, clipped, meeting
from layout_engine.overlap.sweep.events import Events, events_of


def peaks(events: Events, xs: Floats, ys: Floats) -> Integers:
    """The greatest depth between each two of the ascending xs and ys, by row and column."""
    raster = np.zeros((len(ys) - 1, len(xs) - 1), np.int32)
    firsts = np.maximum(np.searchsorted(events.ys, ys[:-1], "right") - 1, 0)
    lasts = np.minimum(np.searchsorted(events.ys, ys[1:], "left"), len(events.ys) - 1)
    for row, (strip, first, last) in zip(raster, events.bands(firsts, lasts), strict=True):
        if first < last:
            leaves = 1 << (last - first - 1).bit_length()
            _sweep_row(strip, first, last, np.zeros((2 * leaves, 2), np.int32), xs, row)
    return raster


def deepest(boxes: Floats, window: Box) -> Box:
    """A part of the window that has its greatest depth, and that no edge passes through."""
    x0, y0, x1, y1 = window
    inside = clipped(boxes, window)
    x0, x1 = _deepest_column(inside, (x0, y0, x1, y1))
    inside = inside[meeting(inside, (x0, y0, x1, y1))]
    y0, y1 = _deepest_column(inside[:, [1, 0, 3, 2]], (y0, x0, y1, x1))
    return x0, y0, x1, y1


def _deepest_column(boxes: Floats, window: Box) -> tuple[float, float]:
    events = events_of(boxes)
    xs = np.union1d(events.x, window[0::2])
    column = peaks(events, xs, np.array(window[1::2], float)).argmax()
    return float(xs[column]), float(xs[column + 1])


@kernel
def _sweep_row(
    events: Events, first: int, last: int, tree: Integers, xs: Floats, row: Integers
) -> None:
    """Sweep the slabs first to last - 1. The tree holds the change of depth from slab to slab."""
    base = column = 0  # base: the depth of the first slab
    x = -np.inf
    for e in range(len(events.x)):
        low, high, step = events.low[e], events.high[e], events.step[e]
        if (high <= first) | (low >= last):
            continue
        if events.x[e] > x:
            depth = base + tree[1, 1]
            x = events.x[e]
            while column < len(row) and xs[column] < x:
                row[column] = max(row[column], depth)
                if xs[column + 1] > x:
                    break
                column += 1
        if low <= first:
            base += step
        else:
            _change(tree, low - first, step)
        if high < last:
            _change(tree, high - first, -step)


@subroutine
def _change(tree: Integers, slab: int, step: int) -> None:
    """Add to a leaf. A node holds the sum of its leaves, and their greatest running sum."""
    node = len(tree) // 2 + slab
    tree[node, 0] += step
    tree[node, 1] = tree[node, 0]
    while node > 1:
        node >>= 1
        left, right = 2 * node, 2 * node + 1
        tree[node, 0] += step
        tree[node, 1] = max(tree[left, 1], tree[left, 0] + tree[right, 1])
