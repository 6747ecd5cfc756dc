"""The rings of a view: polygons, lenses for sets of two, and waterdrops for sets of one."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
import shapely

from layout_engine.views.polygons.sides import (
    DROP_LENGTH,
    MAX_COPIES,
    MAX_DROPS,
    Polygon,
    Side,
    bowed,
    lens_bulge,
    outline,
)
from layout_engine.views.polygons.state import Floats

INSET = 0.07  # of the shortest side: how much further each copy's sides bend inward
WIDEST_DROP, NARROWEST_DROP = 0.36, 0.1  # radians, half the angle at the tip
MAX_LANES = 6
MERGING = 0.12  # of a side's length, over which it leaves its lane for the vertex
DROP_POINTS = 11
DROP_REACH = 0.9  # of the way to the nearest vertex, so that no waterdrop holds one


@dataclass(frozen=True, slots=True, eq=False)
class Ring:
    """One drawn shape. It stands for several equal sets if they are too many to tell apart."""

    names: tuple[str, ...]
    polygon: Polygon
    points: Floats


def rings(side: Side, angles: Mapping[str, float]) -> Iterator[Ring]:
    """From back to front: larger polygons lie behind smaller ones."""
    vertices = shapely.STRtree(shapely.points(np.reshape(list(side.points.values()), (-1, 2))))
    for polygon in side.polygons:
        if len(polygon.members) == 1:
            yield from _drops(polygon, angles, vertices)
        elif len(polygon.names) > MAX_COPIES:
            yield Ring(polygon.names, polygon, outline(polygon))
        else:
            for copy, name in enumerate(polygon.names):
                yield Ring((name,), polygon, _copy(polygon, copy))


def side_by_side(drawn: Sequence[Ring], lane: float) -> list[Ring]:
    """The rings, with a side set inward where an earlier ring has it too, so both colours show."""
    users: Counter[frozenset[tuple[float, ...]]] = Counter()
    found = []
    for ring in drawn:
        if len(ring.polygon.members) < 3 or len(ring.points) != len(ring.polygon.members):
            found.append(ring)
            continue
        corners, points = ring.points.tolist(), []
        for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
            points.append(start)
            ends = frozenset(map(tuple, (start, end)))
            if depth := lane * min(users[ends], MAX_LANES):
                along = np.subtract(end, start)
                inward = along[::-1] * (-1, 1) * depth / np.hypot(*along)
                points += [start + share * along + inward for share in (MERGING, 1 - MERGING)]
            users[ends] += 1
        found.append(replace(ring, points=np.array(points)))
    return found


def _copy(polygon: Polygon, copy: int) -> Floats:
    """Equal sets nest, and each still has all the vertices as its corners."""
    corners = polygon.corners
    if not copy:
        return outline(polygon)
    if len(corners) == 2:
        return bowed(corners, lens_bulge(polygon) * (1 - copy / len(polygon.names)))
    shortest = np.linalg.norm(corners - np.roll(corners, 1, axis=0), axis=1).min()
    return bowed(corners, -INSET * shortest * math.sqrt(copy), 4)


def _drops(polygon: Polygon, angles: Mapping[str, float], tree: shapely.STRtree) -> Iterator[Ring]:
    tip, names = polygon.corners[0], polygon.names
    gaps = tree.query_nearest(shapely.Point(tip), exclusive=True, return_distance=True)[1]
    length = min(DROP_LENGTH, DROP_REACH * gaps.min(initial=math.inf))
    groups = [names] if len(names) > MAX_DROPS else [(name,) for name in names]
    turns = [angles.get(group[0], i * math.tau / len(groups)) for i, group in enumerate(groups)]
    between = (abs(math.remainder(a - b, math.tau)) for a, b in combinations(turns, 2))
    half = max(NARROWEST_DROP, min(WIDEST_DROP, min(between, default=math.pi) / 2))
    centre = length / (1 + math.sin(half))
    arc = np.exp(1j * np.linspace(-1, 1, DROP_POINTS) * (math.pi / 2 + half))
    drop = np.r_[0, centre * (1 + math.sin(half) * arc)]
    for group, turn in zip(groups, turns, strict=True):
        turned = drop * np.exp(1j * turn)
        yield Ring(group, polygon, tip + np.column_stack([turned.real, turned.imag]))
