"""The energies that we add. The paper's see circles and angles; these see the true shapes."""

import math

from layout_engine.kernels.compiled import hot_subroutine
from layout_engine.views.polygons.energies.published import distance, regularity, stretch
from layout_engine.views.polygons.energies.star import TINY
from layout_engine.views.polygons.state import Floats, Ints

MARGIN = 0.2  # sides, kept free round a polygon
HALF_DEPTH = 0.25  # sides: an intrusion this far into the margin costs half of a full overlap
LEAST_GAP = 0.4  # sides, between any two vertices
LONGEST_PAIR = 2.0  # sides, from which on a set of two resists stretching
LEAST_REGULARITY = 0.6  # below this a polygon resists being flattened


@hot_subroutine
def _level_off(squared_depth: float) -> tuple[float, float]:
    """A cost that tends to 1, and its slope: an overlap that must stay should not crush shapes."""
    total = squared_depth + HALF_DEPTH * HALF_DEPTH
    return squared_depth / total, HALF_DEPTH * HALF_DEPTH / (total * total)


@hot_subroutine
def _height(xy: Floats, normal: Floats, side: int, origin: int, vertex: int) -> float:
    """How far a vertex lies outside the line of a side that starts at `origin`."""
    dx, dy = xy[vertex, 0] - xy[origin, 0], xy[vertex, 1] - xy[origin, 1]
    return dx * normal[side, 0] + dy * normal[side, 1]


@hot_subroutine
def _lift(
    xy: Floats, gradient: Floats, normal: Floats, side: int, a: int, b: int, v: int, slope: float
) -> None:
    """Add slope times the gradient of the height of v over the side from a to b."""
    dx, dy = xy[v, 0] - xy[a, 0], xy[v, 1] - xy[a, 1]
    along = (dy * normal[side, 0] - dx * normal[side, 1]) / normal[side, 2]
    for axis in range(2):
        push = slope * normal[side, axis]
        gradient[v, axis] += push
        gradient[a, axis] -= push * (1 - along)
        gradient[b, axis] -= push * along


@hot_subroutine
def overlap(
    xy: Floats,
    gradient: Floats,
    start: Ints,
    ring: Ints,
    normal: Floats,
    disc: Floats,
    mark: Ints,
    p: int,
    q: int,
    shared: int,
    weight: float,
) -> float:
    """How badly the best side of either polygon fails as a line between the two.

    If they share vertices, which have the mark 2, the side must end in one of these.
    """
    least, best, owner = math.inf, start[p], p
    for turn in range(2):
        own, other = (p, q) if turn == 0 else (q, p)
        for side in range(start[own], start[own + 1]):
            total, a = 0.0, ring[side]
            b = ring[side + 1 if side + 1 < start[own + 1] else start[own]]
            if shared and mark[a] != 2 and mark[b] != 2:
                continue
            for i in range(start[other], start[other + 1]):
                margin = 0.0 if (ring[i] == a) | (ring[i] == b) else MARGIN
                depth = max(0.0, margin - _height(xy, normal, side, a, ring[i]))
                total += depth * depth
                if total >= least:
                    break
            if total < least and disc[own, 3] == 0:
                for i in range(start[own], start[own + 1]):
                    depth = max(0.0, _height(xy, normal, side, a, ring[i]))
                    total += depth * depth
            if total < TINY:
                return 0.0
            if total < least:
                least, best, owner = total, side, own
    cost, slope = _level_off(least)
    a, b = ring[best], ring[best + 1 if best + 1 < start[owner + 1] else start[owner]]
    for polygon in (p, q):
        for i in range(start[polygon], start[polygon + 1]):
            height = _height(xy, normal, best, a, ring[i])
            if polygon == owner:
                wrong = max(0.0, height)
            else:
                wrong = min(0.0, height - (0.0 if (ring[i] == a) | (ring[i] == b) else MARGIN))
            _lift(xy, gradient, normal, best, a, b, ring[i], 2 * weight * slope * wrong)
    return cost


@hot_subroutine
def stray(
    xy: Floats, gradient: Floats, ring: Ints, low: int, high: int, v: int, weight: float
) -> float:
    """How far a vertex has come into the margin or the inside of a foreign polygon."""
    least, inside, a = math.inf, False, ring[high - 1]
    near_a, near_b, near_along = a, a, 0.0
    for i in range(low, high):
        b = ring[i]
        ex, ey = xy[b, 0] - xy[a, 0], xy[b, 1] - xy[a, 1]
        dx, dy = xy[v, 0] - xy[a, 0], xy[v, 1] - xy[a, 1]
        if (xy[a, 1] > xy[v, 1]) != (xy[b, 1] > xy[v, 1]) and (ex * dy > ey * dx) == (ey > 0):
            inside = not inside
        along = min(1.0, max(0.0, (dx * ex + dy * ey) / (ex * ex + ey * ey + TINY)))
        dx, dy = dx - along * ex, dy - along * ey
        if dx * dx + dy * dy < least:
            least, near_a, near_b, near_along = dx * dx + dy * dy, a, b, along
        a = b
    inward = math.sqrt(least) + TINY if inside else -math.sqrt(least) - TINY
    depth = MARGIN + inward
    if depth <= 0:
        return 0.0
    cost, slope = _level_off(depth * depth)
    for axis in range(2):
        foot = xy[near_a, axis] * (1 - near_along) + xy[near_b, axis] * near_along
        push = 2 * weight * slope * depth * (xy[v, axis] - foot) / inward
        gradient[v, axis] += push
        gradient[near_a, axis] -= push * (1 - near_along)
        gradient[near_b, axis] -= push * near_along
    return cost


@hot_subroutine
def crowding(xy: Floats, gradient: Floats, a: int, b: int, weight: float) -> float:
    """The square of the share of the least gap that two vertices lack."""
    lack = 1 - distance(xy, a, b) / LEAST_GAP
    if lack <= 0:
        return 0.0
    stretch(xy, gradient, a, b, -2 * weight * lack / LEAST_GAP)
    return lack * lack


@hot_subroutine
def sliver(
    xy: Floats, gradient: Floats, ring: Ints, low: int, high: int, deficit: float, weight: float
) -> float:
    """The square of the share of the least regularity that a polygon lacks, whatever its size.

    `deficit` is its regularity energy, which a polygon could also lower by shrinking.
    """
    perimeter, a = 0.0, ring[high - 1]
    for i in range(low, high):
        perimeter += distance(xy, a, ring[i])
        a = ring[i]
    irregular = deficit / (perimeter * perimeter)
    lack = 1 - (1 - irregular) / LEAST_REGULARITY
    if lack <= 0:
        return 0.0
    slope = 2 * weight * lack / LEAST_REGULARITY
    regularity(xy, gradient, ring, low, high, slope / (perimeter * perimeter))
    for i in range(low, high):
        stretch(xy, gradient, a, ring[i], -2 * slope * irregular / perimeter)
        a = ring[i]
    return lack * lack


@hot_subroutine
def long_pair(xy: Floats, gradient: Floats, a: int, b: int, weight: float) -> float:
    """The square of the length by which a set of two is too long."""
    excess = max(0.0, distance(xy, a, b) - LONGEST_PAIR)
    stretch(xy, gradient, a, b, 2 * weight * excess)
    return excess * excess


@hot_subroutine
def drift(xy: Floats, gradient: Floats, before: Floats, v: int, weight: float) -> float:
    """√(1 + d²) − 1 of the way from the timestamp before: a spring that lets go when it must."""
    if math.isnan(before[v, 0]):
        return 0.0
    dx, dy = xy[v, 0] - before[v, 0], xy[v, 1] - before[v, 1]
    root = math.sqrt(1 + dx * dx + dy * dy)
    gradient[v, 0] += weight * dx / root
    gradient[v, 1] += weight * dy / root
    return root - 1
