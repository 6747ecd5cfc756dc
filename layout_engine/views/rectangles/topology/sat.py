"""Whether groups can share a diagram, decided by SAT.

Any cell of a drawing can be stretched, so only the order of the set edges on each axis matters.
The formula has a variable for each pair of edges, and a selector for each group.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations, count, permutations

import numpy as np
from numpy.typing import NDArray

from layout_engine.views.rectangles.topology.relations import Relations, bits, union
from layout_engine.views.rectangles.topology.solvers import new_solver

FIRST_SLICE, LONGEST_SLICE = 32, 2000  # conflicts; the clock is read between slices
SLICE_WORK = 6e7  # at most so many conflicts times edges cubed, which takes about 0.2 s
CLAUSES_BETWEEN_CHECKS = 20_000


@dataclass(frozen=True, slots=True)
class Drawing:
    """Proof that groups fit together: the rank of each set edge, by axis and 2 * set + side."""

    ranks: NDArray[np.float64]

    @classmethod
    def nested(cls, sets: int) -> Drawing:
        """Each set inside the next, which draws any one group."""
        depth = np.arange(sets, dtype=np.float64)
        return cls(np.tile(np.stack([-1 - depth, depth], axis=1).ravel(), (2, 1)))

    def cells(self, sets: int) -> dict[int, tuple[float, float]]:
        """A point in each zone that the given sets form."""
        slabs = []
        for ranks in self.ranks.tolist():
            edges = sorted((ranks[2 * s + side], s) for s in bits(sets) for side in (0, 1))
            covering, slab = 0, {}
            for rank, s in edges:
                covering ^= 1 << s
                slab[covering] = rank + 0.5
            slabs.append(slab)
        return {p & q: (x, y) for p, x in slabs[0].items() for q, y in slabs[1].items()}

    def coordinates(self, relations: Relations, groups: Sequence[int]) -> NDArray[np.float64]:
        """The nodes, by axis, of the part that holds these groups."""
        sets = union(relations.groups[g] for g in groups)
        cells = self.cells(sets)
        edges = [2 * s + side for s in bits(sets) for side in (0, 1)]
        centres = np.array([cells[relations.groups[g]] for g in groups]).T
        return np.hstack([self.ranks[:, edges], centres])


@dataclass(frozen=True, slots=True)
class Verdict:
    """A drawing, or groups that cannot be drawn together, or neither if the budget ran out."""

    drawing: Drawing | None = None
    conflict: tuple[int, ...] = ()


@lru_cache(maxsize=4)
def _order_variables(edges: int) -> NDArray[np.int64]:
    """[axis, i, j] is the literal "edge i comes before edge j"."""
    before = np.zeros((2, edges, edges), np.int64)
    i, j = np.triu_indices(edges, 1)
    before[:, i, j] = np.arange(1, 2 * len(i) + 1).reshape(2, -1)
    return before - before.transpose(0, 2, 1)


def _transitivity(edges: int) -> Iterator[list[int]]:
    index = np.arange(edges)
    i, j, k = np.nonzero((index[:, None, None] < index[:, None]) & (index[:, None] < index))
    for before in _order_variables(edges):
        cycles = np.stack([before[i, j], before[j, k], before[k, i]], axis=1)
        for clauses in (cycles, -cycles):
            for first in range(0, len(clauses), CLAUSES_BETWEEN_CHECKS):
                yield from clauses[first : first + CLAUSES_BETWEEN_CHECKS].tolist()


class Topology:
    """An incremental solver for one timestamp. A group's clauses are added when first needed."""

    def __init__(self, relations: Relations) -> None:
        self.relations = relations
        self.conflicts = 0  # spent so far
        edges = 2 * len(relations.sets)
        self._before: list[list[list[int]]] = _order_variables(edges).tolist()
        self._fresh = count(edges * (edges - 1) + 1)
        self._used = [next(self._fresh) for _ in relations.sets]
        self._selectors: dict[int, int] = {}
        self._solver = new_solver()
        self._pending = deque([_transitivity(edges), self._set_clauses()])
        self._longest_slice = int(min(LONGEST_SLICE, max(FIRST_SLICE, SLICE_WORK / edges**3)))

    def decide(
        self, groups: Iterable[int], conflicts: int, give_up: Callable[[int], bool]
    ) -> Verdict:
        """Try for so many conflicts, or until `give_up` says so of the number spent."""
        group_of = {self._selector(g): g for g in groups}
        if not self._add_pending(give_up):
            return Verdict()
        first, budget = self.conflicts, FIRST_SLICE
        while True:
            allowed = max(1, min(budget, first + conflicts - self.conflicts))
            answer = self._solver.solve(list(group_of), allowed)
            # The solver does not say how much of its last slice it needed.
            self.conflicts += allowed if answer is None else 1 + max(0, allowed - FIRST_SLICE) // 2
            if answer:
                return Verdict(drawing=self._drawing())
            if answer is not None:
                return Verdict(conflict=tuple(sorted(group_of[s] for s in self._solver.core())))
            if self.conflicts - first >= conflicts or give_up(self.conflicts - first):
                return Verdict()
            budget = min(4 * budget, self._longest_slice)

    def demand(self, orders: Iterable[tuple[int, int, int]]) -> None:
        """From now on one of these must hold. Each is an axis, an edge, and one after it."""
        self._pending.append(iter([[self._before[axis][i][j] for axis, i, j in orders]]))

    def _add_pending(self, give_up: Callable[[int], bool]) -> bool:
        """Stating a large formula takes seconds by itself."""
        add, added = self._solver.add, 0
        while self._pending:
            for clause in self._pending[0]:
                add(clause)
                added += 1
                if added % CLAUSES_BETWEEN_CHECKS == 0 and give_up(0):
                    return False
            self._pending.popleft()
        return True

    def _drawing(self) -> Drawing:
        before = _order_variables(2 * len(self.relations.sets))
        true = np.array([False, *self._solver.model()[: before.max()]])
        holds = (true[np.abs(before)] == (before > 0)) & (before != 0)
        return Drawing(holds.sum(axis=1).astype(np.float64))

    def _set_clauses(self) -> Iterator[list[int]]:
        """R3. A set that no selected group uses is free, and can move out of everyone's way."""
        for before in self._before:
            yield from ([before[2 * s][2 * s + 1]] for s in range(len(self._used)))
            for a, b in self.relations.nested_pairs():
                yield [-self._used[a], before[2 * b][2 * a]]
                yield [-self._used[a], before[2 * a + 1][2 * b + 1]]
        for a, b in self.relations.disjoint_pairs():
            yield [o[2 * p + 1][2 * q] for o in self._before for p, q in ((a, b), (b, a))]

    def _selector(self, g: int) -> int:
        if g not in self._selectors:
            self._selectors[g] = next(self._fresh)
            self._pending.append(self._group_clauses(g))
        return self._selectors[g]

    def _group_clauses(self, g: int) -> Iterator[list[int]]:
        """R2. A point exists if every edge that it must follow precedes every one it must lead."""
        mask, selector = self.relations.groups[g], self._selectors[g]
        own, avoided = self.relations.innermost(mask), self.relations.avoided(mask)
        yield from ([-selector, self._used[s]] for s in bits(mask))
        sides: dict[int, list[int]] = {s: [] for s in avoided}
        for before in self._before:
            yield from ([-selector, before[2 * a][2 * b + 1]] for a, b in permutations(own, 2))
            leads = {s: next(self._fresh) for s in avoided}
            follows = {s: next(self._fresh) for s in avoided}
            for s in avoided:
                sides[s] += leads[s], follows[s]
                for a in own:
                    yield [-leads[s], before[2 * a][2 * s]]
                    yield [-follows[s], before[2 * s + 1][2 * a + 1]]
                yield [-leads[s], -follows[s]]
            for s, t in combinations(avoided, 2):
                yield [-follows[s], -leads[t], before[2 * s + 1][2 * t]]
                yield [-follows[t], -leads[s], before[2 * t + 1][2 * s]]
        yield from ([-selector, *options] for options in sides.values())
