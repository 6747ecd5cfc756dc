"""Where unconnected pieces go. Lengths are in sides."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from layout_engine.views.polygons.state import Flags, Floats

PADDING = 0.6  # round each piece: room for waterdrops
TURNS = 36
SHELF_WIDTHS = (0.9, 1.0, 1.1, 1.25, 1.5, 2.0)  # tried, in widths of a perfectly filled view


def upright(xy: Floats, counted: Flags, aspect: float) -> Floats:
    """The points, turned so that those that count fill a window of the wanted aspect best."""
    turned = np.outer(np.exp(1j * np.pi * np.arange(TURNS) / TURNS), xy @ np.array([1, 1j]))
    seen = turned[:, counted]
    best = np.maximum(np.ptp(seen.real, axis=1) / aspect, np.ptp(seen.imag, axis=1)).argmin()
    return np.column_stack([turned[best].real, turned[best].imag])


def aligned(xy: Floats, goals: Floats) -> Floats:
    """The points, moved, turned and perhaps mirrored towards those goals that are not NaN."""
    known = ~np.isnan(goals[:, 0])
    centre, goal = xy[known].mean(0), goals[known].mean(0)
    left, _, right = np.linalg.svd((xy[known] - centre).T @ (goals[known] - goal))
    return (xy - centre) @ left @ right + goal


def pack(layouts: Sequence[Floats], settled: Sequence[bool], aspect: float = 1.0) -> list[Floats]:
    """A shift for each piece, so that their boxes are apart.

    Settled pieces stay if they can, the earlier first. The others go on shelves beside them.
    """
    boxes = np.array([[*xy.min(0) - PADDING, *xy.max(0) + PADDING] for xy in layouts])
    shifts = np.zeros((len(layouts), 2))
    old, new = np.flatnonzero(settled), np.flatnonzero(np.logical_not(settled))
    for count, piece in enumerate(old):
        shifts[piece] = _way_out(boxes[piece], boxes[old[:count]])
        boxes[piece] += np.tile(shifts[piece], 2)
    if len(new):
        sizes = boxes[new, 2:] - boxes[new, :2]
        filled = math.sqrt(aspect * sizes.prod(axis=1).sum())
        tries = (_shelves(sizes, max(sizes[:, 0].max(), k * filled)) for k in SHELF_WIDTHS)
        corners = min(tries, key=lambda found: ((found + sizes) / [aspect, 1]).max())
        block = np.array([0, 0, *(corners + sizes).max(0)])
        shifts[new] = corners - boxes[new, :2] + _way_out(block, boxes[old])
    return list(shifts)


def _shelves(sizes: Floats, width: float) -> Floats:
    """Top-left corners. The tallest box opens a shelf, and lower ones stack up beside it."""
    corners = np.zeros_like(sizes)
    left = right = top = y = bottom = 0.0  # the open column spans left to right, and is full to y
    for piece in np.argsort(-sizes[:, 1], kind="stable"):
        w, h = sizes[piece]
        if y + h > bottom or left + w > width:
            left, y = right, top
            if left + w > width or not bottom:
                left, right, top, y, bottom = 0.0, 0.0, bottom, bottom, bottom + h
        corners[piece] = left, y
        right, y = max(right, left + w), y + h
    return corners


def _way_out(box: Floats, others: Floats) -> Floats:
    """The shortest shift along an axis that takes a box clear of the others."""
    touch = 1e-6
    meets = (others[:, :2] < box[2:] - touch) & (others[:, 2:] > box[:2] + touch)
    if not meets.all(axis=1).any():
        return np.zeros(2)
    shifts = []
    for axis, sign in ((0, 1), (1, 1), (0, -1), (1, -1)):
        lane = others[meets[:, 1 - axis]]
        blocked = sign * np.column_stack(
            [lane[:, axis] - box[axis + 2], lane[:, axis + 2] - box[axis]]
        )
        way = 0.0
        for low, high in sorted(np.sort(blocked, axis=1).tolist()):
            if low < way - touch:
                way = max(way, high)
        shifts.append(sign * way * np.eye(2)[axis])
    return min(shifts, key=lambda shift: np.abs(shift).sum())
