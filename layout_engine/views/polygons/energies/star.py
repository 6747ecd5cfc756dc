"""Starrization: the order of a polygon's vertices in which its sides do not cross."""

import math

from layout_engine.kernels.compiled import hot_subroutine
from layout_engine.views.polygons.state import Floats, Ints

TINY = 1e-12


@hot_subroutine
def sort_by(values: Ints, key: Floats, low: int, high: int) -> None:
    """Shell-sort values[low:high] by key[value]. It compiles far faster than NumPy's sort."""
    gap = 1
    while gap * 9 < high - low:
        gap = 3 * gap + 1
    while gap > 0:
        for i in range(low + gap, high):
            value, j = values[i], i
            while j - gap >= low and key[values[j - gap]] > key[value]:
                values[j] = values[j - gap]
                j -= gap
            values[j] = value
        gap //= 3


@hot_subroutine
def _turn(xy: Floats, a: int, b: int, c: int) -> float:
    """Twice the signed area of a triangle."""
    ux, uy = xy[b, 0] - xy[a, 0], xy[b, 1] - xy[a, 1]
    return ux * (xy[c, 1] - xy[a, 1]) - uy * (xy[c, 0] - xy[a, 0])


@hot_subroutine
def _is_convex(xy: Floats, ring: Ints, low: int, high: int) -> bool:
    """Whether the ring always turns left, and goes round only once."""
    a, b, valleys = ring[high - 2], ring[high - 1], 0
    for i in range(low, high):
        c = ring[i]
        if _turn(xy, a, b, c) <= 0:
            return False
        if xy[a, 1] > xy[b, 1] and xy[b, 1] <= xy[c, 1]:
            valleys += 1
        a, b = b, c
    return valleys == 1


@hot_subroutine
def _sort_around(
    xy: Floats, ring: Ints, key: Floats, low: int, high: int, x: float, y: float
) -> None:
    for i in range(low, high):
        key[ring[i]] = math.atan2(xy[ring[i], 1] - y, xy[ring[i], 0] - x)
    sort_by(ring, key, low, high)


@hot_subroutine
def _hull_centroid(xy: Floats, ring: Ints, hull: Ints, low: int, high: int) -> tuple[float, float]:
    """Graham's scan over a ring that is sorted round an inner point."""
    first, size, top = low, high - low, 0
    for i in range(low, high):
        if xy[ring[i], 0] < xy[ring[first], 0]:
            first = i
    for step in range(size + 1):
        vertex = ring[low + (first - low + step) % size]
        while top > 1 and _turn(xy, hull[top - 2], hull[top - 1], vertex) <= 0:
            top -= 1
        hull[top] = vertex
        top += 1
    apex, x, y, total = hull[0], 0.0, 0.0, TINY
    for i in range(1, top - 2):
        a, b = hull[i], hull[i + 1]
        area = _turn(xy, apex, a, b)
        x += area * (xy[a, 0] + xy[b, 0] - 2 * xy[apex, 0]) / 3
        y += area * (xy[a, 1] + xy[b, 1] - 2 * xy[apex, 1]) / 3
        total += area
    return xy[apex, 0] + x / total, xy[apex, 1] + y / total


@hot_subroutine
def starrize(
    xy: Floats, ring: Ints, key: Floats, spare: Ints, low: int, high: int, x: float, y: float
) -> bool:
    """Sort ring[low:high], whose mean is (x, y), round its hull's centroid. Is it convex?"""
    if high - low < 3 or _is_convex(xy, ring, low, high):
        return True
    _sort_around(xy, ring, key, low, high, x, y)
    x, y = _hull_centroid(xy, ring, spare, low, high)
    _sort_around(xy, ring, key, low, high, x, y)
    return _is_convex(xy, ring, low, high)
