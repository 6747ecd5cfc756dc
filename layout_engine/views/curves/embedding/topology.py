"""Which zones border on which: the planar dual, and the helper zones of the ring layout."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from itertools import combinations

import networkx as nx
import numpy as np
from numpy.random import Generator

from layout_engine.views.curves.embedding.annealing import (
    STRANDED_COST,
    Problem,
    Record,
    anneal,
    choose_walls,
)
from layout_engine.views.curves.embedding.mesh import Edge, Graph, Triangle, apexes, edge
from layout_engine.views.curves.embedding.rings import levels_of, stranded

# An edge's price, by the number of curves that it crosses. The more edges cross just one curve,
# the more faces are plain crossings of two curves, whose diagonals cross two.
EDGE_PRICES = np.array([-1.0, -1.0, 0.0, 0.15, 0.3, 0.45, 0.6, 0.75, 0.9])
FAMILIAR_BONUS = 0.35  # for a border that the frame before had
HELPER_COST = 1.4  # so one is worth adding if it parts the curves along two borders
FLAWLESS_BONUS = 1.0  # or if no curves run together after it
MOST_HELPERS = 4
HELPER_BEAM = 4  # choices of helper zones that are followed up
LEAST_VERTICES = 4  # of a triangulation
NEAR = 7  # how many of the most similar zones a zone may be moved next to
STARTS = 4
TOLERANCE = 0.8  # in cost: less than one plain border
RESCUE_STARTS = 2  # more, while every dual found splits a set
QUICK_MOVES, QUICK_HEAT = 2000, (0.45, 0.12)  # for each zone; first and last temperature
THOROUGH_MOVES, THOROUGH_HEAT = 45, (2.5, 0.12)  # for each pair of zones
MOST_WORK = 7_000_000  # thorough moves times zones, in the regular starts of one search
HURRY = 10  # once time is up, only one in so many moves is made
STINT = 250_000  # moves times zones between two looks at the clock


@dataclass(frozen=True, slots=True)
class Search:
    """What the searches for one frame share."""

    curves: int
    familiar: Collection[Edge]  # pairs of zones that shared a border in the frame before
    rng: Generator
    hurried: Callable[[], bool]
    forbidden: Collection[int] = ()  # as helper zones, since they have members that are not drawn


@dataclass(frozen=True, slots=True)
class _Found:
    graph: Graph
    flaws: float
    cost: float
    split: bool


def planar_duals(zones: Sequence[int], search: Search) -> list[Graph]:
    """The best duals found of exactly these zones, best first."""
    return [found.graph for found in _find(zones, search, ringed=False)]


def ringed_duals(zones: Sequence[int], search: Search) -> list[Graph]:
    """The same for duals that fit on rings by rank, with helper zones where those pay."""

    found = _find(zones, search, ringed=True)
    if found[0].flaws and not search.hurried():
        helpers = helper_zones(zones, search)
        helped = _find([*zones, *helpers], search, ringed=True) if helpers else found
        if _with_helpers(helped[0].flaws, helpers) < _with_helpers(found[0].flaws, ()):
            found = helped
    if found[0].split and not search.hurried():
        # Whole sets matter more than rings that follow the ranks.
        found = min(found, _find(zones, search, ringed=False), key=lambda each: each[0].split)
    return [each.graph for each in found]


def helper_zones(zones: Sequence[int], search: Search) -> tuple[int, ...]:
    """The fewest empty zones that keep most curves from running together, planarity aside."""

    def cost(helpers: tuple[int, ...]) -> float:
        vertices = np.array([0, *zones, *helpers])
        edges = _edge_table(vertices, *np.triu_indices(len(vertices), 1))
        return _with_helpers(choose_walls(vertices, search.curves, edges), helpers)

    candidates = [z for z in _harmless_zones(zones, search.curves) if z not in search.forbidden]
    best: tuple[float, tuple[int, ...]] = (cost(()), ())
    beam = [best]
    for size in range(1, MOST_HELPERS + 1):
        if best[0] <= HELPER_COST * size or not candidates:
            break
        grown = {tuple(sorted((*h, c))) for _, h in beam for c in candidates if c not in h}
        beam = sorted((cost(each), each) for each in grown if not search.hurried())[:HELPER_BEAM]
        if not beam or beam[0][0] > best[0] + HELPER_COST:
            break
        best = min(best, beam[0])
    return best[1]


def _with_helpers(flaws: float, helpers: Sequence[int]) -> float:
    return flaws + (FLAWLESS_BONUS if flaws else 0.0) + HELPER_COST * len(helpers)


def _harmless_zones(zones: Sequence[int], curves: int) -> list[int]:
    """The missing zones that would leave subsets nested and disjoint sets apart."""
    pairs = [1 << a | 1 << b for a, b in combinations(range(curves), 2)]
    seen = {(pair, zone & pair) for pair in pairs for zone in (0, *zones)}
    missing = sorted(set(range(1, 1 << curves)).difference(zones))
    return [zone for zone in missing if all((pair, zone & pair) in seen for pair in pairs)]


def _edge_table(zones: np.ndarray, tails: np.ndarray, heads: np.ndarray) -> np.ndarray:
    apart = np.bitwise_count(zones[tails] ^ zones[heads])
    return np.column_stack([tails, heads, apart, np.zeros_like(tails)]).astype(np.int64)


def _find(zones: Sequence[int], search: Search, ringed: bool) -> list[_Found]:
    """The different duals that several starts find, if they are about as good as the best."""
    padding = [0] * max(1, LEAST_VERTICES - len(zones))
    problem = _problem([*padding, *sorted(zones, key=lambda z: (z.bit_count(), z))], search, ringed)
    size = len(problem.zones)
    wheel = _wheel(size)
    if size == LEAST_VERTICES:
        return [_read(wheel, problem)]
    found: dict[frozenset[Edge], _Found] = {}
    moves = min(THOROUGH_MOVES * size * size, MOST_WORK // size)
    starts = min(STARTS, MOST_WORK // (moves * size))
    for start in range(starts + RESCUE_STARTS):
        whole = any(not each.split for each in found.values())
        if start and (search.hurried() or (start >= starts and whole)):
            break
        state = wheel.copy()
        _cooled(state, problem, np.geomspace(*QUICK_HEAT, QUICK_MOVES * size), False, search)
        best_state = _cooled(state, problem, np.geomspace(*THOROUGH_HEAT, moves), True, search)
        result = _read(best_state, problem)
        found.setdefault(result.graph.walls, result)
    ranked = sorted(found.values(), key=lambda each: (each.split, each.cost))
    best = ranked[0]
    rivals = (f for f in ranked if f.split == best.split and f.flaws <= best.flaws)
    return [each for each in rivals if each.cost <= best.cost + TOLERANCE]


def _cooled(
    state: np.ndarray, problem: Problem, heats: np.ndarray, thorough: bool, search: Search
) -> np.ndarray:
    """Anneal the state, in stints so that Stop and Ctrl+C are heard. Returns the best one seen."""
    record = Record(state.copy(), np.array([0.0, np.inf]))
    while len(heats):
        stride = HURRY if search.hurried() else 1
        length = stride * STINT // len(state)
        anneal(state, problem, heats[:length:stride].copy(), thorough, record, search.rng)
        heats = heats[length:]
    return record.state


def _problem(zones: list[int], search: Search, ringed: bool) -> Problem:
    masks = np.array(zones, np.int64)
    apart = np.bitwise_count(masks[:, None] ^ masks).astype(np.int64)
    familiar = np.array([[edge(a, b) in search.familiar for b in zones] for a in zones])
    order = np.argsort(apart + np.eye(len(zones)) * len(EDGE_PRICES), axis=1, kind="stable")
    near = np.ascontiguousarray(order[:, : min(NEAR, len(zones) - 1)])
    levels = levels_of(zones) if ringed else np.zeros_like(masks)
    price = EDGE_PRICES[apart] - FAMILIAR_BONUS * familiar
    return Problem(masks, search.curves, apart, price, near, levels)


def _wheel(size: int) -> np.ndarray:
    """Every zone between the outside and the last zone, which suits rings of any ranks."""
    last = size - 1
    triangles: list[Triangle] = [(0, 1, 2), (0, 2, 3), (0, 3, 1), (3, 2, 1)]
    if size > LEAST_VERTICES:
        rim = [(a, a % (last - 1) + 1) for a in range(1, last)]
        triangles = [t for a, b in rim for t in ((0, a, b), (last, b, a))]
    state = np.full((size, size), -1, np.int64)
    for (a, b), c in apexes(triangles).items():
        state[a, b], state[a, a] = c, b
    return state


def _read(state: np.ndarray, problem: Problem) -> _Found:
    tails, heads = np.nonzero(np.triu(state >= 0, 1))
    edges = _edge_table(problem.zones, tails, heads)
    flaws = choose_walls(problem.zones, problem.curves, edges)
    corners = np.column_stack([tails, heads, state[tails, heads]]).tolist()
    graph = Graph(
        tuple(problem.zones.tolist()),
        tuple((a, b, c) for a, b, c in corners if a < c),
        frozenset((a, b) for a, b, _, taken in edges.tolist() if taken),
    )
    flaws += STRANDED_COST * stranded(graph, problem.levels)
    dual = nx.Graph(graph.walls)
    members = (np.flatnonzero(problem.zones >> curve & 1) for curve in range(problem.curves))
    split = not all(nx.is_connected(dual.subgraph(each.tolist())) for each in members)
    return _Found(graph, flaws, flaws + problem.price[tails, heads].sum(), split)
