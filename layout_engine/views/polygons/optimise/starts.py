"""Where the optimiser begins."""

from __future__ import annotations

import math

import numpy as np
from numpy.random import Generator
from scipy.sparse.csgraph import dijkstra

from layout_engine.views.pace import Pace
from layout_engine.views.polygons.graph import Piece
from layout_engine.views.polygons.optimise.branches import spanning_tree
from layout_engine.views.polygons.optimise.forces import spread
from layout_engine.views.polygons.state import Floats

PIVOTS = 30  # nodes whose distances give the force layout its rough shape
FORCE_ROUNDS = 200
MAX_FORCE_STEPS = 2_000_000  # nodes times rounds
STINT = 20_000  # nodes times rounds between two looks at the clock
HURRY = 20  # once time is up, only one in so many rounds is made
UNTANGLING = 6  # times the rounds and the first step, for a start that has no shape yet
PETAL = 24  # vertices that are in no other polygon, beyond which they begin on a circle
LINK = 0.8  # sides, from a polygon's centroid to its vertices, typically
LEAST_SPREAD = 0.2  # sides: the standard deviation of the positions, over √nodes
SPREAD_PER_CORNER = 0.04  # the same, over the size of the largest polygon


def cold_start(piece: Piece, kind: str, rng: Generator, pace: Pace) -> Floats:
    """Positions for all nodes, in sides: "force", "circular" or "random"."""
    if kind == "random":
        return rng.uniform(0, math.sqrt(piece.size), (piece.size, 2))
    if kind == "circular":
        angles = 2 * np.pi * spanning_tree(piece, rng).rank / piece.size
        return piece.size / (4 * np.pi) * np.column_stack([np.cos(angles), np.sin(angles)])
    return _spread(piece, _rough_shape(piece, rng) + rng.normal(0, 0.1, (piece.size, 2)), 1, pace)


def untangled(piece: Piece, xy: Floats, pace: Pace) -> Floats:
    """A circular or random start after the forces have pulled its branches out of each other.

    The energies act only between neighbours, and cannot do that.
    """
    return _spread(piece, xy.copy(), UNTANGLING, pace)


def warm_start(piece: Piece, before: Floats, rng: Generator, pace: Pace) -> Floats:
    """The positions `before`, with each newcomer (NaN there) beside its nearest old node."""
    known = np.flatnonzero(~np.isnan(before[:, 0]))
    hops = dijkstra(piece.matrix(), unweighted=True, indices=known, min_only=True)
    xy = before.copy()
    for node in np.argsort(hops, kind="stable")[len(known) :]:
        pace.check()
        placed = xy[piece.around(node)]
        xy[node] = np.nanmean(placed, axis=0) + rng.normal(0, LINK / 2, 2)
    return xy


def _spread(piece: Piece, xy: Floats, heat: int, pace: Pace) -> Floats:
    """A spring-electrical layout of the incidence graph, which serves both views."""
    depth = max(2, math.ceil(math.log(piece.size, 4)))
    rounds = min(heat * FORCE_ROUNDS, 10 + MAX_FORCE_STEPS // piece.size)
    steps = np.geomspace(1 + heat * math.sqrt(piece.size) / 20, 0.03, rounds)
    while len(steps):
        pace.check()
        stride = HURRY if pace.hurried() else 1
        length = stride * (1 + STINT // piece.size)
        spread(xy, piece.start, piece.neighbours, steps[:length:stride].copy(), depth)
        steps = steps[length:]
    links = xy[piece.neighbours] - np.repeat(xy, piece.degrees, axis=0)
    # Large sets need more room than their links' lengths would give them.
    wanted = max(LEAST_SPREAD * math.sqrt(piece.size), SPREAD_PER_CORNER * piece.degrees.max())
    room = wanted / xy.std(0).mean()
    return _with_petals(piece, xy * max(LINK / np.linalg.norm(links, axis=1).mean(), room))


def _with_petals(piece: Piece, xy: Floats) -> Floats:
    """Put a large polygon's own vertices on a circle that touches the rest of it.

    The forces leave them in a cloud, and a polygon that zigzags through that would collapse.
    """
    points, degrees = xy @ np.array([1, 1j]), piece.degrees
    for polygon in np.flatnonzero(degrees > PETAL):
        members = piece.around(polygon)
        own, shared = members[degrees[members] == 1], members[degrees[members] > 1]
        if len(own) > PETAL:
            stalk = points[shared].mean() if len(shared) else points[polygon]
            outward = np.exp(1j * np.angle(points[own].mean() - stalk))
            turns = np.exp(2j * np.pi * np.arange(1, len(own) + 1) / (len(own) + 1))
            points[own] = stalk + outward * (1 - turns) * len(own) / (2 * np.pi)
    return np.column_stack([points.real, points.imag])


def _rough_shape(piece: Piece, rng: Generator) -> Floats:
    """Pivot MDS (Brandes and Pich), in place of Hu's coarsening."""
    pivots = rng.choice(piece.size, min(PIVOTS, piece.size), replace=False)
    squares = dijkstra(piece.matrix(), unweighted=True, indices=pivots).T ** 2
    squares -= squares.mean(0)
    squares -= squares.mean(1, keepdims=True)
    xy = squares @ np.linalg.eigh(squares.T @ squares)[1][:, -2:]
    return np.ascontiguousarray(xy / (xy.std(0) + 1e-9) * math.sqrt(piece.size) / 2)
