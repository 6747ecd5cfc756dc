"""Dividing a frame that cannot be drawn in one piece."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from numpy.random import Generator

from layout_engine.views.rectangles.part import Floats
from layout_engine.views.rectangles.topology.feasibility import FeasibilityCheck
from layout_engine.views.rectangles.topology.points import Embedding, in_rows
from layout_engine.views.rectangles.topology.relations import likeness, union
from layout_engine.views.rectangles.topology.sat import Drawing

SIMILARITY_NOISE = 0.4  # relative; makes each further attempt differ
FIT_BUDGET = 400  # SAT conflicts to decide whether one more group fits a part
RETRY_BUDGET = 30_000  # SAT conflicts after which no further division is tried
ATTEMPTS = 6
PATIENCE = 40  # groups in a row that do not fit before a part is closed


Attempt = Callable[[Sequence[int]], Embedding | None]  # draws the groups together, if it can


def embedding_of(check: FeasibilityCheck, groups: Sequence[int], drawing: Drawing) -> Embedding:
    ordered = tuple(sorted(groups))
    return Embedding(ordered, drawing.coordinates(check.relations, ordered))


def by_medoids(groups: Sequence[int], alike: Floats) -> tuple[list[int], list[int]]:
    """k-medoids on Jaccard distance. For k = 2, trying every pair of medoids is exact and quick."""
    distance = 1 - alike[np.ix_(groups, groups)]
    totals = np.array([np.minimum(row, distance).sum(axis=1) for row in distance])
    np.fill_diagonal(totals, np.inf)
    a, b = np.unravel_index(np.argmin(totals.round(9)), totals.shape)
    nearer_a = distance[a] <= distance[b]
    return np.compress(nearer_a, groups).tolist(), np.compress(~nearer_a, groups).tolist()


def at_random(groups: Sequence[int], rng: Generator) -> tuple[list[int], list[int]]:
    shuffled = rng.permutation(groups).tolist()
    return sorted(shuffled[::2]), sorted(shuffled[1::2])


def bisect(
    check: FeasibilityCheck,
    strategy: str,
    attempt: Attempt,
    slots: Mapping[int, int],
    rng: Generator,
) -> list[Embedding]:
    """The paper's strategies: halve until each half can be drawn.

    The previous frame's division is kept if it needs no more parts than a new one.
    """
    masks = check.relations.groups
    alike = likeness(masks)

    def halves(groups: Sequence[int]) -> list[Embedding]:
        if check.exhausted():
            return in_rows(check.relations, groups)
        two = by_medoids(groups, alike) if strategy == "cluster" else at_random(groups, rng)
        return [part for half in two for part in drawn(half)]

    def drawn(groups: Sequence[int]) -> list[Embedding]:
        part = attempt(groups)
        return halves(groups) if part is None else [part]

    fresh = halves(range(len(masks)))
    if len(set(slots.values())) < 2:
        return fresh
    known = list(slots)
    inherited: dict[int, list[int]] = {}
    for g in range(len(masks)):
        inherited.setdefault(slots[known[int(alike[g, known].argmax())]], []).append(g)
    kept = [part for groups in inherited.values() for part in drawn(groups)]
    return min(kept, fresh, key=len)


def peel(check: FeasibilityCheck, slots: Mapping[int, int], rng: Generator) -> list[Embedding]:
    """Fill one part after another with similar groups, for as long as SAT finds a drawing.

    `slots` says where groups were before. Of a few attempts, the best has the fewest parts, then
    the fewest groups that change their part, then the fewest repeated sets.
    """
    masks = check.relations.groups
    alike, last = likeness(masks), check.spent + RETRY_BUDGET

    def rank(parts: list[Embedding]) -> tuple[int, int, int]:
        moved = sum(slots.get(g, k) != k for k, part in enumerate(parts) for g in part.groups)
        return (
            len(parts),
            moved,
            sum(union(masks[g] for g in s.groups).bit_count() for s in parts),
        )

    found: list[list[Embedding]] = []
    while not found or (len(found) < ATTEMPTS and check.spent < last and not check.hurried()):
        # History is dropped in the last attempts, in case it stands in the way of fewer parts.
        history = slots if len(found) < ATTEMPTS - 2 else {}
        similarity = alike * (1 + SIMILARITY_NOISE * bool(found) * rng.standard_normal(len(masks)))
        left, parts = list(range(len(masks))), list[Embedding]()
        while left and not check.exhausted():
            residents = [g for g in left if history.get(g) == len(parts)]
            parts.append(_fill(check, left, residents, set(history), similarity))
            left = [g for g in left if g not in parts[-1].groups]
        found.append(parts + in_rows(check.relations, left))
    return min(found, key=rank)


def _fill(
    check: FeasibilityCheck,
    groups: Sequence[int],
    residents: Sequence[int],
    settled: set[int],
    similarity: Floats,
) -> Embedding:
    """One part: its former residents first, then new groups, then those of other parts."""
    masks = check.relations.groups
    if len(groups) <= 2 * PATIENCE and (whole := check.decide(groups, FIT_BUDGET).drawing):
        return embedding_of(check, groups, whole)
    turn = {g: 2 if g in residents else g not in settled for g in groups}
    members = [max(groups, key=lambda g: (turn[g], similarity[groups, g].sum()))]
    waiting = [g for g in groups if g != members[0]]
    drawing, failures = Drawing.nested(len(check.relations.sets)), 0
    cells = drawing.cells(masks[members[0]])
    while waiting and failures < (2 if check.hurried() else PATIENCE) and not check.exhausted():
        fit = similarity[members].mean(axis=0)
        g = max(waiting, key=lambda g: (turn[g], fit[g]))
        waiting.remove(g)
        if masks[g] not in cells or len(members) == 1:
            wider = check.decide([*members, g], FIT_BUDGET).drawing
            if wider is None:
                failures += 1
                continue
            drawing = wider
            cells = drawing.cells(union(masks[h] for h in [*members, g]))
        members.append(g)
        failures = 0
    return embedding_of(check, members, drawing)
