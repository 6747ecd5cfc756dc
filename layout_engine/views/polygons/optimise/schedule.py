"""The course of one piece's optimisation, within a budget of work."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from layout_engine.views.polygons.energies.weights import OVERLAP
from layout_engine.views.polygons.optimise.branches import spanning_tree
from layout_engine.views.polygons.optimise.moves import move_branch, swap_pairs
from layout_engine.views.polygons.optimise.problem import Problem
from layout_engine.views.polygons.state import Floats

STIFFENING = (0.125, 0.35, 1.0)  # shares of the overlap weight: soft polygons slide past each other
SETTLING = 200  # evaluations in one run of L-BFGS
TRIALS = 60  # branch moves between two runs
PATIENCE = 12  # failed moves, after which a node's faults count as unavoidable
LAST_PATIENCE = 40  # the same for the best of the starts
SEARCH_SHARE = 0.85  # of the budget; the rest is for the last swaps and descents
DENSE_WORK = 3e8  # steps; more would not make a dense piece readable
MAX_STARTS = 4
LAST_ROUNDS = 3


@dataclass(frozen=True, slots=True)
class Budget:
    """An amount of work for a problem, which the user's time limit may cut short."""

    problem: Problem
    work: float
    expired: Callable[[], bool]

    def search_spent(self) -> bool:
        return self._past(SEARCH_SHARE)

    def spent(self) -> bool:
        return self._past(1.0)

    def _past(self, share: float) -> bool:
        work = min(self.work, DENSE_WORK) if self.problem.dense else self.work
        return self.problem.work > share * work or self.expired()


def optimise(
    budget: Budget, first: Floats, restart: Callable[[], Floats] | None, rng: Generator
) -> Iterator[Floats]:
    """Yield the best positions now and then, the final ones last.

    While faults and work remain, the search begins again from other starts, if there are any.
    """
    problem = budget.problem
    problem.place(first)
    best, lowest = first.copy(), problem.energy()
    for attempt in range(MAX_STARTS):
        for energy in _search(budget, rng):
            if energy < lowest:
                best, lowest = problem.xy.copy(), energy
            yield best
        last = attempt + 1 == MAX_STARTS or problem.work > budget.work / 2
        if restart is None or last or budget.expired() or not problem.blame().any():
            break
        problem.place(restart())
    problem.xy[:] = best
    for _ in _repairs(budget, LAST_PATIENCE, rng):
        yield problem.xy.copy()
    problem.energy()
    for _ in range(LAST_ROUNDS):
        swaps = 0 if problem.dense else swap_pairs(problem, rng, budget.spent)
        problem.minimise(SETTLING, budget.spent)
        if not swaps:
            break
    problem.follow()
    yield problem.xy.copy()


def _search(budget: Budget, rng: Generator) -> Iterator[float]:
    """Descend, then repair faults and descend in turns. Yields the energy after each turn."""
    problem, weights = budget.problem, budget.problem.state.weights
    full = weights[OVERLAP]
    for share in STIFFENING:
        weights[OVERLAP] = share * full
        problem.minimise(SETTLING, budget.search_spent)
        weights[OVERLAP] = full
        problem.follow()
        yield problem.energy()
    yield from _repairs(budget, PATIENCE, rng)


def _repairs(budget: Budget, patience: int, rng: Generator) -> Iterator[float]:
    problem, failures = budget.problem, np.zeros(budget.problem.piece.size)
    wanted = problem.state.weights[OVERLAP] > 0
    while wanted and not budget.search_spent() and _repair(budget, failures, patience, rng):
        energy = problem.minimise(SETTLING // 2, budget.search_spent)
        problem.follow()
        yield energy


def _repair(budget: Budget, failures: Floats, patience: int, rng: Generator) -> bool:
    """Try branch moves at the nodes that have faults. False if there was none to try."""
    problem = budget.problem
    blame = problem.blame()
    if not blame[failures < patience].any():
        return False
    tree = spanning_tree(problem.piece, rng)
    for _ in range(TRIALS + problem.piece.size // 20):
        urge = blame * (failures < patience) / (1 + failures)
        if not urge.any() or budget.search_spent():
            break
        culprit = int(rng.choice(len(urge), p=urge / urge.sum()))
        failures[culprit] += 1
        if move_branch(problem, tree, culprit, rng):
            former, blame = blame, problem.blame()
            if blame.sum() < former.sum():
                failures[blame != former] = 0
    return True
