"""Hu's spring-electrical layout, with far nodes lumped together on a pyramid of grids."""

import math

import numpy as np

from layout_engine.kernels.compiled import hot_subroutine, kernel
from layout_engine.views.polygons.state import Floats, Ints

REPULSION = 0.5  # Hu's C
SAMPLE = 24  # nodes that stand for a crowded cell, which keeps a clump from taking all pairs
SOFTENING = 1e-4  # squared length that keeps the force between coincident nodes finite


@hot_subroutine
def _cell(level: int, column: int, row: int) -> int:
    """A cell's place in the pyramid, whose level L has 2^L × 2^L cells."""
    return ((1 << 2 * level) - 1) // 3 + (row << level) + column


@hot_subroutine
def _falloff(dx: float, dy: float) -> float:
    """Force over distance. An inverse square (Hu's p = 2) keeps the twigs from being squeezed."""
    square = dx * dx + dy * dy + SOFTENING
    return 1 / (square * math.sqrt(square))


@hot_subroutine
def _fill(xy: Floats, cells: Floats, spot: Ints, chain: Ints, depth: int) -> None:
    """Sum position and mass per cell, and chain up the nodes of each cell of the finest grid."""
    nodes, x0, y0, span = len(xy), math.inf, math.inf, 1e-9
    for v in range(nodes):
        x0, y0 = min(x0, xy[v, 0]), min(y0, xy[v, 1])
    for v in range(nodes):
        span = max(span, max(xy[v, 0] - x0, xy[v, 1] - y0))
    for cell in range(len(cells)):
        cells[cell, 0], cells[cell, 1], cells[cell, 2], chain[nodes + cell] = 0.0, 0.0, 0.0, -1
    scale = ((1 << depth) - 1e-3) / span
    for v in range(nodes):
        spot[v, 0], spot[v, 1] = int((xy[v, 0] - x0) * scale), int((xy[v, 1] - y0) * scale)
        for level in range(depth + 1):
            cell = _cell(level, spot[v, 0] >> depth - level, spot[v, 1] >> depth - level)
            cells[cell, 0] += xy[v, 0]
            cells[cell, 1] += xy[v, 1]
            cells[cell, 2] += 1
        chain[v], chain[nodes + cell] = chain[nodes + cell], v
    for cell in range(len(cells)):
        for axis in range(2):
            cells[cell, axis] /= max(1.0, cells[cell, 2])


@hot_subroutine
def _repulsion(
    xy: Floats, cells: Floats, spot: Ints, chain: Ints, depth: int, v: int
) -> tuple[float, float]:
    """Each level adds the cells that were too near for the level above and are not adjacent."""
    fx, fy = 0.0, 0.0
    for level in range(2, depth + 1):
        column, row, side = spot[v, 0] >> depth - level, spot[v, 1] >> depth - level, 1 << level
        for r in range(max(0, (row & ~1) - 2), min(side, (row & ~1) + 4)):
            for c in range(max(0, (column & ~1) - 2), min(side, (column & ~1) + 4)):
                cell = _cell(level, c, r)
                if abs(r - row) > 1 or abs(c - column) > 1:
                    dx, dy = xy[v, 0] - cells[cell, 0], xy[v, 1] - cells[cell, 1]
                    push = cells[cell, 2] * _falloff(dx, dy)
                    fx, fy = fx + push * dx, fy + push * dy
                elif level == depth:
                    other, left = chain[len(xy) + cell], SAMPLE
                    mass = max(1.0, cells[cell, 2] / SAMPLE)
                    while other >= 0 and left > 0:
                        dx, dy = xy[v, 0] - xy[other, 0], xy[v, 1] - xy[other, 1]
                        push, left = mass * _falloff(dx, dy), left - 1
                        fx, fy, other = fx + push * dx, fy + push * dy, chain[other]
    return REPULSION * fx, REPULSION * fy


@kernel
def spread(xy: Floats, start: Ints, ring: Ints, steps: Floats, depth: int) -> None:
    """Move every node along its force, once by each of the step lengths."""
    count = _cell(depth + 1, depth - depth, depth - depth)
    cells, spot = np.empty((count, 3)), np.empty((len(xy), 2), np.int64)
    chain = np.empty(len(xy) + count, np.int64)
    for step in steps:
        _fill(xy, cells, spot, chain, depth)
        for v in range(len(xy)):
            fx, fy = _repulsion(xy, cells, spot, chain, depth, v)
            for i in range(start[v], start[v + 1]):
                dx, dy = xy[ring[i], 0] - xy[v, 0], xy[ring[i], 1] - xy[v, 1]
                length = math.sqrt(dx * dx + dy * dy)
                fx, fy = fx + length * dx, fy + length * dy
            scale = step / math.sqrt(fx * fx + fy * fy + 1e-30)
            xy[v, 0] += scale * fx
            xy[v, 1] += scale * fy
