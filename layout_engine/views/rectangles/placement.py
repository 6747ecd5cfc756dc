"""Putting parts, each laid out on its own, into the plane that all frames share."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from layout_engine.views.rectangles.cards import GAP
from layout_engine.views.rectangles.objective import TERMS, Objective, hull, weighted_median
from layout_engine.views.rectangles.part import Diagram, Floats

PART_GAP = 5 * GAP
ASPECT = 1.6  # the width of a frame of many parts, over its height


def slot_rows(diagrams: Sequence[Diagram]) -> list[list[int]]:
    """The slots in rows, the same for all frames."""
    sizes: dict[int, Floats] = {}
    for diagram in diagrams:
        for slot, layout in diagram.items():
            sizes[slot] = np.maximum(sizes.get(slot, 0), layout.extent() + PART_GAP)
    width = math.sqrt(ASPECT * sum(size.prod() for size in sizes.values()))
    rows: list[list[int]] = [[]]
    filled = 0.0
    for slot in sorted(sizes):
        if len(rows[-1]) >= 2 and filled + sizes[slot][0] / 2 > width:
            rows.append([])
            filled = 0.0
        rows[-1].append(slot)
        filled += sizes[slot][0]
    return rows


def cornered(diagram: Diagram) -> Diagram:
    """With its top-left corner at the origin."""
    corner = hull(diagram)[0]
    return {slot: layout.shifted(-corner) for slot, layout in diagram.items()}


def place(diagrams: Sequence[Diagram], objective: Objective) -> list[Diagram]:
    """Line each part up with its predecessor, and give each slot room for all its parts."""
    weights = np.array([getattr(objective.options, term) for term in TERMS]) + 1e-6
    aligned: list[Diagram] = []
    for diagram, links in zip(diagrams, objective.links, strict=False):
        frame = {}
        for slot, layout in diagram.items():
            shift = layout.at.min(axis=1)
            if link := links.get((slot, slot)):
                steps, _ = link.changes(aligned[-1][slot].at, layout.at)
                shift = weighted_median(steps, link.weights(weights)[0])[:, 0]
            frame[slot] = layout.shifted(-shift)
        aligned.append(frame)
    shifts, top = {}, 0.0
    for row in slot_rows(diagrams):
        left, bottom = 0.0, top
        for slot in row:
            nodes = np.hstack([frame[slot].at for frame in aligned if slot in frame])
            shifts[slot] = np.array([left, top]) - nodes.min(axis=1)
            right, low = nodes.max(axis=1) + shifts[slot] + PART_GAP
            left, bottom = right, max(bottom, low)
        top = bottom
    return [{slot: s.shifted(shifts[slot]) for slot, s in frame.items()} for frame in aligned]
