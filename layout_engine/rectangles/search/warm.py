"""A start for one part, taken from the layout of a neighbouring frame."""

from __future__ import annotations

import numpy as np
from numpy.random import Generator

from layout_engine.rectangles.cards import GAP
from layout_engine.rectangles.part import Part, Sketch
from layout_engine.rectangles.relations import bits


def carry_over(old: Sketch, part: Part, rng: Generator) -> Sketch:
    """Groups keep their places and columns, and a new one starts beside the most similar old one.

    Every set holds its groups and subsets, but may also cover others: the search mends that.
    """
    edges = 2 * len(part.sets)
    at = np.empty((2, part.nodes.per_axis))
    known = {group.sets: h for h, group in enumerate(old.part.groups)}
    old_sets = {name: s for s, name in enumerate(old.part.sets)}
    cards, old_centres = [], old.centres
    for g, group in enumerate(part.groups):
        h = known.get(group.sets)
        if h is None:
            at[:, edges + g] = _new_place(old, group.sets, rng)
            cards.append(len(part.cards[g]) // 3)
        else:
            at[:, edges + g] = old_centres[:, h]
            cards.append(min(old.cards[h], len(part.cards[g]) - 1))
    low, high = np.full((2, len(part.sets)), np.inf), np.full((2, len(part.sets)), -np.inf)
    member = np.array(
        [[mask >> s & 1 for mask in part.relations.groups] for s in range(len(part.sets))], bool
    )
    for s, name in enumerate(part.sets):  # subsets come first
        centres, margin = at[:, edges:][:, member[s]], rng.uniform(0.1, 1, (2, 2))
        low[:, s] = np.minimum(low[:, s], centres.min(axis=1)) - margin[0]
        high[:, s] = np.maximum(high[:, s], centres.max(axis=1)) + margin[1]
        if name in old_sets:
            # An old edge stays if it is still near: that keeps the order of borders and labels.
            was = old.at[:, 2 * old_sets[name] : 2 * old_sets[name] + 2]
            others = at[:, edges:][:, ~member[s]]
            wide = np.minimum(low[:, s], was[:, 0]), np.maximum(high[:, s], was[:, 1])
            if not ((others > wide[0][:, None]) & (others < wide[1][:, None])).all(axis=0).any():
                low[:, s], high[:, s] = wide
        for outer in bits(part.relations.around[s]):
            low[:, outer] = np.minimum(low[:, outer], low[:, s])
            high[:, outer] = np.maximum(high[:, outer], high[:, s])
    at[:, 0:edges:2], at[:, 1:edges:2] = low, high
    return Sketch.of(part, at, cards)


def _new_place(old: Sketch, sets: frozenset[str], rng: Generator) -> np.ndarray:
    """The cell of the old drawing that is most nearly in just these sets."""
    lines = np.sort(old.at[:, : 2 * len(old.part.sets)], axis=1)
    lines = np.hstack([lines[:, :1] - GAP, lines, lines[:, -1:] + GAP])
    middles = lines[:, :-1] + np.diff(lines) * rng.uniform(0.3, 0.7)
    covers = (old.lows[:, None] < middles[:, :, None]) & (middles[:, :, None] < old.highs[:, None])
    own = np.array([name in sets for name in old.part.sets])
    # A set that must grow is easier to mend than one that must give way.
    misfit = (covers[0] * np.where(own, -1.0, 3.0)) @ covers[1].T
    twin = max(range(len(old.part.groups)), key=lambda h: -len(old.part.groups[h].sets ^ sets))
    away = np.abs(middles - old.centres[:, twin, None]) / old.extent().max()
    score = misfit + away[0][:, None] + away[1] + 0.5 * rng.random(misfit.shape)
    i, j = np.unravel_index(score.argmin(), score.shape)
    return np.array([middles[0, i], middles[1, j]])
