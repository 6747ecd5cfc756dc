"""The grid baseline, and how much of it is right.

A cell's value is the number of rectangles that intersect it. A point of the cell has that depth
only if it lies in all of them, so the correct part of a cell is one box: their common part.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from layout_engine.draw.scene import Box
from layout_engine.kernels.compiled import kernel
from layout_engine.overlap.limits import LARGEST_GRID, whole_number
from layout_engine.overlap.rectangles import Floats, Integers, cover_counts, divided

_ON_THE_LINE = 1e-9  # cells; 0.3 lies on a line of a grid of tenths, whatever binary rounding says


@dataclass(frozen=True, slots=True, eq=False)
class Grid:
    """`values` is by row and column, from the least y and x. Accuracies run from 0 to 1."""

    size: int
    bounds: Box
    values: Integers
    cell_accuracy: float
    area_accuracy: float

    def raster(self, window: Box, width: int, height: int) -> Integers:
        """The greatest value within each pixel, by row and column from the least y and x."""
        values = self.values
        for axis, pixels in enumerate((width, height)):
            low, high = self.bounds[axis::2]
            sides = (divided(window, axis, pixels) - low) / (high - low) * self.size
            values = _pooled(values, sides).T
        return values


def _pooled(values: Integers, sides: Floats) -> Integers:
    """The greatest of the columns between each two sides, and 0 beyond the grid."""
    starts = np.floor(sides[:-1] + _ON_THE_LINE)
    ends = np.maximum(np.ceil(sides[1:] - _ON_THE_LINE), starts + 1)
    starts, ends = np.clip([starts, ends], 0, values.shape[1]).astype(int)
    pooled = np.zeros((len(values), len(starts)), values.dtype)
    for pixel in np.flatnonzero(starts < ends):
        pooled[:, pixel] = values[:, starts[pixel] : ends[pixel]].max(axis=1)
    return pooled


def grid(boxes: Floats, space: Box, size: int) -> Grid:
    size = whole_number("The grid size", size, 1, LARGEST_GRID)
    scaled, spans = _in_cells(boxes, space, size)
    turned = [1, 0, 3, 2]
    correct = _common_widths(scaled, spans, size)
    correct *= _common_widths(scaled[:, turned], spans[:, turned], size).T
    values = cover_counts(spans, size, size)
    return Grid(size, space, values, float((correct == 1).mean()), float(correct.mean()))


def _in_cells(boxes: Floats, space: Box, size: int) -> tuple[Floats, Integers]:
    """The boxes measured in cells, and the spans of whole cells that they intersect."""
    origin, far = np.tile(space[:2], 2), np.tile(space[2:], 2)
    scaled = (boxes - origin) / (far - origin) * size
    lines = np.rint(scaled)
    snapped = np.where(np.abs(scaled - lines) < _ON_THE_LINE, lines, scaled)
    collapsed = np.tile(snapped[:, :2] == snapped[:, 2:], 2)
    scaled = np.where(collapsed, scaled, snapped)
    starts = np.minimum(np.floor(scaled[:, :2]), size - 1)
    ends = np.maximum(np.ceil(scaled[:, 2:]), starts + 1)
    return scaled, np.hstack([starts, ends]).astype(np.int64)


def _common_widths(scaled: Floats, spans: Integers, size: int) -> Floats:
    """For each cell, the share of its width that all its rectangles have in common."""
    left, right = np.zeros((size, size)), np.ones((size, size))
    _narrow(np.ascontiguousarray(scaled), np.ascontiguousarray(spans), left, right)
    right -= left
    return np.maximum(right, 0, out=right).T


@kernel
def _narrow(scaled: Floats, spans: Integers, left: Floats, right: Floats) -> None:
    """Move each cell's sides in to the edges that pass through it. Cells are by column and row."""
    for i in range(len(spans)):
        first, last = spans[i, 0], spans[i, 2] - 1
        for row in range(spans[i, 1], spans[i, 3]):
            left[first, row] = max(left[first, row], scaled[i, 0] - first)
            right[last, row] = min(right[last, row], scaled[i, 2] - last)
