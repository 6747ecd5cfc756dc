"""A start for one part, taken from the layout of a neighbouring frame."""

from __future__ import annotations

import numpy as np
from numpy.random import Generator

from layout_engine.kernels.compiled import hot_kernel, inlined, widen
from layout_engine.views.rectangles.part import Floats, Part, PartLayout
from layout_engine.views.rectangles.search.arrays import UNMET, Graph, State, state_of
from layout_engine.views.rectangles.search.compaction import best_option
from layout_engine.views.rectangles.search.untangle import CLEARANCE, Points, untangle

UNTANGLING_STEPS = 15_000
NEW_GROUP_WEIGHT = 0.1  # against 1 for a group of one element that was there before


def carry_over(old: PartLayout, part: Part, graph: Graph, rng: Generator) -> PartLayout | None:
    """Groups keep their places and columns as far as the rules allow, if a way is found.

    A new group starts beside the most similar old one.
    """
    known = {group.sets: h for h, group in enumerate(old.part.groups)}
    twins, weights, cards = [], [], []
    for group, choices in zip(part.groups, part.cards, strict=True):
        if (h := known.get(group.sets)) is None:
            h = known[min(known, key=lambda sets: len(sets ^ group.sets))]
            weights.append(NEW_GROUP_WEIGHT)
            cards.append(len(choices) // 3)
        else:
            weights.append((1 + min(len(group.elements), len(old.part.groups[h].elements))) / 2)
            cards.append(min(old.cards[h], len(choices) - 1))
        twins.append(h)
    side = old.extent().max()
    home = np.ascontiguousarray(
        old.centres[:, twins] / side + rng.normal(0, 0.003, (2, len(twins)))
    )
    boxes = np.empty((2, 2, graph.sets + graph.groups))
    points = Points(
        home, np.array(weights), home.copy(), home.copy(), home.copy(), boxes[0], boxes[1]
    )
    random = rng.integers(2**63, size=1, dtype=np.uint64)
    if not untangle(graph, points, random, UNTANGLING_STEPS):
        return None
    former = np.full((2, part.nodes.per_axis), np.nan)
    old_sets = {name: 2 * s for s, name in enumerate(old.part.sets)}
    for s, name in enumerate(part.sets):
        if name in old_sets:
            former[:, 2 * s : 2 * s + 2] = old.at[:, old_sets[name] : old_sets[name] + 2]
    at = np.hstack([np.empty((2, 2 * graph.sets)), points.best * side])
    state = state_of(PartLayout.of(part, at, cards))
    _enclose(graph, state, former.ravel(), CLEARANCE * side / 2)
    return PartLayout.of(part, state.at.reshape(2, -1), cards)


@inlined
def _is_sound(graph: Graph, state: State, s: int) -> bool:
    for arc in range(graph.first_arc[0]):
        if state.at[graph.head[arc]] <= state.at[graph.tail[arc]]:
            return False
    for k in range(graph.concerns.start[s], graph.concerns.start[s + 1]):
        choice = widen(graph.concerns.items[k])
        state.picked[choice] = best_option(graph, state, choice)
        if state.picked[choice] == UNMET:
            return False
    return True


@hot_kernel
def _enclose(graph: Graph, state: State, former: Floats, margin: float) -> None:
    """Draw each set tightly round its groups, then put back each former edge that does no harm."""
    for s in range(graph.sets):
        for edge in range(4):
            first, sign = (edge >> 1) * graph.per_axis, 2 * (edge & 1) - 1
            reach = -np.inf
            for k in range(graph.members.start[s], graph.members.start[s + 1]):
                reach = max(reach, sign * state.at[first + 2 * graph.sets + graph.members.items[k]])
            # A superset has a higher number, and so the wider margin.
            state.at[first + 2 * s + (edge & 1)] = sign * (
                reach + margin * (s + 1) / (graph.sets + 1)
            )
    for s in range(graph.sets - 1, -1, -1):
        for edge in range(4):
            node = (edge >> 1) * graph.per_axis + 2 * s + (edge & 1)
            if not np.isnan(former[node]):
                tight, state.at[node] = state.at[node], former[node]
                if not _is_sound(graph, state, s):
                    state.at[node] = tight
