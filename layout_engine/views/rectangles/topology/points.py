"""Embeddings that need no SAT: groups are points, and each set is the box round its own."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from layout_engine.views.rectangles.part import Floats
from layout_engine.views.rectangles.topology.relations import Relations, bits, union

ENOUGH_SETS = 8  # for a row: the work on a part grows with their square


@dataclass(frozen=True, slots=True)
class Embedding:
    """The groups of one part, and coordinates in an order that can be drawn."""

    groups: tuple[int, ...]
    at: Floats

    @property
    def points(self) -> Floats:
        return self.at[:, -len(self.groups) :]


def around_points(relations: Relations, groups: Sequence[int], points: Floats) -> Embedding | None:
    """None if the boxes break a rule. The points are by axis and group."""
    masks = [relations.groups[g] for g in groups]
    sets = np.array(list(bits(union(masks))), np.uint64)
    member = _table(masks, sets)
    places = _ranks(points)[:, :, None]
    lows, highs = np.where(member, places, np.inf).min(1), np.where(member, places, -1).max(1)
    inside = ((lows[:, None] <= places) & (places <= highs[:, None])).all(axis=0)
    reaches = (lows[:, :, None] <= highs[:, None]).all(axis=0)
    meets = _table([relations.meets[s] for s in sets.tolist()], sets)
    if (inside != member).any() or (reaches & reaches.T & ~meets).any():
        return None
    # A superset has a higher number, and so the wider margin.
    margins = np.linspace(0.1, 0.4, len(sets))
    edges = np.stack([lows - margins, highs + margins], axis=2).reshape(2, -1)
    return Embedding(tuple(groups), _ranks(np.hstack([edges, places[:, :, 0]])))


def in_rows(relations: Relations, groups: Sequence[int]) -> list[Embedding]:
    """The quickest division: each part is a row, in which a set's groups follow one another."""
    masks, left, parts = relations.groups, list(groups), []
    while left:
        row, last, ended, fitting = [], 0, 0, left
        while fitting and (last | ended).bit_count() < ENOUGH_SETS:
            g = min(fitting, key=lambda g: (masks[g] ^ last).bit_count())
            row.append(g)
            last, ended = masks[g], ended | last & ~masks[g]
            fitting = [h for h in fitting if h != g and not masks[h] & ended]
        points = np.stack([np.argsort(row), np.zeros(len(row))])
        part = around_points(relations, sorted(row), points)
        assert part is not None
        parts.append(part)
        left = [g for g in left if g not in row]
    return parts


def _table(masks: Sequence[int], sets: np.ndarray) -> np.ndarray:
    return np.array(masks, np.uint64)[:, None] >> sets & 1 == 1


def _ranks(at: Floats) -> Floats:
    """Equal coordinates get equal ranks."""
    return np.array([np.sort(row).searchsorted(row) for row in at], np.float64)
