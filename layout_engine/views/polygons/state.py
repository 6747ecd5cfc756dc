"""The arrays that the kernels work on.

Elements and sets are the nodes of one incidence graph. Every node is a vertex in one view and, in
the other, the polygon through its neighbours. An *item* is either: polygon k is item k, and
vertex k is item n + k.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

# The steps so far; the most that one evaluation's pairs may take; 1 if only vertices form pairs.
DONE, LIMIT, DENSE = range(3)


class State(NamedTuple):
    """A connected piece, where it lies, and what the last evaluation found out about it."""

    elements: int  # the nodes below this number are elements, the rest are sets
    start: Ints  # node k's neighbours are ring[start[k]:start[k + 1]]
    ring: Ints  # starrization keeps each polygon's vertices in order of angle
    xy: Floats  # per node
    before: Floats  # per node: where it was at the timestamp before, or NaN
    weights: Floats  # per energy
    terms: Floats  # per energy: its value, not weighted
    gradient: Floats  # per node
    blame: Floats  # per node: the overlaps and strays that it takes part in
    ideal: Floats  # per polygon: circumradius, apothem and half the corner angle, were it regular
    disc: Floats  # per polygon: the centroid's x and y, the farthest vertex, and 1 if it is convex
    normal: Floats  # per entry of ring: the outward unit normal and length of the side from there
    box: Floats  # per item: x0, y0, x1, y1 of all that it can act on
    key: Floats  # room for sorting
    spare: Ints  # room for a list of nodes
    mark: Ints  # per node: room for telling which vertices two polygons share
    work: Ints  # indexed by DONE, LIMIT and DENSE


class Scope(NamedTuple):
    """The part of the objective that depends on some vertices."""

    free: Ints  # the nodes that move
    items: Ints  # the active items, and the resting ones near them
    active: Flags  # per item: whether it changes with the free nodes
    tied: Ints  # the nodes whose dual distance changes with them
