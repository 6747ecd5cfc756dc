"""The visible regions, and the graph's edges: the two lists that can outgrow the input."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from layout_engine.draw.scene import Box
from layout_engine.kernels.compiled import kernel
from layout_engine.model.errors import TooLargeError
from layout_engine.overlap.rectangles import Floats, Integers, ranked
from layout_engine.overlap.sweep.events import MOST_STEPS, Events

_MOST_PIECES = 500_000
_MOST_MEMBERSHIPS = 5_000_000  # the sum of the pieces' depths
_MOST_PAIRS = 1_000_000
_QUERIES_AT_ONCE = 64  # bounds the memory that is spent before a limit is noticed


@dataclass(frozen=True, slots=True)
class Region:
    """All the places that exactly these rectangles cover, as boxes that do not overlap."""

    rectangles: tuple[int, ...]
    area: float
    pieces: tuple[Box, ...]

    @property
    def depth(self) -> int:
        return len(self.rectangles)


class _Line(NamedTuple):
    """The sweep line, slab by slab."""

    depth: Integers
    since: Integers  # the event at which the slab last changed
    edges: Integers  # how many open rectangles start or end just before the slab


def pieces(events: Events, most: int) -> tuple[Floats, Integers] | None:
    """Boxes that tile the covered area and have no edge inside, with their depths.

    None if there are more than `most`, or if finding them would take too long.
    """
    if (events.high - events.low).sum(dtype=np.int64) > MOST_STEPS:
        return None
    boxes, depths = np.empty((most, 4)), np.empty(most, np.int32)
    count = _cut(events, _Line(*np.zeros((3, len(events.ys)), np.int32)), boxes, depths)
    return None if count > most else (boxes[:count], depths[:count])


def regions(boxes: Floats, events: Events, indices: Integers) -> list[Region]:
    """Every region, deepest first. `indices` gives the number by which each box is known."""
    found = pieces(events, _MOST_PIECES)
    if found is None or found[1].sum(dtype=np.int64) > _MOST_MEMBERSHIPS:
        raise TooLargeError(
            f"The visible regions are too many to list (the limits are {_MOST_PIECES:,} pieces "
            f"and {_MOST_MEMBERSHIPS:,} memberships). Use fewer rectangles."
        )
    tiles = found[0]
    grouped: dict[tuple[int, ...], list[Box]] = {}
    for tile, members in zip(tiles.tolist(), _meetings(boxes, tiles), strict=True):
        grouped.setdefault(tuple(indices[members].tolist()), []).append(tuple(tile))
    return [
        Region(members, sum((x1 - x0) * (y1 - y0) for x0, y0, x1, y1 in own), tuple(own))
        for members, own in sorted(grouped.items(), key=lambda item: (-len(item[0]), item[0]))
    ]


def overlapping_pairs(boxes: Floats, indices: Integers) -> list[tuple[int, int]]:
    """The edges of the intersection graph, in ascending order."""
    pairs: list[tuple[int, int]] = []
    for own, others in enumerate(_meetings(boxes, boxes)):
        pairs += [(int(indices[own]), other) for other in indices[others[others > own]].tolist()]
        if len(pairs) > _MOST_PAIRS:
            raise TooLargeError(
                f"The intersection graph has more than {_MOST_PAIRS:,} edges, "
                "which is too many to list. Use fewer rectangles."
            )
    return pairs


def _meetings(boxes: Floats, queries: Floats) -> Iterator[Integers]:
    """For each query, the boxes that share some area with it."""
    # The tree counts touching as meeting. Ranks can be shrunk a little without any rounding.
    ranks = ranked(np.concatenate([boxes, queries]))[2]
    shapes = shapely.box(*(ranks + np.array([0.25, 0.25, -0.25, -0.25])).T)
    tree = shapely.STRtree(shapes[: len(boxes)])
    for start in range(len(boxes), len(shapes), _QUERIES_AT_ONCE):
        some = shapes[start : start + _QUERIES_AT_ONCE]
        asked, met = tree.query(some)
        met = met[np.lexsort((met, asked))]
        yield from np.split(met, np.bincount(asked, minlength=len(some)).cumsum()[:-1])


@kernel
def _cut(events: Events, line: _Line, boxes: Floats, depths: Integers) -> int:
    """At each event, close the pieces that it spans. Returns their number, or one too many."""
    depth, since, edges = line
    count = 0
    for e in range(len(events.x)):
        low, high, step = events.low[e], events.high[e], events.step[e]
        start = low
        for end in range(low + 1, high + 1):
            if end < high and edges[end] == 0 and since[end] == since[start]:
                continue
            if depth[start] > 0 and events.x[since[start]] < events.x[e]:
                if count == len(depths):
                    return count + 1
                boxes[count, 0], boxes[count, 1] = events.x[since[start]], events.ys[start]
                boxes[count, 2], boxes[count, 3] = events.x[e], events.ys[end]
                depths[count] = depth[start]
                count += 1
            start = end
        for slab in range(low, high):
            depth[slab] += step
            since[slab] = e
        edges[low] += step
        edges[high] += step
    return count
