"""The objective: all energies of a scope, with neighbours found by a sweep over boxes."""

import math

from layout_engine.kernels.compiled import hot_subroutine
from layout_engine.views.polygons.energies.clearance import (
    LEAST_GAP,
    MARGIN,
    crowding,
    drift,
    long_pair,
    overlap,
    sliver,
    stray,
)
from layout_engine.views.polygons.energies.published import (
    BUFFER_ANGLE,
    BUFFER_DISTANCE,
    angle_apart,
    centres_apart,
    centroid,
    distance,
    division,
    dual_distance,
    regularity,
    unit_sides,
)
from layout_engine.views.polygons.energies.star import sort_by, starrize
from layout_engine.views.polygons.energies.weights import (
    AREA,
    DUAL_DISTANCE,
    INTERSECTION,
    OVERLAP,
    REGULARITY,
    SEPARATION,
    SPACING,
    STEADINESS,
)
from layout_engine.views.polygons.state import DENSE, DONE, LIMIT, Ints, Scope, State

DUAL_OFFSET = 1e7  # sides: the dual's boxes lie this far aside, so the two views never meet
PAIR_SHARE = 0.15  # crossing a set of two misleads less than an overlap of two areas
LARGE = 12  # vertices, beyond which a polygon's regularity and intersections count less
FAULT = 0.35  # a cost above this is a true overlap or stray, and not just a narrow margin


@hot_subroutine
def _damping(vertices: int) -> float:
    """Squared perimeters grow faster than the area energy, and would shrink large polygons."""
    return min(1.0, LARGE / vertices)


@hot_subroutine
def _outline(s: State, p: int) -> None:
    """Starrize a polygon, and note its centroid, normals and box."""
    xy, ring, low, high = s.xy, s.ring, s.start[p], s.start[p + 1]
    x, y = centroid(xy, ring, low, high)
    convex = starrize(xy, ring, s.key, s.spare, low, high, x, y)
    radius = s.ideal[p, 0] + BUFFER_DISTANCE / 2
    x0, y0, x1, y1, reach = x - radius, y - radius, x + radius, y + radius, 0.0
    for i in range(low, high):
        a, b = ring[i], ring[i + 1 if i + 1 < high else low]
        length, ax, ay = distance(xy, a, b), xy[a, 0], xy[a, 1]
        s.normal[i, 0], s.normal[i, 1] = (xy[b, 1] - ay) / length, (ax - xy[b, 0]) / length
        s.normal[i, 2] = length
        x0, y0 = min(x0, ax - MARGIN), min(y0, ay - MARGIN)
        x1, y1 = max(x1, ax + MARGIN), max(y1, ay + MARGIN)
        reach = max(reach, (ax - x) * (ax - x) + (ay - y) * (ay - y))
    s.disc[p, 0], s.disc[p, 1], s.disc[p, 2], s.disc[p, 3] = x, y, math.sqrt(reach), convex
    aside = DUAL_OFFSET if p < s.elements else 0.0
    s.box[p, 0], s.box[p, 1], s.box[p, 2], s.box[p, 3] = x0 + aside, y0, x1 + aside, y1
    s.work[DONE] += (high - low) * (4 if convex else 8 + int(math.log2(high - low) ** 2 / 3))


@hot_subroutine
def _single_terms(s: State, scope: Scope) -> None:
    """Bring the active items up to date, and add the energies that concern one item."""
    xy, gradient, ring, terms, weights, box = s.xy, s.gradient, s.ring, s.terms, s.weights, s.box
    nodes = len(xy)
    for item in scope.items:
        if not scope.active[item]:
            continue
        if item >= nodes:
            v, half = item - nodes, LEAST_GAP / 2
            x, y = xy[v, 0] + (0.0 if v < s.elements else DUAL_OFFSET), xy[v, 1]
            box[item, 0], box[item, 1] = x - half, y - half
            box[item, 2], box[item, 3] = x + half, y + half
            terms[STEADINESS] += drift(xy, gradient, s.before, v, weights[STEADINESS])
            continue
        _outline(s, item)
        low, high = s.start[item], s.start[item + 1]
        terms[AREA] += unit_sides(xy, gradient, ring, low, high, weights[AREA])
        if high - low > 2:
            share = _damping(high - low)
            deficit = regularity(xy, gradient, ring, low, high, share * weights[REGULARITY])
            terms[REGULARITY] += share * deficit
            terms[SPACING] += sliver(xy, gradient, ring, low, high, deficit, weights[SPACING])
        else:
            terms[SPACING] += long_pair(xy, gradient, ring[low], ring[low + 1], weights[SPACING])
    for node in scope.tied:
        weight = weights[DUAL_DISTANCE]
        terms[DUAL_DISTANCE] += dual_distance(xy, gradient, s.start, ring, node, weight)


@hot_subroutine
def _linked(start: Ints, ring: Ints, a: int, b: int) -> bool:
    """Whether two nodes are neighbours, looked up in the shorter list."""
    if start[a + 1] - start[a] > start[b + 1] - start[b]:
        a, b = b, a
    found = False
    for i in range(start[a], start[a + 1]):
        found |= ring[i] == b
    return found


@hot_subroutine
def _shared(start: Ints, ring: Ints, mark: Ints, found: Ints, p: int, q: int) -> int:
    """Count two polygons' common vertices, list them in p's order, and give them the mark 2."""
    count = 0
    for i in range(start[p], start[p + 1]):
        mark[ring[i]] = 0
    for i in range(start[q], start[q + 1]):
        mark[ring[i]] = 1
    for i in range(start[p], start[p + 1]):
        if mark[ring[i]] == 1:
            mark[ring[i]], found[count] = 2, ring[i]
            count += 1
    return count


@hot_subroutine
def _pair_terms(s: State, scope: Scope) -> bool:
    """Add the energies of items whose boxes meet. False if that takes more work than allowed.

    This is the innermost loop, and a whole State is costly to pass on. So the cases are told apart
    here, and only the arrays that each needs are passed.
    """
    xy, gradient, start, ring, normal = s.xy, s.gradient, s.start, s.ring, s.normal
    box, disc, ideal, mark, spare, blame = s.box, s.disc, s.ideal, s.mark, s.spare, s.blame
    terms, weights, active, nodes, work = s.terms, s.weights, scope.active, len(xy), 0
    items, looks = scope.items, 0
    for item in items:
        s.key[item] = math.inf if item < nodes and s.work[DENSE] else box[item, 0]
    sort_by(items, s.key, work, len(items))
    for rank in range(len(items)):
        one = items[rank]
        if s.key[one] == math.inf or work + looks // 4 > s.work[LIMIT]:
            break
        for later in range(rank + 1, len(items)):
            other = items[later]
            if s.key[other] > box[one, 2]:
                break
            looks += 1
            if (box[other, 1] > box[one, 3]) | (box[other, 3] < box[one, 1]):
                continue
            if not (active[one] or active[other]):
                continue
            p, q = min(one, other), max(one, other)
            work += 1
            if p >= nodes:
                terms[SPACING] += crowding(xy, gradient, p - nodes, q - nodes, weights[SPACING])
                continue
            low, high = start[p], start[p + 1]
            if q >= nodes:
                q -= nodes
                dx, dy, reach = xy[q, 0] - disc[p, 0], xy[q, 1] - disc[p, 1], disc[p, 2] + MARGIN
                if dx * dx + dy * dy < reach * reach and not _linked(start, ring, p, q):
                    cost = stray(xy, gradient, ring, low, high, q, weights[OVERLAP])
                    terms[OVERLAP] += cost
                    work += high - low
                    if cost > FAULT:
                        blame[p] += 1
                        blame[q] += 1
                continue
            shared, size = _shared(start, ring, mark, spare, p, q), start[q + 1] - start[q]
            work += 2 * (high - low + size)
            if shared > 2:
                share = _damping(max(high - low, size))
                weight = share * weights[INTERSECTION]
                terms[INTERSECTION] += share * (
                    regularity(xy, gradient, spare, low - low, shared, weight)
                    + division(xy, gradient, ring, low, high, mark, shared, weight)
                    + division(xy, gradient, ring, start[q], start[q + 1], mark, shared, weight)
                )
                continue
            weight = weights[SEPARATION]
            if shared == 1:
                least = ideal[p, 2] + ideal[q, 2] + BUFFER_ANGLE
                terms[SEPARATION] += angle_apart(
                    xy, gradient, start, ring, disc, p, q, spare[0], least, weight
                )
            else:
                least = ideal[p, 0] + ideal[q, 0] + BUFFER_DISTANCE
                if shared == 2:
                    least = ideal[p, 1] + ideal[q, 1]
                terms[SEPARATION] += centres_apart(gradient, start, ring, disc, p, q, least, weight)
            if distance(disc, p, q) < disc[p, 2] + disc[q, 2] + 2 * MARGIN:
                share = 1.0 if min(high - low, size) > 2 else PAIR_SHARE
                weight = share * weights[OVERLAP]
                cost = overlap(xy, gradient, start, ring, normal, disc, mark, p, q, shared, weight)
                terms[OVERLAP] += share * cost
                work += (high - low) * size // 2
                if cost > FAULT:
                    blame[p] += share
                    blame[q] += share
    work += looks // 4
    s.work[DONE] += work
    return work <= s.work[LIMIT]


@hot_subroutine
def evaluate(s: State, scope: Scope) -> float:
    """The weighted energy of a scope, with its gradient at the free nodes left in the state."""
    for v in scope.free:
        s.gradient[v, 0], s.gradient[v, 1] = 0.0, 0.0
    for term in range(len(s.terms)):
        s.terms[term] = 0.0
    _single_terms(s, scope)
    if not _pair_terms(s, scope):
        return math.inf
    total = 0.0
    for term in range(len(s.terms)):
        total += s.weights[term] * s.terms[term]
    return total
