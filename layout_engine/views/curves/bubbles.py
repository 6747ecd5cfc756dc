"""The quickest truthful diagram: each zone as a bubble of its own. It needs no kernel."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import numpy as np

from layout_engine.draw.scene import Point
from layout_engine.draw.text import LABEL_HEIGHT
from layout_engine.views.curves.document import CurveRecords, LabelRecords
from layout_engine.views.curves.names import Block
from layout_engine.views.curves.outline import Outline

# Lengths are diagram units.
BEVEL = 12  # of a bubble's corners
INSET = 16  # from its outline to its text, which leaves room for the lines of eight sets
GAP = 34  # between bubbles
TAB_PITCH = LABEL_HEIGHT + 4
ASPECT = 1.6  # width over height of the whole


def bubbles(blocks: Mapping[frozenset[str], Block], tabs: Mapping[str, Point]) -> Outline:
    """All of a zone's curves run together round it, and their tabs hang on its left side."""
    order = list(tabs)
    ranks = sorted((sorted(map(order.index, sets)) for sets in blocks), key=_by_rank)
    zones = [[order[i] for i in zone] for zone in ranks]
    texts = [2 * np.abs(blocks[frozenset(zone)].boxes).reshape(-1, 2).max(axis=0) for zone in zones]
    sizes = [
        (
            math.ceil(max(wide, *(tabs[name][0] for name in zone))) + 2 * INSET,
            math.ceil(high) + len(zone) * TAB_PITCH + 2 * INSET,
        )
        for zone, (wide, high) in zip(zones, texts, strict=True)
    ]
    curves: CurveRecords = {name: [] for name in order if any(name in zone for zone in blocks)}
    labels: LabelRecords = {name: [] for name in curves}
    centres = {}
    for zone, text, (wide, high), (x, y) in zip(zones, texts, sizes, _rows(sizes), strict=True):
        for row, name in enumerate(zone):
            top = y + INSET + row * TAB_PITCH
            curves[name].append(_bevelled(x, y, x + wide, y + high))
            labels[name].append([x, top, x + math.ceil(tabs[name][0]), top + LABEL_HEIGHT])
        centres[frozenset(zone)] = np.array([x + wide / 2, y + high - INSET - text[1] / 2])
    return Outline(curves, labels, centres)


def _by_rank(zone: list[int]) -> tuple[int, list[int]]:
    return len(zone), zone


def _rows(sizes: Sequence[tuple[int, int]]) -> list[tuple[float, float]]:
    """The top-left corners of boxes that are set like words."""
    width = math.sqrt(ASPECT * sum((wide + GAP) * (high + GAP) for wide, high in sizes))
    corners, x, y, bottom = [], 0.0, 0.0, 0.0
    for wide, high in sizes:
        if x and x + wide / 2 > width:
            x, y = 0.0, bottom + GAP
        corners.append((x, y))
        x, bottom = x + wide + GAP, max(bottom, y + high)
    return corners


def _bevelled(x0: float, y0: float, x1: float, y1: float) -> list[list[float]]:
    return [
        *([x0 + BEVEL, y0], [x1 - BEVEL, y0], [x1, y0 + BEVEL], [x1, y1 - BEVEL]),
        *([x1 - BEVEL, y1], [x0 + BEVEL, y1], [x0, y1 - BEVEL], [x0, y0 + BEVEL]),
    ]
