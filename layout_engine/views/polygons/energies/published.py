"""The paper's energies. Each returns its value and adds its weighted gradient.

docs/methods/polygons.md states the formulas. Lengths are in ideal sides.
"""

import math

from layout_engine.kernels.compiled import hot_subroutine
from layout_engine.views.polygons.energies.star import TINY
from layout_engine.views.polygons.state import Floats, Ints

BUFFER_DISTANCE = 0.2  # sides, between the circumcircles of polygons that share nothing
BUFFER_ANGLE = math.pi / 12  # radians, between polygons that share one vertex


@hot_subroutine
def distance(xy: Floats, a: int, b: int) -> float:
    dx, dy = xy[a, 0] - xy[b, 0], xy[a, 1] - xy[b, 1]
    return math.sqrt(dx * dx + dy * dy + TINY * TINY)


@hot_subroutine
def stretch(xy: Floats, gradient: Floats, a: int, b: int, slope: float) -> None:
    """Add slope times the gradient of the distance between two vertices."""
    slope /= distance(xy, a, b)
    for axis in range(2):
        pull = slope * (xy[a, axis] - xy[b, axis])
        gradient[a, axis] += pull
        gradient[b, axis] -= pull


@hot_subroutine
def _shift(gradient: Floats, ring: Ints, low: int, high: int, gx: float, gy: float) -> None:
    """Share the gradient with respect to a centroid among the polygon's vertices."""
    share = 1 / (high - low)
    for i in range(low, high):
        gradient[ring[i], 0] += gx * share
        gradient[ring[i], 1] += gy * share


@hot_subroutine
def centroid(xy: Floats, ring: Ints, low: int, high: int) -> tuple[float, float]:
    x, y = 0.0, 0.0
    for i in range(low, high):
        x += xy[ring[i], 0]
        y += xy[ring[i], 1]
    return x / (high - low), y / (high - low)


@hot_subroutine
def regularity(
    xy: Floats, gradient: Floats, ring: Ints, low: int, high: int, weight: float
) -> float:
    """perimeter² − 4n·tan(π/n)·area, which is zero only for a regular polygon."""
    ratio = 4 * (high - low) * math.tan(math.pi / (high - low))
    perimeter, area, a = 0.0, 0.0, ring[high - 1]
    for i in range(low, high):
        b = ring[i]
        perimeter += distance(xy, a, b)
        area += (xy[a, 0] - xy[b, 0]) * (xy[a, 1] + xy[b, 1]) / 2
        a = b
    half = weight * ratio / 2
    for i in range(low, high):
        b = ring[i]
        stretch(xy, gradient, a, b, 2 * weight * perimeter)
        gradient[a, 0] -= half * xy[b, 1]
        gradient[a, 1] += half * xy[b, 0]
        gradient[b, 0] += half * xy[a, 1]
        gradient[b, 1] -= half * xy[a, 0]
        a = b
    return perimeter * perimeter - ratio * area


@hot_subroutine
def unit_sides(
    xy: Floats, gradient: Floats, ring: Ints, low: int, high: int, weight: float
) -> float:
    """The area energy: the sum of (length − 1)². A set of two has two sides, there and back."""
    total, a = 0.0, ring[high - 1]
    for i in range(low, high):
        excess = distance(xy, a, ring[i]) - 1
        stretch(xy, gradient, a, ring[i], 2 * weight * excess)
        total += excess * excess
        a = ring[i]
    return total


@hot_subroutine
def centres_apart(
    gradient: Floats,
    start: Ints,
    ring: Ints,
    disc: Floats,
    p: int,
    q: int,
    least: float,
    weight: float,
) -> float:
    """Separation for no or two shared vertices: the centroids keep a least distance."""
    length = distance(disc, p, q)
    if length >= least:
        return 0.0
    slope = 2 * weight * (length - least) / length
    gx, gy = slope * (disc[p, 0] - disc[q, 0]), slope * (disc[p, 1] - disc[q, 1])
    _shift(gradient, ring, start[p], start[p + 1], gx, gy)
    _shift(gradient, ring, start[q], start[q + 1], -gx, -gy)
    return (length - least) * (length - least)


@hot_subroutine
def angle_apart(
    xy: Floats,
    gradient: Floats,
    start: Ints,
    ring: Ints,
    disc: Floats,
    p: int,
    q: int,
    pivot: int,
    least: float,
    weight: float,
) -> float:
    """Separation for one shared vertex: seen from there, the centroids keep a least angle."""
    ux, uy = disc[p, 0] - xy[pivot, 0], disc[p, 1] - xy[pivot, 1]
    vx, vy = disc[q, 0] - xy[pivot, 0], disc[q, 1] - xy[pivot, 1]
    angle = math.atan2(ux * vy - uy * vx, ux * vx + uy * vy)
    lack = least - abs(angle)
    if lack <= 0:
        return 0.0
    slope = -2 * weight * lack if angle >= 0 else 2 * weight * lack
    at_p, at_q = slope / (ux * ux + uy * uy + TINY), slope / (vx * vx + vy * vy + TINY)
    _shift(gradient, ring, start[p], start[p + 1], at_p * uy, -at_p * ux)
    _shift(gradient, ring, start[q], start[q + 1], -at_q * vy, at_q * vx)
    gradient[pivot, 0] -= at_p * uy - at_q * vy
    gradient[pivot, 1] -= at_q * vx - at_p * ux
    return lack * lack


@hot_subroutine
def division(
    xy: Floats,
    gradient: Floats,
    ring: Ints,
    low: int,
    high: int,
    mark: Ints,
    shared: int,
    weight: float,
) -> float:
    """How unevenly the `shared` vertices, whose mark is 2, divide a polygon's boundary."""
    size, first = high - low, 0
    while mark[ring[low + first]] != 2:
        first += 1
    total, length, since = 0.0, 0.0, first
    for i in range(first, first + size):
        end = ring[low + (i + 1) % size]
        length += distance(xy, ring[low + i % size], end)
        if mark[end] == 2:
            excess = length - size / shared
            total += excess * excess
            for j in range(since, i + 1):
                a, b = ring[low + j % size], ring[low + (j + 1) % size]
                stretch(xy, gradient, a, b, 2 * weight * excess)
            length, since = 0.0, i + 1
    return total


@hot_subroutine
def dual_distance(
    xy: Floats, gradient: Floats, start: Ints, ring: Ints, node: int, weight: float
) -> float:
    """The squared distance between a node's vertex and the centroid of its polygon."""
    x, y = centroid(xy, ring, start[node], start[node + 1])
    dx, dy = xy[node, 0] - x, xy[node, 1] - y
    gradient[node, 0] += 2 * weight * dx
    gradient[node, 1] += 2 * weight * dy
    _shift(gradient, ring, start[node], start[node + 1], -2 * weight * dx, -2 * weight * dy)
    return dx * dx + dy * dy
