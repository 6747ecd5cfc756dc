"""What the sweep line meets on its way from left to right."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from layout_engine.overlap.rectangles import Floats, Integers

MOST_STEPS = 5e9  # of a sweep that visits every slab of every event: a few seconds
_BANDS_IN_STRIP = 24  # the events are sifted once for this many bands


class Events(NamedTuple):
    """The left and right edges of rectangles, in order of x.

    At equal x, right edges come first, so rectangles that only touch are never open together.
    The distinct `ys` cut the plane into slabs, and an edge spans the slabs low to high - 1.
    """

    x: Floats
    step: Integers  # 1 at a left edge, -1 at a right edge
    low: Integers
    high: Integers
    rectangle: Integers
    ys: Floats

    def only(self, kept: np.ndarray) -> Events:
        at = np.flatnonzero(kept)
        return Events(
            self.x[at], self.step[at], self.low[at], self.high[at], self.rectangle[at], self.ys
        )

    def bands(self, firsts: Integers, lasts: Integers) -> Iterator[tuple[Events, int, int]]:
        """For each ascending band of slabs: events that include its own, its first and its end."""
        for start in range(0, len(firsts), _BANDS_IN_STRIP):
            some = slice(start, start + _BANDS_IN_STRIP)
            strip = self.only((self.high > firsts[start]) & (self.low < lasts[some][-1]))
            for first, last in zip(firsts[some].tolist(), lasts[some].tolist(), strict=True):
                yield strip, first, last


def events_of(boxes: Floats) -> Events:
    """The events of boxes that all have an area."""
    count = len(boxes)
    x = np.concatenate([boxes[:, 2], boxes[:, 0]])
    order = np.argsort(x, kind="stable")
    rectangle = np.where(order < count, order, order - count).astype(np.int32)
    step = np.where(order < count, -1, 1)
    ys, slab = np.unique(boxes[:, 1::2], return_inverse=True)
    low, high = (slab[rectangle, side].astype(np.int32) for side in (0, 1))
    return Events(x[order], step, low, high, rectangle, ys)
