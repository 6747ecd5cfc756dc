"""The search for a planar dual, by annealing a triangulation whose vertices are the zones.

Every planar graph is part of a triangulation, so no move needs a planarity test. The dual is
read off the triangulation: see `choose_walls`.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from layout_engine.kernels.compiled import kernel, subroutine

# Costs, in units of one curve that runs together with another along one border.
SPLIT_COST = 14.0  # for each further piece of a set
HOLE_COST = 4.0
STRANDED_COST = 8.0  # for a zone that cannot stand on the ring of its rank
RELOCATE_SHARE = 0.3  # of the moves; the others flip one edge
MOST_FLIPS = 12  # to free a vertex before it is moved
JOURNAL_LENGTH = 4 * (MOST_FLIPS + 8)


class Problem(NamedTuple):
    zones: np.ndarray  # [vertex] bit mask
    curves: int
    apart: np.ndarray  # [vertex, vertex] how many curves lie between the two
    price: np.ndarray  # [vertex, vertex] cost of having this edge
    near: np.ndarray  # [vertex, k] the vertices that it would best lie beside
    levels: np.ndarray  # [vertex] ring, from the outside in; all zero if there are no rings


class Record(NamedTuple):
    """What one annealing keeps from stint to stint."""

    state: np.ndarray  # the best so far
    costs: np.ndarray  # the rise of the edges' prices since the start, and the best state's cost


@subroutine
def _root(parents: np.ndarray, row: int, vertex: int) -> int:
    while parents[row, vertex] != vertex:
        parents[row, vertex] = parents[row, parents[row, vertex]]
        vertex = parents[row, vertex]
    return vertex


@kernel
def choose_walls(zones: np.ndarray, curves: int, edges: np.ndarray) -> float:
    """Mark the edges that form the dual, and return the cost of its flaws.

    A row of `edges` is (vertex, vertex, curves between them, mark). An edge that crosses one
    curve is always taken. One that crosses more is taken, lightest first, only if it joins two
    pieces of a set, of a set's outside, or of the whole graph.
    """
    rows = 2 * curves + 1
    parents = np.empty((rows, len(zones)), np.int64)
    gaps = np.full(rows, -1, np.int64)  # pieces - 1
    for vertex in range(len(zones)):
        parents[:, vertex] = vertex
        gaps[rows - 1] += 1
        for curve in range(curves):
            gaps[2 * curve + (zones[vertex] >> curve & 1)] += 1
    cost = 0.0
    edges[:, 3] = 0
    for weight in range(curves + 1):
        for i in range(len(edges)):
            if edges[i, 2] != weight:
                continue
            u, v, taken = edges[i, 0], edges[i, 1], weight <= 1
            for curve in range(curves + 1):  # no zone has the last bit: that row is the whole graph
                side = zones[u] >> curve & 1
                row = 2 * curve + side
                if gaps[row] > 0 and side == zones[v] >> curve & 1:
                    a, b = _root(parents, row, u), _root(parents, row, v)
                    if a != b:
                        parents[row, a] = b
                        gaps[row] -= 1
                        taken = True
            if taken:
                edges[i, 3] = 1
                cost += max(weight - 1, 0)
    for curve in range(curves):
        cost += HOLE_COST * gaps[2 * curve] + SPLIT_COST * gaps[2 * curve + 1]
    return cost


# The state is one array. state[a, b] is the third corner of the triangle to the left of the edge
# a -> b, or -1, and state[a, a] is some neighbour of a. A journal lists the triangles that a move
# laid and lifted, so that it can be undone; its first row holds the length.


@subroutine
def _write(state: np.ndarray, a: int, b: int, c: int, laid: int) -> None:
    if laid:
        state[a, b], state[b, c], state[c, a] = c, a, b
        state[a, a], state[b, b], state[c, c] = b, c, a
    else:
        state[a, b] = state[b, c] = state[c, a] = -1


@subroutine
def _change(state: np.ndarray, journal: np.ndarray, a: int, b: int, c: int, laid: int) -> None:
    _write(state, a, b, c, laid)
    journal[0, 0] += 1
    i = journal[0, 0]
    journal[i, 0], journal[i, 1], journal[i, 2], journal[i, 3] = a, b, c, laid


@subroutine
def _flip(state: np.ndarray, journal: np.ndarray, a: int, b: int) -> bool:
    c, d = state[a, b], state[b, a]
    if state[c, d] >= 0:
        return False
    for step in range(4):
        p, q, r = ((a, b, c), (b, a, d), (c, a, d), (d, b, c))[step]
        _change(state, journal, p, q, r, step // 2)
    return True


@subroutine
def _neighbour(state: np.ndarray, vertex: int, rng: Generator) -> int:
    other = state[vertex, vertex]
    for _ in range(int(rng.random() * 12)):
        other = state[vertex, other]
    return other


@subroutine
def _relocate(
    state: np.ndarray, journal: np.ndarray, price: np.ndarray, v: int, host: int, rng: Generator
) -> bool:
    """Take a vertex out, and put it into a triangle at `host`."""
    for flips in range(MOST_FLIPS + 1):
        a = _neighbour(state, v, rng)
        b = state[v, a]
        c = state[v, b]
        if state[v, c] == a:
            break
        if flips == MOST_FLIPS:
            return False
        if price[b, state[v, c]] < price[a, c]:
            b = c
        _flip(state, journal, v, b)
    for step in range(4):
        p, q, r = ((v, a, b), (v, b, c), (v, c, a), (a, b, c))[step]
        _change(state, journal, p, q, r, step // 3)
    b = _neighbour(state, host, rng)
    c = state[host, b]
    for step in range(4):
        p, q, r = ((host, b, c), (v, host, b), (v, b, c), (v, c, host))[step]
        _change(state, journal, p, q, r, min(step, 1))
    for p, q in ((host, b), (b, c), (c, host)):
        if price[v, state[q, p]] < price[p, q]:
            _flip(state, journal, p, q)
    return True


@subroutine
def _flaws(state: np.ndarray, problem: Problem, edges: np.ndarray) -> float:
    """The cost of the dual's flaws, and of zones that lack a neighbour further in or out."""
    levels, apart = problem.levels, problem.apart
    count = stranded = 0
    innermost = levels.max()
    for u in range(len(state)):
        v = state[u, u]
        inward, outward = levels[u] == innermost, levels[u] == 0
        while True:
            inward |= levels[v] > levels[u]
            outward |= levels[v] < levels[u]
            if u < v:
                edges[count, 0], edges[count, 1], edges[count, 2] = u, v, apart[u, v]
                count += 1
            v = state[u, v]
            if v == state[u, u]:
                break
        stranded += (not inward) + (not outward)
    return choose_walls(problem.zones, problem.curves, edges) + STRANDED_COST * stranded


@subroutine
def _copy(source: np.ndarray, target: np.ndarray) -> None:
    """Assigning a slice would take seconds longer to compile."""
    for a in range(len(source)):
        for b in range(len(source)):
            target[a, b] = source[a, b]


@kernel
def anneal(
    state: np.ndarray,
    problem: Problem,
    heats: np.ndarray,
    thorough: bool,
    record: Record,
    rng: Generator,
) -> None:
    """Make a move at each temperature, and record the best state.

    Unless `thorough`, only the edges' prices count, which is far quicker, and nothing is recorded.
    """
    size, price, near = len(state), problem.price, problem.near
    journal = np.zeros((JOURNAL_LENGTH, 4), np.int64)
    edges = np.zeros((3 * size - 6, 4), np.int64)
    flaws = _flaws(state, problem, edges)
    paid, least = record.costs[0], min(record.costs[1], record.costs[0] + flaws)
    for heat in heats:
        journal[0, 0] = 0
        v = int(rng.random() * size)
        if rng.random() < RELOCATE_SHARE:
            host = near[v, int(rng.random() * near.shape[1])]
            keep = _relocate(state, journal, price, v, host, rng)
        else:
            keep = _flip(state, journal, v, _neighbour(state, v, rng))
        rise = 0.0
        for i in range(1, journal[0, 0] + 1):
            a, b, c = journal[i, 0], journal[i, 1], journal[i, 2]
            rise += (journal[i, 3] - 0.5) * (price[a, b] + price[b, c] + price[c, a])
        allowed = -heat * math.log(1.0 - rng.random())
        keep = keep and rise <= allowed + (flaws if thorough else 0.0)
        if keep and thorough:
            after = _flaws(state, problem, edges)
            keep = rise + after - flaws <= allowed
            if keep:
                flaws, paid = after, paid + rise
                if paid + flaws < least - 1e-9:
                    least = paid + flaws
                    _copy(state, record.state)
        if not keep:
            for i in range(journal[0, 0], 0, -1):
                _write(state, journal[i, 0], journal[i, 1], journal[i, 2], 1 - journal[i, 3])
    record.costs[0], record.costs[1] = paid, least
