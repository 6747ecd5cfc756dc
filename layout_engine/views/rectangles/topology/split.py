"""Dividing a frame that cannot be drawn in one piece."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from layout_engine.views.rectangles.part import Floats
from layout_engine.views.rectangles.topology.feasibility import Judge
from layout_engine.views.rectangles.topology.relations import likeness, union
from layout_engine.views.rectangles.topology.sat import Drawing

FIT_BUDGET = 400  # SAT conflicts to decide whether one more group fits a part
RETRY_BUDGET = 30_000  # SAT conflicts after which no further division is tried
ATTEMPTS = 6
PATIENCE = 40  # groups in a row that do not fit before a part is closed


@dataclass(frozen=True, slots=True)
class Share:
    """The groups of one part, and coordinates in an order that can be drawn."""

    groups: tuple[int, ...]
    at: Floats


Attempt = Callable[[Sequence[int]], Share | None]  # draws the groups together, if it can


def share_of(judge: Judge, groups: Sequence[int], drawing: Drawing) -> Share:
    ordered = tuple(sorted(groups))
    return Share(ordered, drawing.coordinates(judge.relations, ordered))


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
    masks: Sequence[int], strategy: str, attempt: Attempt, slots: Mapping[int, int], rng: Generator
) -> list[Share]:
    """The paper's strategies: halve until each half can be drawn.

    The previous frame's division is kept if it needs no more parts than a new one.
    """
    alike = likeness(masks)

    def halves(groups: Sequence[int]) -> list[Share]:
        two = by_medoids(groups, alike) if strategy == "cluster" else at_random(groups, rng)
        return [share for half in two for share in drawn(half)]

    def drawn(groups: Sequence[int]) -> list[Share]:
        share = attempt(groups)
        return halves(groups) if share is None else [share]

    fresh = halves(range(len(masks)))
    if len(set(slots.values())) < 2:
        return fresh
    known = list(slots)
    inherited: dict[int, list[int]] = {}
    for g in range(len(masks)):
        inherited.setdefault(slots[known[int(alike[g, known].argmax())]], []).append(g)
    kept = [share for groups in inherited.values() for share in drawn(groups)]
    return min(kept, fresh, key=len)


def peel(judge: Judge, slots: Mapping[int, int], rng: Generator) -> list[Share]:
    """Fill one part after another with similar groups, for as long as SAT finds a drawing.

    `slots` says where groups were before. Of a few attempts, the best has the fewest parts, then
    the fewest groups that change their part, then the fewest repeated sets.
    """
    masks = judge.relations.groups
    alike, last = likeness(masks), judge.spent + RETRY_BUDGET

    def rank(shares: list[Share]) -> tuple[int, int, int]:
        moved = sum(slots.get(g, k) != k for k, share in enumerate(shares) for g in share.groups)
        return (
            len(shares),
            moved,
            sum(union(masks[g] for g in s.groups).bit_count() for s in shares),
        )

    found: list[list[Share]] = []
    while not found or (len(found) < ATTEMPTS and judge.spent < last and not judge.watch.expired()):
        # History is dropped in the last attempts, in case it stands in the way of fewer parts.
        history = slots if len(found) < ATTEMPTS - 2 else {}
        taste = alike * (1 + 0.4 * bool(found) * rng.standard_normal(len(masks)))
        left, shares = list(range(len(masks))), list[Share]()
        while left:
            residents = [g for g in left if history.get(g) == len(shares)]
            shares.append(_fill(judge, left, residents, set(history), taste))
            left = [g for g in left if g not in shares[-1].groups]
        found.append(shares)
    return min(found, key=rank)


def _fill(
    judge: Judge, groups: Sequence[int], residents: Sequence[int], settled: set[int], taste: Floats
) -> Share:
    """One part: its former residents first, then new groups, then those of other parts."""
    masks = judge.relations.groups
    if len(groups) <= 2 * PATIENCE and (whole := judge.decide(groups, FIT_BUDGET).drawing):
        return share_of(judge, groups, whole)
    turn = {g: 2 if g in residents else g not in settled for g in groups}
    members = [max(groups, key=lambda g: (turn[g], taste[groups, g].sum()))]
    waiting = [g for g in groups if g != members[0]]
    drawing, failures = Drawing.nested(len(judge.relations.sets)), 0
    cells = drawing.cells(masks[members[0]])
    while waiting and failures < (2 if judge.watch.expired() else PATIENCE):
        fit = taste[members].mean(axis=0)
        g = max(waiting, key=lambda g: (turn[g], fit[g]))
        waiting.remove(g)
        if masks[g] not in cells or len(members) == 1:
            wider = judge.decide([*members, g], FIT_BUDGET).drawing
            if wider is None:
                failures += 1
                continue
            drawing = wider
            cells = drawing.cells(union(masks[h] for h in [*members, g]))
        members.append(g)
        failures = 0
    return share_of(judge, members, drawing)
