"""The way of a thin line from a note to its subject: level and upright, round words and cards."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from layout_engine.draw.geometry import extent, grown, hull, sides
from layout_engine.draw.scene import Box, Dot, Image, Mark, Point, Shape, Text

_PITCH, _MOST_STEPS = 1.5, 320  # units between the grid's lines, and the most lines along a side
# Costs in units of length: of each unit on a word, on a card and along a border, and of a turn.
_ON_WORD, _ON_CARD, _ON_BORDER, _TURN = 400.0, 40.0, 7.0, 70.0
_CLEARANCE = 1.6  # units
_CORNER, _CORNER_SHARE = 8.0, 0.42  # no line ends so near a corner: in units, or of a short side


def leader(start: Box, goals: Sequence[Box], marks: Sequence[Mark], box: Box) -> tuple[Point, ...]:
    """The corners of the cheapest line within the box, from `start` to the edge of some goal."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import dijkstra

    pitch = max(_PITCH, max(sides(box)) / _MOST_STEPS)
    xs, ys = (np.arange(box[axis], box[axis + 2] + pitch, pitch) for axis in (0, 1))

    def span(area: Box, margin: float) -> tuple[slice, slice]:
        x0, y0, x1, y1 = grown(area, margin)
        return slice(*np.searchsorted(ys, [y0, y1])), slice(*np.searchsorted(xs, [x0, x1]))

    x0, y0, x1, y1 = goals[0]
    middle = ((x0 + x1) / 2, (y0 + y1) / 2) * 2 if len(goals) == 1 else box
    cost = np.ones((len(ys), len(xs)))
    for mark in marks:
        for area, price in _obstacles(mark):
            if not (
                mark.role == "group" and hull([area, middle]) == area
            ):  # the subject's own card
                cost[span(area, _CLEARANCE)] += price
    # Each point is two nodes: one for going across, and one for going down.
    across = np.arange(cost.size).reshape(cost.shape)
    down = across + cost.size
    edges = (
        (across[:, :-1], across[:, 1:], pitch * (cost[:, :-1] + cost[:, 1:]) / 2),
        (down[:-1], down[1:], pitch * (cost[:-1] + cost[1:]) / 2),
        (across, down, np.full(cost.shape, _TURN)),
    )
    tails, heads, prices = (np.concatenate([edge[k].ravel() for edge in edges]) for k in range(3))
    graph = coo_array((prices, (tails, heads)), shape=(2 * cost.size,) * 2).tocsr()
    # A line leaves its note at a right angle.
    upright = sides(start)[0] > sides(start)[1]
    first = (down if upright else across)[span(start if upright else _shortened(start), pitch / 2)]
    lengths, previous, _ = dijkstra(
        graph, directed=False, indices=first.ravel(), min_only=True, return_predecessors=True
    )
    ends = [
        (goal, (down if steep else across)[span(place, pitch / 2)].ravel())
        for goal in goals
        for place, steep in _approaches(goal, (_CLEARANCE + pitch) / 2)
    ]
    goal, node = min(
        ((goal, int(nodes[lengths[nodes].argmin()])) for goal, nodes in ends if nodes.size),
        key=lambda end: lengths[end[1]],
    )
    path = [node]
    while previous[path[-1]] >= 0:
        path.append(int(previous[path[-1]]))
    turns = [a for a, b in pairwise(path) if abs(a - b) == cost.size]
    rows, columns = np.divmod(np.array([path[0], *turns, path[-1]]) % cost.size, len(xs))
    points = [(float(x), float(y)) for x, y in zip(xs[columns], ys[rows], strict=True)][::-1]
    return _within(points[0], start), *points[1:-1], _within(points[-1], goal)


def _approaches(goal: Box, distance: float) -> Iterator[tuple[Box, bool]]:
    """The stretches from which a line meets the goal's sides, and whether it is then upright."""
    (x0, y0, x1, y1), (left, top, right, bottom) = goal, _shortened(goal)
    yield from (((x, top, x, bottom), False) for x in (x0 - distance, x1 + distance))
    yield from (((left, y, right, y), True) for y in (y0 - distance, y1 + distance))


def _shortened(box: Box) -> Box:
    dx, dy = (min(_CORNER_SHARE * side, _CORNER) for side in sides(box))
    return box[0] + dx, box[1] + dy, box[2] - dx, box[3] - dy


def _within(point: Point, box: Box) -> Point:
    return min(max(point[0], box[0]), box[2]), min(max(point[1], box[1]), box[3])


def _obstacles(mark: Mark) -> list[tuple[Box, float]]:
    if isinstance(mark, Text | Image | Dot):
        return [(extent(mark), _ON_WORD)]
    if not isinstance(mark, Shape):
        return []
    if mark.role == "group" and mark.fill is not None:
        return [(extent(mark), _ON_CARD)]
    rings = (ring + ring[:1] * mark.closed for ring in mark.rings if mark.stroke is not None)
    return [
        ((min(ax, bx), min(ay, by), max(ax, bx), max(ay, by)), _ON_BORDER)
        for ring in rings
        for (ax, ay), (bx, by) in pairwise(ring)
        if ax == bx or ay == by
    ]
