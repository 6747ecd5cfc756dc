"""SPEULER's circular layout: a ring for each rank, and the highest zone in the centre."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.optimize import linprog
from scipy.sparse.linalg import spsolve

from layout_engine.views.curves.embedding.mesh import Graph, Mesh, Triangle, apexes, edge, sides

HUB_RADIUS = 0.25  # of the hole that stands for the central zone, in ring spacings
NEWTON_STEPS = 40
WALL_PULL, DIAGONAL_PULL = 8.0, 0.3  # weights of short edges, against evenly sized triangles


def levels_of(zones: Sequence[int]) -> np.ndarray:
    """Each vertex's ring, from the outside in. The first is the outside, the last the centre."""
    ranks = [max(zone.bit_count(), 1) for zone in zones[1:-1]]
    rings = sorted(set(ranks))
    return np.array([0, *(1 + rings.index(rank) for rank in ranks), 1 + len(rings)], np.int64)


def stranded(graph: Graph, levels: np.ndarray) -> int:
    """How many vertices lack a neighbour further in, plus how many lack one further out."""
    inward = [(a, b) for a, b in apexes(graph.triangles) if levels[a] < levels[b]]
    outer = {a for a, _ in inward} | set(np.flatnonzero(levels == levels.max()).tolist())
    inner = {b for _, b in inward} | set(np.flatnonzero(levels == 0).tolist())
    return 2 * len(levels) - len(outer) - len(inner)


def _levels_by_depth(graph: Graph) -> np.ndarray:
    """Rings that strand no vertex of any triangulation, for when the ranks would.

    A depth that is at each vertex a weighted mean of its neighbours' has no peak and no pit.
    """
    size, edges = len(graph.zones), sorted(apexes(graph.triangles))
    system = np.zeros((size, size))
    system[tuple(np.array(edges).T)] = -1 - np.sin(np.arange(len(edges))) / 3  # uneven: no ties
    system[np.diag_indices(size)] = -system.sum(axis=1)
    system[[0, -1]] = np.eye(size)[[0, -1]]
    depth = np.linalg.solve(system, np.eye(size)[-1])
    levels = np.zeros(size, np.int64)
    for a, b in sorted(edges, key=lambda side: depth[side[0]]):
        if depth[a] < depth[b]:
            levels[b] = max(levels[b], levels[a] + 1)
    return levels


def circular(graph: Graph) -> Mesh:
    """Put the zones on their rings, at angles that leave no two edges crossing."""
    centre = len(graph.zones) - 1
    levels = levels_of(graph.zones)
    if stranded(graph, levels):
        levels = _levels_by_depth(graph)
    radii = np.maximum(levels.max() - levels, HUB_RADIUS).astype(float)
    if (0, centre) in apexes(graph.triangles):
        graph, radii = _part_poles(graph, centre), np.append(radii, radii[0] - 0.5)
    seam = _seam(graph, radii, centre)
    graph, rim = graph.opened(0)
    graph, hub = graph.opened(centre)
    # A copy of a pole has the angle of its neighbour, so that their edge is a spoke.
    owner = np.arange(len(graph.zones))
    radii = np.pad(radii, (0, len(owner) - len(radii)))
    for pole, copies in ((0, rim), (centre, hub)):
        owner[list(copies.values())] = list(copies)
        radii[list(copies.values())] = radii[pole]
    turns = _turns(graph.triangles, [rim[seam[0]], *seam, hub[seam[-1]]])
    owner = np.unique(owner, return_inverse=True)[1]
    triangles = np.array(graph.triangles)
    walls = [edge(*side) in graph.walls for t in graph.triangles for side in sides(t)]
    pulls = np.where(walls, WALL_PULL, DIAGONAL_PULL)
    angles = _angles(owner[triangles], radii[triangles], turns, pulls)
    return Mesh(graph, np.column_stack([angles[owner], radii]), turns)


def _part_poles(graph: Graph, centre: int) -> Graph:
    """Put a copy of the outside on the edge between the outside and the centre."""
    apex, new = apexes(graph.triangles), len(graph.zones)
    triangles = [t for t in graph.triangles if not (0 in t and centre in t)]
    for a, b in ((0, centre), (centre, 0)):
        triangles += [(a, new, apex[a, b]), (new, b, apex[a, b])]
    walls = {edge(new, centre) if wall == (0, centre) else wall for wall in graph.walls}
    return Graph((*graph.zones, 0), tuple(triangles), frozenset(walls | {(0, new)}))


def _seam(graph: Graph, radii: np.ndarray, centre: int) -> list[int]:
    """The vertices between the outside and the centre on a path that only goes inward."""
    apex, path = apexes(graph.triangles), [0]
    while path[-1] != centre:
        path.append(min((b for a, b in apex if a == path[-1]), key=lambda b: (radii[b], b)))
    return path[1:-1]


def _turns(triangles: Sequence[Triangle], seam: list[int]) -> np.ndarray:
    """Cut the rings open along the seam: triangles on its left see it one turn later."""
    apex = apexes(triangles)
    later = set()
    for i, vertex in enumerate(seam[:-1]):
        other = seam[i + 1]
        while (vertex, other) in apex and (i == 0 or other != seam[i - 1]):
            later.add((vertex, other))
            other = apex[vertex, other]
    before = {(a, c): b for (a, b), c in apex.items()}
    other = seam[-2]
    while (seam[-1], other) in before:
        other = before[seam[-1], other]
        later.add((seam[-1], other))
    return np.array([[side in later for side in sides(t)] for t in triangles], int)


def _angles(
    corners: np.ndarray, radii: np.ndarray, turns: np.ndarray, pulls: np.ndarray
) -> np.ndarray:
    """With the radii fixed, a triangle's area in (angle, radius) is linear in the angles.

    So a linear program finds angles at which no triangle is folded over, and Newton's method on
    a convex energy then evens them out.
    """
    count = corners.size
    pick = sparse.csr_array((np.ones(count), (np.arange(count), corners.ravel())))[:, 1:]
    offset = math.tau * turns.ravel()
    height = np.roll(radii, -1, axis=1) - np.roll(radii, 1, axis=1)
    height /= np.abs(height).max(axis=1, keepdims=True)
    to_width = sparse.csr_array((height.ravel(), (np.arange(count) // 3, np.arange(count))))
    to_width *= np.sign((to_width @ offset) @ np.ptp(radii, axis=1))
    width, width0 = to_width @ pick, to_width @ offset
    following = np.roll(np.arange(count).reshape(-1, 3), -1, axis=1).ravel()
    span, span0 = pick[following] - pick, offset[following] - offset

    narrowest = np.append(np.zeros(pick.shape[1]), -1)
    limits = sparse.hstack([-width, np.ones((len(corners), 1))])
    angles = linprog(narrowest, A_ub=limits, b_ub=width0, bounds=(None, None)).x[:-1]
    stiffness = span.T @ sparse.diags_array(pulls) @ span
    for _ in range(NEWTON_STEPS):
        widths = width @ angles + width0
        slope = span.T @ (pulls * (span @ angles + span0)) - width.T @ (1 / widths)
        bend = stiffness + width.T @ sparse.diags_array(widths**-2) @ width
        step = np.atleast_1d(spsolve(bend.tocsc(), -slope))
        angles += step / max(1.0, 2 * (-(width @ step) / widths).max())
        if np.abs(step).max() < 1e-3:
            break
    return np.append(0.0, angles)
