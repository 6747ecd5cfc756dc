"""The jumps that descent cannot make: the paper's pair swaps, and moves of whole branches."""

from __future__ import annotations

from collections.abc import Callable
from itertools import combinations

import numpy as np
from numpy.random import Generator

from layout_engine.views.polygons.energies.weights import OVERLAP
from layout_engine.views.polygons.optimise.branches import Tree
from layout_engine.views.polygons.optimise.problem import Problem
from layout_engine.views.polygons.state import Flags, Floats, Ints

GAIN = 1e-3  # energy that a jump must save
MAX_SWAPS = 60  # pairs tried in one polygon and pass; it is all of them up to 11 vertices
CANDIDATES = 6  # places that a branch is held in before the best one is let settle
SETTLING = 30  # evaluations
PROMISING = 0.75  # overlaps: a trial that is less than this behind settles for longer
SLACK = 1.0  # sides that a settling vertex is expected to move
CLIMB = 0.55  # the chance of moving the next larger branch instead


def swap_pairs(problem: Problem, rng: Generator, done: Callable[[], bool]) -> int:
    """Exchange two vertices of a polygon wherever that lowers the energy. Returns how often."""
    piece, xy, swaps = problem.piece, problem.xy, 0
    for polygon in np.flatnonzero(problem.present[: piece.size] & (piece.degrees > 2)):
        if done():
            break
        members = rng.permutation(piece.around(polygon))[:MAX_SWAPS]
        pairs = [
            [a, b] for a, b in combinations(members, 2) if problem.twins[a] != problem.twins[b]
        ]
        if not pairs:
            continue
        scope = problem.scope(_flags(problem, members), SLACK)
        energy = problem.energy(scope)
        for pair in pairs[:MAX_SWAPS]:
            if done():
                break
            xy[pair] = xy[pair[::-1]]
            if (trial := problem.energy(scope)) < energy - GAIN:
                energy, swaps = trial, swaps + 1
            else:
                xy[pair] = xy[pair[::-1]]
        problem.energy(scope)
    return swaps


def move_branch(problem: Problem, tree: Tree, culprit: int, rng: Generator) -> bool:
    """Turn or flip a branch near a node, let its surroundings settle, and keep it if better."""
    node = _pick(problem, tree, culprit, rng)
    nodes, candidates = _candidates(problem, tree, node, rng)
    hinge = _flags(problem, tree.parent[[node]])
    moved = _flags(problem, nodes)
    free = moved | problem.widen(problem.widen(problem.widen(hinge) | _flags(problem, [culprit])))
    xy, saved = problem.xy, problem.xy.copy()
    scope = problem.scope(free, SLACK, candidates.reshape(-1, 2))
    energy = problem.energy(scope)
    trials = []
    for candidate in candidates:
        xy[nodes] = candidate
        trials.append(problem.energy(scope))
    xy[nodes] = candidates[np.argmin(trials)]
    trial = problem.energy(scope, SETTLING)
    if trial < energy + PROMISING * problem.state.weights[OVERLAP]:
        trial = problem.energy(scope, 2 * SETTLING)
    if trial < energy - GAIN:
        problem.follow()
        return True
    xy[:] = saved
    problem.energy(scope)
    return False


def _flags(problem: Problem, nodes: Ints | list[int]) -> Flags:
    flags = np.zeros(problem.piece.size, bool)
    flags[nodes] = True
    return flags


def _pick(problem: Problem, tree: Tree, culprit: int, rng: Generator) -> int:
    """The culprit, a neighbour, or an ancestor of either; never the root."""
    node = culprit
    if tree.parent[node] < 0 or rng.random() < 0.4:
        around = problem.piece.around(node)
        around = around[tree.parent[around] >= 0]
        node = around[rng.integers(len(around))] if len(around) else node
    while tree.parent[tree.parent[node]] >= 0 and rng.random() < CLIMB:
        node = tree.parent[node]
    return int(node)


def _candidates(problem: Problem, tree: Tree, node: int, rng: Generator) -> tuple[Ints, Floats]:
    """Some nodes, and several arrays of new places for them."""
    points = problem.xy.view(np.complex128)[:, 0]
    parent, nodes = tree.parent[node], tree.branch(node)
    hinge = points[parent]
    arm = points[nodes] - hinge
    heading = _unit(arm[0])
    around = problem.piece.around(parent)
    siblings = around[(tree.parent[around] == parent) & (around != node)]
    own = problem.piece.around(node)
    anchors = own[(tree.parent[own] != node) & (own != parent)]
    kind = rng.random()
    if len(anchors) and kind < 0.5:  # flip over the line to another node that holds it
        axis = _unit(points[rng.choice(anchors)] - hinge)
        places = (arm / axis).conj()[None] * axis
    elif len(siblings) and kind > 0.7:  # change places with a sibling
        others = tree.branch(rng.choice(siblings))
        other_arm = points[others] - hinge
        other_heading = _unit(other_arm[0])
        mine = _with_mirror(arm / heading) * other_heading
        theirs = _with_mirror(other_arm / other_heading) * heading
        nodes = np.concatenate([nodes, others])
        places = np.array([np.concatenate([a, b]) for a in mine for b in theirs])
    elif kind > 0.6 and len(nodes) > 2:  # turn over where it is
        places = _with_mirror(arm / heading)[1:] * heading
    else:
        turns = np.exp(2j * np.pi * (rng.random() + np.arange(CANDIDATES) / CANDIDATES))
        places = _with_mirror(arm)[rng.integers(2, size=CANDIDATES)] * turns[:, None]
        places *= rng.choice([1.0, 0.6])
    places = places + hinge
    return nodes, np.stack([places.real, places.imag], axis=-1)


def _unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1


def _with_mirror(points: np.ndarray) -> np.ndarray:
    return np.array([points, points.conj()])
